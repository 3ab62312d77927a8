"""Building the document's tables. Widths are settled here, so that both formats agree."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from apps.methodologies.engine.periods import Period

from .document import Cell, Row, Table, Text, plain

LINE = 112  # digits that fit across the page in a table of figures
PADDING = 3  # digits that a cell's margins take
LONGEST_WORD = 24  # a longer one is broken


def figure(text: Text, span: int = 1) -> Cell:
    return Cell(text, span, "right")


def row(*cells: Text | Cell) -> Row:
    return Row(tuple(cell if isinstance(cell, Cell) else Cell(cell) for cell in cells))


def header(*cells: Text | Cell) -> Row:
    return replace(row(*cells), role="header")


def band(text: Text, span: int) -> Row:
    """A row that names the rows below it."""
    return Row((Cell(text, span),), "band")


def listing(columns: dict[str, float], rows: Iterable[Row]) -> Table:
    """A table of words, from each column's heading and share of the width."""
    return Table((header(*columns), *rows), tuple(columns.values()))


def form(fields: Iterable[tuple[str, Text | Cell]], title: Text = "") -> Table:
    """Labels and their values. A field with nothing to say is left out."""
    rows = [row(*field) for field in fields if isinstance(field[1], Cell) or plain(field[1])]
    heading = [Row((Cell(title, 2),), "header")] if title else []
    return Table((*heading, *rows), (0.24, 0.76), "form")


def figures(rows: Sequence[Row], line: float = LINE) -> list[Table]:
    """A table of figures, dealt into several if it is too wide. Each repeats the first column."""
    least, wanted = [], []
    for column in zip(*(r.cells for r in rows), strict=True):
        said = [plain(cell.text) for cell in column]
        longest = max((len(word) for text in said for word in text.split(" ")), default=0)
        least.append(min(max(longest, 4), LONGEST_WORD) * 1.1 + PADDING)
        wanted.append(max(least[-1], min(max(map(len, said[1:]), default=0) + PADDING, line * 0.7)))
    # A column of sentences needs more room than its longest word, and the first most of all.
    room = [line / 4.5, *[line / 7] * (len(least) - 1)]
    least = [max(low, min(*highs)) for low, *highs in zip(least, wanted, room, strict=True)]
    tables = []
    for group in _dealt(least, line):
        columns = [0, *group]
        spare = max(line - sum(least[n] for n in columns), 0)
        hunger = {n: wanted[n] - least[n] + 4 for n in columns}
        widths = [least[n] + spare * hunger[n] / sum(hunger.values()) for n in columns]
        kept = (replace(r, cells=tuple(r.cells[n] for n in columns)) for r in rows)
        tables.append(Table(tuple(kept), tuple(w / sum(widths) for w in widths), "figures"))
    return tables


def year_table(
    corner: str, periods: Sequence[Period], rows: Sequence[tuple[Text, Sequence[Text]]]
) -> list[Table]:
    """A column for each year. Three or more years running that are the same share one."""
    columns: list[tuple[Text, ...]] = []
    years = zip(periods, zip(*(cells for _, cells in rows), strict=True), strict=True)
    for cells, run in groupby(years, key=lambda year: year[1]):
        labels = [period.label for period, _ in run]
        titles = labels if len(labels) < 3 else [f"{labels[0]} to {labels[-1]}"]
        columns += [(title, *cells) for title in titles]
    titles_row, *body = zip(*columns, strict=True)
    lines = (row(name, *map(figure, cells)) for (name, _), cells in zip(rows, body, strict=True))
    return figures([header(corner, *map(figure, titles_row)), *lines])


def _dealt(widths: list[float], line: float) -> list[range]:
    """The columns after the first, in the fewest even groups that each fit beside it."""
    count = len(widths) - 1
    for parts in range(1, count + 1):
        size = math.ceil(count / parts)
        groups = [range(n, min(n + size, count + 1)) for n in range(1, count + 1, size)]
        if size == 1 or all(widths[0] + sum(widths[n] for n in g) <= line for g in groups):
            return groups
    return [range(0)]
