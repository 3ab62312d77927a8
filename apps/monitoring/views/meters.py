"""Meters and their calibrations."""

from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.timezone import localdate

from apps.accounts.access import user_of
from apps.projects.models import Project
from apps.projects.views import render_in_project

from .. import meters as services
from ..calculation.series import in_words, span_of
from ..forms import CalibrationForm, MeterBasicsForm, MeterForm
from ..models import Calibration, Import, Meter, instrument_of, live_columns
from . import in_project, refusals_shown


def _meters(project: Project) -> QuerySet[Meter]:
    return project.meters.prefetch_related("calibrations", "columns__source")


def _standing(meter: Meter) -> dict[str, object]:
    """Its calibrations, and the days with readings on which none was valid."""
    instrument = instrument_of(meter)
    columns = [c for c in meter.columns.all() if c.source.status == Import.Status.IMPORTED]
    days = [day for column in columns for day in (column.first_day, column.last_day)]
    used = instrument.used(min(days), max(days)) if days else instrument
    lapses = used.lapses(span_of(min(days), max(days))) if days else ()
    tests = zip(meter.calibrations.all(), instrument.tests, strict=True)
    return {
        "meter": meter,
        "has_readings": bool(columns),
        "outside_service": used != instrument,
        "future": [test.day for test in instrument.tests if test.day > localdate()],
        "tests": [(record, instrument.valid_until(test)) for record, test in tests],
        "lapses": [(in_words(*lapse.span), lapse.percent) for lapse in lapses],
    }


@in_project
def meters(request: HttpRequest, project: Project) -> HttpResponse:
    completing, by = "complete" in request.POST, user_of(request)
    form = MeterForm(None if completing else request.POST or None, instance=Meter(project=project))
    if form.is_valid():
        services.meter_save(meter=form.instance, by=by)
        return redirect(form.instance)
    basics = [
        MeterBasicsForm(request.POST if completing else None, instance=meter, prefix=str(meter.pk))
        for meter in project.meters.filter(interval_months=None)
    ]
    if completing and all([each.is_valid() for each in basics]):  # noqa: C419  (each is checked)
        for each in filter(MeterBasicsForm.has_changed, basics):
            services.meter_save(meter=each.instance, by=by)
            day = each.cleaned_data["calibrated"]
            if day and not each.instance.calibrations.filter(day=day).exists():
                services.calibration_add(
                    calibration=Calibration(meter=each.instance, day=day), by=by
                )
        return redirect("monitoring:meters", project.pk)
    listed = [_standing(meter) for meter in _meters(project)]
    context = {"meters": listed, "form": form, "basics": basics}
    return render_in_project(request, "monitoring/meters.html", project, context)


@in_project
def meter(request: HttpRequest, project: Project, meter_id: UUID) -> HttpResponse:
    shown, by = get_object_or_404(_meters(project), pk=meter_id), user_of(request)
    action = request.POST.get("action", "")
    edited = project.meters.get(pk=meter_id)
    form = MeterForm(request.POST if action == "save" else None, instance=edited)
    test = CalibrationForm(
        request.POST if action == "calibrate" else None, instance=Calibration(meter=shown)
    )
    if form.is_valid():
        services.meter_save(meter=edited, by=by)
        messages.success(request, "The meter is saved.")
    elif test.is_valid():
        services.calibration_add(calibration=test.instance, by=by)
    elif action == "delete":
        with refusals_shown(request):
            services.meter_delete(meter=shown, by=by)
            return redirect("monitoring:meters", project.pk)
    elif link := request.POST.get("link", "").replace("\0", ""):
        address, _, role = link.rpartition("|")
        with refusals_shown(request):
            services.meter_link(meter=shown, address=address, role=role, by=by)
    elif request.POST.get("remove"):
        for calibration in shown.calibrations.all():
            if str(calibration.pk) == request.POST["remove"]:
                services.calibration_remove(calibration=calibration, by=by)
    else:
        loose = live_columns(project).filter(meter=None).values_list("address", "role", "name")
        context = _standing(shown) | {"form": form, "test_form": test}
        context["loose"] = {f"{address}|{role}": name for address, role, name in loose}
        return render_in_project(request, "monitoring/meter.html", project, context)
    return redirect(shown)
