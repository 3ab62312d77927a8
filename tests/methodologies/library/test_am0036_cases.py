"""The two worked AM0036 cases, row by row. Expected values were calculated by separate code."""

import pytest

from tests.support import by_year, column, example, tonnes

NEW_BOILER = {
    ("BF_k,y", "husk"): [33930.480, 36341.100, 30817.680],
    ("HG_PJ,biomass,y",): [384644.694, 413277.834, 364304.891],
    ("BE_HG,y",): [34586.823, 37161.483, 23724.142],
    ("BE_BF,y",): [1872.555, 2005.593, 1700.766],
    ("PE_FF,y",): [133.767, 142.470, 128.288],
    ("PE_EC,y",): [1673.898, 1740.598, 1611.767],
    ("PE_TR,y",): [416.508, 443.105, 383.480],
    ("PE_BF,y",): [590.394, 640.285, 530.556],
    ("BE_y",): [36459.378, 39167.076, 25424.909],
    ("PE_y",): [2814.567, 2966.459, 2654.090],
    ("LE_y",): [0, 0, 0],
    ("ER_y",): [33644.811, 36200.617, 22770.818],
}
MORE_BIOMASS = {
    ("HG_PJ,biomass,total,y",): [470654.132, 563932.125, 509615.748],
    ("HG_above_level,y",): [334886.731, 428164.724, 373848.348],
    ("HG_above_share,y",): [346135.967, 421308.681, 379306.557],
    ("BF_PJ,k,y", "sawdust"): [1522.684, 18580.156, 17063.273],
    ("BE_HG,y",): [29397.297, 36983.658, 32817.457],
    ("BE_BF,y",): [128.634, 1693.835, 3077.058],
    ("PE_BF,y",): [483.449, 610.209, 532.960],
    ("PE_WW,y",): [262.483, 314.118, 257.887],
    ("PE_EC,y",): [825.704, 945.124, 884.390],
    ("PE_TR,y",): [500.815, 100.685, 43.570],
    ("BE_y",): [29525.931, 38677.494, 35894.515],
    ("PE_y",): [2072.451, 1970.136, 1718.807],
    ("LE_y",): [39584.461, 7961.121, 3446.133],
    ("ER_y",): [-12130.981, 28746.236, 30729.575],
}


@pytest.mark.parametrize(
    ("name", "rows", "credits"),
    [
        ("am0036-new-boiler", NEW_BOILER, [33644, 36200, 22770]),
        ("am0036-more-biomass", MORE_BIOMASS, [0, 16615, 30729]),
    ],
)
def test_every_row_matches(name, rows, credits):
    result = example(name).calculate()
    for row, expected in rows.items():
        assert by_year(result, *row) == tonnes(expected), row
    assert column(result, "credits") == credits


def test_the_displaced_fuel_is_the_cleanest_in_use_that_year():
    result = example("am0036-new-boiler").calculate()
    assert by_year(result, "EF_FF,CO2,y") == pytest.approx([0.0776, 0.0776, 0.0562])
