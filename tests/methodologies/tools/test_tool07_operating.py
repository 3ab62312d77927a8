"""TOOL07's simple and average operating margins. Expected values are the arithmetic beside them."""

import pytest

from tests.methodologies.tools.tool07_grids import (
    GRID,
    HEADER,
    exhibit,
    project,
    table,
    value,
)
from tests.support import by_year, codes


def test_simple_and_average_margins():
    assert value(project(), "EF_grid,OM") == 600 / 700
    assert value(project(om_method="average"), "EF_grid,OM") == 0.6
    assert value(project(), "EF_grid,y") == (600 / 700 + 0.6) / 2


def test_imports_count_off_grid_plants_do_not_and_coal_can_be_must_run():
    lines = ("Link,import,,100,,,", "Tie,import,,100,,0.7,", "Island,off-grid,,50,45,,")
    header = f"{HEADER},factor_t_co2_per_mwh,must_run"
    draft = project(table(header, *GRID, *lines, "Base,coal,2013-01-01,100,120,,yes"))
    assert value(draft, "EF_grid,OM") == 790 / 1000  # nothing shows that the coal is must-run
    draft.set("choices.grid_must_run_evidence", "yes")
    assert value(draft, "EF_grid,OM") == 670 / 900
    assert value(draft, "s_LCMR") == 100 * 600 / 1300
    reasons = {row[0]: row[-1] for row in exhibit(draft.calculate(), "Plants in").rows}
    assert reasons["Island"] == "Left out: off the grid"
    assert reasons["Base"] == "Left out: low-cost or must-run"
    assert value(draft.set("choices.grid_imports", "must_run"), "EF_grid,OM") == 600 / 700


def test_surveyed_off_grid_plants_join_the_operating_margin():
    plants = table(HEADER, *GRID, "Island,off-grid,,50,45,,")
    draft = project(plants, off_grid="surveyed", off_grid_surveyed="yes")
    assert value(draft, "EF_grid,OM") == 645 / 750


def one_plant(**cells):
    cells = {"name": "P", "type": "thermal", "commissioned": "2011-01-01"} | cells
    cells["net_generation_gwh"] = 1
    return project(table(",".join(cells), ",".join(map(str, cells.values()))))


COAL = {"fuel_1": "Other Bituminous Coal", "fuel_1_quantity": 400, "fuel_1_unit": "t"}
GAS = {"fuel_2": "natural-gas", "fuel_2_quantity": 50_000, "fuel_2_unit": "m3"}
WOOD = {"fuel_3": "biomass/wood-wood-waste", "fuel_3_quantity": 90, "fuel_3_unit": "t"}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (COAL, 0.4 * 19.9 * 0.0895),  # IPCC's lower limits
        (COAL | {"fuel_1_ncv": 25, "fuel_1_co2": 0.095, "emissions_t_co2": 5}, 0.95),
        (COAL | GAS | {"fuel_2_ncv": 0.036}, 0.4 * 19.9 * 0.0895 + 1.8 * 0.0543),
        (COAL | WOOD, 0.4 * 19.9 * 0.0895),
        ({"fuel": "natural-gas", "fuel_quantity": 8, "fuel_unit": "TJ"}, 8 * 0.0543),
        ({"fuel_1_co2": 0.09, "efficiency": 0.36}, 0.9),
        ({"fuel_1": "lignite", "fuel_2": "natural-gas", "efficiency": 0.4}, 0.0543 * 9),
        ({"fuel_1_co2": 0.09, "technology": "coal-supercritical"}, 0.72),
        (
            {"fuel_1_co2": 0.05, "technology": "Gas open cycle", "commissioned": "2013-01-01"},
            9 / 22,
        ),
    ],
)
def test_options_a1_and_a2(cells, expected):
    assert value(one_plant(**cells), "EF_grid,OM") == expected


def test_option_a3_is_zero_and_says_so():
    assert value(one_plant(), "EF_grid,OM") == 0
    assert "grid-no-fuel-data" in codes(one_plant().calculate())


