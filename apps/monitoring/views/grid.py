"""Typing a few readings in. A cell is named by its parameter and its date, so it cannot move."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from django.db.models import Max
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from apps.accounts.access import user_of
from apps.projects.models import Project
from apps.projects.views import render_in_project

from ..calculation.meters import add_months
from ..calculation.targets import targets_of
from ..estimates import plan_of
from ..importing.admission import mapping_fault
from ..importing.grid import STEPS, GridColumn, GridRow, cell_faults, grid_import, grid_rows
from ..importing.mapping import Mapped
from ..importing.template import shown_unit, usual_targets
from ..models import live_columns
from . import in_project
from .imports import posted_mapping

MOST_ROWS = 400


def _opening(asked: QueryDict, project: Project, otherwise: date) -> date:
    with suppress(ValueError):
        month = date.fromisoformat(f"{asked.get('month', '')}-01")
        if 1900 <= month.year <= 2200:
            return month
    last: date | None = live_columns(project).aggregate(day=Max("last_day"))["day"]
    return add_months(last.replace(day=1), 1) if last else otherwise.replace(day=1)


def _typed_rows(posted: QueryDict) -> set[GridRow]:
    keys = {name.rpartition(":")[2] for name in posted if ":" in name and posted[name] != ""}
    return set(filter(None, map(GridRow.of, sorted(keys)[:MOST_ROWS])))


@in_project
def grid(request: HttpRequest, project: Project) -> HttpResponse:
    plan, posted = plan_of(project), request.POST
    asked = posted if "month" in posted else request.GET
    opening = _opening(asked, project, plan.estimate.inputs.crediting_period.start)
    step = "day" if asked.get("step") == "day" else "month"
    # What is typed stays in view when the grid is changed.
    rows, targets = sorted({*grid_rows(opening, step), *_typed_rows(posted)}), targets_of(plan)
    meters = {f"{c.address}|{c.role}": str(c.meter_id or "") for c in live_columns(project)}
    columns: list[dict[str, Any]] = []
    for target in usual_targets(plan):
        mapped = Mapped(target.key, meters.get(target.key, ""), shown_unit(target), "absolute")
        if f"unit-{target.key}" in posted:
            typed = posted_mapping(posted, project, target.key)
            mapped = replace(mapped, meter=typed.meter, unit=typed.unit)
        cells = [posted.get(f"{target.key}:{row.key}", "").strip() for row in rows]
        column = GridColumn(target, mapped, cells)
        unusable = mapping_fault(mapped, targets) if any(cells) else ""
        wrong = cell_faults(rows, column)
        boxes = [(row, cells[n], n in wrong) for n, row in enumerate(rows)]
        faults = list(filter(None, [*wrong.values(), unusable]))
        columns.append({"column": column, "boxes": boxes, "faults": faults})
    filled = [entry["column"] for entry in columns if any(entry["column"].cells)]
    faulty = any(entry["faults"] for entry in columns)
    is_saving = request.method == "POST" and "change" not in posted
    if is_saving and filled and not faulty:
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
        "empty": is_saving and not filled,
        "is_pending": bool(filled),
        "meters": project.meters.all(),
    }
    return render_in_project(request, "monitoring/grid.html", project, context)
