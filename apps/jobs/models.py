from __future__ import annotations

import uuid
from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from apps.accounts.models import Organisation, User

WAITING = "Waiting for a worker"
SILENT_FOR = timedelta(seconds=settings.JOBS_PATIENCE)  # then a worker counts as dead
BEAT = SILENT_FOR / 10


class JobQuerySet(models.QuerySet["Job"]):
    def visible_to(self, user: User) -> JobQuerySet:
        own = models.Q(organisation=None, created_by=user)
        return self.filter(own | models.Q(organisation__in=user.organisations.all()))


class Job(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=60)
    payload = models.JSONField(default=dict)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    attempt = models.PositiveIntegerField(default=0)  # only the latest attempt may finish the job
    percent = models.PositiveSmallIntegerField(default=0)
    message = models.TextField(default=WAITING)
    touched_at = models.DateTimeField(default=timezone.now)

    objects = JobQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.kind} ({self.status})"

    @property
    def is_pending(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)


class PreparedPage(models.Model):
    """A view's answer that a job makes. See `background`."""

    job = models.OneToOneField(Job, models.CASCADE, primary_key=True, related_name="+")
    address = models.TextField()
    stand_in = models.CharField(max_length=32)  # for the CSRF token in `content`
    ready_at = models.DateTimeField(null=True)
    content = models.BinaryField(default=b"")
    answer = models.JSONField(default=dict)  # its status, headers and messages

    def __str__(self) -> str:
        return self.address


class WorkerBeat(models.Model):
    """When a worker last said that it was alive."""

    name = models.CharField(max_length=255, primary_key=True)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

    @classmethod
    def any_alive(cls, host: str = "") -> bool:
        recent = cls.objects.filter(at__gte=timezone.now() - SILENT_FOR)
        return recent.filter(name__startswith=f"{host}:" if host else "").exists()


class StoredFile(models.Model):
    """The content of a file. See `storage`."""

    name = models.CharField(max_length=255, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name
