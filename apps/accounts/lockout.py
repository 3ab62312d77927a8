"""The lock after wrong passwords, which django-axes counts under the names given here.

Behind a proxy, addresses are all alike or can be forged, so they play no part. A browser in which
someone has signed in holds a signed cookie and has a count of its own. All other browsers share
the username's count: strangers get few guesses between them, and cannot lock its owner out.
"""

import secrets
from datetime import timedelta
from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.db import transaction
from django.db.models import Q, Sum
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone

from . import audit
from .keys import digest_of
from .models import User

BROWSER_KNOWN_FOR = timedelta(days=365)
_OF_BROWSER = "/"  # between the username and a browser's key; no username has one


def _cookie(user: User) -> dict[str, Any]:
    """A new password ends every cookie that the old one earned."""
    return {
        "key": f"browser-{digest_of(user.username)[:12]}",
        "salt": user.get_session_auth_hash(),
        "max_age": BROWSER_KNOWN_FOR,
    }


def browser_remember(response: HttpResponse, user: User) -> HttpResponse:
    response.set_signed_cookie(
        **_cookie(user),
        value=secrets.token_hex(16),
        path=reverse("accounts:account"),  # every page that asks for a password is below it
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def counted_as(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    username = str((credentials or request.POST).get("username", "")).replace("\0", "")
    user = User.objects.filter(username=username).first()
    if user and (browser := request.get_signed_cookie(**_cookie(user), default=None)):
        return f"{username}{_OF_BROWSER}{browser}"
    return username.replace(_OF_BROWSER, "?")


def locked_usernames() -> set[str]:
    """Those that are locked in some browser."""
    since = timezone.now() - settings.AXES_COOLOFF_TIME
    counts = AccessAttempt.objects.filter(attempt_time__gte=since).values("username")
    full = counts.annotate(all=Sum("failures_since_start")).filter(
        all__gte=settings.AXES_FAILURE_LIMIT
    )
    return {str(count["username"]).partition(_OF_BROWSER)[0] for count in full}


def is_locked(user: User) -> bool:
    return user.username in locked_usernames()


def lock_record(*, request: HttpRequest, username: str, **_: Any) -> None:
    """Axes also signals each attempt during a lock, which it does not count."""
    user = User.objects.filter(username=username.partition(_OF_BROWSER)[0]).first()
    if user and getattr(request, "axes_failures_since_start", None):
        audit.record(None, "person.locked", user, known_browser=_OF_BROWSER in username)


@transaction.atomic
def person_unlock(*, user: User, by: User | None) -> None:
    own = Q(username=user.username) | Q(username__startswith=user.username + _OF_BROWSER)
    if AccessAttempt.objects.filter(own).delete()[0]:
        audit.record(by, "person.unlocked", user)
