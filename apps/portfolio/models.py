"""What the registry did, and a digest of each project that lists can read in one query."""

from __future__ import annotations

from datetime import date

from django.db import models

from apps.accounts.models import User
from apps.projects.models import Project

CREDITS = {
    "expected": "Expected",
    "monitored": "Monitored",
    "verified": "Verified",
    "issued": "Issued",
}


class Stage(models.IntegerChoices):
    ESTIMATE = 1
    DRAFT = 2
    NOT_ELIGIBLE = 3, "Not eligible"
    IN_VALIDATION = 4, "In validation"
    VALIDATED = 5
    REGISTERED = 6
    MONITORING = 7
    ENDED = 8


class Registration(models.Model):
    """Of one crediting period. A renewal has its own."""

    project = models.OneToOneField(Project, models.PROTECT, related_name="registration")
    number = models.CharField("The registry’s number", max_length=60)
    registered_on = models.DateField()
    ended_on = models.DateField("Closed early on", null=True, blank=True)

    def __str__(self) -> str:
        return self.number


class Issuance(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="issuances")
    vintage = models.PositiveSmallIntegerField()
    amount = models.PositiveBigIntegerField("Credits issued")
    first_serial = models.CharField("First serial number", max_length=200)
    last_serial = models.CharField("Last serial number", max_length=200)
    issued_on = models.DateField()
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ("vintage", "issued_on", "pk")

    def __str__(self) -> str:
        return f"{self.amount:,} credits of vintage {self.vintage}"


class Credits(models.Model):
    expected = models.BigIntegerField(default=0)
    monitored = models.BigIntegerField(default=0)
    verified = models.BigIntegerField(default=0)
    issued = models.BigIntegerField(default=0)

    class Meta:
        abstract = True


class Standing(Credits):
    """Worked out from a project's record by `standing.refresh`, which every reader calls first."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True)
    holds_until = models.DateField(default=date.min, db_index=True)  # any change resets it
    version = models.CharField(max_length=20, default="")  # of the product that worked it out
    stage = models.PositiveSmallIntegerField(choices=Stage, default=Stage.DRAFT)
    next_step = models.TextField(default="")
    next_url = models.TextField(default="")

    def __str__(self) -> str:
        return self.get_stage_display()


class Vintage(Credits):
    standing = models.ForeignKey(Standing, models.CASCADE, related_name="vintages")
    year = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return str(self.year)


class Due(models.Model):
    class Kind(models.TextChoices):
        FINDINGS = "findings"
        CALIBRATION = "calibration"
        DEADLINE = "deadline"
        READINGS = "readings"
        PERIOD = "period"
        RENEWAL = "renewal"
        TABLES = "tables", "Default values"
        REVIEW = "review"

    standing = models.ForeignKey(Standing, models.CASCADE, related_name="due")
    kind = models.CharField(max_length=20, choices=Kind)
    task = models.TextField()
    url = models.TextField()
    day = models.DateField(null=True)  # none for what waits, but has no last day

    def __str__(self) -> str:
        return self.task
