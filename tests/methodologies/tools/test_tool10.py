from datetime import date

import pytest

from apps.methodologies.tools import tool10
from tests.methodologies.tools.tool_support import YES, as_tonnes, emitted, fill, messages
from tests.support import bare_project, example, tonnes

LIFE = tool10.Lifetime("life")


def unit(option, choices=None, days=None, **parameters):
    draft = bare_project(
        LIFE.members, lambda y: as_tonnes(365), years=(2021, 2022), crediting_ends=LIFE
    )
    draft.set("choices.life_assessed" if option == "expert" else "choices.life_maintained", YES)
    for key, day in (days or {}).items():
        draft.set(f"parameters.life_{key}", day)
    return fill(draft, choices={"life_option": option} | (choices or {}), **parameters)


def ends(draft):
    return draft.calculate().crediting_ends


def test_option_a_in_years_stops_the_credits_on_the_anniversary():
    draft = unit("manufacturer", days={"commissioned": "2002-04-01"}, life_years=(20, "yr"))
    assert ends(draft) == date(2022, 4, 1)
    assert emitted(draft) == tonnes([365, 31 + 28 + 31])


def test_option_a_in_hours():
    draft = unit(
        "manufacturer",
        {"life_basis": "hours"},
        {"read_on": "2020-01-01"},
        life_hours=(100_000, "h"),
        life_hours_run=(80_000, "h"),
        life_hours_a_year=(8000, "h"),
    )
    assert ends(draft) == date(2022, 7, 2)  # two years, and 182 of the next 365 days


@pytest.mark.parametrize(
    ("choices", "parameters"),
    [
        ({}, {"life_years_left": (72, "months")}),
        (
            {"life_basis": "hours"},
            {"life_hours_left": (42_000, "h"), "life_hours_a_year": (7000, "h")},
        ),
    ],
)
def test_option_b_counts_from_the_assessment(choices, parameters):
    draft = unit("expert", choices, {"assessed_on": "2020-06-15"}, **parameters)
    assert ends(draft) == date(2026, 6, 15)


def test_option_c_for_a_boiler_shows_how_the_date_was_reached():
    result = unit("default", {"life_class": "boiler"}, {"commissioned": "2008-04-01"}).calculate()
    assert result.crediting_ends == date(2033, 4, 1)
    ((_, option, start, years, end),) = result.exhibits[0].rows
    assert (option[:10], start[-10:], years.value, end) == (
        "Option (c)",
        "1 Apr 2008",
        25,
        "1 Apr 2033",
    )
    assert messages(result, "unconfirmed-rule")


@pytest.mark.parametrize(("run", "end"), [(32_000, date(2024, 1, 1)), (56_000, date(2020, 1, 1))])
def test_option_c_for_a_generator_set_goes_by_hours(run, end):
    hours = {"life_hours_run": (run, "h"), "life_hours_a_year": (6000, "h")}
    draft = unit("default", {"life_class": "generator-set"}, {"read_on": "2021-01-01"}, **hours)
    assert ends(draft) == end


def test_poor_maintenance_leaves_only_the_expert():
    draft = unit("default", {"life_class": "boiler", "life_maintained": "no"})
    assert "independent expert" in draft.faults()
    assert "life_commissioned" in draft.faults()


def test_am0036_stops_with_the_life_that_the_tool_gives():
    boiler = "lists.existing_equipment.boiler."
    choices = {"end_of_life_option": "default", "end_of_life_class": "boiler"}
    draft = fill(example("am0036-new-boiler"), boiler, choices | {"end_of_life_maintained": YES})
    result = draft.set(f"{boiler}parameters.end_of_life_commissioned", "1998-01-01").calculate()
    assert [year.credits.value > 0 for year in result.years] == [True, True, False]
    assert any(row[0] == "Coal-fired boiler" for e in result.exhibits for row in e.rows)
