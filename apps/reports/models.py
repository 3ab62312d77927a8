from __future__ import annotations

import uuid

from django.db import models
from django.urls import reverse

from apps.accounts.models import Organisation
from apps.jobs.models import Job
from apps.monitoring.models import Calculation
from apps.projects.models import Run


class Document(models.Model):
    """A rendered file. It is kept as it was made; a later one never replaces it."""

    class Format(models.TextChoices):
        PDF = "pdf", "PDF"
        WORD = "docx", "Word"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    run = models.ForeignKey(Run, models.CASCADE, related_name="documents")
    format = models.CharField(max_length=10, choices=Format)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    file = models.FileField(upload_to="documents")
    is_memo = models.BooleanField(default=False)
    # A registry's form, filled from the run or, for a monitoring report, from a calculation.
    form = models.ForeignKey("BlankForm", models.PROTECT, null=True, related_name="documents")
    calculation = models.ForeignKey(Calculation, models.CASCADE, null=True, related_name="+")
    gaps = models.JSONField(default=list)  # what is still empty in it: narrative key, heading, what
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return f"PDD of {self.run}, as {self.get_format_display()}"

    def get_absolute_url(self) -> str:
        return reverse("reports:download", args=[self.run.project_id, self.pk])

    @property
    def name(self) -> str:
        return self.form.name if self.form else "Memo of findings" if self.is_memo else "PDD"


class BlankForm(models.Model):
    """A registry's own Word form, and where each of our sections goes in it."""

    class Kind(models.TextChoices):
        PDD = "pdd", "Project design document"
        REPORT = "report", "Monitoring report"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="blank_forms")
    name = models.CharField(max_length=200)
    kind = models.CharField(max_length=10, choices=Kind)
    file = models.FileField(upload_to="forms")
    # Its headings in order, each with `key`, `number`, `title`, `level`, `guidance` and `is_own`,
    # which says that the authors write its answer.
    places = models.JSONField(default=list)
    proposal = models.JSONField(default=dict)
    mapping = models.JSONField(default=dict)
    keep_instructions = models.BooleanField(default=False)
    confirmed = models.BooleanField(default=False)
    retired = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("name", "-created_at")

    def __str__(self) -> str:
        return self.name

    def content(self) -> bytes:
        with self.file.open("rb") as file:
            return bytes(file.read())


class SavedText(models.Model):
    """A section's text that the organisation's other projects can start from."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="saved_texts")
    section = models.CharField(max_length=100)
    name = models.CharField(max_length=200)
    text = models.TextField()

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name
