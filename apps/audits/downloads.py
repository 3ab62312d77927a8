"""What can be taken away from a finished audit, by a page or through the API."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from apps.reports.workbook import CONTENT_TYPE

from .inspection import sandbox
from .memo import memo
from .models import Audit


def attachment(content: bytes, name: str, content_type: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return HttpResponse(content, content_type, headers=headers)


def marked_copy(audit: Audit) -> HttpResponse:
    assert audit.report is not None
    content = sandbox.marked_copy(audit.content(), audit.report)
    return attachment(content, f"{audit.stem}-marked.xlsx", CONTENT_TYPE)


def memo_file(audit: Audit) -> HttpResponse:
    from apps.reports.pdf import as_pdf  # WeasyPrint is slow to import

    assert audit.report is not None
    document = memo(
        audit.report,
        file_name=audit.file_name,
        sha256=audit.sha256,
        by=str(audit.organisation),
        on=audit.created_at.date(),
    )
    return attachment(as_pdf(document), f"{audit.stem}-audit.pdf", "application/pdf")
