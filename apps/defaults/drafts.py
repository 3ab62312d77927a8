"""Everything that changes an admin's draft, and publishing it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.methodologies.engine.defaults import DefaultRow, DefaultTables, shipped_tables

from .changes import RowName, changed_names, grouped, merged, name_of, table_changes, with_table
from .columns import Cells
from .files import Sheet
from .models import Draft, TableVersion, stored
from .services import OvertakenError, authored_in, current_version, version_create
from .validation import BadTableError, EnteredRow, TableFault, check_table, lines_of, tidy


class DraftError(Exception):
    """A refusal, worded for the admin."""


def draft_of(user: User) -> Draft | None:
    return Draft.objects.filter(author=user).first() if user.is_admin else None


def working_tables(user: User) -> DefaultTables:
    """The tables that this admin's next change starts from."""
    draft = draft_of(user)
    return draft.tables() if draft else current_version().published()


@contextmanager
def locked_draft(user: User) -> Iterator[Draft | None]:
    """A transaction in which nothing else changes this admin's draft, or starts one."""
    with transaction.atomic():
        User.objects.select_for_update().get(pk=user.pk)
        yield draft_of(user)


def _store(draft: Draft, tables: DefaultTables) -> None:
    if table_changes(draft.base.published(), tables):
        vars(draft).update(stored(tables))
        draft.save()
    elif draft.pk:
        draft.delete()


def _change(by: User, edit: Callable[[DefaultTables], DefaultTables]) -> None:
    with locked_draft(by) as existing:
        draft = existing or Draft(author=by, base=current_version())
        before = existing.tables() if existing else draft.base.published()
        after = edit(before)
        if changes := [change.record() for change in table_changes(before, after)]:
            _store(draft, after)
            audit.record(by, "tables.draft-changed", draft.base, changes=changes)


def row_set(*, table: str, old: DefaultRow | None, cells: Cells | None, by: User) -> None:
    """Add a row, change one, or with no cells remove it. Raises BadTableError."""

    def edit(tables: DefaultTables) -> DefaultTables:
        rows = tables.table(table)
        place = rows.index(old) if old in rows else len(rows)
        lines = lines_of(rows)
        lines[place : place + 1] = [] if cells is None else [EnteredRow(cells, 1)]
        _, faults = check_table(table, lines)
        # Only this row's faults count: any others were there before, and are mended one by one.
        keys = (old.key,) if old else ()
        own = [f for f in faults if f.line or (f.key in keys and f.column == "key")]
        if own:
            raise BadTableError(own)
        others = rows[:place] + rows[place + 1 :]
        typed = [] if cells is None else check_table(table, [EnteredRow(cells, 1)])[0]
        others[place:place] = typed
        return with_table(tables, table, tables.titles.get(table, table), others)

    _change(by, edit)


def rows_restore(*, name: RowName, by: User) -> None:
    """Put back what the product ships under this key. Upgrades then keep it up to date again."""

    def edit(tables: DefaultTables) -> DefaultTables:
        shipped = [row for row in shipped_tables().rows if name_of(row) == name]
        place = next((n for n, row in enumerate(tables.rows) if name_of(row) == name), 0)
        rows = [row for row in tables.rows if name_of(row) != name]
        rows[place:place] = shipped
        return replace(tables, rows=tuple(rows)) if shipped else tables

    _change(by, edit)


def table_set_title(*, table: str, title: str, by: User) -> None:
    """Retitle a table, or start an empty one."""
    _change(by, lambda tables: with_table(tables, table, tidy(title), tables.table(table)))


def table_remove(*, table: str, by: User) -> None:
    if table in shipped_tables().titles:
        raise DraftError("A table that comes with the product cannot be removed.")

    def edit(tables: DefaultTables) -> DefaultTables:
        titles = {name: title for name, title in tables.titles.items() if name != table}
        return replace(with_table(tables, table, "", ()), titles=titles)

    _change(by, edit)


def with_import(tables: DefaultTables, table: str, sheet: Sheet, whole: bool) -> DefaultTables:
    """The tables with the sheet in place of one of them, or only of the keys that it names."""
    existing = tables.table(table)
    named = {line.cells.get("key") for line in sheet.lines}
    kept = [] if whole else [row for row in existing if row.key not in named]
    # A sheet of bare figures leaves the rows their wording.
    undated = (row for row in existing if not (row.valid_from or row.valid_to))
    wording = {row.key: {"label": row.label, "note": row.note} for row in undated}
    typed = [
        EnteredRow({**wording.get(cells.get("key", ""), {}), **cells}, number)
        for cells, number in sheet.lines
    ]
    rows, faults = check_table(table, [*lines_of(kept), *typed])
    if faults or sheet.faults:
        misshapen = {fault.line for fault in sheet.faults}  # their cells are out of place
        raise BadTableError([*sheet.faults, *(f for f in faults if f.line not in misshapen)])
    places = {row.key: place for place, row in enumerate(existing)}
    rows.sort(key=lambda row: places.get(row.key, len(places)))
    title = tables.titles.get(table, table)
    return with_table(tables, table, (sheet.title if whole else "") or title, rows)


