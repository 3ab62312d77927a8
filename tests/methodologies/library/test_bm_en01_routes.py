"""BM EN01's heat-only route, and what its three routes share."""

import pytest

from apps.methodologies import finder
from apps.methodologies.engine import Condition, Scenarios
from apps.methodologies.library import methodologies
from apps.methodologies.library.common import AM0036
from apps.methodologies.project_file import editing
from tests.methodologies.library.bm_en01_dispatch import random_site
from tests.methodologies.library.bm_en01_plants import (
    before,
    biogas,
    boiler_house,
    fuel,
    mill,
    power_station,
    residue,
)
from tests.support import Draft, codes, column, entry, example

each_route = pytest.mark.parametrize("build", [mill, power_station, boiler_house])


def asked(plant, kind):
    needs = plant.assess().needs.values()
    return {need.address.key for need in needs if isinstance(need.declaration, kind)}


def test_heat_only_case_a_and_what_co_firing_costs():
    plant = boiler_house().choose(methane="included")
    burning, firing = 9000 * 0.001971 * 25, 90 * 0.030 * 1.37 * 25
    assert plant.values("HG_PJ,biomass,y", "BE_HG,y") == pytest.approx([72_000, 8000])
    assert plant.values("BE_y", "PE_y") == pytest.approx([8000 + burning, 1000 + 88 + firing])
    found = [f.message for f in plant.calculate().findings if f.code == "co-firing-charged"]
    assert "costs 1,000 t" in found[0]


def case_b(heat_before):
    """Husk was a fifth of the fuel before."""
    past = {"choices": {"fired_before": "yes"}, "BF_historic": (2000, "t")}
    plant = boiler_house().choose(biomass_before="yes", methane="included")
    plant.listing(biomass=[residue("husk", 9000, "B3", **past)])
    return plant.enter(HG_total_historic=(before(50_000, heat_before, 60_000), "GJ"))


@pytest.mark.parametrize(
    ("heat_before", "extra", "by"), [(90_000, 54_000, "39"), (70_000, 56_000, "40")]
)
def test_heat_only_case_b_credits_the_lesser_excess_but_charges_all_the_firing(
    heat_before, extra, by
):
    plant = case_b(heat_before)
    assert plant.values("HG_PJ,biomass,y", "BF_PJ,k,y husk") == pytest.approx([extra, extra / 8])
    assert plant.values("BE_BR,y", "PE_CBR,y") == pytest.approx([extra / 8 * 0.001971 * 25, 92.475])
    assert f"eq. {by}" in plant.calculate().exhibits[0].rows[0][1]


def test_heat_only_with_several_residues_meets_the_energy_balance():
    plant = case_b(90_000).set("lists.biomass.husk.parameters.BF.value", 5000)
    plant.add("biomass", residue("straw", 4000, "B1", BF_PJ=(4000, "t"))).choose(
        allocation="pro_rata"
    )
    assert plant.values("BF_PJ,k,y husk", "BF_PJ,k,y straw") == pytest.approx([3750, 3000])
    plant.choose(allocation="entered").set("lists.biomass.husk.parameters.BF_PJ", entry(2750, "t"))
    assert plant.values("BF_PJ,k,y husk", "BF_PJ,k,y straw") == pytest.approx([2750, 4000])


def test_heat_only_earns_nothing_for_district_heat():
    plant = boiler_house().select(heat="H2 H7")
    assert plant.value("BE_HG,y") == 0
    plant.choose(district_supply="limited").enter(HG_DH_max=(27_000, "GJ"))
    assert plant.value("BE_HG,y") == pytest.approx(45_000 * 0.1 / 0.9)


@pytest.mark.parametrize(("power", "credited"), [(1100, True), (1101, False)])
def test_heat_only_may_not_raise_power_by_over_a_tenth(power, credited):
    plant = boiler_house().choose(generates_power="yes")
    plant.enter(EG=(power, "MWh"), EG_historic=(before(900, 1000, 800), "MWh"))
    assert (plant.calculate().total_credits > 0) is credited


@pytest.mark.parametrize(
    ("plant", "fuels", "symbol", "energy"),
    [
        (boiler_house(), "fossil_fuels", "BE_HG,y", 72_000 / 0.9),
        (mill(4500), "plant_fuels", "BE_FF,y", 28_800 * 5.05 / 4 / 0.8),
    ],
)
def test_an_ipcc_factor_is_low_in_the_baseline_and_high_in_the_project(
    plant, fuels, symbol, energy
):
    plant.remove(f"lists.{fuels}.coal.parameters.EF_CO2")
    plant.set(f"lists.{fuels}.coal.parameters.FC.value", 500)
    plant.set(f"lists.{fuels}.coal.choices.fuel_type", "other-bituminous-coal")
    assert plant.values("PE_FF,y", symbol) == pytest.approx([10_000 * 0.0997, energy * 0.0895])


