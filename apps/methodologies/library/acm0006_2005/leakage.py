"""Leakage from residues that are not shown to be in surplus (equations 12 and 13)."""

from __future__ import annotations

from dataclasses import replace

from ...engine import (
    YES_NO,
    Choice,
    Each,
    Expr,
    Interval,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    choose,
    equation,
    negate,
    total,
)
from ...engine.numbers import format_number
from ...tools import fuels
from . import fossil, scenarios
from .residues import FIRED, NCV, QUANTITY_UNIT, RESIDUES
from .text import ACM0006, LEAKAGE, monitored

CLEARED_QUANTITIES = Reading(
    ACM0006.eq(13),
    "B_1 to B_3 are the quantities that approaches L1 to L3 clear of leakage, as the equation "
    "needs. The monitoring table says the opposite.",
)
COUNTRYS_FUEL = Reading(
    ACM0006.eq(12),
    "The most carbon-intensive fuel is that of the combined margin in one place, and that of the "
    "country in another. The country’s is used, as it is never the lower.",
)
SURPLUS_TESTS = Reading(
    LEAKAGE,
    "The approaches are tested in each year. L2 clears nothing unless the surplus is at least "
    "twice what the grid’s plants fire, and L3 nothing unless suppliers had some left unsold.",
)

APPROACHES = Choice(
    "leakage_approach",
    "How is it shown that nobody else goes short of it?",
    options=(
        Option(
            "L1",
            "L1: its sites of supply left it unused",
            "They did so before the project and would go on doing so. Only where none is traded.",
        ),
        Option(
            "L2",
            "L2: the region has an abundant surplus",
            "At least twice what all the grid’s plants fire, this one included.",
        ),
        Option(
            "L3",
            "L3: suppliers cannot sell it all",
            "Both the project’s own suppliers and a representative sample within 50 km.",
        ),
        Option("none", "It is not shown", "All of it bears the leakage penalty."),
        Option("L1-L2", "L1 for one part and L2 for another"),
        Option("L1-L3", "L1 for one part and L3 for another"),
        Option("L2-L3", "L2 for one part and L3 for another"),
        Option("L1-L2-L3", "Each of the three, for a part"),
    ),
    justify=True,
    cite=LEAKAGE,
)
TRADED = Choice(
    "traded",
    "Does the project buy this residue from a market, or sell it to one?",
    options=YES_NO,
    cite=LEAKAGE,
    help="L1 is only for residues that come from particular sites, outside any market.",
)
_SUPPORTED = Monitoring.at(
    Interval.YEAR, qa_qc="Backed by further sources and by expert judgement, where there are any."
)


def _quantity(key: str, label: str, symbol: str, row: int, source: str, help: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit=QUANTITY_UNIT,
        amount=True,
        cite=monitored(row),
        help=help,
        data_source=source,
        monitoring=_SUPPORTED,
    )


CLEARED = {
    f"L{number}": _quantity(
        f"B_{number}",
        f"Quantity cleared by L{number}",
        f"B_{number},i",
        14 + number,
        "Delivery records, by supplier",
        "Part or all of the quantity fired, on the same basis. Count no tonne twice.",
    )
    for number in (1, 2, 3)
}
GRID_DEMAND = _quantity(
    "BF_grid",
    "Fired in all the region’s grid-connected power plants",
    "BF_grid,i,y",
    19,
    "Official data, such as the dispatch centre’s or national statistics",
    "With the project plant.",
)
SURPLUS = _quantity(
    "BS",
    "Surplus in the region",
    "BS_i,y",
    20,
    "Official statistics or publications, or the project’s own survey",
    "All that is available, less what is used for anything but grid-connected power.",
)
UNSOLD = _quantity(
    "BU",
    "Left unsold and unused by the sample of suppliers",
    "BU_i,y",
    21,
    "A survey of a representative sample of suppliers within 50 km",
    "At the end of the selling season, say. Enter zero if the project’s own suppliers sold out.",
)
_FUEL = fuels.FossilFuel(monitored(18), "leakage_", asked=None)
_FUEL.type = replace(_FUEL.type, label="IPCC type of the country’s most carbon-intensive fuel")
FUEL_FACTOR = _FUEL.co2_factor(
    fuels.at_limit("upper", "The upper limit raises the leakage penalty."),
    key="COEF",
    symbol="COEF_CO2,j",
    label="CO₂ factor of the country’s most carbon-intensive fuel",
    cite=monitored(18),
    data_source=fossil.FUEL_DATA,
    monitoring=fossil.REVIEWED,
)

