"""ACM0012, equations 1 to 11: each case of electricity and drives."""

import pytest

from tests.methodologies.library.acm0012_plants import (
    answering,
    baseline,
    captive,
    drive,
    entering,
    grid,
    history,
    item,
    plant,
    turbine_plant,
    with_new_plant,
    works,
)
from tests.support import codes, entry, tonnes

# Electricity


def grid_source(**parameters):
    return item("line", {"recipient": "works", "kind": "grid"}, **parameters)


def shared_supply(**choices):
    """The captive plant supplied 30% before, and the grid 70%."""
    sources = [
        captive(EG_historic=history([100, 300, 500], "MWh"), share=entry(0.25)),
        grid_source(EG_historic=history([900, 700, 500], "MWh"), share=entry(0.75)),
    ]
    draft = plant(works("P6", "P10"), power_sources=sources)
    return answering(draft, "recipients.works", **{"electricity_case": "1a"} | choices)


def test_case_1a_for_the_grid_takes_both_factors_once():
    draft = entering(answering(plant(), f_wcm_method="stated"), f_wcm=entry(0.9), f_cap=entry(0.5))
    assert baseline(draft, 1, 2, 3, 4, 46, 47) == tonnes(0.5 * 0.9 * 1000 * 0.8)


def test_case_1a_for_a_captive_plant():
    assert baseline(plant(works("P6"), power_sources=[captive()]), 4, 10) == tonnes(1000)


def test_case_1a_credits_nothing_beyond_the_plants_capacity():
    draft = plant(works("P6"), power_sources=[captive(capacity=700)])
    assert baseline(draft) == tonnes(700)
    assert "beyond-capacity" in codes(draft.calculate())


def test_case_1a_shares_the_electricity_as_in_three_years_of_history():
    assert baseline(shared_supply(apportioning="history")) == tonnes(300 + 700 * 0.8)


def test_case_1a_with_stated_shares():
    assert baseline(shared_supply(apportioning="stated")) == tonnes(250 + 750 * 0.8)


def test_electricity_shares_have_to_add_to_one():
    draft = entering(shared_supply(apportioning="stated"), "power_sources.line", share=entry(0.8))
    assert "electricity sources of Works add up to 105%, not 100%" in draft.faults()


@pytest.mark.parametrize(
    ("alternatives", "expected"), [(["P8"], 600), (["P8", "P10"], 400 * 0.6 + 600 * 0.8)]
)
def test_a_greenfield_recipient_has_a_reference_plant(alternatives, expected):
    recipient = works(*alternatives, standing="greenfield", new_plant_share=entry(40, "%"))
    assert baseline(with_new_plant(plant(recipient)), 4, 11) == tonnes(expected)


@pytest.mark.parametrize(("method", "expected"), [("makers", 600), ("default", 75 * 3.6 / 0.6)])
def test_case_1b_i(method, expected):
    draft = with_new_plant(plant(works("P8")))
    answering(draft, "recipients.works", eta_new_plant_method=method)
    assert baseline(draft, 5, 11) == tonnes(expected)


@pytest.mark.parametrize(("capacity", "expected"), [(700, 700 + 300 * 0.6), (1200, 1000)])
def test_case_1b_ii_with_a_new_plant_for_the_increment(capacity, expected):
    draft = with_new_plant(plant(works("P6", "P8"), power_sources=[captive(capacity=capacity)]))
    assert baseline(draft, 6) == tonnes(expected)


def test_case_1b_ii_beyond_a_grid_connection():
    draft = plant(works("P8", "P10"), power_sources=[grid_source(EG_BL_MAX=entry(600, "MWh"))])
    assert baseline(with_new_plant(draft), 6) == tonnes(600 * 0.8 + 400 * 0.6)


def test_case_1b_ii_with_several_earlier_sources():
    draft = shared_supply(apportioning="history", electricity_case="1b_ii")
    entering(draft, "power_sources.captive", EG_BL_MAX=entry(200, "MWh"))
    assert baseline(draft, 6) == tonnes(200 + 100 * 0.8 + 700 * 0.8)


