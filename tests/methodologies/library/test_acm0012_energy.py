"""ACM0012, equations 1 to 30: each case of electricity, drives, heat and cogeneration."""

import pytest

from tests.methodologies.library.acm0012_plants import (
    answering,
    baseline,
    boiler,
    captive,
    cogeneration_plant,
    drive,
    entering,
    greenfield,
    grid,
    heat_plant,
    heat_use,
    history,
    item,
    partly_recovered,
    plant,
    series,
    value,
    with_new_plant,
    works,
)
from tests.support import codes, column, entry, tonnes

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


def turbine_plant(case="2a", capacity=5000):
    alternatives = {"2a": ["M2"], "2b_i": ["M3"], "2b_ii": ["M2", "M3"]}[case]
    boilers = {"M2": boiler(ws=entry(0.5)), "M3": boiler("new", "new", "makers", ws=entry(0.5))}
    return plant(
        works(*alternatives),
        drives=[drive("turbine", case, capacity)],
        heat_sources=[boilers[key] for key in alternatives],
    )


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


# Heat


def flow(its_id, side, tonnes_, choices, **parameters):
    return item(its_id, {"use": "use", "side": side} | choices, m=entry(tonnes_, "t"), **parameters)


def hot_oil(its_id, side, celsius, specific_heat):
    heat = {"Cp": entry(specific_heat, "J/(g K)"), "t": entry(celsius, "°C")}
    return flow(its_id, side, 50_000, {"substance": "other"}, **heat)


def with_flows(*flows):
    return heat_plant(heat_use(process_heat="flows"), heat_flows=list(flows))


def test_each_use_of_heat_has_its_own_share_of_waste_energy():
    uses = [heat_use("a", 10), heat_use("b", 20, f_wcm_method="pure"), heat_use("c", 40)]
    draft = answering(heat_plant(*uses), f_wcm_method="stated")
    entering(
        answering(draft, "heat_uses.c", f_wcm_method="stated"), "heat_uses.c", f_wcm=entry(0.5)
    )
    entering(draft, f_wcm=entry(0.9), f_cap=entry(0.8))
    assert baseline(draft, 12, 13) == tonnes(0.8 * (9 + 20 + 20) * 100)


def test_heat_from_specific_heats_is_in_true_terajoules():
    draft = with_flows(hot_oil("supply", "out", 300, 2.2), hot_oil("return", "in", 200, 2.0))
    # 5e7 kg × (660 − 400) kJ/kg is 13 TJ.
    assert baseline(draft, 14, 15, 16) == tonnes(1300)


def test_heat_from_entered_enthalpies():
    tables = {"substance": "steam", "TE_from": "entered"}
    draft = with_flows(
        flow("steam", "out", 10_000, tables, TE=entry(3200, "kJ/kg")),
        flow("feed", "in", 10_200, tables, TE=entry(500, "kJ/kg")),
    )
    assert baseline(draft, 14, 17, 18) == tonnes((32 - 5.1) * 100)


def test_heat_from_the_steam_tables():
    def state(phase, kelvin, megapascals):
        return {"substance": "steam", "TE_from": phase}, {
            "TE_temperature": entry(kelvin, "K"),
            "TE_pressure": entry(megapascals, "MPa"),
        }

    (steam, hot), (water, cold) = state("steam", 700, 30), state("water", 300, 3)
    draft = with_flows(flow("a", "out", 1e4, steam, **hot), flow("b", "in", 1e4, water, **cold))
    assert baseline(draft, 17, 18) == tonnes(2631.49474 - 115.331273)  # IAPWS R7-97, tables 5, 15


def test_a_balance_needs_both_sides_and_has_to_take_heat():
    draft = with_flows(hot_oil("a", "out", 300, 2), hot_oil("b", "out", 200, 2))
    assert "Nothing is listed as flowing in at Use" in draft.faults()
    draft = with_flows(hot_oil("a", "in", 300, 2), hot_oil("b", "out", 200, 2))
    assert "gives off heat and takes none" in draft.faults()


def test_a_missing_inflow_is_pointed_out():
    draft = with_flows(hot_oil("a", "out", 300, 2), hot_oil("b", "in", 200, 2))
    assert "mass-balance" not in codes(draft.calculate())
    assert "mass-balance" in codes(entering(draft, "heat_flows.b", m=entry(4e4, "t")).calculate())


