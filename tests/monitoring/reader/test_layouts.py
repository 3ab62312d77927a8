"""Titles, headers, long and crosswise tables, totals and repeats."""

from datetime import date, timedelta

import pytest

from tests.monitoring.reader.files import asked, clean, notes, only, reading, spans, totals
from tests.support import shared_file

FUELS = {"Husk": (30, "t"), "Coal": (3, "t")}
ROWS = "2025-03-13,10,1 / 2025-03-14,20,2"


def shared(name):
    return shared_file(f"readings/{name}.csv").read_bytes()


def test_monthly_sample():
    assert totals(shared("monthly-india")) == {
        "Rice husk": (36237.4, "t"),
        "Coal": (1031, "t"),
        "Grid import": (1853289, "kWh"),
    }
    coal = clean(shared("monthly-india")).quantities[1]
    assert (coal.count, f"{coal.start:%F} {coal.end:%F}") == (12, "2025-04-01 2026-04-01")


def test_daily_sample():
    heat, gas = clean(shared("daily-europe")).quantities
    assert (heat.total, heat.unit, heat.count) == (36104.57, "GJ", 31)
    assert (gas.total, gas.unit, gas.count) == (43622, "m3", 30)
    assert spans(gas.gaps) == [("2025-03-18", "2025-03-19")]


def test_register_and_ambiguous_samples():
    export = only(shared("meter-register"))
    assert (export.total, export.count) == (23972, 10)
    assert asked(shared("ambiguous-dates")) == ["date-order"]


@pytest.mark.parametrize(
    "text",
    [
        f"Mill,, / Fuel log,, / ,, / Date,Husk (t),Coal (t) / {ROWS} / ,, / Checked by the manager",
        f"Site,Mill 2 / Exported,2025-04-02 / Rows,2 / Date,Husk (t),Coal (t) / {ROWS}",
        f"Date:,2025-04-02 / From,2025-03-13,To,2025-03-14 / Date,Husk (t),Coal (t) / {ROWS}",
        f"Date,Husk,Coal / ,t,t / {ROWS}",
        f"Date,Husk,Coal / dd/mm/yyyy,(MT),(MT) / {ROWS}",
        f"All figures in MT / Date,Husk,Coal / {ROWS}",
        f"sep=, / Date,Husk (t),Coal (t), / {ROWS}",
        "Date,Husk (t),Coal (t) / 2025-03-14,20,2 / Date,Husk (t),Coal (t) / 2025-03-13,10,1",
        "S.No,Husk (t),Coal (t),Day,Date / 1,10,1,Thu,2025-03-13 / 2,20,2,Fri,2025-03-14",
        "Date,Husk (t),,Date,Coal (t) / 2025-03-13,10,,2025-03-20,3 / 2025-03-14,20,,,",
        "Date,Husk (t) / 2025-03-13,30 /  / Date,Coal (t) / 2025-03-13,3",
        "Date,Fuel,Quantity,Unit / 2025-03-13,Husk,10,t / 2025-03-13,Coal,3,MT / "
        "2025-03-14,HUSK,20000,kg",
        "Date,Parameter,Value / 2025-03-13,Husk (t),10 / ,Coal (t),1 / "
        "2025-03-14,Husk (t),20 / ,Coal (t),2",
        "Fuel,Date,Qty (t) / Husk,2025-03-13,10 / ,2025-03-14,20 / Coal,2025-03-13,3",
        "Fuel,Date,t / Husk,2025-03-13,10 / Husk,2025-03-14,20 / Coal,2025-03-13,3 / Husk,Total,30",
        "Fuel,Unit,Apr-25,May-25,Total / Husk,t,10,20,30 / Coal,t,1,2,3 / Total,t,11,22,33",
        "FY 2025-26 / Sl no,Particulars,Dec,Jan,Average / 1,Husk (t),10,20,15 / 2,Coal (t),1,2,1.5",
        "Date,Husk,Unit,Coal,Unit / 2025-03-13,10,t,1,t / 2025-03-14,20,t,2000,kg",
        "timestamp,tag,value,unit / 2025-03-13T07:00Z,Husk,30,t / 2025-03-13T07:00Z,Coal,3,t",
        f"Date,Husk (t),Coal (t) / {ROWS} / Week 11,30,3",
        "Fuel (t),2023,2024 / Husk,10,20 / Coal,1,2",
        ",,2024,2025 / Fuel,Unit,Dec,Jan / Husk,t,10,20 / Coal,t,1,2",
        "Fuel,Jan-24,Feb-24 / Husk (t),4,6 / Coal (t),1,0 /  / Fuel,Jan-25,Feb-25 / "
        "Husk (t),15,5 / Coal (t),0,2",
        "Date,Shift,Husk (t),Coal (t) / 2025-03-13,A,10,1 / ,B,5,1 / ,Total,15,2 / "
        "2025-03-14,A,15,1",
        "Date,Truck no,Husk (t),Coal (t) / 2025-03-13,4411,15,1 / 2025-03-13,4412,15,2",
    ],
)
def test_layouts_of_the_same_figures(text):
    assert totals(text) == FUELS


