from datetime import datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Query, Router, Schema, Status
from ninja.errors import HttpError
from ninja.pagination import paginate

from apps.audits import downloads, services
from apps.audits.inspection.limits import FILE_BYTES
from apps.audits.models import Audit, AuditQuerySet
from apps.spreadsheets.places import RefusedError

from ..access import TO_CHANGE, TO_READ, Call
from ..bodies import file_in
from ..describing import as_file, sent_file
from .projects import _organisation

router = Router(auth=TO_READ, tags=["Audits of workbooks"])
AUDIT = "audits/{uuid:audit_id}"


class ListedAudit(Schema):
    id: UUID
    file_name: str
    sha256: str
    created_at: datetime
    status: Literal["queued", "running", "done", "failed"]
    message: str = Field(description="Progress, or why it failed.")

    @staticmethod
    def resolve_status(audit: Audit) -> str:
        return "failed" if audit.refusal or audit.job is None else audit.job.status

    @staticmethod
    def resolve_message(audit: Audit) -> str:
        return audit.refusal or (audit.job.message if audit.job else "")


class WorkbookAudit(ListedAudit):
    report: dict[str, Any] | None = Field(
        validation_alias="findings", description="Once it is done: what `pdd audit --json` prints."
    )


def _audits(request: Call) -> AuditQuerySet:
    visible = Audit.objects.visible_to(request.auth.user).select_related("job")
    return visible.filter(project=request.auth.project_id) if request.auth.project_id else visible


def _finished(request: Call, audit_id: UUID) -> Audit:
    audit = get_object_or_404(_audits(request), pk=audit_id)
    if audit.report is None:
        raise HttpError(409, audit.refusal or "The audit is not done yet.")
    return audit


@router.get("audits", response=list[ListedAudit], url_name="audits")
@paginate
def list_audits(request: Call) -> Any:
    """Newest first."""
    return _audits(request).defer("findings")


@router.post(
    "audits",
    response={202: WorkbookAudit},
    auth=TO_CHANGE,
    url_name="audits",
    openapi_extra=sent_file("application/octet-stream"),
)
def audit_a_workbook(
    request: Call,
    name: Annotated[str, Query(description="The file’s name.")] = "Workbook.xlsx",
    result: Annotated[
        str, Query(max_length=100, description="The total’s cell, such as Summary!F17.")
    ] = "",
    organisation: Annotated[
        str | None, Query(description="Its name. Needed if you belong to several.")
    ] = None,
) -> Any:
    """The body is an XLSX, XLSM, XLS or ODS file. Its audit is queued."""
    token = request.auth
    if token.project_id:
        raise HttpError(403, "This token reaches one project only.")
    try:
        audit = services.audit_start(
            name=name,
            data=file_in(request, FILE_BYTES),
            organisation=_organisation(token.user, organisation),
            by=token.user,
            result_cell=result.replace("\0", ""),
        )
    except RefusedError as error:
        raise HttpError(422, str(error.fault)) from None
    return Status(202, audit)


@router.get(AUDIT, response=WorkbookAudit, url_name="audit")
def get_an_audit(request: Call, audit_id: UUID) -> Any:
    """Ask again until the status is done or failed."""
    return get_object_or_404(_audits(request), pk=audit_id)


@router.get(
    AUDIT + "/marked", url_name="audit-marked", openapi_extra=as_file("application/octet-stream")
)
def download_the_marked_copy(request: Call, audit_id: UUID) -> HttpResponse:
    try:
        return downloads.marked_copy(_finished(request, audit_id))
    except RefusedError as error:
        raise HttpError(422, str(error.fault)) from None


@router.get(AUDIT + "/memo", url_name="audit-memo", openapi_extra=as_file("application/pdf"))
def download_the_memo(request: Call, audit_id: UUID) -> HttpResponse:
    return downloads.memo_file(_finished(request, audit_id))
