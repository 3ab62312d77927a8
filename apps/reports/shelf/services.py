"""Keeping an organisation's forms, and filling one."""

from __future__ import annotations

import uuid
from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING

from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet

from apps.accounts import audit
from apps.accounts.models import Organisation, User
from apps.methodologies.engine import Result
from apps.methodologies.project_file.narrative import narrative_key
from apps.monitoring.calculation.comparison import comparison_of
from apps.monitoring.models import Calculation
from apps.projects.evidence import by_address
from apps.projects.models import Run

from .. import monitoring_report, pdd
from ..editor.images import StoredImages
from ..models import BlankForm
from ..narrative.prose import Author
from ..sections.material import Material

if TYPE_CHECKING:  # only an upload or a worker should pay for loading python-docx
    from ..registry.contents import Contents
    from ..registry.outline import Form


def forms_of(organisation_id: object, kind: str = "") -> QuerySet[BlankForm]:
    """Those that are ready to be filled."""
    ready = BlankForm.objects.filter(organisation=organisation_id, retired=False, confirmed=True)  # type: ignore[misc]
    return ready.filter(kind=kind) if kind else ready


def _places(read: Form, mapping: Mapping[str, str]) -> list[dict[str, object]]:
    from ..registry.filling import own_places

    own = own_places(read, mapping)
    fields = ("key", "number", "title", "level", "guidance")
    return [{f: getattr(p, f) for f in fields} | {"is_own": p in own} for p in read.places]


def form_add(
    *,
    organisation: Organisation,
    name: str,
    data: bytes,
    kind: str = "",
    replaces: BlankForm | None = None,
    by: User,
) -> BlankForm:
    """Raises InputError if the file cannot be used. It waits for its mapping to be confirmed."""
    from ..registry import matching
    from ..registry.outline import read_form

    read = read_form(data)
    kind = replaces.kind if replaces else kind or read.kind
    mapping = proposal = matching.proposed(read, kind)
    if replaces:
        mapping = matching.carried_over(replaces.mapping, replaces.proposal, read, kind)
    form = BlankForm(
        organisation=organisation,
        name=name,
        kind=kind,
        places=_places(read, mapping),
        proposal=proposal,
        mapping=mapping,
        keep_instructions=bool(replaces and replaces.keep_instructions),
    )
    form.file.save(f"{uuid.uuid4().hex}.docx", ContentFile(data), save=False)
    with transaction.atomic():
        form.save()
        audit.record(by, "form.added", form, name=name)
    return form


def form_confirm(
    *, form: BlankForm, name: str, mapping: Mapping[str, str], keep_instructions: bool, by: User
) -> None:
    from ..registry.outline import read_form

    form.places = _places(read_form(form.content()), mapping)
    form.name, form.mapping, form.keep_instructions = name, dict(mapping), keep_instructions
    form.confirmed = True
    with transaction.atomic():
        form.save()
        audit.record(by, "form.confirmed", form, name=name)


@transaction.atomic
def form_retire(*, form: BlankForm, by: User) -> None:
    """The documents that were made from it, and the text written for it, stay."""
    form.retired = True
    form.save(update_fields=["retired"])
    audit.record(by, "form.removed", form, name=form.name)


def contents_of_run(run: Run, result: Result) -> Contents:
    from ..registry import contents

    files = list(run.evidence.all())
    return contents.of_project(
        result,
        run_id=f"{run.number} ({run.pk})",
        evidence={at: [file.name for file in alike] for at, alike in by_address(files).items()},
        images=StoredImages(files),
    )


def contents_of_period(calculation: Calculation, result: Result) -> Contents:
    """The figures are the calculation's. What was written for the form is the project's, today."""
    from ..registry import contents

    project, frozen = calculation.period.project, calculation.frozen
    files = list(project.evidence.filter(removed=False))
    author = Author(Material(project.assess(), "", {}, date.today()), StoredImages(files))
    registered = calculation.run.traced() or result
    return contents.of_period(
        monitoring_report.document_of(calculation),
        result,
        registered=registered,
        version=calculation.number,
        estimated=comparison_of(frozen, result.totals["reductions"].value).estimated,
        own_text=lambda key: pdd.written(author, narrative_key("report", key))[0],
    )
