"""A project's overview, its details, and what can be done with it as a whole."""

from contextlib import nullcontext
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.project_file.renewal import estimated_balances
from apps.methodologies.project_file.structure import LONGEST_NAME

from .. import life, services, transfer
from ..forms import DetailsForm
from ..models import Project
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
        inputs = project.assess().inputs
        initial = {"title": inputs.title, "scheme": inputs.scheme.key}
        initial |= vars(inputs.crediting_period) | dict(inputs.details)
        form, by = DetailsForm(request.POST or None, initial=initial), user_of(request)
        if form.is_valid():
            try:
                if form.differs():
                    services.project_set_details(project=project, details=form.tree(), by=by)
            except InputError as error:
                form.add_faults(error.faults)
                project.refresh_from_db()
            else:
                messages.success(request, "The details are saved.")
                return redirect(project)
    return render_in_project(request, "projects/details.html", project, {"form": form})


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
