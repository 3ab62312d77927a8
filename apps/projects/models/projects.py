from __future__ import annotations

import uuid

from django.db import models
from django.urls import reverse

from apps.accounts.models import Organisation, User
from apps.defaults.models import TableVersion
from apps.defaults.services import tables_of
from apps.jobs.models import Job
from apps.methodologies.analysis.sensitivity import STEP, Swing
from apps.methodologies.engine import Methodology, Result
from apps.methodologies.library import methodologies

from ..recent import assessed, is_large, swings_of
from .kept import Calculated


class ProjectQuerySet(models.QuerySet["Project"]):
    def visible_to(self, user: User) -> ProjectQuerySet:
        return self.filter(organisation__members=user)


class Project(models.Model):
    """`tree` is the project file's content, faults and all. The fields after it follow from it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="projects")
    table_version = models.ForeignKey(TableVersion, models.PROTECT, related_name="+")
    tree = models.JSONField()
    title = models.CharField(max_length=200)
    methodology_id = models.CharField(max_length=60)
    digest = models.CharField(max_length=64)  # of the tree, the tables and the evidence
    fault_count = models.PositiveIntegerField(default=0)
    ineligibility = models.TextField(blank=True, default="")  # the first requirement that it fails
    assumption_count = models.PositiveIntegerField(default=0)
    default_tables = models.JSONField(default=list)  # the names of those that it reads
    assessed_by = models.CharField(max_length=20, default="")  # the version that gave these three
    # Pages that a changed answer has affected, by key, each with what to look at.
    review_marks = models.JSONField(default=dict)
    review_basis = models.JSONField(default=dict)  # a checksum of what each asked before its mark
    latest_run = models.ForeignKey("Run", models.SET_NULL, null=True, related_name="+")
    archived = models.BooleanField(default=False)
    client = models.CharField(max_length=200, blank=True, default="")
    owner = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    # The crediting period before this one. A copy of a renewal renews the same one.
    renews = models.ForeignKey("self", models.PROTECT, null=True, related_name="renewals")
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ("-updated_at",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("projects:overview", args=[self.pk])

    @property
    def methodology(self) -> Methodology:
        return methodologies()[self.methodology_id]

    @property
    def status(self) -> str:
        run = self.latest_run
        if run and run.digest == self.digest and run.job.status != Job.Status.FAILED:
            return "calculated" if run.summary else "calculating"
        if run and run.summary:
            return "stale"
        return "draft" if self.fault_count else "ready"

    def lineage(self) -> list[uuid.UUID]:
        """The keys of the crediting periods that led to it, the first first, and then its own."""
        if self.renews_id is None:
            return [self.pk]
        return [*Project.objects.only("renews").get(pk=self.renews_id).lineage(), self.pk]

    def chain(self) -> list[uuid.UUID]:
        """The keys of its first crediting period and of all its renewals, which are two deep."""
        first = self.lineage()[0]
        later = Project.objects.filter(models.Q(renews=first) | models.Q(renews__renews=first))
        return [first, *later.order_by("created_at").values_list("pk", flat=True)]

    def assess(self) -> Result:
        return assessed(self.tree, tables_of(self.table_version_id))

    @property
    def is_large(self) -> bool:
        return is_large(self.tree)

    def swings(self, step: float = STEP) -> list[Swing]:
        """The sensitivity of the current inputs: their run's, if they have one."""
        run = self.latest_run if step == STEP and self.status == "calculated" else None
        return run.swings() if run and run.reproduced() else swings_of(self.assess(), step)


class Evidence(models.Model):
    """A file that supports one input. Removing it hides it; earlier runs still refer to it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="evidence")
    address = models.CharField(max_length=300)
    name = models.CharField(max_length=200)
    file = models.FileField(upload_to="evidence")
    sha256 = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)
    removed = models.BooleanField(default=False)

    class Meta:
        ordering = ("added_at",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("projects:evidence", args=[self.project_id, self.pk])


class Run(Calculated):
    """A calculation of inputs that were frozen when it started. Its result is written later."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="runs")
    number = models.PositiveIntegerField()
    tree = models.JSONField()
    table_version = models.ForeignKey(TableVersion, models.PROTECT, related_name="+")
    evidence = models.ManyToManyField(Evidence, related_name="+")
    digest = models.CharField(max_length=64)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    summary = models.JSONField(null=True)  # Result.summary()
    reason = models.TextField(blank=True, default="")  # why it departs from what was validated
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-number",)
        constraints = (
            models.UniqueConstraint(fields=("project", "number"), name="one_run_number"),
        )

    def __str__(self) -> str:
        return f"Run {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("projects:run", args=[self.project_id, self.number])

    @property
    def is_stale(self) -> bool:
        return self.digest != self.project.digest

    @property
    def yearly_credits(self) -> float | None:
        return (
            self.summary["total_credits"] / self.summary["crediting_years"]
            if self.summary
            else None
        )

    def assess(self) -> Result:
        return assessed(self.tree, tables_of(self.table_version_id))

    @property
    def is_large(self) -> bool:
        return is_large(self.tree)
