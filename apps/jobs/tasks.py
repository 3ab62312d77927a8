"""The one Celery task."""

from celery import Task, shared_task
from celery.signals import task_prerun
from django.db import close_old_connections

from . import runner


@shared_task(name="pdd.run_job")
def run_job(job_id: str) -> None:
    (runner.run if run_job.request.is_eager else runner.start)(job_id)


@task_prerun.connect
def _check_connection(task: "Task[..., object]", **kwargs: object) -> None:
    """As before a request: the database may have restarted since the last job."""
    if not task.request.is_eager:
        close_old_connections()
