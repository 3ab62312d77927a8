"""Encodings, separators, numbers, dates and units."""

import pytest

from tests.monitoring.reader.files import asked, clean, notes, only, reading, spans, totals

WARM = "Datum;Wärme [m³]\r\n2025-03-13;1,5\r\n2025-03-14;2\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    assert totals(WARM.encode(encoding)) == {"Wärme": (3.5, "m3")}


def test_a_code_page_is_asked_for_only_where_it_matters():
    in_name = "Date,Уголь (t)\n2025-03-13,4\n".encode("cp1251")
    assert asked(in_name) == ["encoding"]
    assert totals(in_name, {"encoding": "cp1251"}) == {"Уголь": (4, "t")}
    in_remark = "Date,Coal (t),Remarks\n2025-03-13,4,ремонт\n".encode("cp1251")
    assert totals(in_remark) == {"Coal": (4, "t")}


@pytest.mark.parametrize(
    ("cells", "total"),
    [
        (["1,53,910", "2,000"], 155_910),
        (["1.204", "1.127,5"], 2331.5),
        (["1,204", "1,127.5"], 2331.5),
        (["1,204", "0,5"], 1.704),
        (["1 204,5", "1\u00a0000", "1\u202f000"], 3204.5),
        (["1'204.5", "1’000"], 2204.5),
        (["1.2E+03"], 1200),
        (["１２", "−2", "(3)", "+.5"], 7.5),
        (["NIL", "nil", "4"], 4),
        (["12 t", "500 kg", "3"], 15.5),
    ],
)
def test_numbers(cells, total):
    rows = "".join(f" / 2025-03-{day};{cell}" for day, cell in enumerate(cells, 13))
    assert totals(f"Date;Husk (t){rows}") == {"Husk": (total, "t")}


@pytest.mark.parametrize(
    ("cell", "point", "comma"), [("1,234", 1234, 1.234), ("1.234", 1.234, 1234)]
)
def test_a_lone_mark_before_three_digits_is_asked_about(cell, point, comma):
    text = f"Date;Husk (t) / 2025-03-13;{cell}"
    [question] = reading(text).questions
    assert (question.key, question.place.cell, cell in question.text) == (
        "decimal-mark",
        "B2",
        True,
    )
    assert only(text, {"decimal-mark": "point"}).total == point
    assert only(text, {"decimal-mark": "comma"}).total == comma


def test_a_point_in_a_comma_separated_file_is_decimal():
    assert only("Date,Husk (t) / 2025-03-13,1.234").total == 1.234


def test_a_remembered_answer_does_not_overrule_the_file():
    answers = {"decimal-mark": "point", "date-order": "mdy"}
    quantity = only("Date;Husk (t) / 01/03/2025;1,5 / 13/03/2025;1.000", answers)
    assert (quantity.total, quantity.start.month) == (1001.5, 3)


def test_dashes_and_blanks_are_gaps_not_zeros():
    text = "Date,Husk (t) / 2025-03-13,4 / 2025-03-14,- / 2025-03-15,n/a / 2025-03-17,NIL"
    quantity = only(text)
    assert (quantity.count, spans(quantity.gaps)) == (2, [("2025-03-14", "2025-03-17")])
    assert "dash" in notes(clean(text))
    assert only(text, {"dash": "zero"}).count == 3


def test_every_fault_is_listed_by_its_cell():
    text = (
        "Date;Husk (t);Coal (t) / 2025-02-27;about 4;1.5 /  / 2025-02-30;4;2.5 / "
        "2025-03-01;inf;2,5 / 2025-03-02;1e20;#REF! / soon;1;1"
    )
    assert [f.place.cell for f in reading(text).faults] == [
        "B2",
        "A4",
        "B5",
        "C5",
        "B6",
        "C6",
        "A7",
    ]


def test_words_among_numbers_can_be_declared_gaps():
    text = "Date,Husk (t) / 2025-03-13,4 / 2025-03-14,shutdown / 2025-03-15,2"
    assert [fault.place.cell for fault in reading(text).faults] == ["B3"]
    assert only(text, {"column:husk": "gaps"}).count == 2


@pytest.mark.parametrize("line", ["2025-03-14,1,234,", "2025-03-14,1,234,ok"])
def test_an_unquoted_comma_in_a_number_is_a_fault(line):
    text = f"Date,Husk (t),Remarks / 2025-03-13,4, / {line} / 2025-03-15,2,"
    assert [fault.place.row for fault in reading(text).faults] == [3]


def test_an_open_quotation_mark_does_not_swallow_readings():
    text = 'Date,Husk (t),Remarks / 2025-03-13,4,"wet / 2025-03-14,5, / 2025-03-15,2,'
    assert [fault.place.row for fault in reading(text).faults] == [2]


