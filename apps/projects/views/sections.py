from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from apps.accounts.access import user_of
from apps.methodologies.engine import Section

from ..models import Project
from ..sections.page import Page
from ..sections.progress import Progress
from ..sections.saving import Saved, section_save
from ..sections.sources import SOURCES, SourcesPage
from ..sections.worked import returns, worked_out
from . import project_or_404, render_in_project
from .runs import start_run


def _save(request: HttpRequest, project: Project, section: Section) -> Saved:
    if request.method != "POST":
        return Saved(project.assess())
    data, files = request.POST, request.FILES
    return section_save(
        project=project, section=section, data=data, files=files, by=user_of(request)
    )


def section(request: HttpRequest, project_id: UUID, key: str) -> HttpResponse:
    """A wizard's step or a page of data. The page's script posts it after every change."""
    project = project_or_404(request, project_id)
    shown = next((s for s in project.methodology.sections if s.key == key), None)
    if shown is None:
        raise Http404
    saved = _save(request, project, shown)
    progress, action = Progress(project, saved.result), request.POST.get("action")
    step, following = progress.step(shown), progress.neighbour(shown, +1)
    is_stored = not (saved.problems or saved.unsaved)
    if action == "calculate" and is_stored:
        return start_run(request, project)
    if action == "next" and is_stored and (step is None or step.lets_through):
        if saved.affected:
            messages.info(request, "Your change affects other pages. They are marked for review.")
        return redirect(following.url if following else project)
    checked = action == "next" or "checked" in request.POST
    context = {
        "page": Page(project, saved.result, shown, checked=checked, unsaved=saved.unsaved),
        "progress": progress,
        "step": step,
        "previous": progress.neighbour(shown, -1),
        "following": following,
        "open_here": progress.loose + (step.points if step else []),
        "elsewhere": [other for other in progress.unfinished if other is not step],
        "deciding": progress.deciding(shown),
        "returns": returns(saved.result, shown),
        "worked_out": worked_out(saved.result, shown),
        "problems": saved.problems,
        "affected": [s for s in progress.steps if s.section.key in saved.affected],
    }
    return render_in_project(request, "projects/section.html", project, context, saved.result)


def sources(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    saved = _save(request, project, SOURCES)
    context = {
        "page": SourcesPage(project, saved.result, saved.unsaved),
        "problems": saved.problems,
    }
    return render_in_project(request, "projects/sources.html", project, context, saved.result)
