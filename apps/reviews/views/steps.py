"""The steps that move a review on, and the log of them."""

from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from apps.accounts.access import user_of
from apps.methodologies.engine import Severity

from .. import log, workflow
from ..checklist import checklist
from ..continuity import fars_held_earlier
from ..forms import AssignForm, OpinionForm, StepForm
from ..models import Review, Submission
from ..stakes import Stakes
from ..states import RefusedError, Side
from . import render_in_review, submission_or_404


def _as(side: Side, request: HttpRequest, review_id: UUID) -> Submission:
    submission = submission_or_404(request, review_id)
    if submission.review.side_of(user_of(request)) != side:
        raise PermissionDenied
    return submission


def _if_ended(request: HttpRequest, review: Review) -> HttpResponse | None:
    """A form that was sent is still answered, so that its text is not lost."""
    if review.is_open or request.method == "POST":
        return None
    messages.info(request, "This review has ended, so nothing in it can change.")
    return redirect(review)


def assign(request: HttpRequest, review_id: UUID) -> HttpResponse:
    submission = _as(Side.VALIDATOR, request, review_id)
    review = submission.review
    if ended := _if_ended(request, review):
        return ended
    form = AssignForm(review, request.POST or None)
    if form.is_valid():
        try:
            workflow.review_assign(review=review, by=user_of(request), **form.cleaned_data)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(review)
    return render_in_review(request, "reviews/assign.html", submission, {"form": form})


def _step(
    request: HttpRequest, submission: Submission, step: Callable[..., None], page: str, done: str
) -> HttpResponse:
    review = submission.review
    if ended := _if_ended(request, review):
        return ended
    form = StepForm(request.POST or None, initial={"round": review.round})
    if form.is_valid():
        try:
            step(review=review, by=user_of(request), **form.cleaned_data)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, done)
            return redirect(review)
    return render_in_review(request, page, submission, {"form": form})


def send_back(request: HttpRequest, review_id: UUID) -> HttpResponse:
    submission, done = _as(Side.VALIDATOR, request, review_id), "It is with the developer now."
    return _step(request, submission, workflow.review_return, "reviews/return.html", done)


def withdraw(request: HttpRequest, review_id: UUID) -> HttpResponse:
    submission, done = _as(Side.DEVELOPER, request, review_id), "The submission is withdrawn."
    return _step(request, submission, workflow.review_withdraw, "reviews/withdraw.html", done)


def opinion(request: HttpRequest, review_id: UUID) -> HttpResponse:
    submission = _as(Side.VALIDATOR, request, review_id)
    review = submission.review
    if ended := _if_ended(request, review):
        return ended
    form = OpinionForm(request.POST or None, initial={"round": review.round})
    if form.is_valid():
        given = form.cleaned_data
        try:
            workflow.opinion_give(
                review=review,
                positive=given["verdict"] == "positive",
                statement=given["statement"],
                round=given["round"],
                by=user_of(request),
            )
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(review)
    automatic = (a.finding for a in Stakes(submission).findings)
    context = {
        "form": form,
        "held": fars_held_earlier(review),
        "unchecked": sum(not item.tick for item in checklist(submission)),
        "unmet": [finding for finding in automatic if finding.severity is Severity.ERROR],
        "fars": [finding for finding in review.findings.all() if finding.looks_forward],
    }
    return render_in_review(request, "reviews/opinion.html", submission, context)


def audit_log(request: HttpRequest, review_id: UUID) -> HttpResponse:
    submission = submission_or_404(request, review_id)
    context = {"log": log.read(submission.review)}
    return render_in_review(request, "reviews/log.html", submission, context)
