"""The outcome of the additionality stage, for the present inputs or for a run."""

import re
from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.additionality import demonstration_of, display
from apps.methodologies.additionality.steps import OUTCOMES
from apps.methodologies.presentation.typeset import symbol_html

from ..sections.progress import section_url
from ..trace import Trace
from . import project_or_404, render_in_project
from .runs import run_or_404


def _typeset(words: str) -> SafeString:
    """With the symbols of the common practice test set as symbols."""
    return mark_safe(
        re.sub(r"\bN_(all|diff)\b", lambda found: symbol_html(found[0]), escape(words))
    )


def outcome(request: HttpRequest, project_id: UUID, number: int | None = None) -> HttpResponse:
    """With `?q=`, the trace of one of its numbers."""
    run = run_or_404(request, project_id, number) if number is not None else None
    project = run.project if run else project_or_404(request, project_id)
    result = run.assess() if run else project.assess()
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

    def rows(grid: display.Grid) -> list[list[tuple[display.Cell, str | None, bool]]]:
        return [
            [(cell, trace.url(cell.node), n in grid.figures) for n, cell in enumerate(row)]
            for row in grid.rows
        ]

    asked = {need.section for need in result.needs.values()}
    failures = {failure.message for step in shown.steps for failure in step.failures}
    context |= {
        "steps": [
            {
                "step": step,
                "label": OUTCOMES[step.outcome],
                "cite": result.methodology.cite(step.cite),
                "url": next((section_url(project, s) for s in step.sections if s in asked), ""),
                "conclusion": _typeset(step.conclusion),
                "grids": [
                    (grid, list(map(_typeset, grid.headers)), rows(grid), _typeset(grid.note))
                    for grid in tables.get(step.key, ())
                ],
            }
            for step in shown.steps
        ],
        "findings": [
            (finding, trace.edit_url(finding.address))
            for finding in shown.findings
            if finding.code != "additional" and finding.message not in failures
        ],
    }
    return render_in_project(request, "projects/additionality/outcome.html", project, context)


class _Subject:
    """What a trace says that its number belongs to."""

    def __init__(self, url: str) -> None:
        self.get_absolute_url = url

    def __str__(self) -> str:
        return "Additionality"
