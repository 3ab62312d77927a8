"""Calculation runs: starting one, its results, and the trace of any number in it."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError

from .. import transfer
from ..models import Project, Run
from ..results import results_context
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


def results(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run = run_or_404(request, project_id, number)
    context: dict[str, Any] = {"run": run}
    if run.summary:
        result = run.traced()
        context |= results_context(run.summary, Trace.of_run(run, result) if result else None)
    return render_in_project(request, "projects/run.html", run.project, context)


def trace(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run = run_or_404(request, project_id, number)
    result = run.traced()
    if result is None:
        return redirect(run)
    quantity = result.by_key.get(request.GET.get("q", ""))
    if quantity is None:
        raise Http404
    context = {"run": run, **Trace.of_run(run, result).explain(quantity)}
    return render_in_project(request, "projects/trace.html", run.project, context)


def frozen_inputs(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run = run_or_404(request, project_id, number)
    text = transfer.export(run.tree, run.traced() or run.assess(), run.evidence.all())
    return project_file_response(text, file_name(run.project, f"-run-{run.number}.yaml"))
