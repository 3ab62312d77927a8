from __future__ import annotations

from typing import Any, NoReturn

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse
from django.utils import timezone


class User(AbstractUser):
    is_admin = models.BooleanField(
        "admin", default=False, help_text="Manages people and the default-value tables."
    )
    times_signed_out = models.PositiveIntegerField(default=0)  # everywhere at once

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def get_absolute_url(self) -> str:
        return reverse("accounts:person", args=[self.pk])

    def get_session_auth_hash(self) -> str:
        """A session ends when this changes."""
        return super().get_session_auth_hash() + str(self.times_signed_out or "")


class Organisation(models.Model):
    name = models.CharField(max_length=200, unique=True)
    members: models.ManyToManyField[User, Membership] = models.ManyToManyField(
        User, through="Membership", related_name="organisations"
    )

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    DEVELOPER = "developer", "Project developer"
    VALIDATOR = "validator", "Validator"


class Membership(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("user", "organisation"), name="one_membership"),
        )

    def __str__(self) -> str:
        return f"{self.get_role_display()}, {self.organisation}"


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> InvitationQuerySet:
        """An invitation is worth no more than its maker's present rights."""
        by_an_admin = self.filter(created_by__is_admin=True, created_by__is_active=True)
        return by_an_admin.filter(closed_at=None, expires_at__gt=timezone.now())


class Invitation(models.Model):
    """Whoever holds the link may join, once. Only the link's digest is kept."""

    digest = models.CharField(max_length=64, unique=True)
    email = models.EmailField(blank=True)
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    role = models.CharField(max_length=20, choices=Role)
    is_admin = models.BooleanField(default=False)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    expires_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)  # accepted or withdrawn

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.get_role_display()}, {self.organisation}"


class ImmutableError(RuntimeError):
    """Code tried to change a record that has to stay as it was written."""


class AppendOnlyQuerySet(models.QuerySet[Any]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise ImmutableError(self.model.__name__)

    def delete(self) -> NoReturn:
        raise ImmutableError(self.model.__name__)


class AppendOnly(models.Model):
    """A record that is written once, and never changed or deleted."""

    objects = AppendOnlyQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(type(self).__name__)
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ImmutableError(type(self).__name__)


class AuditEntry(AppendOnly):
    at = models.DateTimeField(auto_now_add=True)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=60)  # dotted, such as project.edited
    subject = models.CharField(max_length=100, db_index=True)  # model label and primary key
    data = models.JSONField(default=dict)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.action} {self.subject}"


class Receipt(models.Model):
    """That a form has arrived, and its answer. See `receipts.py`."""

    key = models.CharField(max_length=64, primary_key=True)
    at = models.DateTimeField(default=timezone.now, db_index=True)
    answer = models.BinaryField(null=True)  # none while it is being worked on

    def __str__(self) -> str:
        return self.key
