"""Asking for a sign-in in a way that loses nothing."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.http import url_has_allowed_host_and_scheme
from django_htmx.http import HttpResponseClientRedirect


def ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    """A script is told so. A form's sender comes back to the form, where their text is kept."""
    if "X-Script" in request.headers:
        return JsonResponse({"error": "You are signed out."}, status=401)
    back, page = request.get_full_path(), request.headers.get("Referer", "")
    is_fragment = "HX-Request" in request.headers
    is_ours = url_has_allowed_host_and_scheme(page, {request.get_host()})
    if is_ours and (is_fragment or request.method == "POST"):
        back = urlsplit(page)._replace(scheme="", netloc="").geturl()
    response: HttpResponse = redirect_to_login(back)
    if is_fragment:
        response = HttpResponseClientRedirect(response["Location"])
    response.turned_away = True  # type: ignore[attr-defined]
    return response


class SignInRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        return ask_to_sign_in(request)
