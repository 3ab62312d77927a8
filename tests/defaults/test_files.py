import csv
import io
import zipfile
from datetime import date

import openpyxl
import pytest

from apps.defaults import files
from apps.defaults.validation import BadTableError, check_table
from apps.methodologies.engine.defaults import DefaultRow, DefaultTables, shipped_tables
from tests.defaults.tables import KENYA

TEXTS = ["=1+1", "+A1", "-A1", "@SUM(1)", "'=1", "''@", "'quoted", 'a,"b";c', "{=1}", "-5", "ü₂"]
AWKWARD = DefaultTables(
    "1",
    tuple(
        DefaultRow("own", f"00{n}", text, 0.1 + 0.2, "-", text, True, 1e-9, note=text)
        for n, text in enumerate(TEXTS)
    ),
    {"own": "=title, =more"},
)


def exported(tables, name, kind):
    return files.export_csv(tables, name) if kind == "csv" else files.export_xlsx(tables, [name])


def imported(data, name="own"):
    sheet = files.read_sheet(files.upload_as_text(data, name))
    rows, faults = check_table(name, sheet.lines)
    assert faults + sheet.faults == []
    return sheet.title, rows


def workbook(*rows, percent=()):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell in percent:
        book.active[cell].number_format = "0%"
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("name", ["own", "gwp-ch4", "ipcc-ncv", "tool07-lambda", "grid-india-cea"])
def test_an_export_is_imported_as_it_was(name, kind):
    tables = AWKWARD if name == "own" else shipped_tables()
    assert imported(exported(tables, name, kind), name) == (tables.titles[name], tables.table(name))


def test_no_text_is_exported_as_a_formula():
    records = csv.reader(io.StringIO(exported(AWKWARD, "own", "csv").decode("utf-8-sig")))
    risky = {cell for record in records for cell in record if cell.startswith(tuple("=+-@"))}
    assert risky == {"-5"}
    sheet = openpyxl.load_workbook(io.BytesIO(exported(AWKWARD, "own", "xlsx"))).active
    assert {cell.data_type for row in sheet.iter_rows() for cell in row} == {"s", "n"}
    assert sheet["B3"].value == "=1+1"


def test_a_workbook_of_all_tables_gives_the_sheet_that_is_asked_for():
    tables = shipped_tables()
    data = files.export_xlsx(tables, ["ipcc-co2", "gwp-ch4"])
    assert imported(data, "gwp-ch4")[1] == tables.table("gwp-ch4")
    with pytest.raises(BadTableError, match="has 2 sheets"):
        files.upload_as_text(data, "own")


def test_a_european_spreadsheets_csv_is_read():
    text = (
        "Factors\r\n\r\nKey;Value;Unit;Valid from;Source\r\na;0,62;t;31.01.2024;S\r\nb;1,179;t;;S"
    )
    rows = imported(text.encode("utf-16"))[1]
    assert [(r.value, r.valid_from) for r in rows] == [(0.62, date(2024, 1, 31)), (1.179, None)]


def test_a_cell_shown_as_a_percentage_means_what_it_shows():
    header = ["key", "value", "unit", "source"]
    data = workbook(header, ["a", 0.2, "%", "S"], ["b", 0.07, "ratio", "S"], percent=["B2", "B3"])
    assert [row.value for row in imported(data)[1]] == [20, 0.07]


def packed(size):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * size)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: b"x" * (files.LARGEST_FILE + 1), "The file is over 2 MB"),
        (lambda: packed(files.LARGEST_UNPACKED + 1), "the limit is 20 MB"),
        (lambda: packed(10), "cannot be read as an XLSX"),
        (lambda: workbook(["key"])[:200], "damaged or cut short"),
        (lambda: workbook(["key", "=1+1"]), "formula in B1 has no stored result"),
        (lambda: b"\xd0\xcf\x11\xe0 and more", "another format than XLSX"),
        (lambda: KENYA.replace("Made", "Сделано").encode("cp1251"), "UTF-8"),
        (lambda: b"key,value\na,1", "No column is headed unit, source"),
        (lambda: b"key,value,unit,source,Value\na,1,t,S,2", "Two columns are headed value"),
        (lambda: b"key,value,unit,source", "no rows"),
        (lambda: b'key,value,unit,source\na,1,t,"S', "quotation marks"),
        (lambda: b"key,value,unit,source\n" + b"a,1,t,S\n" * 5001, "over 5,000 rows"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(make, expected):
    with pytest.raises(BadTableError, match=expected):
        imported(make())
