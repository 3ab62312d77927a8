"""Starting and removing audits, and making projects of them."""

from __future__ import annotations

import hashlib

from django.core.files.base import ContentFile
from django.db import transaction

from apps.accounts import audit as audit_log
from apps.accounts.models import Organisation, User
from apps.jobs.services import job_start
from apps.methodologies.project_file.editing import get, put
from apps.projects.models import Project
from apps.projects.services import locked, project_create, project_store
from apps.reviews.models import Review

from .inspection.opening import screened
from .jobs import KIND
from .mapping.drafting import Draft, Mapping, proposed
from .models import Audit


def audit_start(
    *,
    name: str,
    data: bytes,
    organisation: Organisation,
    by: User,
    result_cell: str = "",
    review: Review | None = None,
    previous: Audit | None = None,
) -> Audit:
    """Raises RefusedError for what can be refused at once. A revision keeps its mapping."""
    screened(data)
    with transaction.atomic():
        audit = Audit(
            organisation=organisation,
            created_by=by,
            file_name="".join(filter(str.isprintable, name))[-200:] or "Workbook",
            sha256=hashlib.sha256(data).hexdigest(),
            review=review,
        )
        if previous:
            audit.previous, audit.review = previous, previous.review
            audit.project, audit.mapping = previous.project, previous.mapping
        audit.file.save(f"{audit.pk}", ContentFile(data))
        audit_repeat(audit=audit, result_cell=result_cell, by=by)
        audit_log.record(by, "audit.started", audit, name=audit.file_name, sha256=audit.sha256)
    return audit


@transaction.atomic
def audit_repeat(*, audit: Audit, result_cell: str, by: User) -> None:
    audit.result_cell, audit.refusal = result_cell, ""
    payload = {"audit": str(audit.pk)}
    audit.job = job_start(kind=KIND, payload=payload, by=by, organisation=audit.organisation)
    audit.save(update_fields=["result_cell", "refusal", "job"])


@transaction.atomic
def audit_remove(*, audit: Audit, by: User) -> None:
    audit_log.record(by, "audit.removed", audit, name=audit.file_name)
    audit.file.delete(save=False)
    audit.delete()


def mapping_of(audit: Audit) -> Mapping:
    assert audit.report is not None
    return Mapping(**audit.mapping) if audit.mapping else proposed(audit.snapshot, audit.report)


def mapping_keep(*, audit: Audit, mapping: Mapping) -> None:
    audit.mapping = mapping.as_data()
    audit.save(update_fields=["mapping"])


@transaction.atomic
def project_from(*, audit: Audit, draft: Draft, by: User) -> Project:
    """A new project; or the one that there is, with the workbook's figures in its inputs."""
    audit.refresh_from_db(fields=["project"], from_queryset=Audit.objects.select_for_update())
    project = audit.project
    if project is None or project.methodology_id != draft.mapping.methodology:
        project = project_create(tree=draft.tree, organisation=audit.organisation, by=by)
    else:
        _update(project, draft)
    audit.project, audit.mapping = project, draft.confirmed().as_data()
    audit.save(update_fields=["project", "mapping"])
    audit_log.record(by, "audit.mapped", project, name=audit.file_name, sha256=audit.sha256)
    return project


def _update(project: Project, draft: Draft) -> None:
    with locked(project):
        for need in draft.inputs:
            path = need.address.path
            is_there = not need.item or get(project.tree, path[:3]) is not None
            if draft.chosen.get(str(need.address)) and is_there:
                kept = get(project.tree, path) or {}
                kept = {key: value for key, value in kept.items() if key not in ("value", "values")}
                put(project.tree, path, kept | get(draft.tree, path))
        project_store(project)
