"""Each scenario and option of ACM0006, with values worked out from the draft's equations."""

import itertools

import pytest

from tests.guarded import errors
from tests.methodologies.library.acm0006_plant import TABLE_1, fuel, plant, residue
from tests.methodologies.library.round_numbers import enter, value
from tests.support import codes, entry, tonnes

HUSK = "lists.residues.husk"


# Table 1


def test_only_the_five_scenarios_pass():
    powers, fates = [f"P{n}" for n in range(1, 7)], [f"B{n}" for n in range(1, 6)]
    everything = itertools.product(("greenfield", "expansion"), powers, fates)
    assert {each for each in everything if not plant(*each).faults()} == set(TABLE_1)


@pytest.mark.parametrize("scenario", TABLE_1)
def test_each_scenario_takes_only_its_own_heat_scenarios(scenario):
    number, allowed = TABLE_1[scenario]
    heats = [f"H{n}" for n in range(1, 9)]
    assert {heat for heat in heats if not plant(*scenario, heat).faults()} == allowed
    assert plant(*scenario).calculate().exhibits[0].rows[0][:2] == ("Husk", number)


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (("expansion", "P5", "B1"), "an expansion with P5 and B1. With P5 it allows only B3."),
        (("greenfield", "P3", "B2", "H6"), "with P3 and H6. With P3 it allows only H3."),
        (("greenfield", "P5", "B1", "H3"), "it allows only H5 to H8."),
        (("greenfield", "P1"), "not additional"),
        (("efficiency",), "does not cover gains in efficiency"),
        (("fuel_switch",), "does not cover a fuel switch"),
        (("heat_recovery",), "into a cogeneration plant"),
    ],
)
def test_a_refusal_says_why(scenario, words):
    assert words in plant(*scenario).faults()


@pytest.mark.parametrize(
    "key",
    ["grid_connected", "only_residues", "residues_predominate", "storage", "process_unchanged"],
)
def test_a_condition_that_fails_gives_no_credits(key):
    draft = plant(fate="B3").set("choices.residues_from_process", "yes")
    assert draft.calculate().total_credits == 24_000
    result = draft.set(f"applicability.{key}", "no").calculate()
    assert result.total_credits == 0
    assert "not-applicable" in codes(result)


# Electricity


@pytest.mark.parametrize("scenario", TABLE_1)
def test_all_generation_counts_only_in_scenario_2(scenario):
    counted = 50_000 if scenario[2] == "B1" else 50_000 - 20 * 1_000
    assert value(plant(*scenario), "EG_y") == tonnes(counted)
    assert value(plant(*scenario), "BE_electricity,y") == tonnes(counted * 0.8)


def test_the_other_plants_efficiency_can_be_a_percentage():
    draft = enter(plant(fate="B3"), epsilon_other_plants=(9, "%"))
    assert value(draft, "EG_y") == tonnes(50_000 - 90_000 / 3.6)
    assert "at most 68.4 %" in enter(draft, epsilon_other_plants=(101, "%")).faults()


def test_generating_less_than_the_baseline_would_counts_against_the_project():
    result = enter(plant(fate="B3"), epsilon_other_plants=(60, "MWh/TJ")).calculate()
    assert result.years[0].deficit.value == tonnes(10_000 * 0.8)
    assert "generation-below-baseline" in codes(result)


def test_residues_of_scenarios_1_and_2_are_each_treated_by_their_own():
    draft = plant().add("residues", residue("straw", "B3", 20_000, 15))
    result = draft.set("choices.methane", "included").calculate()
    assert result.find("EG_y", 2021).value == tonnes(50_000 - 20 * 300)
    assert result.find("BE_Biomass,y", 2021).value == tonnes(21 * 1_000 * 0.219)
    assert result.find("PE_Biomass,CH4,y", 2021).value == tonnes(1_300 * 0.02155)
    assert result.find("L_y", 2021).value == tonnes(100_000)
    assert "mixed-scenarios" in codes(result)


@pytest.mark.parametrize(
    ("capacity", "allowed"), [((15, "MW"), True), ((15_000, "kW"), True), ((15.01, "MW"), False)]
)
def test_the_average_factor_is_allowed_up_to_15_mw(capacity, allowed):
    faults = enter(plant(), capacity=capacity).faults()
    assert (faults == "") if allowed else ("only up to 15 MW, and this plant has 15.01" in faults)


