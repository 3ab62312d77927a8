"""Tables of default values, and the look-ups that parameters make in them."""

from __future__ import annotations

import csv
import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache, cached_property
from pathlib import Path
from typing import Literal

from .numbers import parse_date, parse_number

Limit = Literal["value", "lower", "upper"]

SHIPPED_FOLDER = Path(__file__).parent.parent / "tables"
SCHEMES_FOLDER = SHIPPED_FOLDER.with_name("schemes")
LIMIT_NAMES = {"value": "default value", "lower": "lower limit", "upper": "upper limit"}


@dataclass(frozen=True)
class DefaultRow:
    table: str
    key: str
    label: str
    value: float
    unit: str
    source: str  # the original publication
    confirmed: bool
    lower: float | None = None
    upper: float | None = None
    valid_from: date | None = None
    valid_to: date | None = None
    note: str = ""
    version: str = field(default="", compare=False)

    @property
    def place(self) -> str:
        """What tells it from every other row of its version."""
        return "/".join(filter(None, [self.table, self.key, str(self.valid_from or "")]))

    def at(self, limit: Limit) -> float | None:
        return {"value": self.value, "lower": self.lower, "upper": self.upper}[limit]

    def holds_on(self, day: date | None) -> bool:
        return day is None or (self.valid_from or date.min) <= day <= (self.valid_to or date.max)

    def as_text(self) -> dict[str, str]:
        """The row as it stands in a project file; `row_from_text` reads it back."""
        cells = {name: str(cell) for name, cell in vars(self).items() if cell not in (None, "")}
        return cells | {"confirmed": "yes" if self.confirmed else "no"}


def row_from_text(cells: Mapping[str, str]) -> DefaultRow:
    """Raises KeyError for a missing cell and UnreadableError for a bad one."""

    def number(name: str) -> float | None:
        return parse_number(cells[name]) if cells.get(name) else None

    def day(name: str) -> date | None:
        return parse_date(cells[name]) if cells.get(name) else None

    return DefaultRow(
        table=cells["table"],
        key=cells["key"],
        label=cells.get("label") or cells["key"],
        value=parse_number(cells["value"]),
        unit=cells["unit"],
        source=cells.get("source", ""),
        confirmed=cells.get("confirmed", "").casefold() in ("yes", "true"),
        lower=number("lower"),
        upper=number("upper"),
        valid_from=day("valid_from"),
        valid_to=day("valid_to"),
        note=cells.get("note", ""),
        version=cells.get("version", ""),
    )


@dataclass(frozen=True)
class Lookup:
    """The row and limit that a parameter takes when nothing is entered, and why."""

    table: str
    key: str
    limit: Limit = "value"
    why: str = ""
    on: date | None = None
    is_class: bool = False  # a figure far outside the row's limits is of some other class


@dataclass(frozen=True, eq=False)
class DefaultTables:
    """One version of all the tables."""

    version: str
    rows: tuple[DefaultRow, ...]
    titles: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def _index(self) -> dict[str, dict[str, list[DefaultRow]]]:
        index: dict[str, dict[str, list[DefaultRow]]] = {}
        for row in self.rows:
            index.setdefault(row.table, {}).setdefault(row.key, []).append(row)
        return index

    def find(self, table: str, key: str, on: date | None = None) -> DefaultRow | None:
        rows = self._index.get(table, {}).get(key, ())
        return next((row for row in rows if row.holds_on(on)), None)

    def table(self, name: str) -> list[DefaultRow]:
        return [row for rows in self._index.get(name, {}).values() for row in rows]

    @cached_property
    def corrected(self) -> DefaultTables:
        """With today's row wherever an earlier release shipped a wrong one, or none.

        A row that someone changed on purpose, or gave another source, stays as it is.
        """
        shipped, wrong = shipped_tables(), set()
        absent: list[DefaultRow] = []
        for table, key, value, source in _corrected_rows():
            today, row = shipped.find(table, key), self.find(table, key)
            is_wrong = row is not None and (str(row.value), row.source) == (value, source)
            if today and (is_wrong or (row is None and not value)):
                absent.append(today)
                wrong.add((table, key))
        kept = (row for row in self.rows if (row.table, row.key) not in wrong)
        return DefaultTables(self.version, (*kept, *absent), self.titles) if absent else self

    def overlaid(self, frozen: Iterable[DefaultRow]) -> DefaultTables:
        """These tables with a project's frozen rows taking precedence."""
        rows = tuple(frozen)
        return DefaultTables(self.version, rows + self.rows, self.titles) if rows else self


@cache
def _corrected_rows() -> list[tuple[str, str, str, str]]:
    """Each with the value and source that it had. A row that was added has neither."""
    lines = (SHIPPED_FOLDER / "corrected" / "rows.csv").read_text("utf-8").splitlines()
    return [
        (
            cells["table"],
            cells["key"],
            cells["value"] and str(float(cells["value"])),
            cells["source"],
        )
        for cells in csv.DictReader(lines)
    ]


@cache
def shipped_tables() -> DefaultTables:
    """The tables that come with the product. A file's first line is `# Its title`.

    A scheme's own file adds rows to them, each naming its table.
    """
    texts = {path.stem: path.read_text("utf-8") for path in sorted(SHIPPED_FOLDER.glob("*.csv"))}
    of_schemes = [path.read_text("utf-8") for path in sorted(SCHEMES_FOLDER.glob("*.csv"))]
    added = [cells for text in of_schemes for cells in csv.DictReader(text.splitlines())]
    version = "shipped-" + hashlib.sha256(repr([texts, of_schemes]).encode()).hexdigest()[:8]
    rows: list[DefaultRow] = []
    titles = {}
    for name, text in texts.items():
        heading, *lines = text.splitlines()
        titles[name] = heading.removeprefix("#").strip()
        stamp = {"table": name, "version": version}
        rows += [row_from_text(cells | stamp) for cells in csv.DictReader(lines)]
        rows += [row_from_text(cells | stamp) for cells in added if cells["table"] == name]
    return DefaultTables(version, tuple(rows), titles)
