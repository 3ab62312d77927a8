"""Reading an uploaded or pasted table, such as a grid's power plants."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING

from .declarations import Column, Table
from .evaluation import Need
from .inputs import Entry, Item
from .numbers import UnreadableError, parse_date, parse_number
from .quantities import Input, Name, Origin
from .units import unit
from .values import describe_bounds

if TYPE_CHECKING:
    from .scope import Scope

MOST_ROWS = 100_000
MOST_FAULTS = 50
HEADER_WITHIN = 20  # lines; a title may stand above it

Cell = str | float | date


@dataclass(frozen=True, eq=False)
class Row:
    """One line of a table. A blank optional cell is absent from `cells`."""

    line: int
    cells: Mapping[str, Cell]
    table: Table
    need: Need
    entry: Entry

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
        stated = self.number(key)
        source = f"{self.entry.source or self.table.label}, line {self.line}"
        origin = None if stated is None else Origin(self.entry.origin, source, stated, column.unit)
        return Input(
            Name(symbol, column.label, self.table.cite),
            unit(column.unit),
            origin,
            items=(Item(self.table.key, str(self.line), row_name),),
            address=self.need.address,
        )


def _header_key(text: str) -> str:
    return re.sub(r"[\W_]+", "_", text.casefold()).strip("_")


def _lines(text: str, table: Table) -> Iterator[tuple[int, dict[str, str]]]:
    """The lines under the header, split by whichever separator finds the most columns."""
    wanted = {column.key for column in table.columns}

    def header_of(separator: str) -> tuple[int, int, list[str], str]:
        top = csv.reader(text.splitlines()[:HEADER_WITHIN], delimiter=separator)
        headers = [(list(map(_header_key, cells)), top.line_num) for cells in top]
        keys, line = max(headers, key=lambda found: len(wanted & set(found[0])), default=([], 0))
        return len(wanted & set(keys)), line, keys, separator

    _, header_line, keys, separator = max(map(header_of, ",;\t|"), key=lambda found: found[0])
    absent = [c.key for c in table.columns if not c.optional and c.key not in keys]
    if absent:
        names = ", ".join(column.key for column in table.columns)
        raise UnreadableError(f"No column is headed {', '.join(absent)}.", f"Use: {names}.")
    if twice := sorted(key for key in wanted if keys.count(key) > 1):
        raise UnreadableError(f"Two columns are headed {twice[0]}.", "Remove one.")
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
    for cells in reader:
        if reader.line_num > MOST_ROWS:
            raise UnreadableError(f"It has over {MOST_ROWS:,} lines.", "Shorten it.")
        if any(cell.strip() for cell in cells[len(keys) :]) and reader.line_num > header_line:
            message = f"Line {reader.line_num} has more cells than the header."
            raise UnreadableError(message, "Put quotes round any cell that holds the separator.")
        if reader.line_num > header_line and any(cell.strip() for cell in cells):
            yield reader.line_num, dict(zip(keys, map(str.strip, cells), strict=False))


def _cell(column: Column, text: str) -> Cell:
    if not text:
        raise UnreadableError("The cell is empty.", "Fill it in. Zero has to be entered too.")
    if column.type != "number":
        return parse_date(text) if column.type == "date" else text
    value = parse_number(text)
    if not column.bounds.holds(value):
        limits = describe_bounds(column.bounds, column.unit)
        raise UnreadableError(f"{text} is not possible: it must be {limits}.", "Check the value.")
    return value


def read_table(scope: Scope, need: Need, table: Table) -> tuple[Row, ...] | None:
    entry = scope.inputs.entries.get(need.address, Entry())
    if not entry.value:
        need.refuse("No table is entered.", "Upload or paste it as CSV.", missing=True)
        return None
    rows = []
    try:
        for line, texts in _lines(entry.value, table):
            cells = {}
            for column in table.columns:
                text = texts.get(column.key, "")
                try:
                    if text or not column.optional:
                        cells[column.key] = _cell(column, text)
                except UnreadableError as error:
                    need.refuse(f"Line {line}, {column.key}: {error.message}", error.remedy)
            rows.append(Row(line, cells, table, need, entry))
            if len(need.faults) >= MOST_FAULTS:
                break
    except UnreadableError as error:
        need.refuse(error.message, error.remedy)
    except csv.Error as error:
        need.refuse(f"It cannot be read as CSV: {error}.", "Save it again as CSV.")
    if not rows and not need.faults:
        need.refuse("It has a header but no rows.", "Add the rows.")
    return None if need.faults else tuple(rows)
