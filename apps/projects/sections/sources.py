"""The sources of all of a project's values, on one page."""

from collections.abc import Mapping
from itertools import groupby

from apps.methodologies.engine import Result, Section, Stage

from ..models import Project
from .conflicts import Conflict
from .controls import Sourced
from .form import Form
from .progress import is_stated, need_url

SOURCES = Section("sources", "Sources", Stage.DATA, ())


class SourcesPage(Form):
    def __init__(self, project: Project, result: Result, unsaved: Mapping[str, Conflict]) -> None:
        super().__init__(project, result, unsaved)
        stated = [need for need in result.needs.values() if is_stated(need, result)]
        self.groups = [
            (section, [(Sourced(self, need), need_url(project, need)) for need in needs])
            for section, needs in groupby(stated, lambda need: need.section)
        ]
        sources = {result.inputs.entries[need.address].source for need in stated}
        self.used = sorted(source for source in sources if source and "\n" not in source)
