"""ACM0003's fuel penalty, baseline factor and methane, with values worked out from the draft."""

import math

import pytest

from apps.methodologies.library.acm0003_v09 import METHODOLOGY
from apps.methodologies.library.common import AM0036
from tests.methodologies.library.acm0003_kiln import (
    COAL,
    HUSK,
    TYRES,
    crop_kiln,
    husk_kiln,
    kiln,
    with_landfill,
    with_oil,
)
from tests.methodologies.library.round_numbers import enter, value
from tests.support import by_year, codes, column, tonnes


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


@pytest.mark.parametrize("fate", ["B1", "B3"])
def test_aerobic_decay_counts_as_open_burning(fate):
    assert value(husk_kiln(fate), "BE_CH4,B1/B3,y") == tonnes(25 * 8_000 * 0.001971)
    assert value(husk_kiln(fate), "BE_y") == tonnes(9_500 + 394.2)
    assert value(husk_kiln(fate).set("choices.methane", "excluded"), "BE_y") == tonnes(9_500)


def test_a_measured_burning_factor_is_lowered_too():
    draft = husk_kiln().set(f"{HUSK}.choices.burning_factor", "measured")
    enter(draft, HUSK, EF_burning=(300, "kg/TJ"))
    assert value(draft, "BE_CH4,biomass,y") == tonnes(25 * 30 * 0.73)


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
