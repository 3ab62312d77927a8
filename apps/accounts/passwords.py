"""Links that set a new password."""

from datetime import timedelta
from typing import Any

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from . import audit
from .lockout import is_locked as is_locked
from .lockout import person_unlock as person_unlock
from .models import User

BETWEEN_EMAILS = timedelta(minutes=5)


class _Tokens(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        """Only the newest link works."""
        made = audit.entries_about(user).filter(action="person.reset-link-made").count()
        return f"{super()._make_hash_value(user, timestamp)}{made}"


tokens = _Tokens()


def reset_link_make(*, user: User, by: User | None) -> str:
    """The path of a link that works until the person signs in, sets a password or gets another."""
    audit.record(by, "person.reset-link-made", user)
    key = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("accounts:reset", args=[key, tokens.make_token(user)])


@transaction.atomic
def reset_links_request(email: str) -> list[tuple[User, str]]:
    """For the accounts with that address, but not so often that a stranger could flood it."""
    people = User.objects.filter(email__iexact=email, is_active=True)

    def was_just_sent(user: User) -> bool:
        recent = audit.entries_about(user).filter(
            actor=None, at__gt=timezone.now() - BETWEEN_EMAILS
        )
        last = recent.filter(action__startswith="person.reset-link-").first()
        return last is not None and last.action == "person.reset-link-made"

    return [
        (user, reset_link_make(user=user, by=None))
        for user in people.select_for_update(no_key=True)
        if not was_just_sent(user)
    ]
