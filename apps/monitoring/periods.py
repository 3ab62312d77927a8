"""Everything that changes a monitoring period, and working one out from the stored readings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from datetime import date, timedelta
from typing import Any

from django.db.models import Max, Min, QuerySet
from django.utils.timezone import localdate

from apps import VERSION
from apps.accounts import audit
from apps.accounts.models import User
from apps.defaults.services import tables_of
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.engine.periods import add_years
from apps.projects.models import KeptResult, Project, Run
from apps.projects.services import locked

from . import storage
from .calculation import bases, checks, frozen, gaps
from .calculation.comparison import compare
from .calculation.draft import PeriodDraft
from .calculation.plan import Plan
from .calculation.record import record
from .calculation.targets import MAIN, targets_of
from .estimates import RefusedError, latest_estimate
from .models import Calculation, Column, History, MonitoringPeriod, live_columns
from .models.periods import listed as listed


def _check_dates(period: MonitoringPeriod) -> None:
    crediting = period.run.assess().inputs.crediting_period
    if period.end < period.start:
        raise RefusedError("The period ends before it starts.")
    if period.start < crediting.start or period.end > crediting.end:
        dates = f"{format_date(crediting.start)} to {format_date(crediting.end)}"
        raise RefusedError(f"The period must lie within the crediting period, {dates}.")
    every = period.project.monitoring_periods
    others, saved = every.exclude(pk=period.pk), every.filter(pk=period.pk).first()
    if saved is None or saved.span != period.span:
        # Reviews belong to a later app, so they are known here only by their relation's name.
        for other in every.filter(end__gte=min(period.start, (saved or period).start)):
            if (reviews := getattr(other, "reviews", None)) and reviews.exists():
                raise RefusedError(f"{other} has been submitted, so dates up to its end are fixed.")
    if clash := others.filter(start__lte=period.end, end__gte=period.start).first():
        raise RefusedError(f"It overlaps {str(clash).lower()}, {clash.dates}. Both end days count.")


def next_period(project: Project) -> dict[str, Any]:
    """The run and days to offer: from the last period's end, as far as the readings reach."""
    last, day = project.monitoring_periods.last(), timedelta(days=1)
    validation = None if last else project.reviews.filter(state="positive", period=None).first()
    run = last.run if last else validation.latest.run if validation else latest_estimate(project)
    if run is None:
        return {}
    crediting = run.assess().inputs.crediting_period
    start = last.end + day if last else crediting.start
    later = live_columns(project).filter(role__in=(MAIN, "steam_flow"), last_day__gte=start)
    read = later.aggregate(first=Min("first_day"), last=Max("last_day"))
    if read["first"] and not last and read["first"] <= crediting.end:
        start = max(start, read["first"])
    end = min(read["last"] or add_years(start, 1) - day, crediting.end)
    if start < localdate():
        end = min(end, localdate() - day)
    return {"run": run, "start": start, "end": end} if start <= end else {"run": run}


def period_create(*, run: Run, start: date, end: date, by: User) -> MonitoringPeriod:
    """Defaults and registered values stay chosen. Typed figures and gap treatments do not."""
    project = run.project
    with locked(project):
        period = MonitoringPeriod(project=project, run=run, start=start, end=end)
        _check_dates(period)
        if before := project.monitoring_periods.filter(start__lt=start).last():
            period.settings = {
                address: {key: setting[key] for key in ("basis", "source") if key in setting}
                for address, setting in before.settings.items()
                if setting.get("basis") in (bases.DEFAULT, bases.REGISTERED)
            }
            lasting = ("reference", "system", "sampling")
            period.notes = {key: before.notes[key] for key in lasting if key in before.notes}
        period.save()
        audit.record(by, "period.created", period, start=str(start), end=str(end), run=run.number)
        return period


def period_change(
    *, period: MonitoringPeriod, run: Run, start: date, end: date, notes: dict[str, str], by: User
) -> None:
    with locked(period.project):
        period.run, period.start, period.end, period.notes = run, start, end, notes
        _check_dates(period)
        period.save(update_fields=["run", "start", "end", "notes"])
        audit.record(by, "period.changed", period, start=str(start), end=str(end), run=run.number)


def period_delete(*, period: MonitoringPeriod, by: User) -> None:
    with locked(period.project):
        if period.calculations.exists():
            raise RefusedError(
                "A period that has been calculated is kept. Change its dates instead."
            )
        audit.record(by, "period.deleted", period, dates=period.dates)
        period.delete()


def stored(setting: bases.Setting) -> dict[str, Any]:
    return {key: value for key, value in asdict(setting).items() if key != "gaps" or value}


def _pinned(
    period: MonitoringPeriod, settings: Mapping[str, bases.Setting]
) -> Mapping[str, bases.Setting]:
    """A treatment for every gap is kept for the gaps that there are now."""
    if not any(setting.treatment for setting in settings.values()):
        return settings
    draft = work_out(period, changed=settings)
    known = draft.plan.parameters
    return {
        address: gaps.pinned(draft, known[address], setting)
        if setting.treatment and address in known
        else setting
        for address, setting in settings.items()
    }


def settings_change(
    *, period: MonitoringPeriod, settings: Mapping[str, bases.Setting], by: User
) -> None:
    with locked(period.project):
        period.refresh_from_db(fields=["settings"])
        for address, setting in _pinned(period, settings).items():
            before, after = period.settings.get(address), stored(setting)
            period.settings[address] = after
            audit.record(
                by, "period.parameter-set", period, address=address, before=before, after=after
            )
        period.save(update_fields=["settings"])


