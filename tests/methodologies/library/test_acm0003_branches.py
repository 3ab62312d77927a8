"""Each scenario and option of ACM0003, with values worked out from the draft's equations."""

import math

import pytest

from apps.methodologies.library.acm0003_v09 import METHODOLOGY
from apps.methodologies.library.common import AM0036
from tests.methodologies.library.acm0003_kiln import (
    COAL,
    GAS,
    HUSK,
    TYRES,
    crop_kiln,
    fossil,
    gas_kiln,
    husk_kiln,
    item,
    kiln,
    residue,
    substitute,
    waste,
)
from tests.methodologies.library.round_numbers import enter, only, value
from tests.support import by_year, codes, column, entry, tonnes


def credits(draft):
    return draft.calculate().total_credits


# Scenarios and conditions


@pytest.mark.parametrize(
    ("build", "letter", "count", "eligible"),
    [
        (kiln, "F", 5, {"F2", "F3"}),
        (lambda fate: kiln(fate=fate), "W", 6, {"W1", "W3"}),
        (lambda fate: with_landfill(husk_kiln(fate)), "B", 6, {"B1", "B2", "B3"}),
        (crop_kiln, "R", 3, {"R1"}),
    ],
)
def test_only_the_eligible_scenarios_pass(build, letter, count, eligible):
    for key in (f"{letter}{number}" for number in range(1, count + 1)):
        faults = build(key).faults()
        assert (faults == "") if key in eligible else ("(ACM0003 v09.0, para. 9" in faults), key


@pytest.mark.parametrize(
    "key",
    [
        *("existing_plant", "needs_investment", "combustion_only", "no_efficiency_measures"),
        *("not_processed", "storage", "biomass_tool_applies", "plantation_forest"),
    ],
)
def test_a_condition_that_fails_gives_no_credits(key):
    assert credits(crop_kiln()) == 8_500
    assert credits(crop_kiln().set(f"applicability.{key}", "no")) == 0


def test_a_renewal_has_to_have_reassessed_its_baseline():
    draft = kiln().set("applicability.baseline_renewed", "no")
    assert credits(draft) == 1_000
    draft.set("crediting_period.type", "renewable").set("crediting_period.number", 2)
    assert "not-applicable" in codes(draft.assess())


def test_a_plant_that_already_fired_such_fuels_is_refused():
    assert "already fired such fuels" in kiln().set("choices.earlier_use", "regular").faults()


@pytest.mark.parametrize(("start_up", "earned"), [(12_000, True), (12_001, False)])
def test_start_up_fuel_may_be_3_percent_in_each_year(start_up, earned):
    draft = enter(kiln().set("choices.earlier_use", "start_up"), COAL, FC_historic=(15_520, "t"))
    result = enter(draft, E_start_up=({2018: 0, 2019: start_up, 2020: 0}, "GJ")).calculate()
    assert result.total_credits == (1_000 if earned else 0)
    assert ("earlier-use" in codes(result)) != earned


@pytest.mark.parametrize(("capacity", "earned"), [(100_000, 1_000), (99_999, 0)])
def test_production_has_to_stay_within_the_existing_capacity(capacity, earned):
    assert credits(enter(kiln(), capacity=(capacity, "t"))) == earned


@pytest.mark.parametrize(("produced", "earned"), [(24_000, 200), (24_001, 0)])
def test_the_capacity_shrinks_in_a_part_year(produced, earned):
    draft = kiln().set("crediting_period.end", "2021-03-14")
    assert credits(enter(draft, P=({2021: produced}, "t"))) == earned


@pytest.mark.parametrize(("factor", "met"), [(0.0769, True), (0.077, False)])
def test_a_cleaner_fuel_has_to_be_below_every_earlier_fuel(factor, met):
    oil = fossil("oil", {2018: 1, 2019: 0, 2020: 0}, 0, 40, 0.077, fired="before")
    result = gas_kiln(factor).add("fossil_fuels", oil).calculate()
    assert result.years[0].reductions.value > 1_700
    assert (result.total_credits > 0) == met
    assert ("less-carbon-intensive" in codes(result)) != met


