"""The audit log. A service records its action in the transaction that makes the change."""

from typing import Any

from django.db.models import Model

from .models import AuditEntry, User


def record(actor: User | None, action: str, subject: Model, **data: Any) -> None:
    name = f"{subject._meta.label_lower}:{subject.pk}"
    AuditEntry.objects.create(actor=actor, action=action, subject=name, data=data)
