"""The first and last rows of each sheet, with what each was taken for."""

import polars as pl

from apps.spreadsheets.grid import Grid, shown
from apps.spreadsheets.places import column_letters

from .inquiry import Inquiry
from .results import Preview, PreviewRow

_FIRST, _LAST, _COLUMNS, _LONGEST = 20, 5, 40, 80


def preview(grid: Grid, read_rows: list[pl.Series], inquiry: Inquiry) -> Preview:
    cells = grid.cells
    if cells.height > _FIRST + _LAST:
        cells = pl.concat([cells.head(_FIRST), cells.tail(_LAST)])
    width = min(max(map(int, cells.columns[1:]), default=0), _COLUMNS)
    read = {row for rows in read_rows for row in (*rows.head(_FIRST), *rows.tail(_FIRST))}
    rows = [
        PreviewRow(
            row["row"],
            inquiry.roles.get(
                (grid.index, row["row"]), "reading" if row["row"] in read else "skipped"
            ),
            tuple(shown(row.get(str(column)))[:_LONGEST] for column in range(1, width + 1)),
        )
        for row in cells.iter_rows(named=True)
    ]
    letters = tuple(map(column_letters, range(1, width + 1)))
    return Preview(grid.name, letters, tuple(rows), grid.cells.height)
