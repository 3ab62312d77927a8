"""ACM0012, equations 31 to 35 and 46: flaring, and project emissions."""

import pytest

from tests.methodologies.library.acm0012_plants import (
    STREAM,
    answering,
    baseline,
    entering,
    feeds,
    flaring,
    greenfield,
    history,
    hourly,
    item,
    method_2,
    partly_recovered,
    plant,
)
from tests.support import codes, column, entry, tonnes

# Flaring


@pytest.mark.parametrize(
    ("assist", "equations", "expected"),
    [
        ("none", (31,), 0),
        ("fuel", (31, 32, 33), 20 * 56),
        ("steam", (31, 34, 35), 40 / 0.8 * 75),
        ("both", (32, 34), 1120 + 3750),
    ],
)
def test_flaring(assist, equations, expected):
    assert baseline(flaring(assist), *equations) == tonnes(expected)


def test_flaring_deducts_the_best_year_of_earlier_recovery():
    draft = entering(partly_recovered(flaring("fuel")), "recipients.grid", F=entry(1))
    entering(draft, EG_PJ=entry(10_000, "MWh"), EG_BL=entry(4000, "MWh"))
    entering(draft, STREAM, Q_WG_BL=history([1000, 4000, 1000], "t"))
    assert baseline(draft) == tonnes(0.6 * 1120)


def test_flaring_leaves_out_abnormal_hours_and_is_not_capped():
    draft = answering(flaring("fuel"), abnormal_operation="in_totals")
    entering(draft, h_abnormal=entry(2000, "h"), h_operating=entry(8000, "h"), f_cap=entry(0.5))
    assert baseline(draft) == tonnes(0.75 * 1120)


def test_flaring_earns_nothing_for_gas_that_was_vented_or_is_new():
    assert baseline(flaring("fuel").set("scenarios.waste_energy", {"W1": "selected"})) == 0
    assert baseline(greenfield(flaring("fuel"), 0)) == 0
    draft = answering(greenfield(flaring("fuel"), 0), facility="expanded")
    entering(draft, s_added=entry(0.25), EG_PJ=entry(200_000, "MWh"))
    assert baseline(entering(draft, "recipients.grid", F=entry(1))) == tonnes(0.75 * 1120)


def test_flaring_needs_some_gas_to_have_been_flared():
    draft = entering(flaring("fuel"), STREAM, Q_WG_flared=entry(0, "t"))
    assert "No gas was flared in those years" in draft.faults()


# Project emissions

OIL = item("oil", FC=entry(10, "t"), NCV=entry(40, "GJ/t"), EF_CO2=entry(75, "t/TJ"))


def test_project_emissions_are_deducted():
    draft = answering(plant(auxiliary_fuels=[OIL]), f_wcm_method="charged", uses_electricity="yes")
    result = entering(draft, EC_PJ=entry(50, "MWh"), EC_PJ_TDL=entry(10, "%")).calculate()
    assert column(result, "project") == tonnes([30 + 44])
    assert column(result, "reductions") == tonnes([726])


def test_fuel_that_f_wcm_accounts_for_is_not_charged_again():
    assert column(hourly(feeds()).calculate(), "project") == [0]


def test_gas_cleaning_that_ran_before_is_not_charged():
    assert column(answering(plant(), uses_electricity="as_before").calculate(), "project") == [0]


def test_fuel_that_is_said_to_be_charged_but_is_not_is_pointed_out():
    assert "no-auxiliary-fuel" in codes(answering(plant(), f_wcm_method="charged").calculate())


def test_auxiliary_fuel_may_explain_an_output_beyond_the_waste_energy():
    draft = answering(method_2(plant(auxiliary_fuels=[OIL]), used=3.5), f_wcm_method="charged")
    assert "energy-balance" in codes(draft.calculate())
