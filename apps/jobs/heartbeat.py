"""What a worker does while it waits: it says that it is alive, and sends lost jobs again."""

import os
import signal
import socket
import threading

from celery.signals import worker_ready, worker_shutdown
from django.utils import timezone

from . import runner
from .models import WorkerBeat
from .services import jobs_recover

_stopping = threading.Event()


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _beat() -> None:
    # A worker that `pdd serve` started goes when that process does, even if it was killed.
    if os.environ.get("PDD_PARENT", str(os.getppid())) != str(os.getppid()):
        os.kill(os.getpid(), signal.SIGTERM)
    WorkerBeat.objects.update_or_create(name=_name(), defaults={"at": timezone.now()})
    jobs_recover()


@worker_ready.connect
def _start_beating(**kwargs: object) -> None:
    _beat()
    runner.repeat(_beat, until=_stopping)


@worker_shutdown.connect
def _stop_beating(**kwargs: object) -> None:
    _stopping.set()
    WorkerBeat.objects.filter(name=_name()).delete()
