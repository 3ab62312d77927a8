from django.apps import AppConfig

from apps.projects.upgrading import after_migrating


class MonitoringConfig(AppConfig):
    name = "apps.monitoring"

    def ready(self) -> None:
        from .models import Calculation

        after_migrating(self, Calculation.keep_missing)