def columns_of(period: MonitoringPeriod) -> QuerySet[Column]:
    own = History(period.project).columns_of(period)
    return live_columns(period.project).filter(pk__in=[column.pk for column in own])


def _as_calculated(period: MonitoringPeriod) -> dict[str, Any]:
    """A period's own entry in `frozen`; with no values if it has no calculation for its dates."""
    dates = {"start": str(period.start), "end": str(period.end)}
    latest = period.latest
    own: dict[str, Any] = latest.frozen["periods"][-1] if latest else {}
    return own if dates.items() <= own.items() else dates | {"values": {}}


def _carried_in(period: MonitoringPeriod, history: History) -> tuple[list[Any], float | None]:
    """The earlier periods' values, and their closing deficit if that still holds."""
    earlier = history.before(period)
    last = earlier[-1].latest if earlier else None
    if last is None or history.uncalculated_before(period):
        return list(map(_as_calculated, earlier)), None
    holds = last.run_id == period.run_id and last.summary.get("version") == VERSION
    return last.frozen["periods"], last.summary["years"][-1]["deficit_carried"] if holds else None


def work_out(
    period: MonitoringPeriod,
    history: History | None = None,
    changed: Mapping[str, bases.Setting] | None = None,
) -> PeriodDraft:
    history, plan = history or History(period.project), Plan(period.run.assess())
    earlier, deficit = _carried_in(period, history)
    settings = {address: bases.Setting(**setting) for address, setting in period.settings.items()}
    return PeriodDraft(
        plan,
        period.span,
        storage.channels_of(history.columns_of(period), targets_of(plan), *period.span),
        settings | dict(changed or {}),
        earlier,
        tables_of(period.run.table_version_id),
        deficit,
        history.opening_faults(period),
    )


def statuses(project: Project) -> list[tuple[MonitoringPeriod, str]]:
    """With each period's latest calculation at hand."""
    known = History(project).statuses
    return [(period, known[period]) for period in listed(project) if period in known]


def period_status(period: MonitoringPeriod) -> str:
    return History(period.project).statuses[period]


def _evidence(period: MonitoringPeriod, columns: list[Column]) -> dict[str, Any]:
    files = dict.fromkeys(column.source for column in columns)
    return {
        "files": [{"name": file.name, "sha256": file.sha256, "size": file.size} for file in files],
        "corrections": [
            {
                "file": column.source.name,
                "column": column.name,
                "unit": column.unit,
                "cell": correction.cell,
                "day": str(correction.day),
                "old": correction.old,
                "new": correction.new,
                "reason": correction.reason,
            }
            for column in columns
            for correction in column.corrections.all()
            if period.start <= correction.day <= period.end
        ],
    }


def period_calculate(*, period: MonitoringPeriod, by: User, reason: str = "") -> Calculation:
    """Freeze the period's values and result. With nothing changed, it gives the latest again.

    `reason` is needed to change what was verified.
    """
    project: Project = period.project
    period.refresh_from_db()
    history = History(project)
    if before := history.uncalculated_before(period):
        raise RefusedError(f"Calculate {str(before).lower()} first: this one carries on from it.")
    mark, draft = history.fingerprint(period), work_out(period, history)
    if draft.obstacles:
        raise RefusedError("Nothing was calculated: some points are still open.")
    columns = list(columns_of(period).filter(last_day__gte=period.start))
    findings = checks.findings(draft)
    result = draft.in_full(findings)
    if result.faults:
        raise RefusedError(f"Nothing was calculated. {result.faults[0]}")
    comparison = compare(draft.plan.estimate, result.totals["reductions"].value, *period.span)
    about = {"notes": period.notes, "estimate": [list(share) for share in comparison.shares]}
    content: dict[str, Any] = {
        "format": frozen.FORMAT,
        "project": period.run.tree,
        "periods": draft.periods(draft.values),
        "findings": findings,
        "record": record(draft) | _evidence(period, columns) | about,
    }
    kept = KeptResult.of(result)
    with locked(project):
        period.refresh_from_db()
        if History(project).fingerprint(period) != mark:
            raise RefusedError("The data changed while it was being calculated. Try again.")
        latest, digest = period.latest, frozen.digest(content)
        is_same = latest and (latest.fingerprint, latest.digest) == (mark, digest)
        if latest and is_same and result.reproduces(latest.summary) and not latest.is_stale:
            return latest
        verified, own = period.verified, content["periods"][-1]
        is_changed = verified and not (
            verified.frozen["periods"][-1] == own and result.reproduces(verified.summary)
        )
        if verified and is_changed and not reason.strip():
            raise RefusedError(
                f"{period} was verified with {verified.summary['total_credits']:,} credits, and "
                f"now gives {result.total_credits:,} from other values. Say why it changes: the "
                "next verifier is told."
            )
        calculation = period.calculations.create(
            number=latest.number + 1 if latest else 1,
            run=period.run,
            frozen=content,
            digest=digest,
            fingerprint=mark,
            kept=kept.stored(),
            summary=result.summary()
            | {
                "version": VERSION,
                "estimated": comparison.estimated,
                "values_digest": frozen.digest(content["periods"]),
            },
            reason=reason.strip(),
            created_by=by,
        )
        calculation.imports.set({column.source for column in columns})
        facts = {"number": calculation.number, "digest": digest, "reason": calculation.reason}
        audit.record(by, "period.calculated", period, **facts)
        return calculation
