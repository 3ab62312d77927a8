"""Moving a project to another version of the default tables."""

from __future__ import annotations

from dataclasses import dataclass

from apps.accounts import audit
from apps.accounts.models import User
from apps.defaults.models import TableVersion
from apps.methodologies.project_file import ProjectFile, Tree

from ..models import Project
from ..services import locked, project_store
from .comparison import Comparison, without_frozen


class ProjectChangedError(Exception):
    """The project is no longer the one whose change in tonnes was shown."""


@dataclass(frozen=True)
class Move:
    project: Project
    to: TableVersion
    drop_frozen: bool

    @property
    def tree(self) -> Tree:
        return without_frozen(self.project.tree) if self.drop_frozen else self.project.tree

    @property
    def changes_anything(self) -> bool:
        return self.to.pk != self.project.table_version_id or self.tree != self.project.tree

    def compare(self) -> Comparison:
        return Comparison(self.project.assess(), ProjectFile(self.tree).assess(self.to.tables()))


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
        credits = move.compare().credits
        project.tree, project.table_version = move.tree, move.to
        project_store(project)
        audit.record(
            by, "project.tables-moved", project, before=before, after=after, credits=credits
        )
