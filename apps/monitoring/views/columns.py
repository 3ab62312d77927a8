"""One column's readings, row by row, and correcting them."""

from __future__ import annotations

from datetime import date, datetime, time, timedelta
from typing import NamedTuple
from uuid import UUID

import numpy as np
import polars as pl
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from apps.accounts.access import user_of
from apps.methodologies.engine.units import pretty
from apps.projects.models import Project
from apps.projects.views import render_in_project

from .. import storage
from ..calculation.series import Series, in_words, span_of
from ..calculation.targets import AS_WRITTEN, Target, target_key, targets_of
from ..estimates import RefusedError, plan_of
from ..forms import CorrectionForm
from ..importing.services import reading_correct
from ..meters import meter_assign
from ..models import Column
from . import in_project, refusals_shown

ROWS_A_PAGE = 100


class Total(NamedTuple):
    start: date
    end: date
    readings: int
    value: float
    unit: str
    is_sum: bool


def _in_units(column: Column, target: Target | None) -> tuple[Series, str, bool]:
    """As the file has it, unless those are rates, whose sum would mean nothing."""
    fits = target is not None and target.takes(column.unit)
    frame, additive = storage.frame_of(column), target is None or target.additive
    if target and fits and target.conversion(column.unit).hourly:
        return storage.as_series(frame, target, column.unit, False), str(target.unit), True
    return storage.as_series(frame, AS_WRITTEN, "", False), column.unit, additive


def totals(column: Column, target: Target | None, spans: list[tuple[date, date]]) -> list[Total]:
    series, unit, additive = _in_units(column, target)
    found = []
    for start, end in spans:
        if len(inside := series.within(*span_of(start, end))):
            value = inside.total(*span_of(start, end)) if additive else float(np.mean(inside.value))
            found.append(Total(start, end, len(inside), value, pretty(unit), additive))
    return found


def yearly_totals(column: Column, target: Target | None) -> list[Total]:
    years = range(column.first_day.year, column.last_day.year + 1)
    return totals(column, target, [(date(year, 1, 1), date(year, 12, 31)) for year in years])


def _day(text: str, otherwise: date) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        return otherwise
    return day if 1800 < day.year < 2400 else otherwise


@in_project
def column(request: HttpRequest, project: Project, column_id: UUID) -> HttpResponse:
    own = Column.objects.filter(source__project=project).select_related("source", "meter")
    shown = get_object_or_404(own, pk=column_id)
    meters = {str(meter.pk): meter for meter in project.meters.all()}
    if meter := meters.get(request.POST.get("meter", "")):
        with refusals_shown(request):
            meter_assign(column=shown, meter=meter, by=user_of(request))
        return redirect(shown)
    form = CorrectionForm(request.POST or None)
    if form.is_valid():
        try:
            reading_correct(column=shown, by=user_of(request), **form.cleaned_data)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, "The reading is corrected. Its old value is kept below.")
            query = request.GET.copy()
            query.pop("correct", None)
            return redirect(f"{request.path}?{query.urlencode()}")
    start = _day(request.GET.get("from", ""), shown.first_day)
    end = _day(request.GET.get("to", ""), shown.last_day)
    opening, closing = (datetime.combine(day, time()) for day in (start, end + timedelta(days=1)))
    frame = storage.frame_of(shown).filter(pl.col("end") > opening, pl.col("start") < closing)
    page = Paginator(range(frame.height), ROWS_A_PAGE).get_page(request.GET.get("page"))
    rows = frame.slice((page.number - 1) * ROWS_A_PAGE, ROWS_A_PAGE).with_columns(
        first=pl.col("start").dt.epoch("s"), after=pl.col("end").dt.epoch("s")
    )
    target = targets_of(plan_of(project)).get(target_key(shown.address, shown.role))
    context = {
        "column": shown,
        "target": target,
        "start": start,
        "end": end,
        "total": next(iter(totals(shown, target, [(start, end)])), None),
        "page": page,
        "rows": [
            row
            | {"when": in_words(row["first"], row["after"]), "place": str(storage.place_of(row))}
            | {"straddles": row["start"] < opening or row["end"] > closing}
            | {"open": str(row["index"]) == request.GET.get("correct")}
            for row in rows.iter_rows(named=True)
        ],
        "form": form,
        "meters": meters.values(),
        "corrections": shown.corrections.select_related("by"),
    }
    return render_in_project(request, "monitoring/column.html", project, context)
