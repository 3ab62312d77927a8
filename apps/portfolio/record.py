"""The facts of a project's life, and the stage and the credits that follow from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet

from apps.defaults.models import TableVersion
from apps.defaults.services import current_version
from apps.methodologies.engine.inputs import Inputs
from apps.methodologies.project_file.structure import read_inputs
from apps.monitoring.models import History, Import, Meter, MonitoringPeriod
from apps.monitoring.models.periods import listed
from apps.projects.models import Project
from apps.reviews.models import Review, ReviewFinding
from apps.reviews.states import State

from .models import Registration, Stage


def with_stage_facts(projects: QuerySet[Project]) -> QuerySet[Any]:
    """All that `stage_of` reads, in the projects' own query."""
    own = Q(project=OuterRef("pk"))
    validations = Review.objects.filter(own, period=None)
    periods = MonitoringPeriod.objects.filter(own)
    return projects.select_related("registration").annotate(
        in_validation=Exists(validations.filter(state__in=(State.IN_REVIEW, State.RETURNED))),
        validated=Exists(validations.filter(state=State.POSITIVE)),
        has_periods=Exists(periods),
        has_readings=Exists(Import.objects.filter(own, status=Import.Status.IMPORTED)),
        has_meters=Exists(Meter.objects.filter(own)),
    )


def by_vintage(summaries: Iterable[Mapping[str, Any]]) -> Counter[int]:
    """Credits by calendar year. A project year that spans two is shared by days."""
    found: Counter[int] = Counter()
    for year in (year for summary in summaries for year in summary["years"]):
        start, end = date.fromisoformat(year["start"]), date.fromisoformat(year["end"])
        in_first = (min(end, date(start.year, 12, 31)) - start).days + 1
        share = year["credits"] * in_first // ((end - start).days + 1)
        found.update({start.year: share})
        found.update({end.year: year["credits"] - share})
    return found


class Record:
    def __init__(self, project: Any, today: date, tables: TableVersion) -> None:
        """`project` comes from `with_stage_facts`, and `tables` are the latest."""
        self.project: Project = project
        self.today, self.tables = today, tables
        self.registration: Registration | None = getattr(project, "registration", None)
        self.is_monitored: bool = project.has_periods or project.has_readings
        self.has_meters: bool = project.has_meters
        self.in_validation: bool = project.in_validation
        self.is_validated: bool = project.validated

    @classmethod
    def of_each(cls, projects: QuerySet[Project], today: date) -> Iterator[Record]:
        """In a fixed number of queries. Only a monitored project's periods need more."""
        blocking = Prefetch("findings", ReviewFinding.objects.blocking(), "blocking")
        reviews = Review.objects.select_related("validator").prefetch_related(blocking)
        loaded = (
            with_stage_facts(projects)
            .select_related("latest_run__job")
            .defer("latest_run__tree")
            .prefetch_related(
                Prefetch("reviews", reviews),
                Prefetch("renewals", Project.objects.only("renews", "archived")),
                Prefetch("table_version", TableVersion.objects.defer("rows")),
                "issuances",
            )
        )
        tables = current_version()
        return (cls(project, today, tables) for project in loaded)

    @classmethod
    def of(cls, project: Project, today: date) -> Record:
        return next(cls.of_each(Project.objects.filter(pk=project.pk), today))

    @cached_property
    def inputs(self) -> Inputs:
        return read_inputs(self.project.tree)[0]

    @cached_property
    def reviews(self) -> list[Review]:
        """The one that moved last comes first."""
        return list(self.project.reviews.all())

    def review_of(self, period: MonitoringPeriod | None, *states: State) -> Review | None:
        own = (r for r in self.reviews if r.period_id == (period.pk if period else None))
        return next((review for review in own if not states or review.state in states), None)

    @cached_property
    def history(self) -> History | None:
        return History(self.project) if self.is_monitored else None

    @cached_property
    def periods(self) -> dict[MonitoringPeriod, str]:
        return self.history.statuses if self.history else {}

    @property
    def renewal(self) -> Project | None:
        return next((p for p in self.project.renewals.all() if not p.archived), None)

    @cached_property
    def stage(self) -> Stage:
        registration, periods = self.registration, self.periods
        if registration and registration.ended_on and registration.ended_on <= self.today:
            return Stage.ENDED
        is_through = periods and max(p.end for p in periods) >= self.inputs.crediting_period.end
        if is_through and all(self.review_of(period, State.POSITIVE) for period in periods):
            return Stage.ENDED
        if self.is_monitored:
            return Stage.MONITORING
        return stage_before_monitoring(self.project)

    @cached_property
    def credits(self) -> dict[str, Counter[int]]:
        """By vintage. Nothing stale or unfinished counts, but what was verified always does."""
        validation, run = self.review_of(None, State.POSITIVE), self.project.latest_run
        expected = [validation.latest.summary] if validation else []
        is_current = self.project.status == "calculated" and self.stage != Stage.NOT_ELIGIBLE
        if run and is_current and not validation:
            expected = [run.summary]
        settled = self.history.claimed if self.history else set()
        calculations = [p.latest for p in listed(self.project) if p in settled] if settled else []
        verified = (r for r in self.reviews if r.period_id and r.state == State.POSITIVE)
        issued: Counter[int] = Counter()
        for issuance in self.project.issuances.all():
            issued[issuance.vintage] += issuance.amount
        return {
            "expected": by_vintage(expected),
            "monitored": by_vintage(latest.summary for latest in calculations if latest),
            "verified": by_vintage(review.latest.summary for review in verified),
            "issued": issued,
        }

    @property
    def holds_until(self) -> date:
        """The last day on which the passing of time alone changes nothing."""
        days = [period.end for period in self.periods]
        days += [self.today] if self.project.status == "calculating" else []
        if self.registration and self.registration.ended_on:
            days.append(date.fromordinal(self.registration.ended_on.toordinal() - 1))
        return min((day for day in days if day >= self.today), default=date.max)


def stage_before_monitoring(project: Any) -> Stage:
    """`project` comes from `with_stage_facts`."""
    stages = {
        Stage.REGISTERED: hasattr(project, "registration"),
        Stage.IN_VALIDATION: project.in_validation,
        Stage.VALIDATED: project.validated,
        Stage.NOT_ELIGIBLE: project.ineligibility,
        Stage.ESTIMATE: project.assumption_count and "estimate" in project.tree,
    }
    return next((stage for stage, holds in stages.items() if holds), Stage.DRAFT)
