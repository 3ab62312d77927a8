"""Who is asking. Every page needs a sign-in unless it is marked `login_not_required`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from .models import User

View = Callable[..., HttpResponseBase]


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def admin_required(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not user_of(request).is_admin:
            raise PermissionDenied
        return view(request, *args, **kwargs)

    return guarded
