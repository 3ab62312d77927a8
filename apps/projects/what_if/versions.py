"""The things that can be compared: a project's current inputs, or one of its runs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Case, Q, When

from apps.accounts.models import AuditEntry
from apps.defaults.services import tables_of
from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables

from ..models import Project, Run

MOST_OFFERED = 40  # other projects. A search finds the rest


@dataclass(eq=False)
class Version:
    project: Project
    run: Run | None = None

    @property
    def key(self) -> str:
        return f"{self.project.pk}.{self.run.number}" if self.run else str(self.project.pk)

    @property
    def name(self) -> str:
        return str(self.run) if self.run else "Current inputs"

    @property
    def url(self) -> str:
        return (self.run or self.project).get_absolute_url()

    @property
    def tables(self) -> DefaultTables:
        return tables_of((self.run or self.project).table_version_id)

    @cached_property
    def result(self) -> Result | None:
        """None for inputs with faults, and for a run whose figures can no longer be traced."""
        if self.run:
            return self.run.traced()
        result = self.project.assess()
        return None if result.faults else result

    @cached_property
    def summary(self) -> dict[str, Any] | None:
        """A run's is the one that it stored."""
        if self.run:
            stored: dict[str, Any] | None = self.run.summary
            return stored
        return self.result.summary() if self.result else None


def _keys(texts: Iterable[str]) -> Iterator[UUID]:
    for text in texts:
        with suppress(ValueError):
            yield UUID(text.partition(".")[0])


def _original_of(project: Project) -> str:
    subject = f"{project._meta.label_lower}:{project.pk}"
    copied = AuditEntry.objects.filter(subject=subject, action="project.copied").first()
    return copied.data["original"] if copied else ""


def versions_for(
    project: Project, asked: Iterable[str] = (), search: str = ""
) -> dict[str, Version]:
    """By key: its own, those `asked` for, and those of the organisation's likeliest projects."""
    others = (
        project.organisation.projects.exclude(pk=project.pk).filter(archived=False).defer("tree")
    )
    alike = Q(methodology_id=project.methodology_id)
    found = others.filter(title__icontains=search).order_by(
        Case(When(alike, then=0), default=1), "-updated_at"
    )
    named = others.filter(pk__in=list(_keys([*asked, _original_of(project)])))
    ranked = [*named, *found[:MOST_OFFERED]]
    projects = {each.pk: each for each in (project, *ranked)}
    finished = Run.objects.filter(project__in=list(projects), summary__isnull=False)
    runs: dict[object, list[Run]] = {}
    for run in finished.defer("tree", "summary"):
        runs.setdefault(run.project_id, []).append(run)
    versions = (Version(p, run) for p in projects.values() for run in (None, *runs.get(p.pk, ())))
    return {version.key: version for version in versions}


def usual_partner(project: Project, versions: dict[str, Version]) -> Version | None:
    """The project that it was copied from or, failing that, its last run on other inputs."""
    if original := versions.get(_original_of(project)):
        return original
    own = (version for version in versions.values() if version.project is project)
    return next((v for v in own if v.run and v.run.digest != project.digest), None)
