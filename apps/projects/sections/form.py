"""What every page that saves as it goes has in common."""

import json
from collections.abc import Mapping

from apps.methodologies.engine import Result
from apps.methodologies.engine.declarations import ORIGINS

from ..evidence import by_address
from ..models import Project
from .conflicts import Conflict
from .fields import fingerprint


class Form:
    """The fields that a page shows, with a note of what each held."""

    origins = ORIGINS
    checked = False

    def __init__(
        self, project: Project, result: Result, unsaved: Mapping[str, Conflict] | None
    ) -> None:
        self.tree, self.result = project.tree, result
        self.evidence = by_address(project.evidence.filter(removed=False))
        self._unsaved = unsaved or {}
        self._shown: dict[str, str] = {}

    def show(self, name: str, stored: str) -> str:
        """Note what a field holds in the project, and give what the page should show in it."""
        self._shown[name] = fingerprint(stored)
        return self._unsaved[name].mine if name in self._unsaved else stored

    def conflicts(self) -> list[tuple[Conflict, bool]]:
        """Each with whether its field is on the page. For after the fields have been rendered."""
        return [(conflict, name in self._shown) for name, conflict in self._unsaved.items()]

    def shown(self) -> str:
        """For the form's last field, once all the others have been rendered."""
        seen = {name: conflict.seen for name, conflict in self._unsaved.items()}
        return json.dumps(self._shown | seen, separators=(",", ":"))
