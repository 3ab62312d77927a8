"""Steps 3.2 and 3.3: biomass heat goes to cogeneration, then to the process, then to power."""

from __future__ import annotations

from ....engine import Expr, Reading, Scope, Severity, choose, equation, maximum, minimum, total
from ....engine.numbers import format_number
from ...common import BM_EN01
from . import biomass_heat, engines, generators
from .demand import PROCESS_HEAT, extraction_yield
from .engines import CG_EFFICIENCY, COGENERATING, EFFICIENCY_UNITS, PO_EFFICIENCY, POWER_ONLY
from .merit_order import Criterion, MeritOrder

HEAT_TO_ENGINES = Reading(
    BM_EN01.para("35(g)", 54),
    "Engines are filled in order of the process heat that they give for each unit of heat, which "
    "puts back-pressure before extraction turbines. Each takes the least of the heat left, the "
    "heat that meets the demand left, and the heat at its limit.",
)
LOST_SIGNS = Reading(
    BM_EN01.para(66, 69, 72),
    "The minus signs are lost in the draft. The process heat still wanted after cogeneration is "
    "compared with what the biomass heat still left can supply.",
)


@equation(
    "q_EL,i",
    "ratio",
    cite=BM_EN01.eq(8),
    per=COGENERATING,
    yearly=False,
    readings=(EFFICIENCY_UNITS,),
)
def _power_yield(i: Scope) -> Expr:
    """Electricity for each unit of biomass heat that the engine takes."""
    efficiency = i[CG_EFFICIENCY]
    return efficiency / (engines.heat_to_power(i) + 1)


@equation("q_HC,i", "ratio", cite=BM_EN01.eq(9), per=COGENERATING, yearly=False)
def _heat_yield(i: Scope) -> Expr:
    """Process heat for each unit of biomass heat that the engine takes."""
    return _power_yield(i) * engines.heat_to_power(i)


COGENERATION_ORDER = MeritOrder(
    "BR,i",
    "biomass heat goes to the engine that gives more process heat from it",
    BM_EN01.para("35(g)", 54),
    engines.cogenerating,
    Criterion(_heat_yield),
    Criterion(_power_yield),
)
POWER_ORDER = MeritOrder(
    "j",
    "heat goes to the more efficient engine",
    BM_EN01.para("35(f)"),
    engines.on_header,
    Criterion(lambda j: j[PO_EFFICIENCY]),
)


@equation("HG_max,i,y", "GJ", cite=BM_EN01.at("footnote 15"), per=COGENERATING)
def _intake_limit(i: Scope) -> Expr:
    """Biomass heat that the cogeneration engine takes at its limit."""
    return engines.cogeneration_limit(i) / _power_yield(i)


@equation("HC_max,i,y", "GJ", cite=BM_EN01.at("footnote 15"), per=COGENERATING)
def process_heat_limit(i: Scope) -> Expr:
    """Process heat that the cogeneration engine gives at its limit."""
    return engines.cogeneration_limit(i) * engines.heat_to_power(i)


@equation(
    "HG_BL,BR,CG,i,y", "GJ", cite=BM_EN01.para(54), per=COGENERATING, readings=(HEAT_TO_ENGINES,)
)
def intake(i: Scope) -> Expr:
    """Biomass heat that goes to the cogeneration engine."""
    heat = COGENERATION_ORDER.left_for(i, biomass_heat.heat(i), _intake_limit)
    demand = COGENERATION_ORDER.left_for(i, i[PROCESS_HEAT], process_heat_limit)
    return maximum(minimum(heat, demand / _heat_yield(i), _intake_limit(i)), 0)


@equation("EL_BL,BR,CG,i,y", "MWh", cite=BM_EN01.eq(8), per=COGENERATING)
def electricity_of(i: Scope) -> Expr:
    """Electricity that the engine cogenerates from biomass."""
    return _power_yield(i) * intake(i)


@equation("HC_BL,BR,CG,i,y", "GJ", cite=BM_EN01.eq(9), per=COGENERATING)
def process_heat_of(i: Scope) -> Expr:
    """Process heat that the engine cogenerates from biomass."""
    return _heat_yield(i) * intake(i)


@equation("HG_BL,BR,CG,y", "GJ", cite=BM_EN01.para(56))
def _heat_to_engines(y: Scope) -> Expr:
    """Biomass heat that goes to all cogeneration engines."""
    return total(map(intake, engines.cogenerating(y)))


@equation("EL_BL,BR,CG,y", "MWh", cite=BM_EN01.eq(8))
def cogenerated_electricity(y: Scope) -> Expr:
    """Electricity cogenerated from biomass."""
    return total(map(electricity_of, engines.cogenerating(y)))


@equation("HC_BL,BR,CG,y", "GJ", cite=BM_EN01.eq(9))
def cogenerated_heat(y: Scope) -> Expr:
    """Process heat cogenerated from biomass."""
    return total(map(process_heat_of, engines.cogenerating(y)))


