"""An XLSX or XLSM workbook's cells with their values, formulas and formats. Nothing is run."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse

import openpyxl
from openpyxl.formula.translate import Translator
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import from_excel, from_ISO8601

from . import archives
from .places import Place, RefusedError

LAST_ROW = 2**20
LAST_COLUMN = 2**14

Bounds = tuple[int, int, int, int]  # first row, first column, last row, last column


class Cell(NamedTuple):
    value: float | str | bool | date | time | timedelta | None  # a formula's stored result
    formula: str = ""  # with its "="
    format: str = "General"

    @property
    def is_percentage(self) -> bool:
        """Whether a stored 0.2 shows as 20%."""
        is_number = isinstance(self.value, int | float) and not isinstance(self.value, bool)
        return is_number and "%" in re.sub(r'"[^"]*"|\\.', "", self.format)


class Table(NamedTuple):
    """One of Excel's named tables. `bounds` holds its data, without headings or totals."""

    bounds: Bounds
    columns: tuple[str, ...]


@dataclass(frozen=True)
class CellSheet:
    name: str
    hidden: bool
    cells: dict[tuple[int, int], Cell]  # by row and column, from 1; only those that hold something
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[Bounds] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)  # that its formulas may use: what each is
    tables: dict[str, Table] = field(default_factory=dict)


def read_cells(
    data: bytes, *, most_cells: int, most_unpacked: int, dates: bool = True
) -> list[CellSheet]:
    """Raises RefusedError. `most_unpacked` bounds the workbook's bytes, and its cells' text too.

    Without `dates`, a date is the number that formulas see.
    """
    if not data.startswith(b"PK") or archives.inspect(data, most_unpacked).format != "XLSX":
        message = "The workbook is in another format than XLSX, or has a password."
        raise RefusedError(message, "Save it as XLSX.")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
            reader = _Reader(book, most_cells, most_unpacked, dates)
            return [reader.sheet(sheet) for sheet in book.worksheets]
    except (RefusedError, MemoryError):
        raise
    except Exception:  # the library has no one error for a damaged file
        message = "The file cannot be read as an XLSX workbook."
        raise RefusedError(message, "Save it again as XLSX or CSV.") from None


def _bounds(text: str) -> Bounds:
    left, top, right, bottom = range_boundaries(text)
    return top or 1, left or 1, bottom or LAST_ROW, right or LAST_COLUMN


def _is_set(flag: str | None) -> bool:
    return flag in ("1", "true")


class _Reader:
    """openpyxl reads the strings, styles and names. The sheets are read here, because it gives a
    formula or its result but not both, and visits every empty cell."""

    def __init__(self, book: Any, cells_left: int, text_left: int, dates: bool) -> None:
        self.book, self.cells_left, self.text_left, self.dates = book, cells_left, text_left, dates
        self.formats = [
            BUILTIN_FORMATS.get(style.numFmtId, "General")
            if style.numFmtId < BUILTIN_FORMATS_MAX_SIZE
            else book._number_formats[style.numFmtId - BUILTIN_FORMATS_MAX_SIZE]
            for style in book._cell_styles
        ] or ["General"]
        self.strings: list[str] = []
        self.shared: dict[str | None, Translator] = {}

    def sheet(self, source: Any) -> CellSheet:
        known = {**self.book.defined_names, **source.defined_names}
        sheet = CellSheet(
            source.title,
            source.sheet_state != "visible",
            {},
            names={name: defined.attr_text for name, defined in known.items()},
            tables=dict(self._tables(source._worksheet_path)),
        )
        self.strings, self.shared, row = source._shared_strings, {}, 0
        with source._get_source() as xml:
            for _, element in iterparse(xml):
                if element.tag.endswith("}row"):
                    row = int(element.get("r", row + 1))
                    self._row(sheet, row, element)
                    element.clear()
                elif element.tag.endswith("}mergeCell"):
                    sheet.merges.append(_bounds(element.attrib["ref"]))
                elif element.tag.endswith("}col") and _is_set(element.get("hidden")):
                    first, last = (min(int(element.attrib[k]), LAST_COLUMN) for k in ("min", "max"))
                    sheet.hidden_columns.update(range(first, last + 1))
        return sheet

    def _tables(self, path: str) -> Iterator[tuple[str, Table]]:
        archive, links = self.book._archive, get_rels_path(path)  # type: ignore[no-untyped-call]
        for link in get_dependents(archive, links) if links in archive.NameToInfo else ():
            if link.Type.endswith("/table"):
                table = fromstring(archive.read(link.target))
                top, left, bottom, right = _bounds(table.attrib["ref"])
                top += int(table.get("headerRowCount", 1))
                bottom -= int(table.get("totalsRowCount", 0))
                columns = tuple(c.attrib["name"] for c in table.iterfind("{*}tableColumns/*"))
                yield table.attrib["displayName"], Table((top, left, bottom, right), columns)

    def _row(self, sheet: CellSheet, row: int, element: Element) -> None:
        if _is_set(element.get("hidden")):
            sheet.hidden_rows.add(row)
        address, skipped, space = "", 0, element.tag.removesuffix("row")
        for source in element:
            address, skipped = (source.get("r"), 0) if source.get("r") else (address, skipped + 1)  # type: ignore[assignment]
            if len(source) and (cell := self._cell(source, space, address))[:2] != (None, ""):
                column = skipped + (coordinate_to_tuple(address)[1] if address else 0)
                sheet.cells[row, column] = cell
                self.cells_left -= 1
                # One stored text can stand in any number of cells.
                self.text_left -= len(cell.formula)
                self.text_left -= len(cell.value) if isinstance(cell.value, str) else 0
                if min(self.cells_left, self.text_left, LAST_ROW - row, LAST_COLUMN - column) < 0:
                    remedy = "Delete any stray cell far from the table, or split the file."
                    raise RefusedError("The sheet is too long.", remedy, Place(sheet.name))

    def _cell(self, source: Element, space: str, address: str) -> Cell:
        written, formula = source.find(f"{space}f"), ""
        if written is not None and written.text:
            formula = f"={written.text}"
            if written.get("t") == "shared":
                self.shared[written.get("si")] = Translator(formula, address)
        elif written is not None and written.get("t") == "shared":
            formula = self.shared[written.get("si")].translate_formula(address)
        style = int(source.get("s") or 0)
        shown = self.formats[style if style < len(self.formats) else 0]
        return Cell(self._value(source, space, style), formula, shown)

    def _value(self, source: Element, space: str, style: int) -> Any:
        kind, text = source.get("t", "n"), source.findtext(f"{space}v")
        if kind == "inlineStr":
            return "".join(part.text or "" for part in source.iter(f"{space}t")) or None
        if not text:
            return "" if kind == "str" else None
        if kind == "s":
            return str(self.strings[int(text)])
        if kind != "n":
            return _is_set(text) if kind == "b" else from_ISO8601(text) if kind == "d" else text
        number = int(text) if text.lstrip("-").isdigit() else float(text)
        if not self.dates or style not in self.book._date_formats:
            return number
        try:
            return from_excel(number, self.book.epoch, style in self.book._timedelta_formats)
        except (OverflowError, ValueError):
            return "#VALUE!"
