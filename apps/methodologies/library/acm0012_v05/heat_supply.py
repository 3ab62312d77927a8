"""The heat that the project supplies (equations 13 to 20, 26 and 30)."""

from __future__ import annotations

from ...engine import (
    ABOVE_ABSOLUTE_ZERO,
    ANY_SIGN,
    POSITIVE,
    YES_NO,
    Choice,
    Collection,
    Expr,
    Monitoring,
    NumericCondition,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    all_of,
    equation,
    total,
)
from ...tools import steam
from . import facility, recipients
from .adjustments import Additional, is_adjusted
from .recipients import RECIPIENTS
from .text import ACM0012, Link, timeless

TRUE_TJ = Reading(
    ACM0012.eq(15, 16),
    "Kilograms × J/(g K) × kelvin, over 10⁶, is GJ and not the TJ claimed. The units are "
    "converted truly. The integral is the mean specific heat from 0 °C, times the temperature.",
)
HEAT_CAPACITY = Reading(
    ACM0012.para(8),
    "Heat beyond what an existing recipient could raise before is a breach of applicability, so "
    "such a year earns no credits. All the heat supplied is set against all the earlier capacity.",
)
REACTION_AND_RECOVERY = Reading(
    ACM0012.para(9),
    "Footnote 7 bars heat of reaction wherever part was recovered before, yet equation 30 "
    "includes it. It is barred at an existing facility, and allowed at a greenfield one whose "
    "reference facility would not recover it for that purpose.",
)
MASS_TOLERANCE = 0.02  # meters on the two sides of a process rarely agree better

USES = Collection(
    "heat_uses",
    "Uses of the project’s heat",
    noun="use of heat",
    index="n",
    at_least=1,
    cite=ACM0012.eq(13),
    help="Each boiler, heater, process unit or reactor that the waste energy heats.",
)
BASIS = Choice(
    "process_heat",
    "How is its process heat found?",
    options=(
        Option("net", "Enter the net heat", "From a heat meter, or worked out on site."),
        Option(
            "flows",
            "From what flows in and out",
            "By steam tables or specific heats (equations 14 to 18).",
        ),
        Option("none", "It takes only heat of reaction"),
    ),
    cite=ACM0012.para(80, 81),
)
REACTS = Choice(
    "heat_of_reaction",
    "Does the project supply it with heat of reaction?",
    options=YES_NO,
    default="no",
    cite=ACM0012.para("3(f)"),
)
OWNER = Link(USES, "recipient", "Whose is it?", recipients.of_heat, (BASIS, REACTS))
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
    monitoring=Monitoring("Continuously, added up yearly", "The meters are calibrated regularly."),
)
HEAT_BEFORE = Parameter(
    "HG_BL",
    "Net heat that it got from the waste energy before the project",
    symbol="HG_BL,n,j,x",
    unit="TJ",
    amount=True,
    cite=ACM0012.parameter_table(24),
    data_source="Calibrated meters, over the three years before the project",
)
CAPACITY = Parameter(
    "HG_BL_MAX",
    "Most heat that its equipment could supply in a year before the project",
    symbol="HG_BL,MAX,j",
    unit="TJ",
    timing=Timing.FIXED,
    amount=True,
    cite=ACM0012.para(8),
    help="Count any earlier heat recovery too. A year that supplies more earns no credits.",
    data_source="The manufacturers’ specifications",
)


def of(j: Scope) -> list[Scope]:
    return OWNER.of(j) if recipients.takes_heat(j) else []


def all_uses(y: Scope) -> list[Scope]:
    return [n for j in recipients.of_heat(y) for n in of(j)]


SIDE = Choice(
    "side",
    "Which way does it flow?",
    options=(
        Option("out", "Out", "A product, or the steam or hot fluid supplied."),
        Option("in", "In", "A reactant, the feed water or the return flow."),
    ),
    cite=ACM0012.eq(14, 20),
)

FLOWS = Collection(
    "heat_flows",
    "Flows into and out of each use",
    noun="flow",
    index="p",
    at_least=2,
    cite=ACM0012.eq(14),
    help="For a boiler: the steam, and the feed water after all other heat recovery.",
)
SUBSTANCE = Choice(
    "substance",
    "What is it?",
    options=(
        Option("steam", "Steam or water, by steam tables"),
        Option("other", "Anything else, by its specific heat"),
    ),
    cite=ACM0012.para(82, 83),
)
FLOW_OWNER = Link(
    FLOWS,
    "use",
    "Which use is it part of?",
    lambda y: [n for n in all_uses(y) if n[BASIS] == "flows"],
    (SIDE, SUBSTANCE),
)
_DAILY = Monitoring("Daily, averaged yearly", "The instruments are calibrated regularly.")
MASS = Parameter(
    "m",
    "Quantity",
    symbol="m_n,j,y",
    unit="t",
    amount=True,
    cite=ACM0012.parameter_table(55),
    data_source="On-site measurement",
    procedure="A mass meter, or a volume meter with density. For a mixture, the total flow and "
    "each component’s concentration.",
    monitoring=Monitoring("Daily, added up yearly", "The usual checks of flow and concentration."),
)
SPECIFIC_HEAT = Parameter(
    "Cp",
    "Mean specific heat, from 0 °C to its temperature",
    symbol="Cp_n",
    unit="kJ/(kg K)",
    bounds=POSITIVE,
    typical={"kJ/(kg K)": (0.1, 15)},
    cite=ACM0012.parameter_table(43),
    data_source="An engineering data book",
    monitoring=Monitoring("Once if it is constant; otherwise from the daily mean temperature"),
)
TEMPERATURE = Parameter(
    "t",
    "Temperature",
    symbol="t_n,y",
    unit="°C",
    bounds=ABOVE_ABSOLUTE_ZERO,
    cite=ACM0012.parameter_table(45),
    data_source="On-site measurement",
    monitoring=_DAILY,
)
ENTHALPY = steam.Enthalpy(
    "TE", "the steam or water", "TE_n,y", ACM0012.parameter_table(13, 14), _DAILY
)

