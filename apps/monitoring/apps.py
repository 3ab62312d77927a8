from django.apps import AppConfig

from apps.projects.upgrading import after_migrating


class MonitoringConfig(AppConfig):
    name = "apps.monitoring"

    def ready(self) -> None:
        def upgrade() -> None:
            from . import upgrading  # Polars is slow to load

            upgrading.upgrade()

        after_migrating(self, upgrade)
