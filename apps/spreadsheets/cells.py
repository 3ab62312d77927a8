"""An XLSX or XLSM workbook's cells with their values, formulas and formats. Nothing is run."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, time, timedelta
from typing import Any, NamedTuple

import openpyxl

from . import archives
from .places import Place, RefusedError

LAST_ROW = 2**20
_PADDING = 50  # empty places that may be passed over for each cell allowed


class Cell(NamedTuple):
    value: float | str | bool | date | time | timedelta | None  # a formula's stored result
    formula: str = ""  # with its "="
    format: str = "General"

    @property
    def is_percentage(self) -> bool:
        """Whether a stored 0.2 shows as 20%."""
        is_number = isinstance(self.value, int | float) and not isinstance(self.value, bool)
        return is_number and "%" in re.sub(r'"[^"]*"|\\.', "", self.format)


@dataclass(frozen=True)
class CellSheet:
    name: str
    hidden: bool
    cells: dict[tuple[int, int], Cell]  # by row and column, from 1; only those that hold something


def read_cells(data: bytes, *, most_cells: int, most_unpacked: int) -> list[CellSheet]:
    """Raises RefusedError. `most_unpacked` bounds the workbook's bytes, and its cells' text too."""
    if not data.startswith(b"PK") or archives.inspect(data, most_unpacked).format != "XLSX":
        message = "The workbook is in another format than XLSX, or has a password."
        raise RefusedError(message, "Save it as XLSX.")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return list(_sheets(data, most_cells, most_unpacked))
    except RefusedError:
        raise
    except Exception:  # the library has no one error for a damaged file
        message = "The file cannot be read as an XLSX workbook."
        raise RefusedError(message, "Save it again as XLSX or CSV.") from None


def _sheets(data: bytes, cells_left: int, text_left: int) -> Iterator[CellSheet]:
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
        for only in (True, False)
    )
    places_left = max(_PADDING * cells_left, LAST_ROW)
    for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
        cells = {}
        for row, (own, typed) in enumerate(zip(_rows(sheet), _rows(written), strict=True), 1):
            places_left -= len(own)
            for column, (cell, source) in enumerate(zip(own, typed, strict=True), 1):
                if source.value is not None:
                    cells[row, column] = found = _cell(cell, source)
                    # One stored text can stand in any number of cells.
                    text_left -= len(found.value) if isinstance(found.value, str) else 0
            if min(places_left, cells_left - len(cells), text_left) < 0:
                remedy = "Delete any stray cell far from the table, or split the file."
                raise RefusedError("The sheet is too long.", remedy, Place(sheet.title))
        cells_left -= len(cells)
        yield CellSheet(sheet.title, sheet.sheet_state != "visible", cells)


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # what a file declares may be wrong, or huge
    yield from sheet.iter_rows(max_row=LAST_ROW)


def _cell(stored: Any, source: Any) -> Cell:
    if source.data_type != "f":
        return Cell(stored.value, "", stored.number_format)
    is_empty_text = stored.value is None and stored.data_type in ("s", "str")
    formula = getattr(source.value, "text", source.value)  # an array formula is an object
    return Cell("" if is_empty_text else stored.value, str(formula), stored.number_format)
