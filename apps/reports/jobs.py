import uuid
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.jobs.runner import Commit, JobError, Progress, handler
from apps.jobs.services import job_start
from apps.methodologies.engine import InputError, Result
from apps.methodologies.project_file.narrative import SECTIONS, narrative_key
from apps.monitoring.models import Calculation
from apps.projects.evidence import by_address
from apps.projects.models import Run

from . import memo
from .editor.images import StoredImages
from .models import BlankForm, Document
from .monitoring_report import jobs  # noqa: F401  (registers its handler)
from .pdd import Format, as_file, render
from .shelf.services import contents_of_period, contents_of_run


@transaction.atomic
def document_request(
    *,
    run: Run,
    format: str,
    by: User,
    is_memo: bool = False,
    form: BlankForm | None = None,
    calculation: Calculation | None = None,
) -> Document:
    document_id = uuid.uuid4()
    job = job_start(
        kind="render-pdd",
        payload={"document": str(document_id)},
        by=by,
        organisation=run.project.organisation,
    )
    audit.record(by, "document.requested", run.project, run=run.number, format=format)
    return Document.objects.create(
        id=document_id,
        run=run,
        format=format,
        job=job,
        is_memo=is_memo,
        form=form,
        calculation=calculation,
    )


def run_document(run: Run, result: Result, format: Format, *, submitted: bool = False) -> bytes:
    """The PDD of a run's result, with the evidence and images that the run froze."""
    files = list(run.evidence.all())
    return render(
        result,
        format,
        run_id=f"{run.number} ({run.pk})",
        evidence={at: [file.name for file in alike] for at, alike in by_address(files).items()},
        images=StoredImages(files),
        submitted=submitted,
    )


def _filled(document: Document, form: BlankForm, result: Result) -> bytes:
    """It notes on the document what is still empty."""
    from .registry.filling import fill

    period = document.calculation
    contents = (
        contents_of_period(period, result) if period else contents_of_run(document.run, result)
    )
    try:
        filled = fill(
            form.content(),
            contents,
            form.kind,
            form.mapping,
            keep_instructions=form.keep_instructions,
        )
    except InputError as error:
        raise JobError(str(error)) from None
    written_in = {p["key"]: narrative_key(form.kind, p["key"]) for p in form.places if p["is_own"]}
    for section, place in form.mapping.items() if not period else ():
        if section in SECTIONS:
            written_in.setdefault(place, section)
    document.gaps = [[written_in.get(key, ""), *said] for key, *said in filled.gaps]
    return filled.content


@handler("render-pdd")
def render_pdd(payload: dict[str, Any], progress: Progress) -> Commit:
    progress(10, "Tracing the run")
    document = Document.objects.select_related("run").get(pk=payload["document"])
    run = document.run
    # A run that was started with the document may not have stored its figures yet.
    result = run.traced() if run.summary else run.assess()
    result = document.calculation.traced() if document.calculation else result
    if result is None or result.faults:
        raise JobError("This version of the product gives other figures. Calculate again first.")
    progress(30, "Laying out the pages")
    format: Format = "docx" if document.format == Document.Format.WORD else "pdf"
    if document.form:
        content = _filled(document, document.form, result)
    elif document.is_memo:
        content = as_file(memo.build(result, run_id=f"{run.number} ({run.pk})"), format)
    else:
        content = run_document(run, result, format)
    progress(90, "Storing the file")
    document.file.save(f"{uuid.uuid4().hex}.{document.format}", ContentFile(content), save=False)
    return lambda: document.save(update_fields=["file", "gaps"])
