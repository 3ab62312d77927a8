"""From an XLSX, XLS or ODS file to grids."""

import io
import json
import subprocess
import sys
from collections.abc import Iterator

import polars as pl

from . import archives, limits, workbook_process
from .grid import Grid
from .limits import check_extent
from .places import Place, RefusedError
from .questions import Asker

_SAVE_AGAIN = "Open it in a spreadsheet program and save it again."


def read_grids(data: bytes, asker: Asker) -> list[Grid]:
    contents = archives.inspect(data) if data.startswith(archives.ZIP) else archives.of_xls(data)
    asker.fact("Format", contents.format)
    bounds = (limits.WORKBOOK_MEMORY, limits.SHEETS, limits.COLUMNS, limits.CELLS)
    command = [sys.executable, "-P", workbook_process.__file__, *map(str, bounds)]
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        message = f"The workbook takes more than {limits.WORKBOOK_SECONDS} seconds to open."
        raise RefusedError(message, "Split it, or save its sheets as CSV.") from None
    if done.returncode:
        raise _failure(done.stdout, done.stderr.decode(errors="replace"))
    return list(_grids(io.BytesIO(done.stdout), contents))


def _failure(output: bytes, complaint: str) -> RefusedError:
    if complaint.strip() == "password":
        return RefusedError("The workbook is locked with a password.", "Save a copy without one.")
    if complaint.strip() == "too many sheets":
        return RefusedError(f"It has more than the limit of {limits.SHEETS} sheets.", "Split it.")
    last = output[-2000:].splitlines()[-1:]
    try:
        place = Place(json.loads(last[0])["name"])
    except (IndexError, ValueError, KeyError, TypeError):
        place = Place()
    if any(sign in complaint.lower() for sign in ("memory", "capacity overflow", "cell limit")):
        message = f"Its cells reach far beyond the limit of {limits.CELLS:,}."
        remedy = "Delete any stray cell far from the table, or split the file."
        return RefusedError(message, remedy, place)
    return RefusedError("The workbook is damaged, or is not a workbook.", _SAVE_AGAIN, place)


def _grids(output: io.BytesIO, contents: archives.Contents) -> Iterator[Grid]:
    cell_count = 0
    for index, line in enumerate(output):
        sheet = json.loads(line) | json.loads(output.readline())
        name, rows, (top, left) = sheet["name"], sheet["rows"], sheet["start"]
        check_extent(name, rows, sheet["columns"], cell_count)
        cell_count += rows * sheet["columns"]
        if top + rows > 2**31 or left + sheet["columns"] > 2**15:
            raise RefusedError("The sheet is damaged.", _SAVE_AGAIN, Place(name))
        columns = [pl.int_range(top + 1, top + rows + 1, dtype=pl.UInt32, eager=True).alias("row")]
        errors = contents.errors.get(name, {})
        for number in range(left + 1, left + sheet["columns"] + 1):
            text = output.readline()[:-1].decode()
            if len(text) < rows and number not in errors:
                continue
            cells = text.split(workbook_process.BETWEEN_CELLS)
            for row, error in errors.get(number, []):
                if top < row <= top + rows:
                    cells[row - top - 1] = error
            columns.append(pl.Series(str(number), cells, pl.String))
        merges = [(a + 1, b + 1, c + 1, d + 1) for (a, b), (c, d) in sheet["merges"]]
        yield Grid(
            index,
            name,
            pl.DataFrame(columns),
            merges=merges,
            hidden=sheet["hidden"],
            counts_from_1904=contents.counts_from_1904,
        )
