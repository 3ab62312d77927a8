"""The Celery application: `celery -A config.celery worker`."""

import os

from celery import Celery
from celery.signals import worker_process_init

from .garbage import collect_less_often, exempt_what_is_loaded

collect_less_often()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("pdd")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["apps.jobs"])
app.set_default()  # for every thread of the web server, not only this one


@worker_process_init.connect
def _settle(**kwargs: object) -> None:
    exempt_what_is_loaded()
