"""Turning an uploaded table into the text that a project stores."""

import csv
import io

from apps.methodologies.engine import Fault, InputError, Table
from apps.methodologies.engine.table_layout import best_header
from apps.spreadsheets.archives import is_workbook
from apps.spreadsheets.places import RefusedError
from apps.spreadsheets.questions import Asker

from .evidence import LARGEST_FILE, MEGABYTE


def _sheets(data: bytes) -> list[str]:
    """Each sheet that is not hidden, as CSV whose lines have the numbers of its rows."""
    from apps.spreadsheets.grid import shown
    from apps.spreadsheets.opening import open_file

    texts = []
    for grid in open_file(data).grids:
        text, written = io.StringIO(), 0
        writer = csv.writer(text, lineterminator="\n")
        for row, *cells in grid.cells.iter_rows() if not grid.hidden else ():
            text.write("\n" * min(row - written - 1, 100))
            # A fourth decimal keeps a stored 1.234 from passing for 1,234.
            padded = (
                f"{shown(c)}0" if c and c[-6:-5] == "." and shown(c) != c else shown(c)
                for c in cells
            )
            writer.writerow(padded)
            written = row
        texts.append(text.getvalue())
    return texts


def table_as_text(name: str, data: bytes, table: Table) -> str:
    """Of a workbook, the sheet that has the most of the table's columns."""
    from apps.spreadsheets.decoding import decode

    if len(data) > LARGEST_FILE:
        message = f"{name} is over {LARGEST_FILE // MEGABYTE} MB."
        raise InputError([Fault((), message, "Shorten it.")])
    try:
        texts = _sheets(data) if is_workbook(data) else [decode(data, Asker())[0].decode()]
    except RefusedError as error:
        fault = Fault((), f"{name}: {error.fault.message}", error.fault.remedy)
        raise InputError([fault]) from None
    merits = [len(best_header(text, table).columns) for text in texts]
    if not any(merits):
        remedy = "Head its columns as listed under “Its columns”."
        raise InputError([Fault((), f"{name} has none of this table’s columns.", remedy)])
    if merits.count(max(merits)) > 1:
        remedy = "Put the rows on one sheet, or copy the right sheet’s cells into the box."
        raise InputError([Fault((), f"Several sheets of {name} could be this table.", remedy)])
    return texts[merits.index(max(merits))]
