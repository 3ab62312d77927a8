"""Uploading a file, seeing how it was read, mapping its columns, and what became of it."""

from __future__ import annotations

import io
from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Count, Max, Min, Sum
from django.http import FileResponse, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.projects.models import Project
from apps.projects.views import render_in_project
from apps.projects.views.project import file_name
from apps.spreadsheets import limits

from .. import periods
from ..calculation.targets import MAIN, ROLES, Target, target_key, targets_of
from ..estimates import plan_of
from ..importing import services
from ..importing.admission import mapping_fault
from ..importing.mapping import NEW_METER, Mapped, proposals, weighs, with_meters
from ..importing.template import template
from ..models import Import
from ..reader import SUFFIXES, FileReading, Quantity
from . import in_project, refusals_shown
from .columns import yearly_totals

MEGABYTES = limits.FILE_BYTES // 10**6


def target_groups(targets: Mapping[str, Target]) -> dict[str, list[Target]]:
    """For a select box: the parameters first, then all that supports them."""
    groups: dict[str, list[Target]] = {"Parameters": []}
    for target in targets.values():
        title = "Heat from steam" if target.role.endswith(("flow", "ure")) else "For checks"
        groups.setdefault("Parameters" if target.role == MAIN else title, []).append(target)
    return groups


@in_project
def readings(request: HttpRequest, project: Project) -> HttpResponse:
    if request.method == "POST":
        file = request.FILES.get("file")
        if file is None:
            messages.error(request, "Choose a file first.")
        elif (file.size or 0) > limits.FILE_BYTES:
            messages.error(request, f"The file is over {MEGABYTES} MB. Split it by year.")
        else:
            name, by = file.name or "", user_of(request)
            return redirect(
                services.import_upload(project=project, name=name, data=file.read(), by=by)
            )
    listed = project.imports.select_related("added_by", "job").annotate(
        column_count=Count("columns"),
        reading_count=Sum("columns__count"),
        first_day=Min("columns__first_day"),
        last_day=Max("columns__last_day"),
    )
    context = {
        "imports": listed.order_by("-added_at"),
        "suffixes": ",".join(SUFFIXES),
        "megabytes": MEGABYTES,
    }
    return render_in_project(request, "monitoring/readings.html", project, context)


@in_project
def blank_template(request: HttpRequest, project: Project) -> FileResponse:
    content = io.BytesIO(template(plan_of(project)))
    return FileResponse(content, as_attachment=True, filename=file_name(project, "-readings.xlsx"))


@in_project
def original(request: HttpRequest, project: Project, import_id: UUID) -> FileResponse:
    source = get_object_or_404(project.imports, pk=import_id)
    return FileResponse(
        source.file.open("rb"),
        as_attachment=True,
        filename=source.name,
        content_type="application/octet-stream",
    )


def _answers(posted: QueryDict, reading: FileReading) -> dict[str, str]:
    given = {}
    for question in (*reading.questions, *reading.settled):
        typed = posted.get(f"typed:{question.key}", "").strip()[:200] if question.free_text else ""
        chosen = posted.get(f"answer:{question.key}", "")
        answer = typed or (chosen if chosen in dict(question.options) else "")
        if answer and answer != question.answer:
            given[question.key] = answer
    return given


def posted_mapping(
    posted: QueryDict, project: Project, position: int | str, unit: str = ""
) -> Mapped:
    meter = posted.get(f"meter-{position}", "")
    known = {NEW_METER, *(str(pk) for pk in project.meters.values_list("pk", flat=True))}
    return Mapped(
        posted.get(f"target-{position}", ""),
        meter if meter in known else "",
        unit or posted.get(f"unit-{position}", "").strip()[:40],
        posted.get(f"pressure-{position}", ""),
        posted.get(f"density-{position}", "").strip()[:40],
    )


