"""One fuel: its CO2 coefficient by option A or B, from yearly values or from each delivery."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...engine import (
    EFFICIENCY,
    ITEM,
    POSITIVE,
    Choice,
    Combined,
    Declaration,
    Equation,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    constant,
    equation,
)
from ...engine.quantities import Quantity
from ..fuels import FossilFuel, at_limit, unit_by
from ..sources import TOOL03
from . import quality

_UPPER = at_limit("upper", "TOOL03 takes the upper 95% limit, which raises project emissions.")
_OWN = "The supplier’s invoice; failing that, own measurement"
_SOURCES = f"{_OWN}, a national default (liquid fuels only) or IPCC’s upper limit"
_PER_DELIVERY = Monitoring.at(
    Interval.DELIVERY,
    Combined.WEIGHTED_MEAN,
    "Compared with the IPCC range. The laboratory holds ISO 17025 or an equal standard.",
)
WEIGHTS = Reading(
    TOOL03.at("data and parameters monitored"),
    "The tool asks for weighted means and names no weights. Each value is weighted by the mass, "
    "volume or energy that it is stated per, so that the year equals the sum of its deliveries.",
)
_RECORDS = (
    Option("yearly", "One mean for each year"),
    Option("deliveries", "For each delivery, weighted here"),
)
_NCV_ONLY = Option("ncv_deliveries", "Calorific value for each delivery, CO₂ factor for each year")


def _by_delivery(yearly: Parameter) -> Parameter:
    return replace(
        yearly,
        key=f"{yearly.key}_deliveries",
        label=f"{yearly.label} of each delivery",
        symbol=yearly.symbol.removesuffix("y") + "d",
        timing=Timing.SERIES,
    )


def _weighted(yearly: Parameter, each: Parameter, weight: Callable[[Scope], Expr]) -> Equation:
    words = f"{yearly.label}, weighted over deliveries"

    @equation(
        yearly.symbol,
        yearly.unit,
        cite=yearly.cite,
        per=ITEM,
        readings=(WEIGHTS,),
        description=words,
    )
    def mean(i: Scope) -> Expr:
        return i.series_total(weight(i) * i[each], "d") / i.series_total(weight(i), "d")

    return mean


class FuelBurnt:
    """One fuel, described on an item of a list. Calling it gives that item's CO2."""

    def __init__(self, prefix: str = "", label: str = "Quantity burnt") -> None:
        self._fuel = fuel = FossilFuel(TOOL03.at(), prefix, asked=None)
        self._option = option = Choice(
            f"{prefix}coefficient",
            "Basis of its CO₂",
            options=(
                Option("energy", "Option B: calorific value and CO₂ factor"),
                Option("carbon", "Option A: carbon share", "Preferred wherever that is known."),
            ),
            default="energy",
            cite=TOOL03.eq(2, 3, 4),
        )
        self._records = Choice(
            f"{prefix}records",
            "How its properties are entered",
            options=lambda i: (*_RECORDS, _NCV_ONLY) if i[option] == "energy" else _RECORDS,
            default="yearly",
            cite=TOOL03.at(),
        )
        self._quantity = Parameter(
            f"{prefix}FC",
            label,
            symbol="FC_i,j,y",
            unit=fuel.quantity_unit,
            amount=True,
            cite=TOOL03.eq(1),
            data_source="On-site measurement",
            monitoring=Monitoring.at(
                Interval.CONTINUOUS,
                qa_qc="Reconciled yearly with purchases and stocks.",
                balanced=True,
            ),
        )
        delivered = Parameter(
            f"{prefix}delivered",
            "Size of each delivery",
            symbol="Q_i,d",
            unit=fuel.quantity_unit,
            timing=Timing.SERIES,
            bounds=POSITIVE,
            cite=TOOL03.at(),
            help="One row for each delivery, in the same order for every property. These only "
            "weight the means: stocks may make the quantity burnt differ from their sum.",
            data_source="Invoices",
            monitoring=Monitoring.at(Interval.DELIVERY),
        )
        self._ncv = fuel.ncv(
            _UPPER, cite=TOOL03.eq(4), data_source=_SOURCES, monitoring=_PER_DELIVERY
        )
        self._factor = fuel.co2_factor(
            _UPPER, cite=TOOL03.eq(4), data_source=_SOURCES, monitoring=_PER_DELIVERY
        )
        self._carbon = Parameter(
            f"{prefix}w_C",
            "Carbon share by mass",
            symbol="w_C,i,y",
            unit="ratio",
            bounds=EFFICIENCY,
            typical={"ratio": (0.1, 0.98)},
            cite=TOOL03.eq(2, 3),
            data_source=_OWN,
            monitoring=_PER_DELIVERY,
        )
        self._density = Parameter(
            f"{prefix}density",
            "Density",
            symbol="ρ_i,y",
            unit=unit_by(fuel.basis, "t/{}"),
            bounds=POSITIVE,
            typical={"t/m3": (0.0004, 1.2), "t/Nm3": (0.0004, 0.003)},
            cite=TOOL03.eq(3),
            data_source=f"{_OWN} or a national default (liquid fuels only)",
            monitoring=_PER_DELIVERY,
        )
        properties = (self._ncv, self._factor, self._carbon, self._density)
        self._series = series = {yearly: _by_delivery(yearly) for yearly in properties}
        self.members: tuple[Declaration, ...] = (
            fuel.type,
            fuel.basis,
            option,
            self._records,
            self._quantity,
            *properties,
            delivered,
            *series.values(),
        )

        def mass(i: Scope) -> Expr:
            weighed = i[fuel.basis] == "mass"
            return i[delivered] if weighed else i[delivered] * i[series[self._density]]

        weights: dict[Parameter, Callable[[Scope], Expr]] = {
            self._ncv: lambda i: i[delivered],
            self._factor: lambda i: i[delivered] * i[series[self._ncv]],
            self._carbon: mass,
            self._density: lambda i: i[delivered],
        }
        self._means = {p: _weighted(p, series[p], weight) for p, weight in weights.items()}

        def coefficient(number: int, body: Callable[[Scope], Expr]) -> Equation:
            unit, words = unit_by(fuel.basis, "tCO2/{}"), "CO₂ from a unit of the fuel"
            cite = TOOL03.eq(number)
            return equation("COEF_i,y", unit, cite=cite, per=ITEM, description=words)(body)

        self._by_mass = coefficient(2, self._from_carbon)
        self._by_volume = coefficient(3, self._from_carbon)
        self._by_energy = coefficient(4, self._from_energy)

    def __call__(self, i: Scope) -> Expr:
        quantity = i[self._quantity]
        if i[self._option] == "energy":
            return quantity * self._by_energy(i)
        return quantity * (self._by_mass if i[self._fuel.basis] == "mass" else self._by_volume)(i)

    def _entered(self, i: Scope, yearly: Parameter) -> Parameter:
        """The declaration under which a property is entered."""
        records = i[self._records]
        by_delivery = records == "deliveries" or (records == _NCV_ONLY.key and yearly is self._ncv)
        return self._series[yearly] if by_delivery else yearly

    def _mean(self, i: Scope, yearly: Parameter) -> Quantity:
        mean = i[yearly] if self._entered(i, yearly) is yearly else self._means[yearly](i)
        assert isinstance(mean, Quantity)
        return mean

    def _from_energy(self, i: Scope) -> Expr:
        fuel_type = i[self._fuel.type]
        ncv, factor = self._mean(i, self._ncv), self._mean(i, self._factor)
        entered = [self._entered(i, self._ncv), self._entered(i, self._factor)]
        quality.check_published(i, fuel_type, *entered)
        quality.check_invoice_is_whole(i, *entered)
        for mean, table, parameter in zip(
            (ncv, factor), ("ipcc-ncv", "ipcc-co2"), entered, strict=True
        ):
            if parameter.timing is Timing.SERIES:  # the engine checks single values itself
                quality.check_range(
                    i, mean, quality.ipcc_range(i, table, fuel_type, str(mean.unit))
                )
        return ncv * factor

    def _from_carbon(self, i: Scope) -> Expr:
        fuel_type, carbon = i[self._fuel.type], self._mean(i, self._carbon)
        quality.check_carbon_source(i, self._entered(i, self._carbon))
        quality.check_range(i, carbon, quality.carbon_range(i, fuel_type))
        to_co2 = constant(44 / 12, "tCO2/t", "44/12")
        if i[self._fuel.basis] == "mass":
            return carbon * to_co2
        quality.check_published(i, fuel_type, self._entered(i, self._density))
        return carbon * self._mean(i, self._density) * to_co2
