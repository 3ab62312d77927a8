"""A review, and the revisions that were submitted to it."""

from __future__ import annotations

import json
import uuid
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from django.db import models
from django.db.models import Q
from django.urls import reverse

from apps.accounts.models import AppendOnly, Membership, Organisation, Role, User
from apps.defaults.models import TableVersion
from apps.defaults.services import tables_of
from apps.methodologies import archive
from apps.methodologies.additionality import Demonstration, demonstration_of, display
from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.project_file import ProjectFile
from apps.monitoring.calculation.frozen import recalculate
from apps.monitoring.models import Calculation, MonitoringPeriod
from apps.projects.models import Calculated, Project, Run
from apps.projects.models.kept import reopened
from apps.projects.recent import assessed, is_large

from ..states import OPEN, Side, State


def possible_validators(project: Project) -> models.QuerySet[Membership]:
    """Validators with no tie to the project: not in its organisation, and never its submitter."""
    own = Membership.objects.filter(organisation_id=project.organisation_id).values("user")
    submitters = Submission.objects.filter(review__project=project).values("submitted_by")
    validators = Membership.objects.filter(role=Role.VALIDATOR, user__is_active=True)
    return validators.exclude(user__in=own).exclude(user__in=submitters)


def _submitted_by(user: User) -> models.Q:
    own = Membership.objects.filter(user=user).values("organisation")
    return models.Q(project__organisation__in=own)


def _sent_to(user: User) -> models.Q:
    """To a body where they validate, unless they have ever submitted the project themselves."""
    bodies = Membership.objects.filter(user=user, role=Role.VALIDATOR).values("organisation")
    own = Submission.objects.filter(submitted_by=user).values("review__project")
    return models.Q(validator__in=bodies) & ~models.Q(project__in=own)


class ReviewQuerySet(models.QuerySet["Review"]):
    def submitted_by(self, user: User) -> ReviewQuerySet:
        return self.filter(_submitted_by(user))

    def sent_to(self, user: User) -> ReviewQuerySet:
        return self.filter(_sent_to(user) & ~_submitted_by(user))

    def visible_to(self, user: User) -> ReviewQuerySet:
        return self.filter(_submitted_by(user) | _sent_to(user))


class Review(models.Model):
    """A validation of a PDD or, with a `period`, a verification: all its rounds."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.PROTECT, related_name="reviews")
    period = models.ForeignKey(MonitoringPeriod, models.PROTECT, null=True, related_name="reviews")
    validator = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    assignee = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    due_on = models.DateField(null=True)  # the validator's own date for their part
    state = models.CharField(max_length=20, choices=State, default=State.NEW)
    round = models.PositiveIntegerField(default=0)  # each submission or resubmission starts one
    # As last submitted: a validator never sees the live project.
    title = models.CharField(max_length=200)
    subject = models.CharField(max_length=200)
    credits = models.BigIntegerField(default=0)
    seal = models.CharField(max_length=64, blank=True)  # of the audit log's last entry
    created_at = models.DateTimeField(auto_now_add=True)
    moved_at = models.DateTimeField(auto_now_add=True)

    objects = ReviewQuerySet.as_manager()

    class Meta:
        ordering = ("-moved_at",)
        constraints = (
            models.UniqueConstraint(
                fields=("project",),
                condition=Q(period=None, state__in=OPEN),
                name="one_open_validation",
            ),
            models.UniqueConstraint(
                fields=("period",), condition=Q(state__in=OPEN), name="one_open_verification"
            ),
        )

    def __str__(self) -> str:
        return f"{self.kind.capitalize()} of {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("reviews:review", args=[self.pk])

    @property
    def kind(self) -> str:
        return "verification" if self.period_id else "validation"

    @property
    def is_open(self) -> bool:
        return self.state in OPEN

    @property
    def latest(self) -> Submission:
        latest: Submission = self.submissions.latest("number")
        return latest

    @property
    def is_outdated(self) -> bool:
        """Whether the readings or settings behind a period's latest revision have changed since."""
        calculation = self.latest.calculation if self.period_id else None
        return bool(calculation and calculation.is_stale)

    def people(self, side: Side) -> models.QuerySet[User]:
        if side == Side.DEVELOPER:
            return self.project.organisation.members.filter(is_active=True)
        members = possible_validators(self.project).filter(organisation_id=self.validator_id)
        return User.objects.filter(pk__in=members.values("user"))

    def side_of(self, user: User) -> Side | None:
        """Someone in both organisations is a developer here."""
        return next((side for side in Side if self.people(side).contains(user)), None)

    def organisation_of(self, side: Side) -> Organisation:
        return self.project.organisation if side == Side.DEVELOPER else self.validator