@pytest.mark.parametrize(
    "cell",
    [
        "2025-03-14",
        "2025/3/14",
        "14/03/2025",
        "3/14/2025",
        "14.03.25",
        "14-Mar-25",
        "14 MARCH 2025",
        "March 14th, 2025",
        "Fri, 14 Mar 2025",
        "14. März 2025",
        "14Mar2025",
        "14 de marzo de 2025",
        "2025年3月14日",
        "20250314",
        "45730",
        "2025-03-14T00:00:00Z",
        "3/14/2025 12:00:00 AM",
        "14/03/2025 (Fri)",
    ],
)
def test_days(cell):
    assert spans(only(f"Date;Husk (t) / {cell};4").readings) == [("2025-03-14", "2025-03-15")]


@pytest.mark.parametrize(
    "cells",
    [
        "Dec-24 Jan-25",
        "2024-12 2025-01",
        "12/2024 01/2025",
        "12.2024 01.2025",
        "12/24 1/25",
        "DEC'24 JAN'25",
        "2024-12-01 2025-01-01",
        "2024-12-31 2025-01-31",
        "202412 202501",
        "01/12/2024 01/01/2025",
        "2024M12 2025M01",
        "December-2024 January",
    ],
)
def test_months(cells):
    quantity = only("Month;Husk (t) / {};4 / {};3".format(*cells.split()))
    assert spans(quantity.readings) == [("2024-12-01", "2025-01-01"), ("2025-01-01", "2025-02-01")]
    assert quantity.step == "month"


@pytest.mark.parametrize(
    ("heading", "cells", "first"),
    [
        ("Year", "2023|2024", ("2023-01-01", "2024-01-01")),
        ("Year", "2011-12|2012-13", ("2011-04-01", "2012-04-01")),
        ("Period", "FY 2023-24|FY 2024-25", ("2023-04-01", "2024-04-01")),
        ("Period", "FY24|FY25", ("2023-04-01", "2024-04-01")),
        ("Quarter", "Q1 2025|Q2 2025", ("2025-01-01", "2025-04-01")),
        ("Quarter", "Q4 FY 2024-25|Q1 FY 2025-26", ("2025-01-01", "2025-04-01")),
        ("Quarter", "Apr-Jun 2025|Jul-Sep 2025", ("2025-04-01", "2025-07-01")),
        ("Week", "2025-W02|2025-W03", ("2025-01-06", "2025-01-13")),
        ("Week ending", "2025-01-12|2025-01-19|2025-01-26", ("2025-01-06", "2025-01-13")),
        (
            "Period",
            "15/01/2025 - 14/02/2025|15/02/2025 to 14/03/2025",
            ("2025-01-15", "2025-02-15"),
        ),
        ("Start;End", "2025-01-15;2025-01-20|2025-01-21;2025-02-03", ("2025-01-15", "2025-01-21")),
        ("From;To", "2025-01-15;2025-01-20|2025-01-20;2025-02-03", ("2025-01-15", "2025-01-20")),
        ("Year;Month", "2025;1|;2", ("2025-01-01", "2025-02-01")),
        ("Year;Month", "2024-25;Mar|2025-26;Apr", ("2025-03-01", "2025-04-01")),
        ("Year;Month;Day", "2025;1;31|2025;2;1", ("2025-01-31", "2025-02-01")),
        ("Time", "2025-01-31T23:00|2025-02-01T00:00", ("2025-01-31 23:00", "2025-02-01")),
        ("Time", "1/31/25 11:00 PM|2/1/25 12:00 AM", ("2025-01-31 23:00", "2025-02-01")),
        ("Date", "45688.9583333|45689", ("2025-01-31 23:00", "2025-02-01")),
        (
            "Date;Time",
            "2025-01-31;07:00-15:00|2025-01-31;15:00-23:00",
            ("2025-01-31 07:00", "2025-01-31 15:00"),
        ),
        ("Date (dd/mm/yyyy)", "03/04/2025|04/04/2025", ("2025-04-03", "2025-04-04")),
    ],
)
def test_periods(heading, cells, first):
    quantity = only(f"{heading};Husk (t)" + "".join(f" / {cell};4" for cell in cells.split("|")))
    assert (spans(quantity.readings)[0], quantity.gaps.height) == (first, 0)
    assert quantity.count == cells.count("|") + 1


def test_day_and_month_are_never_guessed():
    text = "Date,Husk (t) / 01/04/2025,4 / 01/05/2025,3 / 01/06/2025,5"
    assert asked(text) == asked(text, {"date-order": "sideways"}) == ["date-order"]
    assert only(text, {"date-order": "dmy"}).step == "month"
    assert only(text, {"date-order": "mdy"}).step == "day"


def test_a_two_digit_year_may_come_first():
    text = "Date,Husk (t) / 25/04/13,4 / 25/04/14,3"
    assert asked(text) == ["date-order"]
    assert only(text, {"date-order": "ymd"}).start.year == 2025


def test_dates_in_both_orders_are_a_fault():
    text = "Date,Husk (t) / 13/04/2025,4 / 14/04/2025,3 / 04/15/2025,5"
    assert [fault.place.cell for fault in reading(text).faults] == ["A4"]


