"""Published versions: finding them, making one, and taking in the tables that the product ships."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django.db import IntegrityError, transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.methodologies.engine.defaults import DefaultTables, shipped_tables

from .changes import RowName, merged, table_changes
from .models import READ_VERSIONS, Shipment, TableVersion, stored


class OvertakenError(Exception):
    """Another version was published first."""


def current_version() -> TableVersion:
    """The latest published tables, which new projects take."""
    latest: TableVersion | None = TableVersion.objects.defer("rows").first()
    return latest or shipped_install()


def tables_of(version_id: int) -> DefaultTables:
    """A version's tables. Its rows are fetched and read once in each process."""
    version: TableVersion = TableVersion.objects.defer("rows").get(pk=version_id)
    return version.tables()


def authored_in(version: TableVersion) -> set[RowName]:
    return {(table, key) for table, key in version.authored}


@transaction.atomic
def version_create(
    *,
    after: TableVersion | None,
    tables: DefaultTables,
    authored: Iterable[RowName],
    reason: str,
    by: User | None,
    **recorded: Any,
) -> TableVersion:
    """The version that follows `after`. Its number is unique, so of two at once one wins."""
    try:
        version: TableVersion = TableVersion.objects.create(
            number=after.number + 1 if after else 1,
            author=by,
            reason=reason,
            authored=sorted(map(list, authored)),
            **stored(tables),
        )
    except IntegrityError:
        raise OvertakenError from None
    changes = [c.record() for c in table_changes(after.published(), tables)] if after else []
    action = "tables.published" if by else "tables.upgraded" if after else "tables.installed"
    audit.record(by, action, version, reason=reason, changes=changes, **recorded)
    return version


def shipped_install(shipped: DefaultTables | None = None) -> TableVersion:
    """Take in the shipped tables, unless that is done. Rows that admins have set are kept."""
    try:
        return _merge_shipped(shipped or shipped_tables())
    except OvertakenError:
        return shipped_install(shipped)


@transaction.atomic
def _merge_shipped(shipped: DefaultTables) -> TableVersion:
    # In this order: another process that installs meanwhile then makes this one start again.
    version: TableVersion | None = TableVersion.objects.defer("rows").first()
    last = Shipment.objects.defer("rows").last()
    withheld: list[RowName] = []
    if version is None:
        reason = "The tables that come with the product."
        version = version_create(after=None, tables=shipped, authored=(), reason=reason, by=None)
    elif last and last.name == shipped.version:
        return version
    else:
        ours, authored = version.published(), authored_in(version)
        tables, withheld = merged(last.tables() if last else ours, ours, shipped, keep=authored)
        if table_changes(ours, tables):
            reason = "An upgrade of the product. Rows that admins had set are kept."
            version = version_create(
                after=version, tables=tables, authored=authored, reason=reason, by=None
            )
    Shipment.objects.create(
        name=shipped.version, version=version, withheld=list(map(list, withheld)), **stored(shipped)
    )
    READ_VERSIONS.clear()
    return version
