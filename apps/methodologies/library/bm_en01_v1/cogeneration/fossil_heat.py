"""Step 4: the fossil fuel that would meet the rest of the process heat, and the power it gives."""

from __future__ import annotations

from ....engine import (
    Expr,
    NumericCondition,
    Reading,
    Scope,
    choose,
    equation,
    maximum,
    total,
)
from ....engine.numbers import format_number
from ...common import BM_EN01
from .. import district_heat, fuels, scenarios
from ..fuels import FUELS
from ..site import is_cogeneration, prescribed
from . import biomass_heat, biomass_use, engines, generators
from .demand import PROCESS_HEAT, extraction_yield
from .engines import COGENERATING
from .generators import FOSSIL_EFFICIENCY, GENERATORS
from .merit_order import Criterion, MeritOrder

FOSSIL_COGENERATION = Reading(
    BM_EN01.at("para. 82", "box 6"),
    "Fossil cogeneration is limited to the capacity that biomass left in each engine, and goes "
    "first to the highest heat-to-power ratio, which by equation 11 gives the most process heat. "
    "Box 6 gives its electricity in GJ, which is converted to MWh.",
)

ENGINE_ORDER = MeritOrder(
    "FF,i",
    "fossil heat goes to the engine with the higher heat-to-power ratio",
    BM_EN01.para("35(g)", 81),
    engines.cogenerating,
    Criterion(engines.heat_to_power),
)
GENERATOR_ORDER = MeritOrder(
    "FF,h",
    "fossil heat comes from the more efficient generator",
    BM_EN01.para("35(d)", 90),
    generators.on_fossil,
    Criterion(FOSSIL_EFFICIENCY),
    Criterion(lambda h: fuels.baseline_factor(generators.fuel_of(h)), higher_first=False),
)


@equation("HC_spare,i,y", "GJ", cite=BM_EN01.at("box 6"), per=COGENERATING)
def _engine_room(i: Scope) -> Expr:
    """Process heat that the engine can still give after biomass."""
    return biomass_use.process_heat_limit(i) - biomass_use.process_heat_of(i)


@equation(
    "HC_BL,FF,CG,i,y",
    "GJ",
    cite=BM_EN01.para(81),
    per=COGENERATING,
    readings=(FOSSIL_COGENERATION,),
)
def process_heat_of(i: Scope) -> Expr:
    """Process heat that the engine cogenerates from fossil fuel."""
    return ENGINE_ORDER.share(i, biomass_use.unmet_demand(i), _engine_room)


@equation("HG_BL,FF,CG,i,y", "GJ", cite=BM_EN01.eq(11), per=COGENERATING)
def intake(i: Scope) -> Expr:
    """Fossil heat that goes to the cogeneration engine."""
    ratio = engines.heat_to_power(i)
    losses = prescribed(i, "generator-losses", "GGL_default", BM_EN01.eq(11))
    return (ratio + 1 + losses) / ratio * process_heat_of(i)


@equation("EL_BL,FF,i,y", "MWh", cite=BM_EN01.at("box 6"), per=COGENERATING)
def electricity_of(i: Scope) -> Expr:
    """Electricity that the engine cogenerates from fossil fuel."""
    return process_heat_of(i) / engines.heat_to_power(i)


@equation("EL_BL,FF,y", "MWh", cite=BM_EN01.at("box 6"))
def cogenerated_electricity(y: Scope) -> Expr:
    """Electricity cogenerated from fossil fuel."""
    return total(map(electricity_of, engines.cogenerating(y)))


@equation("HC_BL,FF,DHE,y", "GJ", cite=BM_EN01.para(83))
def extracted_heat(y: Scope) -> Expr:
    """Process heat from fossil fuel that is drawn straight from the header."""
    cogenerated = total(map(process_heat_of, engines.cogenerating(y)))
    return maximum(biomass_use.unmet_demand(y) - cogenerated, 0)


@equation("HG_BL,FF,DHE,y", "GJ", cite=BM_EN01.eq(12))
def _heat_for_extraction(y: Scope) -> Expr:
    """Fossil heat that has to be raised for direct extraction."""
    return extracted_heat(y) / extraction_yield(y)


@equation("HG_BL,FF,y", "GJ", cite=BM_EN01.eq(13))
def heat(y: Scope) -> Expr:
    """Heat that fossil fuel or district heating has to supply."""
    return total(map(intake, engines.cogenerating(y))) + _heat_for_extraction(y)


@equation("HG_BL,DH,y", "GJ", cite=district_heat.CITE)
def from_district(y: Scope) -> Expr:
    """District heat, which goes first and counts as free of emissions."""
    return district_heat.supplied(y, heat(y))


