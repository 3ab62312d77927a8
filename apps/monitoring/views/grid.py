"""Typing a few readings in."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from apps.accounts.access import user_of
from apps.projects.models import Project
from apps.projects.views import render_in_project

from ..calculation.meters import add_months
from ..calculation.targets import targets_of
from ..estimates import plan_of
from ..importing.admission import mapping_fault
from ..importing.grid import STEPS, GridColumn, cell_faults, grid_import, grid_rows
from ..importing.mapping import Mapped
from ..importing.template import shown_unit, usual_targets
from ..models import live_columns
from . import in_project
from .imports import posted_mapping


def _opening(request: HttpRequest, project: Project, otherwise: date) -> date:
    with suppress(ValueError):
        asked = date.fromisoformat(f"{request.GET.get('month', '')}-01")
        if 1900 <= asked.year <= 2200:
            return asked
    last: date | None = live_columns(project).aggregate(day=Max("last_day"))["day"]
    return add_months(last.replace(day=1), 1) if last else otherwise.replace(day=1)


@in_project
def grid(request: HttpRequest, project: Project) -> HttpResponse:
    plan = plan_of(project)
    opening = _opening(request, project, plan.estimate.inputs.crediting_period.start)
    step = "day" if request.GET.get("step") == "day" else "month"
    rows, targets = grid_rows(opening, step), targets_of(plan)
    meters = {f"{c.address}|{c.role}": str(c.meter_id or "") for c in live_columns(project)}
    columns: list[dict[str, Any]] = []
    for position, target in enumerate(usual_targets(plan)):
        mapped = Mapped(target.key, meters.get(target.key, ""), shown_unit(target), "absolute")
        if request.method == "POST":
            posted = posted_mapping(request.POST, project, position)
            mapped = replace(mapped, meter=posted.meter, unit=posted.unit)
        cells = [request.POST.get(f"cell-{position}-{n}", "").strip() for n in range(len(rows))]
        column = GridColumn(target, mapped, cells)
        wrong = cell_faults(rows, column)
        faults = [*wrong.values(), mapping_fault(mapped, targets) if any(cells) else ""]
        boxes = [(row, cells[n], n in wrong) for n, row in enumerate(rows)]
        columns.append({"column": column, "boxes": boxes, "faults": list(filter(None, faults))})
    filled = [entry["column"] for entry in columns if any(entry["column"].cells)]
    faulty = any(entry["faults"] for entry in columns)
    if filled and not faulty:
        return redirect(
            grid_import(project=project, rows=rows, columns=filled, by=user_of(request))
        )
    context = {
        "opening": opening,
        "step": step,
        "steps": STEPS,
        "rows": rows,
        "columns": columns,
        "faulty": faulty,
        "empty": request.method == "POST" and not filled,
        "meters": project.meters.all(),
    }
    return render_in_project(request, "monitoring/grid.html", project, context)
