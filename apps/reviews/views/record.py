"""What a revision froze, the proof of it, and the documents made from it."""

from io import BytesIO
from uuid import UUID

from django.contrib import messages
from django.core.files.storage import default_storage
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.methodologies.engine import InputError
from apps.projects import transfer
from apps.projects.views.project import project_file_response

from ..documents import workbook_of
from ..jobs import rendering_request
from ..models import Rendering, Submission
from ..workflow import submission_recalculate
from . import render_in_review, review_or_404, submission_or_404


def download(stored_as: str, name: str) -> FileResponse:
    try:
        file = default_storage.open(stored_as, "rb")
    except (OSError, ValueError):
        raise Http404 from None
    return FileResponse(
        file, as_attachment=True, filename=name, content_type="application/octet-stream"
    )


def _file_name(submission: Submission, suffix: str) -> str:
    stem = slugify(submission.summary["title"])[:80] or "project"
    return f"{stem}-revision-{submission.number}{suffix}"


def record(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    labels = {str(address): need.label for address, need in submission.result.needs.items()}
    context = {
        "files": [(file, labels.get(file.address, file.address)) for file in submission.files],
        "renderings": submission.renderings.select_related("job__created_by"),
    }
    return render_in_review(request, "reviews/record.html", submission, context)


@require_POST
def recalculate(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    proof = submission_recalculate(submission=submission, by=user_of(request))
    level = messages.ERROR if proof.failures else messages.SUCCESS
    messages.add_message(request, level, f"{submission} was recalculated: {proof}.")
    return redirect(submission.url("record"))


def record_file(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    """The very bytes that were hashed, so that anyone can check the hash."""
    submission = submission_or_404(request, review_id, number)
    disposition = content_disposition_header(True, _file_name(submission, ".json"))
    headers = {"Content-Disposition": disposition}
    return HttpResponse(submission.record, content_type="application/json", headers=headers)


def inputs_file(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    tree, estimate = submission.content["project"], submission.estimate
    text = transfer.export(tree, estimate, [])
    return project_file_response(text, _file_name(submission, ".yaml"))


def workbook(request: HttpRequest, review_id: UUID, number: int) -> HttpResponseBase:
    submission = submission_or_404(request, review_id, number)
    from apps.reports.monitoring_report.readings import is_long  # only an export should load it

    calculation = submission.calculation
    if waiting := in_background(
        request, submission.is_large or bool(calculation and is_long(calculation))
    ):
        return waiting
    problem = "This version of the product gives other figures than were submitted."
    try:
        if submission.traced():
            content, name = BytesIO(workbook_of(submission)), _file_name(submission, ".xlsx")
            return FileResponse(content, as_attachment=True, filename=name)
    except InputError as error:
        problem = str(error.faults[0])
    messages.error(request, problem)
    return redirect(submission.url("record"))


def submitted_file(
    request: HttpRequest, review_id: UUID, number: int, position: int
) -> FileResponse:
    files = submission_or_404(request, review_id, number).files
    if position >= len(files):
        raise Http404
    return download(files[position].stored_as, files[position].name)


@require_POST
def make_pdf(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission, kind = submission_or_404(request, review_id, number), request.POST.get("kind", "")
    review = submission.review
    draft = kind == Rendering.Kind.DRAFT and review.is_open and submission == review.latest
    if not (draft or kind == Rendering.Kind.SUBJECT):
        raise Http404
    rendering_request(submission=submission, kind=kind, by=user_of(request))
    return redirect(submission.url("record"))


def rendering(request: HttpRequest, review_id: UUID, rendering_id: UUID) -> FileResponse:
    made = Rendering.objects.filter(submission__review=review_or_404(request, review_id))
    found = get_object_or_404(made.exclude(file=""), pk=rendering_id)
    return download(
        str(found.file.name), _file_name(found.submission, f"-{slugify(str(found))}.pdf")
    )