def test_a_temperature_below_absolute_zero_is_refused():
    draft = with_flows(hot_oil("a", "out", 300, 2), hot_oil("b", "in", -280, 2))
    assert "-280 is not possible: it must be above" in draft.faults()


def calciner(process_heat):
    """CaCO3 → CaO + CO2 takes 178 kJ/mol, and 1e5 kmol of it 17.8 TJ."""
    species = [
        item(
            name,
            {"use": "use", "side": side},
            M=series([60_000, 40_000], "kmol"),
            HF=entry(formation, "kJ/mol"),
        )
        for name, side, formation in (
            ("rock", "in", -1207),
            ("lime", "out", -635),
            ("gas", "out", -394),
        )
    ]
    use = heat_use(process_heat=process_heat, heat_of_reaction="yes")
    return heat_plant(use, reaction_species=species)


@pytest.mark.parametrize(("process_heat", "expected"), [("none", 1780), ("net", 2780)])
def test_heat_of_reaction(process_heat, expected):
    assert baseline(calciner(process_heat), 13, 19, 20) == tonnes(expected)


def test_heat_of_reaction_is_barred_after_an_earlier_recovery():
    assert "Heat of reaction cannot be credited" in partly_recovered(calciner("none")).faults()


@pytest.mark.parametrize(
    ("standing", "method", "efficiency"),
    [
        ("existing", "tool", 0.64),
        ("existing", "optimal", 0.8),
        ("existing", "default", 1),
        ("existing", "direct", 1),
        ("new", "makers", 0.8),
        ("new", "default", 1),
    ],
)
def test_each_way_to_a_boilers_efficiency(standing, method, efficiency):
    source = boiler("boiler", standing, method, eta_EP_tool=entry(0.64))
    recipient = works("H6" if standing == "existing" else "H7")
    draft = plant(recipient, heat_uses=[heat_use()], heat_sources=[source])
    assert baseline(draft, 21) == tonnes(10 * 80 / efficiency)


def test_several_boilers_are_weighted_by_shares_that_add_to_one():
    gas = boiler("gas", ws=entry(30, "%"), EF_CO2=entry(56, "t/TJ"))
    draft = heat_plant(heat_sources=[boiler(ws=entry(0.7)), gas])
    assert baseline(draft, 21) == tonnes(10 * (70 + 0.3 * 70))
    entering(draft, "heat_sources.gas", ws=entry(0.2))
    assert "heat sources of Works add up to 90%, not 100%" in draft.faults()


def test_a_fuel_takes_the_ipcc_default():
    draft = answering(heat_plant(), "heat_sources.boiler", fuel_type="natural-gas")
    draft.remove("lists.heat_sources.boiler.parameters.EF_CO2")
    assert baseline(draft) == tonnes(10 * 56.1 / 0.8)


def test_heat_beyond_the_earlier_capacity_earns_no_credits_in_that_year():
    draft = heat_plant().set("crediting_period.end", "2022-12-31")
    entering(draft, "heat_uses.use", HG_process=entry({2021: 12, 2022: 10}, "TJ"))
    result = entering(draft, "recipients.works", HG_BL_MAX=entry(10, "TJ")).calculate()
    assert column(result, "credits") == [0, 1000]
    assert "heat-beyond-capacity" in codes(result)


# Cogeneration


@pytest.mark.parametrize(("kind", "alternative"), [("motor", "M7"), ("turbine", "M2")])
def test_cogeneration_with_each_kind_of_drive(kind, alternative):
    draft = cogeneration_plant("P2", "H2", alternative, drives=[drive(kind)])
    entering(answering(draft, f_wcm_method="stated"), f_wcm=entry(0.9), f_cap=entry(0.5))
    assert baseline(draft, 22) == tonnes(0.45 * (10 + 3.6 + 3.24 / 0.9) * 120)


@pytest.mark.parametrize(
    ("alternatives", "method", "efficiency"),
    [
        (("P2", "H2"), "load_curve", 0.6),
        (("P2", "H2"), "default", 0.9),
        (("P3", "H3"), "makers", 0.75),
        (("P3", "H3"), "default", 0.9),
    ],
)
def test_each_way_to_the_cogeneration_plants_efficiency(alternatives, method, efficiency):
    draft = answering(cogeneration_plant(*alternatives), eta_cogeneration_method=method)
    entering(draft, eta_cogeneration_at_load=entry(0.6))
    assert baseline(draft, 22) == tonnes(13.6 * 90 / efficiency)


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
