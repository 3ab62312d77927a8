"""TOOL10: the remaining lifetime of equipment."""

from __future__ import annotations

from datetime import date

from ..engine import DateParameter, Declaration, Scope
from .sources import TOOL10


class Lifetime:
    """The life of one unit, on the project or on an item. Calling it gives the day it ends."""

    def __init__(
        self, key: str = "end_of_life", label: str = "End of its technical lifetime"
    ) -> None:
        self._entered = DateParameter(
            key,
            label,
            cite=TOOL10.at(),
            help="Nothing is credited from this day on.",
            result_of=TOOL10,
        )
        self.members: tuple[Declaration, ...] = (self._entered,)

    def __call__(self, scope: Scope) -> date:
        return scope[self._entered]
