"""What a worker does while it waits: it says that it is alive, and sends lost jobs again."""

import os
import signal
import socket
import threading
from contextlib import suppress

from celery.signals import worker_init, worker_ready, worker_shutdown
from django.db import Error
from django.utils import timezone

from . import runner
from .models import WorkerBeat
from .services import jobs_recover

_stopping = threading.Event()


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _beat() -> None:
    WorkerBeat.objects.update_or_create(name=_name(), defaults={"at": timezone.now()})
    jobs_recover()


def _stop_with_the_server(port: int) -> None:
    with suppress(OSError), socket.create_connection(("127.0.0.1", port)) as lifeline:
        lifeline.recv(1)
    signal.raise_signal(signal.SIGTERM)


@worker_init.connect
def _hold_the_lifeline(**kwargs: object) -> None:
    """A worker that `pdd serve` started goes when that process does."""
    if port := os.environ.get("PDD_LIFELINE"):
        threading.Thread(target=_stop_with_the_server, args=[int(port)], daemon=True).start()


@worker_ready.connect
def _start_beating(**kwargs: object) -> None:
    runner.repeat(_beat, until=_stopping, at_once=True)  # the database may not be up yet


@worker_shutdown.connect
def _stop_beating(**kwargs: object) -> None:
    _stopping.set()
    with suppress(Error):
        WorkerBeat.objects.filter(name=_name()).delete()
