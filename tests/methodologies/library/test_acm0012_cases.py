"""ACM0012's published project and two worked cases, row by row.

The worked cases' expected values were calculated by separate code.
"""

import pytest

from apps.methodologies.engine import Parameter
from tests.support import by_year, codes, column, example, tonnes, years_of

WASTE_GAS = {
    ("BE_EL,j,y", "works"): [90262.714, 104362.827, 98349.587],
    ("BE_EL,j,y", "mill"): [17552.160, 19421.140, 18486.650],
    ("BE_ME,j,y", "mill"): [4505.846, 4995.985, 4720.819],
    ("EF_heat,j,y", "works"): [105.343, 105.343, 105.343],
    ("BE_Elec,y",): [99757.834, 109821.596, 107421.811],
    ("BE_Ther,y",): [38546.801, 40156.052, 40123.014],
    ("BE_flst,y",): [1605.743, 1796.062, 1717.664],
    ("BE_y",): [139910.377, 151773.710, 149262.489],
    ("PE_y",): [2870.509, 3176.758, 3024.091],
    ("LE_y",): [0, 0, 0],
    ("ER_y",): [137039.867, 148596.952, 146238.398],
}
WASTE_GAS_FACTORS = {
    "r_cap,y": [1.053052, 0.921377, 0.973450],
    "f_cap,y": [1, 0.921377, 0.973450],
    "f_wcm,y": [0.888152, 0.925555, 0.907817],
}
COGENERATION = {
    ("EG_j,y", "factory"): [52170, 59870, 56570],
    ("HG_j,y", "factory"): [461.667, 519.667, 490.667],
    ("MG_i,j,y,mot", "factory", "compressor"): [6388.889, 7361.111, 6861.111],
    ("BE_y",): [78791.151, 83991.126, 83311.349],
    ("PE_y",): [848.544, 607.445, 723.298],
    ("LE_y",): [0, 0, 0],
    ("ER_y",): [77942.606, 83383.681, 82588.051],
}
COGENERATION_FACTORS = {"f_cap,y": [1, 0.941101, 0.988920], "f_wcm,y": [1, 1, 1]}


@pytest.mark.parametrize(
    ("name", "rows", "factors", "credits"),
    [
        ("acm0012-waste-gas", WASTE_GAS, WASTE_GAS_FACTORS, [137039, 148596, 146238]),
        ("acm0012-cogeneration", COGENERATION, COGENERATION_FACTORS, [77942, 83383, 82588]),
    ],
)
def test_every_row_matches(name, rows, factors, credits):
    result = example(name).calculate()
    for row, expected in rows.items():
        assert by_year(result, *row) == tonnes(expected), row
    for symbol, expected in factors.items():
        assert by_year(result, symbol) == pytest.approx(expected, abs=1e-6), symbol
    assert column(result, "credits") == credits


def test_vcs_1146_matches_its_published_figures():
    result = example("vcs-1146-waste-gas").calculate()
    assert column(result, "baseline") == tonnes([1_463_205.22] * 10)
    assert column(result, "project") == tonnes([21_525.68] * 10)
    assert column(result, "reductions") == tonnes([1_441_679.55] * 10)
    assert column(result, "credits") == [1_441_679] * 10


def test_factors_worked_out_elsewhere_are_flagged():
    result = example("vcs-1146-waste-gas").calculate()
    flagged = [f.message.split()[0] for f in result.findings if f.code == "factor-stated"]
    assert sorted(flagged) == ["f_cap", "f_wcm"]


def test_flaring_is_flagged_in_each_year_that_the_cap_bites():
    result = example("acm0012-waste-gas").calculate()
    assert years_of(result, "flaring-not-capped") == [2022, 2023]
    assert "flaring-not-capped" not in codes(example("acm0012-cogeneration").calculate())


def test_a_grid_export_project_is_asked_nothing_that_it_does_not_need():
    needs = example("vcs-1146-waste-gas").calculate().needs.values()
    assert {need.section.key for need in needs} - {"additionality"} == {
        "facility",
        "recipients",
        "conditions",
        "wasted",
        "other-gases",
        "source-lifetime",
        "waste-scenario",
        "power-scenario",
        "factors",
        "operation",
        "electricity",
        "waste-share",
        "waste-energy",
        "cap",
        "energy-use",
        "grid",
    }
    assert {need.address.key for need in needs if isinstance(need.declaration, Parameter)} == {
        "h_abnormal",
        "rated_power",
        "rated_waste_energy",
        "EG",
        "f_cap",
        "f_wcm",
        "EF_grid",
        "FC",
        "NCV",
        "EF_CO2",
        "EC_PJ",
        "EC_PJ_TDL",
    }
    of_the_grid = {need.address.key for need in needs if need.address.collection == "recipients"}
    assert of_the_grid == {"role", "grid_power", "EG"}
