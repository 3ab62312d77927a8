"""Each case of BM EN01's power-only route. The station's net output is 50,000 MWh."""

import random

import pytest

from tests.methodologies.library.bm_en01_plants import (
    before,
    fuel,
    item,
    power_station,
    residue,
)
from tests.support import codes

AMOUNTS = ("EG_BL,BR,y", "EG_BL,FF,y", "EG_BL,grid,y", "EG_BL,FF/grid,y")

# 18,000 t of residue hold 50,000 MWh. Each fossil plant can give 8,760 MWh.
# While co-firing, the mixed one can give 1.5 x 0.9 x 8,760 = 11,826 MWh.
HUSK = item("husk", {"fires": "biomass"}, eta_BL_BR=0.2)
COAL = item("coal", {"fires": "fossil"}, CAP_FF=(2, "MW"), LF=0.5)
MIXED = item(
    "mixed", {"fires": "co_fired"}, eta_BL_BR=0.1, CAP_FF=(2, "MW"), LF=0.5, CAP_FF_BR=(1.5, "MW")
)


def cases(plant):
    return [cell.removeprefix("Case ") for cell in plant.calculate().exhibits[0].rows[0][1:]]


def with_fossil_history(plant, *past):
    metered = item("coal", {"record": "metered"}, EG_FF=(before(7000, 6000, 8000), "MWh"))
    plant.choose(fossil_power_before="yes", fossil_factor="B")
    return plant.listing(past_fossil_plants=list(past) or [metered])


def off_grid(plant):
    return plant.choose(grid_connection="off_grid").select(power="P2")


def co_firing(*plants, limit="yearly"):
    return power_station(*plants, own=18_000).choose(co_fired_limit=limit)


def sharing(tonnes):
    plant = co_firing(HUSK, MIXED)
    return plant.set("lists.biomass.own.parameters.BR_BL_BR_only", {"value": tonnes, "unit": "t"})


@pytest.mark.parametrize(
    ("plant", "path", "amounts"),
    [
        (power_station(), ["1", "1", "2"], [0, 0, 50_000, 0]),
        (power_station(HUSK, own=18_000), ["2", "1", "3"], [10_000, 0, 40_000, 0]),
        (off_grid(power_station(HUSK, COAL, own=18_000)), ["2", "2", "1"], [10_000, 40_000, 0, 0]),
        (with_fossil_history(power_station(COAL)), ["1", "3", "4"], [0, 6000, 41_240, 2760]),
        (power_station(COAL), ["1", "4", "4"], [0, 0, 41_240, 8760]),
        (power_station(COAL, net=8000), ["1", "4", "4"], [0, 0, 0, 8000]),
        (co_firing(MIXED), ["2", "4", "5(a)"], [5000, 0, 38_174, 6826]),
        (co_firing(MIXED, limit="as_fossil"), ["2", "4", "5(a)"], [5000, 0, 41_240, 3760]),
        (co_firing(MIXED, COAL), ["2", "4", "5(a)"], [5000, 0, 22_406, 22_594]),
        (power_station(HUSK, COAL, own=18_000), ["2", "4", "5(b)"], [10_000, 0, 31_240, 8760]),
        (
            power_station(HUSK, COAL, own=18_000, net=15_000),
            ["2", "4", "5(b)"],
            [10_000, 0, 0, 5000],
        ),
        # Half gives 5,000 MWh in the husk plant, and half gives 2,500 co-fired.
        (sharing(9000), ["2", "4", "5(c)"], [7500, 0, 45_000 - 11_826, 11_826 - 2500]),
    ],
)
def test_each_case_of_steps_1_3_to_1_6(plant, path, amounts):
    assert cases(plant) == path
    assert plant.values(*AMOUNTS) == pytest.approx(amounts)
    emitted = amounts[1] * 1.2 + amounts[2] * 0.8 + amounts[3] * 0.8
    assert plant.values("BE_EL,y", "EF_BL,EL,y") == pytest.approx([emitted, emitted / sum(amounts)])


