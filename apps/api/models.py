from __future__ import annotations

import uuid

from django.db import models
from django.utils import timezone

from apps.accounts.models import User
from apps.projects.models import Project, ProjectQuerySet


class Scope(models.TextChoices):
    READ = "read", "Read"
    READINGS = "readings", "Send readings"
    FULL = "full", "Read and change"


class TokenQuerySet(models.QuerySet["Token"]):
    def live(self) -> TokenQuerySet:
        current = models.Q(expires_at=None) | models.Q(expires_at__gt=timezone.now())
        return self.filter(current, revoked_at=None, user__is_active=True)


class Token(models.Model):
    """A part of one person's rights, lent to a program. Only the key's digest is kept."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4)  # of the key, to tell tokens apart
    scope = models.CharField(max_length=10, choices=Scope)
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField(null=True)
    used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    objects = TokenQuerySet.as_manager()

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return self.name

    def projects(self) -> ProjectQuerySet:
        visible = Project.objects.visible_to(self.user)
        return visible.filter(pk=self.project_id) if self.project_id else visible
