from typing import Any

from django.apps import AppConfig

from apps.projects.upgrading import after_migrating


# These import late, as Polars is slow to load.
def _upgrade() -> None:
    from .upgrading import upgrade

    upgrade()


def _take(project: Any, content: object, by: Any, **signal: Any) -> None:
    from .carrying import take

    take(project, content, by)


class MonitoringConfig(AppConfig):
    name = "apps.monitoring"

    def ready(self) -> None:
        from apps.projects.transfer import monitoring_arrived

        after_migrating(self, _upgrade)
        monitoring_arrived.connect(_take)
