import math
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.methodologies.analysis.ranges import spread
from apps.methodologies.analysis.sensitivity import Swing
from apps.methodologies.engine import InputError
from apps.methodologies.engine.facts import is_fact
from apps.methodologies.presentation.drawing import as_svg
from apps.methodologies.presentation.naming import described
from apps.methodologies.presentation.tornado import Bar, signed, tornado_drawing

from ..services import project_copy
from ..trace import Trace
from ..views import project_or_404, render_in_project
from .differences import side_by_side
from .versions import MOST_OFFERED, usual_partner, versions_for

PERCENTAGES = ("1", "5", "10", "20")
MOST_BARS = 12


def tornado(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    if waiting := in_background(request, project.is_large):
        return waiting
    result, asked = project.assess(), request.GET.get("step")
    percentage = asked if asked and asked in PERCENTAGES else "10"
    step = int(percentage) / 100
    swings = project.swings(step)
    moving = [swing for swing in swings if _moves(swing)]
    bars = [Bar(_name(swing), swing.down, swing.up) for swing in moving[:MOST_BARS]]
    links = Trace(result, "", editable=project)

    def line(swing: Swing) -> dict[str, object]:
        changes = ["No result" if math.isnan(c) else signed(c) for c in (swing.down, swing.up)]
        share = 100 * swing.size / result.total_credits if result.total_credits else math.nan
        url = links.edit_url(swing.address)
        return {
            "swing": swing,
            "name": _name(swing),
            "changes": changes,
            "share": share,
            "url": url,
            "is_fact": is_fact(swing.leaves[0]),
        }

    context = {
        "spread": spread(result),
        "percentage": percentage,
        "percentages": PERCENTAGES,
        "chart": mark_safe(as_svg(tornado_drawing(bars, step), "chart")) if bars else "",
        "lines": list(map(line, moving)),
        "idle": [line(swing) for swing in swings if not _moves(swing)],
    }
    return render_in_project(request, "projects/what_if/tornado.html", project, context, result)


def _name(swing: Swing) -> str:
    return swing.label if swing.address else described(swing.leaves[0])


def _moves(swing: Swing) -> bool:
    return (swing.down, swing.up) != (0, 0)


def compare(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    asked = request.GET
    versions = versions_for(project, (asked.get("a", ""), asked.get("b", "")), asked.get("q", ""))
    try:
        before = versions[asked["a"]] if asked.get("a") else usual_partner(project, versions)
        after = versions[asked.get("b") or str(project.pk)]
    except KeyError:
        raise Http404 from None
    if waiting := in_background(request, project.is_large):
        return waiting
    context = {
        "versions": list(versions.values()),
        "can_search": "q" in asked or len({v.project for v in versions.values()}) > MOST_OFFERED,
        "sides": [("a", before), ("b", after)],
        "before": before,
        "after": after,
        **(side_by_side(before, after) if before else {}),
    }
    return render_in_project(request, "projects/what_if/compare.html", project, context)


@require_POST
def variant(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    title = " ".join(request.POST.get("title", "").replace("\0", "").split())
    try:
        new = project_copy(
            project=project,
            tree=project.tree | {"title": title},
            by=user_of(request),
            tables=project.table_version,
        )
    except InputError as error:
        messages.error(request, f"No variant was made: {error}")
        return redirect("projects:what-if-compare", project_id)
    messages.success(request, "This is the variant. Change its inputs, then open Compare.")
    return redirect(new)
