"""The range of the credits, and the page on which any input is given a range."""

from __future__ import annotations

from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from apps.accounts import audit
from apps.accounts.access import user_of
from apps.accounts.models import User
from apps.jobs.background import in_background
from apps.methodologies.analysis.ranges import DRAWS, Variable, spread, variables
from apps.methodologies.analysis.sensitivity import WhatIf
from apps.methodologies.engine import Result
from apps.methodologies.engine.facts import is_fact
from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.quantities import Derived, Input, Worked
from apps.methodologies.project_file import editing

from ..models import Project
from ..sections.fields import tidy
from ..services import locked, project_store
from ..views import project_or_404, render_in_project

LONGEST = 40


def _offered(result: Result) -> list[Variable]:
    """Those that the credits rest on. What follows from facts takes its range from theirs."""
    used = WhatIf(result).graph.position

    def follows(variable: Variable) -> bool:
        worked = (node for node in variable.nodes if isinstance(node, Derived | Worked))
        return any(is_fact(part) for node in worked for part in node.operands[0].walk())

    return [
        variable
        for variable in variables(result)
        if variable.low or variable.high or (used.keys() & variable.nodes and not follows(variable))
    ]


def _value(variable: Variable) -> str:
    stated = [
        node.origin.stated if isinstance(node, Input) and node.origin else node.value
        for node in variable.nodes
    ]
    if any(isinstance(node, Input) and node.series is not None for node in variable.nodes):
        return "A series"
    return " to ".join(dict.fromkeys(format_number(end, 5) for end in (min(stated), max(stated))))


def _name(variable: Variable) -> str:
    return ".".join(variable.path)


def _typed(variable: Variable, posted: QueryDict) -> Variable:
    """With the range that was typed. One that the person left alone stays as it is now stored."""
    name = _name(variable)
    low, high = (tidy(posted.get(f"{end}-{name}") or "")[:LONGEST] for end in ("low", "high"))
    untouched = posted.get(f"was-{name}") in (None, f"{low}|{high}")
    return variable if untouched else replace(variable, low=low, high=high)


def ranges_set(*, project: Project, changed: list[Variable], by: User) -> None:
    with locked(project):
        for variable in changed:
            if editing.get(project.tree, variable.path):  # unless someone has just removed it
                editing.put(project.tree, (*variable.path, "low"), variable.low)
                editing.put(project.tree, (*variable.path, "high"), variable.high)
        project_store(project)
        log = {f"{_name(variable)}:range": [variable.low, variable.high] for variable in changed}
        audit.record(by, "project.edited", project, changes=log)


def ranges(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    if request.method == "GET" and (waiting := in_background(request, project.is_large)):
        return waiting
    result = project.assess()
    stored = [] if result.faults else _offered(result)
    typed = [_typed(variable, request.POST) for variable in stored]
    changed = [new for new, old in zip(typed, stored, strict=True) if new is not old]
    if request.method == "POST" and stored and not any(variable.problem for variable in changed):
        if changed:
            ranges_set(project=project, changed=changed, by=user_of(request))
        messages.success(request, "The ranges are saved.")
        return redirect("projects:what-if-ranges", project.pk)
    drawn = spread(result)
    widths = {variable.path: width for variable, width in (drawn.widths if drawn else {}).items()}
    rows = [
        {
            "variable": new,
            "name": _name(new),
            "was": f"{old.low}|{old.high}",
            "value": _value(old),
            "moves": widths.get(old.path),
        }
        for new, old in sorted(
            zip(typed, stored, strict=True), key=lambda pair: -widths.get(pair[1].path, -1)
        )
    ]
    context = {"spread": drawn, "rows": rows, "draws": DRAWS, "refused": bool(changed)}
    return render_in_project(request, "projects/what_if/ranges.html", project, context, result)
