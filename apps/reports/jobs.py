import uuid
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.jobs.runner import Commit, JobError, Progress, handler
from apps.jobs.services import job_start
from apps.methodologies.engine import Result
from apps.projects.evidence import by_address
from apps.projects.models import Run

from .editor.images import StoredImages
from .models import Document
from .monitoring_report import jobs  # noqa: F401  (registers its handler)
from .pdd import Format, render


@transaction.atomic
def document_request(*, run: Run, format: str, by: User) -> Document:
    document_id = uuid.uuid4()
    job = job_start(
        kind="render-pdd",
        payload={"document": str(document_id)},
        by=by,
        organisation=run.project.organisation,
    )
    audit.record(by, "document.requested", run.project, run=run.number, format=format)
    return Document.objects.create(id=document_id, run=run, format=format, job=job)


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


@handler("render-pdd")
def render_pdd(payload: dict[str, Any], progress: Progress) -> Commit:
    progress(10, "Tracing the run")
    document = Document.objects.select_related("run").get(pk=payload["document"])
    run = document.run
    # A run that was started with the document may not have stored its figures yet.
    result = run.traced() if run.summary else run.assess()
    if result is None or result.faults:
        raise JobError("This version of the product gives other figures. Calculate again first.")
    progress(30, "Laying out the pages")
    is_word = document.format == Document.Format.WORD
    content = run_document(run, result, "docx" if is_word else "pdf")
    progress(90, "Storing the file")
    document.file.save(f"{uuid.uuid4().hex}.{document.format}", ContentFile(content), save=False)
    return lambda: document.save(update_fields=["file"])
