import re
from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from apps.accounts.signed_in import ask_to_sign_in

View = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: View) -> View:
    """No inline script or style runs, so text that escaped escaping still could not act."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def too_large(path: str, request: HttpRequest | None = None) -> HttpResponse:
    message = f"At most {settings.LARGEST_REQUEST // 2**20} MB can be sent at once."
    if path.startswith("/api/v1/"):
        return JsonResponse({"message": message, "faults": []}, status=413)
    return render(request, "413.html", {"message": message}, status=413)


def request_limits(get_response: View) -> View:
    """Judges a request by its headers, before Django reads its body or spools it to disk."""

    def middleware(request: HttpRequest) -> HttpResponse:
        declared = str(request.META.get("CONTENT_LENGTH") or 0)
        # No text of ours holds a NUL, and PostgreSQL fails on a query with one.
        if not re.fullmatch("[0-9]{1,18}", declared) or "%00" in request.get_full_path():
            raise BadRequest
        size, is_api = int(declared), request.path.startswith("/api/v1/")
        if size > settings.LARGEST_REQUEST:
            return too_large(request.path, request)
        # The API reads no body until it has checked the token.
        if size > settings.LARGEST_ANONYMOUS_REQUEST and not (
            is_api or request.user.is_authenticated
        ):
            return ask_to_sign_in(request)
        return get_response(request)

    return middleware
