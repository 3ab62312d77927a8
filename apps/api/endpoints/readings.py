from typing import Annotated, Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from ninja import Query, Router, Status
from ninja.errors import HttpError

from apps.monitoring.calculation.targets import targets_of
from apps.monitoring.estimates import plan_of
from apps.spreadsheets.limits import FILE_BYTES, MEGABYTE

from .. import schemas
from ..access import ANY_TOKEN, TO_SEND_READINGS, Call, project_of
from ..bodies import file_in
from ..describing import sent_file
from ..sending import file_send, readings_send

router = Router(auth=TO_SEND_READINGS, tags=["Readings"])
PROJECT = "projects/{uuid:project_id}/"


@router.get(PROJECT + "targets", response=schemas.Targets, auth=ANY_TOKEN, url_name="targets")
def list_targets(request: Call, project_id: UUID) -> dict[str, Any]:
    """What readings can stand for, by the project's latest estimate, and its meters."""
    project = project_of(request, project_id)
    return {
        "targets": [
            {"key": key, "label": t.label, "unit": t.unit and str(t.unit), "additive": t.additive}
            for key, t in targets_of(plan_of(project)).items()
        ],
        "meters": [meter.name for meter in project.meters.all()],
    }


@router.post(PROJECT + "readings", response={202: schemas.Import}, url_name="readings")
def send_readings(request: Call, project_id: UUID, body: schemas.Readings) -> Any:
    """Queues their import: all or none. Readings that are there already are skipped."""
    project = project_of(request, project_id)
    return Status(202, readings_send(project=project, sent=body.series, by=request.auth.user))


@router.post(
    PROJECT + "imports",
    response={202: schemas.Import},
    url_name="imports",
    openapi_extra=sent_file("application/octet-stream"),
)
def send_a_data_file(
    request: Call,
    project_id: UUID,
    name: Annotated[str, Query(max_length=200, description="The file’s name, with its suffix.")],
) -> Any:
    """A log as the plant keeps it. Unless a person has mapped its columns before, it waits."""
    project = project_of(request, project_id)
    if len(data := file_in(request, FILE_BYTES)) > FILE_BYTES:
        raise HttpError(413, f"The file is over {FILE_BYTES // MEGABYTE} MB. Send it in parts.")
    return Status(202, file_send(project=project, name=name, data=data, by=request.auth.user))


@router.get(
    PROJECT + "imports/{uuid:import_id}", response=schemas.Import, auth=ANY_TOKEN, url_name="import"
)
def get_an_import(request: Call, project_id: UUID, import_id: UUID) -> Any:
    """Ask again while the status is importing."""
    return get_object_or_404(project_of(request, project_id).imports, pk=import_id)
