"""Headers of several rows, with merged or blank cells."""

import re
from typing import NamedTuple

import polars as pl

from apps.spreadsheets.grid import Grid, shown

from . import measures, words
from .numbers import is_word
from .stamps import dated, hint_of

_MOST_ROWS = 4


class SheetRow(NamedTuple):
    number: int
    cells: dict[str, str]  # the filled ones, by column

    def without(self, key: str) -> list[str]:
        return [cell for other, cell in self.cells.items() if other != key]


def rows_of(cells: pl.DataFrame) -> list[SheetRow]:
    keys = cells.columns[1:]
    return [
        SheetRow(
            number, {key: cell for key, cell in zip(keys, row, strict=True) if cell is not None}
        )
        for number, *row in cells.iter_rows()
    ]


def title_of(row: SheetRow) -> str:
    return " ".join(shown(cell)[:300] for cell in row.cells.values())


def header_above(top: list[SheetRow], lowest: int, date_key: str, grid: Grid) -> list[SheetRow]:
    """The lowest row of a header, and those over it that are no titles."""
    start = lowest
    while start and lowest - start + 1 < _MOST_ROWS:
        upper, below = top[start - 1], top[start : lowest + 1]
        is_named = any(hint_of(row.cells.get(date_key, "")) for row in below)
        if is_named and upper.number + 1 < below[0].number:
            break
        if not _belongs(upper, below, date_key, grid):
            break
        start -= 1
    return top[start : lowest + 1]


def _belongs(upper: SheetRow, below: list[SheetRow], date_key: str, grid: Grid) -> bool:
    texts = list(upper.cells.values())
    own = upper.cells.get(date_key)
    under = {key for row in below for key in row.cells}
    is_named = any(hint_of(row.cells.get(date_key, "")) for row in below)
    if texts[0].startswith(("#", "```")) or any(text.endswith(":") for text in texts):
        return False
    if own and hint_of(own) and len(texts) > 1 and not any(map(dated, texts)):
        return True
    others = [cell for row in below for cell in row.without(date_key)]
    if all(measures.measure(cell) or not is_word(cell) for cell in others) and len(texts) > 1:
        return not is_named or len(texts) >= len(under) - 1
    first = min(under, key=int)
    if len(texts) == 1:
        [key] = upper.cells
        spans = [m for m in grid.merges if m[:2] == (upper.number, int(key))]
        is_over_dates = any(left <= int(date_key) <= right for _, left, _, right in spans)
        is_title = len(texts[0]) > 40 or words.PRINTED.within(texts[0]) or _has_date(texts[0])
        return key in under - {first, date_key} and not is_over_dates and not is_title
    if any(map(_has_date, texts)):
        return False
    # “Site, Mill 2” is a fact about the file. Names of groups leave the dates' column free.
    return first not in upper.cells or not is_named or (len(texts) > 2 and len(under) > 2)


def _has_date(text: str) -> bool:
    tokens = words.plain(text).split()
    return bool(dated(text)) or any(len(t) == 4 and t.startswith("20") for t in tokens)


def headings(header: list[SheetRow], keys: list[str], grid: Grid) -> dict[str, tuple[str, ...]]:
    """Each column's cells of the header, with the name of a group given to all its columns."""
    numbers = {row.number for row in header}
    merges = [merge for merge in grid.merges if merge[0] in numbers]
    parts: dict[str, list[str]] = {key: [] for key in keys}
    starts: set[str] = set()  # where a group of a higher row begins
    for position, row in enumerate(header):
        cells = dict(row.cells)
        for top, left, _, right in merges:
            if top == row.number and str(left) in cells:
                cells |= {key: cells[str(left)] for key in keys if left < int(key) <= right}
        lower = {key for other in header[position + 1 :] for key in other.cells}
        if not merges:
            carried = ""
            for key in keys:
                if key in row.cells:
                    is_group = key in lower and not hint_of(row.cells[key])
                    carried = row.cells[key] if is_group else ""
                elif key in starts or key not in lower or _is_time(header, key):
                    carried = ""
                elif carried:
                    cells[key] = carried
        starts |= set(row.cells)
        if position and not lower:
            cells = _bracketed_if_units(cells)
        for key in keys:
            if key in cells:
                parts[key].append(measures.tidy(shown(cells[key])))
    return {key: tuple(dict.fromkeys(found)) for key, found in parts.items()}


def _bracketed_if_units(cells: dict[str, str]) -> dict[str, str]:
    """In a row of units, one that is not known is still a unit."""
    known = {key for key, cell in cells.items() if len(cell) > 1 or cell in "t%"}
    known = {key for key in known if measures.measure(cells[key])}
    if len(known) * 2 < len(cells):
        return cells
    return {
        key: cell
        if key in known or hint_of(cell) or not re.fullmatch(r"\w{2,8}", cell)
        else f"({cell})"
        for key, cell in cells.items()
    }


def _is_time(header: list[SheetRow], key: str) -> bool:
    return any(hint_of(row.cells.get(key, "")) in ("date", "year") for row in header)