@pytest.mark.parametrize("capacity", [10, 40])
def test_any_plant_may_take_the_combined_margin(capacity):
    draft = enter(plant(), capacity=(capacity, "MW"), EF_grid=(0.6, "t/MWh"))
    draft.set("choices.grid_factor_basis", "combined_margin")
    assert value(draft, "BE_electricity,y") == tonnes(30_000)


# Heat


@pytest.mark.parametrize(("measured", "rated"), [(0.8, 0.75), (0.75, 0.8)])
def test_option_1_takes_the_higher_boiler_efficiency(measured, rated):
    draft = plant(heat="H6").set("choices.boiler_efficiency_basis", "higher")
    enter(draft, epsilon_measured=(measured, "ratio"), epsilon_manufacturer=(rated, "ratio"))
    assert value(draft, "BE_heat,y") == tonnes(18_750)


def test_option_2_takes_a_perfect_boiler():
    assert value(plant(heat="H6"), "BE_heat,y") == tonnes(15_000)


@pytest.mark.parametrize("heat", ["H5", "H7", "H8", None])
def test_heat_earns_nothing_unless_it_displaces_fossil_boilers(heat):
    assert value(plant(heat=heat), "BE_heat,y") == 0


def test_the_boilers_fuel_can_be_a_gas():
    draft = plant(heat="H6").set("choices.boiler_measured_by", "normal_volume")
    enter(draft, boiler_NCV=(40, "MJ/Nm3"), boiler_COEF=(2.2, "kg/Nm3"))
    assert value(draft, "BE_heat,y") == tonnes(5_000_000 * 0.0022)


def test_the_boilers_fuel_takes_the_lower_ipcc_limit():
    draft = plant(heat="H6").remove("parameters.boiler_NCV")
    draft.set("choices.boiler_coefficient_basis", "by_energy")
    draft.set("choices.boiler_fuel_type", "residual-fuel-oil")
    assert value(draft, "BE_heat,y") == tonnes(200 * 75.5)


# Project emissions


def trucks(method):
    draft = plant().set("choices.transport", method)
    return enter(draft, AVD=(80, "km"), EF_km=(1.1, "kg/km"), N=(4_000, "ratio"), TL=(20, "t"))


def test_transport_by_trips():
    assert value(trucks("trips"), "PET_y") == tonnes(352)


def test_transport_by_load_counts_every_residue():
    draft = trucks("load").add("residues", residue("straw", "B1", 20_000, 15))
    assert value(draft, "PET_y") == tonnes(6_000 * 80 * 0.0011)


def test_a_load_and_the_residues_have_to_be_measured_alike():
    draft = trucks("load").set(f"{HUSK}.choices.measured_by", "volume")
    enter(draft, HUSK, BF=(800_000, "m3"), NCV=(1.25, "GJ/m3"))
    assert "measured by mass and Husk by volume" in draft.faults()
    enter(draft.set("choices.load_measured_by", "volume"), TL=(40, "m3"))
    assert value(draft, "PET_y") == tonnes(20_000 * 80 * 0.0011)


def test_transport_by_fuel():
    draft = trucks("fuel").add("transport_fuels", fuel("diesel", "F_trans", 100, 3.2))
    draft.add("transport_fuels", fuel("petrol", "F_trans", 50, 2.3, "m3"))
    assert value(draft, "PET_y") == tonnes(435)


def test_fuel_on_site_is_summed_and_takes_the_upper_ipcc_limits():
    choices = {"coefficient_basis": "by_energy", "fuel_type": "gas-diesel-oil"}
    diesel = {"id": "diesel", "name": "Diesel", "choices": choices}
    draft = plant().add("site_fuels", fuel("coal", "F_on_site", 500, 2.4))
    draft.add("site_fuels", diesel | {"parameters": {"F_on_site": entry(100, "t")}})
    assert value(draft, "PE_y") == tonnes(1_200 + 100 * 43.3 * 0.0748)


# Methane


