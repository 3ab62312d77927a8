"""The baseline's power plants, and the most that they could generate (equations 30 and 31)."""

from __future__ import annotations

from ....engine import (
    EFFICIENCY,
    POSITIVE,
    Choice,
    Collection,
    Declaration,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    constant,
    equation,
    total,
)
from ....engine.roles import misprinted
from ....tools import tool09
from ...common import BM_EN01
from .. import scenarios
from ..site import is_power_only, prescribed

HOURS_LOST = Reading(
    BM_EN01.eq(30, 31),
    "Equation 30 lacks the hours of the year, and equation 31 prints them as 8.760. Both use "
    "8,760 hours.",
)
OFF_SITE_PLANTS = Reading(
    BM_EN01.para("11(a)", 105),
    "Plants elsewhere (P6) are an eligible baseline, but the power-only steps know only the site "
    "and the grid. Such plants are treated as if they stood at the site.",
)


def _are_listed(y: Scope) -> bool:
    return is_power_only(y) and scenarios.has_power_plants(y)


PLANTS = Collection(
    "baseline_plants",
    "Power plants of the baseline",
    noun="power plant",
    index="p",
    at_least=1,
    cite=BM_EN01.para(113, 140),
    help="Every plant that would run without the project, with any elsewhere that would supply "
    "the site (P6). If one plant has both biomass-only and other boilers, list each group apart.",
    when=_are_listed,
)
FIRES = Choice(
    "fires",
    "What would it fire?",
    options=(
        Option("biomass", "Biomass only"),
        Option("fossil", "Fossil fuel only"),
        Option("co_fired", "Fossil fuel and biomass, in the same boilers"),
    ),
    cite=BM_EN01.para(136),
)
BIOMASS_EFFICIENCY = tool09.BaselineEfficiency(
    "eta_BL_BR", "Efficiency on biomass alone", "η_BL,BR,p", BM_EN01.parameter_table(31), "power"
)
CAPACITY = Parameter(
    "CAP_FF",
    "Capacity on fossil fuel alone",
    symbol="CAP_FF,p",
    unit="MW",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    cite=BM_EN01.parameter_table(33),
    data_source="On-site measurement, or the maker’s data",
)
LOAD_FACTOR = Parameter(
    "LF",
    "Load factor",
    symbol="LF_p",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=EFFICIENCY,
    cite=BM_EN01.eq(30),
    help="The highest share of its capacity that it could keep up over a whole year.",
    data_source="The site’s records, or the plant’s design",
)
CO_FIRED_CAPACITY = Parameter(
    "CAP_FF_BR",
    "Capacity while co-firing the year’s biomass",
    symbol="CAP_FF/BR,p,y",
    unit="MW",
    bounds=POSITIVE,
    cite=BM_EN01.parameter_table(63),
    help="It depends on how much biomass is co-fired. Say in the source how it is derived.",
    data_source="On-site measurement",
    procedure="From the most heat that its fossil and co-fired boilers can send to its engines.",
    monitoring=Monitoring.at(Interval.YEAR),
)
CO_FIRED_LIMIT = Choice(
    "co_fired_limit",
    "The most that the baseline could generate while co-firing",
    options=(
        Option(
            "as_fossil", "The same as on fossil fuel alone", "Simpler, and allowed as conservative."
        ),
        Option("yearly", "From each year’s capacity while co-firing"),
    ),
    cite=BM_EN01.para(142, 144),
)
ITEM_MEMBERS: tuple[Declaration, ...] = (
    FIRES,
    *BIOMASS_EFFICIENCY.members,
    CAPACITY,
    LOAD_FACTOR,
    CO_FIRED_CAPACITY,
)


def note_off_site_plants(site: Scope) -> None:
    if "P6" in site[scenarios.POWER]:
        site.rely_on(OFF_SITE_PLANTS)


def firing(y: Scope, *kinds: str) -> list[Scope]:
    return [p for p in y.each(PLANTS) if p[FIRES] in kinds] if _are_listed(y) else []


def on_biomass(y: Scope) -> list[Scope]:
    return firing(y, "biomass", "co_fired")


def on_fossil(y: Scope) -> list[Scope]:
    return firing(y, "fossil", "co_fired")


def _hours(y: Scope, printed: float, words: str) -> Expr:
    return y.prorated(misprinted(constant(8760, "h"), printed / 8760, words))


@equation("EG_BL,MAX,FF,y", "MWh", cite=BM_EN01.eq(30), readings=(HOURS_LOST,))
def fossil_limit(y: Scope) -> Expr:
    """Most electricity that the baseline could generate from fossil fuel."""
    power = total(p[CAPACITY] * p[LOAD_FACTOR] for p in on_fossil(y))
    return power * _hours(y, 1, "Equation 30 lacks the 8,760 hours of the year")


@equation(
    "EG_BL,MAX,FF/BR,y", "MWh", cite=BM_EN01.at("eq. 31", "para. 144"), readings=(HOURS_LOST,)
)
def co_fired_limit(y: Scope) -> Expr:
    """Most electricity that the baseline could generate from fossil fuel and co-fired biomass."""
    if y[CO_FIRED_LIMIT] == "as_fossil":
        return fossil_limit(y)
    capacities = (
        p[CO_FIRED_CAPACITY if p[FIRES] == "co_fired" else CAPACITY] for p in on_fossil(y)
    )
    load = prescribed(y, "co-fired-load", "LF_default", BM_EN01.eq(31))
    return total(capacities) * load * _hours(y, 8.76, "Equation 31 prints 8.760 for 8,760 hours")
