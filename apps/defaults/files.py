"""Default tables as CSV and XLSX. A workbook is read by way of CSV, which a page can show."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NoReturn

import xlsxwriter

from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.numbers import quoted
from apps.spreadsheets.archives import is_workbook
from apps.spreadsheets.cells import Cell, CellSheet, read_cells
from apps.spreadsheets.decoding import decode
from apps.spreadsheets.limits import MEGABYTE
from apps.spreadsheets.places import Place, RefusedError
from apps.spreadsheets.questions import Asker
from apps.spreadsheets.records import find_header, records

from .columns import COLUMNS, cell_text, cells_of
from .validation import LONGEST_TITLE, MOST_ROWS, BadTableError, EnteredRow, TableFault, tidy

LARGEST_FILE = 2 * MEGABYTE
LARGEST_UNPACKED = 20 * MEGABYTE
MOST_LINES = 2 * MOST_ROWS  # blank ones included
MOST_COLUMNS = 50
MOST_CELLS = 20 * MOST_LINES


_KEYS = [column.key for column in COLUMNS]
_WIDTHS = (30, 50, 12, 12, 12, 14, 12, 12, 60, 11, 50)
_HEADINGS = {name.casefold().replace(" ", "_"): c.key for c in COLUMNS for name in (c.key, c.label)}
# An apostrophe keeps a spreadsheet from taking text as a formula. Import removes that one.
_NEEDS_GUARD = re.compile(r"'*[=+@-](?![\d.]+(e[+-]?\d+)?$)")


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
    try:
        if is_workbook(data):
            sheets = read_cells(data, most_cells=MOST_CELLS, most_unpacked=LARGEST_UNPACKED)
            return _as_csv(_lines_of(_chosen(sheets, table)))
        text, doubt = decode(data, Asker())
    except RefusedError as error:
        _refuse(error.fault.message, error.fault.remedy, error.fault.place.row or None)
    if doubt:
        _refuse("The file is not text in UTF-8.", "Save it as XLSX or as “CSV UTF-8”.")
    return text.decode()


def _chosen(sheets: list[CellSheet], table: str) -> CellSheet:
    named = [sheet for sheet in sheets if sheet.name.casefold() == table[:31]]
    chosen = named or [sheet for sheet in sheets if not sheet.hidden]
    if len(chosen) != 1:
        _refuse(f"The workbook has {len(chosen)} sheets.", f"Name the one to import {table}.")
    return chosen[0]


def _lines_of(sheet: CellSheet) -> list[list[str]]:
    within = ((at, cell) for at, cell in sheet.cells.items() if at[1] <= MOST_COLUMNS)
    texts = {at: text for at, cell in within if (text := _shown(cell, Place("", *at)))}
    last = max((row for row, _ in texts), default=0)
    if last > MOST_LINES or sum(map(len, texts.values())) > LARGEST_FILE:
        _refuse("The sheet is too long.", f"Keep to {MOST_ROWS:,} rows.")
    lines: list[list[str]] = [[] for _ in range(last)]
    for (row, column), text in sorted(texts.items()):
        lines[row - 1] += [""] * (column - 1 - len(lines[row - 1])) + [text]
    return lines


def _shown(cell: Cell, place: Place) -> str:
    if cell.value is None:
        message = f"The formula in {place.cell} has no stored result."
        _refuse(message, "Open the workbook and save it, or type the value.", place.row)
    if cell.is_percentage and isinstance(cell.value, int | float):
        return f"{cell.value * 100:.15g}%"  # 20% is stored as 0.2, whatever the row's unit
    return tidy(cell_text(cell.value))


@dataclass(frozen=True)
class Sheet:
    title: str
    lines: list[EnteredRow]
    ignored: list[str]  # headings that mean no column
    faults: list[TableFault]  # of lines that do not fit the header


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    try:
        for line, cells in records(text, separator):
            yield line, [_unguarded(tidy(cell)) for cell in cells]
    except RefusedError as error:
        _refuse(f"From here {error.fault.message}", error.fault.remedy, error.fault.place.row)


def _keys_of(headings: list[str]) -> list[str]:
    return [_HEADINGS.get(re.sub(r"[ -]", "_", text.casefold()), "") for text in headings]


def _header(text: str) -> tuple[int, str, list[str]]:
    found = find_header(text, lambda cells: len(set(_keys_of(cells)) - {""}))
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
    for line, cells in _records(text, separator):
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
