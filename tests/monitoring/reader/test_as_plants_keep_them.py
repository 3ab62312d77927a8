"""Kinds of file that were once misread or refused. The right values are added up by hand."""

import io
from datetime import date, datetime, timedelta
from itertools import pairwise

import pytest
import xlsxwriter

from tests.monitoring.reader.files import (
    asked,
    clean,
    notes,
    only,
    reading,
    spans,
    totals,
    xlsx,
)


def values(quantity):
    return [
        (start[:16], v)
        for (start, _), v in zip(spans(quantity.readings), quantity.readings["value"], strict=True)
    ]


def test_a_register_read_at_midnight_closes_the_day_before():
    rows = "Time,Export meter reading (kWh) / 2025-12-30{0},5000 / 2025-12-31{0},5410 / "
    rows += "2026-01-01{0},5790 / 2026-01-02{0},6230"
    at_midnight = [("2025-12-30", 410), ("2025-12-31", 380), ("2026-01-01", 440)]
    assert values(only(rows.format(" 00:00:00"))) == at_midnight
    assert values(only(rows.format(""), {"read-at": "start"})) == at_midnight
    assert values(only(rows.format("")))[0] == ("2025-12-31", 410)


def test_a_registers_opening_row_is_no_gap_in_the_other_columns():
    text = "Date,Meter reading (kWh),Husk (t) / 2024-12-31,50, / 2025-01-01,60,1 / 2025-01-02,71,2"
    assert [q.gaps.height for q in clean(text).quantities] == [0, 0]


def quarters(start, count):
    times = [start + timedelta(minutes=15 * n) for n in range(count + 1)]
    return list(map(list, pairwise(times)))


@pytest.mark.parametrize("heading", ["Start date,Start time,End date,End time", "Od,Godz,Do,Kon"])
@pytest.mark.parametrize("shift", [-1, 1])
def test_a_clock_change_hides_no_gap(heading, shift):
    night = quarters(datetime(2025, 10, 25, 23), 16)
    night[-1][1] += timedelta(hours=shift)
    rows = [*night, *quarters(night[-1][1], 8), *quarters(datetime(2025, 10, 26, 12), 4)]
    lines = (f"{a:%d/%m/%Y,%H:%M},{b:%d/%m/%Y,%H:%M},2" for a, b in rows)
    found = only(" / ".join([f"{heading},Export (kWh)", *lines]), {"repeats:export": "separate"})
    assert (found.total, found.step) == (56, "minutes")
    assert spans(found.gaps) == [(f"2025-10-26 0{5 + shift}:00", "2025-10-26 12:00")]


@pytest.mark.parametrize(
    "text",
    [
        "Period,A (t) / 2025-04-17 22:00 to 2025-04-17 23:00,1 / "
        "2025-04-17 23:00 to 2025-04-18 00:00,2",
        "Date,Start time,End time,A (t) / 17/04/2025,22:00,23:00,1 / 17/04/2025,23:00,00:00,2",
    ],
)
def test_hours_with_their_start_and_end(text):
    assert spans(only(text).readings)[1] == ("2025-04-17 23:00", "2025-04-18")


def test_from_and_to_are_known_by_their_dates_under_any_heading():
    text = "Alku,Loppu,A (t) / 1.1.2025,20.1.2025,1 / 21.1.2025,28.2.2025,2 / 1.3.2025,9.3.2025,3"
    assert spans(only(text).readings)[1] == ("2025-01-21", "2025-03-01")


def test_a_logger_whose_interval_changes():
    start = datetime(2025, 4, 17)
    times = [start + timedelta(hours=n) for n in range(12)]
    times += [start + timedelta(hours=12, minutes=15 * n) for n in range(24) if n != 10]
    found = only(" / ".join(["Time,Export (kWh)", *(f"{at},3" for at in times)]))
    assert (found.total, found.end) == (105, datetime(2025, 4, 17, 18))
    assert spans(found.gaps) == [("2025-04-17 14:30", "2025-04-17 14:45")]


