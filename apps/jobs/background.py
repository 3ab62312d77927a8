"""A slow page or download as a job, so that no request holds a web thread for long.

The worker calls the same view for the same person, and keeps its answer. The person sees a page of
progress, which reloads when the job ends and is then given that answer, once.
"""

from __future__ import annotations

import secrets
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.contrib.messages.storage.base import BaseStorage
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.urls import resolve
from django.utils import timezone

from apps.accounts.access import user_of
from apps.accounts.models import User

from .models import Job, PreparedPage
from .runner import Commit, JobError, Progress, handler
from .services import job_start

KIND = "prepare-page"
FRESH_FOR = timedelta(minutes=2)  # an answer that nobody fetched by then is made again


class _WorkerRequest(HttpRequest):
    """`stand_in` takes the place of the CSRF token, which only the real request knows."""

    def __init__(self, user: User, path: str, query: str, stand_in: str) -> None:
        super().__init__()
        self.method, self.path, self.path_info = "GET", path, path
        self.GET, self.META["QUERY_STRING"] = QueryDict(query), query
        self.user, self.stand_in, self.htmx = user, stand_in, False
        self.resolver_match = resolve(path)
        self._messages = _Messages(self)


class _Messages(BaseStorage):
    def _get(self, *args: Any, **kwargs: Any) -> tuple[list[Any], bool]:
        return [], True


def csrf_stand_in(request: HttpRequest) -> dict[str, str]:
    """A context processor."""
    return {"csrf_token": request.stand_in} if isinstance(request, _WorkerRequest) else {}


def in_background(request: HttpRequest, is_slow: bool) -> HttpResponse | None:
    """The answer to give instead of doing the work; None where the view should do it itself.

    Call it in a GET view, after the view has made sure that the person may see the page.
    """
    if not is_slow or request.method != "GET" or isinstance(request, _WorkerRequest):
        return None
    user, address = user_of(request), request.get_full_path()
    PreparedPage.objects.filter(ready_at__lt=timezone.now() - FRESH_FOR).delete()
    pages = PreparedPage.objects.filter(job__created_by=user, address=address)
    page = pages.select_related("job").first()
    if page and page.ready_at:
        pages.delete()
        return _replayed(request, page)
    if page is None:
        query = request.META.get("QUERY_STRING", "")
        payload = {"user": user.pk, "path": request.path_info, "query": query}
        payload["stand_in"] = secrets.token_hex(16)
        with transaction.atomic():
            job = job_start(kind=KIND, payload=payload, by=user, organisation=None)
            page = PreparedPage.objects.create(
                job=job, address=address, stand_in=payload["stand_in"]
            )
    elif page.job.status == Job.Status.FAILED:
        pages.delete()  # so that opening the page again tries again
    return render(request, "jobs/waiting.html", {"job": page.job}, status=202)


def _replayed(request: HttpRequest, page: PreparedPage) -> HttpResponse:
    for level, text in page.answer["messages"]:
        messages.add_message(request, level, text)
    content = bytes(page.content).replace(page.stand_in.encode(), get_token(request).encode())
    return HttpResponse(content, status=page.answer["status"], headers=page.answer["headers"])


@handler(KIND)
def prepare(payload: dict[str, Any], progress: Progress) -> Commit:
    progress(20, "Working through a large project")
    user = User.objects.get(pk=payload["user"])
    request = _WorkerRequest(user, payload["path"], payload["query"], payload["stand_in"])
    view, args, kwargs = resolve(request.path)
    try:
        response = view(request, *args, **kwargs)
    except (Http404, PermissionDenied):
        raise JobError("The page is no longer there.") from None
    content = response.getvalue()
    answer = {
        "status": response.status_code,
        "headers": {name: text for name, text in response.items() if name != "Content-Length"},
        "messages": [(message.level, str(message)) for message in request._messages],
    }

    def commit() -> None:
        page = PreparedPage.objects.filter(stand_in=payload["stand_in"])
        page.update(content=content, answer=answer, ready_at=timezone.now())

    return commit
