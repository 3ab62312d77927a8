"""The pages of projects. Each starts from the projects that the person may see."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from apps.accounts.access import user_of
from apps.methodologies.engine import Result

from ..models import Project
from ..sections.progress import Progress


def project_or_404(request: HttpRequest, project_id: UUID) -> Project:
    """Another organisation's project is not found, so its existence is not given away."""
    visible = Project.objects.visible_to(user_of(request))
    return get_object_or_404(
        visible.select_related("organisation", "latest_run__job"), pk=project_id
    )


def render_in_project(
    request: HttpRequest,
    template: str,
    project: Project,
    context: dict[str, Any],
    result: Result | None = None,
) -> HttpResponse:
    """Render a page that has the project's navigation beside it."""
    result = result or project.assess()
    progress = context.get("progress") or Progress(project, result)
    shell = {"project": project, "estimate": result, "progress": progress}
    return render(request, template, shell | context)
