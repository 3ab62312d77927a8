"""Plant tables as utilities publish them."""

import pytest

from apps.methodologies.tools.tool07.uploads import PLANTS
from apps.projects.uploads import table_as_text
from tests.methodologies.tools.tool07_grids import GRID, HEADER, project, table, value
from tests.monitoring.reader.files import xlsx

ROWS = ["A,coal,1 Jan 2012,400,500,440,500", "B,Natural gas,2016-01-01,100,200,50,100"]
FIXED = "Name of the plant,Fuel type,Date of commissioning"
TOTALS = table("year,total_mwh,must_run_mwh", *(f"{year},1000,0" for year in range(2015, 2020)))


def margin(text, year="2019"):
    draft = project({"value": text, "source": "Test"}, om_method="average", plants_year=year)
    return value(draft.set("tables.grid_totals", TOTALS), "EF_grid,OM")


@pytest.mark.parametrize(
    "header",
    [
        f"{FIXED},2018 Net generation (MWh),Net generation in MWh 2019,2018 CO2 (t),2019 CO2 (t)",
        f",,,Net generation (MWh),,Emissions (t CO2),\n{FIXED},2018,2019,2018,2019",
        f"Yearly return\n{FIXED},Net generation (MWh),,Emissions (tCO2),\n,,,2018,2019,2018,2019",
    ],
)
def test_years_across(header):
    text = "\n".join([header, *ROWS, "Total,,,500,700,490,600", "Source: the utility"])
    assert margin(text) == 600 / 700
    assert margin(text, "2018") == 490 / 500


def test_a_workbook_with_a_cover_and_units_in_a_row_of_their_own():
    rows = [["Plant", "Type", "COD", "Net generation", "CO2"], [None, None, None, "GWh", "t"]]
    rows += [["A", "coal", "2012-01-01", 1.234, 617], ["B", "gas", "2016-01-01", 0.766, 183.5]]
    text = table_as_text("plants.xlsx", xlsx({"Cover": [["Return"]], "Data": rows}), PLANTS)
    assert margin(text, "") == 800.5 / 2000


def test_a_station_and_its_units_count_once():
    lines = ["S,coal,2012-01-01,600,600,0", "S,coal,2012-01-01,600,600,1", f"{GRID[1]},"]
    assert margin("\n".join([f"{HEADER},unit", *lines]), "") == 700 / 800


def test_a_plant_that_emits_but_generates_nothing_is_named():
    plants = table(HEADER, *GRID, "Fir,gas,2001-01-10,0,200000")
    findings = project(plants, om_method="average").calculate().findings
    (message,) = {finding.message for finding in findings if finding.code == "grid-idle-plant"}
    assert "Fir" in message
    assert "200,000 t" in message