def test_a_slip_of_units_is_noticed():
    assert "grid-unusual-plant" in codes(one_plant(emissions_t_co2=900_000).calculate())


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"type": "hydr"}, "Did you mean hydro?"),
        ({"must_run": "maybe"}, "Write yes or no"),
        ({"year": "last"}, "is not a year"),
        ({"commissioned": ""}, "has no date"),
        ({"net_generation_mwh": 5}, "both MWh and GWh"),
        (COAL | {"fuel_1": "COAL"}, "not an IPCC fuel"),
        (COAL | {"fuel_1_unit": ""}, "fuel_1_unit is empty"),
        (COAL | {"fuel_1_unit": "bags"}, "not a known unit"),
        (COAL | {"fuel_1_co2": 94.6}, "at most 0.31"),
        (COAL | {"fuel_2": "natural-gas"}, "fuel_2_quantity is empty"),
        (GAS, "Fill in fuel_2_ncv"),
        ({"efficiency": 38}, "at most 1"),
        ({"efficiency": 0.38}, "fuel_1_co2 is empty"),
        ({"fuel_1_co2": 0.09, "technology": "coal-fluidised-bed"}, "no default efficiency"),
    ],
)
def test_a_bad_row_is_refused_by_its_line(cells, message):
    faults = one_plant(**cells).faults()
    assert message in faults
    assert "Line 2" in faults


def test_a_plant_listed_twice_is_refused():
    assert "Line 5: “Gas” is on line 3 too" in project(table(HEADER, *GRID, GRID[1])).faults()


def test_blank_generation_is_never_zero_unless_someone_says_so():
    draft = project(table(HEADER, *GRID, "Spare,oil,2015-01-01,,"))
    assert "grid_blanks" in draft.faults()
    assert "on line 5" in draft.set("choices.grid_blanks", "missing").faults()
    assert value(draft.set("choices.grid_blanks", "idle"), "EF_grid,OM") == 600 / 700


@pytest.mark.parametrize(("method", "supply"), [("simple", 700), ("average", 1000)])
def test_option_b(method, supply):
    draft = project(om_method=method, om_data="system")
    fuels = table("fuel,fuel_quantity,fuel_unit,fuel_ncv", "lignite,500,t,10", "natural-gas,2,TJ,")
    assert value(draft.set("tables.grid_fuels", fuels), "EF_grid,OM") == (454.5 + 108.6) / supply
    assert "grid-option-b" in codes(draft.calculate())
    draft.set("tables.grid_plants", table(f"{HEADER},must_run", *GRID, "B,oil,2015-01-01,9,7,yes"))
    draft.set("choices.grid_must_run_evidence", "yes")
    assert "no fossil plant to be must-run" in draft.faults()


def three_years(**choices):
    lines = [
        line
        for year, coal, emitted in ((2017, 400, 480), (2018, 600, 600), (2019, 1000, 900))
        for line in (f"{year},Coal,coal,2012-01-01,{coal},{emitted}", f"{year},{GRID[2]}")
    ]
    return project(table(f"year,{HEADER}", *lines), **({"plants_year": 2019} | choices))


def test_ex_ante_and_ex_post():
    assert value(three_years(om_vintage="ex_ante"), "EF_grid,OM") == 1980 / 2000
    assert "three years in a row" in project(om_vintage="ex_ante").faults()
    draft = three_years(years=(2019, 2021), om_vintage="ex_post", lag="two_years", plants_year=2017)
    result = draft.calculate()
    assert by_year(result, "EF_grid,OM,y") == pytest.approx([1.2, 1, 0.9])
    assert by_year(result, "EF_grid,BM") == pytest.approx([480 / 700] * 3)
    result = draft.set("choices.grid_bm_vintage", "ex_post").calculate()
    assert by_year(result, "EF_grid,BM,y") == pytest.approx([480 / 700, 600 / 900, 900 / 1300])
