"""Calculation runs: starting one, its results, and the trace of any number in it."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.presentation.chart import emissions_chart
from apps.methodologies.presentation.diagram import flow_diagram

from .. import transfer
from ..models import Project, Run
from ..sections.progress import need_url
from ..services import run_start
from ..trace import Trace
from . import project_or_404, render_in_project
from .project import file_name, project_file_response


def run_or_404(request: HttpRequest, project_id: UUID, number: int) -> Run:
    runs = project_or_404(request, project_id).runs
    return get_object_or_404(runs.select_related("job__created_by"), number=number)


def start_run(request: HttpRequest, project: Project) -> HttpResponse:
    try:
        return redirect(run_start(project=project, by=user_of(request)))
    except InputError:
        messages.error(request, "Nothing was calculated: some inputs are missing or wrong.")
        return redirect(project)


@require_POST
def calculate(request: HttpRequest, project_id: UUID) -> HttpResponse:
    return start_run(request, project_or_404(request, project_id))


def _traced(run: Run, result: Result) -> dict[str, Any]:
    trace = Trace(run, result)
    edit = {at: need_url(run.project, need) for at, need in result.needs.items()}
    return {
        "result": result,
        "links": [{c: trace.url(n) for c, n in year.figures.items()} for year in result.years],
        "total_links": {column: trace.url(node) for column, node in result.totals.items()},
        "findings": [
            (f, trace.url(f.node), edit.get(f.address) if f.address else None)
            for f in result.findings
        ],
        "exhibits": [(exhibit, trace.exhibit_rows(exhibit)) for exhibit in result.exhibits],
        "diagrams": [(d, mark_safe(flow_diagram(d))) for d in result.diagrams],
    }


def _figures(summary: dict[str, Any], traced: dict[str, Any]) -> dict[str, Any]:
    """The stored figures, each with the link to its trace where there is one."""

    def cells(values: dict[str, float], links: dict[str, str]) -> list[tuple[float, str | None]]:
        return [(values[column], links.get(column)) for column in COLUMNS]

    links = traced.get("links") or [{}] * len(summary["years"])
    averages = {
        column: summary["totals"][column] / summary["crediting_years"] for column in COLUMNS
    }
    return {
        "columns": COLUMNS.values(),
        "rows": [
            (year, cells(year, its)) for year, its in zip(summary["years"], links, strict=True)
        ],
        "totals": cells(summary["totals"], traced.get("total_links", {})),
        "averages": averages,
        "chart": mark_safe(emissions_chart(summary["years"])),
        "findings": traced.get("findings") or [(f, None, None) for f in summary["findings"]],
    }


def results(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run = run_or_404(request, project_id, number)
    context: dict[str, Any] = {"run": run}
    if run.summary:
        result = run.reproduced()
        traced = _traced(run, result) if result else {}
        context |= traced | _figures(run.summary, traced)
    return render_in_project(request, "projects/run.html", run.project, context)


def trace(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run = run_or_404(request, project_id, number)
    result = run.reproduced()
    if result is None:
        return redirect(run)
    quantity = result.by_key.get(request.GET.get("q", ""))
    if quantity is None:
        raise Http404
    context = {"run": run, **Trace(run, result).explain(quantity)}
    return render_in_project(request, "projects/trace.html", run.project, context)


def frozen_inputs(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run = run_or_404(request, project_id, number)
    text = transfer.export(run.tree, run.assess(), run.evidence.all())
    return project_file_response(text, file_name(run.project, f"-run-{run.number}.yaml"))