def test_each_residue_may_name_its_plant_and_otherwise_takes_the_most_efficient():
    plant = power_station(HUSK, item("old", {"fires": "biomass"}, eta_BL_BR=0.1), own=18_000)
    plant.add("biomass", residue("straw", 3600, choices={"only_plant": "old"}))
    assert plant.value("EG_BL,BR,y") == pytest.approx(10_000 + 1000)


def test_named_plants_of_both_kinds_make_case_5c():
    plant = co_firing(HUSK, MIXED).set("lists.biomass.own.choices.only_plant", "husk")
    plant.add("biomass", residue("straw", 3600, choices={"only_plant": "mixed"}))
    assert plant.values(*AMOUNTS) == pytest.approx([11_000, 0, 40_000 - 11_826, 11_826 - 1000])


@pytest.mark.parametrize(
    ("fired", "own_process", "product", "b5"),
    [
        (18_000, "no", 0, 9000),
        (18_000, "yes", 120_000, 14_400),  # the best rate is 7,200 t for 60,000
        (18_000, "yes", 50_000, 9000),
        (12_000, "yes", 120_000, 12_000),
    ],
)
def test_a_residue_is_shared_between_b5_and_its_other_fate(fired, own_process, product, b5):
    answers = {"fired_before": "yes", "baseline_fires_part": "yes", "from_own_process": own_process}
    past = {"BF_historic": (before(9000, 7200, 8000), "t"), "P": (product, "t")}
    past["P_historic"] = (before(100_000, 60_000, 80_000), "t")
    plant = power_station(HUSK).choose(methane="included")
    plant.listing(biomass=[residue("husk", fired, "B1", answers, **past)])
    expected = [b5 * 10 * 0.2 / 3.6, (fired - b5) * 0.0027 * 0.73 * 25]
    assert plant.values("EG_BL,BR,y", "BE_BR,y") == pytest.approx(expected)


def test_past_fossil_power_comes_from_meters_or_from_fuel():
    metered = item("coal", {"record": "metered"}, EG_FF=(before(3000, 1000, 2000), "MWh"))
    answers = {"record": "fuel", "eta_p_FF_basis": "both"}
    given = {"FF": (before(900, 2700, 900), "t"), "NCV": (20, "GJ/t")}
    mixed = item("mixed", answers, eta_p_FF_measured=0.25, eta_p_FF_maker=0.3, **given)
    # The fuel gives 1,500, 4,500 and 1,500 MWh, so the years have 4,500, 5,500 and 3,500.
    assert with_fossil_history(power_station(COAL), metered, mixed).value(
        "EG_BL,FF,y"
    ) == pytest.approx(3500)


def test_a_new_co_fired_plant_may_claim_its_technical_minimum():
    plant = co_firing(MIXED).choose(has_fossil_minimum="yes").enter(FF_BL_min=(24_000, "GJ"))
    assert plant.values(*AMOUNTS) == pytest.approx([5000, 2000, 38_174, 4826])


def test_option_b_takes_the_cleanest_fuel_fired_for_power():
    fuels = [fuel("coal", 0.1), fuel("oil", 0.06), fuel("gas", 0.05, choices={"for_power": "no"})]
    plant = power_station(COAL).listing(plant_fuels=fuels)
    assert plant.values("EF_BL,FF,y", "BE_y") == pytest.approx([0.72, 41_240 * 0.8 + 8760 * 0.72])


