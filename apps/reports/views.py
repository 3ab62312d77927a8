from io import BytesIO
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from apps.accounts import audit
from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.jobs.models import Job
from apps.methodologies.engine import InputError
from apps.monitoring.models import Calculation
from apps.projects.evidence import by_address
from apps.projects.models import Run
from apps.projects.services import run_start
from apps.projects.views import project_or_404, render_in_project
from apps.projects.views.project import file_name
from apps.projects.views.runs import run_or_404

from .jobs import document_request
from .models import Document


def documents(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    made = Document.objects.filter(run__project=project).select_related("run", "job__created_by")
    context = {"documents": made.defer("run__tree", "run__summary"), "run": project.latest_run}
    return render_in_project(request, "reports/documents.html", project, context)


@require_POST
def create(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run, chosen = run_or_404(request, project_id, number), request.POST.get("format", "pdf")
    if chosen not in Document.Format.values or not run.summary:
        raise Http404
    document_request(run=run, format=chosen, by=user_of(request))
    return redirect("reports:documents", project_id)


@require_POST
def create_current(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """A document of the project as it stands, with a new run if the last one is out of date."""
    project, chosen = project_or_404(request, project_id), request.POST.get("format", "pdf")
    if chosen not in Document.Format.values:
        raise Http404
    run = project.latest_run
    if run and (
        run.is_stale
        or run.job.status == Job.Status.FAILED
        or (run.summary and not run.reproduced())
    ):
        run = None
    try:
        run = run or run_start(project=project, by=user_of(request))
    except InputError:
        messages.error(request, "No document was made: some inputs are missing or wrong.")
        return redirect(project)
    document_request(run=run, format=chosen, by=user_of(request))
    return redirect("reports:documents", project_id)


def download(request: HttpRequest, project_id: UUID, document_id: UUID) -> FileResponse:
    project = project_or_404(request, project_id)
    document = get_object_or_404(
        Document.objects.exclude(file=""), pk=document_id, run__project=project
    )
    name = file_name(project, f"-pdd-run-{document.run.number}.{document.format}")
    return FileResponse(document.file.open("rb"), as_attachment=True, filename=name)


def run_workbook(request: HttpRequest, project_id: UUID, number: int) -> HttpResponseBase:
    run = run_or_404(request, project_id, number)
    if not run.summary:
        raise Http404
    return _workbook(request, run, run, f"-run-{run.number}")


def period_workbook(
    request: HttpRequest, project_id: UUID, calculation_id: UUID
) -> HttpResponseBase:
    project = project_or_404(request, project_id)
    calculation = get_object_or_404(Calculation, pk=calculation_id, period__project=project)
    suffix = f"-period-{calculation.period.number}-calculation-{calculation.number}"
    return _workbook(request, calculation, calculation.run, suffix)


def _workbook(
    request: HttpRequest, stored: Run | Calculation, run: Run, suffix: str
) -> HttpResponseBase:
    from . import workbook  # only an export should pay for loading it
    from .monitoring_report.readings import is_long, sheets_of

    is_slow = run.is_large or (isinstance(stored, Calculation) and is_long(stored))
    if waiting := in_background(request, is_slow):
        return waiting
    result = stored.traced()
    if result is None:
        messages.error(request, "This version of the product gives other figures. Calculate again.")
        return redirect(stored)
    evidence = {at: [e.name for e in files] for at, files in by_address(run.evidence.all()).items()}
    try:
        reference, more = f"{stored} ({stored.pk})", []
        if isinstance(stored, Calculation):
            reference, more = f"{reference} {stored.caveat}".strip(), sheets_of(stored)
        content = workbook.render(result, reference=reference, evidence=evidence, more_sheets=more)
    except InputError as error:
        messages.error(request, str(error.faults[0]))
        return redirect(stored)
    audit.record(user_of(request), "workbook.exported", run.project, of=str(stored))
    name = file_name(run.project, f"{suffix}.xlsx")
    return FileResponse(
        BytesIO(content), as_attachment=True, filename=name, content_type=workbook.CONTENT_TYPE
    )
