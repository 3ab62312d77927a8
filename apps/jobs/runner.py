"""Running a job exactly once, however often its message is delivered."""

from __future__ import annotations

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.db import Error, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from apps.methodologies.engine import InputError

from .models import BEAT, Job

log = logging.getLogger(__name__)

TOO_LONG = "It took longer than this server allows. If it does again, tell an admin."

Progress = Callable[[int, str], None]
Commit = Callable[[], None]
# A handler works without writing, and returns what to write. That is committed with "done".
Handler = Callable[[dict[str, Any], Progress], Commit]

_HANDLERS: dict[str, Handler] = {}
_WAITING: set[str] = set()
_BESIDE = threading.Semaphore(4)


class JobError(Exception):
    """A failure whose message is meant for the person who started the job."""


def handler(kind: str, *, waits: bool = False) -> Callable[[Handler], Handler]:
    """A job that `waits` for another server runs beside the queue, so that it holds up no other."""

    def register(function: Handler) -> Handler:
        _WAITING.update([kind] if waits else [])
        _HANDLERS[kind] = function
        return function

    return register


def repeat(action: Callable[[], object], until: threading.Event, at_once: bool = False) -> None:
    """Call `action` at every beat, on a thread of its own."""

    def loop() -> None:
        pause = 0 if at_once else BEAT.total_seconds()
        while not until.wait(pause):
            pause = BEAT.total_seconds()
            try:
                action()
            except Error:
                log.exception("The database could not be reached")
                connection.close()
        connection.close()

    threading.Thread(target=loop, daemon=True).start()


@contextmanager
def _kept_alive(mine: QuerySet[Job]) -> Iterator[None]:
    finished, deadline = threading.Event(), time.monotonic() + settings.JOBS_TIME_LIMIT

    def beat() -> None:
        if time.monotonic() < deadline:
            mine.update(touched_at=timezone.now())
        elif mine.update(status=Job.Status.FAILED, message=TOO_LONG):
            log.error("A job outran PDD_JOB_TIME_LIMIT. Its process ends, and is replaced.")
            os._exit(1)  # a thread cannot be stopped, and the jobs behind it must run

    repeat(beat, until=finished)
    try:
        yield
    finally:
        finished.set()


def start(job_id: str) -> None:
    """What a worker does with a message."""

    def beside() -> None:
        try:
            run(job_id)
        finally:
            connection.close()
            _BESIDE.release()

    if not Job.objects.filter(pk=job_id, kind__in=_WAITING).exists():
        run(job_id)
    elif _BESIDE.acquire(blocking=False):  # or it stays queued, and is sent again
        threading.Thread(target=beside, daemon=True).start()


def run(job_id: str) -> None:
    job = Job.objects.filter(pk=job_id, status=Job.Status.QUEUED).first()
    if job is None:
        return
    claimed = Job.objects.filter(pk=job.pk, status=Job.Status.QUEUED, attempt=job.attempt).update(
        status=Job.Status.RUNNING,
        attempt=job.attempt + 1,
        message="Started",
        touched_at=timezone.now(),
    )
    if not claimed:
        return
    mine = Job.objects.filter(pk=job.pk, status=Job.Status.RUNNING, attempt=job.attempt + 1)

    def progress(percent: int, message: str) -> None:
        mine.update(percent=percent, message=message)

    try:
        with _kept_alive(mine):
            commit = _HANDLERS[job.kind](job.payload, progress)
        with transaction.atomic():
            if mine.update(status=Job.Status.DONE, percent=100, message="Done"):
                commit()
    except (JobError, InputError) as error:
        mine.update(status=Job.Status.FAILED, message=str(error))
    except Exception:
        log.exception("Job %s failed", job.pk)
        message = "Something went wrong in the worker. The server’s log has the details."
        mine.update(status=Job.Status.FAILED, message=message)
