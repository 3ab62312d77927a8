"""Default tables as CSV and XLSX. A workbook is read by way of CSV, which a page can show."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NoReturn

import openpyxl
import xlsxwriter

from apps.methodologies.engine import InputError
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.numbers import quoted
from apps.methodologies.project_file.syntax import decode

from .columns import COLUMNS, cell_text, cells_of
from .validation import LONGEST_TITLE, MOST_ROWS, BadTableError, EnteredRow, TableFault, tidy

MEGABYTE = 2**20
LARGEST_FILE = 2 * MEGABYTE
LARGEST_UNPACKED = 20 * MEGABYTE
MOST_LINES = 2 * MOST_ROWS  # blank ones included
MOST_COLUMNS = 50
HEADER_WITHIN = 20

_KEYS = [column.key for column in COLUMNS]
_WIDTHS = (30, 50, 12, 12, 12, 14, 12, 12, 60, 11, 50)
_HEADINGS = {name.casefold().replace(" ", "_"): c.key for c in COLUMNS for name in (c.key, c.label)}
# An apostrophe keeps a spreadsheet from taking text as a formula. Import removes that one.
_NEEDS_GUARD = re.compile(r"'*[=+@-](?![\d.]+(e[+-]?\d+)?$)")
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def _refuse(message: str, remedy: str, line: int | None = None) -> NoReturn:
    raise BadTableError([TableFault(message, remedy, line)])


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _NEEDS_GUARD.match(text) else text


def _as_csv(records: Iterable[Sequence[str]], quote_all: bool = False) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    for record in records:
        writer.writerow(f"'{text}" if _NEEDS_GUARD.match(text) else text for text in record)
    return stream.getvalue()


def export_csv(tables: DefaultTables, name: str) -> bytes:
    rows = [list(cells_of(row).values()) for row in tables.table(name)]
    text = _as_csv([[f"# {tables.titles[name]}"], _KEYS, *rows], quote_all=True)
    return text.encode("utf-8-sig")  # without the mark, Excel takes it for a code page


def export_xlsx(tables: DefaultTables, names: Iterable[str]) -> bytes:
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        bold, day = book.add_format({"bold": True}), book.add_format({"num_format": "yyyy-mm-dd"})
        as_text = book.add_format({"num_format": "@"})
        for name in names:
            sheet = book.add_worksheet(name[:31])
            sheet.write_string(0, 0, f"# {tables.titles[name]}", bold)
            sheet.write_row(1, 0, _KEYS, bold)
            sheet.freeze_panes(2, 1)
            for place, (column, width) in enumerate(zip(COLUMNS, _WIDTHS, strict=True)):
                sheet.set_column(place, place, width, as_text if column.type == "text" else None)
                for line, row in enumerate(tables.table(name), 2):
                    cell = getattr(row, column.key)
                    if cell is None or cell == "":
                        continue
                    # A worksheet holds 16 digits; a number with more is kept whole as text.
                    if column.type == "number" and float(f"{cell:.16g}") == cell:
                        sheet.write_number(line, place, cell)
                    elif column.type == "date" and cell.year > 1900:
                        sheet.write_datetime(line, place, cell, day)
                    else:
                        sheet.write_string(line, place, cell_text(cell))
    return stream.getvalue()


def upload_as_text(data: bytes, table: str) -> str:
    """The file as CSV, its lines numbered as they were. Raises BadTableError."""
    if len(data) > LARGEST_FILE:
        _refuse(f"The file is over {LARGEST_FILE // MEGABYTE} MB.", "Keep only the table in it.")
    if data.startswith(_OLD_OR_LOCKED_WORKBOOK):
        _refuse("The workbook is in the old XLS format, or has a password.", "Save it as XLSX.")
    if data.startswith(b"PK\x03\x04"):
        return _workbook_as_text(data, table)
    try:
        return decode(data)
    except InputError as error:
        message = "The file is neither an XLSX workbook nor text in UTF-8."
        _refuse(message, "Save it as XLSX or as “CSV UTF-8”.", error.faults[0].line)


def _workbook_as_text(data: bytes, table: str) -> str:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > LARGEST_UNPACKED:
            message = f"Unpacked, the workbook is over {LARGEST_UNPACKED // MEGABYTE} MB."
            _refuse(message, "Copy the table into a new workbook.")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            return _as_csv(_worksheet(data, table))
    except BadTableError:
        raise
    except Exception:  # the reader has no one error for a damaged file
        _refuse("The file cannot be read as an XLSX workbook.", "Save it again as XLSX or CSV.")


def _sheet_rows(data: bytes, table: str, *, values: bool) -> Iterator[Sequence[Any]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    sheets = [sheet for sheet in book.worksheets if sheet.title.casefold() == table[:31]]
    sheets = sheets or [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if len(sheets) != 1:
        _refuse(f"The workbook has {len(sheets)} sheets.", f"Name the one to import {table}.")
    return iter(sheets[0].iter_rows(max_row=2**20, max_col=MOST_COLUMNS))


def _worksheet(data: bytes, table: str) -> Iterator[list[str]]:
    rows = (_sheet_rows(data, table, values=values) for values in (True, False))
    size, previous = 0, None
    for line, (cells, formulas) in enumerate(zip(*rows, strict=True), 1):
        if cells is previous and line > MOST_LINES:  # one object stands for every absent row
            continue
        previous = cells
        texts = [_shown(cell, formula, line) for cell, formula in zip(cells, formulas, strict=True)]
        while texts and not texts[-1]:
            texts.pop()
        size += sum(map(len, texts))  # one stored text can stand in any number of cells
        if size > LARGEST_FILE or (texts and line > MOST_LINES):
            _refuse("The sheet is too long.", f"Keep to {MOST_ROWS:,} rows.")
        if line <= MOST_LINES:
            yield texts


def _shown(cell: Any, formula: Any, line: int) -> str:
    if cell.value is None:
        if formula.data_type == "f" and cell.data_type not in ("s", "str"):
            message = f"The formula in {formula.coordinate} has no stored result."
            _refuse(message, "Open the workbook and save it, or type the value.", line)
        return ""
    if cell.data_type == "n" and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{cell.value * 100:.15g}%"  # 20% is stored as 0.2, whatever the row's unit
    return tidy(cell_text(cell.value))


@dataclass(frozen=True)
class Sheet:
    title: str
    lines: list[EnteredRow]
    ignored: list[str]  # headings that mean no column
    faults: list[TableFault]  # of lines that do not fit the header


def _records(text: str, separator: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    source = io.StringIO(text.lstrip("\ufeff"), newline=None)
    reader, line = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict), 1
    try:
        for cells in reader:
            yield line, [_unguarded(tidy(cell)) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            _refuse(f"From here it is not CSV: {error}.", "Check the quotation marks.", line)


def _keys_of(headings: list[str]) -> list[str]:
    return [_HEADINGS.get(re.sub(r"[ -]", "_", text.casefold()), "") for text in headings]


def _header(text: str) -> tuple[int, str, list[str]]:
    """The line and the separator that name the most columns, and that line's cells."""
    candidates = [
        (line, separator, cells)
        for separator in ",;\t|"
        for line, cells in islice(_records(text, separator, strict=False), HEADER_WITHIN)
    ]
    found = max(candidates, key=lambda c: len(set(_keys_of(c[2])) - {""}), default=(1, ",", []))
    keys = _keys_of(found[2])
    if absent := [c.key for c in COLUMNS if not c.optional and c.key not in keys]:
        _refuse(f"No column is headed {', '.join(absent)}.", f"Use: {', '.join(_KEYS)}.")
    if repeated := [key for key in _KEYS if keys.count(key) > 1]:
        _refuse(f"Two columns are headed {repeated[0]}.", "Remove one.", found[0])
    return found


def read_sheet(text: str) -> Sheet:
    """Raises BadTableError if the text has not the shape of a table."""
    if len(text) > LARGEST_FILE:
        _refuse("The text is too long.", f"Keep to {MOST_ROWS:,} rows.")
    header_line, separator, headings = _header(text)
    keys, title, lines, faults = _keys_of(headings), "", [], []
    for line, cells in _records(text, separator, strict=True):
        if line < header_line and cells and cells[0].startswith("#"):
            title = f"{separator} ".join(filter(None, cells)).removeprefix("#").strip()
        if line <= header_line or not any(cells) or cells == headings:
            continue
        if any(cells[len(keys) :]):
            remedy = f"Put quotation marks round any cell that holds {quoted(separator)}."
            faults.append(TableFault("It has more cells than the header.", remedy, line))
        lines.append(EnteredRow(dict(zip(keys, cells, strict=False)), line))
        if len(lines) > MOST_ROWS:
            _refuse(f"The table has over {MOST_ROWS:,} rows.", "Split it.")
    if not lines:
        _refuse("It has a header but no rows.", "Add the rows.")
    ignored = [heading for heading, key in zip(headings, keys, strict=True) if heading and not key]
    return Sheet(title[:LONGEST_TITLE], lines, ignored, faults)
