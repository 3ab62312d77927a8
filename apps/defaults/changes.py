"""What differs between two sets of tables, and how two lines of changes are merged."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from apps.methodologies.engine.defaults import DefaultRow, DefaultTables
from apps.methodologies.engine.units import UnitError, entry_conversion, unit

from .columns import COLUMNS, cells_of

RowName = tuple[str, str]  # a table and a key, which has one row, or one for each span of dates
Groups = dict[RowName, frozenset[DefaultRow]]


def name_of(row: DefaultRow) -> RowName:
    return row.table, row.key


def grouped(rows: Iterable[DefaultRow]) -> Groups:
    groups: Groups = {}
    for row in rows:
        groups[name_of(row)] = groups.get(name_of(row), frozenset()) | {row}
    return groups


def in_date_order(rows: Iterable[DefaultRow]) -> list[DefaultRow]:
    return sorted(rows, key=lambda row: row.valid_from or date.min)


def changed_names(old: Iterable[DefaultRow], new: Iterable[DefaultRow]) -> list[RowName]:
    before, after = grouped(old), grouped(new)
    return [name for name in after | before if before.get(name) != after.get(name)]


def with_table(
    tables: DefaultTables, name: str, title: str, rows: Iterable[DefaultRow]
) -> DefaultTables:
    others = [row for row in tables.rows if row.table != name]
    return DefaultTables(tables.version, (*others, *rows), {**tables.titles, name: title})


@dataclass(frozen=True)
class RowChange:
    before: DefaultRow | None
    after: DefaultRow | None

    @property
    def row(self) -> DefaultRow:
        row = self.after or self.before
        assert row is not None
        return row

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "changed"

    @property
    def cells(self) -> list[tuple[str, str, str]]:
        """The heading, old text and new text of each cell that differs."""
        old, new = (cells_of(row) if row else {} for row in (self.before, self.after))
        pairs = ((c.label, old.get(c.key, ""), new.get(c.key, "")) for c in COLUMNS[1:])
        return [(heading, was, now) for heading, was, now in pairs if was != now]

    @property
    def percent(self) -> float | None:
        """How far the value moves, whatever the units. A slip of a thousand shows here."""
        if self.before is None or self.after is None or not self.before.value:
            return None
        try:
            factor, offset = entry_conversion(unit(self.after.unit), unit(self.before.unit))
        except UnitError:
            return None
        return round(100 * ((self.after.value * factor + offset) / self.before.value - 1), 9)

    @property
    def keeps_old_source(self) -> bool:
        """Another figure is now confirmed by the publication that confirmed the old one."""
        old, new = self.before, self.after
        both = old and new and old.confirmed and new.confirmed and old.source == new.source
        return bool(both and self.percent)

    def record(self) -> dict[str, Any]:
        before, after = (cells_of(row) if row else None for row in (self.before, self.after))
        return {"table": self.row.table, "before": before, "after": after}


def row_changes(old: Iterable[DefaultRow], new: Iterable[DefaultRow]) -> Iterator[RowChange]:
    before, after = grouped(old), grouped(new)
    for name in after | before:
        was, now = before.get(name, frozenset()), after.get(name, frozenset())
        gone, come = in_date_order(was - now), in_date_order(now - was)
        for row in come:
            same_start = (other for other in gone if other.valid_from == row.valid_from)
            earlier = next(same_start, gone[0] if len(gone) == len(come) == 1 else None)
            if earlier is not None:
                gone.remove(earlier)
            yield RowChange(earlier, row)
        yield from (RowChange(row, None) for row in gone)


@dataclass(frozen=True)
class TableChange:
    name: str
    old_title: str | None  # None for a new table
    new_title: str | None  # None for a removed one
    rows: list[RowChange]

    def record(self) -> dict[str, Any]:
        titles = {"before": self.old_title, "after": self.new_title}
        return {"table": self.name, "title": titles, "rows": [row.record() for row in self.rows]}


def table_changes(old: DefaultTables, new: DefaultTables) -> list[TableChange]:
    changes = (
        TableChange(
            name,
            old.titles.get(name),
            new.titles.get(name),
            list(row_changes(old.table(name), new.table(name))),
        )
        for name in sorted({*old.titles, *new.titles})
    )
    return [change for change in changes if change.rows or change.old_title != change.new_title]


def merged(
    base: DefaultTables, ours: DefaultTables, theirs: DefaultTables, keep: Collection[RowName] = ()
) -> tuple[DefaultTables, list[RowName]]:
    """Their changes since `base` laid under ours, and the keys where ours stood in their way.

    The rows of one key are merged as a whole, so that their dates cannot come to overlap.
    """
    was, mine, other = (grouped(tables.rows) for tables in (base, ours, theirs))
    rows, conflicts = [], []
    for name in other | mine:
        is_ours = name in keep or mine.get(name) != was.get(name)
        if is_ours and other.get(name) not in (was.get(name), mine.get(name)):
            conflicts.append(name)
        rows += in_date_order((mine if is_ours else other).get(name, ()))
    filled, titles = {row.table for row in rows}, {}
    for table in sorted({*ours.titles, *theirs.titles}):
        own, offered = ours.titles.get(table), theirs.titles.get(table)
        title = own if own != base.titles.get(table) else offered
        if title or table in filled:
            titles[table] = title or own or offered or table
    return replace(ours, rows=tuple(rows), titles=titles), conflicts
