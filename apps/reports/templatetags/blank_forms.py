from typing import Any

from django import template

from apps.monitoring.models import Calculation
from apps.projects.models import Project

from ..shelf.services import forms_of

register = template.Library()


@register.inclusion_tag("reports/forms/buttons.html")
def fill_buttons(project: Project, calculation: Calculation | None = None) -> dict[str, Any]:
    ready = forms_of(project.organisation_id, "report" if calculation else "pdd").only("name")
    return {"project": project, "calculation": calculation, "blank_forms": ready}
