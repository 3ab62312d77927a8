from math import exp

import pytest

from apps.methodologies.engine import Collection, Each, Severity, constant
from apps.methodologies.tools.tool16 import diversion, plantations, processing
from tests.methodologies.tools.tool_support import YES, diesel, emitted, emitting, fill, item
from tests.support import TEST_TEXT, bare_project, tonnes

PLOUGHED_GRASS = {
    "climate": "tropical-moist",
    "soil": "low-activity-clay",
    "use_baseline": "grassland",
    "management_baseline": "grassland-degraded",
    "input_baseline": "grassland-unfertilised",
    "use_project": "cropland",
    "management_project": "full-tillage",
    "input_project": "medium",
    "clearing": "none",
}
SOIL = 1.21 * 1.179 * 44 / 12 * 38 * 100 * (0.9 - 0.83) / 10
FIELD = "lists.plantation_strata.field."


def plantation(choices=None, **parameters):
    draft = emitting(plantations.CULTIVATION_MEMBERS, plantations.cultivation, years=(2021, 2030))
    draft.add("plantation_strata", item("field", PLOUGHED_GRASS, A=(100, "ha")))
    draft.set("lists.soil_amendments", []).set("lists.cultivation_fuels", [])
    answers = {"cultivation_method": "tool", "cultivation_electricity": "no"} | (choices or {})
    return fill(draft, choices=answers, **({"A_FTM": (0, "ha")} | parameters))


def test_soil_carbon_is_spread_over_the_first_period():
    assert emitted(plantation()) == tonnes([SOIL] * 10)


def test_part_years_still_bear_the_whole_loss():
    draft = plantation().set("crediting_period.start", "2021-10-01")
    assert sum(emitted(draft.set("crediting_period.end", "2028-09-30"))) == pytest.approx(
        10 * SOIL, abs=0.1
    )


def test_a_later_period_bears_no_soil_carbon_and_asks_for_none():
    result = plantation().set("crediting_period.number", 2).calculate()
    assert result.totals["baseline"].value == 0
    assert "SOC_REF" not in [address.key for address in result.needs]


@pytest.mark.parametrize(("area", "expected"), [(50, SOIL / 2), (300, 0)])
def test_a_gain_in_one_stratum_offsets_a_loss_but_earns_nothing(area, expected):
    factors = {f"f_{code}_{side}": 1 for code in ("MG", "IN") for side in "BP"}
    own = {"A": (area, "ha"), "SOC_REF": (38, "t/ha"), "f_LU_B": 0.93, "f_LU_P": 1}
    draft = plantation().add(
        "plantation_strata", item("trees", {"clearing": "none"}, **own, **factors)
    )
    assert emitted(draft)[0] == tonnes(expected)


def test_grassland_takes_only_its_own_classes():
    draft = plantation().set(f"{FIELD}choices.management_baseline", "no-tillage")
    assert "is not an option" in draft.faults()


def test_fertiliser_by_default_and_by_records():
    assert emitted(plantation(A_FTM=(80, "ha")))[0] == tonnes(SOIL + 0.2 * 80 * 11.29)
    recorded = plantation(A_FTM=(80, "ha"), q_N=(50, "kg/ha"))
    assert emitted(recorded)[0] == tonnes(SOIL + 4 * 11.29)


def test_lime_counts_as_carbon():
    lime = item("lime", {"amendment": "limestone"}, q_SA=(2, "t/ha"), A_SA=(30, "ha"))
    assert emitted(plantation().add("soil_amendments", lime))[0] == tonnes(SOIL + 60 * 0.44)


@pytest.mark.parametrize(("how", "expected"), [("burnt", 451.51), ("cleared", 430.83)])
def test_clearing(how, expected):
    draft = fill(plantation(), FIELD, {"clearing": how}, A_FR=(10, "ha"), b=(20, "t/ha"), R=0.25)
    assert draft.calculate().find("PE_BB,y", 2021).value == tonnes(expected)


def test_the_area_cleared_is_an_amount_of_the_year():
    # So monitored clearings add up, and one figure for every year shrinks in a part year.
    draft = fill(
        plantation(), FIELD, {"clearing": "burnt"}, A_FR=(10, "ha"), b=(20, "t/ha"), R=0.25
    )
    draft.set("crediting_period.start", "2021-10-20")  # 73 days, a fifth of the year
    assert draft.calculate().find("PE_BB,y", 2021).value == tonnes(451.51 / 5)
    fill(draft, FIELD, A_FR=(dict.fromkeys(range(2021, 2031), 10), "ha"))
    assert draft.calculate().find("PE_BB,y", 2021).value == tonnes(451.51)


def test_fuel_and_electricity_for_cultivation():
    draft = plantation({"cultivation_electricity": "yes"}, EC_BC=(100, "MWh"))
    assert emitted(draft.add("cultivation_fuels", diesel(10)))[0] == tonnes(SOIL + 96 + 32.3884)


