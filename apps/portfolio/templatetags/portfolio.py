"""The project's pages belong to an earlier app, so they ask for its life from their templates."""

from typing import Any

from django import template

from apps.monitoring.models import History
from apps.projects.models import Project
from apps.projects.table_versions.news import news_for
from apps.reviews.continuity import unexplained, validation_of
from apps.reviews.findings import fars_waiting

from .. import agenda
from ..models import Stage
from ..record import with_stage_facts
from ..standing import standing_of

register = template.Library()


@register.simple_tag
def navigation_of(project: Project) -> dict[str, bool]:
    """Every page asks, so this is one query and looks at no period."""
    facts = with_stage_facts(Project.objects.filter(pk=project.pk).only("pk", "registration")).get()
    is_settled = facts.validated or hasattr(facts, "registration")
    return {
        "monitors": is_settled or facts.has_periods or facts.has_readings or facts.has_meters,
        "design_is_settled": is_settled and not facts.in_validation,
        "may_submit": is_settled
        or facts.in_validation
        or facts.has_periods
        or not (project.ineligibility or project.assumption_count),
    }


@register.simple_tag
def life_of(project: Project) -> dict[str, Any]:
    standing, validation, run = standing_of(project), validation_of(project), project.latest_run
    has_moved = validation and validation.latest.run.digest != project.digest
    is_calculated = run is not None and project.status == "calculated"
    due = agenda.items_of(agenda.due_in(Project.objects.filter(pk=project.pk)))
    return {
        "standing": standing,
        "is_designing": standing.stage < Stage.IN_VALIDATION,
        "is_draft": standing.stage == Stage.DRAFT,
        "validation": validation,
        "has_moved": has_moved,
        "unexplained": unexplained(run) if run and has_moved and is_calculated else "",
        "due": [item for item in due if item.task != standing.next_step and item.kind != "tables"],
        "fars": fars_waiting(project),
        "lost": History(project).lost_in(project.assess()) if project.renews_id else {},
        "news": news_for(project) if standing.stage != Stage.ENDED else None,
    }
