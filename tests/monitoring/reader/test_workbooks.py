"""XLSX, XLS and ODS, and the limits on a file's size."""

import io
import shutil
import subprocess
import zipfile
from datetime import date, datetime, time

import pytest

from apps.spreadsheets import limits
from tests.monitoring.reader.files import (
    asked,
    clean,
    notes,
    ods,
    ods_row,
    only,
    reading,
    spans,
    totals,
    xlsx,
)

LOG = [["Date", "Husk (t)"], [date(2025, 3, 1), 1.234], [date(2025, 3, 2), 2]]


def refusal(data):
    [fault] = reading(data).faults
    return str(fault)


def test_stored_numbers_and_dates_are_never_ambiguous():
    for data in (xlsx({"Log": LOG}), ods(*map(ods_row, LOG), ods_row([""], 1_048_000, 1024))):
        quantity = only(data)
        assert (quantity.total, f"{quantity.start:%F}") == (3.234, "2025-03-01")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice writes the XLS")
def test_xls(tmp_path):
    (tmp_path / "log.xlsx").write_bytes(xlsx({"Log": LOG}))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xls", "log.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert totals((tmp_path / "log.xls").read_bytes()) == {"Husk": (3.234, "t")}


def test_merged_cells_say_how_far_a_group_reaches():
    rows = [
        ["Example Mill"],
        ["Date", "Fuel (t)", None, None],
        [None, "Husk", "Coal", "Trips"],
        [date(2025, 3, 1), 1, 2, 3],
    ]
    data = xlsx({"Log": rows}, merges=["A1:D1", "A2:A3", "B2:C2"])
    assert totals(data) == {"Fuel Husk": (1, "t"), "Fuel Coal": (2, "t"), "Trips": (3, "")}


def test_a_sheet_a_month_is_one_quantity():
    data = xlsx(
        {
            "Guidance": [["Enter one row a day."]],
            "Mar 2025": [["Day", "Meter reading (kWh)"], [30, 1000], [31, 1500]],
            "Apr 2025": [["Day", "Meter reading (MWh)"], [1, 2.1], [2, 2.5]],
            "Old": LOG,
        },
        hidden=["Old"],
    )
    result = clean(data)
    [quantity] = result.quantities
    assert quantity.readings["value"].to_list() == [500, 600, 400]
    assert [result.sheets[n] for n in quantity.readings["sheet"]] == ["Mar 2025", *["Apr 2025"] * 2]
    assert "Guidance" in notes(result)
    assert "hidden" in notes(result)


def test_a_sheet_a_boiler_is_a_quantity_each():
    assert list(totals(xlsx({"Boiler 1": LOG, "Boiler 2": LOG}))) == [
        "Husk, Boiler 1",
        "Husk, Boiler 2",
    ]


def test_a_summary_sheet_is_not_added_to_the_days():
    data = xlsx({"Daily": LOG, "Summary": [["Month", "Husk (t)"], ["Mar-25", 3.234]]})
    assert totals(data) == {"Husk, Daily": (3.234, "t"), "Husk, Summary": (3.234, "t")}


def test_stored_times():
    rows = [["Date", "Time", "Steam (t)"], [date(2025, 3, 1), time(23), 1], [None, time(0), 1]]
    rows += [[None, time(1), 1]]
    assert spans(only(xlsx({"Log": rows})).readings)[1] == ("2025-03-02", "2025-03-02 01:00")
    rows = [["Time", "Steam (t)"], [datetime(2025, 3, 1, 23), 1], [datetime(2025, 3, 2), 1]]
    assert spans(only(xlsx({"Log": rows})).readings)[1] == ("2025-03-02", "2025-03-02 01:00")


def test_faults_name_their_sheet_and_cell():
    rows = [*LOG, [date(2025, 3, 3), ("=A9/B9", "#REF!")], [date(2025, 3, 4), ("=1+1", "")]]
    faults = reading(xlsx({"Fuel & ash": [*rows, [date(2025, 3, 5), "wet"]]})).faults
    assert [str(fault.place) for fault in faults] == [
        f"sheet “Fuel & ash”, cell B{row}" for row in (4, 5, 6)
    ]


def test_per_cent_that_may_be_stored_as_a_fraction():
    data = xlsx({"Log": [["Date", "Moisture (%)"], [date(2025, 3, 1), 0.12]]})
    assert asked(data) == ["percent:moisture"]
    assert only(data, {"percent:moisture": "fraction"}).total == 12


def test_dates_that_a_spreadsheet_half_converted():
    days = [date(2025, 11, 4), date(2025, 12, 4), "13/04/2025", "14/04/2025"]
    data = xlsx({"Log": [["Date", "Husk (t)"], *([day, 1] for day in days)]})
    assert asked(data) == ["swapped-dates"]
    assert f"{only(data, {'swapped-dates': 'yes'}).start:%F}" == "2025-04-11"


@pytest.mark.parametrize(("row", "column"), [(1_048_575, 16_383), (1_000_000, 30), (5, 16_383)])
def test_one_far_away_cell(row, column):
    message = refusal(xlsx({"Log": dict(enumerate(LOG)) | {row: {column: "x"}}}))
    assert "limit" in message
    assert "sheet “Log”" in message


@pytest.mark.parametrize(("rows", "columns"), [(10**9, 1), (1_000_000, 16_000)])
def test_an_ods_that_repeats_its_cells(rows, columns):
    assert "limit" in refusal(ods(ods_row([1], rows, columns)))


def test_a_workbook_that_unpacks_too_far(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MEGABYTE)
    output = io.BytesIO(xlsx({"Log": LOG}))
    with zipfile.ZipFile(output, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 2_000_000)
    assert "unpacks to 2 MB" in refusal(output.getvalue())
    understated = output.getvalue().replace((2_000_000).to_bytes(4, "little"), b"\x10\0\0\0")
    assert "damaged" in refusal(understated)


def test_limits_on_text(monkeypatch):
    assert "rows" in refusal(b"1\n" * (limits.ROWS + 1))
    assert "columns" in refusal(b"1," * limits.COLUMNS + b"1")
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert "larger than the limit" in refusal(b"Date,Husk (t)")


def test_damaged_workbooks():
    assert "damaged" in refusal(xlsx({"Log": LOG})[:-100])
    assert "damaged" in refusal(b"\xd0\xcf\x11\xe0" + bytes(600))