def test_merged_header_of_three_rows():
    text = (
        "Example Mill / Date,Boiler 1,,Boiler 2,,Import / ,Steam,Power,Steam,Power, / "
        ",t,kWh,t,MWh,lakh kWh / 2025-03-13,1,2,3,4,5"
    )
    assert totals(text) == {
        "Boiler 1 Steam": (1, "t"),
        "Boiler 1 Power": (2, "kWh"),
        "Boiler 2 Steam": (3, "t"),
        "Boiler 2 Power": (4, "MWh"),
        "Import": (500_000, "kWh"),
    }


@pytest.mark.parametrize(
    "text",
    [
        "Date,Boiler,Steam (t) / 2025-03-13,1,4 / 2025-03-13,2,5 / 2025-03-14,1,4 / 2025-03-14,2,5",
        "Date,Steam (t) / Boiler 1 / 2025-03-13,4 / 2025-03-14,4 / Boiler 2 / 2025-03-13,5 / "
        "2025-03-14,5",
        ",Apr-25,May-25 / Boiler 1 / Steam (t),4,4 / Boiler 2 / Steam (t),5,5",
        ",Apr-25,,May-25, / ,Steam (t),Coal (t),Steam (t),Coal (t) / Boiler 1,4,,4, / "
        "Boiler 2,5,,5,",
    ],
)
def test_boilers_are_kept_apart(text):
    assert totals(text) == {"Boiler 1 Steam": (8, "t"), "Boiler 2 Steam": (10, "t")}


def test_each_reading_knows_its_cell():
    quantity = only("Title /  / Fuel,Apr-25,May-25 / Husk (t),10,20")
    assert quantity.readings.select("value", "row", "column").rows() == [(10, 4, 2), (20, 4, 3)]


@pytest.mark.parametrize(
    ("title", "months", "first"),
    [
        ("Fuel log 2025", "Jan Feb Mar", "2025-01"),
        ("FY 2025-26", "Nov Dec Jan", "2025-11"),
        ("FY 2025-26", "Jan Feb Mar", "2026-01"),
        ("FY26", "Apr May Jun", "2025-04"),
        ("November 2025 to January 2026", "Nov Dec Jan", "2025-11"),
        ("2000 kW plant, log for 2025 / Printed 2026-01-09", "Jan Feb Mar", "2025-01"),
    ],
)
def test_the_year_comes_from_the_title(title, months, first):
    quantity = only(f"{title} / Month,Husk (t)" + "".join(f" / {m},4" for m in months.split()))
    assert (f"{quantity.start:%Y-%m}", quantity.count, quantity.gaps.height) == (first, 3, 0)


