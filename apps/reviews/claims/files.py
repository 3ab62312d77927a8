"""A file of claimed figures as sheets of text."""

from __future__ import annotations

from pathlib import Path

from apps.methodologies.checking import Sheet
from apps.methodologies.checking.table import MOST_CELLS
from apps.methodologies.engine import Fault, InputError
from apps.spreadsheets import limits
from apps.spreadsheets.grid import Grid
from apps.spreadsheets.opening import open_file
from apps.spreadsheets.places import RefusedError

LARGEST_FILE = 20 * limits.MEGABYTE
_SHORTEN = "Copy the yearly figures to a file of their own."


def sheets_at(path: str) -> list[Sheet]:
    try:
        with Path(path).open("rb") as file:
            return sheets_of(file.read(LARGEST_FILE + 1))
    except OSError as error:
        fault = Fault((), f"It cannot be opened: {error.strerror}.", "Check the path.")
        raise InputError([fault]) from None


def sheets_of(data: bytes) -> list[Sheet]:
    """Raises InputError if the file is neither a workbook nor delimited text."""
    if len(data) > LARGEST_FILE:
        raise InputError([Fault((), f"It is over {LARGEST_FILE // limits.MEGABYTE} MB.", _SHORTEN)])
    if not data.strip():
        raise InputError([Fault((), "The file is empty.", "Save it again, with the figures.")])
    try:
        grids = open_file(data).grids
    except RefusedError as error:
        place = error.fault.place
        fault = Fault(
            (), error.fault.message, error.fault.remedy, place.sheet, line=place.row or None
        )
        raise InputError([fault]) from None
    small = [grid for grid in grids if grid.cells.height * grid.cells.width <= MOST_CELLS]
    if grids and not small:
        raise InputError([Fault((), f"The table has over {MOST_CELLS:,} cells.", _SHORTEN)])
    return [_sheet(grid) for grid in [grid for grid in small if not grid.hidden] or small]


def _sheet(grid: Grid) -> Sheet:
    cells = {
        (row["row"], int(column)): text
        for row in grid.cells.iter_rows(named=True)
        for column, text in row.items()
        if column != "row" and text
    }
    # Semicolons come from places where 36.200 is thirty-six thousand.
    return Sheet(cells, grid.name, decimal_mark="" if grid.separator == ";" else ".")
