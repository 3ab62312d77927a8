import logging
from typing import Any

from django.db import transaction
from django.utils import timezone
from kombu.exceptions import OperationalError

from apps.accounts.models import Organisation, User

from .models import SILENT_FOR, WAITING, Job
from .tasks import run_job

log = logging.getLogger(__name__)

MOST_ATTEMPTS = 3


def _wake_a_worker(job: Job) -> None:
    def send() -> None:
        try:
            run_job.apply_async((str(job.pk),), retry=False)
        except (OperationalError, OSError):
            log.warning("The broker is down. Job %s waits until a worker finds it.", job.pk)

    transaction.on_commit(send)


def job_start(
    *, kind: str, payload: dict[str, Any], by: User, organisation: Organisation | None
) -> Job:
    """Accept a job. With no organisation, only the person who started it can see it."""
    job = Job.objects.create(kind=kind, payload=payload, created_by=by, organisation=organisation)
    _wake_a_worker(job)
    return job


def _requeue(job: Job) -> None:
    unchanged = Job.objects.filter(pk=job.pk, status=job.status, touched_at=job.touched_at)
    if unchanged.update(
        status=Job.Status.QUEUED, percent=0, message=WAITING, touched_at=timezone.now()
    ):
        _wake_a_worker(job)


def job_retry(*, job: Job) -> None:
    if job.status == Job.Status.FAILED:
        _requeue(job)


def jobs_recover() -> None:
    """Send again the jobs whose message was lost or whose worker died."""
    pending = (Job.Status.QUEUED, Job.Status.RUNNING)
    silent = Job.objects.filter(status__in=pending, touched_at__lt=timezone.now() - SILENT_FOR)
    silent.filter(status=Job.Status.RUNNING, attempt__gte=MOST_ATTEMPTS).update(
        status=Job.Status.FAILED, message="The worker stopped each time that it ran this job."
    )
    for job in silent:
        _requeue(job)