# The cases compare whole amounts, never a difference with zero, so rounding cannot flip them.


@equation("HG_left,y", "GJ", cite=BM_EN01.para(55))
def heat_left(y: Scope) -> Expr:
    """Biomass heat left after cogeneration."""
    raised, used = biomass_heat.heat(y), _heat_to_engines(y)
    return choose(raised > used, raised - used, 0, ("case 3.2.2 or 3.2.3", "case 3.2.1"))


@equation("HC_left,y", "GJ", cite=BM_EN01.para(55))
def demand_left(y: Scope) -> Expr:
    """Process heat still wanted after cogeneration from biomass."""
    wanted, met = y[PROCESS_HEAT], cogenerated_heat(y)
    labels = ("case 3.2.1.2 or 3.2.3", "case 3.2.1.1 or 3.2.2")
    return choose(wanted > met, wanted - met, 0, labels)


@equation("HC_BR,max,y", "GJ", cite=BM_EN01.para(65, 66), readings=(LOST_SIGNS,))
def _most_process_heat(y: Scope) -> Expr:
    """Most process heat that biomass can supply, by cogeneration and straight from the header."""
    return cogenerated_heat(y) + extraction_yield(y) * heat_left(y)


@equation("HC_balance,FF,y", "GJ", cite=BM_EN01.para(60, 70))
def unmet_demand(y: Scope) -> Expr:
    """Process heat that biomass leaves to fossil fuel."""
    unmet = demand_left(y) - extraction_yield(y) * heat_left(y)
    labels = ("case 3.2.1.2 or 3.2.3.2", "biomass meets the demand")
    return choose(y[PROCESS_HEAT] > _most_process_heat(y), unmet, 0, labels)


@equation("HG_balance,BR,PO,y", "GJ", cite=BM_EN01.para(63, 73))
def surplus_heat(y: Scope) -> Expr:
    """Biomass heat left for power alone, once the process has all its heat."""
    surplus = heat_left(y) - demand_left(y) / extraction_yield(y)
    labels = ("case 3.2.2 or 3.2.3.3", "no biomass heat is left")
    return choose(y[PROCESS_HEAT] < _most_process_heat(y), surplus, 0, labels)


@equation("HC_BL,BR,DHE,y", "GJ", cite=BM_EN01.para(65))
def extracted_heat(y: Scope) -> Expr:
    """Process heat from biomass that is drawn straight from the header."""
    return minimum(demand_left(y), extraction_yield(y) * heat_left(y))


@equation("HG_max,j,y", "GJ", cite=BM_EN01.at("footnote 18"), per=POWER_ONLY)
def _power_intake_limit(j: Scope) -> Expr:
    """Heat that the power-only engine takes at its limit."""
    return engines.power_only_limit(j) / j[PO_EFFICIENCY]


@equation("HG_BL,BR,PO,j,y", "GJ", cite=BM_EN01.para(75, 76), per=POWER_ONLY)
def power_intake(j: Scope) -> Expr:
    """Biomass heat that goes to the power-only engine."""
    return POWER_ORDER.share(j, surplus_heat(j), _power_intake_limit)


@equation(
    "EL_BL,BR,PO,j,y", "MWh", cite=BM_EN01.eq(10), per=POWER_ONLY, readings=(EFFICIENCY_UNITS,)
)
def power_of(j: Scope) -> Expr:
    """Electricity that the power-only engine generates from biomass."""
    return power_intake(j) * j[PO_EFFICIENCY]


def power_engines(y: Scope) -> list[Scope]:
    """The power-only engines that biomass heat can reach."""
    return engines.on_header(y) if generators.on_biomass(y) else []


@equation("EL_BL,BR,PO,y", "MWh", cite=BM_EN01.eq(10))
def power_only_electricity(y: Scope) -> Expr:
    """Electricity generated from biomass with no process heat."""
    return total(map(power_of, power_engines(y)))


@equation("HG_unused,y", "GJ", cite=BM_EN01.at("footnote 18"))
def unused_heat(y: Scope) -> Expr:
    """Biomass heat that neither the process nor any engine can take."""
    surplus, taken = surplus_heat(y), total(map(power_intake, power_engines(y)))
    return choose(surplus > taken, surplus - taken, 0, ("the engines are full", "all is used"))


def check_all_is_used(y: Scope) -> None:
    unused = unused_heat(y)
    if unused.value > 0:
        message = (
            f"The baseline has no use for {format_number(unused.value)} GJ of its biomass heat: "
            "the process is supplied and no power-only engine has room. That heat displaces "
            "nothing, which raises the credits. Check the engines, and the fate of the biomass."
        )
        y.report("heat-unused", Severity.WARNING, message, unused.name.cite, unused)
