"""Each case of BM EN01's route for heat and electricity, in round numbers.

The mill supplies 20,000 MWh and its engines could give 6,000, so 14,000 come from the grid.
"""

import pytest

from tests.methodologies.library.bm_en01_plants import (
    before,
    biogas,
    cogeneration_engine,
    fuel,
    generator,
    mill,
    parameters,
    power_engine,
    residue,
)
from tests.support import by_year, codes

OUTCOME = ("EL_BL,BR,CG,y", "EL_BL,BR,PO,y", "EL_BL,FF,y", "FF_BL,HG,f,y coal", "EL_BL,FF/GR,y")


def path(plant):
    return plant.calculate().exhibits[0].rows[0][1]


def supplying(plant, mwh):
    return plant.enter(EL_PJ_gross=(mwh + 2000, "MWh"))


@pytest.mark.parametrize(
    ("bagasse", "process_heat", "cases", "expected"),
    [
        (9000, 57_600, "3.2.1.1", [4000, 0, 0, 0, 2000]),
        # 28,800 GJ cogenerated from coal take 28,800 x 5.05 / 4; 8,000 more take 8,000 / 0.8.
        (4500, 65_600, "3.2.1.2, 4.1.1", [2000, 0, 2000, (36_360 + 10_000) / 0.8, 2000]),
        (7000, 28_800, "3.2.2, 3.3.1", [2000, (56_000 - 36_000) * 0.05, 0, 0, 3000]),
        (10_000, 57_600 + 6400, "3.2.3.1", [4000, 0, 0, 0, 2000]),
        (10_000, 57_600 + 6400 + 4000, "3.2.3.2, 4.1.1", [4000, 0, 0, 4000 / 0.8 / 0.8, 2000]),
        (12_000, 57_600 + 6400, "3.2.3.3, 3.3.1", [4000, (24_000 - 8000) * 0.05, 0, 0, 1200]),
    ],
)
def test_each_case_of_step_3(bagasse, process_heat, cases, expected):
    plant = mill(bagasse, process_heat)
    assert plant.values(*OUTCOME) == pytest.approx(expected)
    assert path(plant) == cases
    assert plant.value("BE_y") == pytest.approx(
        14_000 * 0.8 + expected[3] * 0.1 + expected[4] * 0.8
    )


@pytest.mark.parametrize(
    ("bagasse", "process_heat", "cases", "offset"),
    [
        (9000, 57_600, "3.2.1.1", 1000),
        (10_000, 64_000, "3.2.3.1", 1000),
        (12_000, 64_000, "3.2.3.3, 3.3.2", 1800),
        (4500, 57_600, "3.2.1.2, 4.1.2", 1000),
    ],
)
def test_power_that_the_project_loses_is_charged(bagasse, process_heat, cases, offset):
    plant = supplying(mill(bagasse, process_heat), 3000)
    assert plant.values("EL_BL,GR,y", "EL_BL,FF/GR,y", "EL_PJ,offset,y") == pytest.approx(
        [0, 0, offset]
    )
    assert plant.value("PE_y") == pytest.approx(500 * 0.8 + offset * 0.8)
    assert path(plant) == cases
    assert "less-power" in codes(plant.calculate())


def test_the_capacity_is_each_engines_with_its_own_load_factor():
    plant = mill().add("power_engines", power_engine("small", 1, 0.04, load=0.5))
    assert plant.values("EL_BL,y", "CAP_EG,total,y", "EL_BL,GR,y") == pytest.approx(
        [20_000, 6500, 13_500]
    )


def with_history(heat):
    plant, engine = mill(), "lists.cogeneration_engines.back"
    past = parameters(HC_historic=(heat, "GJ"), EL_historic=(before(1000, 2000, 1500), "MWh"))
    plant.set(f"{engine}.parameters", plant.get(f"{engine}.parameters") | past)
    return plant.set(f"{engine}.choices.hpr_basis", "history")


