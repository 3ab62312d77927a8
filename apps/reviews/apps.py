from django.apps import AppConfig

from apps.projects.upgrading import after_migrating


class ReviewsConfig(AppConfig):
    name = "apps.reviews"

    def ready(self) -> None:
        from .relinking import relink_findings

        after_migrating(self, relink_findings)
