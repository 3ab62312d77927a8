"""The outcome of a revision's demonstration of additionality."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse

from apps.methodologies.additionality import display
from apps.projects.additionality import outcome_context
from apps.projects.trace import Trace

from . import render_in_review, submission_or_404


def outcome(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    result, shown = submission.result, submission.additionality
    if shown is None:
        raise Http404
    tables, checklist = display.grids(shown), submission.url("checklist")
    trace = Trace(display.traceable(result, tables), submission.url("trace"), submission.evidence)
    context = outcome_context(
        result, shown, tables, trace, lambda section: f"{checklist}#section-{section.key}"
    )
    return render_in_review(request, "reviews/additionality.html", submission, context)