@pytest.mark.parametrize(
    ("fate", "choice", "baseline", "project"),
    [("B1", "included", 4_599, 452.55), ("B1", "excluded", 0, 0), ("B3", "included", 0, 0)],
)
def test_methane_is_on_both_sides_or_neither(fate, choice, baseline, project):
    result = plant(fate=fate).set("choices.methane", choice).calculate()
    assert result.find("BE_Biomass,y", 2021).value == tonnes(baseline)
    assert result.find("PE_y", 2021).value == tonnes(project)
    methane = [row.side for row in result.boundary if row.gas == "CH₄" and row.included]
    assert methane == (["Baseline", "Project activity"] if baseline else [])


def test_natural_decay_earns_nothing_but_firing_is_still_charged():
    draft = plant().set("choices.methane", "included").set(f"{HUSK}.choices.anthropogenic", "no")
    assert value(draft, "BE_Biomass,y") == 0
    assert value(draft, "PE_y") == tonnes(452.55)


@pytest.mark.parametrize(
    ("uncertainty", "firing", "burning"),
    [
        (10, 1.02, 0.98),
        (10.1, 1.06, 0.94),
        (30, 1.06, 0.94),
        (30.1, 1.12, 0.89),
        (50, 1.12, 0.89),
        (50.1, 1.21, 0.82),
        (100, 1.21, 0.82),
        (100.1, 1.37, 0.73),
    ],
)
def test_own_factors_take_tables_3_and_4(uncertainty, firing, burning):
    draft = plant().set("choices.methane", "included").set("choices.firing_factor", "own")
    draft.set(f"{HUSK}.choices.burning_factor", "own")
    enter(draft, EF_CH4=(30, "kg/TJ"), U_CH4=(uncertainty, "%"))
    enter(draft, HUSK, EF_burning=(200, "kg/TJ"), U_burning=(uncertainty / 100, "ratio"))
    assert value(draft, "PE_y") == tonnes(21 * 30 * firing)
    assert value(draft, "BE_Biomass,y") == tonnes(21 * 200 * burning)


# Leakage: each uncleared tonne costs 10 GJ × 0.1 t CO2/GJ = 1 t CO2


def cleared_by(approach, **quantities):
    draft = plant().set(f"{HUSK}.choices.leakage_approach", approach)
    draft.set(f"{HUSK}.choices.traded", "no")
    given = {"B_1": 10_000, "B_2": 30_000, "B_3": 55_000, "BF_grid": 150_000, "BS": 300_000}
    given |= {"BU": 1} | quantities
    return enter(draft, HUSK, **{key: (mass, "t") for key, mass in given.items()})


@pytest.mark.parametrize(
    ("approach", "leakage"),
    [
        ("none", 100_000),
        ("L1", 90_000),
        ("L2", 70_000),
        ("L3", 45_000),
        ("L1-L2", 60_000),
        ("L1-L3", 35_000),
        ("L2-L3", 15_000),
        ("L1-L2-L3", 5_000),
    ],
)
def test_what_no_approach_clears_bears_the_penalty(approach, leakage):
    assert value(cleared_by(approach), "L_y") == tonnes(leakage)


@pytest.mark.parametrize(("approach", "short"), [("L2", {"BS": 299_999}), ("L3", {"BU": 0})])
def test_an_approach_clears_nothing_without_its_surplus(approach, short):
    assert "surplus-not-shown" not in codes(cleared_by(approach).calculate())
    result = cleared_by(approach, **short).calculate()
    assert result.years[0].leakage.value == tonnes(100_000)
    assert "surplus-not-shown" in codes(result)


def test_no_more_can_be_cleared_than_is_fired():
    assert value(cleared_by("L1-L2-L3", B_3=60_000), "L_y") == 0
    words = "More is cleared of leakage (100,001 t) than is fired (100,000 t)"
    assert words in cleared_by("L1-L2-L3", B_3=60_001).faults()


def test_the_regions_demand_includes_the_project_plant():
    assert cleared_by("L2", BF_grid=100_000).faults() == ""
    assert "less than the project plant alone" in cleared_by("L2", BF_grid=99_999).faults()


