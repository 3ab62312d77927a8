"""The pages of monitoring. Each starts from a project that the person may see."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.presentation.drawing import Drawing, as_svg
from apps.projects.views import project_or_404, render_in_project

from ..estimates import RefusedError, latest_estimate

View = Callable[..., HttpResponseBase]


def in_project(view: View) -> View:
    """Passes the project in place of its id. Monitoring needs a calculated estimate."""

    @wraps(view)
    def found(request: HttpRequest, project_id: UUID, **more: Any) -> HttpResponseBase:
        project = project_or_404(request, project_id)
        if latest_estimate(project) is None:
            return render_in_project(request, "monitoring/no_estimate.html", project, {})
        return view(request, project, **more)

    return found


@contextmanager
def refusals_shown(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        messages.error(request, str(error))


def svg(drawing: Drawing) -> SafeString:
    return mark_safe(as_svg(drawing, "chart"))