def test_cultivation_worked_out_elsewhere():
    assert emitted(plantation({"cultivation_method": "elsewhere"}, PE_BC=(6, "t")))[0] == 6


def mill(choices=None, **parameters):
    plain = dict.fromkeys(("electricity", "dumps", "digests", "wastewater"), "no")
    plain |= {"method": "tool", "composting": "none", "additives": "minor"} | (choices or {})
    draft = emitting(processing.MEMBERS, processing.processing).add("processing_fuels", diesel(10))
    values = {f"processing_{key}": value for key, value in parameters.items()}
    draft = fill(draft, choices={f"processing_{key}": a for key, a in plain.items()}, **values)
    return fill(draft, EC_BP=(100, "MWh"), PE_BP=(7, "t"))


DUMP = {"decay_waste": "wood", "decay_climate": "tropical-dry", "decay_site": "unmanaged-shallow"}


@pytest.mark.parametrize(
    ("choices", "parameters", "added"),
    [
        ({}, {}, 0),
        ({"method": "fuel", "electricity": "yes"}, {}, 0),
        ({"electricity": "yes"}, {}, 96),
        (
            {"dumps": "yes"} | DUMP,
            {"W": (500, "t"), "DOC_f": 0.2, "f": 0},
            28 * 0.9 * 16 / 12 * 0.5 * 0.2 * 0.4 * 500 * 0.43 * (1 - exp(-0.025)),
        ),
        ({"composting": "defaults"}, {"composted": (100, "t")}, 0.2 * 28 + 0.02 * 265),
        ({"digests": "yes", "digester_method": "elsewhere"}, {"PE_AD": (11, "t")}, 11),
        ({"wastewater": "yes"}, {"V": (5000, "m3"), "COD": (4, "kg/m3"), "MCF_WW": 0.8}, 112),
        ({"additives": "counted"}, {"additive_mass": (40, "t"), "additive_EF": (0.5, "t/t")}, 20),
    ],
)
def test_each_source_in_processing(choices, parameters, added):
    assert emitted(mill(choices, **parameters)) == tonnes([32.3884 + added])


@pytest.mark.parametrize(("method", "expected"), [("none", 0), ("elsewhere", 7)])
def test_processing_that_is_not_worked_out_here(method, expected):
    assert emitted(mill({"method": method})) == [expected]


def shift(method, households=0, produce=0, project=200):
    def leakage(y):
        return plantations.shifted_activities(
            y, constant(1200, "tCO2e"), constant(project, "tCO2e")
        )

    draft = bare_project(plantations.SHIFT_MEMBERS, leakage)
    shares = {"shift_households": (households, "%"), "shift_produce": (produce, "%")}
    choices = {"shift_method": method, "shift_small_scale": YES}
    return fill(draft, choices=choices, LE_BC=(3, "t"), **shares)


@pytest.mark.parametrize(
    ("households", "produce", "expected"), [(9, 9.9, 0), (10, 0, 150), (5, 50, 150), (51, 5, 1000)]
)
def test_shifted_activities_by_the_share_displaced(households, produce, expected):
    result = shift("displaced", households, produce).calculate()
    assert result.totals["baseline"].value == tonnes(expected)
    assert any(f.severity is Severity.ERROR for f in result.findings) == (expected == 1000)


def test_shifted_activities_never_give_credit():
    assert emitted(shift("displaced", 20, project=5000)) == [0]


@pytest.mark.parametrize(
    ("method", "expected"), [("abandoned", 0), ("continues", 0), ("elsewhere", 3)]
)
def test_land_from_which_nothing_is_shifted(method, expected):
    assert emitted(shift(method, 30)) == [expected]


def test_a_large_project_may_shift_nothing():
    assert "large-scale" in shift("displaced").set("choices.shift_small_scale", "no").faults()


def residue(fate, used):
    residues = Collection("residues", "Residues", noun="residue", index="n", cite=TEST_TEXT.at())
    draft = bare_project(
        (residues, Each(residues, diversion.PROOF, *diversion.ITEM_MEMBERS), *diversion.MEMBERS),
        lambda y: diversion.diversion(
            y, y.each(residues), lambda n: fate, lambda n: constant(80_000 * 14, "GJ")
        ),
    )
    figures = {"BR_available": (500_000, "t"), "BR_used": (used, "t")}
    return draft.add("residues", item("husk", {"surplus_proof": "figures"}, **figures))


@pytest.mark.parametrize(
    ("fate", "used", "expected"), [("B3", 410_000, 113_120), ("B3", 400_000, 0), ("B4", 1, 113_120)]
)
def test_the_surplus_test_decides_the_leakage_of_diversion(fate, used, expected):
    assert emitted(fill(residue(fate, used), EF_CO2_LE=(0.101, "t/GJ"))) == tonnes([expected])


def test_naming_the_countrys_fuel_fills_in_its_upper_limit():
    draft = residue("B4", 1).set("choices.leakage_fuel", "lignite")
    assert emitted(draft) == tonnes([1_120_000 * 0.115])
