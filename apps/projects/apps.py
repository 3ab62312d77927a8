from django.apps import AppConfig

from .upgrading import after_migrating


class ProjectsConfig(AppConfig):
    name = "apps.projects"

    def ready(self) -> None:
        from .models import Run

        after_migrating(self, Run.keep_missing)
