from __future__ import annotations

import uuid
from datetime import date
from functools import cached_property

from django.db import models
from django.urls import reverse

from apps.accounts.models import User
from apps.defaults.services import tables_of
from apps.jobs.models import Job
from apps.methodologies.engine import Result
from apps.methodologies.engine.numbers import format_date
from apps.projects.models import Project, Run

from .calculation.frozen import recalculate


class Meter(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="meters")
    name = models.CharField(max_length=120)
    kind = models.CharField("Type", max_length=120, blank=True)
    serial = models.CharField("Serial number", max_length=80, blank=True)
    location = models.CharField(max_length=200, blank=True)
    line = models.CharField("Boiler or steam line", max_length=80, blank=True)
    accuracy = models.FloatField("Accuracy class (±%)", null=True, blank=True)
    interval_months = models.PositiveSmallIntegerField(
        "Months between calibrations", null=True, blank=True
    )
    installed = models.DateField("In service from", null=True, blank=True)
    removed = models.DateField("In service until", null=True, blank=True)

    class Meta:
        ordering = ("name",)
        constraints = (models.UniqueConstraint(fields=("project", "name"), name="one_meter_name"),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("monitoring:meter", args=[self.project_id, self.pk])


class Calibration(models.Model):
    meter = models.ForeignKey(Meter, models.CASCADE, related_name="calibrations")
    day = models.DateField("Date")
    error = models.FloatField("Error found (%)", null=True, blank=True)
    certificate = models.CharField("Certificate and laboratory", max_length=200, blank=True)

    class Meta:
        ordering = ("day",)
        constraints = (models.UniqueConstraint(fields=("meter", "day"), name="one_test_a_day"),)

    def __str__(self) -> str:
        return f"Calibration of {format_date(self.day)}"


class Import(models.Model):
    """A data file, kept as it came. Its readings count only while it is `imported`."""

    class Status(models.TextChoices):
        DRAFT = "draft", "Not confirmed"
        IMPORTING = "importing"
        IMPORTED = "imported"
        WITHDRAWN = "withdrawn"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="imports")
    name = models.CharField(max_length=200)
    file = models.FileField(upload_to="readings")
    sha256 = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    answers = models.JSONField(default=dict)  # to the reader's questions
    mapping = models.JSONField(default=dict)  # by the column's key; see `importing.mapping`
    faults = models.JSONField(default=list)  # why the last confirmation was refused
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ("-added_at",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("monitoring:import", args=[self.project_id, self.pk])

    @property
    def is_draft(self) -> bool:
        """Not confirmed yet, or confirmed in vain."""
        failed = self.job is not None and self.job.status == Job.Status.FAILED
        return self.status == self.Status.DRAFT or (self.status == self.Status.IMPORTING and failed)


class Column(models.Model):
    """One quantity of an import. `file` holds its readings as Parquet, in the file's own unit."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    source = models.ForeignKey(Import, models.CASCADE, related_name="columns")
    position = models.PositiveIntegerField()
    key = models.TextField()  # in the import's mapping
    name = models.CharField(max_length=200)
    address = models.CharField(max_length=300)  # of the parameter
    role = models.CharField(max_length=30)  # see `calculation.targets`
    meter = models.ForeignKey(Meter, models.PROTECT, null=True, related_name="columns")
    unit = models.CharField(max_length=60)
    gauge = models.BooleanField(default=False)  # a pressure above the atmosphere's
    file = models.FileField(upload_to="series")
    count = models.PositiveIntegerField()
    first_day = models.DateField()
    last_day = models.DateField()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("monitoring:column", args=[self.source.project_id, self.pk])


class Correction(models.Model):
    """A reading's new value. The stored series is never rewritten; the latest correction wins."""

    column = models.ForeignKey(Column, models.CASCADE, related_name="corrections")
    index = models.PositiveIntegerField()
    cell = models.CharField(max_length=200)
    day = models.DateField()
    old = models.FloatField(null=True)
    new = models.FloatField(null=True)  # None strikes the reading out
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"Correction of {self.cell}"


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
        return latest.assess() if latest else None

    def settled_result(self) -> Result | None:
        """That of the latest calculation, if it is up to date. Renewal starts from it."""
        latest = self.latest
        return latest.reproduced() if latest and not latest.is_stale else None


class Calculation(models.Model):
    """A period's result with all that it rests on. It never changes."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="calculations")
    number = models.PositiveIntegerField()
    run = models.ForeignKey(Run, models.RESTRICT, related_name="+")
    imports = models.ManyToManyField(Import, related_name="+")
    frozen = models.JSONField()  # see `calculation.frozen`
    digest = models.CharField(max_length=64)  # of `frozen`
    fingerprint = models.CharField(max_length=64)  # of the live data when it was made
    summary = models.JSONField()  # Result.summary(), with "estimated" and "values_digest"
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
        """The period, its readings or an earlier period have changed since."""
        from .periods import is_stale

        return is_stale(self)

    def assess(self) -> Result:
        return recalculate(self.frozen, tables_of(self.run.table_version_id))

    def reproduced(self) -> Result | None:
        """The graph behind the stored figures, unless this version of the product gives others."""
        result = self.assess()
        return result if result.reproduces(self.summary) else None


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
