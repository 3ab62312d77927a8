"""TOOL03: CO2 from burning fossil fuel."""

from __future__ import annotations

from ...engine import Collection, Each, Expr, Member, Scope, equation, total
from ..sources import TOOL03
from .fuel import FuelBurnt

__all__ = ["Combustion", "FuelBurnt"]


class Combustion:
    """A process that burns any number of fossil fuels. Calling it gives the year's CO2."""

    def __init__(self, key: str, label: str, help: str = "", symbol: str = "PE_FC,j,y") -> None:
        fuels = Collection(key, label, noun="fuel", index="i", cite=TOOL03.eq(1), help=help)
        burnt = FuelBurnt()
        self.members: tuple[Member, ...] = (fuels, Each(fuels, *burnt.members))

        @equation(symbol, "tCO2", cite=TOOL03.eq(1), description=f"CO₂ from {label.lower()}")
        def emissions(y: Scope) -> Expr:
            return total(burnt(i) for i in y.each(fuels))

        self._emissions = emissions

    def __call__(self, y: Scope) -> Expr:
        return self._emissions(y)
