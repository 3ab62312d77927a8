"""What stands behind a revision's figures: the PDD's text, uploaded tables, and readings."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from apps.monitoring import charts
from apps.monitoring.calculation.comparison import comparison_of
from apps.monitoring.forms import NOTES
from apps.monitoring.views import svg

from .. import documents
from . import render_in_review, submission_or_404


def narrative(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    context = {"sections": list(documents.narrative(submission))}
    return render_in_review(request, "reviews/narrative.html", submission, context)


def table(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    """A table as its author gave it. As plain text, so that no spreadsheet runs its cells."""
    entries = submission_or_404(request, review_id, number).result.inputs.entries
    for address, entry in entries.items():
        if address.kind == "tables" and str(address) == request.GET.get("input"):
            disposition = content_disposition_header(True, f"{address.key}.txt")
            headers = {"Content-Disposition": disposition}
            return HttpResponse(entry.value, "text/plain; charset=utf-8", headers=headers)
    raise Http404


def readings(request: HttpRequest, review_id: UUID, number: int) -> HttpResponse:
    submission = submission_or_404(request, review_id, number)
    frozen, result = submission.content["monitoring"], submission.result
    if not frozen:
        raise Http404
    record = frozen["record"]
    about = ((need, record["parameters"].get(str(at), {})) for at, need in result.needs.items())
    context = {
        "comparison": comparison_of(frozen, submission.summary["totals"]["reductions"]),
        "read": [(need, said) for need, said in about if "method" in said],
        "notes": [(title, record["notes"].get(key, "")) for key, title in NOTES.items()],
        "corrections": record["corrections"],
        "series": [svg(drawing) for drawing in charts.of_record(record, result)],
    }
    return render_in_review(request, "reviews/readings.html", submission, context)
