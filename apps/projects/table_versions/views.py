from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRefresh

from apps.accounts.access import admin_required, user_of
from apps.defaults.drafts import draft_of
from apps.defaults.models import TableVersion

from ..views import project_or_404, render_in_project
from .comparison import Comparison, steps
from .impact import impact_start, unfinished_job
from .moving import Move, ProjectChangedError, project_move


@admin_required
def impact(request: HttpRequest) -> HttpResponse:
    """Starts the jobs, and gives the draft's page their progress."""
    if request.method == "POST":
        impact_start(by=user_of(request))
    if request.method == "POST" or "HX-Request" not in request.headers:
        return redirect("defaults:draft")
    draft = draft_of(user_of(request))
    job = unfinished_job(draft) if draft else None
    if job is None:
        return HttpResponseClientRefresh()
    return render(request, "jobs/progress.html", {"job": job})


def tables(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    versions = list(TableVersion.objects.defer("rows", "titles").select_related("author"))
    asked = request.POST if request.method == "POST" else request.GET
    number = asked.get("to", str(versions[0].number))
    target = next((version for version in versions if str(version.number) == number), None)
    if target is None:
        raise Http404
    move = Move(project, target, "drop_frozen" in asked, "take_edition" in asked)
    if not asked:
        move = Move.as_offered(project, target)
    if request.method == "POST":
        try:
            project_move(move=move, seen=asked.get("seen", ""), by=user_of(request))
        except ProjectChangedError:
            messages.warning(request, "The project changed meanwhile. Look at the figures again.")
        else:
            messages.success(request, f"The project now uses {target} of the default values.")
            return redirect(project)
    own = next(version for version in versions if version.pk == project.table_version_id)
    change, kept = move.compare(), replace(move, take_edition=False)
    context = {
        "move": move,
        "own": own,
        "versions": versions,
        "passed": [version for version in versions if own.number < version.number <= target.number],
        "change": change,
        "steps": steps(kept.tree, kept.compare(), own.tables(), target.tables()),
        "by_edition": Comparison(kept.compare().after, change.after),
        "frozen": change.before.inputs.frozen_defaults,
    }
    return render_in_project(request, "defaults/project.html", project, context, change.before)
