"""Moving a project to another version of the default tables."""

from __future__ import annotations

from dataclasses import dataclass

from apps.accounts import audit
from apps.accounts.models import User
from apps.defaults.models import TableVersion
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.project_file import Tree

from ..models import Project
from ..recent import assessed
from ..services import locked, project_store
from .comparison import Comparison, without_frozen
from .editions import edition_in_words, newer_edition, on_edition


class ProjectChangedError(Exception):
    """The project is no longer the one whose change in tonnes was shown."""


def brings_edition(project: Project, tables: DefaultTables) -> bool:
    offered = newer_edition(project.tree, tables)
    return offered not in (None, newer_edition(project.tree, project.table_version.tables()))


@dataclass(frozen=True)
class Move:
    project: Project
    to: TableVersion
    drop_frozen: bool
    take_edition: bool = False  # the newest of its grid table, with its latest year

    @classmethod
    def as_offered(cls, project: Project, to: TableVersion) -> Move:
        """With the edition of its grid factor that `to` brings, if it brings one."""
        return cls(project, to, False, brings_edition(project, to.tables()))

    @property
    def edition(self) -> str:
        """In words, a newer edition or year than the project's that `to` offers."""
        found = newer_edition(self.project.tree, self.to.tables())
        return edition_in_words(found) if found else ""

    @property
    def tree(self) -> Tree:
        tree = without_frozen(self.project.tree) if self.drop_frozen else self.project.tree
        return on_edition(tree, self.to.tables(), self.take_edition)

    @property
    def changes_anything(self) -> bool:
        return self.to.pk != self.project.table_version_id or self.tree != self.project.tree

    def compare(self) -> Comparison:
        return Comparison(self.project.assess(), assessed(self.tree, self.to.tables()))


def project_move(*, move: Move, seen: str, by: User) -> None:
    """`seen` is the project's digest when the change was shown. Runs go stale, and never change."""
    project = move.project
    with locked(project):
        if project.digest != seen:
            raise ProjectChangedError
        if not move.changes_anything:
            return
        before = {"version": project.table_version.number, "frozen": project.tree.get("defaults")}
        after = {"version": move.to.number, "frozen": move.tree.get("defaults")}
        credits, after["edition"] = move.compare().credits, move.take_edition and move.edition
        project.tree, project.table_version = move.tree, move.to
        project_store(project)
        audit.record(
            by, "project.tables-moved", project, before=before, after=after, credits=credits
        )
