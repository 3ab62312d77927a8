"""A sheet as text cells, whatever the format it came in, and a table found on it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import polars as pl

from . import limits
from .inquiry import RefusedError
from .results import Place

# A number that a workbook stores as a number ends in this. It still parses as a float, and its
# point is never taken for a thousands mark.
STORED = "e0"
_STORED = re.compile(rf"-?\d+\.\d+{STORED}")
_BLANKS = " \t\r\n\0\u00a0\u202f\u2009\u3000\u200b\u200e\u200f\ufeff\x1a"

Merge = tuple[int, int, int, int]  # first row, first column, last row, last column


def shown(cell: str | None) -> str:
    """A cell as its author sees it."""
    return cell.removesuffix(STORED) if cell and _STORED.fullmatch(cell) else cell or ""


def check_extent(sheet: str, rows: int, columns: int, earlier_cells: int = 0) -> None:
    if rows > limits.ROWS:
        found = f"It has more than the limit of {limits.ROWS:,} rows."
    elif columns > limits.COLUMNS:
        found = f"It has {columns:,} columns; the limit is {limits.COLUMNS:,}."
    elif rows * columns + earlier_cells > limits.CELLS:
        found = f"{rows:,} rows by {columns:,} columns pass the limit of {limits.CELLS:,} cells."
    else:
        return
    remedy = "Delete any stray cell far from the table, or split the file."
    raise RefusedError(found, remedy, Place(sheet))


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


@dataclass
class Table:
    """Rows of readings under their headings.

    A table with its dates across the columns is unpivoted to this form. Its body then has the
    columns `when` and `value`, and `column` says where each of them stood.
    """

    grid: Grid
    body: pl.DataFrame
    headings: dict[str, tuple[str, ...]]  # for each column of the body, from the top
    titles: list[str]
    header_row: int = 0  # the lowest
    sheet_titles: list[str] = field(default_factory=list)  # over the first table of the sheet

    @property
    def is_across(self) -> bool:
        return "column" in self.body.columns

    def heading(self, key: str) -> str:
        return " ".join(self.headings[key])

    def place(self, index: int, key: str = "") -> Place:
        """Where a cell of the body stands in the file; without a column, its row."""
        row = self.body["row"][index]
        if key.isdigit() or not self.is_across:
            return Place(self.grid.name, row, int(key) if key.isdigit() else 0)
        column = self.body["column"][index]
        return Place(self.grid.name, self.header_row if key == "when" else row, column)

    def heading_place(self, key: str) -> Place:
        return Place(self.grid.name, self.header_row, int(key) if key.isdigit() else 0)

    def scoped(self, key: str) -> str:
        """A question's key, for one that has its own answer on each sheet."""
        return f"{key}:{self.grid.name.replace('=', '-')}" if self.grid.name else key
