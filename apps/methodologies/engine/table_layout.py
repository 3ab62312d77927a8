"""Finding a table's columns under the headings that people give them, with years down or across."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, zip_longest
from typing import NamedTuple

from apps.spreadsheets.records import HEADER_WITHIN, SEPARATORS, records

from .declarations import Column, Table
from .numbers import UnreadableError, quoted

MOST_ROWS = 200_000
_YEAR = re.compile(r"(?i)(?:\bFY ?)?(?<![\d.])((?:19|20)\d\d(?:[-/–](?:\d\d){1,2})?)(?![\d.])")
_SPELT = {"mu": "gwh", "mus": "gwh", "tco2": "t_co2", "tonnes": "t", "emission": "emissions"}
_TOTAL = re.compile(r"(?i)(grand |sub[- ]?)?totals?:?|sum|all plants")

Lines = list[tuple[int, dict[Column, str]]]


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())
    return "_".join(_SPELT.get(word, word) for word in words if word not in ("in", "of", "the"))


class Header(NamedTuple):
    line: int  # the last, if it has two
    separator: str
    cells: list[str]
    places: dict[tuple[Column, str], list[int]]  # by column, and the year that its heading names

    @property
    def columns(self) -> set[Column]:
        return {column for column, _ in self.places}

    @property
    def ignored(self) -> list[str]:
        used = {place for places in self.places.values() for place in places}
        return [cell for place, cell in enumerate(self.cells) if cell and place not in used]


def _places(table: Table, cells: list[str], title: str) -> dict[tuple[Column, str], list[int]]:
    """Where each column stands. Its own key is preferred to an alias."""
    has_years = any(column.key == "year" for column in table.columns)
    years = [found[1] if has_years and (found := _YEAR.search(cell)) else "" for cell in cells]
    keys = [
        _key(_YEAR.sub("", cell)) or _named_in(title, table) if year else _key(cell)
        for cell, year in zip(cells, years, strict=True)
    ]
    places: dict[tuple[Column, str], list[int]] = {}
    for column in table.columns:
        for names in ((column.key,), column.aliases):
            wanted = set(map(_key, names))
            own = [at for at, key in enumerate(keys) if key in wanted]
            for at in own:
                places.setdefault((column, years[at]), []).append(at)
            if own:
                break
    return places


def _named_in(title: str, table: Table) -> str:
    """The one quantity that a title gives to columns which are headed by years alone."""
    words = set(_key(title).split("_"))
    named = [
        column
        for column in table.columns
        if column.unit
        and any(set(_key(name).split("_")) <= words for name in (column.key, *column.aliases))
    ]
    return _key(named[0].key) if len(named) == 1 and "gross" not in words else ""


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """Two rows as one heading. A group's name, or a year, is written over its first column."""
    cells, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        is_grouped = _YEAR.fullmatch(below) or (below and _YEAR.fullmatch(group))
        group = above or (group if is_grouped else "")
        cells.append(f"{group} {below}".strip())
    return cells


def _headers(text: str, table: Table) -> Iterator[Header]:
    for separator in SEPARATORS:
        top = list(islice(records(text, separator, strict=False), HEADER_WITHIN))
        for at, (line, cells) in enumerate(top):
            title = " ".join(cell for _, above in top[:at] for cell in above[:3])
            for own in (cells, _stacked(top[at - 1][1], cells)) if at else (cells,):
                yield Header(line, separator, own, _places(table, own, title))


def best_header(text: str, table: Table) -> Header:
    def merit(header: Header) -> tuple[int, int]:
        return len(header.columns), len(header.places)

    return max(_headers(text, table), key=merit, default=Header(1, ",", [], {}))


def find_header(text: str, table: Table) -> Header:
    header = best_header(text, table)
    present = {column.key for column in header.columns}
    if any(year for _, year in header.places):
        if "year" in present:
            message = "It has a column of years, and years in its headings too."
            raise UnreadableError(message, "Keep one of the two.")
        present.add("year")
    if absent := [c.key for c in table.columns if not c.optional and c.key not in present]:
        names = ", ".join(column.key for column in table.columns)
        raise UnreadableError(f"No column is headed {', '.join(absent)}.", f"Use: {names}.")
    for (column, _), places in header.places.items():
        if len(places) > 1:
            both = " and ".join(quoted(header.cells[place]) for place in places[:2])
            raise UnreadableError(f"The columns {both} both mean {column.key}.", "Remove one.")
    return header


def _is_aside(cells: list[str], width: int) -> bool:
    """A row of totals, or a note under the table."""
    filled = [cell for cell in cells if cell]
    is_note = re.match(r"(?i)\*|```|(notes?|sources?)\b", filled[0]) and len(filled) < min(3, width)
    return bool(is_note) or any(map(_TOTAL.fullmatch, filled[:2]))


def lines_of(text: str, header: Header, table: Table) -> tuple[Lines, list[int]]:
    """Each line's cells, once for every year that runs across; and the lines that are left out."""
    width, lines, asides = len(header.cells), Lines(), []
    years = list(dict.fromkeys(year for _, year in header.places if year))
    of_year = {column: year for column in table.columns for year in years if column.key == "year"}
    for line, cells in records(text, header.separator):
        if max(line, len(lines)) > MOST_ROWS:
            raise UnreadableError(f"It has over {MOST_ROWS:,} lines.", "Shorten it.")
        if line <= header.line or not any(cells) or cells == header.cells:
            continue
        if _is_aside(cells, width):
            asides.append(line)
            continue
        if any(cells[width:]):
            message = f"Line {line} has more cells than the header."
            raise UnreadableError(message, "Put quotes round any cell that holds the separator.")
        cells += [""] * (width - len(cells))
        for year in years or [""]:
            own = {c: cells[at] for (c, y), (at,) in header.places.items() if y in ("", year)}
            lines.append((line, own | dict.fromkeys(of_year, year)))
    return lines, asides
