from datetime import date

import pytest

from apps.defaults.columns import cells_of
from apps.defaults.files import read_sheet
from apps.defaults.validation import TABLE_NAME, EnteredRow, check_table, lines_of
from apps.methodologies.engine.defaults import shipped_tables
from tests.defaults.tables import HEADER

SHIPPED = shipped_tables()


@pytest.mark.parametrize("name", SHIPPED.titles)
def test_every_shipped_table_passes_the_checks(name):
    rows, faults = check_table(name, lines_of(SHIPPED.table(name)))
    assert faults == []
    assert rows == SHIPPED.table(name)
    assert TABLE_NAME.fullmatch(name)


def faults_with(table, key, /, **cells):
    lines = [
        EnteredRow(cells_of(row) | cells, 1) if row.key == key else EnteredRow(cells_of(row))
        for row in SHIPPED.table(table)
    ]
    return [f"{fault.column}: {fault.message}" for fault in check_table(table, lines)[1]]


@pytest.mark.parametrize(
    ("table", "key", "cells", "expected"),
    [
        ("ipcc-ncv", "lignite", {"unit": "furlong"}, "unit: The unit cannot be used"),
        ("ipcc-ncv", "lignite", {"unit": "GJ/m3"}, "unit: GJ/m3 is the wrong kind"),
        ("ipcc-ncv", "lignite", {"unit": ""}, "unit: No unit"),
        ("ipcc-co2", "lignite", {"unit": "tCH4/TJ"}, "unit: tCH4/TJ is the wrong kind"),
        ("ipcc-ncv", "lignite", {"lower": "12"}, "lower: The lower limit, 12, is above"),
        ("ipcc-ncv", "lignite", {"upper": "11"}, "upper: The upper limit, 11, is below"),
        ("ipcc-ncv", "lignite", {"lower": ""}, "lower: Calculations use"),
        ("ipcc-ncv", "lignite", {"lower": "0"}, "lower: 0 is not possible"),
        ("ipcc-ncv", "lignite", {"upper": "21600"}, "upper: 21600 is not possible"),
        ("ipcc-ncv", "lignite", {"value": "nan"}, "value: “nan” is not a number"),
        ("ipcc-ncv", "lignite", {"value": ""}, "value: The cell is empty"),
        ("ipcc-ncv", "lignite", {"source": " "}, "source: No source"),
        ("ipcc-ncv", "lignite", {"confirmed": "maybe"}, "confirmed: “maybe”"),
        ("ipcc-ncv", "lignite", {"valid_from": "2020-01-01"}, "valid_from: Calculations read"),
        ("ipcc-ncv", "lignite", {"key": "brown-coal"}, "key: Calculations ask for this row"),
        ("tool12-freight", "light", {"value": "-1"}, "value: -1 is not possible"),
        ("tool04-carbon", "wood", {"value": "43"}, "value: 43 is not possible"),
        ("tool05-losses", "project", {"value": "100"}, "value: 100 is not possible"),
        ("tool05-boiler", "baseline", {"value": "0"}, "value: 0 is not possible"),
        ("conservativeness", "baseline/10", {"value": "1.02"}, "value: 1.02 is not possible"),
        ("conservativeness", "project/10", {"value": "0.98"}, "value: 0.98 is not possible"),
    ],
)
def test_a_bad_row_has_one_fault_in_its_column(table, key, cells, expected):
    (fault,) = faults_with(table, key, **cells)
    assert fault.startswith(expected)


@pytest.mark.parametrize(
    ("table", "key", "cells"),
    [
        ("tool04-carbon", "wood", {"value": "43", "unit": "%"}),
        ("tool12-freight", "light", {"value": "0.245", "unit": "kg CO2/(t km)"}),
        ("tool04-model", "oxidation", {"value": "0"}),
        ("acm0012-defaults", "reference-temperature", {"value": "-5"}),
    ],
)
def test_other_units_and_possible_values_are_taken(table, key, cells):
    assert faults_with(table, key, **cells) == []


def faults_of(table, text):
    faults = check_table(table, read_sheet(HEADER + text).lines)[1]
    return [(fault.line, fault.column, fault.message) for fault in faults]


def test_every_fault_is_given_with_its_line():
    assert faults_of(
        "own",
        "a,,1,,,t,,,S\n"
        "A,,2,,,t,,,S\n"
        "b,,x,,,parsec,,,\n"
        "c,,1,,,t,,2020-12-31,S\n"
        "c,,1,,,t,2020-12-31,,S\n"
        "d,,1,,,t,2021-01-01,2020-01-01,S\n",
    ) == [
        (3, "key", "The key is a duplicate of line 2."),
        (4, "unit", "The unit cannot be used: “parsec” is not a known unit."),
        (4, "source", "No source is given."),
        (4, "value", "“x” is not a number."),
        (6, "valid_from", "Its dates overlap those of line 5."),
        (7, "valid_to", "It ends on 2020-01-01, before it starts on 2021-01-01."),
    ]


def test_dates_that_meet_do_not_overlap():
    assert faults_of("own", "c,,1,,,t,,2020-12-31,S\nc,,2,,,t,2021-01-01,,S\n") == []


def test_a_gap_in_a_schemes_dates_is_named():
    rows = [row for row in SHIPPED.table("gwp-ch4") if row.valid_to != date(2020, 12, 31)]
    faults = check_table("gwp-ch4", lines_of(rows))[1]
    assert "No row of cdm holds on 1 Jan 2013." in [fault.message for fault in faults]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("om,,0.6,,,tCO2/MWh,,,S", "ends in a year and a quantity"),
        ("2024/cm,,0.6,,,GWh,,,S", "wrong kind of unit"),
        ("2024/cm,,600,,,tCO2/MWh,,,S", "at most 5 tCO2/MWh"),
        ("2024/om,,0.6,,,tCO2/MWh,,,S", "no year with both margins"),
        ("2024/cm,,0.6,,,t/MWh,,,S\n2024-25/cm,,0.7,,,t/MWh,,,S", "repeats a year"),
    ],
)
def test_a_grid_table_has_to_be_one_that_the_tool_can_read(text, expected):
    ((_, _, message),) = faults_of("grid-kenya", text)
    assert expected in message
