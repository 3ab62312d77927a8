"""TOOL07's build margin. Expected values are the arithmetic beside them."""

import random

import pytest

from tests.methodologies.tools.tool07_grids import (
    HEADER,
    exhibit,
    project,
    table,
    taken,
    value,
)
from tests.support import codes


def sampled(*units, **choices):
    """A grid of 1,000 MWh. A unit is its name, year, MWh and any further cells."""
    lines = [
        f"{name},coal,{year}-01-01,{mwh},{mwh * (year - 1950) / 100},0.09,coal-subcritical,{more}"
        for name, year, mwh, more in ((*unit, "")[:4] for unit in units)
    ]
    header = f"{HEADER},fuel_1_co2,technology,cdm_project,retrofit"
    return project(bm_basis="units", **choices).set("tables.grid_units", table(header, *lines))


SMALL = [(name, 2019, 10) for name in "ABCDE"]


def test_the_newest_fifth_with_the_unit_that_crosses_the_line():
    draft = sampled(*SMALL, ("F", 2015, 140), ("G", 2014, 100), ("H", 2013, 300))
    assert taken(draft.calculate()) == list("ABCDEFG")
    assert value(draft, "EF_grid,BM") == (50 * 0.69 + 140 * 0.65 + 100 * 0.64) / 290


def test_exactly_a_fifth_is_enough():
    assert taken(sampled(*SMALL, ("F", 2015, 150), ("G", 2014, 9)).calculate()) == list("ABCDEF")


def test_the_five_newest_where_they_generate_more():
    draft = sampled(("A", 2019, 250), *((name, 2015, 10) for name in "BCDEF"))
    assert taken(draft.calculate()) == list("ABCDE")


def test_registered_retrofitted_and_later_units_are_left_out():
    others = ("R", 2020, 200, "4711"), ("S", 2020, 50, ",yes"), ("T", 2021, 50)
    draft = sampled(*others, *SMALL, ("F", 2015, 115), ("G", 2014, 100))
    assert taken(draft.calculate()) == list("ABCDEF")  # 20% of 800
    assert taken(draft.set("choices.grid_sample_total", "all").calculate()) == list("ABCDEFG")
    assert [row[-1] for row in exhibit(draft.calculate(), "Units in").rows[:3]] == [
        "Left out: commissioned after 30 Jun 2020",
        "Left out: a registered CDM unit",
        "Left out: capacity from a retrofit",
    ]


def test_registered_units_replace_those_over_ten_years_old():
    registered = ("R", 2018, 130, "yes"), ("S", 2017, 70, "yes")
    draft = sampled(*SMALL, *registered, ("Old", 2010, 300))
    assert taken(draft.calculate()) == list("ABCDER")  # 20% of 800
    assert value(draft, "EF_grid,BM") == (50 * 0.69 + 130 * 0.68) / 180
    assert "unconfirmed-rule" not in codes(draft.calculate())
    draft.set("parameters.grid_sample_date.value", "2020-01-01")  # ten years to the day
    assert taken(draft.calculate()) == [*"ABCDE", "Old"]


def test_old_units_come_back_last_and_force_default_efficiencies():
    old = ("Old", 2005, 50), ("Older", 1995, 100), ("Oldest", 1990, 100)
    draft = sampled(("A", 2012, 50), ("R", 2011, 20, "yes"), *old)
    assert taken(draft.calculate()) == ["A", "R", "Old", "Older"]
    assert value(draft, "EF_grid,BM") == 0.324 * (120 / 0.39 + 100 / 0.37) / 220


def test_units_that_do_not_fit_the_plants_are_refused():
    assert "has to reach 200 MWh" in sampled(*SMALL).faults()
    assert "more than all the grid’s plants" in sampled(("A", 2019, 2000)).faults()


def test_the_order_of_rows_does_not_matter():
    units = [(f"U{n}", 2012 + n % 4, 10 + n) for n in range(20)]
    expected = taken(sampled(*units).calculate())
    random.Random(1).shuffle(units)
    assert taken(sampled(*units).calculate()) == expected


@pytest.mark.parametrize(
    ("country", "expected"),
    [("least_developed", 0.6), ("renewable", 0.3), ("gas", 0.463), ("no_gas", 0.584)],
)
def test_the_simplified_combined_margin(country, expected):
    draft = project(bm_basis="simplified", simplified=country)
    assert value(draft, "EF_grid,y") == expected
    assert "unconfirmed-rule" not in codes(draft.calculate())
