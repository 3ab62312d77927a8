from importlib import import_module

from django.apps import AppConfig
from django.conf import settings
from django.utils.module_loading import autodiscover_modules


class JobsConfig(AppConfig):
    name = "apps.jobs"

    def ready(self) -> None:
        import_module(settings.JOBS_APPLICATION)  # or Celery would fall back on its default broker
        import_module(f"{self.name}.heartbeat")  # connects to a worker's signals
        import_module(f"{self.name}.background")  # registers its handler
        autodiscover_modules("jobs")  # each app's jobs.py registers its handlers
