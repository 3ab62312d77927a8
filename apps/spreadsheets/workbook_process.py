"""Turns a workbook on stdin into text cells on stdout. Run as a script, in a process of its own.

The parser lays a sheet out in full, so one far-away cell or a damaged length can ask for any
amount of memory, and a failed allocation ends the process. Here that ends only this one.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

BETWEEN_CELLS = "\x1f"
LONGEST_CELL = 300


def _is_time_alone(cell: date) -> bool:
    """Hours that were dragged down past midnight fall on the first days of a workbook's era."""
    return (cell.year, cell.month) in ((1899, 12), (1900, 1), (1904, 1))


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        if "e-" in text:
            text = f"{cell:.20f}"
        return f"{text}e0" if "." in text and "e" not in text else text
    if isinstance(cell, str):
        return cell[:LONGEST_CELL].replace(BETWEEN_CELLS, " ").replace("\n", " ")
    if isinstance(cell, datetime):  # dragged-down times drift by fractions of a second
        if _is_time_alone(cell):
            return _text(cell.time())
        return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, date) and _is_time_alone(cell):
        return "24:00:00"
    if isinstance(cell, time):
        cell = datetime.combine(datetime.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


def _say(**message: Any) -> None:
    sys.stdout.buffer.write(json.dumps(message).encode() + b"\n")
    sys.stdout.buffer.flush()


def main(memory: int, most_sheets: int, most_columns: int, cells_left: int) -> None:
    """For each sheet: a line with its name, a line with its extent, then a line a column."""
    import python_calamine as calamine

    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except calamine.PasswordError:
        sys.exit("password")
    sheets = [s for s in book.sheets_metadata if s.typ == calamine.SheetTypeEnum.WorkSheet]
    if len(sheets) > most_sheets:
        sys.exit("too many sheets")
    for about in sheets:
        _say(name=about.name, hidden=about.visible != calamine.SheetVisibleEnum.Visible)
        sheet = book.get_sheet_by_name(about.name)
        cells_left -= sheet.height * sheet.width
        fits = cells_left >= 0 and sheet.width <= most_columns
        merges = (sheet.merged_cell_ranges or [])[:10_000]
        _say(start=sheet.start or (0, 0), rows=sheet.height, columns=sheet.width, merges=merges)
        if not fits:
            return
        for column in zip(*sheet.to_python(), strict=True):
            is_empty = column.count("") == len(column)
            line = (
                BETWEEN_CELLS * (len(column) - 1)
                if is_empty
                else BETWEEN_CELLS.join(map(_text, column))
            )
            sys.stdout.buffer.write(line.encode(errors="replace") + b"\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
