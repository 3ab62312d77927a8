"""What is submitted: a run of the estimate, or one calculation of a monitoring period."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet
from django.urls import reverse

from apps.methodologies.engine import Result
from apps.monitoring.models import Calculation, MonitoringPeriod, Report
from apps.projects.models import Project, Run
from apps.reports.models import Document

from .models import Review
from .states import OPEN


@dataclass(frozen=True)
class Subject:
    project: Project
    run: Run | None  # None until the project has been calculated
    calculation: Calculation | None = None

    @classmethod
    def pdd(cls, project: Project) -> Subject:
        return cls(project, project.latest_run)

    @classmethod
    def of_period(cls, calculation: Calculation) -> Subject:
        return cls(calculation.period.project, calculation.run, calculation)

    @classmethod
    def next_in(cls, review: Review) -> Subject:
        """What a resubmission would hold."""
        latest = review.period.latest if review.period else None
        return cls.of_period(latest) if latest else cls.pdd(review.project)

    def __str__(self) -> str:
        return f"{self.period}, {self.period.dates}" if self.period else "PDD"

    @property
    def made_from(self) -> Run | Calculation | None:
        return self.calculation or self.run

    @property
    def period(self) -> MonitoringPeriod | None:
        return self.calculation.period if self.calculation else None

    @property
    def url(self) -> str:
        if self.calculation:
            return reverse("reviews:submit-period", args=[self.project.pk, self.calculation.pk])
        return reverse("reviews:submit", args=[self.project.pk])

    @property
    def reviews(self) -> QuerySet[Review]:
        return self.project.reviews.filter(period=self.period)

    @property
    def open_review(self) -> Review | None:
        return self.reviews.filter(state__in=OPEN).first()

    @cached_property
    def result(self) -> Result | None:
        """None unless the stored figures can be had again."""
        return self.made_from.reproduced() if self.made_from else None

    @property
    def documents(self) -> Sequence[Document | Report]:
        """Its latest finished PDD or monitoring report in each format."""
        made: Iterable[Document | Report] = ()
        if self.calculation:
            made = self.calculation.reports.exclude(file="").order_by("created_at")
        elif self.run:
            made = self.run.documents.exclude(file="").order_by("created_at")
        return list({document.format: document for document in made}.values())
