"""Monitoring periods, their calculations, and whether those are still up to date."""

from __future__ import annotations

import hashlib
import json
import uuid
from collections.abc import Sequence
from dataclasses import asdict
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Any

from django.db import models
from django.db.models.fields.json import KT
from django.urls import reverse
from django.utils.timezone import localdate

from apps.accounts.models import User
from apps.defaults.services import tables_of
from apps.jobs.models import Job
from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.project_file.renewal import lost_balances
from apps.projects.models import Calculated, Project, Run

from ..calculation import frozen
from ..calculation.meters import Instrument
from ..calculation.series import span_of
from ..calculation.targets import STOCK
from .readings import Import, LiveColumn, live_record


class MonitoringPeriod(models.Model):
    """Days for which credits are claimed, under the parameters that `run` fixed ex ante."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="monitoring_periods")
    run = models.ForeignKey(Run, models.RESTRICT, related_name="+")
    start = models.DateField()
    end = models.DateField()
    # By address: where the value comes from and how gaps are treated; see `calculation.bases`.
    settings = models.JSONField(default=dict)
    notes = models.JSONField(default=dict)  # the report's own words

    class Meta:
        ordering = ("start",)

    def __str__(self) -> str:
        return f"Monitoring period {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("monitoring:period", args=[self.project_id, self.pk])

    @cached_property
    def number(self) -> int:
        return self.project.monitoring_periods.filter(start__lt=self.start).count() + 1

    @property
    def dates(self) -> str:
        return f"{format_date(self.start)} to {format_date(self.end)}"

    @property
    def span(self) -> tuple[date, date]:
        return self.start, self.end

    @property
    def latest(self) -> Calculation | None:
        prefetched: list[Calculation] | None = getattr(self, "calculated", None)
        if prefetched is not None:
            return next(iter(prefetched), None)
        return self.calculations.defer("frozen").first()

    def result(self) -> Result | None:
        """That of the latest calculation."""
        latest = self.latest
        return (latest.traced() or latest.assess()) if latest else None

    @property
    def first_unsettled(self) -> MonitoringPeriod | None:
        """The earliest period before it that has to be calculated first."""
        return History(self.project).uncalculated_before(self)

    @property
    def verified(self) -> Calculation | None:
        """The calculation that got a positive opinion."""
        # Reviews belong to a later app, so they are known here only by their relation's name.
        review = self.reviews.filter(state="positive").first()
        return review.latest.calculation if review else None

    def settled_result(self) -> Result | None:
        """That of the latest calculation, if it is up to date. Renewal starts from it."""
        latest = self.latest
        return latest.reproduced() if latest and not latest.is_stale else None


class Calculation(Calculated):
    """A period's result with all that it rests on. It never changes."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="calculations")
    number = models.PositiveIntegerField()
    run = models.ForeignKey(Run, models.RESTRICT, related_name="+")
    imports = models.ManyToManyField(Import, related_name="+")
    frozen = models.JSONField()  # see `calculation.frozen`
    digest = models.CharField(max_length=64)  # of `frozen`
    fingerprint = models.CharField(max_length=64)  # of the live data when it was made
    summary = models.JSONField()  # Result.summary(), with "version", "estimated", "values_digest"
    reason = models.TextField(blank=True, default="")  # why it departs from what was verified
    # Whether a later version gives other figures, and which one last looked. An upgrade sets both.
    is_corrected = models.BooleanField(default=False)
    checked_by = models.CharField(max_length=20, default="")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-number",)
        constraints = (
            models.UniqueConstraint(fields=("period", "number"), name="one_calculation_number"),
        )

    def __str__(self) -> str:
        return f"{self.period}, calculation {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("monitoring:results", args=[self.period.project_id, self.pk])

    @property
    def dates(self) -> str:
        own = self.frozen["periods"][-1]
        return " to ".join(format_date(date.fromisoformat(own[day])) for day in ("start", "end"))

    @property
    def is_stale(self) -> bool:
        """The period, its readings or anything that it carries on from have changed since."""
        return not History(self.period.project).holds(self, self.period)

    @property
    def is_early(self) -> bool:
        """Whether it was made before the period's last day had passed."""
        return localdate(self.created_at) <= self.period.end

    @property
    def caveat(self) -> str:
        """Why its credits are no claim. Empty if they are one."""
        if self.is_early:
            return "It was calculated before the period had ended, so it claims nothing."
        if self.is_stale:
            return (
                "This calculation is stale: the period, its readings or an earlier period have "
                "changed since. It claims nothing."
            )
        return ""

    def assess(self) -> Result:
        return _recalculated(json.dumps(self.frozen), tables_of(self.run.table_version_id))


# With this, `MonitoringPeriod.latest` needs no query of its own.
CALCULATIONS = models.Prefetch("calculations", Calculation.objects.defer("frozen"), "calculated")


