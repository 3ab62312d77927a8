from django.apps import AppConfig

from apps.projects.upgrading import after_migrating


class PortfolioConfig(AppConfig):
    name = "apps.portfolio"

    def ready(self) -> None:
        from . import watching

        watching.connect()
        after_migrating(self, watching.outdate_all)
