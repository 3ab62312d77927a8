"""ACM0003's project emissions and leakage, with values worked out from the draft."""

import pytest

from tests.methodologies.library.acm0003_kiln import (
    COAL,
    GAS,
    HUSK,
    TYRES,
    crop_kiln,
    gas_kiln,
    husk_kiln,
    item,
    kiln,
    waste,
    with_oil,
)
from tests.methodologies.library.round_numbers import enter, only, value
from tests.support import codes, entry, tonnes


@pytest.mark.parametrize(
    ("build", "emitted"),
    [
        (kiln, 8_500),
        (lambda: kiln(fate="W1"), 0),
        (husk_kiln, 0),
        (crop_kiln, 0),
        (gas_kiln, 5_600),
    ],
)
def test_only_landfilled_waste_and_fossil_fuel_carry_their_co2(build, emitted):
    assert value(build(), "PE_k,y") == tonnes(emitted)


def test_all_five_project_sources_add_up():
    draft = crop_kiln().add("wastes", waste("tyres", "W3", 400, 25, 0.085))
    draft.set(f"{TYRES}.choices.transport", "defaults").set(f"{TYRES}.choices.vehicle", "heavy")
    diesel = item("diesel", FC=(10, "t"), NCV=(43, "GJ/t"), EF_CO2=(0.074, "t/GJ"))
    draft.add("site_fuels", diesel).set("choices.additional_electricity", "yes")
    enter(enter(draft, TYRES, D=(250, "km")), EC_PJ=(500, "MWh"), EF_grid=(0.8, "t/MWh"))
    assert value(draft, "PE_y") == tonnes(850 + 31.82 + 500 * 0.8 * 1.2 + 12.9 + 700)


def test_cultivation_is_worked_out_by_the_biomass_tool():
    draft = crop_kiln().set("choices.cultivation_method", "tool")
    shares = {"f_LU_B": 1, "f_MG_B": 0.97, "f_IN_B": 1, "f_LU_P": 0.48, "f_MG_P": 1, "f_IN_P": 1}
    field = item("field", {"clearing": "none"}, A=(100, "ha"), SOC_REF=(47, "t/ha"))
    field["parameters"] |= {key: entry(share) for key, share in shares.items()}
    draft.add("plantation_strata", field).set("lists.soil_amendments", []).set(
        "lists.cultivation_fuels", []
    )
    draft.set("choices.cultivation_electricity", "yes").set("crediting_period.end", "2030-12-31")
    enter(draft, A_FTM=(100, "ha"), q_N=(0.1, "t/ha"), EF_FT=(12, "t/t"))
    enter(draft, EC_BC=(50, "MWh"), EF_grid=(0.8, "t/MWh"))
    soil = 44 / 12 * 1.179 / 10 * 1.21 * 100 * 47 * (0.97 - 0.48)
    assert value(draft, "PE_y") == tonnes(soil + 120 + 50 * 0.8 * 1.2)


def test_a_gas_can_be_metered_by_volume():
    draft = gas_kiln().set(f"{GAS}.choices.measured_by", "normal_volume")
    enter(draft, GAS, FC=(2_500, "kNm3"), NCV=(40, "MJ/Nm3"))
    assert value(draft, "ER_y") == tonnes(9_500 - 5_600)


@pytest.mark.parametrize(
    ("available", "baseline", "leakage"), [(125_000, 9_894.2, 0), (124_999, 9_500, 10_100)]
)
def test_a_residue_without_a_surplus_bears_leakage_and_loses_its_methane(
    available, baseline, leakage
):
    draft = husk_kiln().set(f"{HUSK}.choices.surplus_proof", "figures")
    enter(draft, HUSK, BR_available=(available, "t"), BR_used=(100_000, "t"))
    enter(draft, EF_CO2_LE=(0.101, "t/GJ"))
    assert [value(draft, "BE_y"), value(draft, "LE_y")] == tonnes([baseline, leakage])
    assert "use-omits-project" not in codes(draft.calculate())
    assert "use-omits-project" in codes(enter(draft, HUSK, BR_used=(100, "t")).calculate())


