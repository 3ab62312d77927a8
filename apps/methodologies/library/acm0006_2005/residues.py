"""The biomass residues that the project plant fires, and their energy."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    Choice,
    Collection,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    always,
    equation,
    total,
)
from ...tools import fuels
from .text import ACM0006, APPLICABILITY, monitored

SAME_BASIS = Reading(
    monitored(1),
    "The draft does not say whether residues count wet or dry. Either will do, so long as the "
    "quantity, the calorific value and the truck load are all on the same basis. No moisture is "
    "deducted.",
)

AGAINST_IPCC = (
    "Compared with the IPCC default. If it is far from that, more data are gathered or it is "
    "measured."
)

RESIDUES = Collection(
    "residues",
    "Biomass residues fired",
    noun="type of residue",
    index="i",
    at_least=1,
    cite=APPLICABILITY,
    help="By-products and wastes of farming, forestry and their industries. List each type apart, "
    "and split a type whose parts would have had different fates.",
    when=always,
)
MASS_OR_VOLUME = (Option("mass", "Mass"), Option("volume", "Volume"))
MEASURED_BY = Choice(
    "measured_by", "Measured by", options=MASS_OR_VOLUME, default="mass", cite=monitored(1)
)
QUANTITY_UNIT = fuels.unit_by(MEASURED_BY)
FIRED = Parameter(
    "BF",
    "Quantity fired in the project plant",
    symbol="BF_i,y",
    unit=QUANTITY_UNIT,
    amount=True,
    cite=monitored(1),
    help="Wet or dry, but on the same basis as its calorific value. In an expansion, leave out "
    "what the older units fire.",
    data_source="On-site measurement",
    procedure="Mass or volume meters, for each type apart. A figure taken from deliveries is "
    "corrected for the stocks at both ends of the period.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        qa_qc="Meter readings are reconciled with a yearly energy balance of purchases and stocks.",
        remark="An energy balance is drawn up every year",
        balanced=True,
    ),
)
NCV = Parameter(
    "NCV",
    "Net calorific value",
    symbol="NCV_i",
    unit=fuels.unit_by(MEASURED_BY, "GJ/{}"),
    bounds=POSITIVE,
    typical={"GJ/t": (4, 25), "GJ/m3": (0.5, 25)},
    cite=monitored(2),
    help="On the same basis, wet or dry, as the quantity fired.",
    data_source="Measurement, or reliable local or national data",
    monitoring=Monitoring.at(Interval.YEAR, qa_qc=AGAINST_IPCC),
)


@equation("E_i,y", "TJ", cite=ACM0006.eq(7, 9, 11), per=RESIDUES, readings=(SAME_BASIS,))
def energy(i: Scope) -> Expr:
    """Energy of the residue fired."""
    return i[FIRED] * i[NCV]


@equation("E_y", "TJ", cite=ACM0006.eq(7))
def total_energy(y: Scope) -> Expr:
    """Energy of all residues fired."""
    return total(energy(i) for i in y.each(RESIDUES))
