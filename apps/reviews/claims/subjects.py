"""What figures can be checked against: an estimate, a monitoring period or a submitted revision.

Each is found among what the person may see, so another organisation's gives 404.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from apps.accounts.access import user_of
from apps.accounts.models import Organisation
from apps.defaults.services import tables_of
from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.monitoring import periods
from apps.monitoring.models import Calculation
from apps.projects.models import Project
from apps.projects.trace import Trace
from apps.projects.views import project_or_404, render_in_project

from ..models import Review, Submission
from ..states import Side
from ..views import render_in_review
from .models import ClaimedTable


@dataclass(frozen=True)
class Subject:
    kind: str  # the name of its route
    id: object
    label: str
    project: Project
    organisation: Organisation  # whose checks these are
    result: Result
    tables: DefaultTables
    shell: str  # the template that its pages extend
    render: Callable[[str, dict[str, Any]], HttpResponse]
    evidence: Iterable[Any] = ()
    siblings: list[tuple[str, str]] = field(default_factory=list)  # label and address
    is_large: bool = False
    raise_page: str = ""  # where a validator raises a finding
    is_reproduced: bool = True  # False if this version gives other figures than those stored
    earlier_keys: tuple[str, ...] = ()  # of the revisions before, whose figures follow to this one

    def __str__(self) -> str:
        return "Check claimed figures"

    @property
    def key(self) -> str:
        return f"{self.kind}:{self.id}"

    def get_absolute_url(self) -> str:
        return reverse(f"claims:{self.kind}", args=[self.id])

    def url_of(self, table: ClaimedTable) -> str:
        return reverse(f"claims:{self.kind}-table", args=[self.id, table.pk])

    @property
    def tables_checked(self) -> QuerySet[ClaimedTable]:
        keys = (self.key, *self.earlier_keys)
        return ClaimedTable.objects.filter(subject__in=keys, organisation=self.organisation)

    @property
    def trace(self) -> Trace:
        page = reverse(f"claims:{self.kind}-trace", args=[self.id])
        editable = self.project if self.kind == "project" else None
        return Trace(self.result, page, self.evidence, editable)


def _in_project(
    request: HttpRequest, project: Project, calculation: Calculation | None = None
) -> Subject:
    siblings = [("The estimate", reverse("claims:project", args=[project.pk]))]
    for period in periods.listed(project):
        if latest := period.latest:
            siblings.append((str(period), reverse("claims:period", args=[latest.pk])))
    run = calculation.run if calculation else None
    return Subject(
        kind="period" if calculation else "project",
        id=(calculation or project).pk,
        label=str(calculation or "The estimate, as the inputs now stand"),
        project=project,
        organisation=project.organisation,
        result=(calculation or project).assess(),
        tables=tables_of((run or project).table_version_id),
        shell="projects/shell.html",
        render=lambda template, context: render_in_project(request, template, project, context),
        evidence=run.evidence.all() if run else project.evidence.filter(removed=False),
        siblings=siblings,
        is_large=(run or project).is_large,
        is_reproduced=calculation is None or calculation.reproduced() is not None,
    )


def estimate(request: HttpRequest, subject_id: UUID) -> Subject:
    return _in_project(request, project_or_404(request, subject_id))


def period(request: HttpRequest, subject_id: UUID) -> Subject:
    own = Calculation.objects.filter(
        period__project__in=Project.objects.visible_to(user_of(request))
    )
    calculation = get_object_or_404(own, pk=subject_id)
    return _in_project(request, calculation.period.project, calculation)


def revision(request: HttpRequest, subject_id: int) -> Subject:
    """Each side's checks are its own working papers."""
    user = user_of(request)
    visible = Submission.objects.filter(review__in=Review.objects.visible_to(user))
    submission: Submission = get_object_or_404(visible, pk=subject_id)
    review = submission.review
    earlier = Submission.objects.filter(review=review, number__lt=submission.number)
    return Subject(
        kind="revision",
        id=submission.pk,
        label=f"{submission}, as submitted",
        project=review.project,
        organisation=review.organisation_of(review.side_of(user) or Side.VALIDATOR),
        result=submission.assess(),
        tables=submission.tables,
        shell="reviews/shell.html",
        render=lambda template, context: render_in_review(request, template, submission, context),
        evidence=submission.evidence,
        is_large=submission.is_large,
        raise_page=submission.url("raise"),
        earlier_keys=tuple(f"revision:{pk}" for pk in earlier.values_list("pk", flat=True)),
        is_reproduced=submission.reproduced() is not None,
    )