def test_the_heat_to_power_ratio_is_the_highest_of_three_years():
    plant = with_history(before(14_400, 36_000, 16_200))  # 4, 5 and 3
    assert plant.values("HPR_BL,i back", "EL_BL,BR,CG,y") == pytest.approx([5, 57_600 / 5 / 3.6])


def test_three_generators_and_three_engines_are_filled_in_order():
    plant = mill(16_000, 120_000).listing(
        plant_fuels=[fuel("coal", 0.1), fuel("gas", 0.05)],
        heat_generators=[
            generator("old", 100, biomass=0.6, fossil=0.7),
            generator("gas", 20, fossil=0.9, fuel="gas"),
            generator("new", 80, biomass=0.8),
        ],
        cogeneration_engines=[
            cogeneration_engine("extraction", 5, ratio=2, efficiency=0.6),
            cogeneration_engine("back", 4, ratio=4, efficiency=1),
            cogeneration_engine("small", 1, ratio=9, efficiency=0.8),
        ],
    )
    # 100,000 GJ fill the new boiler, and 60,000 go to the old.
    assert plant.values("HG_BL,BR,h,y new", "HG_BL,BR,h,y old") == pytest.approx([80_000, 36_000])
    # Process heat per GJ is 0.8, 0.72 and 0.4. The small one could take 45,000 GJ.
    engines = [f"HG_BL,BR,CG,i,y {name}" for name in ("back", "small", "extraction")]
    assert plant.values(*engines) == pytest.approx([72_000, 44_000, 0])
    # 30,720 GJ are still wanted: 720 from the small engine and 30,000 by extraction.
    fossil_heat = 720 * 10.05 / 9 + 30_000 * 3.05 / 2
    fuels = plant.values("FF_BL,HG,f,y gas", "FF_BL,HG,f,y coal")
    assert fuels == pytest.approx([20_000 / 0.9, (fossil_heat - 20_000) / 0.7])


def test_of_two_equally_efficient_generators_the_cleaner_goes_first():
    plant = mill(9000, 65_600).add("plant_fuels", fuel("gas", 0.05))
    plant.add("heat_generators", generator("zeta", 6, fossil=0.8, fuel="gas"))
    assert plant.values("HG_BL,FF,h,y zeta", "HG_BL,FF,h,y black") == pytest.approx([6000, 4000])


def test_a_residue_goes_only_to_the_generator_that_can_fire_it():
    plant = mill(5000).add("heat_generators", generator("grate", 200, biomass=0.5))
    plant.add("biomass", residue("bark", 2000, choices={"only_generator": "grate"}))
    assert plant.values("HG_BL,BR,h,y wet", "HG_BL,BR,h,y grate") == pytest.approx([40_000, 10_000])


def co_firing(process_heat):
    # Each GJ of bagasse gives 0.9 GJ, and needs 0.25 GJ of coal that gives 0.15.
    return mill(10_000, process_heat).listing(
        heat_generators=[
            generator("mixed", 42, biomass=0.9, fossil=0.6, least=0.2),
            generator("wet", 48, biomass=0.6),
            generator("black", 200, fossil=0.8),
        ]
    )


def test_a_generator_that_must_co_fire_gets_biomass_last_however_efficient():
    plant = co_firing(20_000)
    assert plant.values("HG_BL,BR,h,y wet", "HG_BL,BR,h,y mixed") == pytest.approx([48_000, 18_000])
    assert plant.value("FF_BL,HG,f,y coal") == 0


@pytest.mark.parametrize(("fossil_heat", "mixed"), [(2020, 2020), (5050, 3000)])
def test_its_co_fired_heat_is_the_first_fossil_heat_used(fossil_heat, mixed):
    plant = co_firing(66_000 * 0.8 + fossil_heat * 4 / 5.05)
    heat = plant.values("HG_BL,FF,h,y mixed", "HG_BL,FF,h,y black")
    assert heat == pytest.approx([mixed, fossil_heat - mixed])


