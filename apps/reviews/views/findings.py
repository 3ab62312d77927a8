"""The findings log, raising a finding, and the exchange about one."""

from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from apps.accounts.access import user_of
from apps.methodologies.engine import Severity
from apps.methodologies.presentation.naming import in_words
from apps.projects.sections.progress import need_url

from .. import targets
from ..findings import fate_of, finding_raise, finding_reply, forebears, moves_for, origin_of
from ..forms import FindingForm, ReplyForm
from ..models import Reply, ReviewFinding, Submission
from ..stakes import Stakes
from ..states import RefusedError, Side
from . import render_in_review, review_or_404, submission_or_404
from .record import download
from .revision import trial_of

Kind = ReviewFinding.Kind
WHEN = {
    Kind.CAR: "A requirement is not met, or a mistake threatens the reductions.",
    Kind.CL: "There is too little to tell whether a requirement is met.",
    Kind.FAR: "The next verification must look at it. It does not hold up the opinion.",
}


def findings(request: HttpRequest, review_id: UUID) -> HttpResponse:
    submission = submission_or_404(request, review_id)
    listed = submission.review.findings.prefetch_related("replies")
    context = {"findings": sorted(listed, key=lambda finding: not finding.is_unsettled)}
    return render_in_review(request, "reviews/findings.html", submission, context)


def _tonnes(text: str) -> float | None:
    """As an audit or a check of claimed figures weighed the finding."""
    with suppress(ValueError):
        return float(text) if 0 <= float(text) < 1e12 else None
    return None


def raise_finding(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    """It starts from the address: its fields and `tonnes`, an `automatic` finding, or a trial."""
    submission, by = submission_or_404(request, review_id, number), user_of(request)
    if submission.review.side_of(by) != Side.VALIDATOR:
        raise PermissionDenied
    if request.method != "POST" and not submission.review.is_open:
        messages.info(request, "This review has ended, so nothing in it can change.")
        return redirect(submission.review)
    initial = {key: request.GET.get(key, "") for key in ("kind", "target", "text")}
    automatic, tonnes = None, _tonnes(request.GET.get("tonnes", ""))
    if key := request.GET.get("automatic"):
        automatic = next((a for a in Stakes(submission).findings if a.key == key), None)
    if automatic:
        found = automatic.finding
        initial = {
            "kind": Kind.CAR if found.severity is Severity.ERROR else Kind.CL,
            "target": targets.key_of_finding(submission.traceable, found),
            "text": f"{in_words(found.message, submission.result)} ({found.reference})",
        }
    elif comparison := (trial := trial_of(request, submission)).comparison:
        causes = [step.changes[0].address for step in comparison.largest_first]
        target = f"input:{causes[0]}" if causes else ""
        initial = {"kind": Kind.CAR, "target": target, "text": trial.in_words()}
        tonnes = None if trial.shifts and not comparison.credits else abs(comparison.credits)
    form = FindingForm(submission, request.POST or None, initial)
    if form.is_valid():
        try:
            raised = finding_raise(
                submission=submission,
                by=by,
                automatic=automatic,
                tonnes=tonnes,
                **form.cleaned_data,
            )
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"{raised} is raised.")
            return redirect(raised)
    context = {
        "form": form,
        "kinds": WHEN.items(),
        "tonnes": automatic.tonnes if automatic else tonnes,
    }
    return render_in_review(request, "reviews/raise.html", submission, context)


def finding(request: HttpRequest, review_id: UUID, finding_id: UUID) -> HttpResponse:
    submission, by = submission_or_404(request, review_id), user_of(request)
    review = submission.review
    found = get_object_or_404(review.findings, pk=finding_id)
    form = ReplyForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            finding_reply(
                finding=found,
                action=request.POST.get("action", ""),
                text=form.cleaned_data["text"],
                upload=next(iter(form.cleaned_data["attachment"]), None),
                by=by,
            )
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(found)
    side = review.side_of(by)
    turn = ReviewFinding.Status.OPEN if side == Side.DEVELOPER else ReviewFinding.Status.ANSWERED
    context = {
        "finding": found,
        "origin": origin_of(found),
        "fate": fate_of(found),
        "earlier_replies": Reply.objects.filter(finding__in=forebears(found)).select_related(
            "by", "finding__review"
        ),
        "now": targets.resolve(submission, found.target),
        "edit_url": _edit_url(submission, found) if side == Side.DEVELOPER else "",
        "replies": found.replies.select_related("by"),
        "moves": moves_for(found, side).items(),
        "form": form,
        "next": review.findings.blocking().filter(status=turn).exclude(pk=found.pk).first(),
    }
    return render_in_review(request, "reviews/finding.html", submission, context)


def _edit_url(submission: Submission, found: ReviewFinding) -> str:
    """Where the developer changes what the finding is about."""
    review = submission.review
    if review.period:
        return review.period.get_absolute_url()
    if found.target.startswith("pdd:"):
        return reverse("reports:narrative-section", args=[review.project_id, found.target[4:]])
    if found.target.startswith("additionality:") and submission.additionality:
        return reverse("projects:additionality", args=[review.project_id])
    need = targets.need_of(submission.result, found.target)
    return need_url(review.project, need) if need else review.project.get_absolute_url()


def attachment(request: HttpRequest, review_id: UUID, reply_id: int) -> FileResponse:
    review = review_or_404(request, review_id)
    inherited = [far for f in review.findings.exclude(carried_from=None) for far in forebears(f)]
    replies = Reply.objects.filter(Q(finding__review=review) | Q(finding__in=inherited))
    reply = get_object_or_404(replies.exclude(file=""), pk=reply_id)
    return download(reply.file.name, reply.file_name)
