"""The API as a whole. Every refusal has one shape."""

import logging
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import RequestDataTooBig
from django.core.signals import got_request_exception
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import URLPattern, re_path
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError

from apps.methodologies.engine import InputError
from apps.monitoring.estimates import RefusedError

from .access import TO_CHANGE
from .endpoints import audits, projects, readings, runs
from .schemas import Fault, Refusal

log = logging.getLogger(__name__)

api = NinjaAPI(
    title="PDD Workbench",
    version="1",
    description=(
        "Import projects, calculate them, fetch results and send a plant’s readings. Give a token "
        "in the Authorization header. A refusal has a message and a list of faults, each with its "
        "line, place, message and remedy."
    ),
    urls_namespace="api-v1",
    auth=TO_CHANGE,
    docs_url=None,  # Swagger's page loads from elsewhere; ours is `views.reference`
)
for module in (projects, runs, readings, audits):
    api.add_router("", module.router)


def refuse(
    request: HttpRequest, status: int, message: str, faults: Iterable[Fault] = ()
) -> HttpResponse:
    return api.create_response(
        request, Refusal(message=message, faults=list(faults)), status=status
    )


@api.exception_handler(AuthenticationError)
def _unknown(request: HttpRequest, error: Any) -> HttpResponse:
    response = refuse(request, 401, "Send a token in force, as “Authorization: Bearer TOKEN”.")
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(Http404)
def _not_found(request: HttpRequest, error: Any) -> HttpResponse:
    return refuse(request, 404, "There is no such thing, or this token does not reach it.")


@api.exception_handler(HttpError)
def _refused(request: HttpRequest, error: Any) -> HttpResponse:
    response = refuse(request, error.status_code, str(error))
    if error.status_code == 429:
        response["Retry-After"] = "60"
    return response


@api.exception_handler(RequestDataTooBig)
def _too_large(request: HttpRequest, error: Any) -> HttpResponse:
    return refuse(request, 413, "The body is too large. Send it in parts.")


@api.exception_handler(OperationalError)
@api.exception_handler(InterfaceError)
def _database_down(request: HttpRequest, error: Any) -> HttpResponse:
    log.error("The database could not be reached: %s", error)
    return refuse(request, 503, "The server cannot reach its database. Try again later.")


@api.exception_handler(Exception)
def _crashed(request: HttpRequest, error: Any) -> HttpResponse:
    got_request_exception.send(None, request=request)
    log.error("The API failed at %s", request.path, exc_info=error)
    return refuse(request, 500, "Something went wrong. The server’s log has the details.")


@api.exception_handler(RefusedError)
def _untimely(request: HttpRequest, error: Any) -> HttpResponse:
    return refuse(request, 409, str(error))


@api.exception_handler(InputError)
def _faulty(request: HttpRequest, error: Any) -> HttpResponse:
    return refuse(request, 422, "Some inputs are missing or wrong.", map(Fault.of, error.faults))


@api.exception_handler(ValidationError)
def _malformed(request: HttpRequest, error: Any) -> HttpResponse:
    def place(location: tuple[object, ...]) -> str:
        return ".".join(map(str, location[2:] if location[0] == "body" else location[1:]))

    faults = (Fault(place=place(e["loc"]), message=f"{e['msg']}.") for e in error.errors[:200])
    return refuse(request, 422, "The request is not as the API reference describes it.", faults)


@csrf_exempt
def _no_route(request: HttpRequest) -> HttpResponse:
    return refuse(request, 404, "There is no such route. Check it and its ids against /api/.")


def _refusing_in_json(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def answered(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        response = view(request, *args, **kwargs)
        if response.status_code != 405:
            return response
        refusal = refuse(request, 405, f"This route takes only {response['Allow']}.")
        refusal["Allow"] = response["Allow"]
        return refusal

    return answered


def urls() -> tuple[list[Any], str, str]:
    """Tokens guard these routes, so the demand for a browser's sign-in is lifted."""
    routes, app_name, namespace = api.urls
    patterns = [*routes, re_path(r"^.+$", _no_route, name="no-route")]
    for pattern in patterns:
        assert isinstance(pattern, URLPattern)
        pattern.callback = login_not_required(_refusing_in_json(pattern.callback))
    return patterns, app_name, namespace