@pytest.mark.parametrize(
    ("heading", "first", "second", "start"),
    [
        ("Date", "28/2/2567", "29/2/2567", "2024-02-28"),
        ("วันที่", "13/3/68", "14/3/68", "2025-03-13"),
        ("วันที่", "13 มี.ค. 68", "14 มีนาคม 2568", "2025-03-13"),
        ("เดือน", "มกราคม 2568", "กุมภาพันธ์ พ.ศ. 2568", "2025-01-01"),
        ("Tháng", "Tháng 11/2025", "Tháng 12 năm 2025", "2025-11-01"),
        ("Ngày", "ngày 3 tháng 2 năm 2025", "ngày 4 tháng 2 năm 2025", "2025-02-03"),
        ("माह", "जनवरी 2025", "फरवरी 2025", "2025-01-01"),
        ("日期", "114/03/13", "114/03/14", "2025-03-13"),
    ],
)
def test_other_calendars_and_languages(heading, first, second, start):
    found = only(f"{heading},Steam (t) / {first},1 / {second},2")
    assert (found.total, spans(found.readings)[0][0]) == (3, start)


def test_a_short_year_far_ahead_is_asked_about():
    text = "Date,Steam (t) / 13/3/68,1 / 14/3/68,2"
    assert asked(text) == ["era"]
    assert only(text, {"era": "buddhist"}).start == datetime(2025, 3, 13)


@pytest.mark.parametrize("word", ["Tổng cộng", "รวมทั้งสิ้น", "Összesen"])
def test_a_total_in_any_language(word):
    text = f"Date,A (t) / 2025-03-01,1 / 2025-03-02,2 / 2025-03-03,4 / {word},"
    assert only(f"{text}7").total == 7
    assert not reading(f"{text}9").ok


def test_serial_numbers_of_a_workbook_that_counts_from_1904():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"date_1904": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["Date", "Steam (t)"], [44255, 52], [44256, 47]]):
            sheet.write_row(number, 0, row)
    assert only(output.getvalue()).start == datetime(2025, 3, 1)


@pytest.mark.parametrize("is_dated_once", [True, False])
def test_hours_dragged_down_past_midnight(is_dated_once):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet, hours = book.add_worksheet(), book.add_format({"num_format": "h:mm"})
        sheet.write_row(0, 0, ["Date", "Time", "Steam (t)"])
        for row, hour in enumerate(range(20, 28), 1):
            day = f"2025-05-{20 + hour // 24}" if row == 1 or not is_dated_once else ""
            sheet.write_row(row, 0, [day, "", 5])
            sheet.write(row, 1, hour / 24, hours)
    found = only(output.getvalue())
    assert (found.total, found.end, found.gaps.height) == (40, datetime(2025, 5, 21, 4), 0)


def test_identifiers_and_ticks_are_no_readings():
    text = "Date,Connection,Checked,Value (kWh) / 2025-03-01,540000000000000017,Yes,52 / "
    assert only(f"{text}2025-03-02,540000000000000017,No,47").total == 99


@pytest.mark.parametrize(
    ("heading", "wanted"),
    [
        ("发电量(万千瓦时)", (30_000, "kWh")),
        ("供热量(吉焦)", (3, "GJ")),
        ("Hơi (tấn)", (3, "t")),
        ("ไอน้ำ (ตัน)", (3, "t")),
        ("Phase (A) energy Wh", (0.003, "kWh")),
        ("Gas (Sm3)", (pytest.approx(2.8438, abs=1e-4), "Nm3")),
    ],
)
def test_ordinary_units(heading, wanted):
    assert list(totals(f"Date,{heading} / 2025-03-01,1 / 2025-03-02,2").values()) == [wanted]


