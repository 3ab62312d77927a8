"""TOOL15: leakage from producing and delivering fossil fuel."""

from __future__ import annotations

from collections.abc import Callable

from ..engine import Collection, Expr, Member, Scope
from .elsewhere import emissions_entered
from .sources import TOOL15

_ENTERED = emissions_entered("LE_US", "Upstream leakage", "LE_US,y", TOOL15)

EnergyOf = Callable[[Scope], Expr]


class Upstream:
    """Upstream leakage of a change of fuels, never below zero.

    Each mapping gives, for a list of fuels, one item's energy in the year.
    """

    def __init__(
        self, project: dict[Collection, EnergyOf], baseline: dict[Collection, EnergyOf]
    ) -> None:
        self.members: tuple[Member, ...] = (_ENTERED,)

    def __call__(self, y: Scope) -> Expr:
        return y[_ENTERED]
