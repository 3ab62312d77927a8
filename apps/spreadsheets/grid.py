"""A sheet as columns of text, whatever the format it came in."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import polars as pl

# A number that a workbook stores as a number ends in this. It still parses as a float, and its
# point is never taken for a thousands mark.
STORED = "e0"
_STORED = re.compile(rf"-?\d+\.\d+{STORED}")
_BLANKS = " \t\r\n\0\u00a0\u202f\u2009\u3000\u200b\u200e\u200f\ufeff\x1a"

Merge = tuple[int, int, int, int]  # first row, first column, last row, last column


def shown(cell: str | None) -> str:
    """A cell as its author sees it."""
    return cell.removesuffix(STORED) if cell and _STORED.fullmatch(cell) else cell or ""


@dataclass
class Grid:
    """`cells` has `row`, then the columns by number. Empty rows and columns are dropped."""

    index: int
    name: str
    cells: pl.DataFrame
    separator: str = ""  # none in a workbook
    merges: list[Merge] = field(default_factory=list)
    fields: dict[int, int] = field(default_factory=dict)  # how many each line of a text file has
    hidden: bool = False
    counts_from_1904: bool = False  # the workbook's serial numbers of days do, not from 1900

    def __post_init__(self) -> None:
        text = pl.exclude("row")
        if self.cells.width < 2:
            self.cells = self.cells.clear()
            return
        trimmed = self.cells.with_columns(text.str.strip_chars(_BLANKS))
        cells = trimmed.with_columns(pl.when(text != "").then(text).name.keep())
        if all(column.has_nulls() for column in cells.drop("row")):
            cells = cells.filter(pl.any_horizontal(text.is_not_null()))
        filled = [c.name for c in cells if c.name == "row" or c.null_count() < cells.height]
        self.cells = cells.select(filled)
