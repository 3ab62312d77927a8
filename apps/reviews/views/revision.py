"""Looking into one revision: what needs attention, its figures, and trials of other values."""

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from apps.jobs.background import in_background
from apps.methodologies.analysis.comparison import compare
from apps.methodologies.analysis.sensitivity import STEP
from apps.methodologies.analysis.statements import statement
from apps.methodologies.engine import Expr
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.faults import Address
from apps.projects.results import results_context
from apps.projects.trace import Trace

from .. import log, targets
from ..additionality import shifts
from ..checklist import checklist
from ..models import Opinion, Rendering, Submission
from ..stakes import Stakes, materiality
from ..states import Side
from ..trial import Trial, can_be_tried
from . import render_in_review, submission_or_404

MOST_SWINGS = 10


def trace_of(submission: Submission) -> Trace | None:
    if submission.traced() is None:
        return None
    return Trace(submission.traceable, submission.url("trace"), submission.evidence)


def try_url(submission: Submission, address: Address | None) -> str:
    need = submission.result.needs.get(address) if address else None
    if need is None or not can_be_tried(need):
        return ""
    return f"{submission.url('try')}?{urlencode({'input': str(address)})}"


class _TrialTrace(Trace):
    """Its links keep the trial's values."""

    def __init__(self, trial: Trial) -> None:
        submission, self._query = trial.submission, trial.query
        super().__init__(trial.result, submission.url("trace"), submission.evidence)

    def url(self, node: Expr | None) -> str | None:
        url = super().url(node)
        return url and f"{url}&{self._query}"


def overview(request: HttpRequest, review_id: UUID, number: int | None = None) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    if waiting := in_background(request, submission.is_large):
        return waiting
    review, result, trace = submission.review, submission.result, trace_of(submission)
    stakes, items = Stakes(submission), checklist(submission)
    by_key = {item.key: item for item in items}
    raised = {finding.automatic: finding for finding in review.findings.all()}
    swings = [swing for swing in stakes.swings if swing.size][:MOST_SWINGS]
    moves = (line for line in reversed(log.read(review).lines) if "round" in line.data)
    previous = review.submissions.filter(number=submission.number - 1).first()
    context = {
        "correction": submission.correction,
        "automatic": [
            {
                "item": automatic,
                "raised": raised.get(automatic.key),
                "trace": trace and trace.url(automatic.finding.node),
                "input": by_key.get(str(automatic.finding.address)),
            }
            for automatic in stakes.findings
        ],
        "swings": [
            {
                "swing": swing,
                "trace": trace and trace.url(swing.leaves[0]),
                "try": try_url(submission, swing.address),
                "input": by_key.get(str(swing.address)),
                "target": targets.key_of_node(result, swing.leaves[0]),
            }
            for swing in swings
        ],
        "largest": swings[0].size if swings else 0,
        "step": round(STEP * 100),
        "ticked": sum(bool(item.tick) for item in items),
        "items": len(items),
        "moved": submission.summary["total_credits"] - previous.summary["total_credits"]
        if previous
        else None,
        "materiality": materiality(submission),
        "unattended": review.is_open and not review.people(Side.VALIDATOR).exists(),
        "last_move": next(moves, None),
        "opinion": Opinion.objects.filter(review=review).first(),
        "report": submission.renderings.filter(kind=Rendering.Kind.FINAL).first(),
    }
    return render_in_review(request, "reviews/overview.html", submission, context)


def results(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    context = results_context(submission.summary, trace_of(submission))
    return render_in_review(request, "reviews/results.html", submission, context)


def trial_of(request: HttpRequest, submission: Submission) -> Trial:
    return Trial(submission, request.GET.getlist("input"), request.GET.dict())


def trace(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    trial = trial_of(request, submission)
    if trial.faults:
        return redirect(f"{submission.url('try')}?{trial.query}")
    traced = _TrialTrace(trial) if trial.is_changed else trace_of(submission)
    if traced is None:
        return redirect(submission.url("results"))
    quantity = traced.result.by_key.get(request.GET.get("q", ""))
    if quantity is None:
        raise Http404
    context = traced.explain(quantity) | {
        "trial": trial if trial.is_changed else None,
        "target": targets.key_of_node(traced.result, quantity),
        "try_url": try_url(submission, getattr(quantity, "address", None)),
    }
    return render_in_review(request, "reviews/trace.html", submission, context)


def try_values(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    if waiting := in_background(request, submission.is_large):
        return waiting
    picked = [key for key in request.GET.getlist("input") if key != request.GET.get("drop")]
    trial = Trial(submission, picked, request.GET.dict())
    shown = {row.need.address for row in trial.rows}
    offered: dict[str, list[tuple[str, str]]] = {}
    for address, need in trial.result.needs.items():
        if can_be_tried(need) and address not in shown:
            offered.setdefault(need.section.title, []).append((str(address), need.label))
    context: dict[str, Any] = {
        "trial": trial,
        "offered": offered.items(),
        "rows": [(row, statement(trial.base, row.need.address).support) for row in trial.rows],
    }
    if trial.comparison:
        traced, tried, base = _TrialTrace(trial), trial.result.totals, trial.base.totals
        context["totals"] = [
            (
                title,
                base[c].value,
                tried[c].value,
                tried[c].value - base[c].value,
                traced.url(tried[c]),
            )
            for c, title in COLUMNS.items()
        ]
    return render_in_review(request, "reviews/try.html", submission, context)


def comparison(request: HttpRequest, review_id: UUID) -> HttpResponse:
    latest = submission_or_404(request, review_id)
    if waiting := in_background(request, latest.is_large):
        return waiting
    revisions = {str(s.number): s for s in latest.review.submissions.defer("record")}
    new = revisions.get(request.GET.get("to", ""), latest)
    old = revisions.get(request.GET.get("from", str(new.number - 1)), new)
    context: dict[str, Any] = {"old": old, "new": new}
    if old != new and old.traced() and new.traced():
        was, now = ({(f.role, f.address, f.name, f.sha256): f for f in s.files} for s in (old, new))
        before, after = ({f.key for f in s.result.findings} for s in (old, new))
        context |= {
            "comparison": compare(old.result, new.result, old.tables, new.tables),
            "shifts": shifts(old.result, new.result),
            "files": [("Added", file) for key, file in now.items() if key not in was]
            + [("Removed", file) for key, file in was.items() if key not in now],
            "automatic": [("New", f) for f in new.result.findings if f.key not in before]
            + [("Gone", f) for f in old.result.findings if f.key not in after],
        }
    elif old != new:
        messages.error(request, "This version of the product gives other figures for a revision.")
    return render_in_review(request, "reviews/compare.html", latest, context)