def test_a_fuel_of_which_none_was_fired_takes_no_part_in_that_test():
    unused = fossil("oil", 0, 0, 40, 0.077, fired="before")
    assert credits(gas_kiln(0.08).add("fossil_fuels", unused)) == 1_500
    assert credits(gas_kiln().add("cleaner_fuels", substitute("lignite", 0, 10, 0.1))) == 3_900


def test_a_cleaner_fuel_has_to_be_new_to_the_plant():
    draft = gas_kiln().set(f"{GAS}.choices.fuel_type", "natural-gas")
    draft.add("fossil_fuels", fossil("pilot", 10, 0, 48, 0.057, fuel_type="natural-gas"))
    assert "the same type of fuel as Pilot" in draft.faults()


@pytest.mark.parametrize(
    ("build", "path", "given", "words"),
    [
        (kiln, "lists.wastes", [], "brings in no waste, biomass or less carbon-intensive fuel"),
        (kiln, f"{COAL}.choices.fired", "during", "No fossil fuel was fired before the project"),
        (kiln, f"{COAL}.choices.fired", "neither", "neither before nor during the project"),
        (kiln, "parameters.P_historic", entry(0, "t"), "it must be above 0 t"),
        (
            kiln,
            f"{COAL}.parameters.FC_historic",
            entry({2018: 9, 2019: 0, 2020: 9}, "t"),
            "2019: No fossil fuel is entered for this year",
        ),
        (lambda: kiln("F3"), f"{COAL}.choices.in_f3_mix", "no", "none of the fossil fuels is in"),
        (lambda: kiln("F3"), f"{COAL}.parameters.FC_F3", entry(0, "t"), "mix holds no fuel"),
        (husk_kiln, f"{HUSK}.choices.measured_by", "volume", "open burning needs a mass"),
    ],
)
def test_an_impossible_plant_is_named_in_words(build, path, given, words):
    assert words in build().set(path, given).faults()


def test_the_sectoral_scopes_follow_the_choices():
    both = crop_kiln().add("biomass", residue("husk", "B1", 1, 12.5))
    unclaimed = husk_kiln().set("choices.methane", "excluded")
    drafts = (kiln(), unclaimed, husk_kiln(), crop_kiln(), both)
    scopes = [draft.calculate().sectoral_scopes for draft in drafts]
    assert scopes == [(1, 4), (1, 4), (1, 4, 13), (1, 4, 15), (1, 4, 13, 15)]


# The fuel penalty


@pytest.mark.parametrize(("coal", "penalty"), [(9_000, 0), (10_000, 0), (10_400, 10_000)])
def test_only_extra_heat_is_a_penalty(coal, penalty):
    draft = enter(kiln(), COAL, FC=(coal, "t"))
    assert value(draft, "SEC_PJ,y") == pytest.approx((coal * 25 + 100_000) / 100_000)
    assert value(draft, "FP_y") == tonnes(penalty)
    assert value(draft, "BE_FF,y") == tonnes((100_000 - penalty) * 0.095)


def test_the_baselines_heat_is_a_mean_of_ratios_and_not_a_ratio_of_sums():
    draft = enter(kiln(), P_historic=({2018: 70_000, 2019: 100_000, 2020: 140_000}, "t"))
    assert value(draft, "SEC_BL") == pytest.approx((5 + 3.5 + 2.5) / 3)


def test_a_penalty_above_the_new_fuels_energy_is_carried_forward():
    draft = kiln(fate="W1").set("crediting_period.end", "2022-12-31")
    result = enter(draft, COAL, FC=({2021: 14_400, 2022: 10_000}, "t")).calculate()
    assert column(result, "reductions") == tonnes([-950, 9_500])
    assert column(result, "credits") == [0, 8_550]
    assert "penalty-exceeds-fuels" in codes(result)


@pytest.mark.parametrize(("coal", "tyres", "reductions"), [(0, 0, 0), (40, 40, -95 - 85)])
def test_a_year_without_production_earns_nothing(coal, tyres, reductions):
    draft = enter(enter(kiln(), P=(0, "t")), COAL, FC=(coal, "t"))
    assert value(enter(draft, TYRES, FC=(tyres, "t")), "ER_y") == tonnes(reductions)


