"""The baseline's heat engines: capacities, efficiencies and heat-to-power ratios."""

from __future__ import annotations

from ....engine import (
    EFFICIENCY,
    POSITIVE,
    Bounds,
    Choice,
    Collection,
    Each,
    Expr,
    Member,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    equation,
    maximum,
    total,
)
from ....tools.sources import TOOL09
from ...common import BM_EN01, history
from .. import scenarios
from ..site import is_cogeneration
from .demand import HOURS
from .generators import YEARLY_LIMITS, load_factor

EFFICIENCY_UNITS = Reading(
    BM_EN01.eq(8, 9, 10),
    "A cogeneration engine’s efficiency is labelled MWh/GJ, but the equations need a plain "
    "ratio: its power and process heat together, over the heat that it takes. A power-only "
    "engine’s efficiency is in MWh/GJ, as labelled.",
)


def _are_listed(y: Scope) -> bool:
    return is_cogeneration(y) and scenarios.has_power_plants(y)


COGENERATING = Collection(
    "cogeneration_engines",
    "Cogeneration engines of the baseline",
    noun="cogeneration engine",
    index="i",
    cite=BM_EN01.para(41, 54),
    help="Engines that give both power and process heat: back-pressure and extraction turbines.",
    when=_are_listed,
)
POWER_ONLY = Collection(
    "power_engines",
    "Power-only engines of the baseline",
    noun="power-only engine",
    index="j",
    cite=BM_EN01.para(41, 75),
    help="Condensing turbines, diesel sets, and plants elsewhere that would supply the site (P6).",
    when=_are_listed,
)


def _capacity(key: str, symbol: str, table: int) -> Parameter:
    return Parameter(
        key,
        "Electrical capacity",
        symbol=symbol,
        unit="MW",
        timing=Timing.FIXED,
        bounds=POSITIVE,
        cite=BM_EN01.parameter_table(table),
        data_source="Its installed capacity, or the design of a reference plant",
    )


CG_CAPACITY = _capacity("CAP_EG_CG", "CAP_EG,CG,i", 11)
PO_CAPACITY = _capacity("CAP_EG_PO", "CAP_EG,PO,j", 12)
CG_LOAD_FACTOR = load_factor("LFC_EG_CG", "LFC_EG,CG,i", 15)
PO_LOAD_FACTOR = load_factor("LFC_EG_PO", "LFC_EG,PO,j", 16)
CG_EFFICIENCY = Parameter(
    "eta_CG",
    "Efficiency",
    symbol="η_BL,EG,CG,i",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=EFFICIENCY,
    typical={"ratio": (0.3, 1)},
    cite=BM_EN01.para(42),
    help="Its electricity and process heat together, as a share of the heat that it takes.",
    data_source="Determined by BM-T-006",
    result_of=TOOL09,
)
PO_EFFICIENCY = Parameter(
    "eta_PO",
    "Electricity for each unit of heat",
    symbol="η_BL,EG,PO,j",
    unit="MWh/GJ",
    timing=Timing.FIXED,
    bounds=Bounds(0, 1 / 3.6, low_excluded=True),
    typical={"MWh/GJ": (0.02, 0.14)},
    cite=BM_EN01.para(42),
    help="An efficiency of 25% is 0.0694 MWh/GJ. You may enter it in % instead.",
    data_source="Determined by BM-T-006",
    result_of=TOOL09,
)
DRIVEN_BY = Choice(
    "driven_by",
    "What drives it?",
    options=(
        Option("header", "Heat from the baseline’s heat generators"),
        Option("own_fuel", "Its own fuel, or it stands elsewhere", "It can use no biomass heat."),
    ),
    default="header",
    cite=BM_EN01.para("35(f)"),
)
RATIO_BASIS = Choice(
    "hpr_basis",
    "Had it run for three years before the project?",
    options=(
        Option("history", "Yes: take its heat-to-power ratio from those years"),
        Option("design", "No: take the ratio from its design"),
    ),
    cite=BM_EN01.para(43),
)
DESIGN_RATIO = Parameter(
    "HPR",
    "Heat-to-power ratio",
    symbol="HPR_BL,i",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    typical={"ratio": (0.2, 25)},
    cite=BM_EN01.parameter_table(14),
    help="Process heat for each unit of electricity, both in the same unit of energy.",
    data_source="The design conditions of the baseline plant",
)
HEAT_BEFORE = Parameter(
    "HC_historic",
    "Process heat that it gave before the project",
    symbol="HC_BR,CG,i,x",
    unit="GJ",
    amount=True,
    cite=BM_EN01.parameter_table(7),
    data_source="The site’s own measurements",
    procedure="Enthalpy of the steam sent to the process, less feedwater, blowdown and condensate.",
)
POWER_BEFORE = Parameter(
    "EL_historic",
    "Electricity that it gave before the project",
    symbol="EL_BR,CG,i,x",
    unit="MWh",
    bounds=POSITIVE,
    amount=True,
    cite=BM_EN01.parameter_table(8),
    data_source="The site’s own electricity meters",
)
MEMBERS: tuple[Member, ...] = (
    COGENERATING,
    Each(
        COGENERATING,
        CG_CAPACITY,
        CG_LOAD_FACTOR,
        CG_EFFICIENCY,
        RATIO_BASIS,
        DESIGN_RATIO,
        HEAT_BEFORE,
        POWER_BEFORE,
    ),
    POWER_ONLY,
    Each(POWER_ONLY, DRIVEN_BY, PO_CAPACITY, PO_LOAD_FACTOR, PO_EFFICIENCY),
)


