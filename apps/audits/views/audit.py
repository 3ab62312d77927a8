"""Uploading a workbook, and the page of its findings."""

from __future__ import annotations

from contextlib import suppress
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.projects.forms import organisation_field
from apps.reviews.models import Review
from apps.reviews.states import Side
from apps.reviews.views import review_or_404
from apps.spreadsheets.places import RefusedError

from .. import downloads, services
from ..forms import ACCEPTED, ResultForm, UploadForm
from ..inspection import limits
from ..inspection.report import Finding, Report, tonnes
from ..mapping.comparing import compared
from ..models import Audit
from . import audit_or_404, cell_url, is_ready

MOST_LISTED = 50


def _review(request: HttpRequest) -> Review | None:
    if "review" not in request.GET:
        return None
    with suppress(ValueError):
        return review_or_404(request, UUID(request.GET["review"]))
    raise Http404


def _start(request: HttpRequest, form: UploadForm, **about: Any) -> Audit | None:
    file = form.cleaned_data["file"]
    try:
        data = file.read(limits.FILE_BYTES + 1)
        return services.audit_start(name=file.name, data=data, by=user_of(request), **about)
    except RefusedError as error:
        form.add_error("file", str(error.fault))
        return None


def upload(request: HttpRequest) -> HttpResponse:
    user, review = user_of(request), _review(request)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    earlier = Audit.objects.visible_to(user).select_related("created_by", "job")
    if review:
        side = review.organisation_of(review.side_of(user) or Side.VALIDATOR)
        earlier = earlier.filter(review=review)
    else:
        form.fields["organisation"] = organisation_field(user)
    if form.is_valid():
        organisation = side if review else form.cleaned_data["organisation"]
        if audit := _start(request, form, organisation=organisation, review=review):
            return redirect(audit)
    context = {"form": form, "for_review": review, "earlier": earlier[:MOST_LISTED]}
    return render(request, "audits/upload.html", context)


def findings(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    context: dict[str, Any] = {"audit": audit, "job": audit.job, "accepted": ACCEPTED}
    if is_ready(audit) and (report := audit.report):
        if waiting := in_background(request, bool(audit.project and audit.project.is_large)):
            return waiting
        raise_page = _raise_page(request, audit)
        context |= {
            "report": report,
            "findings": [
                (
                    found,
                    [(cells, cell_url(audit, cells)) for cells in found.cells],
                    raise_page and _raise_url(raise_page, audit, found),
                )
                for found in report.findings
            ],
            "result_url": report.result_cell and cell_url(audit, report.result_cell),
            "years": [year | {"url": cell_url(audit, year["cell"])} for year in report.years],
            "later": audit.revisions.defer("cells").first(),
            **_against_project(audit, report),
            **_against_previous(audit, report),
        }
    return render(request, "audits/findings.html", context)


def _raise_page(request: HttpRequest, audit: Audit) -> str:
    user, review = user_of(request), None
    if audit.review_id:
        review = Review.objects.visible_to(user).filter(pk=audit.review_id).first()
    is_reviewing = review and review.is_open and review.side_of(user) == Side.VALIDATOR
    return review.latest.url("raise") if review and is_reviewing else ""


def _raise_url(page: str, audit: Audit, found: Finding) -> str:
    text = f"In the workbook {audit.file_name}: {found.message}"
    if found.effect:
        way = "raises" if found.effect > 0 else "lowers"
        text += f" This {way} the result by {tonnes(abs(found.effect))} t CO₂e."
    kind = "CAR" if found.severity == "error" else "CL"
    weight = "" if found.effect is None else abs(found.effect)
    return f"{page}?{urlencode({'kind': kind, 'text': text[:1500], 'tonnes': weight})}"


def _against_project(audit: Audit, report: Report) -> dict[str, Any]:
    if audit.project is None:
        return {}
    comparison = compared(audit.project.assess(), audit.snapshot, report)
    parting = comparison and comparison.parting
    return {"comparison": comparison, "parting_url": parting and cell_url(audit, parting)}


def _against_previous(audit: Audit, report: Report) -> dict[str, Any]:
    before = audit.previous.report if audit.previous else None
    if before is None:
        return {}
    still = {(found.code, found.cells[0]) for found in report.findings}
    is_known = report.claimed is not None and before.claimed is not None
    return {
        "before": before,
        "moved": tonnes((report.claimed or 0) - (before.claimed or 0), True) if is_known else "",
        "changes": [
            change
            | {"url": cell_url(audit, change["cells"][0])}
            | {"tonnes": "" if change["effect"] is None else tonnes(change["effect"], True)}
            for change in report.changes
        ],
        "mended": [
            found
            for found in before.findings
            if found.severity != "info" and (found.code, found.cells[0]) not in still
        ],
    }


@require_POST
def point(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit, form = audit_or_404(request, audit_id), ResultForm(request.POST)
    if form.is_valid():
        cell = form.cleaned_data["cell"]
        services.audit_repeat(audit=audit, result_cell=cell, by=user_of(request))
    else:
        messages.error(request, "Give the sheet and the cell, such as Summary!F17.")
    return redirect(audit)


@require_POST
def revise(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit, form = audit_or_404(request, audit_id), UploadForm(request.POST, request.FILES)
    about = {"organisation": audit.organisation, "result_cell": audit.result_cell}
    if form.is_valid() and (revised := _start(request, form, previous=audit, **about)):
        return redirect(revised)
    messages.error(request, " ".join(map(str, form.errors["file"])))
    return redirect(audit)


@require_POST
def remove(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    messages.success(request, f"{audit} and its audit are removed.")
    services.audit_remove(audit=audit, by=user_of(request))
    return redirect("audits:upload")


def original(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    return downloads.attachment(audit.content(), audit.file_name, "application/octet-stream")


def marked(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    if not is_ready(audit):
        return redirect(audit)
    try:
        return in_background(request, True) or downloads.marked_copy(audit)
    except RefusedError as error:
        messages.error(request, f"No marked copy could be made. {error.fault}")
        return redirect(audit)


def memo(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    if not is_ready(audit):
        return redirect(audit)
    return in_background(request, True) or downloads.memo_file(audit)
