"""The outcome of the additionality stage, for the present inputs or for a run."""

from functools import partial
from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse

from apps.methodologies.additionality import demonstration_of, display

from ..additionality import outcome_context
from ..sections.progress import section_url
from ..trace import Trace
from . import project_or_404, render_in_project
from .runs import run_or_404


def outcome(request: HttpRequest, project_id: UUID, number: int | None = None) -> HttpResponse:
    """With `?q=`, the trace of one of its numbers."""
    run = run_or_404(request, project_id, number) if number is not None else None
    project = run.project if run else project_or_404(request, project_id)
    result = (run.traced() or run.assess()) if run else project.assess()
    shown = demonstration_of(result)
    if shown is None:
        raise Http404
    tables = display.grids(shown)
    files = run.evidence.all() if run else project.evidence.filter(removed=False)
    trace = Trace(display.traceable(result, tables), request.path, files, project)
    context: dict[str, Any] = {"run": run, "shown": shown}
    if "q" in request.GET:
        quantity = trace.result.by_key.get(request.GET["q"])
        if quantity is None:
            raise Http404
        subject = _Subject(request.path)
        context |= {"subject": subject, **trace.explain(quantity)}
        return render_in_project(request, "projects/additionality/trace.html", project, context)
    context |= outcome_context(result, shown, tables, trace, partial(section_url, project))
    return render_in_project(request, "projects/additionality/outcome.html", project, context)


class _Subject:
    """What a trace says that its number belongs to."""

    def __init__(self, url: str) -> None:
        self.get_absolute_url = url

    def __str__(self) -> str:
        return "Additionality"
