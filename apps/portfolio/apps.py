from django.apps import AppConfig

from apps.projects.upgrading import after_migrating


def _refresh() -> None:
    from .standing import refresh_all

    refresh_all()


class PortfolioConfig(AppConfig):
    name = "apps.portfolio"

    def ready(self) -> None:
        from . import watching

        watching.connect()
        after_migrating(self, _refresh)