def cogenerating(y: Scope) -> list[Scope]:
    return y.each(COGENERATING) if _are_listed(y) else []


def power_only(y: Scope) -> list[Scope]:
    return y.each(POWER_ONLY) if _are_listed(y) else []


def on_header(y: Scope) -> list[Scope]:
    """The power-only engines that can take the generators' heat."""
    return [j for j in power_only(y) if j[DRIVEN_BY] == "header"]


def scenario_has_engines(site: Scope) -> None:
    if _are_listed(site) and not (cogenerating(site) or power_only(site)):
        site.reject(
            "The baseline scenario has power plants, but no engine is listed.",
            "Add its engines, or select P7 alone.",
            at=COGENERATING,
        )


@equation("HPR_BL,i", "ratio", cite=BM_EN01.eq(3), per=COGENERATING, yearly=False)
def _historical_ratio(i: Scope) -> Expr:
    """Heat-to-power ratio: the highest of the three years before the project."""
    ratio = maximum(*(x[HEAT_BEFORE] / x[POWER_BEFORE] for x in i.history(3)))
    message = "It gave no process heat in those years, so it is not a cogeneration engine."
    i.require(ratio > 0, message, "List it with the power-only engines.", at=RATIO_BASIS)
    return ratio


def heat_to_power(i: Scope) -> Expr:
    if history.has_history(i) and i[RATIO_BASIS] == "history":
        return _historical_ratio(i)
    return i[DESIGN_RATIO]


@equation(
    "EL_max,i,y",
    "MWh",
    cite=BM_EN01.at("eq. 2", "footnote 15"),
    per=COGENERATING,
    readings=(YEARLY_LIMITS,),
)
def cogeneration_limit(i: Scope) -> Expr:
    """Most electricity that the cogeneration engine can give in the year."""
    return i[CG_CAPACITY] * i[CG_LOAD_FACTOR] * i[HOURS]


@equation(
    "EL_max,j,y",
    "MWh",
    cite=BM_EN01.at("eq. 2", "footnote 18"),
    per=POWER_ONLY,
    readings=(YEARLY_LIMITS,),
)
def power_only_limit(j: Scope) -> Expr:
    """Most electricity that the power-only engine can give in the year."""
    return j[PO_CAPACITY] * j[PO_LOAD_FACTOR] * j[HOURS]


@equation("CAP_EG,total,y", "MWh", cite=BM_EN01.eq(2))
def capacity(y: Scope) -> Expr:
    """Most electricity that the baseline’s own plants can give."""
    return total(map(cogeneration_limit, cogenerating(y))) + total(
        map(power_only_limit, power_only(y))
    )