def test_a_sheet_is_named_as_it_is_written_and_an_idle_answer_is_mentioned():
    book = xlsx({n: [["Date", f"{n} (t)"], [date(2025, 3, 1), 1]] for n in ("Log", "Old copy")})
    assert list(totals(book, {"sheet:Old copy": "skip"})) == ["Log"]
    assert "matches nothing" in notes(clean(book, {"sheet:Old": "skip"}))


def daily(title, husk, power):
    return [
        ["Daily report"],
        title,
        ["No.", "Item", "Unit", "Today", "Month", "To date", "Remarks"],
        [1, "Husk fired", "t", husk, 900, 5000, "wet"],
        [2, "Power exported", "MWh", power, 90, 500],
    ]


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("Sheet{}", lambda day: ["Date:", date(2025, 6, day), "Report no", 7]),
        ("{}-06-2025", lambda day: ["Mill 2"]),
        ("{}", lambda day: ["Month: June 2025"]),
        ("Jun {}", lambda day: [f"Report for {day} June 2025"]),
    ],
)
def test_a_form_for_each_day(name, title):
    figures = {14: (310, 52), 15: (285, 47), 17: (342, 55)}
    book = xlsx({name.format(day): daily(title(day), *own) for day, own in figures.items()})
    assert totals(book) == {"Husk fired": (937, "t"), "Power exported": (154, "MWh")}
    husk = clean(book).quantities[0]
    assert spans(husk.gaps) == [("2025-06-16", "2025-06-17")]
    assert husk.readings.select("sheet", "row", "column").row(2) == (2, 4, 4)


def test_a_form_for_each_month_with_sections_and_two_lists_side_by_side():
    def form(n):
        return [
            ["Monthly return, 2025"],
            ["Boiler 1"],
            ["Steam", 100 * n, "t", None, "Export (MWh)", 7 * n],
            ["Boiler 2"],
            ["Steam", 10 * n, "t"],
        ]

    book = xlsx({"Jan": form(1), "Feb": form(3), "Notes": [["Tariff", 5]]})
    wanted = {"Boiler 1 Steam": (400, "t"), "Export": (28, "MWh"), "Boiler 2 Steam": (40, "t")}
    assert totals(book) == wanted
    assert clean(book).quantities[0].end == datetime(2025, 3, 1)


def test_forms_one_below_another():
    text = "Date,14/06/2025 / Husk (t),5 / Coal (t),1 / Total,6 / Prepared by,Shift lead / "
    text += "Date,15/06/2025 / Husk (t),6 / Coal (t),2"
    assert totals(text) == {"Husk": (11, "t"), "Coal": (3, "t")}


def test_a_forms_bad_figure_and_stale_date_are_pointed_out():
    dated = ["Date", date(2025, 6, 14)]
    book = xlsx({"14-06-2025": daily(dated, 1, 2), "15-06-2025": daily(dated, "3l0", 2)})
    result = reading(book)
    assert [question.key for question in result.questions] == ["form-date:15-06-2025"]
    assert [(f.place.sheet, f.place.cell) for f in result.faults] == [("15-06-2025", "D4")]


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("x,When,Lot,Husk (t) / 1,45717,9,5 / 2,45718,9,6", "down B2 D2"),
        ("Mill,,45717,45718 / Coal,t,1,2 / Husk,t,5,6", "across C1 C3"),
    ],
)
def test_the_person_points_out_a_table(text, answer):
    found = only(text, {"pointed": answer})
    assert (found.name, found.unit) == ("Husk", "t")
    assert values(found) == [("2025-03-01", 5), ("2025-03-02", 6)]


def test_the_person_points_out_a_form_for_every_sheet():
    book = xlsx(
        {f"S{n}": [[7, 45716 + n], ["Husk", "t", 99, 4 + n]] for n in (1, 2)} | {"x": [[1]]}
    )
    found = only(book, {"pointed": "form B1 D2"})
    assert values(found) == [("2025-03-01", 5), ("2025-03-02", 6)]
    assert asked(book, {"pointed": "somewhere"}) == ["pointed"]
