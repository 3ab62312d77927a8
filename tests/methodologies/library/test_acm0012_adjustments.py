"""ACM0012: what earlier recovery, abnormal hours and lifetimes take off the claim."""

import pytest

from tests.methodologies.library.acm0012_plants import (
    answering,
    baseline,
    boiler,
    calciner,
    captive,
    cogeneration_plant,
    drive,
    entering,
    greenfield,
    grid,
    heat_plant,
    history,
    partly_recovered,
    plant,
    turbine_plant,
    value,
    with_new_plant,
    works,
)
from tests.support import codes, column, entry, tonnes

# Partial recovery


def generating(draft, mwh=1000, **shares):
    entering(draft, EG_PJ=entry(mwh, "MWh"), EG_BL=history([100, 200, 600], "MWh"))
    for recipient, share in (shares or {"grid": 1}).items():
        entering(draft, f"recipients.{recipient}", F=entry(share))
    return draft


def test_electricity_beyond_history_is_shared_among_recipients():
    draft = plant(grid(), works("P6", "P11"), power_sources=[captive()])
    generating(partly_recovered(draft), grid=0.6, works=0.3)
    assert baseline(draft, 23) == tonnes(700 * (0.6 * 0.8 + 0.3))
    assert "power-undelivered" in codes(draft.calculate())
    faults = generating(draft, grid=0.8, works=0.3).faults()
    assert "add up to 110%: more is delivered than generated" in faults


def test_a_year_below_history_counts_against_the_project():
    draft = generating(partly_recovered(plant()), mwh=250)
    assert baseline(draft) == tonnes(-50 * 0.8)
    assert "below-history" in codes(draft.calculate())


def test_a_kind_of_energy_that_was_not_made_before_is_pointed_out():
    draft = generating(partly_recovered(plant()))
    assert "no-history" not in codes(draft.calculate())
    assert "no-history" in codes(entering(draft, EG_BL=entry(0, "MWh")).calculate())


def test_history_shrinks_in_a_part_year():
    draft = generating(partly_recovered(plant())).set("crediting_period.start", "2021-10-20")
    assert baseline(draft) == tonnes(700 * 0.8 * 73 / 365)


def test_a_motors_energy_beyond_history_converts_truly():
    draft = partly_recovered(plant(works("M7"), drives=[drive()]))
    entering(draft, "drives.pump", MG_BL=history([0.36, 1.08, 1.8], "TJ"))
    assert value(draft, "MG_i,j,y,mot", "works", "pump") == pytest.approx(600)
    assert baseline(draft, 24) == tonnes(600 / 0.9 * 0.8)


def test_a_turbines_energy_beyond_history():
    draft = partly_recovered(turbine_plant())
    entering(draft, "drives.pump", MG_BL=history([0.36, 1.08, 1.8], "TJ"))
    assert baseline(draft, 25) == tonnes(2.16 / 0.9 * 100)


def test_heat_beyond_history():
    draft = entering(
        partly_recovered(heat_plant()), "heat_uses.use", HG_BL=history([1, 2, 6], "TJ")
    )
    assert baseline(draft, 26) == tonnes(700)


@pytest.mark.parametrize(
    ("build", "number", "whole"),
    [
        (lambda: generating(plant()), 27, 800),
        (turbine_plant, 28, 360),
        (lambda: plant(works("M7"), drives=[drive()]), 29, 800),
        (lambda: calciner("net"), 30, 2780),
    ],
)
def test_a_greenfield_facility_loses_what_is_usually_recovered(build, number, whole):
    assert baseline(greenfield(build(), 0.4), number) == tonnes(0.6 * whole)


def test_added_capacity_alone_is_a_greenfield_facility():
    draft = answering(greenfield(generating(plant()), 0.4), facility="added")
    assert baseline(draft, 27) == tonnes(480)


