"""Meters, the files that were imported, and their columns of readings."""

from __future__ import annotations

import uuid
from datetime import date
from typing import NamedTuple

from django.db import models
from django.db.models import QuerySet
from django.urls import reverse

from apps.accounts.models import User
from apps.jobs.models import Job
from apps.methodologies.engine.numbers import format_date
from apps.projects.models import Project

from ..calculation.meters import Instrument, Test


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
    skip_known = models.BooleanField(default=False)  # readings that other files already gave
    # The same file under its earlier mapping, which is withdrawn when this one is imported.
    replaces = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")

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
    density = models.FloatField(null=True)  # in kg/L, by which volumes were stored as masses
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


def live_columns(project: Project) -> QuerySet[Column]:
    imported = Column.objects.filter(source__project=project, source__status=Import.Status.IMPORTED)
    ordered = imported.order_by("first_day", "source__added_at", "position")
    return ordered.select_related("source", "meter").prefetch_related(
        "corrections", "meter__calibrations"
    )


class LiveColumn(NamedTuple):
    """What a period needs to know of a column. Ten years of monthly files make a thousand."""

    pk: uuid.UUID
    address: str
    role: str
    unit: str
    gauge: bool
    name: str
    first_day: date
    last_day: date
    source_id: uuid.UUID
    source_name: str
    meter: Instrument | None
    corrections: tuple[tuple[int, date], ...]  # each one's key and day


def live_record(project: Project) -> list[LiveColumn]:
    """`live_columns`, without the cost of making a model of each."""
    columns = live_columns(project).prefetch_related(None)
    meters = {m.pk: instrument_of(m) for m in project.meters.prefetch_related("calibrations")}
    corrections: dict[uuid.UUID, list[tuple[int, date]]] = {}
    made = Correction.objects.filter(column__source__project=project)
    for column, key, day in made.values_list("column", "pk", "day"):
        corrections.setdefault(column, []).append((key, day))
    fields = (*LiveColumn._fields[:-3], "source__name", "meter")
    return [
        LiveColumn._make((*row[:-1], meters.get(row[-1]), tuple(corrections.get(row[0], ()))))
        for row in columns.values_list(*fields)
    ]


def instrument_of(meter: Meter) -> Instrument:
    return Instrument(
        str(meter.pk),
        meter.name,
        meter.accuracy,
        meter.interval_months,
        tuple(Test(test.day, test.error, test.certificate) for test in meter.calibrations.all()),
        meter.installed,
        meter.removed,
        meter.line,
        meter.kind,
        meter.serial,
        meter.location,
    )
