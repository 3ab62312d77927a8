"""What a review gives out: its PDFs and its notifications."""

from __future__ import annotations

import uuid

from django.db import models
from django.urls import reverse

from apps.accounts.models import User
from apps.jobs.models import Job

from .submissions import Review, Submission


class Rendering(models.Model):
    """A PDF made by a job. It is kept as it was made; a later one never replaces it."""

    class Kind(models.TextChoices):
        SUBJECT = "subject"  # the PDD or the monitoring report of a revision
        DRAFT = "draft"
        FINAL = "final"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="renderings")
    kind = models.CharField(max_length=20, choices=Kind)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    file = models.FileField(upload_to="reviews")
    sha256 = models.CharField(max_length=64, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        review = self.submission.review
        if self.kind == self.Kind.SUBJECT:
            return "Monitoring report" if review.period_id else "PDD"
        draft = "draft " if self.kind == self.Kind.DRAFT else ""
        return f"{draft}{review.kind} report".capitalize()

    def get_absolute_url(self) -> str:
        return reverse("reviews:rendering", args=[self.submission.review_id, self.pk])


class Notification(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    review = models.ForeignKey(Review, models.PROTECT, related_name="+")
    text = models.TextField()
    url = models.CharField(max_length=300)
    read = models.BooleanField(default=False)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-pk",)
        indexes = (models.Index(fields=("user", "read")),)

    def __str__(self) -> str:
        return self.text
