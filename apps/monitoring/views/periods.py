"""Monitoring periods while they are being worked on: their values, gaps and checks."""

from __future__ import annotations

from dataclasses import replace
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

import numpy as np
from django.contrib import messages
from django.db.models import Max, Min
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.timezone import localdate
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.methodologies.engine.findings import gathered
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.engine.units import pretty
from apps.methodologies.project_file.renewal import estimated_balances
from apps.projects import life
from apps.projects.models import Project
from apps.projects.trace import value_text
from apps.projects.views import render_in_project

from .. import charts, periods, settling
from ..calculation import bases, checks, frozen, gaps
from ..calculation.comparison import compare
from ..calculation.draft import PeriodDraft
from ..calculation.plan import Planned
from ..calculation.record import completeness
from ..calculation.series import DAY, moment, month_edges
from ..calculation.targets import ROLES, target_key, targets_of
from ..calculation.wording import method_in_words
from ..estimates import RefusedError, latest_estimate
from ..forms import NOTES, PeriodForm, SettingForm
from ..models import History, MonitoringPeriod, live_columns
from . import in_project, refusals_shown, svg
from .columns import totals

MOST_DAILY_BARS = 400


def parameter_url(period: MonitoringPeriod, address: str) -> str:
    page = reverse("monitoring:parameter", args=[period.project_id, period.pk])
    return f"{page}?{urlencode({'p': address})}"


def _shown_status(period: MonitoringPeriod, status: str) -> str:
    is_corrected = status == "calculated" and period.latest and period.latest.is_corrected
    return "corrected" if is_corrected else status


@in_project
def period_list(request: HttpRequest, project: Project) -> HttpResponse:
    form = PeriodForm(request.POST or None, project=project, initial=periods.next_period(project))
    if form.is_valid():
        try:
            return redirect(periods.period_create(**form.cleaned_data, by=user_of(request)))
        except RefusedError as error:
            form.add_error(None, str(error))
    verified = dict(project.reviews.filter(state="positive").values_list("period", "credits"))
    rows = [
        (p, p.latest, _shown_status(p, status), verified.get(p.pk))
        for p, status in periods.statuses(project)
    ]
    by_vintage: dict[str, int] = {}
    for _, latest, status, _ in rows:
        for year in latest.summary["years"] if latest and status == "calculated" else ():
            by_vintage[year["start"][:4]] = by_vintage.get(year["start"][:4], 0) + year["credits"]
    context = {
        "rows": rows,
        "form": form,
        "covered": live_columns(project).aggregate(first=Min("first_day"), last=Max("last_day")),
        "vintages": by_vintage,
        "total": sum(by_vintage.values()),
        "uncounted": sum(status not in ("open", "calculated") for _, _, status, _ in rows),
    }
    return render_in_project(request, "monitoring/periods.html", project, context)


def _values(draft: PeriodDraft, planned: Planned) -> list[str]:
    need = draft.result.needs.get(planned.need.address)
    if need is None or draft.is_undecided(planned):
        return ["–"] * len(draft.vintages)
    leaves = {period.id: leaf for period, leaf in need.leaves.items() if period}
    return [value_text(leaves[v.id], 6) if v.id in leaves else "–" for v in draft.vintages]


def _parameter_row(
    period: MonitoringPeriod, draft: PeriodDraft, planned: Planned
) -> dict[str, Any]:
    basis, measured = draft.profiles.setting(planned).basis, planned in draft.measured
    return {
        "planned": planned,
        "url": parameter_url(period, planned.address),
        "basis": bases.BASES[basis] if measured or basis != bases.READINGS else "",
        "is_unneeded": draft.profiles.is_unneeded(planned),
        "values": _values(draft, planned),
        "has_gaps": measured and bool(draft.profile(planned).gaps.any()),
        "obstacles": [text for address, text in draft.obstacles if address == planned.address],
    }


def _findings(period: MonitoringPeriod, draft: PeriodDraft) -> list[tuple[Any, str, str]]:
    of_readings = frozen.as_findings(checks.findings(draft), draft.result.needs)
    monitored = {planned.address for planned in draft.parameters}
    return [
        (f, "", parameter_url(period, str(f.address)) if str(f.address) in monitored else "")
        for f in gathered([*of_readings, *draft.result.findings])
    ]


@in_project
def period(request: HttpRequest, project: Project, period_id: UUID) -> HttpResponse:
    return _period_page(request, get_object_or_404(project.monitoring_periods, pk=period_id), {})


