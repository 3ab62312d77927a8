from .kept import Calculated, KeptResult
from .projects import Evidence, Project, ProjectQuerySet, Run

__all__ = ["Calculated", "Evidence", "KeptResult", "Project", "ProjectQuerySet", "Run"]
