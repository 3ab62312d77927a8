"""The one Celery task, and what a worker does while it waits for it."""

import os
import signal
import socket
import threading

from celery import Task, shared_task
from celery.signals import task_prerun, worker_ready, worker_shutdown
from django.db import close_old_connections
from django.utils import timezone

from . import runner
from .models import WorkerBeat

_stopping = threading.Event()


@shared_task(name="pdd.run_job")
def run_job(job_id: str) -> None:
    runner.run(job_id)


@task_prerun.connect
def _check_connection(task: "Task[..., object]", **kwargs: object) -> None:
    """As before a request: the database may have restarted since the last job."""
    if not task.request.is_eager:
        close_old_connections()


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _beat() -> None:
    from .services import jobs_recover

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
