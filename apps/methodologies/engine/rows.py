"""Reading an uploaded or pasted table, such as a grid's power plants."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from itertools import groupby, islice
from typing import TYPE_CHECKING, NamedTuple

from .cells import Cell, CellStyle
from .declarations import Column, Table
from .evaluation import Need
from .expressions import UNKNOWN, Expr
from .faults import Address
from .findings import Finding, Severity
from .inputs import Entry, Item
from .numbers import UnreadableError, quoted
from .quantities import Input, Name, Origin
from .units import unit

if TYPE_CHECKING:
    from .scope import Scope

MOST_ROWS = 200_000
MOST_FAULTS = 50
MOST_NAMED = 12  # of a list in a message
HEADER_WITHIN = 20  # lines; a title may stand above it
TABLES_KEPT = 16  # every page view evaluates its project, so parsed tables are cached


class Upload(NamedTuple):
    """Where a table stands in its project, and where it came from."""

    table: Table
    address: Address
    origin: str
    source: str


@dataclass(frozen=True, eq=False, slots=True)
class TableRow:
    """One line of a table. A blank optional cell is absent from `cells`."""

    line: int
    cells: Mapping[str, Cell]
    upload: Upload

    @property
    def table(self) -> Table:
        return self.upload.table

    def text(self, key: str) -> str:
        return str(self.cells.get(key, ""))

    def day(self, key: str) -> date | None:
        cell = self.cells.get(key)
        return cell if isinstance(cell, date) else None

    def number(self, key: str) -> float | None:
        cell = self.cells.get(key)
        return cell if isinstance(cell, float) else None

    def leaf(self, key: str, symbol: str, row_name: str) -> Input:
        """A cell as a node of the graph; unknown if it is blank."""
        column = next(column for column in self.table.columns if column.key == key)
        name = Name(symbol, column.label, self.table.cite)
        item = Item(self.table.key, str(self.line), row_name)
        return leaf_of([self], self.number(key), name, column.unit, (item,), [key])


def leaf_of(
    rows: Sequence[TableRow],
    value: float | tuple[float, ...] | None,
    name: Name,
    in_unit: str,
    items: tuple[Item, ...] = (),
    keys: Sequence[str] = (),
) -> Input:
    """One node for what some rows hold. A tuple is a series, for `series_total`.

    `keys` names the column of each row's value. Without them, the value was worked out.
    """
    upload = rows[0].upload
    source = f"{upload.source or upload.table.label}, {lines_of(rows)}"
    stated, series = (UNKNOWN, value) if isinstance(value, tuple) else (value, None)
    origin = None if stated is None else Origin(upload.origin, source, stated, in_unit or "ratio")
    cells = tuple(zip(rows, keys, strict=False))
    return Input(
        name, unit(in_unit), origin, None, items, address=upload.address, series=series, cells=cells
    )


def value_in_row(formula: Expr, position: int) -> float:
    """What a formula over series gives for one of their rows."""
    if isinstance(formula, Input) and formula.series is not None:
        return formula.series[position]
    if formula.known:
        return formula.value
    return formula.apply([value_in_row(operand, position) for operand in formula.operands])


def lines_of(rows: Sequence[TableRow]) -> str:
    """Their place in words: "lines 2–5, 9"."""
    lines = sorted({row.line for row in rows})
    by_offset = groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0])
    runs = [[line for _, line in run] for _, run in by_offset]
    if len(runs) > MOST_NAMED:
        return f"{len(lines):,} lines from {lines[0]} to {lines[-1]}"
    spans = ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"line{'s' if len(lines) > 1 else ''} {spans}"


def _header_key(text: str) -> str:
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text).casefold()).strip("_")


def _records(text: str, separator: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    stream = io.StringIO(text.lstrip("\ufeff"), newline=None)
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            yield line, [" ".join(cell.split()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            message = f"From line {line} it cannot be read as CSV: {error}."
            raise UnreadableError(message, "Check its quotes, or save it again as CSV.") from None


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
    """The line and the separator that find the most columns."""
    candidates = (
        _Header(line, separator, cells, _positions(table, cells))
        for separator in ",;\t|"
        for line, cells in islice(_records(text, separator, strict=False), HEADER_WITHIN)
    )
    header = max(candidates, key=lambda c: len(c.positions), default=_Header(0, ",", [], {}))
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
    for line, cells in _records(text, header.separator, strict=True):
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
                if texts[place] or not column.optional:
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
    return None if parsed.faults else parsed.rows
