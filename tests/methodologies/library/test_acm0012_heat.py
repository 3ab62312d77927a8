"""ACM0012, equations 12 to 22: heat and cogeneration."""

import pytest

from tests.methodologies.library.acm0012_plants import (
    answering,
    baseline,
    boiler,
    calciner,
    cogeneration_plant,
    drive,
    entering,
    heat_plant,
    heat_use,
    item,
    partly_recovered,
    plant,
    works,
)
from tests.support import codes, column, entry, tonnes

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
