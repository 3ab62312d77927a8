"""BM EN01's worked cases, row by row. Expected values were calculated by separate code."""

import pytest

from tests.support import by_year, column, example, tonnes

COGENERATION = {
    ("EL_BL,y",): [110990, 117750, 113945, 37650],
    ("EL_BL,GR,y",): [60834.510, 65099.640, 62671.120, 0],
    ("HG_BL,BR,y",): [575667.150, 764942.925, 838861.275, 1050536.550],
    ("EL_BL,BR,CG,y",): [23545.441, 25856.698, 29871.520, 28618.520],
    ("EL_BL,BR,PO,y",): [0, 8165.195, 0, 14099.211],
    ("EL_BL,FF,y",): [5674.519, 0, 0, 0],
    ("FF_BL,HG,f,y", "coal"): [412910.564, 0, 203030.593, 0],
    ("EL_BL,FF/GR,y",): [20935.530, 18628.467, 21402.360, 0],
    ("EL_PJ,offset,y",): [0, 0, 0, 5067.731],
    ("BE_BR,y",): [3487.882, 2306.858, 2682.137, 68.985],
    ("PE_Biomass,y",): [445.988, 295.006, 342.934, 8.817795],
    ("PE_FF,y",): [3444.920, 2334.263, 2851.942, 1204.781],
    ("PE_GR1,y",): [1144.396, 1042.877, 1093.637, 1541.243],
    ("PE_GR2,y",): [0, 0, 0, 4677.009],
    ("PE_CBR,y",): [2119.900, 2047.544, 2295.760, 1787.702],
    ("BE_y",): [118510.284, 79579.528, 99723.882, 68.985],
    ("PE_y",): [7155.205, 5719.690, 6584.272, 9219.552],
    ("LE_y",): [0, 0, 0, 0],
    ("ER_y",): [111355.079, 73859.839, 93139.610, -9150.567],
}
POWER_ONLY = {
    ("EG_PJ,y",): [107180, 57770, 98620],
    ("EG_BL,BR,y",): [18870.638, 17628.126, 19491.893],
    ("EG_BL,FF,y",): [19850, 19850, 19850],
    ("EG_BL,grid,y",): [40764.463, 0, 31583.207],
    ("EG_BL,FF/grid,y",): [27694.900, 20291.874, 27694.900],
    ("PE_Biomass,y",): [943.883, 419.746, 843.759],
    ("PE_FF,y",): [4028.486, 2569.572, 3557.868],
    ("BE_y",): [86387.478, 41933.702, 77914.097],
    ("PE_y",): [4972.369, 2989.318, 4401.627],
    ("LE_y",): [0, 0, 0],
    ("ER_y",): [81415.109, 38944.385, 73512.470],
}
HEAT = {
    ("BF_k,y", "husk"): [33930.480, 36341.100, 30817.680],
    ("HG_PJ,biomass,y",): [384644.694, 413277.834, 364304.891],
    ("BE_HG,y",): [34586.823, 37161.483, 23724.142],
    ("BE_BR,y",): [1872.555, 2005.593, 1700.766],
    ("PE_processing,y",): [133.767, 142.470, 128.288],
    ("PE_FF,y",): [3514.192, 2924.482, 3418.878],
    ("PE_EC,y",): [1883.136, 1958.173, 1813.238],
    ("PE_TR,y",): [416.508, 443.105, 383.480],
    ("PE_CBR,y",): [590.394, 640.285, 530.556],
    ("BE_y",): [36459.378, 39167.076, 25424.909],
    ("PE_y",): [6537.997, 6108.515, 6274.439],
    ("LE_y",): [0, 0, 0],
    ("ER_y",): [29921.381, 33058.560, 19150.469],
}


@pytest.mark.parametrize(
    ("name", "rows", "credits"),
    [
        ("bm-en01-cogeneration", COGENERATION, [111355, 73859, 93139, 0]),
        ("bm-en01-power-only", POWER_ONLY, [81415, 38944, 73512]),
        ("bm-en01-heat", HEAT, [29921, 33058, 19150]),
    ],
)
def test_every_row_matches(name, rows, credits):
    result = example(name).calculate()
    for row, expected in rows.items():
        assert by_year(result, *row) == tonnes(expected), row
    assert column(result, "credits") == credits


@pytest.mark.parametrize(
    ("name", "symbol", "expected"),
    [
        ("bm-en01-power-only", "EF_BL,FF,y", [1.169085] * 3),
        ("bm-en01-power-only", "EF_BL,EL,y", [0.806004, 0.725873, 0.790044]),
        ("bm-en01-heat", "EF_FF,CO2,y", [0.0776, 0.0776, 0.0562]),
    ],
)
def test_the_factors_match(name, symbol, expected):
    assert by_year(example(name).calculate(), symbol) == pytest.approx(expected, abs=1e-6)


def test_the_sugar_mill_takes_four_paths_and_each_is_drawn():
    result = example("bm-en01-cogeneration").calculate()
    paths = [row[1] for row in result.exhibits[0].rows]
    assert paths == ["3.2.1.2, 4.1.1", "3.2.2, 3.3.1", "3.2.3.2, 4.1.1", "3.2.3.3, 3.3.2"]
    assert [diagram.period.key for diagram in result.diagrams] == [2025, 2026, 2027, 2028]


def test_the_published_baseline_of_vcs_1824():
    result = example("vcs-1824-biomass-power").calculate()
    assert round(result.find("BE_EL,y", 2026).value) == 124_386
    assert round(result.find("BE_BR,y", 2026).value) == 6_179
    assert [round(tonnes) for tonnes in column(result, "baseline")] == [65_283, 130_565]
