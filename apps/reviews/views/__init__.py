"""The pages of reviews. Each starts from the reviews that the person may see."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from apps.accounts.access import user_of

from ..models import Notification, Review, Submission
from ..states import Side
from ..subjects import Subject


def review_or_404(request: HttpRequest, review_id: UUID) -> Review:
    """A review that went to others is not found, so its existence is not given away."""
    visible = Review.objects.visible_to(user_of(request))
    related = visible.select_related("project__organisation", "validator").defer("project__tree")
    return get_object_or_404(related, pk=review_id)


def submission_or_404(
    request: HttpRequest, review_id: UUID, number: int | None = None
) -> Submission:
    """A revision that the person may see; with no number, the latest."""
    review = review_or_404(request, review_id)
    if number is None:
        return review.latest
    submission: Submission = get_object_or_404(review.submissions, number=number)
    return submission


def review_context(request: HttpRequest, submission: Submission) -> dict[str, Any]:
    review = submission.review
    side = review.side_of(user_of(request))
    numbers = list(review.submissions.values_list("number", flat=True))
    is_latest = submission.number == numbers[-1]
    blocking = list(review.findings.blocking())
    return {
        "review": review,
        "submission": submission,
        "side": side,
        "revision_numbers": numbers,
        "is_latest": is_latest,
        "reviewing": side == Side.VALIDATOR and review.is_open and is_latest,
        "blocking": blocking,
        "answered": next((f for f in blocking if f.status == f.Status.ANSWERED), None),
        "unanswered": next((f for f in blocking if f.status == f.Status.OPEN), None),
        "begun": review.ticks.exists() or review.findings.exists(),
        "resubmit_url": Subject.next_in(review).url if side == Side.DEVELOPER else "",
    }


def render_in_review(
    request: HttpRequest, template: str, submission: Submission, context: dict[str, Any]
) -> HttpResponse:
    """Render a page that extends reviews/shell.html. Seeing it reads the news that points to it."""
    news = Notification.objects.filter(user=user_of(request), url=request.path, read=False)
    if news.exists():
        news.update(read=True)
    return render(request, template, review_context(request, submission) | context)
