"""What a node stands for, where the graph's shape does not tell. Values never depend on it.

The check of claimed figures reads these marks to know where each known mistake can be made.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import Protocol, TypeVar


class Role(Enum):
    MOISTURE = "moisture"  # as a share of the wet mass
    DRY_MASS = "dry mass"  # entered as such; its item may have a WET_MASS too
    WET_MASS = "wet mass"
    RETURN_DISTANCE = "return distance"
    CONSERVATIVENESS = "conservativeness factor"
    WITH_MARGIN = "value with a conservativeness factor in it"
    CAP = "capping factor"
    MISPRINT = "misprint"


@dataclass(frozen=True)
class Mark:
    role: Role
    # MISPRINT: what following the text multiplies the node by. WITH_MARGIN: what dropping it does.
    factor: float = 1.0
    words: str = ""


class Markable(Protocol):
    marks: tuple[Mark, ...]


Node = TypeVar("Node", bound=Markable)


def marked(node: Node, role: Role, factor: float = 1.0, words: str = "") -> Node:
    """The same node, with its role noted."""
    mark = Mark(role, factor, words)
    if mark not in node.marks:
        node.marks = (*node.marks, mark)
    return node


def misprinted(node: Node, factor: float, words: str) -> Node:
    """Note that the text as printed gives `factor` times this node. `words` say what it prints."""
    return marked(node, Role.MISPRINT, factor, words)
