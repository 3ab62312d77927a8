"""The heat that the project supplies (equations 13, 26 and 30)."""

from __future__ import annotations

from ...engine import (
    Combined,
    Expr,
    Interval,
    Monitoring,
    NumericCondition,
    Parameter,
    Reading,
    Scope,
    Timing,
    all_of,
    equation,
    total,
)
from . import recipients
from .adjustments import Additional, is_adjusted
from .heat_balance import process_heat, reaction_heat
from .heat_uses import BASIS, PER_USE, REACTS, of
from .recipients import RECIPIENTS
from .text import ACM0012, added, timeless

HEAT_CAPACITY = Reading(
    ACM0012.para(8),
    "Heat beyond what an existing recipient could raise before is a breach of applicability, so "
    "such a year earns no credits. All the heat supplied is set against all the earlier capacity.",
)

NET_HEAT = Parameter(
    "HG_process",
    "Net process heat supplied",
    symbol="HG_n,process,j,y",
    unit="TJ",
    amount=True,
    cite=ACM0012.parameter_table(34, 48),
    data_source="The recipient’s measurements",
    procedure="The enthalpy of the steam or hot fluid supplied, less that of the feed water or "
    "the return flow. Condensate is measured before it mixes with make-up water.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        Combined.YEARLY_SUM,
        "The meters are calibrated regularly.",
        hours="normal_only",
        from_steam=True,
    ),
)
HEAT_BEFORE = Parameter(
    "HG_BL",
    "Net heat supplied from the waste energy before the project",
    symbol="HG_BL,n,j,x",
    unit="TJ",
    amount=True,
    cite=ACM0012.parameter_table(24),
    data_source="Calibrated meters, over the three years before the project",
)
CAPACITY = Parameter(
    "HG_BL_MAX",
    "Most heat that the recipient’s equipment could supply in a year before the project",
    symbol="HG_BL,MAX,j",
    unit="TJ",
    timing=Timing.FIXED,
    amount=True,
    cite=ACM0012.para(8),
    help="Count any earlier heat recovery too. A year that supplies more earns no credits.",
    data_source="The manufacturers’ specifications",
)


def _net_heat(n: Scope) -> Expr:
    parts: list[Expr] = []
    if n[BASIS] != "none":
        parts.append(n[NET_HEAT] if n[BASIS] == "net" else process_heat(n))
    if n.yes(REACTS):
        parts.append(reaction_heat(n))
    if not parts:
        message = "It takes neither process heat nor heat of reaction."
        timeless(n).give_up(message, "Say which it takes, or remove it.", at=BASIS)
    heat = added(parts)
    n.require(
        heat >= 0,
        "More energy flows in than out, so this process gives off heat and takes none.",
        "Check which way each flow goes, and the signs of the heats of formation.",
        at=BASIS,
    )
    return heat


# The text renames the heat supplied when part of it is to be deducted.
_SUPPLIED = {
    adjusted: equation(
        symbol, "TJ", cite=ACM0012.eq(13), per=PER_USE, description="Net heat supplied"
    )(_net_heat)
    for adjusted, symbol in ((False, "HG_n,j,y"), (True, "HG_PJ,n,j,y"))
}


def supplied(n: Scope) -> Expr:
    return _SUPPLIED[is_adjusted(n)](n)


credited = Additional(
    "HG_n,j,y",
    "TJ",
    "heat",
    per=PER_USE,
    supplied=supplied,
    before=HEAT_BEFORE,
    equations=(26, 30),
)


@equation("HG_PJ,j,y", "TJ", cite=HEAT_CAPACITY.cite, per=RECIPIENTS)
def delivered(j: Scope) -> Expr:
    """All heat supplied to the recipient."""
    return total(map(supplied, of(j)))


def _within_earlier_capacity(y: Scope) -> Expr | None:
    existing = [j for j in recipients.of_heat(y) if recipients.is_existing(j)]
    if not existing:
        return None
    y.rely_on(HEAT_CAPACITY)
    return all_of(*(delivered(j) <= j.prorated(j[CAPACITY]) for j in existing))


WITHIN_CAPACITY = NumericCondition(
    "heat-beyond-capacity",
    "No existing recipient gets more heat than its equipment could supply before the project",
    _within_earlier_capacity,
    HEAT_CAPACITY.cite,
)
