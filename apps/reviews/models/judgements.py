"""What is said about a submission: findings and their replies, ticks, and the opinion."""

from __future__ import annotations

import uuid

from django.db import models
from django.urls import reverse

from apps.accounts.models import AppendOnly, User

from ..states import Side
from .submissions import Review, Submission


class FindingQuerySet(models.QuerySet["ReviewFinding"]):
    def unsettled(self) -> FindingQuerySet:
        return self.filter(status__in=ReviewFinding.UNSETTLED)

    def blocking(self) -> FindingQuerySet:
        """A FAR stands in the way only in the verification that it was passed to."""
        return self.unsettled().exclude(kind=ReviewFinding.Kind.FAR, carried_from=None)


class ReviewFinding(models.Model):
    """A CAR, CL or FAR. Only its `status` ever changes, and each change is a `Reply`."""

    class Kind(models.TextChoices):
        CAR = "CAR", "Corrective action request"
        CL = "CL", "Clarification request"
        FAR = "FAR", "Forward action request"

    class Status(models.TextChoices):
        OPEN = "open"
        ANSWERED = "answered"
        CLOSED = "closed"
        WITHDRAWN = "withdrawn"
        PASSED_ON = "passed_on", "Passed on"

    UNSETTLED = (Status.OPEN, Status.ANSWERED)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    review = models.ForeignKey(Review, models.PROTECT, related_name="findings")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=3, choices=Kind)
    number = models.PositiveIntegerField()  # counted for each kind
    status = models.CharField(max_length=20, choices=Status, default=Status.OPEN)
    target = models.TextField(blank=True)  # see `targets`
    target_label = models.TextField()
    stated = models.TextField(blank=True)  # what the target said when this was raised
    text = models.TextField()
    automatic = models.TextField(blank=True)  # the `Finding.key` of the finding that it came from
    tonnes = models.FloatField(null=True)
    carried_from = models.ForeignKey("self", models.PROTECT, null=True, related_name="copies")
    raised_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    raised_at = models.DateTimeField(auto_now_add=True)

    objects = FindingQuerySet.as_manager()

    class Meta:
        ordering = ("kind", "number")
        constraints = (
            models.UniqueConstraint(fields=("review", "kind", "number"), name="one_finding_number"),
        )

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("reviews:finding", args=[self.review_id, self.pk])

    @property
    def is_unsettled(self) -> bool:
        return self.status in self.UNSETTLED

    @property
    def looks_forward(self) -> bool:
        """A FAR that is for the next verification to settle, not for this review."""
        own = self.kind == self.Kind.FAR and self.carried_from_id is None
        return (own and self.is_unsettled) or self.status == self.Status.PASSED_ON


class Reply(AppendOnly):
    class Action(models.TextChoices):
        ANSWER = "answer", "Answered"
        COMMENT = "comment", "Commented"
        CLOSE = "close", "Closed"
        REOPEN = "reopen", "Reopened"
        WITHDRAW = "withdraw", "Withdrew"
        PASS_ON = "pass_on", "Passed on"

    finding = models.ForeignKey(ReviewFinding, models.PROTECT, related_name="replies")
    action = models.CharField(max_length=20, choices=Action)
    round = models.PositiveIntegerField()
    text = models.TextField()
    file = models.FileField(upload_to="reviews", blank=True)
    file_name = models.CharField(max_length=200, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    side = models.CharField(max_length=20, choices=Side)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.get_action_display()} {self.finding}"


class Tick(models.Model):
    """An item of the checklist, as checked. It holds for every revision with that fingerprint."""

    review = models.ForeignKey(Review, models.PROTECT, related_name="ticks")
    key = models.CharField(max_length=320)
    fingerprint = models.CharField(max_length=64)  # of the value, its source and its evidence
    note = models.CharField(max_length=500, blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("review", "key", "fingerprint"), name="one_tick"),
        )

    def __str__(self) -> str:
        return self.key


class Opinion(AppendOnly):
    review = models.OneToOneField(Review, models.PROTECT, related_name="opinion")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    positive = models.BooleanField()
    statement = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return "Positive opinion" if self.positive else "Negative opinion"