@pytest.mark.parametrize(
    ("product", "coal", "code", "raised"),
    [
        ("clinker", 8_600, "efficiency-gain", False),
        ("clinker", 8_599, "efficiency-gain", True),
        ("clinker", 32_000, "implausible-heat", True),
        ("quicklime", 32_000, "implausible-heat", False),
        ("quicklime", 5_000, "implausible-heat", True),
    ],
)
def test_a_doubtful_heat_consumption_raises_a_finding(product, coal, code, raised):
    draft = enter(kiln().set("choices.product", product), COAL, FC=(coal, "t"))
    assert (code in codes(draft.calculate())) == raised


# The baseline factor


def with_oil(draft, before=0, now=0, f3=0):
    """Oil of 40 GJ/t and 0.075 t CO2/GJ."""
    draft.add("fossil_fuels", fossil("oil", before, now, 40, 0.075, in_f3_mix="yes"))
    return enter(draft, "lists.fossil_fuels.oil", FC_F3=(f3, "t"))


@pytest.mark.parametrize(
    ("mix", "oil", "factor"),
    [
        ("F2", {"before": 1_250}, (350 * 0.095 + 50 * 0.075) / 400),
        ("F2", {"before": 1_250, "now": 1_250}, (250 * 0.095 + 50 * 0.075) / 300),
        ("F2", {"f3": 5_000}, 0.095),
        ("F3", {"before": 1_250, "now": 1_250, "f3": 5_000}, 0.085),
        ("F3", {"before": 1_250, "f3": 10}, (350 * 0.095 + 50 * 0.075) / 400),
    ],
)
def test_the_lowest_of_the_three_factors_counts(mix, oil, factor):
    assert value(with_oil(kiln(mix), **oil), "EF_CO2,BL,y") == pytest.approx(factor)


def test_the_f3_mix_can_be_a_fuel_that_the_plant_never_fires():
    draft = with_oil(kiln("F3"), f3=9_000).set(f"{COAL}.choices.in_f3_mix", "no")
    draft.set("lists.fossil_fuels.oil.choices.fired", "neither")
    assert value(draft, "BE_FF,y") == tonnes(7_500)
    asked = {a.key for a in draft.calculate().needs if a.item == "oil" and a.kind == "parameters"}
    assert asked == {"FC_F3", "NCV", "EF_CO2"}


@pytest.mark.parametrize("fired", ["both", "before"])
def test_with_no_fossil_fuel_left_the_earlier_factor_counts(fired):
    draft = enter(kiln().set(f"{COAL}.choices.fired", fired), COAL, FC=(0, "t"))
    result = enter(draft, TYRES, FC=(14_000, "t")).calculate()
    assert result.years[0].baseline.value == tonnes(350_000 * 0.095)
    assert "complete-replacement" in codes(result)


# Methane


@pytest.mark.parametrize("fate", ["B1", "B3"])
def test_aerobic_decay_counts_as_open_burning(fate):
    assert value(husk_kiln(fate), "BE_CH4,B1/B3,y") == tonnes(25 * 8_000 * 0.001971)
    assert value(husk_kiln(fate), "BE_y") == tonnes(9_500 + 394.2)
    assert value(husk_kiln(fate).set("choices.methane", "excluded"), "BE_y") == tonnes(9_500)


def test_a_measured_burning_factor_is_lowered_too():
    draft = husk_kiln().set(f"{HUSK}.choices.burning_factor", "measured")
    enter(draft, HUSK, EF_burning=(300, "kg/TJ"))
    assert value(draft, "BE_CH4,biomass,y") == tonnes(25 * 30 * 0.73)


def with_landfill(draft):
    shares = {"phi": 0.85, "f": 0.2, "MCF": 0.8, "DOC_f": 0.5, "DOC": 0.4, "OX": 0.1, "F": 0.5}
    enter(draft, HUSK, **{key: (share, "ratio") for key, share in shares.items()})
    return enter(draft, HUSK, k=(0.03, "1/yr"))


def test_anaerobic_decay_builds_up_from_year_to_year():
    result = with_landfill(husk_kiln("B2")).set("crediting_period.end", "2022-12-31").calculate()
    potential = 0.85 * 0.8 * 25 * 0.9 * 16 / 12 * 0.5 * 0.5 * 0.8 * 8_000 * 0.4
    expected = [potential * (1 - math.exp(-0.03 * years)) for years in (1, 2)]
    assert by_year(result, "BE_CH4,B2,y") == tonnes(expected)
    assert by_year(result, "BE_CH4,biomass,y") == tonnes(expected)


