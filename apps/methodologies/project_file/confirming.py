"""How something that a project only assumes stops being assumed."""

from __future__ import annotations

from ..engine.faults import Path
from ..engine.inputs import ASSUMED, FROM_FACTS
from . import editing
from .syntax import Tree

BALANCE = "The balance of mass and energy"  # the source of such an entry


def confirm_answer(tree: Tree, path: Path) -> None:
    """A proposed answer, or every proposed verdict of a scenario step, becomes the author's."""
    said = editing.get(tree, path) or {}
    for holder in (said, *(part for part in said.values() if isinstance(part, dict))):
        if holder.get("origin") == ASSUMED:
            del holder["origin"]


def confirm_value(tree: Tree, path: Path, origin: str, source: str) -> None:
    """The range of what is typical goes too, since this value is now the plant's own."""
    for part, text in {"origin": origin, "source": source, "low": "", "high": ""}.items():
        editing.put(tree, (*path, part), text)


def typed_over(tree: Tree, path: Path) -> None:
    """What stands at a path is about to change, so it is no longer assumed or worked out."""
    said = editing.get(tree, path) or {}
    if said.get("origin") in (ASSUMED, FROM_FACTS):
        editing.put(tree, (*path, "origin"), None)
    if said.get("source") == BALANCE:
        editing.put(tree, (*path, "source"), None)
