from __future__ import annotations

import uuid

from django.db import models
from django.urls import reverse

from apps.jobs.models import Job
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
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return f"PDD of {self.run}, as {self.get_format_display()}"

    def get_absolute_url(self) -> str:
        return reverse("reports:download", args=[self.run.project_id, self.pk])
