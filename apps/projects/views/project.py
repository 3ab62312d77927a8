"""A project's overview, its details, and what can be done with it as a whole."""

from contextlib import nullcontext
from copy import deepcopy
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.defaults.services import tables_of
from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.project_file import ProjectFile
from apps.methodologies.project_file.renewal import estimated_balances
from apps.methodologies.project_file.structure import LONGEST_NAME

from .. import life, redating, services, transfer
from ..forms import DetailsForm
from ..models import Project
from ..recent import assessed
from . import project_or_404, render_in_project


def overview(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    runs = project.runs.select_related("job__created_by").defer("tree")[:10]
    result, latest = project.assess(), project.latest_run
    is_current = latest and latest.digest == project.digest
    context = {
        "runs": runs,
        "correction": latest.correction if latest and is_current else None,
        "may_delete": not life.why_kept(project),
        "renewal": project.renewals.filter(archived=False).defer("tree").last(),
    }
    return render_in_project(request, "projects/overview.html", project, context, result)


def details(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    with services.locked(project) if request.POST else nullcontext():
        before = project.assess()
        initial = {"title": before.inputs.title, "scheme": before.inputs.scheme.key}
        initial |= vars(before.inputs.crediting_period) | dict(before.inputs.details)
        form, shifts = DetailsForm(request.POST or None, initial=initial), []
        if form.is_valid():
            try:
                shifts = _save_details(request, project, before, form) if form.differs() else []
            except InputError as error:
                form.add_faults(error.faults)
                project.refresh_from_db()
            if not (form.errors or shifts):
                messages.success(request, "The details are saved.")
                return redirect(project)
    context = {"form": form, "shifts": shifts}
    return render_in_project(request, "projects/details.html", project, context)


def _save_details(
    request: HttpRequest, project: Project, before: Result, form: DetailsForm
) -> list[redating.Shift]:
    """Saves nothing, and gives the amounts that change meaning, until the person has chosen."""
    details, chosen = form.tree(), request.POST.get("amounts")
    tree = project.tree | details
    if faults := ProjectFile(tree).structure_faults():
        raise InputError(faults)
    years = assessed(tree, tables_of(project.table_version_id)).inputs.crediting_period.years()
    shifts = list(redating.shifts(before, years))
    if shifts and chosen not in ("scale", "keep"):
        return shifts
    if chosen == "scale":
        tree = deepcopy(tree)
        redating.scale(tree, shifts)
        details |= {key: part for key, part in tree.items() if part != project.tree.get(key)}
    services.project_set_details(project=project, details=details, by=user_of(request))
    return []


def file_name(project: Project, suffix: str) -> str:
    return f"{slugify(project.title)[:80] or 'project'}{suffix}"


def project_file_response(text: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    headers = {"Content-Disposition": disposition}
    return HttpResponse(text, content_type="application/yaml; charset=utf-8", headers=headers)


def export(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    text = transfer.export(project.tree, project.assess(), project.evidence.filter(removed=False))
    return project_file_response(text, file_name(project, ".yaml"))


def evidence(request: HttpRequest, project_id: UUID, evidence_id: UUID) -> FileResponse:
    found = get_object_or_404(project_or_404(request, project_id).evidence, pk=evidence_id)
    return FileResponse(
        found.file.open("rb"),
        as_attachment=True,
        filename=found.name,
        content_type="application/octet-stream",
    )


@require_POST
def copy(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    tree = project.tree | {"title": f"Copy of {project.title}"[:LONGEST_NAME]}
    new = services.project_copy(
        project=project, tree=tree, by=user_of(request), tables=project.table_version
    )
    messages.success(request, "This is the copy. The original is unchanged.")
    return redirect(new)


@require_POST
def renew(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    try:
        new = life.project_renew(project=project, by=user_of(request))
    except life.RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("monitoring:periods", project.pk)
    except InputError as error:
        messages.error(request, f"The period cannot be renewed. {error}")
        return redirect(project)
    messages.success(request, "This is the next crediting period. Go through what is open below.")
    last = project.monitoring_periods.filter(calculations__isnull=False).last()
    if last and estimated_balances(new.assess()):
        messages.warning(
            request,
            f"Monitoring has reached only {format_date(last.end)}, so the opening deficit and any "
            "undecayed waste are estimates. Replace them before monitoring this period.",
        )
    return redirect(new)


@require_POST
def delete(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    try:
        life.project_delete(project=project, by=user_of(request))
    except life.RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(project)
    messages.success(request, f"“{project.title}” is deleted.")
    return redirect("projects:list")


@require_POST
def archive(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    archived = request.POST.get("archived") == "yes"
    services.project_set_archived(project=project, archived=archived, by=user_of(request))
    return redirect(project)
