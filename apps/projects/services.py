"""Everything that changes a project."""

from __future__ import annotations

import copy
import hashlib
import json
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction

from apps import VERSION
from apps.accounts import audit
from apps.accounts.models import Organisation, User
from apps.defaults.models import TableVersion
from apps.defaults.services import current_version
from apps.jobs.models import Job
from apps.jobs.services import job_start
from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.steps import Outcome
from apps.methodologies.engine import InputError, Result, Severity
from apps.methodologies.presentation.naming import in_words
from apps.methodologies.project_file import ProjectFile, Tree

from .models import Project, Run
from .sections.progress import has_failed


def _ineligibility(result: Result) -> str:
    if failed := [need.label for need in result.needs.values() if has_failed(need)]:
        return f"A condition is not met: {failed[0]}"
    errors = [finding for finding in result.findings if finding.severity is Severity.ERROR]
    if errors and result.withheld:
        return in_words(errors[0].message, result)
    shown = demonstration_of(result)
    return shown.verdict if shown and shown.outcome is Outcome.FAILED else ""


def _standing_of(result: Result) -> dict[str, Any]:
    return {
        "fault_count": len(result.faults),
        "ineligibility": _ineligibility(result),
        "assumption_count": len(result.assumptions),
        "default_tables": sorted({row.table for row in result.default_rows}),
        "assessed_by": VERSION,
    }


def projects_reassess() -> None:
    """After an upgrade, whose rules may judge the same inputs otherwise."""
    earlier = Project.objects.exclude(assessed_by=VERSION)
    for key in list(earlier.values_list("pk", flat=True)):
        earlier.filter(pk=key).update(**_standing_of(Project.objects.get(pk=key).assess()))


def project_store(project: Project) -> Result:
    """Save a project with all that follows from its tree. Call it inside `locked`."""
    if faults := ProjectFile(project.tree).structure_faults():
        raise InputError(faults)
    result = project.assess()
    project.title = result.inputs.title
    project.methodology_id = result.methodology.id
    vars(project).update(_standing_of(result))
    files = project.evidence.filter(removed=False).values_list("address", "name", "sha256")
    content = json.dumps([project.tree, project.table_version_id, sorted(files)], sort_keys=True)
    project.digest = hashlib.sha256(content.encode()).hexdigest()
    project.save()
    return result


@contextmanager
def locked(project: Project) -> Iterator[None]:
    """A transaction in which `project` is up to date and nobody else can change it."""
    with transaction.atomic():
        project.refresh_from_db(from_queryset=Project.objects.select_for_update())
        yield


@transaction.atomic
def project_create(
    *, tree: Tree, organisation: Organisation, by: User, tables: TableVersion | None = None
) -> Project:
    """Raises InputError if the tree's structure is faulty. Its values may be: it is a draft."""
    project = Project(
        organisation=organisation,
        tree=copy.deepcopy(tree),
        table_version=tables or current_version(),
        owner=by,
    )
    project_store(project)
    audit.record(by, "project.created", project, title=project.title)
    return project


@transaction.atomic
def project_copy(*, project: Project, tree: Tree, by: User, tables: TableVersion) -> Project:
    """A new project from a changed copy of another's tree, with the same evidence."""
    new = project_create(tree=tree, organisation=project.organisation, by=by, tables=tables)
    new.client, new.renews_id = project.client, project.renews_id
    for evidence in project.evidence.filter(removed=False):
        evidence.pk, evidence.project, evidence._state.adding = uuid.uuid4(), new, True
        evidence.save()
    project_store(new)
    audit.record(by, "project.copied", new, original=str(project.pk))
    return new


def project_set_details(*, project: Project, details: Tree, by: User) -> None:
    """Replace the title, scheme, crediting period and descriptions."""
    with locked(project):
        before = {key: project.tree.get(key) for key in details}
        project.tree |= details
        project_store(project)
        audit.record(by, "project.details-changed", project, before=before, after=details)


def project_set_archived(*, project: Project, archived: bool, by: User) -> None:
    with locked(project):
        project.archived = archived
        project.save()
        audit.record(by, "project.archived" if archived else "project.restored", project)


def run_start(*, project: Project, by: User) -> Run:
    """Freeze the inputs and queue their calculation. Raises InputError if they have faults."""
    with locked(project):
        if faults := project.assess().faults:
            raise InputError(faults)
        latest = project.latest_run
        if latest and latest.digest == project.digest and latest.job.status == Job.Status.QUEUED:
            return latest  # a double click
        run_id = uuid.uuid4()
        job = job_start(
            kind="calculate", payload={"run": str(run_id)}, by=by, organisation=project.organisation
        )
        run = project.latest_run = Run.objects.create(
            id=run_id,
            project=project,
            number=latest.number + 1 if latest else 1,
            tree=project.tree,
            table_version_id=project.table_version_id,
            digest=project.digest,
            job=job,
        )
        run.evidence.set(project.evidence.filter(removed=False))
        project.save()
        audit.record(by, "run.started", project, run=run.number)
        return run