def test_a_plantation_bears_the_leakage_of_shifted_activities():
    assert value(crop_kiln(), "LE_y") == tonnes(300)


@pytest.mark.parametrize("use", ["abandoned", "continues"])
def test_land_whose_use_is_not_displaced_bears_no_leakage(use):
    assert value(crop_kiln().set("choices.shift_method", use), "LE_y") == 0


def test_displaced_use_costs_a_share_of_the_gain_and_only_at_small_scale():
    draft = crop_kiln().set("choices.shift_method", "displaced")
    enter(draft, shift_households=(20, "%"), shift_produce=(5, "%"))
    assert "may not displace" in draft.set("choices.shift_small_scale", "no").faults()
    draft.set("choices.shift_small_scale", "yes")
    assert value(draft, "LE_y") == tonnes(0.15 * (9_500 - 700))


def upstream(draft, **classes):
    """By the tool's defaults, in t CO2e/TJ: gas 2.9, LNG 16.2, this coal 5.8 and fuel oil 9.4."""
    draft.set("choices.upstream_method", "defaults")
    for fuel, kind in ({"coal": "coal-surface/domestic", "gas": "lng"} | classes).items():
        collection = "cleaner_fuels" if fuel == "gas" else "fossil_fuels"
        draft.set(f"lists.{collection}.{fuel}.choices.upstream_class", kind)
    return draft


@pytest.mark.parametrize(("gas", "leakage"), [("lng", 1_620 - 580), ("natural-gas", 0)])
def test_upstream_leakage_is_never_below_zero(gas, leakage):
    draft = upstream(gas_kiln(), gas=gas)
    assert value(draft, "LE_FF,upstream,y") == tonnes(leakage)
    assert value(draft, "ER_y") == tonnes(9_500 - 5_600 - leakage)


def test_gas_is_set_against_only_the_coal_that_it_displaces_after_the_penalty():
    draft = upstream(gas_kiln()).add("wastes", waste("tyres", "W1", 4_000, 25, None))
    enter(draft, COAL, FC=(6_800, "t"))
    assert value(draft, "FP_y") == tonnes(20_000)
    assert value(draft, "LE_y") == tonnes(100 * 16.2 - 90 * 5.8)


@pytest.mark.parametrize(
    ("mix", "oil", "oil_share"),
    [
        ("F2", {"before": 1_250}, 50 / 400),
        ("F2", {"before": 1_250, "now": 1_250}, 50 / 300),
        ("F3", {"before": 1_250, "now": 1_250}, 50 / 300),
        ("F3", {"before": 1_250, "now": 1_250, "f3": 5_000}, 200 / 400),
    ],
)
def test_the_displaced_mix_is_the_one_that_sets_the_baseline_factor(mix, oil, oil_share):
    draft = with_oil(gas_kiln().set("scenarios.fuel_mix", only(mix)), **oil)
    avoided = 100 * (oil_share * 9.4 + (1 - oil_share) * 5.8)
    assert value(upstream(draft, oil="heavy-fuel-oil"), "LE_y") == tonnes(1_620 - avoided)


def test_a_year_without_the_cleaner_fuel_has_no_upstream_leakage():
    draft = enter(enter(upstream(gas_kiln()), GAS, FC=(0, "t")), COAL, FC=(14_400, "t"))
    assert [value(draft, "LE_y"), value(draft, "ER_y")] == tonnes([0, -950])


def test_a_cleaner_fuel_cannot_be_excused_from_upstream_leakage():
    assert "“none” is not an option" in upstream(gas_kiln(), gas="none").faults()


def test_upstream_leakage_can_be_worked_out_elsewhere():
    assert value(enter(gas_kiln(), LE_US=(400, "t")), "ER_y") == tonnes(9_500 - 5_600 - 400)
