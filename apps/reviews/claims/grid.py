"""The grid that figures are typed into: years down, the five results and any symbols across."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from apps.methodologies.checking import Claim, Sheet
from apps.methodologies.checking.figures import TOTAL, Figure
from apps.methodologies.checking.table import CellFault
from apps.methodologies.engine import Fault, Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.quantities import Derived

MOST_SYMBOLS = 20
SPARE_SYMBOLS = 2
LONGEST_CELL = 120
_FIRST = 2  # the row and the column at which figures start, after the headings and the years


class Cell(NamedTuple):
    name: str
    text: str
    label: str
    is_wrong: bool


@dataclass
class Grid:
    years: list[str]
    symbols: list[str] = field(default_factory=list)
    cells: dict[tuple[str, int], str] = field(default_factory=dict)  # by year and column, from 0

    @classmethod
    def blank(cls, result: Result) -> Grid:
        return cls([*(year.period.label for year in result.years), TOTAL])

    @classmethod
    def posted(cls, data: Mapping[str, str]) -> Grid:
        """The page names its own years, since the project's dates may have changed meanwhile."""

        def text(name: str) -> str:
            return " ".join(data.get(name, "").split())[:LONGEST_CELL]

        years = [year for row in range(100) if (year := text(f"year-{row}"))]
        grid = cls(years, [text(f"symbol-{number}") for number in range(MOST_SYMBOLS)])
        for row, year in enumerate(years):
            for column in range(len(COLUMNS) + MOST_SYMBOLS):
                if typed := text(f"cell-{row}:{column}"):
                    grid.cells[year, column] = typed
        return grid

    @classmethod
    def as_typed(cls, result: Result, sheet: Sheet) -> Grid:
        grid = cls.blank(result)
        first = _FIRST + len(COLUMNS)
        grid.symbols = [sheet.cells.get((1, first + n), "") for n in range(MOST_SYMBOLS)]
        for (row, column), text in sheet.cells.items():
            if row >= _FIRST and column >= _FIRST:
                grid._put(sheet.cells[row, 1], column - _FIRST, text)
        return grid

    @classmethod
    def as_read(cls, result: Result, claim: Claim) -> Grid:
        """An uploaded table's figures, ready to be changed."""
        grid = cls.blank(result)
        headings = dict.fromkeys(f.heading for f in claim.figures if not f.column)
        grid.symbols = list(headings)[:MOST_SYMBOLS]
        places = [*COLUMNS, *grid.symbols]
        for figure in claim.figures:
            if (name := figure.column or figure.heading) in places:
                grid._put(figure.year, places.index(name), _plain(figure))
        return grid

    def _put(self, year: str, column: int, text: str) -> None:
        if year not in self.years:
            self.years.insert(-1, year)
        self.cells[year, column] = text

    def sheet(self) -> Sheet:
        headings = ["year", *COLUMNS, *self.symbols]
        cells = {(1, column): text for column, text in enumerate(headings, 1)}
        cells |= {(row, 1): year for row, year in enumerate(self.years, _FIRST)}
        for (year, column), text in self.cells.items():
            cells[self.years.index(year) + _FIRST, column + _FIRST] = text
        return Sheet(cells)

    @property
    def symbol_cells(self) -> list[str]:
        used = [n + 1 for n, symbol in enumerate(self.symbols) if symbol]
        used += [column - len(COLUMNS) + 1 for _, column in self.cells]
        count = min(max([0, *used]) + SPARE_SYMBOLS, MOST_SYMBOLS)
        return [*self.symbols, *[""] * count][:count]

    def rows(self, wrong: set[tuple[str, int]]) -> list[tuple[str, list[Cell]]]:
        symbols = (s or f"symbol {n}" for n, s in enumerate(self.symbol_cells, 1))
        titles = [*COLUMNS.values(), *symbols]

        def cell(row: int, year: str, column: int) -> Cell:
            text, label = self.cells.get((year, column), ""), f"{titles[column]}, {year}"
            return Cell(f"cell-{row}:{column}", text, label, (year, column) in wrong)

        return [
            (year, [cell(row, year, column) for column in range(len(titles))])
            for row, year in enumerate(self.years)
        ]


def place_of(fault: Fault, sheet: Sheet) -> tuple[str, int, str] | None:
    """The year, column and heading of a fault in a sheet that `Grid.sheet` made."""
    if not isinstance(fault, CellFault) or fault.line is None:
        return None
    column = fault.column
    year = sheet.cells.get((fault.line, 1), "") if fault.line >= _FIRST else ""
    return year, column - _FIRST, sheet.cells.get((1, column), "")


def _plain(figure: Figure) -> str:
    """Without marks for thousands, and in tonnes if it is one of the five results."""
    if figure.text.endswith("%"):
        return figure.text
    scale = figure.factor if figure.column else 1
    decimals = max(0, -round(math.log10(figure.step / scale)))
    return f"{figure.claimed / scale:.{decimals}f}"


def symbols_offered(result: Result) -> dict[str, str]:
    """The yearly steps of the calculation, with their descriptions."""
    steps = (q for q in result.quantities if isinstance(q, Derived) and q.period and q.known)
    return dict(sorted({q.symbol: q.description for q in steps}.items()))