def _draft(request: HttpRequest, project: Project, source: Import) -> HttpResponse:
    reading, plan = services.reading_of(source), plan_of(project)
    targets, crediting = targets_of(plan), plan.estimate.inputs.crediting_period
    quantities: list[Quantity] = reading.quantities if reading.ok else []
    confirming = request.method == "POST" and "confirm" in request.POST
    if request.method == "POST" and not confirming:
        answers = _answers(request.POST, reading)
        if reading.questions and not answers:
            messages.error(request, "Choose an answer first: nothing is guessed.")
        with refusals_shown(request):
            services.import_answer(source=source, answers=answers)
        return redirect(source)
    proposed = with_meters(project, proposals(project, quantities, targets), targets)
    rows: list[dict[str, Any]] = []
    for position, quantity in enumerate(quantities):
        mapped, how = proposed[quantity.key]
        if confirming:
            mapped, how = posted_mapping(request.POST, project, position, quantity.unit), ""
        elif quantity.key in source.mapping:
            mapped, how = Mapped(**source.mapping[quantity.key]), ""
        fault = mapping_fault(mapped, targets) if confirming else ""
        last_day = (quantity.end - timedelta(seconds=1)).date()
        rows.append(
            {"quantity": quantity, "mapped": mapped, "how": how, "fault": fault}
            | {"last_day": last_day, "target": targets.get(mapped.target)}
            | {"is_volume": any(weighs(mapped.unit, target) for target in targets.values())}
            | {"outside": last_day < crediting.start or quantity.start.date() > crediting.end}
        )
    if confirming and rows and not any(row["fault"] for row in rows):
        with refusals_shown(request):
            services.import_confirm(
                source=source,
                mapping={row["quantity"].key: row["mapped"] for row in rows},
                skip_known="skip_known" in request.POST,
                by=user_of(request),
            )
        return redirect(source)
    imported = project.imports.filter(status=Import.Status.IMPORTED).exclude(
        pk=source.replaces_id or source.pk
    )
    is_untried = not source.mapping
    context = {
        "source": source,
        "reading": reading,
        "rows": rows,
        "unmapped": any(row["fault"] for row in rows),
        "crediting": crediting,
        "all_outside": rows and all(row["outside"] for row in rows),
        "groups": target_groups(targets),
        "meters": project.meters.all(),
        "repeat": imported.filter(sha256=source.sha256).first(),
        "has_earlier": imported.exists(),
        "skip_known": "skip_known" in request.POST
        if confirming
        else source.skip_known or is_untried,
    }
    return render_in_project(request, "monitoring/draft.html", project, context)


@in_project
def detail(request: HttpRequest, project: Project, import_id: UUID) -> HttpResponse:
    source = get_object_or_404(project.imports.select_related("job"), pk=import_id)
    if source.is_draft:
        return _draft(request, project, source)
    targets = targets_of(plan_of(project))
    columns = []
    for column in source.columns.select_related("meter").prefetch_related("corrections"):
        target = targets.get(target_key(column.address, column.role))
        label = target.label if target else f"Not in the estimate now {ROLES[column.role]}"
        columns.append((column, label, yearly_totals(column, target)))
    last_day = max((column.last_day for column, *_ in columns), default=date.min)
    offered = periods.next_period(project)
    context = {
        "source": source,
        "columns": columns,
        "next": offered if offered.get("start", date.max) <= last_day else None,
        "period": project.monitoring_periods.filter(start__lte=last_day).last(),
    }
    return render_in_project(request, "monitoring/import.html", project, context)


@require_POST
@in_project
def remove(request: HttpRequest, project: Project, import_id: UUID) -> HttpResponse:
    source, by = get_object_or_404(project.imports, pk=import_id), user_of(request)
    with refusals_shown(request):
        if "discard" in request.POST:
            services.import_discard(source=source, by=by)
            return redirect("monitoring:readings", project.pk)
        if "remap" in request.POST:
            return redirect(services.import_remap(source=source, by=by))
        reason = request.POST.get("reason", "").replace("\0", "")
        services.import_withdraw(source=source, reason=reason, by=by)
        messages.success(request, "The import is withdrawn. Its readings no longer count.")
    return redirect(source)