@pytest.mark.parametrize("title", ["Fuel log", "Fuel log 2025"])
def test_a_year_that_is_left_open_is_asked_for(title):
    text = f"{title} / Month,Husk (t) / Nov,4 / Dec,3 / Jan,5"
    assert asked(text) == ["year"]
    assert f"{only(text, {'year': '2024'}).end:%F}" == "2025-02-01"


@pytest.mark.parametrize(
    "text",
    [
        "Log for April 2025 / Day,Husk (t) / 29,4 / 30,3",
        "Day,Husk (t) / April 2025 / 29,4 / 30,3",
        "Log 2025 / Date,Husk (t) / Apr-29,4 / Apr-30,3",
        "Log 2025 / Date,Husk (t) / 29-Apr,4 / 30-Apr,3",
        "Husk (t) in 2025 / Day,Feb,Apr / 29,,4 / 30,,3",
        "April 2025 / Fuel," + ",".join(map(str, range(1, 31))) + " / Husk (t)" + "," * 29 + "4,3",
    ],
)
def test_days_take_their_month_from_around_them(text):
    quantity = only(text)
    assert (f"{quantity.start:%F} {quantity.end:%F}", quantity.total) == (
        "2025-04-29 2025-05-01",
        7,
    )
    assert quantity.unit == "t"


def test_years_down_and_months_across():
    quantity = only("Husk (t) / Year,Nov,Dec,Total / 2024,1,2,3 / 2025,3,4,7")
    assert [start for start, _ in spans(quantity.readings)] == [
        "2024-11-01",
        "2024-12-01",
        "2025-11-01",
        "2025-12-01",
    ]


@pytest.mark.parametrize("date_once", [True, False])
@pytest.mark.parametrize("subtotal", ["", " / ,,24,400", " / ,Total,24,400", " / Total,,24,"])
@pytest.mark.parametrize("spelling", ["{:02}:00", "{}", "{:02}00 hrs"])
def test_a_day_that_runs_from_seven(date_once, subtotal, spelling):
    text = "Date,Time,Steam (t),Temperature (°C)"
    for day in ("13.03.2025", "14.03.2025"):
        for hour in range(7, 31):
            text += f" / {'' if date_once and hour > 7 else day},{spelling.format(hour % 24)},1,400"
        text += subtotal
    steam, _ = clean(text).quantities
    assert (f"{steam.start:%d %H}", f"{steam.end:%d %H}") == ("13 07", "15 07")
    assert (steam.total, steam.step, steam.gaps.height) == (48, "hour", 0)


@pytest.mark.parametrize(
    "text",
    [
        "Date,Hour,Steam (t)" + "".join(f" / 2025-03-13,{hour},1" for hour in range(1, 25)),
        "Date: 13/03/2025 / Time,Steam (t)" + "".join(f" / {hour}:00,1" for hour in range(24)),
        "Time,Steam (t) / 13/03/2025" + "".join(f" / {hour}:00,1" for hour in range(24)),
        "Steam (t) / Date," + ",".join(map(str, range(1, 25))) + " / 2025-03-13" + ",1" * 24,
    ],
)
def test_the_hours_of_one_day(text):
    steam = only(text)
    assert (f"{steam.start:%F %H} {steam.end:%F %H}", steam.count) == (
        "2025-03-13 00 2025-03-14 00",
        24,
    )


def test_totals_are_checked_and_left_out():
    text = (
        "Month,Husk (t) / Jan-25,1 / Feb-25,2 / Mar-25,4 / Q1,7 / Apr-25,9 / Grand total,16 / "
        "Average,4"
    )
    result = clean(text)
    assert (result.quantities[0].total, "agree" in notes(result)) == (16, True)
    assert [row.role for row in result.previews[0].rows] == [
        "header",
        "reading",
        "reading",
        "reading",
        "total",
        "reading",
        "total",
        "total",
    ]


def test_a_total_that_disagrees_stops_the_reading():
    text = f"Date,Husk (t),Coal (t) / {ROWS} / Total,31,3"
    [question] = reading(text).questions
    assert (question.place.cell, "31" in question.text) == ("B4", True)
    assert totals(text, {"totals": "ignore"}) == FUELS


