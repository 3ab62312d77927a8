"""Leakage from diverting residues that someone else would have used."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    ITEM,
    POSITIVE,
    Choice,
    Declaration,
    Expr,
    Guard,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Scope,
    Severity,
    choose,
    equation,
    negate,
    total,
)
from ..fuels import fossil_fuels
from ..sources import TOOL16

DIVERSION = TOOL16.at("leakage from diversion")
_SURPLUS_TEST = TOOL16.at("surplus test").unconfirmed()
_IN_REGION = Guard(
    "use-omits-project", "The region’s use of a residue includes the project’s own", _SURPLUS_TEST
)

FATES = (
    Option("B1", "B1: dumped or left to rot, mainly in air"),
    Option("B2", "B2: dumped to rot in clearly anaerobic conditions", "A site over 5 m deep, say."),
    Option("B3", "B3: burnt in the open, with no use of its energy"),
    Option("B4", "B4: used by others, or its fate cannot be shown", "It bears leakage."),
)
UNUSED_FATES = ("B1", "B2", "B3")

PROOF = Choice(
    "surplus_proof",
    "How it is shown that nobody would have used it",
    options=(
        Option("site_evidence", "Evidence from the sites that supply it"),
        Option("survey", "A survey of the region’s surplus, made elsewhere"),
        Option("figures", "The region’s yearly supply and use, tested here"),
    ),
    justify=True,
    cite=DIVERSION,
    help="If this cannot be shown, its fate is B4.",
)
_SURVEYED = Monitoring.at(Interval.YEAR)
AVAILABLE = Parameter(
    "BR_available",
    "Available in the region",
    symbol="BR_available,n,y",
    unit="t",
    cite=_SURPLUS_TEST,
    data_source="Surveys or official statistics",
    monitoring=_SURVEYED,
)
USED = Parameter(
    "BR_used",
    "Used in the region, this project included",
    symbol="BR_used,n,y",
    unit="t",
    bounds=POSITIVE,
    cite=_SURPLUS_TEST,
    data_source="Surveys or official statistics",
    monitoring=_SURVEYED,
)
LEAKAGE_FUEL = Choice(
    "leakage_fuel",
    "The most carbon-intensive fossil fuel used in the country",
    options=fossil_fuels,
    default="",
    cite=DIVERSION,
    help="Fills in IPCC’s factor, for when the country publishes none.",
)


def _of_leakage_fuel(y: Scope) -> Lookup | None:
    fuel, why = y[LEAKAGE_FUEL], "The upper 95% limit raises the leakage."
    return Lookup("ipcc-co2", fuel, "upper", why) if fuel else None


LEAKAGE_FACTOR = Parameter(
    "EF_CO2_LE",
    "CO₂ factor of the country’s most carbon-intensive fuel",
    symbol="EF_CO2,LE",
    unit="tCO2/GJ",
    bounds=POSITIVE,
    default=_of_leakage_fuel,
    typical={"tCO2/GJ": (0.07, 0.15)},
    cite=DIVERSION,
    data_source="The national communication or other literature; failing those, IPCC",
    monitoring=Monitoring.at(Interval.YEAR),
)

ITEM_MEMBERS: tuple[Declaration, ...] = (AVAILABLE, USED)
MEMBERS: tuple[Member, ...] = (LEAKAGE_FUEL, LEAKAGE_FACTOR)


@equation("surplus_n,y", "ratio", cite=_SURPLUS_TEST, per=ITEM)
def in_surplus(n: Scope) -> Expr:
    """The region has a large enough surplus of the residue."""
    lookup = Lookup("tool16-leakage", "surplus", why="The margin that shows a surplus.")
    test = n[AVAILABLE] >= n.default(lookup, "m_surplus", "ratio", _SURPLUS_TEST) * n[USED]
    message = "The region’s surplus is too small, so the residue counts as used by others (B4)."
    n.report_if(negate(test), "surplus-not-shown", Severity.WARNING, message, _SURPLUS_TEST)
    return test


def check_use_includes_project(n: Scope, fired: Expr) -> None:
    """For B1 to B3. Leaving the project out of the region's use overstates a surplus."""
    if n[PROOF] == "figures" and fired.unit.dimension == n[USED].unit.dimension:
        message = (
            "The region is said to use less than this project alone fires. Add the project’s own "
            "quantity: without it the surplus test is too easy to pass."
        )
        _IN_REGION.hold(n, fired <= n[USED], message, at=USED)


def if_unused(n: Scope, then: Callable[[], Operand], otherwise: Callable[[], Operand]) -> Operand:
    """For a residue said to be B1 to B3: `then` in a year when that is shown, else `otherwise`."""
    if n[PROOF] != "figures":
        return then()
    return choose(in_surplus(n), then(), otherwise(), ("in surplus", "no surplus shown"))


def diversion(
    y: Scope, residues: list[Scope], fate: Callable[[Scope], str], energy: Callable[[Scope], Expr]
) -> Operand:
    """Leakage on all of each residue that others would have used. B5 and the like bear none."""
    diverted = [energy(n) for n in residues if fate(n) == "B4"]
    diverted += [
        choose(in_surplus(n), 0, energy(n), ("in surplus", "no surplus shown"))
        for n in residues
        if fate(n) in UNUSED_FATES and n[PROOF] == "figures"
    ]
    return y[LEAKAGE_FACTOR] * total(diverted) if diverted else 0
