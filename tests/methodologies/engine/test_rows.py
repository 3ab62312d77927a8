"""Reading uploaded tables, as people and spreadsheets write them."""

from datetime import date

import pytest

from apps.methodologies.engine import Column, Table
from apps.methodologies.engine.quantities import Name, rows_of_formula
from apps.methodologies.engine.rows import MOST_FAULTS
from apps.methodologies.engine.table_rows import leaf_of, lines_of
from tests.support import TEST_TEXT, bare_project

TABLE = Table(
    "loads",
    "Loads",
    cite=TEST_TEXT.at(),
    columns=(
        Column("name", "Name", "text", aliases=("Lorry no.",)),
        Column("co2_t", "CO₂", unit="tCO2"),
        Column("day", "Day", "date", optional=True),
    ),
)
CO2 = Name("E", "CO₂", TEST_TEXT.at())


def read(text):
    seen = []

    def baseline(y):
        seen.extend(y[TABLE])
        return y.series_total(leaf_of(seen, tuple(r.number("co2_t") for r in seen), CO2, "tCO2"))

    draft = bare_project((TABLE,), baseline).set("tables.loads", {"value": text, "source": "Log"})
    return draft.assess(), seen


@pytest.mark.parametrize(
    "text",
    [
        "name,co2_t\na,1.5\nb,1200",
        "\ufeffname,co2_t\r\na,1.5\r\n\r\n,\r\nb,1200\r\n",
        '\ufeff"name","co2_t"\ra,1.5\rb,1200',
        "Deliveries in March\n\nLorry No.;CO₂ (t)\na;1,5\nb;1 200",
        "CO2_T\tName\n1.5\ta\n1,200\tb",
        'name, co2_t, day\n"a", 1.5\nname, co2_t, day\nb, "1,200"',
        "name;co2_t\na;1,5\nb;1.200,0",
        "name;co2_t\na;1,5\nb;1.200",
    ],
)
def test_the_same_rows_however_they_are_written(text):
    result, rows = read(text)
    assert [(row.text("name"), row.number("co2_t")) for row in rows] == [("a", 1.5), ("b", 1200)]
    assert result.totals["baseline"].value == 1201.5


def test_other_cells_show_that_a_comma_before_three_digits_is_decimal():
    assert read("name;co2_t\na;1,5\nb;1,200")[1][1].number("co2_t") == 1.2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,tonnes\na,1", "No column is headed co2_t"),
        ("name,co2_t,CO2 t\na,1,2", "both mean co2_t"),
        ("name,co2_t", "no rows"),
        ("name,co2_t\na,1,5", "Line 2 has more cells"),
        ("name,co2_t\na,", "Line 2, co2_t: The cell is empty"),
        ("name,co2_t\na,-1", "at least 0"),
        ("name,co2_t\na,nan", "not a number"),
        ("name;co2_t\na;1,200", "thousands or decimals"),
        ("name;co2_t\na;1,5\nb;1.200\nc;2.5", "Line 3, co2_t: In “1.200” the mark"),
        ("name,co2_t,day\na,1,03/04/2021", "year-month-day"),
        ("name,co2_t,day\na,1,13/04/2021\nb,1,04/13/2021", "year-month-day"),
        ("name,co2_t,day\na,1,31/04/2021", "not a day of the calendar"),
        ("name,co2_t,day\na,1,4-Mar-21", "year-month-day"),
        ('co2_t,name\n1,a\n2,"b\n3,c', "From line 3 it cannot be read"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(text, message):
    result, rows = read(text)
    assert message in result.faults[0].message + result.faults[0].remedy
    assert rows == []


@pytest.mark.parametrize(
    "days",
    [
        ("04/03/2021", "25/03/2021"),
        ("3/4/2021", "3/25/2021"),
        ("4.3.2021", "25.3.2021"),
        ("4 March 2021", "25-Mar-2021"),
    ],
)
def test_dates_are_read_in_the_order_that_the_table_shows(days):
    rows = read("name,co2_t,day\n" + "\n".join(f"a,1,{day}" for day in days))[1]
    assert [row.day("day") for row in rows] == [date(2021, 3, 4), date(2021, 3, 25)]


def test_every_bad_line_is_named_up_to_a_limit():
    assert len(read("name,co2_t\n" + "a,x\n" * 3)[0].faults) == 3
    assert len(read("name,co2_t\n" + "a,x\n" * 500)[0].faults) == MOST_FAULTS


def test_a_columns_own_key_beats_an_alias_and_other_columns_are_reported():
    result, rows = read("lorry_no,name,co2_t,dya\n7,a,1,2021-03-04")
    assert rows[0].cells == {"name": "a", "co2_t": 1}
    assert any("“lorry_no”, “dya”" in found.message for found in result.findings)


def test_a_cell_as_a_node_names_its_line():
    row = read("name,co2_t,day\n\na,4,2021-03-04")[1][0]
    leaf = row.leaf("co2_t", "E", "a")
    assert (leaf.value, leaf.origin.source, row.day("day")) == (4, "Log, line 3", date(2021, 3, 4))


def test_a_formula_over_series_has_a_value_in_each_row():
    rows = read("name,co2_t\na,1\nb,2\n\nc,3")[1]
    formula = (2 * leaf_of(rows, (1.0, 2.0, 3.0), CO2, "tCO2")).to("kgCO2")
    assert rows_of_formula(formula) == [2000, 4000, 6000]
    assert lines_of(rows) == "lines 2–3, 5"


def test_the_same_text_is_parsed_once():
    assert read("name,co2_t\na,1")[1][0] is read("name,co2_t\na,1")[1][0]
