"""A form that arrives twice acts once, and both arrivals get the same answer.

A request is known by its address and all that it carries. That includes the `once` field, which
`static/js/forms.js` adds to every form; without scripts, the page's CSRF token stands in for it.
An answer may show a key or start a session, so it is kept encrypted under the request itself.
"""

from __future__ import annotations

import hashlib
import json
import re
import time
import zlib
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from .models import Receipt
from .sealing import seal, unseal

KEPT_FOR = timedelta(hours=1)
DOUBLE_CLICK = timedelta(minutes=1)
ABANDONED_AFTER = timedelta(minutes=5)  # its server must have died
LONGEST_WAIT = 45  # seconds
TOKEN = "csrfmiddlewaretoken"


def _once(request: HttpRequest) -> str:
    once = request.POST.get("once", "")
    return once if re.fullmatch(r"\w{16,64}", once, re.ASCII) else ""


def _identity(request: HttpRequest) -> str:
    # Signing in again changes the token, and must not make a repeat look new.
    fields = [pair for pair in request.POST.lists() if pair[0] != TOKEN or not _once(request)]
    digest = hashlib.sha256(json.dumps([request.get_full_path(), fields]).encode())
    for _, uploads in request.FILES.lists():
        for upload in uploads:
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
    return digest.hexdigest()


def _browser(request: HttpRequest) -> list[str]:
    names = (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)
    return [request.COOKIES.get(name, "") for name in names]


def _packed(request: HttpRequest, response: HttpResponse, user: int | None) -> bytes:
    about = {
        "user": user,
        "browser": _browser(request),
        "status": response.status_code,
        "headers": dict(response.items()),
        "cookies": {name: [c.value, c.coded_value, c] for name, c in response.cookies.items()},
    }
    return zlib.compress(json.dumps(about).encode() + b"\n" + response.content, 1)


def _replay(request: HttpRequest, receipt: Receipt, identity: str) -> HttpResponse | None:
    """The first answer, if this is the same person: or, just afterwards, the same browser."""
    packed = unseal(bytes(receipt.answer or b""), identity)
    if packed is None:
        return None
    head, _, content = zlib.decompress(packed).partition(b"\n")
    about = json.loads(head)
    is_recent = timezone.now() - receipt.at < DOUBLE_CLICK
    # Signing in, joining or changing a password replaces the session between the two arrivals.
    same_browser = about["browser"] == _browser(request)
    same_person = request.user.is_authenticated and about["user"] == request.user.pk
    if not (same_person or (same_browser and is_recent)) or not (is_recent or _once(request)):
        return None
    response = HttpResponse(content, status=about["status"], headers=about["headers"])
    for name, (value, coded, attributes) in about["cookies"].items():
        if is_recent or name != settings.SESSION_COOKIE_NAME:
            response.cookies[name] = value
            response.cookies[name].set(name, value, coded)
            response.cookies[name].update(attributes)
    return response


def _was_taken(request: HttpRequest, response: HttpResponse) -> bool:
    said = getattr(messages.get_messages(request), "_queued_messages", ())
    refused = any(message.level >= messages.ERROR for message in said)
    return response.status_code < 400 and not refused and not hasattr(response, "turned_away")


class ActOnce:
    """Stands outside the session's middleware, so that it sees an answer's cookies too."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if not hasattr(request, "receipt"):
            return response
        mine, identity = request.receipt
        taken = _was_taken(request, response)
        if taken and _once(request) and "X-Script" not in request.headers:
            # Tells the next page that this form's kept text can go.
            value = f"{_once(request)}.{response.status_code}"
            response.set_cookie("received", value, 60, samesite="Lax", secure=request.is_secure())
        if taken and not (response.streaming or "Content-Disposition" in response):
            packed = _packed(request, response, request.user.pk)
            mine.update(answer=seal(packed, identity), at=timezone.now())
        else:
            mine.delete()
        return response

    def process_view(self, request: HttpRequest, *args: Any) -> HttpResponse | None:
        if request.method != "POST" or request.path.startswith("/api/v1/"):
            return None
        if not (_once(request) or request.POST.get(TOKEN)):
            return None
        identity, deadline = _identity(request), time.monotonic() + LONGEST_WAIT
        key = hashlib.sha256(identity.encode()).hexdigest()
        Receipt.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()
        while time.monotonic() < deadline:
            same = Receipt.objects.filter(key=key)
            receipt = same.first()
            if receipt is None:
                try:
                    with transaction.atomic():
                        Receipt.objects.create(key=key)
                except IntegrityError:
                    continue
                request.receipt = same, identity  # type: ignore[attr-defined]
                return None
            if receipt.answer is None and timezone.now() - receipt.at < ABANDONED_AFTER:
                time.sleep(0.05)
            elif replayed := _replay(request, receipt, identity):
                return replayed
            elif request.user.is_authenticated or receipt.answer is None:
                same.filter(at=receipt.at).delete()
            else:
                return None  # to be asked to sign in; the receipt waits for that
        return render(request, "still_working.html", status=503)