@dataclass(frozen=True)
class SubmittedFile:
    submission: Submission
    position: int
    role: str  # evidence, document, readings or attachment
    address: str  # of the input that evidence supports
    name: str
    sha256: str
    size: int

    def get_absolute_url(self) -> str:
        return self.submission.url("file", self.position)

    @property
    def stored_as(self) -> str:
        return str(self.submission.locations.get(self.sha256, ""))


class Submission(AppendOnly, Calculated):
    """One revision. `record` is all that was submitted (see `freezing`), and `digest` its hash."""

    review = models.ForeignKey(Review, models.PROTECT, related_name="submissions")
    number = models.PositiveIntegerField()
    record = models.TextField()  # text, not JSON, so that no database rewrites the hashed bytes
    digest = models.CharField(max_length=64)
    locations = models.JSONField()  # each file's name in storage, by its hash
    table_version = models.ForeignKey(TableVersion, models.PROTECT, related_name="+")
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    calculation = models.ForeignKey(Calculation, models.PROTECT, null=True, related_name="+")
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("number",)
        constraints = (
            models.UniqueConstraint(fields=("review", "number"), name="one_revision_number"),
        )

    def __str__(self) -> str:
        return f"Revision {self.number}"

    def get_absolute_url(self) -> str:
        return self.url("revision")

    def url(self, page: str, *more: object) -> str:
        return reverse(f"reviews:{page}", args=[self.review_id, self.number, *more])

    @cached_property
    def content(self) -> dict[str, Any]:
        content: dict[str, Any] = json.loads(self.record)
        return content

    @property
    def summary(self) -> dict[str, Any]:
        summary: dict[str, Any] = self.content["summary"]
        return summary

    @cached_property
    def files(self) -> list[SubmittedFile]:
        return [SubmittedFile(self, n, **file) for n, file in enumerate(self.content["files"])]

    @property
    def evidence(self) -> list[SubmittedFile]:
        return [file for file in self.files if file.role == "evidence"]

    @property
    def meters(self) -> dict[str, dict[str, Any]]:
        """Those of a monitoring period, by name."""
        frozen = self.content["monitoring"]
        return {meter["name"]: meter for meter in frozen["record"]["meters"]} if frozen else {}

    @cached_property
    def tables(self) -> DefaultTables:
        return tables_of(self.table_version_id)

    def assess(self) -> Result:
        return recent_result(self.record, self.tables)

    def _reopened(self) -> archive.Kept | None:
        """A revision from before graphs were kept has that of the run or calculation behind it."""
        kept = reopened(self.kept_id or (self.calculation or self.run).kept_id)
        return kept if kept and kept.result.reproduces(self.summary) else None

    @cached_property
    def result(self) -> Result:
        """As submitted, where that can be had. It is shared, so nothing may change it."""
        return self.traced() or self.assess()

    @property
    def is_large(self) -> bool:
        return is_large(self.content["project"])

    @property
    def traceable(self) -> Result:
        """The result with the numbers of its additionality too, for tracing. It is shared."""
        return _recent_traceable(self.result)

    @property
    def additionality(self) -> Demonstration | None:
        return demonstration_of(self.result)

    @property
    def estimate(self) -> Result:
        """That of the PDD, on which a monitoring period rests."""
        if not self.calculation_id:
            return self.result
        return self.run.traced() or assessed(self.content["project"], self.tables)


def result_of(record: str, tables: DefaultTables) -> Result:
    """Worked out now, from a submission's record alone."""
    content = json.loads(record)
    if frozen := content["monitoring"]:
        return recalculate(frozen, tables)
    return ProjectFile(content["project"]).assess(tables)


recent_result = lru_cache(maxsize=8)(result_of)


@lru_cache(maxsize=4)
def _recent_traceable(result: Result) -> Result:
    shown = demonstration_of(result)
    return display.traceable(result, display.grids(shown)) if shown else result
