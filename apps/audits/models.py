from __future__ import annotations

import uuid
from functools import cached_property, lru_cache

from django.db import models
from django.urls import reverse

from apps.accounts.models import Organisation, User
from apps.jobs.models import Job
from apps.projects.models import Project
from apps.reviews.models import Review

from .inspection.report import Report
from .inspection.snapshot import Snapshot


class AuditQuerySet(models.QuerySet["Audit"]):
    def visible_to(self, user: User) -> AuditQuerySet:
        """An audit is its organisation's working paper, in a review too."""
        return self.filter(organisation__in=user.organisations.all()).defer("cells")


class Audit(models.Model):
    """A workbook as it was uploaded, and what was found in it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    file_name = models.CharField(max_length=200)
    file = models.FileField(upload_to="audits")
    sha256 = models.CharField(max_length=64)
    result_cell = models.CharField(max_length=100, blank=True)  # where the user pointed
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    findings = models.JSONField(null=True)  # a `Report`, once the job is done
    cells = models.BinaryField(default=b"")  # a packed `Snapshot`
    refusal = models.TextField(blank=True)  # why the workbook could not be audited
    previous = models.ForeignKey("self", models.SET_NULL, null=True, related_name="revisions")
    review = models.ForeignKey(Review, models.SET_NULL, null=True, related_name="+")
    project = models.ForeignKey(Project, models.SET_NULL, null=True, related_name="+")
    mapping = models.JSONField(null=True)  # a `Mapping`, once the user has seen one

    objects = AuditQuerySet.as_manager()

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("audits:audit", args=[self.pk])

    @property
    def stem(self) -> str:
        return self.file_name.rpartition(".")[0] or self.file_name

    @cached_property
    def report(self) -> Report | None:
        return Report.of(self.findings) if self.findings else None

    @property
    def snapshot(self) -> Snapshot:
        return _snapshot(self.pk, self.job_id)

    def content(self) -> bytes:
        with self.file.open("rb") as file:
            return bytes(file.read())


@lru_cache(maxsize=3)
def _snapshot(audit_id: uuid.UUID, job_id: uuid.UUID | None) -> Snapshot:
    """Each job gives an audit new cells, so the job is part of the key."""
    return Snapshot.unpacked(bytes(Audit.objects.values_list("cells", flat=True).get(pk=audit_id)))
