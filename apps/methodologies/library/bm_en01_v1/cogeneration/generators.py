"""The baseline's heat generators: what they fire, their capacities and their efficiencies."""

from __future__ import annotations

from ....engine import (
    BELOW_ONE,
    EFFICIENCY,
    POSITIVE,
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
    items_of,
)
from ....tools import tool09
from ...common import BM_EN01
from ...common.biomass import BIOMASS
from .. import scenarios
from ..fuels import FUELS
from ..site import is_cogeneration
from .demand import HOURS

YEARLY_LIMITS = Reading(
    BM_EN01.at("footnote 14", "footnote 15", "footnote 18", "footnote 22"),
    "No unit may exceed its capacity, but only the engines’ total is defined. Each generator’s "
    "and each engine’s yearly limit is its capacity times its own load factor times the "
    "facility’s hours of operation.",
)
ONE_EFFICIENCY = Reading(
    BM_EN01.para("35(b)", "35(c)"),
    "Equations 7 and 15 give a generator one efficiency on biomass and one on fossil fuel. Where "
    "it could fire several fuels, these are its efficiencies on the best of them.",
)


def are_listed(y: Scope) -> bool:
    if not is_cogeneration(y):
        return False
    return scenarios.has_heat_generators(y) or bool(y[scenarios.POWER] - {"P6", "P7"})


GENERATORS = Collection(
    "heat_generators",
    "Heat generators of the baseline",
    noun="heat generator",
    index="h",
    cite=BM_EN01.para(42, 50),
    help="Every boiler, heater or furnace that would serve the site without the project, "
    "whether or not it exists today.",
    when=are_listed,
)
FIRES = Choice(
    "fires",
    "What would it fire?",
    options=(
        Option("biomass", "Biomass only"),
        Option("fossil", "Fossil fuel only"),
        Option("either", "Biomass, fossil fuel or any mix"),
        Option(
            "co_fired",
            "Biomass only together with fossil fuel",
            "It gets biomass only when the generators that need no fossil fuel are full.",
        ),
    ),
    cite=BM_EN01.para(51),
)
CAPACITY = Parameter(
    "CAP_HG",
    "Capacity",
    symbol="CAP_HG,h",
    unit="GJ/h",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    cite=BM_EN01.parameter_table(10),
    help="The most heat that it is designed to give.",
    data_source="On-site measurement, or the design of a reference plant",
)


def load_factor(key: str, symbol: str, table: int) -> Parameter:
    return Parameter(
        key,
        "Load factor",
        symbol=symbol,
        unit="ratio",
        timing=Timing.FIXED,
        bounds=EFFICIENCY,
        cite=BM_EN01.parameter_table(table),
        help="The highest share of its capacity that it can keep up over a year’s operation, "
        "allowing for maintenance and the seasons.",
        data_source="The site’s records, or the design of a reference plant",
    )


LOAD_FACTOR = load_factor("LFC_HG", "LFC_HG,h", 13)
BIOMASS_EFFICIENCY = tool09.BaselineEfficiency(
    "eta_BR", "Efficiency on biomass", "η_BL,HG,BR,h", BM_EN01.para(42), "boiler"
)
FOSSIL_EFFICIENCY = tool09.BaselineEfficiency(
    "eta_FF", "Efficiency on fossil fuel", "η_BL,HG,FF,h", BM_EN01.para(42), "boiler"
)
FUEL = Choice(
    "fuel",
    "Its fossil fuel",
    options=items_of(FUELS),
    cite=BM_EN01.para("35(c)"),
    help="If it could fire several, the one on which it is most efficient.",
)
LEAST_FOSSIL = Parameter(
    "s_FF_min",
    "Least share of its fuel’s energy that has to be fossil",
    symbol="s_FF,min,h",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=BELOW_ONE,
    cite=BM_EN01.para("35(d)", "51(c)"),
    data_source="The maker’s specification",
)


def listed(y: Scope) -> list[Scope]:
    return y.each(GENERATORS) if are_listed(y) else []


def fires_biomass(h: Scope) -> bool:
    return h[FIRES] != "fossil"


def fires_fossil(h: Scope) -> bool:
    return h[FIRES] != "biomass"


def must_co_fire(h: Scope) -> bool:
    return h[FIRES] == "co_fired"


def on_biomass(y: Scope) -> list[Scope]:
    return list(filter(fires_biomass, listed(y)))


def on_fossil(y: Scope) -> list[Scope]:
    return list(filter(fires_fossil, listed(y)))


def fuel_of(h: Scope) -> Scope:
    """The fossil fuel that a generator fires, with no other item in view."""
    fuels = h.site.each(FUELS)
    if not fuels:
        h.narrowed(None, h.items).give_up(
            "It fires fossil fuel, but no fossil fuel is listed.",
            "Add its fuel to the fossil fuels, or change what it fires.",
            at=FIRES,
        )
    chosen = h[FUEL]
    return next(f for f in fuels if f.item.id == chosen)


ONLY_IN = Choice(
    "only_generator",
    "The only baseline generator that can fire it",
    options=lambda k: tuple(Option(h.item.id, h.item.name) for h in on_biomass(k.site)),
    default="",
    cite=BM_EN01.para("51(a)", "51(b)"),
    help="Leave this empty if any generator that fires biomass can take it. To share it out in "
    "fixed amounts, list each part as a biomass of its own.",
)
MEMBERS: tuple[Member, ...] = (
    GENERATORS,
    Each(
        GENERATORS,
        FIRES,
        FUEL,
        CAPACITY,
        LOAD_FACTOR,
        LEAST_FOSSIL,
        *BIOMASS_EFFICIENCY.members,
        *FOSSIL_EFFICIENCY.members,
    ),
    Each(BIOMASS, ONLY_IN),
)


@equation(
    "HG_max,h,y",
    "GJ",
    cite=BM_EN01.at("footnote 14", "footnote 22"),
    per=GENERATORS,
    readings=(YEARLY_LIMITS, ONE_EFFICIENCY),
)
def limit(h: Scope) -> Expr:
    """Most heat that the generator can give in the year."""
    return h[CAPACITY] * h[LOAD_FACTOR] * h[HOURS]