@pytest.mark.parametrize(("category", "before"), [("1", 0), ("2", 300)])
def test_existing_and_added_capacity_each_keep_their_own_rule(category, before):
    draft = answering(greenfield(generating(plant()), 0), facility="expanded")
    entering(draft, f_practice=entry(0.4), s_added=entry(0.25))
    draft = partly_recovered(draft) if category == "2" else draft
    assert baseline(draft, 23, 27) == tonnes((750 - before + 250 * 0.6) * 0.8)


# Abnormal hours


def with_abnormal_hours(draft, abnormal=800, operating=8000):
    answering(draft, abnormal_operation="in_totals")
    return entering(draft, h_abnormal=entry(abnormal, "h"), h_operating=entry(operating, "h"))


def test_abnormal_hours_are_deducted_in_proportion_and_before_history():
    assert baseline(with_abnormal_hours(plant())) == tonnes(720)
    assert baseline(with_abnormal_hours(heat_plant())) == tonnes(900)
    assert baseline(with_abnormal_hours(turbine_plant())) == tonnes(324)
    assert baseline(with_abnormal_hours(generating(partly_recovered(plant())))) == tonnes(480)


def test_impossible_hours_are_refused():
    assert "more abnormal hours than operating" in with_abnormal_hours(plant(), 9, 8).faults()
    assert "more hours than the year has" in with_abnormal_hours(plant(), 0, 9000).faults()


# Lifetimes

ENDS = {"value": "2021-03-15"}  # after 73 days, a fifth of the year


def test_credits_stop_with_the_source_of_the_waste_energy():
    result = entering(plant(last_year=2022), end_of_life=ENDS).calculate()
    assert column(result, "credits") == [160, 0]


EXPIRING = {
    # The project, its claim for a full year, and that with the cleanest fuel at 50 t/TJ.
    "captive plant": (
        lambda: plant(works("P6"), power_sources=[captive(end_of_life=ENDS)]),
        1000,
        3.6 * 50 / 0.6,
    ),
    "boiler": (lambda: heat_plant(heat_sources=[boiler(end_of_life=ENDS)]), 1000, 10 * 50),
    "motor": (
        lambda: entering(plant(works("M7"), drives=[drive()]), "drives.pump", end_of_life=ENDS),
        800,
        3.24 * 50,
    ),
    "turbine": (lambda: entering(turbine_plant(), "drives.pump", end_of_life=ENDS), 360, 3.24 * 50),
    "cogeneration plant": (
        lambda: entering(cogeneration_plant("P2", "H2"), cogeneration_end_of_life=ENDS),
        13.6 * 120,
        10 * 50 + 3.6 * 50 / 0.6,
    ),
}


def on_cleanest_fuel(draft, factor=50):
    answering(draft, after_lifetime="cleanest_fuel")
    return entering(draft, "recipients.works", cleanest_EF_CO2=entry(factor, "t/TJ"))


@pytest.mark.parametrize("equipment", EXPIRING)
def test_the_claim_for_displaced_equipment_ends_with_its_life(equipment):
    build, whole, _ = EXPIRING[equipment]
    result = build().set("crediting_period.end", "2022-12-31").calculate()
    assert column(result, "baseline") == tonnes([whole / 5, 0])
    assert codes(result).count("displaced-life-ends") == 1


@pytest.mark.parametrize("equipment", EXPIRING)
def test_or_goes_on_with_the_cleanest_fuel(equipment):
    build, whole, cleanest = EXPIRING[equipment]
    result = on_cleanest_fuel(build()).set("crediting_period.end", "2022-12-31").calculate()
    assert column(result, "baseline") == tonnes([0.2 * whole + 0.8 * cleanest, cleanest])
    assert "claim-past-lifetime" in codes(result)


def test_the_cleanest_fuel_never_gives_more_than_the_old_equipment():
    assert baseline(on_cleanest_fuel(EXPIRING["boiler"][0](), factor=110)) == tonnes(1000)


def test_the_increment_outlives_the_old_plant():
    draft = plant(works("P6", "P8"), power_sources=[captive(capacity=700, end_of_life=ENDS)])
    assert baseline(with_new_plant(draft)) == tonnes(700 / 5 + 300 * 0.6)
