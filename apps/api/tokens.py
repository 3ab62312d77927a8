from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from apps.accounts import audit
from apps.accounts.keys import digest_of, new_key
from apps.accounts.models import User
from apps.projects.models import Project

from .models import Token

USE_NOTED_EVERY = timedelta(minutes=1)  # so that a script that polls does not write each time


@transaction.atomic
def token_make(
    *, name: str, scope: str, project: Project | None = None, days: int | None = None, by: User
) -> str:
    """The key, which cannot be had again."""
    key = f"pdd_{new_key()}"
    token = Token.objects.create(
        user=by,
        name=name,
        digest=digest_of(key),
        ending=key[-4:],
        scope=scope,
        project=project,
        expires_at=timezone.now() + timedelta(days=days) if days else None,
    )
    audit.record(by, "person.token-made", by, token=str(token.pk), name=name, scope=scope)
    return key


def token_use(key: str) -> Token | None:
    token = Token.objects.live().select_related("user").filter(digest=digest_of(key)).first()
    now = timezone.now()
    if token and (token.used_at is None or now - token.used_at > USE_NOTED_EVERY):
        Token.objects.filter(pk=token.pk).update(used_at=now)
    return token


@transaction.atomic
def token_revoke(*, token: Token, by: User) -> None:
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(by, "person.token-revoked", token.user, token=str(token.pk), name=token.name)


def tokens_revoke_all(*, user: User, by: User, **_: Any) -> None:
    for token in Token.objects.filter(user=user, revoked_at=None):
        token_revoke(token=token, by=by)
