"""The worked ACM0003 case, row by row. Expected values were calculated by separate code."""

import pytest

from apps.methodologies import finder
from apps.methodologies.coverage import coverage
from apps.methodologies.library.acm0003_v09 import METHODOLOGY
from tests.support import by_year, column, example, tonnes

RATIOS = {
    "SEC_PJ,y": [3.471368, 3.361023, 3.419355],
    "SEC_BL": [3.412252, 3.412252, 3.412252],
    "EF_CO2,hist": [0.095312, 0.095312, 0.095312],
    "EF_CO2,current,y": [0.095414, 0.095106, 0.096052],
}
AMOUNTS = {
    "FP_y": [69992.565, 0, 8532.597],
    "BE_FF,y": [81675.158, 103421.118, 95345.052],
    "BE_CH4,biomass,y": [2025.400, 2367.565, 2196.482],
    "PE_k,y": [23795.629, 27374.647, 25319.130],
    "PE_FC,y": [310.727, 350.373, 328.455],
    "PE_EC,y": [2025.256, 2292.821, 2152.041],
    "PE_T,y": [868.890, 1017.793, 944.094],
    "BE_y": [83700.558, 105788.683, 97541.535],
    "PE_y": [27000.502, 31035.634, 28743.720],
    "LE_y": [0, 0, 0],
    "ER_y": [56700.056, 74753.049, 68797.815],
}


def test_every_row_matches():
    result = example("acm0003-kiln").calculate()
    for symbol, expected in RATIOS.items():
        assert by_year(result, symbol) == pytest.approx(expected, abs=5e-7), symbol
    for symbol, expected in AMOUNTS.items():
        assert by_year(result, symbol) == tonnes(expected), symbol
    assert column(result, "credits") == [56700, 74753, 68797]


def test_the_report_shows_which_factor_was_the_lowest():
    exhibits = example("acm0003-kiln").calculate().exhibits
    (factors,) = (exhibit for exhibit in exhibits if "Lowest" in exhibit.headers)
    taken = [row[-1] for row in factors.rows]
    assert taken == ["Three years before", "This year", "Three years before"]


def test_only_what_the_draft_strikes_out_is_not_implemented():
    left_out = [place.place for place in coverage(METHODOLOGY) if not place.by]
    assert left_out == [*(f"eq. {n}" for n in (1, 2, 9, 13, 14, 15, 16)), "parameter table 13"]


@pytest.mark.parametrize("resource", ["biomass", "other_fuel"])
def test_it_is_suggested_for_a_kiln(resource):
    assert [m.id for m in finder.suggestions(resource, "kiln", "cdm")] == [METHODOLOGY.id]


def test_nothing_is_asked_about_fuels_that_the_plant_does_not_use():
    needs = example("acm0003-kiln").calculate().needs.values()
    assert not {need.section.key for need in needs} & {"cultivation", "leakage", "upstream"}


def test_every_fuels_transport_is_asked_for_at_once():
    draft = example("acm0003-kiln")
    for fuel in ("wastes.tyres", "wastes.plastics", "biomass.husk"):
        draft.remove(f"lists.{fuel}.choices.transport")
    assert [fault.path[2] for fault in draft.assess().faults] == ["tyres", "plastics", "husk"]
