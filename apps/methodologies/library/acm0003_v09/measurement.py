"""How the fuels of the crediting period are measured (parameter tables 5 to 7)."""

from __future__ import annotations

from collections.abc import Mapping

from ...engine import POSITIVE, Choice, Combined, Interval, Monitoring, Parameter, UnitBy
from ...tools import fuels
from .text import ACM0003

FOSSIL_SOURCES = (
    "The supplier’s invoices. Only without those: own measurement, a national default (for a "
    "liquid fuel) or IPCC"
)
STANDARDS = "Any measurement follows a national or international standard for fuels."
METERED = (
    "Mass or volume meters, reconciled with a yearly energy balance of purchases and stocks, and "
    "with any invoices that belong to the project."
)
QUALITY_SYSTEM = "Under ISO 9000 or a similar quality system."
_NCV_MONITORING = Monitoring.at(
    Interval.DELIVERY,
    Combined.WEIGHTED_MEAN,
    "Compared with the IPCC range. A value below it is explained by the laboratory or measured "
    "again. The laboratory holds ISO 17025 or shows that it meets an equal standard.",
    remark="A national default is reviewed yearly, and an IPCC default when IPCC revises it",
)


def quantity(
    symbol: str, unit: str | UnitBy, label: str = "Quantity fired", key: str = "FC"
) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit=unit,
        amount=True,
        cite=ACM0003.parameter_table(5),
        data_source="On-site measurement",
        procedure=METERED,
        monitoring=Monitoring.at(Interval.CONTINUOUS, Combined.YEARLY_SUM, QUALITY_SYSTEM),
    )


def fossil_ncv(fuel: fuels.FossilFuel, symbol: str) -> Parameter:
    return fuel.ncv(
        fuels.at_limit("upper", "The text takes the upper limit for fuels fired in the project."),
        symbol=symbol,
        cite=ACM0003.parameter_table(7),
        data_source=FOSSIL_SOURCES,
        procedure=STANDARDS,
        monitoring=_NCV_MONITORING,
    )


def alternative_ncv(
    basis: Choice, label: str, typical: Mapping[str, tuple[float, float]]
) -> Parameter:
    """The text allows no default for anything but a fossil fuel."""
    return Parameter(
        "NCV",
        label,
        symbol="NCV_k,y",
        unit=fuels.unit_by(basis, "GJ/{}"),
        bounds=POSITIVE,
        typical=typical,
        cite=ACM0003.parameter_table(7),
        data_source="The supplier’s invoices or, without those, own measurement. No default",
        procedure=STANDARDS,
        monitoring=_NCV_MONITORING,
    )


def co2_factor(fuel: fuels.FossilFuel, symbol: str, limit: fuels.LimitRule) -> Parameter:
    return fuel.co2_factor(
        limit,
        symbol=symbol,
        cite=ACM0003.parameter_table(6),
        data_source=FOSSIL_SOURCES,
        procedure=STANDARDS,
        monitoring=Monitoring.at(
            Interval.DELIVERY,
            Combined.WEIGHTED_MEAN,
            QUALITY_SYSTEM,
            remark="A national default is reviewed yearly, and an IPCC default when IPCC revises "
            "it",
        ),
    )
