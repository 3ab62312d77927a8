"""TOOL03: CO2 from burning fossil fuel."""

from __future__ import annotations

from ..engine import (
    ITEM,
    Collection,
    Declaration,
    Each,
    Expr,
    Member,
    Monitoring,
    Parameter,
    Scope,
    equation,
    total,
)
from .fuels import FossilFuel, at_limit, unit_by
from .sources import TOOL03

_UPPER = at_limit("upper", "TOOL03 takes the upper 95% limit, which raises project emissions.")
_SOURCES = "The supplier’s invoice; failing that, own measurement, a national default or IPCC"
_PER_DELIVERY = Monitoring(
    "Each delivery, weighted into a yearly mean",
    "Compared with the IPCC range. The laboratory holds ISO 17025 or an equal standard.",
)


class FuelBurnt:
    """One fuel, described on an item of a list. Calling it gives that item's CO2."""

    def __init__(self, prefix: str = "", label: str = "Quantity burnt") -> None:
        fuel = FossilFuel(TOOL03.at(), prefix, asked=None)
        quantity = Parameter(
            f"{prefix}FC",
            label,
            symbol="FC_i,j,y",
            unit=fuel.quantity_unit,
            amount=True,
            cite=TOOL03.eq(1),
            data_source="On-site measurement",
            monitoring=Monitoring("Continuously", "Reconciled yearly with purchases and stocks."),
        )
        ncv = fuel.ncv(_UPPER, cite=TOOL03.eq(4), data_source=_SOURCES, monitoring=_PER_DELIVERY)
        factor = fuel.co2_factor(
            _UPPER, cite=TOOL03.eq(4), data_source=_SOURCES, monitoring=_PER_DELIVERY
        )
        self.members: tuple[Declaration, ...] = (fuel.type, fuel.basis, quantity, ncv, factor)

        @equation("COEF_i,y", unit_by(fuel.basis, "tCO2/{}"), cite=TOOL03.eq(4), per=ITEM)
        def coefficient(i: Scope) -> Expr:
            """CO₂ from a unit of the fuel."""
            return i[ncv] * i[factor]

        self._quantity, self._coefficient = quantity, coefficient

    def __call__(self, i: Scope) -> Expr:
        return i[self._quantity] * self._coefficient(i)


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