@each_route
def test_methane_from_decay_and_measured_factors(build):
    model = {"MCF": 1, "DOC": 0.3, "k": (0.1, "1/yr"), "DOC_f": 0.5, "phi": 0.8, "f": 0}
    dumped = residue("dumped", 1000, "B2", OX=0.1, F=0.5, **model)
    burnt = residue("burnt", 1000, "B1", {"burning_factor": "measured"}, EF_burning=(200, "kg/TJ"))
    plant = (
        build().choose(methane="included", firing_factor="measured").enter(EF_CH4_BF=(10, "kg/TJ"))
    )
    kept = [k for k in plant.get("lists.biomass") if k["choices"]["fate"] == "B5"]
    plant.listing(biomass=[*kept, dumped, burnt])
    decay = 0.8 * 25 * 0.9 * 16 / 12 * 0.5 * 0.5 * 1000 * 0.3 * 0.0951625820  # 1 - exp(-0.1)
    burning = 10 * 0.2 * 0.73 * 25
    assert plant.values("BE_BR,B2,y", "BE_BR,y") == pytest.approx([decay, decay + burning])
    assert plant.value("PE_CBR,y") == pytest.approx((20 + 90 * len(kept)) * 0.010 * 1.37 * 25)


@pytest.mark.parametrize(
    ("build", "already"), [(mill, 400), (power_station, 0), (boiler_house, 1088)]
)
def test_every_project_emission_and_leakage_counts(build, already):
    crop = residue(
        "crop", 1000, choices={"kind": "plantation", "transport": "elsewhere"}, PE_TR=(7, "t")
    )
    plant = (
        build().select(land="L2").add("biomass", crop).add("biomass", biogas("gas", 1000, "BG1"))
    )
    plant.add("biomass", residue("sold", 100, "B4")).enter(EF_CO2_LE=(0.1, "t/GJ"))
    plant.choose(
        cultivation_method="elsewhere", shift_method="elsewhere", digester_method="elsewhere"
    )
    plant.enter(PE_BC=(11, "t"), LE_BC=(13, "t"), PE_AD=(17, "t"))
    plant.choose(processing_method="fuel", wastewater="yes")
    plant.enter(V_WW=(1000, "m3"), COD_WW=(0.004, "t/m3"), B_o_WW=(0.25, "t/t"), MCF_WW=0.8)
    plant.listing(processing_fuels=[fuel("diesel", 0.075, 10)], site_fuels=[fuel("oil", 0.08, 10)])
    of_biomass = 11 + 7 + 15 + 20
    expected = [of_biomass, already + of_biomass + 16 + 17, 100 + 13]
    assert plant.values("PE_Biomass,y", "PE_y", "LE_y") == pytest.approx(expected)
    baseline, reductions = plant.values("BE_y", "ER_y")
    assert reductions == pytest.approx(baseline - expected[1] - 113)
    assert "grows biomass in plantations" in plant.select(land="L1").faults()


@pytest.mark.parametrize(
    ("net", "expected"), [(50_000, [100 + 3990, 35_910]), (100, [100, 80 - 100])]
)
def test_a_tenth_of_the_reductions_stands_in_for_transport(net, expected):
    sold = residue("sold", 100, "B4", {"transport": "elsewhere"}, PE_TR=(7, "t"))
    plant = power_station(net=net).add("biomass", sold).enter(EF_CO2_LE=(0.1, "t/GJ"))
    assert plant.choose(transport_basis="deduction").values("LE_y", "ER_y") == pytest.approx(
        expected
    )


def test_with_the_deduction_no_haul_is_asked_even_of_a_plantation():
    crop = residue("crop", 1000, choices={"kind": "plantation"})
    plant = power_station().select(land="L2").add("biomass", crop)
    plant.choose(cultivation_method="elsewhere", shift_method="elsewhere")
    assert "Transport always counts" in plant.enter(PE_BC=(600, "t"), LE_BC=(400, "t")).faults()
    assert plant.choose(transport_basis="deduction").value("ER_y") == pytest.approx(0.9 * 39_000)


@pytest.mark.parametrize(("fate", "registered"), [("BG1", "yes"), ("BG2", "no")])
def test_a_digester_is_not_charged_if_it_is_registered_or_would_exist(fate, registered):
    assert mill().add("biomass", biogas("gas", 1000, fate, registered)).value("PE_BG,y") == 0


@pytest.mark.parametrize(
    ("build", "fuels", "limit"),
    [
        (mill, "plant_fuels", 58_000),
        (power_station, "plant_fuels", 180_000),
        (boiler_house, "fossil_fuels", 18_000),
    ],
)
def test_fossil_fuel_may_be_80_percent_and_no_more(build, fuels, limit):
    fired = f"lists.{fuels}.coal.parameters.FC.value"
    assert "fossil-share" not in codes(build().set(fired, limit).calculate())
    assert "fossil-share" in codes(build().set(fired, limit + 1).calculate())


@pytest.mark.parametrize(("registered", "credited"), [("no", False), ("yes", True)])
def test_biogas_above_half_needs_a_registered_source(registered, credited):
    plant = power_station().add("biomass", biogas("gas", 46_000_000, "BG2", registered))
    assert (plant.calculate().total_credits > 0) is credited


