"""A table of readings, as found on a sheet."""

from __future__ import annotations

from dataclasses import dataclass, field

import polars as pl

from apps.spreadsheets.grid import Grid
from apps.spreadsheets.places import Place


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
    sheets: list[str] = field(default_factory=list)  # their names, if the body has a `sheet`
    is_pointed: bool = False  # the person has said that its columns are readings

    @property
    def is_across(self) -> bool:
        return "column" in self.body.columns

    def heading(self, key: str) -> str:
        return " ".join(self.headings[key])

    def place(self, index: int, key: str = "") -> Place:
        """Where a cell of the body stands in the file; without a column, its row."""
        row = self.body["row"][index]
        if self.sheets:
            sheet, column = self.sheets[self.body["sheet"][index]], self.body["column"][index]
            return Place(sheet, self.header_row if key == "when" else row, column)
        if key.isdigit() or not self.is_across:
            return Place(self.grid.name, row, int(key) if key.isdigit() else 0)
        column = self.body["column"][index]
        return Place(self.grid.name, self.header_row if key == "when" else row, column)

    def heading_place(self, key: str) -> Place:
        return Place(self.grid.name, self.header_row, int(key) if key.isdigit() else 0)

    def scoped(self, key: str) -> str:
        """A question's key, for one that has its own answer on each sheet."""
        return f"{key}:{self.grid.name.replace('=', '-')}" if self.grid.name else key