def _period_page(
    request: HttpRequest, shown: MonitoringPeriod, typed: dict[str, settling.Choice]
) -> HttpResponse:
    project = shown.project
    history = History(project)
    draft, before = periods.work_out(shown, history), history.uncalculated_before(shown)
    reductions = draft.result.totals["reductions"]
    rows = [_parameter_row(shown, draft, planned) for planned in draft.parameters]
    last = next(reversed(history.before(shown)), None)
    for row in rows:
        if not row["basis"]:
            planned = row["planned"]
            row["choice"] = typed.get(planned.address) or settling.proposed(draft, planned, last)
    monitored = {planned.address for planned in draft.parameters}
    labels = {str(address): f"{need.label}: " for address, need in draft.result.needs.items()}
    context = {
        "period": shown,
        "status": history.statuses[shown],
        "before": before,
        "verified": shown.verified,
        "may_take_balances": any(history.opening_faults(shown))
        or (project.renews_id and estimated_balances(draft.plan.estimate)),
        "is_running": shown.end >= localdate(),
        "draft": draft,
        "rows": rows,
        "unsettled": any(not row["basis"] for row in rows),
        "open_count": len(draft.obstacles),
        "general": [
            labels.get(at, "") + text for at, text in draft.obstacles if at not in monitored
        ],
        "result": draft.result if reductions.known else None,
        "comparison": compare(draft.plan.estimate, reductions.value, *shown.span),
        "findings": _findings(shown, draft),
        "calculations": shown.calculations.select_related("created_by").defer("frozen"),
        "newer_run": run if (run := latest_estimate(project)) != shown.run else None,
    }
    if draft.measured:
        edges = month_edges(*draft.profiles.span)
        months = [f"{moment(edge):%Y-%m}" for edge in edges[:-1]]
        shares = {p.label: completeness(draft, p, edges) for p in draft.measured}
        context["calendar"] = svg(charts.monthly_completeness(months, shares))
    return render_in_project(request, "monitoring/period.html", project, context)


@in_project
def details(request: HttpRequest, project: Project, period_id: UUID) -> HttpResponse:
    shown, by = get_object_or_404(project.monitoring_periods, pk=period_id), user_of(request)
    if "delete" in request.POST:
        with refusals_shown(request):
            periods.period_delete(period=shown, by=by)
            return redirect("monitoring:periods", project.pk)
        return redirect(shown)
    initial = {"start": shown.start, "end": shown.end, "run": shown.run, **shown.notes}
    form = PeriodForm(request.POST or None, project=project, notes=True, initial=initial)
    if form.is_valid():
        given = form.cleaned_data
        notes = {key: text for key in NOTES if (text := given.pop(key))}
        try:
            changed = project.monitoring_periods.get(pk=shown.pk)
            periods.period_change(period=changed, notes=notes, by=by, **given)
            return redirect(shown)
        except RefusedError as error:
            form.add_error(None, str(error))
    context = {"period": shown, "form": form, "notes": [form[key] for key in NOTES]}
    return render_in_project(request, "monitoring/period_details.html", project, context)


def _course(draft: PeriodDraft, planned: Planned) -> dict[str, Any]:
    """The chart and the calendar of a parameter that has readings."""
    profiles, profile = draft.profiles, draft.profile(planned)
    start, end = profiles.span
    days = np.arange(start, end + 1, DAY)
    by_day = len(days) <= MOST_DAILY_BARS
    edges = days if by_day else month_edges(start, end)
    labels = [format_date(moment(e)) if by_day else f"{moment(e):%b %Y}" for e in edges[:-1]]
    shown, how = profile, "as the calculation takes it"
    if draft.is_undecided(planned):
        blank = np.where(profile.gaps, 0 if planned.additive else np.nan, profile.numbers)
        shown, how = replace(profile, numbers=blank), "without its gaps"
    chart = charts.series_chart(
        f"By {'day' if by_day else 'month'}, {how}",
        pretty(planned.unit) if planned.unit.atoms else "",
        labels,
        profiles.between(shown, edges).tolist(),
        completeness(draft, planned, edges),
    )
    calendar = charts.daily_completeness(moment(start).date(), completeness(draft, planned, days))
    return {
        "method": method_in_words(profiles, planned),
        "chart": svg(chart),
        "calendar": svg(calendar),
        "left_out": profile.left_out,
    }