def test_a_capacity_shrinks_in_a_part_year():
    draft = with_new_plant(plant(works("P6", "P8"), power_sources=[captive(capacity=700)]))
    draft.set("crediting_period.start", "2021-07-01").set("crediting_period.part_years", "months")
    assert baseline(draft) == tonnes(350 + 150 * 0.6)


def test_the_listed_sources_have_to_be_those_selected():
    draft = plant(works("P6", "P10"), power_sources=[captive()])
    answering(draft, "recipients.works", electricity_case="1a")
    assert "the grid (P10) is selected but not listed" in draft.faults()


def test_more_electricity_delivered_than_generated_is_refused():
    draft = answering(plant(grid(), works("P10")), generation_metered="yes")
    assert baseline(entering(draft, EG_PJ=entry(2, "GWh"))) == tonnes(1600)
    entering(draft, EG_PJ=entry(1900, "MWh"))
    assert "More electricity is delivered (2,000 MWh) than generated (1,900 MWh)" in draft.faults()


# Mechanical energy


def test_case_2a():
    assert baseline(plant(works("M7"), drives=[drive()]), 3, 7) == tonnes(900 / 0.9 * 0.8)


def test_case_2a_credits_nothing_beyond_the_motors_capacity():
    draft = plant(works("M7"), drives=[drive(capacity=450)])
    assert baseline(draft) == tonnes(450 / 0.9 * 0.8)
    assert "beyond-capacity" in codes(draft.calculate())


def test_case_2a_with_a_motor_on_a_captive_plant():
    motor = drive(fed_by="captive", captive_plant="captive")
    draft = plant(works("M7"), drives=[motor], power_sources=[captive()])
    assert baseline(draft, 7, 10) == tonnes(1000)


@pytest.mark.parametrize(("capacity", "expected"), [(800, 800), (1400, 1400), (2000, 2000)])
def test_a_motor_shares_the_captive_plants_capacity_with_the_electricity(capacity, expected):
    motor = drive(fed_by="captive", captive_plant="captive")
    draft = plant(works("P6", "M7"), drives=[motor], power_sources=[captive(capacity=capacity)])
    assert baseline(draft) == tonnes(expected)  # 1,000 MWh for each, at 1 t/MWh
    assert ("beyond-capacity" in codes(draft.calculate())) == (capacity < 2000)


@pytest.mark.parametrize("fed_by", ["grid", "new_plant"])
def test_a_motor_is_fed_as_the_recipient_is(fed_by):
    draft = with_new_plant(plant(works("P10", "M7"), drives=[drive(fed_by=fed_by)]))
    assert ("motor-supply" in codes(draft.calculate())) == (fed_by != "grid")


def test_case_2b_i():
    draft = with_new_plant(plant(works("M8"), drives=[drive(case="2b_i", fed_by="new_plant")]))
    assert baseline(draft, 8) == tonnes(900 / 0.96 * 0.6)


@pytest.mark.parametrize(("capacity", "expected"), [(500, 500 * 0.8 + 400 * 0.6), (999, 720)])
def test_case_2b_ii_has_no_motor_efficiency(capacity, expected):
    motor = drive(case="2b_ii", capacity=capacity, increment_fed_by="new_plant")
    assert baseline(with_new_plant(plant(works("M7", "M8"), drives=[motor])), 9) == tonnes(expected)


@pytest.mark.parametrize(
    ("case", "capacity", "steam"),
    [("2a", 5000, 3.24 / 0.9), ("2b_i", 0, 3.24 / 0.96), ("2b_ii", 500, 1.8 / 0.9 + 1.44 / 0.96)],
)
def test_turbines_in_each_case(case, capacity, steam):
    draft = answering(turbine_plant(case, capacity), f_wcm_method="stated")
    entering(draft, f_wcm=entry(0.9), f_cap=entry(0.5))
    assert baseline(draft, 12, 21) == tonnes(0.5 * 0.9 * steam * 100)


def test_the_machines_have_to_fit_the_alternatives_selected():
    faults = plant(works("M8"), drives=[drive()]).faults()
    assert "This is M7, which Works has not selected" in faults
    assert "Works has selected M8, but no machine fits that" in faults
