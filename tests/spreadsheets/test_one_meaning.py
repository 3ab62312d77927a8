"""A cell means the same to every reader."""

import io

import pytest
import xlsxwriter

from apps.defaults.files import upload_as_text
from apps.methodologies.checking import spelling as claims
from apps.methodologies.engine import ANY_SIGN, Column
from apps.methodologies.engine.cells import CellStyle, is_blank
from apps.monitoring.reader import read
from apps.spreadsheets.cells import Cell, read_cells
from apps.spreadsheets.places import RefusedError

FIGURE = Column("figure", "Figure", bounds=ANY_SIGN, optional=True)


def as_reading(text, beside):
    file = read(f"Date;Husk (t)\n2021-01-13;{beside}\n2021-01-14;{text}\n2021-01-15;7\n".encode())
    assert not file.faults
    return dict(file.quantities[0].readings.select("row", "value").iter_rows()).get(3)


@pytest.mark.parametrize(
    ("text", "beside", "value"),
    [
        ("Nil", "1.5", 0),
        ("12,5", "1,5", 12.5),
        ("1.234", "1,5", 1234),
        ("1,234", "1,5", 1.234),
        ("1,234", "1.5", 1234),
        ("1,23,456.5", "1.5", 123456.5),
        ("(40)", "1.5", -40),
        ("१२", "1.5", 12),
    ],
)
def test_a_figure(text, beside, value):
    assert CellStyle([text, beside], ()).read(FIGURE, text) == value
    assert claims.read_number(text, claims.decimal_mark([text, beside])).value == value
    assert as_reading(text, beside) == value


@pytest.mark.parametrize("text", ["-", "—", "n/a"])
def test_no_figure_is_never_an_input_of_zero(text):
    assert is_blank(FIGURE, text)
    assert as_reading(text, "1.5") is None


def workbook():
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet("Data")
        sheet.write("B2", 0.2, book.add_format({"num_format": "0.0%"}))
        sheet.write_formula("C2", "=B2*10", value=2)
    return stream.getvalue()


def test_a_workbooks_cells_keep_their_formulas_and_formats():
    (sheet,) = read_cells(workbook(), most_cells=2, most_unpacked=10**6)
    assert sheet.cells == {(2, 2): Cell(0.2, "", "0.0%"), (2, 3): Cell(2, "=B2*10")}
    assert upload_as_text(workbook(), "any").split() == [",20%,2"]
    with pytest.raises(RefusedError, match="too long"):
        read_cells(workbook(), most_cells=1, most_unpacked=10**6)
