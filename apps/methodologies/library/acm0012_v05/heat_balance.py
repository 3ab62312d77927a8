"""The heat that a use takes, from what flows in and out of it (equations 14 to 20)."""

from __future__ import annotations

from ...engine import (
    ABOVE_ABSOLUTE_ZERO,
    ANY_SIGN,
    POSITIVE,
    Choice,
    Collection,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    equation,
    total,
)
from ...engine.roles import misprinted
from ...tools import steam
from . import facility
from .heat_uses import BASIS, PER_USE, REACTS, all_uses
from .text import ACM0012, Link, timeless

TRUE_TJ = Reading(
    ACM0012.eq(15, 16),
    "Kilograms × J/(g K) × kelvin, over 10⁶, is GJ and not the TJ claimed. The units are "
    "converted truly. The integral is the mean specific heat from 0 °C, times the temperature.",
)
REACTION_AND_RECOVERY = Reading(
    ACM0012.para(9),
    "Footnote 7 bars heat of reaction wherever part was recovered before, yet equation 30 "
    "includes it. It is barred at an existing facility, and allowed at a greenfield one whose "
    "reference facility would not recover it for that purpose.",
)
MASS_TOLERANCE = 0.02  # meters on the two sides of a process rarely agree better

SIDE = Choice(
    "side",
    "Direction of flow",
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
    "Substance",
    options=(
        Option("steam", "Steam or water, by steam tables"),
        Option("other", "Anything else, by its specific heat"),
    ),
    cite=ACM0012.para(82, 83),
)
FLOW_OWNER = Link(
    FLOWS,
    "use",
    "Use of heat that the flow belongs to",
    lambda y: [n for n in all_uses(y) if n[BASIS] == "flows"],
    (SIDE, SUBSTANCE),
)
_DAILY = Monitoring.at(
    Interval.DAY, Combined.YEARLY_MEAN, "The instruments are calibrated regularly."
)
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
    monitoring=Monitoring.at(
        Interval.DAY,
        Combined.YEARLY_SUM,
        "The usual checks of flow and concentration.",
        hours="normal_only",
    ),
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
    monitoring=Monitoring.at(
        Interval.ONCE,
        qa_qc="The thermometers are calibrated regularly.",
        may_be_fixed=True,
        remark="If it is not constant, it follows from the daily mean temperature",
    ),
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
    "Reactor that the substance belongs to",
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
    monitoring=Monitoring.at(
        Interval.DAY,
        qa_qc="The usual checks of flow and concentration.",
        remark="Gases are measured hourly",
        hours="normal_only",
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


def _by_specific_heat(p: Scope) -> Expr:
    words = "Equations 15 and 16 divide by 10⁶ to give TJ, where that gives GJ"
    return misprinted(p[MASS] * p[SPECIFIC_HEAT] * p[TEMPERATURE], 1000, words)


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


@equation("HG_n,process,j,y", "TJ", cite=ACM0012.eq(14), per=PER_USE)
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


@equation("HG_n,chemical,j,y", "TJ", cite=ACM0012.eq(19, 20), per=PER_USE)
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
