"""Getting back in: links that set a new password, and the lock after failed attempts."""

from datetime import timedelta

from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import Sum
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from . import audit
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


def is_locked(user: User) -> bool:
    since = timezone.now() - settings.AXES_COOLOFF_TIME
    attempts = AccessAttempt.objects.filter(username=user.username, attempt_time__gte=since)
    failures = attempts.aggregate(all=Sum("failures_since_start"))["all"] or 0
    return bool(failures >= settings.AXES_FAILURE_LIMIT)


@transaction.atomic
def person_unlock(*, user: User, by: User | None) -> None:
    if AccessAttempt.objects.filter(username=user.username).delete()[0]:
        audit.record(by, "person.unlocked", user)