class Report(models.Model):
    """A calculation's monitoring report, kept as it was made. The reports app renders it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="reports")
    format = models.CharField(max_length=10, choices=[("pdf", "PDF"), ("docx", "Word")])
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    file = models.FileField(upload_to="documents")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return f"Report of {self.calculation}"

    def get_absolute_url(self) -> str:
        project = self.calculation.period.project_id
        return reverse("reports:monitoring-download", args=[project, self.pk])


def listed(project: Project, calculations: Any = CALCULATIONS) -> list[MonitoringPeriod]:
    """In order, each with its `number` and `latest` at hand."""
    every: list[MonitoringPeriod] = list(project.monitoring_periods.prefetch_related(calculations))
    for number, period in enumerate(every, 1):
        period.number = number
    return every


class History:
    """A project's periods and readings as they stand, and which calculations still match them."""

    def __init__(self, project: Project) -> None:
        brief = Calculation.objects.only(
            "period", "number", "run", "fingerprint", "created_at", "is_corrected"
        )
        marked = brief.annotate(values_digest=KT("summary__values_digest"))
        self.periods = listed(project, models.Prefetch("calculations", marked, "calculated"))
        self.project, self.columns = project, live_record(project)
        self._opening: dict[uuid.UUID, dict[str, str]] = {}
        # A fingerprint is the hash of a JSON text. These parts of it recur in every later period's.
        self._of_periods = [
            _json([p.span, getattr(p.latest, "values_digest", None)]) for p in self.periods
        ]
        self._of_columns = [
            (c, _counts_from(c), "" if c.corrections else _column_json(c, date.max))
            for c in self.columns
        ]
        self._meters = [(c.meter, first) for c, first, _ in self._of_columns if c.meter]
        self._used: dict[str, Instrument] = {}
        for c in self.columns:
            if c.meter:
                known = self._used.setdefault(c.meter.id, c.meter)
                if known.installed or known.removed:
                    self._used[known.id] = known.used(c.first_day, c.last_day)

    def before(self, period: MonitoringPeriod) -> list[MonitoringPeriod]:
        return [other for other in self.periods if other.start < period.start]

    def columns_of(self, period: MonitoringPeriod) -> list[LiveColumn]:
        return [column for column, first, _ in self._of_columns if first <= period.end]

    def fingerprint(self, period: MonitoringPeriod) -> str:
        """Of all that the period's result and report rest on. Later files do not move it."""
        end, span = period.end, span_of(*period.span)
        columns = [
            text or _column_json(column, end)
            for column, first, text in self._of_columns
            if first <= end
        ]
        meters = [
            asdict(meter)
            | {"tests": [test for test in meter.tests if test.day <= end]}
            | {"removed": min(meter.removed or end, end)}
            | {"lapses": list(self._used[meter.id].lapses(span))}
            for meter in {meter.id: meter for meter, first in self._meters if first <= end}.values()
        ]
        parts = (
            _json([period.run_id, period.span, period.settings, period.notes]),
            _joined(self._of_periods[: len(self.before(period))]),
            _joined(columns),
            _json(meters),
        )
        return hashlib.sha256(_joined(parts).encode()).hexdigest()

    def _matches(self, calculation: Calculation, period: MonitoringPeriod) -> bool:
        is_overtaken = localdate(calculation.created_at) <= period.end < self._today
        return (
            calculation.fingerprint == self.fingerprint(period)
            and not is_overtaken
            and not self.opening_faults(period)
        )

    def holds(self, calculation: Calculation, period: MonitoringPeriod) -> bool:
        """The one test of staleness, which pages, reports, submissions and renewal all use."""
        return self._matches(calculation, period) and not self.uncalculated_before(period)

    @cached_property
    def _today(self) -> date:
        return localdate()

    @cached_property
    def statuses(self) -> dict[MonitoringPeriod, str]:
        """Each period in order: "open", "stale", "unfinished" or "calculated", the only claim."""
        found, is_settled = {}, True
        for period in self.periods:
            latest = period.latest
            is_settled = is_settled and latest is not None and self._matches(latest, period)
            if is_settled:
                found[period] = "calculated" if period.end < self._today else "unfinished"
            else:
                found[period] = "stale" if latest else "open"
        return found

    @cached_property
    def claimed(self) -> set[MonitoringPeriod]:
        """The periods whose credits count: calculated, and with figures that still stand."""
        settled = (p for p, status in self.statuses.items() if status == "calculated")
        return {period for period in settled if period.latest and not period.latest.is_corrected}

    def uncalculated_before(self, period: MonitoringPeriod) -> MonitoringPeriod | None:
        """Deficits and decay carry, so earlier periods have to be settled first."""
        return next((p for p in self.before(period) if self.statuses[p] in ("open", "stale")), None)

    @cached_property
    def close_before(self) -> tuple[MonitoringPeriod | None, Result | None]:
        """Of the crediting period that this renews: its first stale period, or else its close."""
        statuses = History(self.project.renews).statuses if self.project.renews else {}
        if stale := [period for period, status in statuses.items() if status == "stale"]:
            return stale[0], None
        settled = [period for period, status in statuses.items() if status == "calculated"]
        return None, MonitoringPeriod.objects.get(pk=settled[-1].pk).result() if settled else None

    def opening_faults(self, period: MonitoringPeriod) -> dict[str, str]:
        """By address, why a renewal's period does not follow from the last crediting period."""
        if self.project.renews_id is None:
            return {}
        if period.run_id not in self._opening:
            self._opening[period.run_id] = self.lost_in(period.run.assess())
        return self._opening[period.run_id]

    def lost_in(self, estimate: Result) -> dict[str, str]:
        stale, closed = self.close_before
        if stale:
            return {"": f"{stale} of the last crediting period is stale. Calculate it again first."}
        lost = lost_balances(estimate, closed) if closed else {}
        return {str(address): words for address, words in lost.items()}


def _counts_from(column: LiveColumn) -> date:
    """Nothing that starts after a period counts, except the stocktake that closes it."""
    return column.first_day - timedelta(days=31) if column.role == STOCK else column.first_day


def _json(content: object) -> str:
    return json.dumps(content, sort_keys=True, default=str)


def _joined(texts: Sequence[str]) -> str:
    return f"[{', '.join(texts)}]"


def _column_json(column: LiveColumn, until: date) -> str:
    meter = f'"{column.meter.id}"' if column.meter else "null"
    return f'["{column.pk}", {meter}, {[key for key, day in column.corrections if day <= until]}]'


@lru_cache(maxsize=8)
def _recalculated(content: str, tables: DefaultTables) -> Result:
    return frozen.recalculate(json.loads(content), tables)