@equation("HG_BL,FF,own,y", "GJ", cite=district_heat.CITE)
def _beyond_district(y: Scope) -> Expr:
    """Fossil heat that district heating leaves to the baseline’s generators."""
    return heat(y) - from_district(y)


def _from_generators(y: Scope) -> Expr:
    return _beyond_district(y) if scenarios.has_district_heat(y) else heat(y)


@equation("HG_co-fired,h,y", "GJ", cite=biomass_heat.CO_FIRING.cite, per=GENERATORS)
def _co_fired(h: Scope) -> Expr:
    """Heat from the fossil fuel that the generator has to fire with its biomass."""
    return biomass_heat.intake(h) * biomass_heat.co_fired_yield(h)


def _co_firing(y: Scope) -> list[Scope]:
    return list(filter(generators.must_co_fire, generators.listed(y)))


@equation("HG_co-fired,y", "GJ", cite=biomass_heat.CO_FIRING.cite)
def _all_co_fired(y: Scope) -> Expr:
    """Heat from all the fossil fuel that has to be co-fired."""
    return total(map(_co_fired, _co_firing(y)))


@equation("HG_spare,h,y", "GJ", cite=BM_EN01.at("para. 35(d)", "footnote 22"), per=GENERATORS)
def _room(h: Scope) -> Expr:
    """Heat that the generator can still give after any biomass."""
    if not generators.fires_biomass(h):
        return generators.limit(h)
    spare = generators.limit(h) - biomass_heat.heat_of(h)
    return maximum(spare - _co_fired(h) if generators.must_co_fire(h) else spare, 0)


@equation("HG_BL,FF,h,y", "GJ", cite=BM_EN01.at("eq. 14", "para. 90"), per=GENERATORS)
def heat_of(h: Scope) -> Expr:
    """Heat that the generator raises from fossil fuel."""
    wanted = _from_generators(h)
    if not _co_firing(h.site):
        return GENERATOR_ORDER.share(h, wanted, _room)
    forced = _all_co_fired(h)
    by_merit = GENERATOR_ORDER.share(h, wanted - forced, _room)
    if not generators.must_co_fire(h):
        return by_merit
    labels = ("co-firing gives more than is needed", "all co-fired heat is needed")
    return choose(forced > wanted, _co_fired(h) * wanted / forced, _co_fired(h) + by_merit, labels)


@equation("FF_BL,HG,h,y", "GJ", cite=BM_EN01.eq(15), per=GENERATORS)
def fuel_for(h: Scope) -> Expr:
    """Fossil fuel that the generator fires."""
    return heat_of(h) / FOSSIL_EFFICIENCY(h)


def fuels_fired(y: Scope) -> list[Scope]:
    fired = [generators.fuel_of(h) for h in generators.on_fossil(y)]
    return [f for f in y.each(FUELS) if f in fired]


@equation("FF_BL,HG,f,y", "GJ", cite=BM_EN01.eq(15), per=FUELS)
def fuel_demand(f: Scope) -> Expr:
    """Fossil fuel that the baseline fires for process heat."""
    return total(fuel_for(h) for h in generators.on_fossil(f.site) if generators.fuel_of(h) is f)


@equation("HG_FF,max,y", "GJ", cite=BM_EN01.at("footnote 22"))
def _available(y: Scope) -> Expr:
    """Most heat that the baseline’s generators can raise from fossil fuel."""
    room = total(map(_room, generators.on_fossil(y)))
    return _all_co_fired(y) + room if _co_firing(y) else room


def _demand_is_met(y: Scope) -> Expr | None:
    if not is_cogeneration(y):
        return None
    wanted, available = _from_generators(y), _available(y)
    test = wanted <= available
    if test.value == 0:
        can = (
            f"its generators can raise only {format_number(available.value)} GJ more"
            if generators.on_fossil(y)
            else "it has no generator that fires fossil fuel"
        )
        y.reject(
            "The baseline cannot meet the demand for process heat. After its biomass it needs "
            f"{format_number(wanted.value)} GJ of fossil heat, but {can}.",
            "Add the generator or the outside supply that it would have used, or check the "
            "capacities, the hours of operation and the process heat.",
            at=PROCESS_HEAT,
        )
    return test


# Also a condition, so that a workbook whose inputs are changed gives no credits either.
DEMAND_IS_MET = NumericCondition(
    "heat-demand",
    "The baseline’s generators can meet the demand for process heat",
    _demand_is_met,
    BM_EN01.at("eq. 14", "footnote 22"),
)
