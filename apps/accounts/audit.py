"""The audit log. A service records its action in the transaction that makes the change."""

from typing import Any

from django.db.models import Model, QuerySet

from .models import AuditEntry, User


def _name(subject: Model) -> str:
    return f"{subject._meta.label_lower}:{subject.pk}"


def record(actor: User | None, action: str, subject: Model, **data: Any) -> None:
    AuditEntry.objects.create(actor=actor, action=action, subject=_name(subject), data=data)


def entries_about(subject: Model) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(subject=_name(subject))