def test_l1_is_not_for_traded_residues():
    assert "L1 cannot clear" in cleared_by("L1").set(f"{HUSK}.choices.traded", "yes").faults()


def test_the_penalty_can_take_the_upper_ipcc_limit():
    draft = plant().remove("parameters.leakage_COEF").set("choices.leakage_fuel_type", "lignite")
    assert value(draft, "L_y") == tonnes(115_000)


def test_a_negative_year_is_paid_off_as_in_the_drafts_example():
    draft = cleared_by("L1", B_1={2021: 59_970, 2022: 60_100})
    years = draft.set("crediting_period.end", "2022-12-31").calculate().years
    assert [year.reductions.value for year in years] == tonnes([-30, 100])
    assert [year.credits.value for year in years] == [0, 70]


def test_a_part_year_shrinks_yearly_amounts():
    draft = cleared_by("L3").set("crediting_period.end", "2021-03-14")
    assert value(draft, "ER_y") == tonnes((40_000 - 45_000) * 73 / 365)


# Cross-checks


@pytest.mark.parametrize(
    ("code", "key", "unit", "sound", "unsound"),
    [
        ("generation-above-capacity", "EG_project_plant", "MWh", 87_600, 87_601),
        ("implausible-efficiency", "EG_project_plant", "GJ", 449_000, 451_000),
        ("implausible-efficiency", "EG_project_plant", "GJ", 20_100, 19_900),
        ("output-above-fuel", "Q", "GJ", 820_000, 820_001),
    ],
)
def test_figures_that_do_not_fit_together_raise_a_finding(code, key, unit, sound, unsound):
    assert code not in codes(enter(plant(heat="H6"), **{key: (sound, unit)}).calculate())
    assert code in codes(enter(plant(heat="H6"), **{key: (unsound, unit)}).calculate())


def test_power_from_next_to_no_residues_earns_nothing():
    assert "180,000 GJ, but its fuels hold only 89,990 GJ" in errors(
        enter(plant(), HUSK, BF=(8_999, "t"))
    )
    assert "would make 49,999" in errors(enter(plant(), HUSK, BF=(35_999.5, "t")))
    assert errors(enter(plant(), HUSK, BF=(36_000, "t"))) == ""


def test_an_idle_year_earns_nothing():
    draft = enter(enter(plant(), EG_project_plant=(0, "MWh")), HUSK, BF=(0, "t"))
    assert value(draft, "ER_y") == 0


@pytest.mark.parametrize(("coal", "raised"), [(40_000, False), (40_001, True)])
def test_more_fossil_fuel_than_residues_raises_a_finding(coal, raised):
    result = plant().add("site_fuels", fuel("coal", "F_on_site", coal, 2.5)).calculate()
    assert ("fossil-fuel-predominates" in codes(result)) == raised


GAS = {
    "id": "gas",
    "name": "Gas",
    "choices": {"measured_by": "mass", "coefficient_basis": "by_energy"},
    "parameters": {"NCV": entry(50, "GJ/t"), "EF_CO2": entry(0.056, "t/GJ")},
}


@pytest.mark.parametrize(
    ("name", "burnt", "credits"),
    [
        # The residues hold 1,000 TJ, and the baseline is (130,000 − 20,000) MWh × 1.2 t/MWh.
        ("coal", 40_000, 132_000 - 100_000),  # 1,000 TJ if it is hard coal
        ("coal", 40_001, 0),
        ("gas", 20_000, 132_000 - 56_000),  # 1,000 TJ
        ("gas", 20_001, 0),
    ],
)
def test_a_year_that_is_surely_mostly_fossil_earns_nothing(name, burnt, credits):
    draft = plant(fate="B3").add(
        "site_fuels", GAS if name == "gas" else fuel(name, "F_on_site", 0, 2.5)
    )
    enter(draft, f"lists.site_fuels.{name}", F_on_site=(burnt, "t"))
    enter(
        draft,
        capacity=(15, "MW"),
        EG_project_plant=(130_000, "MWh"),
        EF_grid_average=(1.2, "t/MWh"),
    )
    result = draft.calculate()
    assert result.totals["credits"].value == credits
    assert codes(result).count("fossil-fuel-predominates") == (0 if credits else 1)