def test_its_fossil_fuel_takes_up_capacity_and_the_biomass_left_over_is_named():
    plant = co_firing(20_000).set("lists.biomass.bagasse.parameters.BF.value", 13_000)
    assert plant.value("E_BR,h,y mixed") == pytest.approx(42_000 / 1.05)
    messages = {finding.code: finding.message for finding in plant.calculate().findings}
    assert "cannot fire 10,000 GJ" in messages["biomass-beyond-capacity"]


def test_biomass_heat_that_no_engine_can_take_is_named():
    plant = mill(20_000)
    assert plant.values("EL_BL,BR,PO,y", "HG_unused,y") == pytest.approx([2000, 160_000 - 112_000])
    assert "heat-unused" in codes(plant.calculate())


def test_an_engine_with_its_own_fuel_adds_capacity_but_takes_no_heat():
    diesel = power_engine("diesel", 3, 0.1, choices={"driven_by": "own_fuel"})
    plant = mill(20_000).add("power_engines", diesel)
    assert "generates power from its own fuel" in plant.faults()
    plant.choose(fossil_power="yes").enter(eta_BL_FF=(0.36, "ratio"))
    assert plant.values("EL_BL,GR,y", "EL_BL,BR,PO,y", "EL_BL,FF/GR,y") == pytest.approx(
        [11_000, 2000, 3000]
    )


@pytest.mark.parametrize(("heat", "known"), [("H2 H7", "yes"), ("H2 H6", "no")])
def test_district_heat_goes_first_and_emits_nothing(heat, known):
    plant = mill(9000, 65_600).select(heat=heat).choose(off_site_heat_known=known)
    assert plant.values("HG_BL,DH,y", "BE_FF,y") == pytest.approx([10_000, 0])
    plant.choose(district_supply="limited").enter(HG_DH_max=(6000, "GJ"))
    assert plant.values("HG_BL,DH,y", "BE_FF,y") == pytest.approx([6000, 4000 / 0.8 * 0.1])


def test_a_baseline_of_grid_and_district_heat_needs_no_equipment():
    plant = mill().select(power="P7", heat="H7").choose(project_type="greenfield")
    plant.listing(biomass=[residue("trash", 20_000, "B3")])
    result = plant.calculate()
    assert result.years[0].baseline.value == pytest.approx(20_000 * 0.8)
    assert not {address.collection for address in result.needs} - {"", "biomass", "plant_fuels"}


def test_without_biomass_in_the_baseline_fossil_fuel_cogenerates_all():
    plant = mill().listing(
        biomass=[residue("trash", 20_000, "B3")],
        heat_generators=[generator("black", 200, fossil=0.8)],
    )
    assert plant.values(*OUTCOME) == pytest.approx([0, 0, 4000, 57_600 * 5.05 / 4 / 0.8, 2000])


def test_a_baseline_without_the_grid_earns_the_lower_factor_on_all_the_rest():
    plant = mill().choose(grid_connection="project_only", fossil_power="yes").enter(eta_BL_FF=0.5)
    assert plant.values("EL_BL,GR,y", "EF_EG,FF,y", "BE_y") == pytest.approx(
        [0, 0.72, 16_000 * 0.72]
    )


@pytest.mark.parametrize(
    ("gross", "fossil_power", "words"),
    [(22_000, "yes", "13,500 MWh"), (8000, "no", "1,500 MWh"), (8000, "yes", None)],
)
def test_an_off_grid_baseline_that_could_not_supply_the_site_is_named(gross, fossil_power, words):
    plant = mill().select(power="P2").choose(grid_connection="off_grid", fossil_power=fossil_power)
    plant.enter(EL_PJ_gross=(gross, "MWh"), eta_BL_FF=0.3)
    assert plant.values("EL_BL,y", "EL_BL,GR,y", "PE_GR1,y") == pytest.approx([gross - 2500, 0, 0])
    found = [f.message for f in plant.calculate().findings if f.code == "electricity-demand"]
    assert [words in message for message in found] == ([True] if words else [])


