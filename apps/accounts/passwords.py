"""Links that set a new password."""

from datetime import timedelta

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from . import audit
from .lockout import is_locked as is_locked
from .lockout import person_unlock as person_unlock
from .models import User

BETWEEN_EMAILS = timedelta(minutes=5)


def reset_link_make(*, user: User, by: User | None) -> str:
    """The path of a link that works until the person next signs in or changes their password."""
    audit.record(by, "person.reset-link-made", user)
    key = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("accounts:reset", args=[key, default_token_generator.make_token(user)])


@transaction.atomic
def reset_links_request(email: str) -> list[tuple[User, str]]:
    """For the accounts with that address, but not so often that a stranger could flood it."""
    people = User.objects.filter(email__iexact=email, is_active=True)
    recent = {"action": "person.reset-link-made", "at__gt": timezone.now() - BETWEEN_EMAILS}
    return [
        (user, reset_link_make(user=user, by=None))
        for user in people.select_for_update(no_key=True)
        if not audit.entries_about(user).filter(actor=None, **recent).exists()
    ]
