"""Reading an uploaded or pasted table, such as a grid's power plants."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from apps.spreadsheets.places import RefusedError
from apps.spreadsheets.records import find_header, records

from .cells import CellStyle, is_blank
from .declarations import Column, Table
from .evaluation import Need
from .findings import Finding, Severity
from .inputs import Entry
from .numbers import UnreadableError, quoted
from .scope import Scope
from .table_rows import MOST_NAMED, TABLES_KEPT, TableRow, Upload

MOST_ROWS = 200_000
MOST_FAULTS = 50


def _header_key(text: str) -> str:
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text).casefold()).strip("_")


def _positions(table: Table, headers: list[str]) -> dict[Column, list[int]]:
    """Where each column stands. Its own key is preferred to an alias."""
    keys = list(map(_header_key, headers))
    found = {}
    for column in table.columns:
        for names in ((column.key,), column.aliases):
            wanted = set(map(_header_key, names))
            if places := [place for place, key in enumerate(keys) if key in wanted]:
                found[column] = places
                break
    return found


class _Header(NamedTuple):
    line: int
    separator: str
    cells: list[str]
    positions: dict[Column, list[int]]


def _header(text: str, table: Table) -> _Header:
    found = find_header(text, lambda cells: len(_positions(table, cells)))
    header = _Header(*found, _positions(table, found.cells))
    absent = [c.key for c in table.columns if not c.optional and c not in header.positions]
    if absent:
        names = ", ".join(column.key for column in table.columns)
        raise UnreadableError(f"No column is headed {', '.join(absent)}.", f"Use: {names}.")
    for column, places in header.positions.items():
        if len(places) > 1:
            both = " and ".join(quoted(header.cells[place]) for place in places[:2])
            raise UnreadableError(f"The columns {both} both mean {column.key}.", "Remove one.")
    return header


def _lines(text: str, header: _Header) -> Iterator[tuple[int, list[str]]]:
    width = len(header.cells)
    for line, cells in records(text, header.separator):
        if line > MOST_ROWS:
            raise UnreadableError(f"It has over {MOST_ROWS:,} lines.", "Shorten it.")
        if line <= header.line or not any(cells) or cells == header.cells:
            continue
        if any(cells[width:]):
            message = f"Line {line} has more cells than the header."
            raise UnreadableError(message, "Put quotes round any cell that holds the separator.")
        yield line, cells + [""] * (width - len(cells))


class _Parsed(NamedTuple):
    rows: tuple[TableRow, ...] = ()
    faults: tuple[tuple[str, str], ...] = ()
    ignored: tuple[str, ...] = ()  # headers that mean no column


@lru_cache(maxsize=TABLES_KEPT)
def _parse(text: str, upload: Upload) -> _Parsed:
    try:
        header = _header(text, upload.table)
        lines = list(_lines(text, header))
    except UnreadableError as error:
        return _Parsed(faults=((error.message, error.remedy),))
    except RefusedError as error:
        fault = error.fault
        return _Parsed(faults=((f"From line {fault.place.row} {fault.message}", fault.remedy),))
    if not lines:
        return _Parsed(faults=(("It has a header but no rows.", "Add the rows."),))
    columns = [(column, places[0]) for column, places in header.positions.items()]

    def all_cells(kind: str) -> set[str]:
        return {texts[n] for column, n in columns if column.type == kind for _, texts in lines}

    style = CellStyle(all_cells("number"), all_cells("date"))
    rows, faults = [], []
    for line, texts in lines:
        cells = {}
        for column, place in columns:
            try:
                if not (column.optional and is_blank(column, texts[place])):
                    cells[column.key] = style.read(column, texts[place])
            except UnreadableError as error:
                faults.append((f"Line {line}, {column.key}: {error.message}", error.remedy))
        rows.append(TableRow(line, cells, upload))
        if len(faults) >= MOST_FAULTS:
            break
    used = {place for _, place in columns}
    ignored = [cell for place, cell in enumerate(header.cells) if cell and place not in used]
    return _Parsed(tuple(rows), tuple(faults), tuple(ignored))


def read_table(scope: Scope, need: Need, table: Table) -> tuple[TableRow, ...] | None:
    """The same text gives the same rows, so work that is done on them can be cached too."""
    entry = scope.inputs.entries.get(need.address, Entry())
    if not entry.value:
        need.refuse("No table is entered.", "Upload or paste it as CSV.", missing=True)
        return None
    parsed = _parse(entry.value, Upload(table, need.address, entry.origin, entry.source))
    for message, remedy in parsed.faults:
        need.refuse(message, remedy)
    if parsed.ignored:
        # A misspelt optional column would otherwise go unnoticed.
        names = ", ".join(map(quoted, parsed.ignored[:MOST_NAMED]))
        more = " and others" if len(parsed.ignored) > MOST_NAMED else ""
        message = f"{need.label}: these columns are not read: {names}{more}."
        cite = str(scope.cite(table.cite))
        scope.evaluation.find(
            Finding("columns-not-read", Severity.INFO, message, cite, address=need.address)
        )
    need.rows = parsed.rows
    return None if parsed.faults else parsed.rows