def test_a_residue_burnt_before_is_b5_up_to_its_best_year():
    past = {"choices": {"fired_before": "yes"}, "BF_historic": (before(7000, 9000, 8000), "t")}
    plant = (
        mill()
        .choose(methane="included")
        .listing(biomass=[residue("bagasse", 12_000, "B3", **past)])
    )
    assert plant.values("HG_BL,BR,y", "BE_BR,y") == pytest.approx([72_000, 3000 * 0.001971 * 25])
    assert plant.value("PE_CBR,y") == pytest.approx(120 * 0.030 * 1.37 * 25)
    plant.set("lists.biomass.bagasse.choices.fate", "B4").enter(EF_CO2_LE=(0.1, "t/GJ"))
    assert plant.value("LE_y") == pytest.approx(3000 * 10 * 0.1)
    plant.set("lists.biomass.bagasse.choices.fate", "B5")
    assert plant.values("HG_BL,BR,y", "LE_y") == pytest.approx([96_000, 0])
    assert "above-best-year" in codes(plant.calculate())


def test_in_a_part_year_the_historical_amount_and_the_district_limit_shrink():
    past = {"choices": {"fired_before": "yes"}, "BF_historic": (9000, "t")}
    plant = mill(process_heat={2025: 65_600}).select(heat="H2 H7")
    plant.choose(district_supply="limited").enter(HG_DH_max=(6000, "GJ"), LOC=({2025: 1000}, "h"))
    plant.listing(biomass=[residue("bagasse", {2025: 12_000}, "B3", **past)])
    plant.set("crediting_period.start", "2025-07-01").set("crediting_period.part_years", "months")
    assert plant.values("BR_B5,k,y bagasse", "HG_BL,DH,y") == pytest.approx([4500, 3000])


@pytest.mark.parametrize(("fate", "heat"), [("BG3", 72_000 + 8000), ("BG2", 72_000)])
def test_biogas_that_would_be_used_anyway_is_in_the_baseline(fate, heat):
    assert mill().add("biomass", biogas("gas", 500_000, fate)).value("HG_BL,BR,y") == pytest.approx(
        heat
    )


def test_units_and_fuels_of_one_name_are_drawn_apart():
    plant = mill(4500).set("lists.heat_generators.black.name", "coal")
    flows = plant.set("lists.cogeneration_engines.back.name", "coal").calculate().diagrams[0].flows
    assert {"coal", "coal (2)", "coal (3)"} <= {flow.source for flow in flows}


@pytest.mark.parametrize(
    ("plant", "words"),
    [
        (
            mill(9000, 257_600),
            "needs 250,000 GJ of fossil heat, but its generators can raise only 200,000",
        ),
        (mill(4500).remove("lists.heat_generators.black"), "no generator that fires fossil fuel"),
        (mill().remove("lists.heat_generators.wet"), "has no heat generator that fires biomass"),
        (mill().remove("lists.biomass.bagasse"), "wet fires biomass in the baseline, but no"),
        (mill().select(power="P7", heat="H7"), "has no heat generator that fires biomass"),
        (mill().listing(plant_fuels=[]), "no fossil fuel is listed"),
        (mill().listing(cogeneration_engines=[], power_engines=[]), "no engine is listed"),
        (mill().enter(h_LOW=(3.1, "GJ/t")), "wrong way round"),
        (mill().enter(LOC=(9000, "h")), "only 8,760 hours"),
        (mill().enter(EL_PJ_aux=(30_000, "MWh")), "uses more electricity than"),
        (mill().choose(grid_connection="off_grid"), "the site is off-grid"),
        (mill().choose(project_type="greenfield"), "P2 needs existing plant"),
        (with_history(0), "not a cogeneration engine"),
    ],
)
def test_an_impossible_configuration_is_named(plant, words):
    assert words in plant.faults()


def test_the_order_follows_a_figure_that_changes_with_the_year():
    plant = mill(9000, 65_600).add("plant_fuels", fuel("oil", {2025: 0.09, 2026: 0.11}))
    plant.add("heat_generators", generator("oil-fired", 200, fossil=0.8, fuel="oil"))
    result = plant.set("crediting_period.end", "2026-12-31").calculate()
    assert by_year(result, "HG_BL,FF,h,y", "oil-fired") == pytest.approx([10_000, 0])
