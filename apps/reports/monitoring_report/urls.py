from uuid import UUID

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.monitoring.models import Calculation, Report
from apps.projects.views import project_or_404
from apps.projects.views.project import file_name

from .jobs import report_request


@require_POST
def create(request: HttpRequest, project_id: UUID, calculation_id: UUID) -> HttpResponse:
    own = Calculation.objects.filter(period__project=project_or_404(request, project_id))
    calculation = get_object_or_404(own, pk=calculation_id)
    chosen = "docx" if request.POST.get("format") == "docx" else "pdf"
    report_request(calculation=calculation, format=chosen, by=user_of(request))
    return redirect(calculation)


def download(request: HttpRequest, project_id: UUID, report_id: UUID) -> FileResponse:
    project = project_or_404(request, project_id)
    made = Report.objects.filter(calculation__period__project=project).exclude(file="")
    report = get_object_or_404(made, pk=report_id)
    ending = f"-monitoring-report-{len(report.calculation.frozen['periods'])}.{report.format}"
    return FileResponse(
        report.file.open("rb"), as_attachment=True, filename=file_name(project, ending)
    )


urlpatterns = [
    path("<uuid:calculation_id>/report/", create, name="monitoring-report"),
    path("reports/<uuid:report_id>/", download, name="monitoring-download"),
]
