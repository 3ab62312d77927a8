"""A calculated period: its results, the trace of any number, and all that it froze."""

from __future__ import annotations

from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import content_disposition_header

from apps.methodologies.engine import Result
from apps.methodologies.engine.faults import Address
from apps.projects.models import Project
from apps.projects.results import results_context
from apps.projects.trace import Trace
from apps.projects.views import render_in_project
from apps.projects.views.project import file_name, project_file_response

from .. import carrying, charts
from ..calculation.comparison import comparison_of
from ..calculation.plan import abnormal_shares
from ..models import Calculation
from . import in_project, svg
from .periods import parameter_url


def calculation_or_404(project: Project, calculation_id: UUID) -> Calculation:
    own = Calculation.objects.filter(period__project=project)
    return get_object_or_404(own.select_related("period", "run", "created_by"), pk=calculation_id)


class PeriodTrace(Trace):
    """A monitored input leads to its readings, and a fixed one to the project's page."""

    def __init__(self, calculation: Calculation, result: Result) -> None:
        self._calculation, project = calculation, calculation.period.project
        page = reverse("monitoring:trace", args=[project.pk, calculation.pk])
        super().__init__(result, page, calculation.run.evidence.all(), project)

    def edit_url(self, address: Address | None) -> str | None:
        if str(address) in self._calculation.frozen["record"]["parameters"]:
            return parameter_url(self._calculation.period, str(address))
        if address in abnormal_shares(self.result).values():
            return self._calculation.period.get_absolute_url()
        return super().edit_url(address)


@in_project
def results(request: HttpRequest, project: Project, calculation_id: UUID) -> HttpResponse:
    calculation = calculation_or_404(project, calculation_id)
    result = calculation.traced()
    context: dict[str, Any] = {
        **results_context(
            calculation.summary, PeriodTrace(calculation, result) if result else None
        ),
        "calculation": calculation,
        "period": calculation.period,
        "caveat": calculation.caveat,
        "verified": calculation.period.verified,
        "comparison": comparison_of(
            calculation.frozen, calculation.summary["totals"]["reductions"]
        ),
        "reports": calculation.reports.select_related("job__created_by"),
    }
    if result:
        context["series"] = map(svg, charts.of_record(calculation.frozen["record"], result))
    return render_in_project(request, "monitoring/results.html", project, context)


@in_project
def trace(request: HttpRequest, project: Project, calculation_id: UUID) -> HttpResponse:
    calculation = calculation_or_404(project, calculation_id)
    result = calculation.traced()
    if result is None:
        return redirect(calculation)
    quantity = result.by_key.get(request.GET.get("q", ""))
    if quantity is None:
        raise Http404
    context = {"calculation": calculation, **PeriodTrace(calculation, result).explain(quantity)}
    return render_in_project(request, "monitoring/trace.html", project, context)


@in_project
def frozen_inputs(request: HttpRequest, project: Project, calculation_id: UUID) -> HttpResponse:
    calculation = calculation_or_404(project, calculation_id)
    name = file_name(project, f"-period-{calculation.period.number}-{calculation.number}.json")
    response = JsonResponse(calculation.frozen, json_dumps_params={"sort_keys": True})
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@in_project
def export(request: HttpRequest, project: Project) -> HttpResponse:
    return project_file_response(carrying.export(project), file_name(project, ".yaml"))
