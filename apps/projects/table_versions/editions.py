"""A published grid factor comes in editions, and a project names the one that it uses."""

from __future__ import annotations

import copy

from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.project_file import Tree, editing
from apps.methodologies.tools.tool07 import published

_TABLE, _EDITION, _YEAR = (
    (choice.kind, choice.key, "answer")
    for choice in (published.TABLE, published.EDITION, published.YEAR)
)


def _used(tree: Tree) -> tuple[str, str]:
    return editing.get(tree, _EDITION) or published.NO_EDITION, editing.get(tree, _YEAR) or ""


def newer_edition(tree: Tree, tables: DefaultTables) -> tuple[str, str] | None:
    """The newest edition and year of the project's grid table, unless it is on them."""
    editions = published.editions_in(tables.table(editing.get(tree, _TABLE) or ""))
    found = published.newest(editions, _used(tree)[0]) if _used(tree)[1] else None
    return None if found == _used(tree) else found


def on_edition(tree: Tree, tables: DefaultTables, newest: bool) -> Tree:
    """The tree on the newest edition, or on its own, which it must name among several."""
    editions = published.editions_in(tables.table(editing.get(tree, _TABLE) or ""))
    edition, year = (newer_edition(tree, tables) if newest else None) or _used(tree)
    if not year or edition not in editions:
        return tree
    moved = copy.deepcopy(tree)
    if list(editions) != [published.NO_EDITION] and editing.get(tree, _EDITION) != edition:
        editing.put(moved, _EDITION, edition)
    if year != _used(tree)[1]:
        editing.put(moved, _YEAR, year)
    return moved


def edition_in_words(edition: tuple[str, str]) -> str:
    name, year = edition
    named = "" if name == published.NO_EDITION else f"edition {name.replace('/', ', ')}, "
    return f"{named}data of {year}"