MEMBERS: tuple[Member, ...] = (
    Each(RESIDUES, APPROACHES, TRADED, *CLEARED.values(), GRID_DEMAND, SURPLUS, UNSOLD),
    _FUEL.type,
    FUEL_FACTOR,
)


def _approaches(i: Scope) -> list[str]:
    return [approach for approach in i[APPROACHES].split("-") if approach in CLEARED]


def l1_needs_no_market(site: Scope) -> None:
    for i in scenarios.unused_residues(site):
        if "L1" in _approaches(i) and i.yes(TRADED):
            message = "L1 cannot clear a residue that the project buys or sells in a market."
            remedy = "Use L2 or L3, or list the part that is never traded as a type of its own."
            i.reject(message, remedy, at=APPROACHES)


def _if_shown(i: Scope, approach: str, shown: Expr, shortfall: str) -> Expr:
    claimed = i[CLEARED[approach]]
    if claimed.value > 0:
        message = f"{shortfall}, so {approach} clears nothing in this year."
        i.report_if(negate(shown), "surplus-not-shown", Severity.WARNING, message, LEAKAGE)
    return choose(shown, claimed, 0, ("a surplus is shown", "no surplus is shown"))


@equation("B_2,shown,i", QUANTITY_UNIT, cite=LEAKAGE, per=RESIDUES, readings=(SURPLUS_TESTS,))
def _cleared_by_region(i: Scope) -> Expr:
    """Quantity that L2 clears, once the region’s surplus is tested."""
    i.require(
        i[GRID_DEMAND] >= i[FIRED],
        "The region’s plants fire less than the project plant alone, which is one of them.",
        "Add the project plant’s quantity.",
        at=GRID_DEMAND,
    )
    abundant = i[SURPLUS] >= 2 * i[GRID_DEMAND]
    return _if_shown(i, "L2", abundant, "The surplus is under twice what the grid’s plants fire")


@equation("B_3,shown,i", QUANTITY_UNIT, cite=LEAKAGE, per=RESIDUES, readings=(SURPLUS_TESTS,))
def _cleared_by_suppliers(i: Scope) -> Expr:
    """Quantity that L3 clears, once the suppliers’ surplus is tested."""
    return _if_shown(i, "L3", i[UNSOLD] > 0, "The suppliers had nothing left unsold")


_TESTED = {"L2": _cleared_by_region, "L3": _cleared_by_suppliers}


@equation("BN_i", QUANTITY_UNIT, cite=ACM0006.eq(13), per=RESIDUES, readings=(CLEARED_QUANTITIES,))
def uncleared(i: Scope) -> Expr:
    """Quantity for which leakage is not ruled out."""
    left, approaches = i[FIRED], _approaches(i)
    if approaches:
        claimed = total(i[CLEARED[approach]] for approach in approaches)
        i.require(
            claimed <= left,
            f"More is cleared of leakage ({format_number(claimed.value)} {left.unit}) than is "
            f"fired ({format_number(left.value)} {left.unit}).",
            "Enter only what the plant fired, and count no part under two approaches.",
            at=CLEARED[approaches[-1]],
        )
    for approach in approaches:
        left = left - (_TESTED[approach](i) if approach in _TESTED else i[CLEARED[approach]])
    return left


@equation("L_y", "tCO2", cite=ACM0006.eq(12))
def leakage(y: Scope) -> Operand:
    """Leakage."""
    unused = scenarios.unused_residues(y)
    if not unused:
        return 0
    y.rely_on(COUNTRYS_FUEL)
    if y[_FUEL.type]:
        y.rely_on(fossil.LATER_IPCC)
    return y[FUEL_FACTOR] * total(uncleared(i) * i[NCV] for i in unused)
