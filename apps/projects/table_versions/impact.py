"""What an admin's draft would do to every project, worked out by jobs.

An admin belongs to few of the organisations, so only a title, an organisation and a change in
tonnes ever leave this module.
"""

from __future__ import annotations

import logging
from typing import Any

from apps.accounts.models import User
from apps.defaults.drafts import impact_of, locked_draft
from apps.defaults.models import Draft, Impact
from apps.jobs.models import Job
from apps.jobs.runner import Commit, Progress, handler
from apps.jobs.services import job_start
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.project_file import ProjectFile

from ..models import Project
from .comparison import Comparison
from .editions import on_edition
from .moving import brings_edition

log = logging.getLogger(__name__)

PROJECTS_IN_A_JOB = 25


def unfinished_job(draft: Draft) -> Job | None:
    waiting = draft.impacts.filter(projects__isnull=True).values("job_id")
    return Job.objects.filter(pk__in=waiting).order_by("created_at").first()


def impact_start(*, by: User) -> None:
    with locked_draft(by) as draft:
        if draft is None:
            return
        job = unfinished_job(draft)
        if impact_of(draft).status == "working" and job and job.is_pending:
            return  # a double click
        draft.impacts.all().delete()
        ids = [
            str(pk) for pk in Project.objects.filter(archived=False).values_list("pk", flat=True)
        ]
        digest = draft.digest
        for start in range(0, len(ids) or 1, PROJECTS_IN_A_JOB):
            batch = ids[start : start + PROJECTS_IN_A_JOB]
            part = Impact.objects.create(draft=draft, digest=digest, examined=len(batch))
            payload = {"impact": part.pk, "projects": batch}
            part.job_id = job_start(
                kind="table-impact", payload=payload, by=by, organisation=None
            ).pk
            part.save()


def _outcome(
    project: Project, base: DefaultTables, draft: DefaultTables
) -> tuple[str, int | None] | None:
    """None if the draft does not touch the project."""
    tree, is_new = project.tree, brings_edition(project, draft)
    try:
        after = ProjectFile(on_edition(tree, draft, is_new)).assess(draft)
        before = ProjectFile(on_edition(tree, base, brings_edition(project, base))).assess(base)
        # What it would do is counted from where the project stands, which may be further back.
        alone, change = Comparison(before, after), Comparison(project.assess(), after)
    except Exception:  # one project must not keep the tables from ever being published
        log.exception("Project %s could not be worked out", project.pk)
        return "failed", None
    if not (alone.changed_rows or alone.credits or alone.mended_faults or alone.new_faults):
        return None
    if change.new_faults:
        return "stops", None
    return ("incomplete", None) if change.credits is None else ("moves", int(change.credits))


@handler("table-impact")
def work_out(payload: dict[str, Any], progress: Progress) -> Commit:
    mine = Impact.objects.filter(pk=payload["impact"])
    part = mine.select_related("draft").first()
    if part is None or part.digest != part.draft.digest:
        return lambda: None  # the draft has moved on
    base, draft, found = part.draft.base.published(), part.draft.tables(), []
    projects = Project.objects.filter(pk__in=payload["projects"]).select_related("organisation")
    for done, project in enumerate(projects):
        progress(100 * done // part.examined, "Working through the projects")
        if outcome := _outcome(project, base, draft):
            names = {"title": project.title, "organisation": project.organisation.name}
            found.append(names | {"outcome": outcome[0], "tonnes": outcome[1]})

    def commit() -> None:
        mine.update(projects=found)

    return commit
