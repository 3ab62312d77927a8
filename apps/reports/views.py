from io import BytesIO
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from apps.accounts import audit
from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.jobs.models import Job
from apps.methodologies.engine import InputError
from apps.monitoring.models import Calculation
from apps.projects.evidence import by_address
from apps.projects.models import Project, Run
from apps.projects.services import run_start
from apps.projects.views import project_or_404, render_in_project
from apps.projects.views.project import file_name
from apps.projects.views.runs import run_or_404

from .jobs import document_request
from .models import BlankForm, Document
from .shelf.services import forms_of


def documents(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    made = Document.objects.filter(run__project=project).select_related(
        "run", "job__created_by", "form"
    )
    context = {
        "documents": made.defer("run__tree", "run__summary", "form__places"),
        "run": project.latest_run,
    }
    return render_in_project(request, "reports/documents.html", project, context)


@require_POST
def create(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run, chosen = run_or_404(request, project_id, number), request.POST.get("format", "pdf")
    if chosen not in Document.Format.values or not run.summary:
        raise Http404
    document_request(run=run, format=chosen, by=user_of(request))
    return redirect("reports:documents", project_id)


def _current_run(request: HttpRequest, project: Project) -> Run | None:
    """A run of the project as it stands: a new one if the last is out of date."""
    run = project.latest_run
    if run and (
        run.is_stale
        or run.job.status == Job.Status.FAILED
        or (run.summary and not run.reproduced())
    ):
        run = None
    try:
        return run or run_start(project=project, by=user_of(request))
    except InputError:
        messages.error(request, "No document was made: some inputs are missing or wrong.")
        return None


@require_POST
def create_current(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project, chosen = project_or_404(request, project_id), request.POST.get("format", "pdf")
    if chosen not in Document.Format.values:
        raise Http404
    if (run := _current_run(request, project)) is None:
        return redirect(project)
    document_request(run=run, format=chosen, is_memo="memo" in request.POST, by=user_of(request))
    return redirect("reports:documents", project_id)


@require_POST
def fill(request: HttpRequest, project_id: UUID, form_id: UUID) -> HttpResponse:
    """A registry's form, from the project as it stands or from a period's calculation."""
    project, calculation = project_or_404(request, project_id), None
    form = get_object_or_404(forms_of(project.organisation_id), pk=form_id)
    if form.kind == BlankForm.Kind.REPORT:
        try:
            wanted = UUID(request.POST.get("calculation", ""))
        except ValueError:
            raise Http404 from None
        calculation = get_object_or_404(Calculation, pk=wanted, period__project=project)
    if (run := calculation.run if calculation else _current_run(request, project)) is None:
        return redirect(project)
    document_request(
        run=run, format="docx", form=form, calculation=calculation, by=user_of(request)
    )
    return redirect("reports:documents", project_id)


def current_workbook(request: HttpRequest, project_id: UUID) -> HttpResponseBase:
    """That of the last run if it is up to date, and otherwise of the inputs as they stand."""
    from . import workbook

    project = project_or_404(request, project_id)
    run = project.latest_run
    if run and run.summary and not run.is_stale and run.reproduced():
        return _workbook(request, run, run, f"-run-{run.number}")
    if waiting := in_background(request, project.is_large):
        return waiting
    files = by_address(project.evidence.filter(removed=False))
    evidence = {at: [file.name for file in alike] for at, alike in files.items()}
    try:
        content = workbook.render(
            project.assess(), reference="current inputs", evidence=evidence, tree=project.tree
        )
    except InputError as error:
        messages.error(request, f"No workbook was made. {error.faults[0]}")
        return redirect(project)
    audit.record(user_of(request), "workbook.exported", project, of="the current inputs")
    name = file_name(project, ".xlsx")
    return FileResponse(
        BytesIO(content), as_attachment=True, filename=name, content_type=workbook.CONTENT_TYPE
    )


def download(request: HttpRequest, project_id: UUID, document_id: UUID) -> FileResponse:
    project = project_or_404(request, project_id)
    document = get_object_or_404(
        Document.objects.exclude(file=""), pk=document_id, run__project=project
    )
    of = "monitoring-report" if document.calculation_id else f"run-{document.run.number}"
    name = file_name(
        project, f"-{slugify(document.name.replace('.', '-'))[:50]}-{of}.{document.format}"
    )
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
        tree = None if isinstance(stored, Calculation) else run.tree
        content = workbook.render(
            result, reference=reference, evidence=evidence, more_sheets=more, tree=tree
        )
    except InputError as error:
        messages.error(request, str(error.faults[0]))
        return redirect(stored)
    audit.record(user_of(request), "workbook.exported", run.project, of=str(stored))
    name = file_name(run.project, f"{suffix}.xlsx")
    return FileResponse(
        BytesIO(content), as_attachment=True, filename=name, content_type=workbook.CONTENT_TYPE
    )