def test_biomass_counts_dry_but_is_hauled_wet():
    draft = husk_kiln().set(f"{HUSK}.choices.basis", "as_received")
    draft.set(f"{HUSK}.choices.transport", "defaults").set(f"{HUSK}.choices.vehicle", "light")
    enter(draft, HUSK, FC_wet=(10_000, "t"), moisture=(20, "%"), D=(100, "km"))
    assert value(draft, "BE_y") == tonnes(9_500 + 394.2)
    assert value(draft, "PE_T,y") == tonnes(245)


def test_shared_code_is_cited_in_this_texts_numbering():
    landfill = with_landfill(husk_kiln("B2"))
    measured = husk_kiln().set(f"{HUSK}.choices.burning_factor", "measured")
    for draft in (landfill, enter(measured, HUSK, EF_burning=(300, "kg/TJ")), crop_kiln()):
        result = draft.calculate()
        assert AM0036 not in result.sources
        own = {reading for reading in result.readings if reading.cite.source == METHODOLOGY.source}
        assert own <= set(METHODOLOGY.readings)
    assert all(METHODOLOGY.cite(declared.cite).source != AM0036 for declared in METHODOLOGY.owners)


# Project emissions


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


# Leakage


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


# Sources of data


def test_each_ipcc_default_takes_the_limit_that_the_text_gives_it():
    draft = gas_kiln().add("wastes", waste("tyres", "W3", 10, 25, None))
    for owner, kind, keys in (
        (COAL, "other-bituminous-coal", ("NCV_historic", "EF_CO2_historic", "NCV", "EF_CO2")),
        (GAS, "natural-gas", ("NCV", "EF_CO2")),
        (TYRES, "industrial-wastes", ()),
    ):
        draft.set(f"{owner}.choices.fuel_type", kind)
        for key in keys:
            draft.remove(f"{owner}.parameters.{key}")
    result = draft.calculate()
    for symbol, fuel, limit in (
        *(("NCV_i", "coal", 19.9), ("EF_CO2,FF,i", "coal", 0.0895)),
        *(("NCV_i,y", "coal", 30.5), ("EF_CO2,FF,i,y", "coal", 0.0895)),
        *(("NCV_k,y", "gas", 50.4), ("EF_CO2,k,y", "gas", 0.0583), ("EF_CO2,k,y", "tyres", 0.183)),
    ):
        assert result.find(symbol, 2021, fuel).value == pytest.approx(limit), (symbol, fuel)


def test_a_wastes_calorific_value_has_no_default():
    draft = kiln().set(f"{TYRES}.choices.fuel_type", "waste-oil").remove(f"{TYRES}.parameters.NCV")
    assert "Tyres: Net calorific value" in draft.faults()


@pytest.mark.parametrize(
    ("owner", "kind", "origins", "raised"),
    [
        (COAL, "lignite", {"NCV": "supplier", "EF_CO2": "supplier"}, []),
        (COAL, "lignite", {"NCV": "estimate"}, []),
        (COAL, "lignite", {"NCV": "measured"}, ["source-not-preferred"]),
        (COAL, "residual-fuel-oil", {"EF_CO2": "published"}, ["source-not-preferred"]),
        (COAL, "lignite", {"EF_CO2": "published"}, ["source-not-allowed"]),
        (COAL, "lignite", {"NCV_historic": "estimate"}, ["source-not-allowed"]),
        (COAL, "lignite", {"NCV": "estimate", "EF_CO2": "supplier"}, ["source-not-allowed"]),
        (TYRES, "waste-oil", {"EF_CO2": "published"}, ["source-not-preferred"]),
        (TYRES, "waste-oil", {"NCV": "published"}, ["source-not-allowed"]),
    ],
)
def test_the_origin_of_a_figure_is_checked_against_the_order_of_sources(
    owner, kind, origins, raised
):
    draft = kiln().set(f"{owner}.choices.fuel_type", kind)
    for key, origin in origins.items():
        draft.set(f"{owner}.parameters.{key}.origin", origin)
    assert [code for code in codes(draft.calculate()) if code.startswith("source-")] == raised