def test_each_route_has_its_own_conditions_and_scenarios():
    shared = {"biomass_types", "not_processed", "storage"}
    assert asked(mill(), Condition) == shared
    assert asked(power_station(), Condition) == shared | {"no_cogeneration"}
    assert asked(boiler_house(), Condition) == shared | {"needs_investment"}
    assert "switch_needs_investment" in asked(mill().choose(project_type="fuel_switch"), Condition)
    groups = [asked(build(), Scenarios) for build in (mill, power_station, boiler_house)]
    assert groups == [{"power", "heat"}, {"power"}, {"heat"}]


def test_other_heat_at_a_power_only_site_has_conditions_and_is_monitored():
    plant = power_station().choose(other_heat="yes")
    assert {"heat_unaffected", "plant_unaffected", "heat_fuel_apart"} < asked(plant, Condition)
    assert "other_heat_fuel" in plant.faults()


@pytest.mark.parametrize(
    ("scenario", "condition"), [("M2", "turbines_as_efficient"), ("M5", "motors_not_replaced")]
)
def test_mechanical_power_has_its_condition(scenario, condition):
    plant = mill().choose(mechanical_power="yes").select(mechanical=scenario)
    assert asked(plant, Condition) - asked(mill(), Condition) == {condition}
    assert plant.set(f"applicability.{condition}", "no").calculate().total_credits == 0


@pytest.mark.parametrize(
    ("group", "keys"),
    [
        *(("power", f"P7 {key}") for key in ("P1", "P8", "P9", "P10")),
        ("heat", "H1"),
        ("mechanical", "M1"),
    ],
)
def test_an_ineligible_scenario_is_refused(group, keys):
    plant = mill().choose(mechanical_power="yes").select(mechanical="M2").select(**{group: keys})
    assert "this methodology cannot be used" in plant.faults()


@pytest.mark.parametrize("build", [mill, boiler_house])
def test_crediting_stops_when_the_existing_plant_would_be_replaced(build):
    whole = column(build().calculate(), "reductions")[0]
    plant = build().set("lists.existing_equipment.old.parameters.end_of_life", "2025-03-15")
    assert column(plant.calculate(), "reductions") == pytest.approx([whole * 73 / 365])


def test_a_new_baseline_boiler_limits_crediting_only_if_the_project_replaces_one():
    plant = boiler_house().select(heat="H5")
    assert plant.choose(replaces_equipment="no").calculate().crediting_ends is None
    assert plant.choose(replaces_equipment="yes").calculate().crediting_ends.year == 2045


def test_sectoral_scopes():
    plants = (mill(), power_station(), power_station().choose(methane="included"), boiler_house())
    assert [plant.calculate().sectoral_scopes for plant in plants] == [(1,), (1,), (1, 3), (1, 2)]


def test_it_is_suggested_first_in_india_and_nowhere_else():
    assert finder.suggestions("biomass", "heat", "india-ccts")[0].id == "bm-en01-v1.0"
    assert "bm-en01-v1.0" not in [m.id for m in finder.suggestions("biomass", "heat", "cdm")]


def test_shared_code_and_tools_are_cited_by_this_texts_numbers():
    methodology = methodologies()["bm-en01-v1.0"]
    result = case_b(90_000).calculate()
    cites = [declaration.cite for declaration in methodology.owners]
    cites += [reading.cite for reading in methodology.readings]
    cites += [quantity.name.cite for quantity in result.quantities]
    assert [str(cite) for cite in cites if methodology.cite(cite).source == AM0036] == []
    assert str(result.cite(result.find("HG_above_share,y", 2025))) == "BM EN01 v1.0, eq. 40"
    assert "BM-T-003" in [source.code for source in result.sources]


def _answer_page(draft, complete, section):
    """Copy what the page asks for from the complete project, until it asks for nothing new."""
    answered = set()
    while new := {a for a, n in draft.assess().needs.items() if n.section is section} - answered:
        answered |= new
        for address in new:
            given = editing.get(complete.tree, address.path)
            if address.kind == "lists":
                given = [{"id": listed["id"], "name": listed["name"]} for listed in given]
            editing.put(draft.tree, address.path, given)
    return answered


@pytest.mark.parametrize("name", ["cogeneration", "power-only", "heat", "large site", "case B"])
def test_a_finished_page_never_gains_a_question(name):
    built = {"large site": random_site(4).project(), "case B": case_b(90_000)}
    complete = built.get(name) or example(f"bm-en01-{name}")
    result = complete.calculate()
    head = ("format", "title", "methodology", "crediting_period")
    draft = Draft({key: complete.tree[key] for key in head})
    pages = dict.fromkeys(need.section for need in result.needs.values())
    answered = set().union(*(_answer_page(draft, complete, section) for section in pages))
    assert answered == set(result.needs)
    assert draft.calculate().total_credits == result.total_credits
