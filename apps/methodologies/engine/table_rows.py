"""The rows of an uploaded table, and their cells as leaves of the graph."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from .declarations import Table
from .expressions import UNKNOWN
from .faults import Address
from .items import Item
from .quantities import Input, Name, Origin
from .units import unit

Cell = str | float | date

TABLES_KEPT = 16  # every page view evaluates its project, so parsed tables are cached
MOST_NAMED = 12  # of a list in a message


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


def lines_of(rows: Sequence[TableRow]) -> str:
    """Their place in words: "lines 2–5, 9"."""
    lines = sorted({row.line for row in rows})
    by_offset = groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0])
    runs = [[line for _, line in run] for _, run in by_offset]
    if len(runs) > MOST_NAMED:
        return f"{len(lines):,} lines from {lines[0]} to {lines[-1]}"
    spans = ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"line{'s' if len(lines) > 1 else ''} {spans}"
