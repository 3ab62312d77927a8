"""The fuel penalty: the extra heat that the kiln needs on coarser fuels (equations 8 to 12)."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    Expr,
    Interval,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    choose,
    equation,
    maximum,
    mean,
)
from . import fossil, measurement, substitutes
from .text import ACM0003

SHARE_STRUCK = Reading(
    ACM0003.eq(8, 9),
    "The share S_PJ is struck out, so the penalty falls on the whole year’s production.",
)
NO_PRODUCTION = Reading(
    ACM0003.eq(8, 10),
    "In a year without production, equation 10 would divide by zero. Any fuel fired then is all "
    "penalty, which is what equation 8 tends to.",
)
MEAN_OF_RATIOS = Reading(
    ACM0003.eq(11),
    "The equation is garbled. It is read as the mean of the three yearly ratios of heat to "
    "production, as paragraph 55 describes it.",
)

PRODUCED = Parameter(
    "P",
    "Clinker or quicklime produced",
    symbol="P_y",
    unit="t",
    amount=True,
    cite=ACM0003.parameter_table(11),
    help="What leaves the kiln, not the cement or hydrated lime made from it.",
    data_source="The plant’s production logs",
    procedure="Weighing feeders.",
    monitoring=Monitoring.at(Interval.MONTH, qa_qc=measurement.QUALITY_SYSTEM),
)
PRODUCED_BEFORE = Parameter(
    "P_historic",
    "Clinker or quicklime produced before the project",
    symbol="P_x",
    unit="t",
    amount=True,
    bounds=POSITIVE,
    cite=ACM0003.parameter_table(3),
    data_source="The plant’s production logs for the three years",
    procedure="Suitable mass meters.",
)


@equation("SEC_BL", "GJ/t", cite=ACM0003.eq(11), yearly=False, readings=(MEAN_OF_RATIOS,))
def consumption_before(site: Scope) -> Expr:
    """Heat for a tonne of product without the project."""
    return mean(fossil.heat_before(x) / x[PRODUCED_BEFORE] for x in site.history())


@equation("HG_PJ,y", "GJ", cite=ACM0003.eq(10))
def heat(y: Scope) -> Expr:
    """Heat from all fuels fired."""
    return fossil.total_energy(y) + substitutes.total_energy(y)


@equation("SEC_PJ,y", "GJ/t", cite=ACM0003.eq(10))
def consumption(y: Scope) -> Expr:
    """Heat for a tonne of product."""
    return heat(y) / y[PRODUCED]


@equation("FP_y", "GJ", cite=ACM0003.eq(8), readings=(SHARE_STRUCK,))
def fuel_penalty(y: Scope) -> Expr:
    """Fuel penalty."""
    produced = y[PRODUCED]
    if produced.value == 0:
        y.rely_on(NO_PRODUCTION)
    penalty = produced * maximum(0, consumption(y) - consumption_before(y))
    return choose(produced > 0, penalty, heat(y), ("the kiln produces", "nothing is produced"))
