"""Who is calling, and what they may reach. A browser's session counts for nothing here."""

from contextlib import suppress
from uuid import UUID

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja.errors import HttpError
from ninja.security import HttpBearer

from apps.projects.models import Project

from .models import Scope, Token
from .tokens import token_use


class Call(HttpRequest):
    auth: Token


def _calls_this_minute(token: Token) -> int:
    """Each web process counts for itself."""
    key = f"api-calls:{token.digest}"
    if not cache.add(key, 1, timeout=60):
        with suppress(ValueError):  # the minute has just ended
            return cache.incr(key)
    return 1


class Bearer(HttpBearer):
    def __init__(self, *scopes: Scope) -> None:
        super().__init__()
        self.scopes = (Scope.FULL, *scopes)

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        found = token_use(token)
        if found and _calls_this_minute(found) > settings.API_CALLS_A_MINUTE:
            most = settings.API_CALLS_A_MINUTE
            raise HttpError(429, f"A token may make {most:,} calls a minute. Wait, and try again.")
        if found and found.scope not in self.scopes:
            raise HttpError(403, f"This token may only {found.get_scope_display().lower()}.")
        return found


TO_READ = Bearer(Scope.READ)
TO_CHANGE = Bearer()
TO_SEND_READINGS = Bearer(Scope.READINGS)
ANY_TOKEN = Bearer(*Scope)


def project_of(request: Call, project_id: UUID) -> Project:
    reachable = request.auth.projects().select_related("organisation", "latest_run__job")
    return get_object_or_404(reachable, pk=project_id)
