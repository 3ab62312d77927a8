"""The checklist, and ticking it off."""

from itertools import groupby
from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from apps.accounts import audit
from apps.accounts.access import user_of

from ..checklist import checklist, tick_set
from ..forms import TickForm
from ..models import Submission
from ..states import RefusedError
from . import render_in_review, review_context, submission_or_404
from .revision import trace_of, try_url


def _rows(submission: Submission) -> dict[str, Any]:
    trace = trace_of(submission)
    ticks = audit.entries_about(submission.review).filter(action="review.ticked").order_by("id")
    notes = {
        data.get("item"): data.get("note", "") for data in ticks.values_list("data", flat=True)
    }
    rows: list[dict[str, Any]] = [
        {
            "item": item,
            "position": position,
            "note": item.tick.note if item.tick else notes.get(item.label, ""),  # outlives its tick
            "trace": trace and trace.url(item.node),
            "try": try_url(submission, item.need.address if item.need else None),
        }
        for position, item in enumerate(checklist(submission))
    ]
    return {"rows": rows, "ticked": sum(bool(row["item"].tick) for row in rows)}


def page(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    context = _rows(submission)
    only_open = "unchecked" in request.GET
    shown = (row for row in context["rows"] if not (only_open and row["item"].tick))
    groups = [(title, list(rows)) for title, rows in groupby(shown, lambda row: row["item"].group)]
    context |= {"groups": groups, "only_open": only_open}
    return render_in_review(request, "reviews/checklist.html", submission, context)


@require_POST
def tick(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission, form = submission_or_404(request, review_id, number), TickForm(request.POST)
    in_place = "X-Script" in request.headers
    try:
        if not form.is_valid():
            raise RefusedError("The tick was not saved. Keep its note to 500 characters.")
        tick_set(submission=submission, by=user_of(request), **form.cleaned_data)
    except RefusedError as refusal:
        if in_place:
            return JsonResponse({"error": str(refusal)}, status=422)
        messages.error(request, str(refusal))
        return redirect(submission.url("checklist"))
    key = form.cleaned_data["key"]
    if not in_place:
        return redirect(f"{submission.url('checklist')}#{quote(key)}")
    context = review_context(request, submission) | _rows(submission)
    context["row"] = next(row for row in context["rows"] if row["item"].key == key)
    row = render_to_string("reviews/checklist_row.html", context, request)
    count = f"{context['ticked']} of {len(context['rows'])} checked"
    return JsonResponse({"row": row, "count": count})
