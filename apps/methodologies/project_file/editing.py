"""Changing one place of a project's tree. In a path, an item of a list goes by its id."""

from typing import Any

from ..engine.faults import Path
from .syntax import Tree

# What a bare value stands for, by the heading that it is under.
_SHORTHAND = {
    "applicability": "answer",
    "choices": "answer",
    "facts": "value",
    "parameters": "value",
    "tables": "value",
}


def _child(node: Any, key: str) -> Any:
    if isinstance(node, list):
        return next((item for item in node if item.get("id") == key), None)
    return node.get(key) if isinstance(node, dict) else None


def _written_out(value: Any, path: Path) -> Any:
    """`eta: 0.86` as `eta: {value: 0.86}`, and likewise for answers and verdicts."""
    local = path[3:] if path[0] == "lists" else path
    if value is None or isinstance(value, dict | list) or not local:
        return value
    if len(local) == 2 and local[0] in _SHORTHAND:
        return {_SHORTHAND[local[0]]: value}
    return {"status": value} if len(local) == 3 and local[0] == "scenarios" else value


def get(tree: Tree, path: Path) -> Any:
    """What stands at a path, with shorthand written out; None if nothing does."""
    node: Any = tree
    for depth, key in enumerate(path, 1):
        node = _written_out(_child(node, key), path[:depth])
    return node


def put(tree: Tree, path: Path, value: Any) -> None:
    """Set a place, making what lies above it. None or empty text removes it, and empty parents."""
    *above, key = path
    parent = get(tree, tuple(above))
    if isinstance(parent, list):
        position = parent.index(_child(parent, key))
        parent[position : position + 1] = [] if value is None else [value]
        return
    parent = {} if parent is None else parent
    if key == "source" and parent.get(key) != value:
        parent.pop("carried_from", None)  # giving its source is what confirms a carried value
    if value is None or value == "":
        parent.pop(key, None)
    else:
        parent[key] = value
    if above:
        put(tree, tuple(above), parent or None)
