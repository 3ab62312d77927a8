"""Whether the latest default tables hold anything for a project."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from apps.defaults.changes import changed_names, row_changes
from apps.defaults.models import TableVersion
from apps.defaults.services import current_version
from apps.methodologies.engine.defaults import DefaultTables

from ..models import Project
from .comparison import Comparison
from .moving import Move


@lru_cache(maxsize=32)
def _changed_tables(old: DefaultTables, new: DefaultTables) -> frozenset[str]:
    return frozenset(table for table, _ in changed_names(old.rows, new.rows))


def has_news(project: Project, latest: TableVersion) -> bool:
    """Whether a table that it reads has changed. This evaluates nothing, so lists can ask."""
    if project.table_version_id == latest.pk:
        return False
    changed = _changed_tables(project.table_version.tables(), latest.tables())
    return not changed.isdisjoint(project.default_tables)


@dataclass(frozen=True)
class News:
    move: Move
    change: Comparison

    @property
    def confirmed(self) -> int:
        """How many of its unconfirmed defaults have been confirmed since."""
        changes = row_changes(self.change.before.default_rows, self.change.after.default_rows)
        pairs = [(c.before, c.after) for c in changes]
        return sum(1 for was, now in pairs if was and now and now.confirmed > was.confirmed)


def news_for(project: Project) -> News | None:
    """What taking the latest tables, with any new edition of its grid factor, would do."""
    if not has_news(project, latest := current_version()):
        return None
    move = Move.as_offered(project, latest)
    return News(move, move.compare())
