from django.apps import AppConfig

from .upgrading import after_migrating


class ProjectsConfig(AppConfig):
    name = "apps.projects"

    def ready(self) -> None:
        from .models import Run
        from .services import projects_reassess

        after_migrating(self, Run.keep_missing)
        after_migrating(self, projects_reassess)
