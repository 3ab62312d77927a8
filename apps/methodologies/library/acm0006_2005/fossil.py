"""Fossil fuels, which the draft counts by their CO2 for each tonne or cubic metre."""

from __future__ import annotations

from dataclasses import replace

from ...engine import (
    ITEM,
    POSITIVE,
    Choice,
    Collection,
    Declaration,
    Each,
    Expr,
    Interval,
    Member,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    constant,
    equation,
    total,
)
from ...tools import fuels
from .residues import AGAINST_IPCC
from .text import ACM0006, monitored

LATER_IPCC = Reading(
    monitored(9),
    "The draft allows IPCC defaults if they are chosen conservatively. Those of the 2006 "
    "Guidelines are used, at the 95% limit that gives fewer credits.",
)

# About IPCC's upper limits for hard coal, fuel oil and natural gas.
_CO2_OF_ENERGY = {
    "mass": constant(0.1, "tCO2/GJ"),
    "volume": constant(0.079, "tCO2/GJ"),
    "normal_volume": constant(0.058, "tCO2/GJ"),
}
FUEL_DATA = "Measurement, or local or national data; failing those, IPCC"
REVIEWED = Monitoring.at(Interval.YEAR, qa_qc=AGAINST_IPCC)


class Fuel:
    """One fossil fuel, on an item or, with a `prefix`, on the project."""

    def __init__(
        self,
        limit: fuels.LimitRule,
        *,
        prefix: str = "",
        whose: str = "the fuel",
        ncv_row: int = 9,
        ncv_limit: fuels.LimitRule | None = None,
    ) -> None:
        described = fuels.FossilFuel(monitored(9), prefix, asked=None)
        described.type = replace(described.type, label=f"IPCC type of {whose}")
        described.basis = replace(described.basis, label=f"How {whose} is measured")
        self.quantity_unit = fuels.unit_by(described.basis)
        per_unit = fuels.unit_by(described.basis, "tCO2/{}")
        self._basis = Choice(
            f"{prefix}coefficient_basis",
            f"How the CO₂ of {whose} is known",
            options=(
                Option("entered", "For each tonne or cubic metre"),
                Option(
                    "by_energy",
                    "From its calorific value and a factor for each GJ",
                    "IPCC defaults can fill in both.",
                ),
            ),
            default="entered",
            cite=monitored(9),
        )
        self._entered = Parameter(
            f"{prefix}COEF",
            f"CO₂ from a unit of {whose}",
            symbol="COEF_CO2,i",
            unit=per_unit,
            bounds=POSITIVE,
            typical={"tCO2/t": (0.5, 3.7), "tCO2/m3": (0.0005, 3.5), "tCO2/Nm3": (0.0005, 0.008)},
            cite=monitored(9),
            data_source=FUEL_DATA,
            monitoring=REVIEWED,
        )
        self.ncv = ncv = described.ncv(
            ncv_limit or limit,
            label=f"Net calorific value of {whose}",
            symbol="NCV_FF,i",
            cite=monitored(ncv_row),
            data_source=FUEL_DATA,
            monitoring=REVIEWED,
        )
        factor = described.co2_factor(
            limit,
            label=f"CO₂ emission factor of {whose}",
            symbol="EF_CO2,i",
            cite=monitored(9),
            data_source=FUEL_DATA,
            monitoring=REVIEWED,
        )
        self.choices: tuple[Declaration, ...] = (described.basis, self._basis, described.type)
        self.parameters: tuple[Declaration, ...] = (self._entered, ncv, factor)

        @equation("COEF_CO2,i", per_unit, cite=monitored(9), per=ITEM)
        def by_energy(i: Scope) -> Expr:
            """CO₂ from a unit of the fuel."""
            if i[described.type]:
                i.rely_on(LATER_IPCC)
            return i[ncv] * i[factor]

        self._by_energy, self._described, self._factor = by_energy, described, factor

    def coefficient(self, i: Scope) -> Expr:
        return i[self._entered] if i[self._basis] == "entered" else self._by_energy(i)

    def energy(self, i: Scope, quantity: Expr) -> Expr:
        """By its calorific value if it has one; else from its CO2, by how it is measured."""
        if i[self._basis] == "by_energy":
            return quantity * i[self.ncv]
        return quantity * self.coefficient(i) / _CO2_OF_ENERGY[i[self._described.basis]]

    def check_is_fossil(self, y: Scope) -> None:
        at = self._entered if y[self._basis] == "entered" else self._factor
        self._described.displaced(y, self.coefficient(y) / y[self.ncv], at)


BURNT = Fuel(fuels.at_limit("upper", "The upper limit raises project emissions."))


def members_of(collection: Collection, quantity: Parameter) -> tuple[Member, ...]:
    return collection, Each(collection, *BURNT.choices, quantity, *BURNT.parameters)


def carbon_dioxide(y: Scope, collection: Collection, quantity: Parameter) -> Expr:
    return total(i[quantity] * BURNT.coefficient(i) for i in y.each(collection))


SITE_FUELS = Collection(
    "site_fuels",
    "Fossil fuel burnt on site",
    noun="fuel",
    index="i",
    cite=ACM0006.eq(6),
    help="All that the project brings about: for start-up, co-firing, and moving residues about "
    "the site.",
)
BURNT_ON_SITE = Parameter(
    "F_on_site",
    "Quantity burnt on site",
    symbol="F_on-site,i,y",
    unit=BURNT.quantity_unit,
    amount=True,
    cite=monitored(10),
    data_source="On-site measurement",
    procedure="Mass or flow meters, or a balance of deliveries and stocks over the period.",
    monitoring=Monitoring.at(Interval.CONTINUOUS, qa_qc="Checked against purchase receipts."),
)


@equation("PEFF_y", "tCO2", cite=ACM0006.eq(6))
def site_emissions(y: Scope) -> Expr:
    """CO₂ from fossil fuel burnt on site."""
    return carbon_dioxide(y, SITE_FUELS, BURNT_ON_SITE)