def table_import(*, table: str, sheet: Sheet, whole: bool, by: User) -> None:
    """Raises BadTableError, and then changes nothing."""
    _change(by, lambda tables: with_import(tables, table, sheet, whole))


def rows_add(*, table: str, title: str, rows: list[EnteredRow], by: User) -> None:
    """Add rows to a table, which `title` starts if it is new. Raises BadTableError."""

    def edit(tables: DefaultTables) -> DefaultTables:
        checked, faults = check_table(table, [*lines_of(tables.table(table)), *rows])
        if faults:
            raise BadTableError(faults)
        return with_table(tables, table, tables.titles.get(table, title), checked)

    _change(by, edit)


def draft_discard(*, by: User) -> None:
    with locked_draft(by) as draft:
        if draft:
            audit.record(by, "tables.draft-discarded", draft.base)
            draft.delete()


def draft_catch_up(*, by: User) -> list[RowName]:
    """Lay the draft over the latest version. Returns the keys that both had changed."""
    with locked_draft(by) as draft:
        if draft is None:
            return []
        latest = current_version()
        tables, conflicts = merged(draft.base.published(), draft.tables(), latest.published())
        draft.base = latest
        _store(draft, tables)
        audit.record(by, "tables.draft-caught-up", latest, conflicts=conflicts)
        return conflicts


def draft_faults(draft: Draft) -> dict[str, list[TableFault]]:
    """What stops the tables that the draft changes from being published."""
    tables = draft.tables()
    names = [c.name for c in table_changes(draft.base.published(), tables) if c.new_title]
    checked = {name: check_table(name, lines_of(tables.table(name)))[1] for name in names}
    return {name: faults for name, faults in checked.items() if faults}


@dataclass(frozen=True)
class ImpactState:
    status: str  # none, stale, working or known
    projects: list[dict[str, Any]]
    examined: int = 0
    asked_at: datetime | None = None

    @property
    def tonnes(self) -> int:
        return sum(project["tonnes"] or 0 for project in self.projects)


def impact_of(draft: Draft) -> ImpactState:
    parts = list(draft.impacts.all())
    if not parts or parts[0].digest != draft.digest:
        return ImpactState("stale" if parts else "none", [])
    if any(part.projects is None for part in parts):
        return ImpactState("working", [])
    projects = [project for part in parts for project in part.projects or ()]
    projects.sort(key=lambda p: (p["tonnes"] is not None, -abs(p["tonnes"] or 0), p["title"]))
    return ImpactState("known", projects, sum(part.examined for part in parts), parts[0].asked_at)


def draft_publish(*, seen: str, reason: str, by: User) -> TableVersion:
    """Publish the draft, if `seen` is still its digest. A refusal keeps the draft and reason."""
    Draft.objects.filter(author=by).update(reason=reason)
    with locked_draft(by) as draft:
        if draft is None:
            raise DraftError("You have no draft. It may have been published already.")
        impact = impact_of(draft)
        for refused, message in (
            (seen != draft.digest, "The draft has changed since you looked. Look at it again."),
            (bool(draft_faults(draft)), "The draft has faults. Mend them first."),
            (impact.status != "known", "Work out the effect on projects first."),
            (not reason.strip(), "Give the reason for the change."),
        ):
            if refused:
                raise DraftError(message)
        tables = draft.tables()
        try:
            version = version_create(
                after=draft.base,
                tables=tables,
                authored=_authored(draft.base, tables),
                reason=reason.strip(),
                by=by,
                projects_affected=len(impact.projects),
            )
        except OvertakenError:
            raise DraftError("Another version was published first. Your draft is kept.") from None
        draft.delete()
        return version


def _authored(base: TableVersion, tables: DefaultTables) -> set[RowName]:
    changed = set(changed_names(base.published().rows, tables.rows))
    now, shipped = grouped(tables.rows), grouped(shipped_tables().rows)
    handed_back = {name for name in changed if now.get(name) == shipped.get(name)}
    return (authored_in(base) | changed) - handed_back
