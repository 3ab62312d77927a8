"""The demo's project at the stage of an estimate: a made-up sugar mill."""

from __future__ import annotations

from apps.accounts.models import User
from apps.defaults.services import current_version, tables_of
from apps.projects.models import Project
from apps.projects.services import project_create

from .drafting import plant_of, tree_of
from .kinds import KINDS
from .reading import read_facts

FACTS = {"size": "5000 t/d", "season": "160", "bagasse_share": "30%", "country": "India"}


def load(people: dict[str, User], projects: dict[str, Project]) -> None:
    kind, developer = KINDS["sugar-cogeneration"], people["developer"]
    plant = plant_of(kind, read_facts(kind, FACTS), tables_of(current_version().pk))
    tree = tree_of(plant) | {"title": "A first estimate for a sugar mill (made-up example)"}
    project_create(tree=tree, organisation=developer.organisations.get(), by=developer)