SPECIES = Collection(
    "reaction_species",
    "Reactants and products",
    noun="reactant or product",
    index="p",
    at_least=2,
    cite=ACM0012.eq(20),
    help="Each substance that enters or leaves a reactor. One that does both is listed twice.",
)
SPECIES_OWNER = Link(
    SPECIES,
    "use",
    "Which reactor is it part of?",
    lambda y: [n for n in all_uses(y) if n.yes(REACTS)],
    (SIDE,),
)
MOLES = Parameter(
    "M",
    "Amount in each interval",
    symbol="M_n,j,t",
    unit="kmol",
    timing=Timing.SERIES,
    cite=ACM0012.parameter_table(56),
    help="An interval may be anything from an hour to the whole year.",
    data_source="On-site measurement",
    procedure="The total flow and the substance’s concentration, over its molar mass.",
    monitoring=Monitoring(
        "Hourly for gases, daily for liquids and solids",
        "The usual checks of flow and concentration.",
    ),
)
FORMATION = Parameter(
    "HF",
    "Standard heat of formation, at its temperature",
    symbol="HF_n",
    unit="kJ/mol",
    timing=Timing.FIXED,
    bounds=ANY_SIGN,
    cite=ACM0012.parameter_table(15, 16),
    help="Keep the sign: it is negative for most compounds.",
    data_source="A standard data book",
)

_PER_USE = (RECIPIENTS, USES)


def _by_specific_heat(p: Scope) -> Expr:
    return p[MASS] * p[SPECIFIC_HEAT] * p[TEMPERATURE]


def _by_steam_table(p: Scope) -> Expr:
    return p[MASS] * ENTHALPY(p)


_FLOW_ENTHALPY = {
    (side, substance): equation(
        f"H_{letter},n,j,y",
        "TJ",
        cite=ACM0012.eq(number),
        per=FLOWS,
        readings=(TRUE_TJ,) if substance == "other" else (),
        description=f"Enthalpy that flows {side}",
    )(body)
    for side, letter, substance, number, body in (
        ("out", "p", "other", 15, _by_specific_heat),
        ("in", "r", "other", 16, _by_specific_heat),
        ("out", "p", "steam", 17, _by_steam_table),
        ("in", "r", "steam", 18, _by_steam_table),
    )
}


def _sides(n: Scope, link: Link, listed: Collection) -> tuple[list[Scope], list[Scope]]:
    """What flows out, and what flows in. A balance needs both."""
    items = link.of(n)
    sides = {side: [p for p in items if p[SIDE] == side] for side in ("out", "in")}
    for side, found in sides.items():
        if not found:
            message = f"Nothing is listed as flowing {side} at {n.item.name}."
            n.narrowed(None, ()).reject(message, "List both sides of the balance.", at=listed)
    return sides["out"], sides["in"]


@equation("HG_n,process,j,y", "TJ", cite=ACM0012.eq(14), per=_PER_USE)
def process_heat(n: Scope) -> Expr:
    """Net process heat supplied."""
    out, into = _sides(n, FLOW_OWNER, FLOWS)
    n.report_if(
        total(p[MASS] for p in out) > (1 + MASS_TOLERANCE) * total(r[MASS] for r in into),
        "mass-balance",
        Severity.WARNING,
        "More mass flows out than in. A missing inflow, such as make-up water, adds false heat.",
        ACM0012.eq(14),
    )

    def enthalpy(flows: list[Scope]) -> Expr:
        return total(_FLOW_ENTHALPY[p[SIDE], p[SUBSTANCE]](p) for p in flows)

    return enthalpy(out) - enthalpy(into)


@equation("HG_n,chemical,j,y", "TJ", cite=ACM0012.eq(19, 20), per=_PER_USE)
def reaction_heat(n: Scope) -> Expr:
    """Net heat of reaction supplied."""
    if facility.is_partly_recovered(n):
        n.rely_on(REACTION_AND_RECOVERY)
    if facility.was_recovered_before(n):
        timeless(n).give_up(
            "Heat of reaction cannot be credited where part of the waste energy was recovered "
            "before (paragraph 9 and footnote 7).",
            "Claim only process heat.",
            at=REACTS,
        )
    products, reactants = (
        total(p[MOLES] * p[FORMATION] for p in side) for side in _sides(n, SPECIES_OWNER, SPECIES)
    )
    return n.series_total(products - reactants, "t")


def _net_heat(n: Scope) -> Expr:
    parts: list[Expr] = []
    if n[BASIS] != "none":
        parts.append(n[NET_HEAT] if n[BASIS] == "net" else process_heat(n))
    if n.yes(REACTS):
        parts.append(reaction_heat(n))
    if not parts:
        message = "It takes neither process heat nor heat of reaction."
        timeless(n).give_up(message, "Say which it takes, or remove it.", at=BASIS)
    heat = parts[0] if len(parts) == 1 else parts[0] + parts[1]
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
        symbol, "TJ", cite=ACM0012.eq(13), per=_PER_USE, description="Net heat supplied"
    )(_net_heat)
    for adjusted, symbol in ((False, "HG_n,j,y"), (True, "HG_PJ,n,j,y"))
}


def supplied(n: Scope) -> Expr:
    return _SUPPLIED[is_adjusted(n)](n)


credited = Additional(
    "HG_n,j,y",
    "TJ",
    "heat",
    per=_PER_USE,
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