@in_project
def parameter(request: HttpRequest, project: Project, period_id: UUID) -> HttpResponse:
    shown = get_object_or_404(project.monitoring_periods, pk=period_id)
    draft = periods.work_out(shown)
    planned = draft.plan.parameters.get(request.GET.get("p", ""))
    if planned is None:
        raise Http404
    setting = draft.profiles.setting(planned)
    if request.GET.get("basis") in bases.bases_for(planned):
        setting = replace(setting, basis=request.GET["basis"])
    listed, seen = gaps.gaps_of(draft, planned), gaps.checksum(draft, planned)
    if len(listed) == 1 and (chosen := next(iter(listed[0].treatments), None)):
        setting = replace(
            setting, treatment=chosen.kind, capacity=chosen.capacity, reason=chosen.reason
        )
    ticked = [gap for gap in listed if gap.is_open or len(listed) == 1]
    form = SettingForm(request.POST or None, planned, draft.vintages, setting)
    if "seen" in request.POST:
        ticked = [gap for gap in listed if gap.key in request.POST.getlist("gap")]
    elif request.POST:
        ticked = listed
    if form.is_valid() and form.cleaned_data["basis"] == bases.READINGS:
        if request.POST.get("seen", seen) != seen:
            form.add_error(None, "The gaps have changed since this page was opened. Look again.")
        elif listed and form.cleaned_data["treatment"] and not ticked:
            form.add_error("treatment", "Tick the gaps that this treatment is for.")
    if form.is_valid():
        chosen_setting = gaps.pinned(draft, planned, form.setting(), [gap.span for gap in ticked])
        settings = {planned.address: chosen_setting}
        periods.settings_change(period=shown, settings=settings, by=user_of(request))
        messages.success(request, f"{planned.label}: saved.")
        return redirect(shown)
    targets, spans = targets_of(draft.plan), [(v.start, v.end) for v in draft.vintages]
    row = _parameter_row(shown, draft, planned)
    context = row | {
        "period": shown,
        "form": form,
        "gaps": [(gap, gap in ticked) for gap in listed],
        "seen": seen,
        "by_vintage": list(zip(draft.vintages, row["values"], strict=True)),
        "registered": planned.need.leaves[planned.need.periods[-1]],
        "treatment_help": [
            (bases.TREATMENTS[key], bases.TREATMENT_HELP[key])
            for key in bases.treatments_for(planned)
        ],
        "findings": [(f, "", "") for f, _, url in _findings(shown, draft) if url == row["url"]],
        "sources": [
            (column, ROLES[column.role], total)
            for column in periods.columns_of(shown).filter(address=planned.address)
            for total in totals(column, targets.get(target_key(column.address, column.role)), spans)
        ],
    }
    if planned in draft.measured:
        context |= _course(draft, planned)
    return render_in_project(request, "monitoring/parameter.html", project, context)


@require_POST
@in_project
def adopt(request: HttpRequest, project: Project, period_id: UUID) -> HttpResponse:
    shown = get_object_or_404(project.monitoring_periods, pk=period_id)
    draft = periods.work_out(shown)
    choices = {p.address: settling.posted(draft, p, request.POST) for p in draft.parameters}
    settings = {
        address: setting
        for address, choice in choices.items()
        if (setting := settling.setting_of(draft, choice))
    }
    if settings:
        periods.settings_change(period=shown, settings=settings, by=user_of(request))
    if any(choice.faults for choice in choices.values()):
        messages.error(request, "The rows that are marked below need another look.")
        return _period_page(request, shown, choices)
    if not settings:
        messages.error(request, "Nothing changed: choose where a value comes from.")
    elif "calculate" in request.POST and not periods.work_out(shown).obstacles:
        return _calculated(request, shown)
    return redirect(shown)


@require_POST
@in_project
def calculate(request: HttpRequest, project: Project, period_id: UUID) -> HttpResponse:
    return _calculated(request, get_object_or_404(project.monitoring_periods, pk=period_id))


def _calculated(request: HttpRequest, shown: MonitoringPeriod) -> HttpResponse:
    reason = request.POST.get("reason", "").replace("\0", "")[:2000]
    with refusals_shown(request):
        return redirect(periods.period_calculate(period=shown, by=user_of(request), reason=reason))
    return redirect(shown)


@require_POST
@in_project
def take_balances(request: HttpRequest, project: Project) -> HttpResponse:
    try:
        life.balances_take(project=project, by=user_of(request))
    except life.RefusedError as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(
            request,
            "The project opens with the last period’s balances. A monitoring period that rests on "
            "an older estimate can be moved to the newest under “Dates and report text”.",
        )
    return redirect("monitoring:periods", project.pk)