def test_a_remark_does_not_make_a_reading_a_total():
    assert only("Date,Husk (t),Remarks / 2025-03-13,4,Total / 2025-03-14,4,total outage").total == 8


def test_numbers_without_a_date_are_never_dropped_unasked():
    text = "Date,Husk (t) / 2025-03-13,10 / 2025-03-14,20 / ,7"
    assert asked(text) == ["undated"]
    assert only(text, {"undated": "skip"}).total == 30
    assert only(text, {"undated": "above"}).total == 37


def test_a_repeated_date_is_asked_about():
    text = "Date,Husk (t) / 2025-03-13,10 / 2025-03-14,20 / 2025-03-14,20"
    assert asked(text) == ["repeats:husk"]
    assert only(text, {"repeats:husk": "once"}).total == 30
    assert only(text, {"repeats:husk": "separate"}).total == 50


def test_overlapping_periods_are_a_fault():
    text = "From,To,Husk (t) / 2025-03-01,2025-03-20,4 / 2025-03-15,2025-03-31,5"
    assert [fault.place.row for fault in reading(text).faults] == [3]


def test_deliveries_on_odd_days_have_no_gaps():
    quantity = only("Date,Diesel (kL) / 2025-03-03,4 / 2025-03-19,5 / 2025-03-22,1 / 2025-05-02,2")
    assert (quantity.step, quantity.gaps.height, quantity.total) == ("irregular", 0, 12)


@pytest.mark.parametrize(
    "text", ["", " / ,, / ", "Date,Husk (t)", "Fuel,Amount / Husk,4", "<html>"]
)
def test_a_file_without_readings_is_refused(text):
    result = reading(text)
    assert (len(result.faults), result.summary()["columns"]) == (1, [])


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("Day,Night", "400,300"), ("Gen,Out", "4,3"), ("Q1,Q2", "4,3"), ("Receipt,Invoice", "4,3")],
)
def test_columns_of_numbers_are_read_whatever_they_are_called(headings, cells):
    assert list(totals(f"Date,{headings} / 2025-03-13,{cells}")) == headings.split(",")


def test_numbers_with_an_unknown_word_are_faults_not_text():
    text = "Date,Husk (t),Lime / 2025-03-13,4,12 bags / 2025-03-14,5,9 bags"
    assert [fault.place.cell for fault in reading(text).faults] == ["C2", "C3"]


def test_hours_of_running_are_not_times_of_day():
    rows = "2025-03-13,A,24 / 2025-03-13,B,17 / 2025-03-14,A,22 / 2025-03-14,B,9"
    assert [total for total, _ in totals(f"Date,Boiler,Hours / {rows}").values()] == [46, 26]


def test_unquoted_decimal_commas_on_every_line():
    text = "Date,Husk (t),Remarks / 2025-03-13,4,5, / 2025-03-14,2,25,"
    assert [fault.place.row for fault in reading(text).faults] == [2, 3]


@pytest.mark.parametrize(
    ("line", "cell"),
    [("{},1,234,", "402"), ("{},x,", "B402"), ('\n{},x,"two\nlines"', "B403"), ("{}x,1,", "A402")],
)
def test_a_fault_far_down_a_long_file_keeps_its_line(line, cell):
    days = [date(2020, 1, 1) + timedelta(n) for n in range(500)]
    lines = [(line if n == 400 else "{},1,").format(day) for n, day in enumerate(days)]
    faults = reading("\n".join(["Date,Husk (t),Remarks", *lines])).faults
    assert [fault.place.cell for fault in faults] == [cell]


def test_a_log_whose_readings_start_late():
    days = "".join(f" / {date(2025, 1, 1) + timedelta(n)}," for n in range(200))
    quantity = only(f"Date,Husk (t){days}4")
    assert (quantity.total, spans(quantity.gaps)) == (4, [("2025-01-01", "2025-07-19")])
