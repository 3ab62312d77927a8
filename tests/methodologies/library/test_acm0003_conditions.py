"""ACM0003's scenarios, its conditions and its order of data sources."""

import pytest

from tests.methodologies.library.acm0003_kiln import (
    COAL,
    GAS,
    HUSK,
    TYRES,
    credits,
    crop_kiln,
    fossil,
    gas_kiln,
    husk_kiln,
    kiln,
    residue,
    substitute,
    waste,
    with_landfill,
)
from tests.methodologies.library.round_numbers import enter
from tests.support import codes, entry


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
        "existing_plant",
        "needs_investment",
        "combustion_only",
        "no_efficiency_measures",
        "not_processed",
        "storage",
        "biomass_tool_applies",
        "plantation_forest",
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
    enter(draft, daily_capacity=(120_000 / 365, "t/d"))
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
        ("NCV_i", "coal", 19.9),
        ("EF_CO2,FF,i", "coal", 0.0895),
        ("NCV_i,y", "coal", 30.5),
        ("EF_CO2,FF,i,y", "coal", 0.0895),
        ("NCV_k,y", "gas", 50.4),
        ("EF_CO2,k,y", "gas", 0.0583),
        ("EF_CO2,k,y", "tyres", 0.183),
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
