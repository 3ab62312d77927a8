from typing import Any, Literal
from uuid import UUID

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from ninja import Router, Status
from ninja.errors import HttpError
from ninja.pagination import paginate

from apps.projects.models import Run
from apps.projects.services import run_start
from apps.projects.views.project import file_name
from apps.reports.jobs import document_request
from apps.reports.models import Document

from .. import schemas
from ..access import TO_CHANGE, TO_READ, Call, project_of
from ..describing import as_file

router = Router(auth=TO_READ, tags=["Runs and documents"])
RUNS = "projects/{uuid:project_id}/runs"
DOCUMENT = "projects/{uuid:project_id}/documents/{uuid:document_id}"


def _run(request: Call, project_id: UUID, number: int) -> Run:
    runs = project_of(request, project_id).runs
    return get_object_or_404(runs.select_related("job"), number=number)


def _document(request: Call, project_id: UUID, document_id: UUID) -> Document:
    return get_object_or_404(Document, run__project=project_of(request, project_id), pk=document_id)


@router.get(RUNS, response=list[schemas.ListedRun], url_name="runs")
@paginate
def list_runs(request: Call, project_id: UUID) -> Any:
    """Newest first."""
    return project_of(request, project_id).runs.select_related("job").defer("tree")


@router.post(RUNS, response={202: schemas.Run}, auth=TO_CHANGE, url_name="runs")
def start_a_run(request: Call, project_id: UUID) -> Any:
    """Freezes the inputs and queues their calculation. Refused if any is missing or wrong."""
    return Status(202, run_start(project=project_of(request, project_id), by=request.auth.user))


@router.get(RUNS + "/{int:number}", response=schemas.Run, url_name="run")
def get_a_run(request: Call, project_id: UUID, number: int) -> Any:
    """Ask again until the status is done or failed."""
    return _run(request, project_id, number)


@router.post(
    RUNS + "/{int:number}/documents",
    response={202: schemas.Document},
    auth=TO_CHANGE,
    url_name="documents",
)
def ask_for_a_document(
    request: Call, project_id: UUID, number: int, format: Literal["pdf", "docx"] = "pdf"
) -> Any:
    """Queues the PDD of a finished run."""
    run = _run(request, project_id, number)
    if not run.summary:
        raise HttpError(409, "The run has no result yet.")
    return Status(202, document_request(run=run, format=format, by=request.auth.user))


@router.get(DOCUMENT, response=schemas.Document, url_name="document")
def get_a_document(request: Call, project_id: UUID, document_id: UUID) -> Any:
    """Ask again until the status is done or failed."""
    return _document(request, project_id, document_id)


@router.get(
    DOCUMENT + "/file", url_name="download", openapi_extra=as_file("application/octet-stream")
)
def download_a_document(request: Call, project_id: UUID, document_id: UUID) -> FileResponse:
    document = _document(request, project_id, document_id)
    if not document.file:
        raise HttpError(409, "The document is not made yet.")
    name = file_name(document.run.project, f"-run-{document.run.number}.{document.format}")
    return FileResponse(document.file.open("rb"), as_attachment=True, filename=name)