def test_option_a_takes_three_years_of_records_or_the_tools_default():
    plant = with_fossil_history(power_station(COAL)).choose(fossil_factor="A")
    coal = item(
        "coal", FC_historic=(before(4000, 3000, 3500), "t"), NCV=(20, "GJ/t"), EF_CO2=(0.1, "t/GJ")
    )
    old = item("old", {"heat": "none"}, EG_historic=(before(7000, 6000, 8000), "MWh"))
    plant.listing(captive_plants=[old], captive_plant_fuels=[coal])
    assert plant.value("EF_BL,FF,y") == pytest.approx(10_500 * 20 * 0.1 / 21_000)
    assert "new-plant-factor" not in codes(plant.calculate())
    assert "new-plant-factor" in codes(plant.select(power="P2 P5 P7").calculate())
    assert plant.choose(fossil_factor="A_default").value("EF_BL,FF,y") == pytest.approx(0.4)


def test_a_new_baseline_plant_has_only_option_b():
    plant = with_fossil_history(power_station(COAL)).choose(fossil_factor="A_default")
    assert plant.select(power="P5 P7").value("EF_BL,FF,y") == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("plant", "fossil", "emitted"),
    [
        (with_fossil_history(power_station(HUSK, COAL, own=18_000, net=14_000)), 4000, 4000 * 1.2),
        (with_fossil_history(power_station(HUSK, COAL, own=18_000, net=9000)), 0, -1000 * 1.2),
        (power_station(HUSK, own=18_000, net=9000), 0, -1000 * 0.8),
        (off_grid(power_station(HUSK, COAL, own=18_000, net=9000)), 0, -1000 * 1.2),
        (power_station(HUSK, own=18_000, net=0), 0, -10_000 * 0.8),
        (power_station(net=-100), 0, -100 * 0.8),
    ],
)
def test_output_below_the_baselines_own_cuts_the_fossil_minimum_and_then_costs(
    plant, fossil, emitted
):
    assert plant.values("EG_BL,FF,y", "BE_EL,y") == pytest.approx([fossil, emitted])
    assert "less-power" in codes(plant.calculate())


def test_off_grid_with_no_fossil_plant_earns_nothing_and_says_so():
    result = off_grid(power_station(HUSK, own=18_000)).calculate()
    assert result.years[0].baseline.value == 0
    assert "electricity-demand" in codes(result)
    assert "EF_grid" not in [address.key for address in result.needs]


def test_in_a_part_year_the_limit_and_the_minimum_shrink():
    plant = with_fossil_history(power_station(COAL)).set("crediting_period.start", "2025-07-01")
    plant.set("crediting_period.part_years", "months")
    assert plant.values(*AMOUNTS) == pytest.approx([0, 3000, 25_000 - 4380, 1380])


def test_the_sources_add_up_to_the_output_in_any_order_of_entry():
    for seed in range(30):
        chance = random.Random(seed)
        plants = chance.sample([HUSK, COAL, MIXED], chance.randint(2, 3))
        net, own = chance.uniform(0, 60_000), chance.uniform(5000, 40_000)
        emitted = []
        for listed in (plants, plants[::-1]):
            plant = with_fossil_history(power_station(*listed, own=own, net=net))
            plant.choose(co_fired_limit="yearly")
            plant.set("lists.biomass.own.parameters.BR_BL_BR_only", {"value": 4000, "unit": "t"})
            *amounts, short, baseline = plant.values(*AMOUNTS, "EG_short,y", "BE_y")
            assert min(amounts) >= 0
            assert sum(amounts) - short == pytest.approx(net)
            emitted.append(baseline)
        assert emitted[0] == pytest.approx(emitted[1])


def test_grid_electricity_without_p7_is_questioned():
    assert "grid-not-selected" in codes(power_station(COAL).select(power="P2").calculate())


@pytest.mark.parametrize(
    ("plant", "words"),
    [
        (power_station(own=18_000), "has no power plant that fires biomass"),
        (power_station(COAL, own=18_000), "has no power plant that fires biomass"),
        (power_station(HUSK), "husk fires biomass in the baseline, but no"),
        (power_station(COAL).listing(plant_fuels=[]), "no fuel is listed for that"),
        (sharing(20_000), "more than the baseline would fire"),
    ],
)
def test_an_impossible_configuration_is_named(plant, words):
    assert words in plant.faults()
