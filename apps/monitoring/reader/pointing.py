"""A layout that the person has pointed out, where the reader cannot tell it.

The answer is how the readings run, the cell of the first date, and the first cell of each figure:
`down A5 C5 D5`, `across C3 C5 C6`, or `form B2 C5 C6`, where `name` may stand for the date's cell.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

import polars as pl

from apps.spreadsheets.grid import Grid, shown
from apps.spreadsheets.places import Place, column_letters
from apps.spreadsheets.questions import Question

from . import context, measures
from .entries import Entry, table_of
from .grid import Table
from .headers import rows_of, title_of
from .inquiry import Inquiry, options
from .numbers import is_number, is_word
from .stamps import Grain, dated, hint_of, spelt

KEY = "pointed"
_CELL = r"[A-Z]{1,3}[1-9][0-9]{0,5}"
_ANSWER = re.compile(rf"(?:(?:DOWN|ACROSS|FORM) {_CELL}|FORM NAME)(?: {_CELL})+")
_QUESTION = Question(
    KEY,
    "Where are the dates and the figures?",
    options(no="Find them without my help"),
    free_text="How they run, the first date’s cell and each figure’s first, such as down A5 C5 D5",
)

Cell = tuple[int, int]  # row and column


class Pointed(NamedTuple):
    way: str
    date: Cell | None
    figures: list[Cell]


def _parsed(answer: str) -> Pointed | None:
    text = " ".join(answer.upper().replace(",", " ").split())
    if not _ANSWER.fullmatch(text):
        return None
    cells = [
        (int(digits), sum((ord(c) - 64) * 26**n for n, c in enumerate(reversed(letters))))
        for letters, digits in re.findall(r"([A-Z]+)(\d+)", text)
    ]
    date = None if "NAME" in text else cells.pop(0)
    figures = [cell for cell in dict.fromkeys(cells) if cell != date]
    return Pointed(text.split()[0].lower(), date, figures) if figures else None


def ask(inquiry: Inquiry) -> Pointed | None:
    return _parsed(inquiry.ask(_QUESTION, "no", _parsed))


class _Sheet:
    def __init__(self, grid: Grid, pointed: Pointed) -> None:
        last = max(row for row, _ in [*pointed.figures, pointed.date or (0, 0)])
        self.grid = grid
        self.top = rows_of(grid.cells.filter(pl.col("row") <= last).head(5000))
        self.rows = {row.number: row.cells for row in self.top}

    def at(self, row: int, column: int) -> str | None:
        return self.rows.get(row, {}).get(str(column))

    def titles(self, before: int) -> list[str]:
        return [title_of(row) for row in self.top if row.number < before]

    def above(self, row: int, column: int) -> tuple[str, ...]:
        """The words straight over a cell, which head its column."""
        found: list[str] = []
        for number in range(row - 1, max(row - 6, 0), -1):
            cell = self.at(number, column)
            if cell and is_word(cell) and len(self.rows[number]) > 1:
                found.insert(0, measures.tidy(cell))
            elif found:
                break
        return tuple(found[-2:])

    def left_of(self, row: int, column: int) -> tuple[str, str]:
        """The name and the unit that stand before a cell."""
        own = self.rows.get(row, {})
        before = [cell for key, cell in own.items() if int(key) < column and is_word(cell)]
        after = self.at(row, column + 1) or ""
        unit = before.pop() if before[1:] and measures.measure(before[-1]) else ""
        unit = unit or (after if is_word(after) and measures.measure(after) else "")
        name = before[-1] if before else " ".join(self.above(row, column))
        return name.rstrip(": ") or f"Cell {column_letters(column)}{row}", unit

    def time_heading(self, cell: str, beside: tuple[str, ...]) -> str:
        hint = next(filter(None, map(hint_of, reversed(beside))), "")
        found = dated(cell, hint or "date")
        is_month = found and found.grain == Grain.MONTH and hint != "date"
        return "Month" if is_month else {"day": "Day", "year": "Year"}.get(hint, "Date")


def _down(sheet: _Sheet, date: Cell, figures: list[Cell], cell: str) -> Table:
    row, column = date
    cells = sheet.grid.cells
    headings: dict[str, tuple[str, ...]] = {}
    headings[str(column)] = (sheet.time_heading(cell, sheet.above(row, column)),)
    for _, other in figures:
        if str(other) in cells.columns:
            headings.setdefault(str(other), sheet.above(row, other))
    body = cells.filter(pl.col("row") >= row).select("row", *headings)
    body = body.filter(pl.any_horizontal(pl.exclude("row").is_not_null()))
    return Table(sheet.grid, body, headings, sheet.titles(row), row - 1, is_pointed=True)


def _across(sheet: _Sheet, date: Cell, figures: list[Cell], cell: str, inquiry: Inquiry) -> Table:
    times = {int(key): text for key, text in sheet.rows[date[0]].items() if int(key) >= date[1]}
    entries = [
        Entry(sheet.grid.index, row, at, *sheet.left_of(row, date[1]), when, sheet.at(row, at))
        for row in dict.fromkeys(row for row, _ in figures)
        for at, when in times.items()
    ]
    heading = sheet.time_heading(cell, sheet.left_of(*date)[:1])
    table = table_of(entries, sheet.grid, sheet.titles(date[0]), heading, inquiry)
    table.header_row = date[0]
    return table


def _form(sheet: _Sheet, figures: list[Cell], cell: str) -> Iterator[Entry]:
    found = dated(cell, "date") or next(iter(context.stamps_in([shown(cell)])))
    lines = [row for row, _ in figures]
    for row, column in figures:
        name, unit = sheet.left_of(row, column)
        if lines.count(row) > 1 and (over := sheet.above(min(lines), column)):
            name = name if over[-1] in name else f"{name} {over[-1]}"
        yield Entry(sheet.grid.index, row, column, name, unit, spelt(found), sheet.at(row, column))


def tables(pointed: Pointed, grids: list[Grid], inquiry: Inquiry) -> Iterator[Table]:
    """From every sheet that has a date where the person pointed."""
    inquiry.fact("Layout", "as you pointed it out")
    forms: list[tuple[_Sheet, list[Entry]]] = []
    for sheet in (_Sheet(grid, pointed) for grid in grids):
        cell = (sheet.at(*pointed.date) if pointed.date else sheet.grid.name) or ""
        is_in_text = pointed.way == "form" and not is_number(cell) and context.stamps_in([cell])
        if not (dated(cell, "date") or is_in_text):
            place = Place(sheet.grid.name, *(pointed.date or ()))
            inquiry.note(place, "There is no date where you pointed.")
        elif pointed.way == "form" or not pointed.date:
            forms.append((sheet, list(_form(sheet, pointed.figures, cell))))
        elif pointed.way == "down":
            yield _down(sheet, pointed.date, pointed.figures, cell)
        else:
            yield _across(sheet, pointed.date, pointed.figures, cell, inquiry)
    if forms:
        first, entries = forms[0][0], [entry for _, own in forms for entry in own]
        titles = first.titles(min(row for row, _ in pointed.figures))
        yield table_of(
            entries, first.grid, titles, first.time_heading(entries[0].when, ()), inquiry
        )