def test_the_hour_that_repeats_in_autumn_is_told_by_its_offset():
    hours = ["01:00+02:00", "02:00+02:00", "02:00+01:00", "03:00+01:00"]
    quantity = only("Time,Heat (GJ)" + "".join(f" / 2025-10-26T{hour},1" for hour in hours))
    assert [start.hour for start in quantity.readings["start"]] == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("heading", "name", "unit", "total"),
    [
        ("Rice husk (MT)", "Rice husk", "t", 2),
        ("RICE HUSK (mt)", "RICE HUSK", "t", 2),
        ("Husk in tonnes", "Husk", "t", 2),
        ("husk_t", "husk", "t", 2),
        ("Husk (wet) [t]", "Husk (wet)", "t", 2),
        ("Husk (t, dry)", "Husk (dry)", "t", 2),
        ("Husk（t）", "Husk", "t", 2),
        ("Husk ('000 t)", "Husk", "t", 2000),
        ("Import (lakh kWh)", "Import", "kWh", 200_000),
        ("Import lakh units", "Import", "kWh", 200_000),
        ("Import kWh (in lakhs)", "Import", "kWh", 200_000),
        ("Import (kWh x 1000)", "Import", "kWh", 2000),
        ("Import (MU)", "Import", "MU", 2),
        ("kWh exported", "exported", "kWh", 2),
        ("Diesel (KL)", "Diesel", "kL", 2),
        ("Gas (10³ Nm³)", "Gas", "Nm3", 2000),
        ("Power (×10⁴ kWh)", "Power", "kWh", 20_000),
        ("Power (万kWh)", "Power", "kWh", 20_000),
        ("Power kWh (×10⁴)", "Power", "kWh", 20_000),
        ("Steam (TPH)", "Steam", "t/h", 2),
        ("steam_t_per_h", "steam", "t/h", 2),
        ("NCV (kcal/kg)", "NCV", "kcal/kg", 2),
        ("Moisture %", "Moisture", "%", 2),
        ("Steam temp (deg C)", "Steam temp", "°C", 2),
        ("Pressure (kg/cm2)", "Pressure", "kgf/cm2", 2),
        ("Pressure (kg/cm² g)", "Pressure", "barg", 1.96133),
        ("Pressure bar(g)", "Pressure", "barg", 2),
        ("Pressure (bar a)", "Pressure", "bar", 2),
        ("Running hours", "Running", "h", 2),
        ("Boiler A", "Boiler A", "", 2),
        ("Temp min", "Temp min", "", 2),
        ("Current (A)", "Current", "", 2),
        ("Coal (imported)", "Coal (imported)", "", 2),
    ],
)
def test_units_in_headings(heading, name, unit, total):
    assert totals(f"Date;{heading} / 2025-03-14;2") == {name: (total, unit)}


@pytest.mark.parametrize("written", ["bags", "Mt", "SCM", "mWh"])
def test_an_unknown_unit_is_asked_about(written):
    text, key = f"Date,Fuel ({written}) / 2025-03-14,2", f"unit:{written.lower()}"
    assert asked(text) == asked(text, {key: "heaps"}) == [key]
    assert totals(text, {key: "50 kg"}) == {"Fuel": (100, "kg")}
    assert totals(text, {key: "none"}) == {f"Fuel ({written})": (2, "")}


def test_hours_and_minutes_as_a_quantity():
    text = "Date,Running time / 2025-03-14,23:30 / 2025-03-15,24:00"
    assert totals(text) == {"Running time": (47.5, "h")}


@pytest.mark.parametrize(
    ("header", "key"),
    [("Date,Husk t,Gas SCM", "unit:scm"), ("Date,Husk,Wood / ,t,cords", "unit:cords")],
)
def test_an_unknown_unit_outside_brackets(header, key):
    assert asked(f"{header} / 2025-03-14,2,3") == [key]


def test_an_endless_number_above_a_total_is_named_by_its_cell():
    (fault,) = reading("Date,Husk (t) / 2025-03-13,1e999 / 2025-03-14,2 / Total,3").faults
    assert (fault.place.cell, fault.message) == ("B2", "“1e999” is too large.")


@pytest.mark.parametrize("cell", ["12¹", "12.5⁴", "10⁶", "12₂", "12①"])
def test_a_raised_digit_does_not_join_its_number(cell):
    (fault,) = reading(f"Date,Husk (t) / 2025-03-13,1 / 2025-03-14,{cell} / 2025-03-15,2").faults
    assert fault.message == f"“{cell}” is not a number."


@pytest.mark.parametrize("unit", ["(×40 kWh)", "(kWh ×40)", "kWh (×40)", "(kWh) x 40", "(kWh) 10⁴"])
def test_a_factor_that_is_no_known_scale_is_asked_about(unit):
    assert asked(f"Date,Power {unit} / 2025-03-13,1 / 2025-03-14,2")


def test_a_factor_in_a_name_applies_once_it_is_confirmed_and_a_count_of_units_is_none():
    rows = "/ 2025-03-13,1 / 2025-03-14,2"
    (question,) = reading(f"Date,Power (kWh) ×40 {rows}").questions
    assert (
        only(f"Date,Power (kWh) ×40 {rows}", {question.key: question.options[0].value}).total == 120
    )
    assert only(f"Date,Turbines 2 x 40 (kWh) {rows}").total == 3
