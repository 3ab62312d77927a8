"""The fossil fuel that biomass heat displaces (AM0036, equation 2 and paragraph 34)."""

from __future__ import annotations

from ...engine import (
    Expr,
    Operand,
    Reading,
    Scope,
    any_of,
    choose,
    equation,
    maximum,
    minimum,
    total,
)
from ...engine.numbers import UnreadableError, parse_number
from ...tools import fuels
from . import AM0036, heat, history
from .heat import FOSSIL, FOSSIL_FACTOR, FOSSIL_FIRED, FOSSIL_FUELS

NEW_FUEL_IN_A_LOSS = Reading(
    AM0036.para(34),
    "In a year below history, a cleaner fuel that is new in that year does not shrink the loss. "
    "The loss takes the factor of the fuels that were, or would be, fired without the project.",
)
FUEL_TO_COME = Reading(
    AM0036.para(34),
    "The factor is that of the cleanest fuel of the whole year. Until a year is monitored to its "
    "end, a fuel that the PDD expects in that year counts as fired.",
)


def _is_in_baseline(i: Scope) -> bool:
    if heat.baseline_may_change_fuel(i) and i.yes(heat.IN_BASELINE):
        i.rely_on(heat.BASELINE_FUEL)
        return True
    return False


def _fired_before(i: Scope) -> Expr:
    before = history.years(i) if history.has_history(i) else []
    return total(n[heat.FOSSIL_FIRED_BEFORE] for n in before)


def _is_still_expected(i: Scope) -> bool:
    year, last_day = i.year, i.inputs.crediting_period.end
    if not year.monitoring_period or year.end >= min(year.end.replace(month=12, day=31), last_day):
        return False
    entry = i.inputs.entries.get(i.evaluation.need(FOSSIL_FIRED, i.items).address)
    try:
        return bool(entry and parse_number(entry.value or str(entry.values.get(year.key, 0))))
    except UnreadableError:
        return True


@equation("used_i,y", "ratio", cite=AM0036.para(34), per=FOSSIL_FUELS)
def is_candidate(i: Scope) -> Operand:
    """The fuel is fired in this year, or was before the project, or would be in the baseline."""
    co_fired = i.yes(heat.IS_CO_FIRED)
    fired = (i[FOSSIL_FIRED] + _fired_before(i) if co_fired else _fired_before(i)) > 0
    if _is_in_baseline(i):
        return 1
    if co_fired and fired.value == 0 and _is_still_expected(i):
        i.rely_on(FUEL_TO_COME)
        return 1
    return fired


@equation("EF_CO2,max,y", "tCO2/GJ", cite=AM0036.para(34))
def _highest_factor(y: Scope) -> Expr:
    """Highest CO₂ factor of the listed fuels, which stands in for any that is not in use."""
    return maximum(*(i[FOSSIL_FACTOR] for i in y.each(FOSSIL_FUELS)))


def _least(y: Scope, in_use: dict[Scope, Expr]) -> Expr:
    # A fuel that is not in use stands in at the highest factor, so it can never be the least.
    highest, labels = _highest_factor(y), ("in use", "not in use")
    return minimum(*(choose(used, i[FOSSIL_FACTOR], highest, labels) for i, used in in_use.items()))


@equation("EF_FF,CO2,loss,y", "tCO2/GJ", cite=NEW_FUEL_IN_A_LOSS.cite)
def _factor_of_a_loss(y: Scope) -> Expr:
    """CO₂ factor of the least carbon-intensive fuel that is not new in this year."""
    listed = y.each(FOSSIL_FUELS)
    return _least(
        y, {i: is_candidate(i) if _is_in_baseline(i) else _fired_before(i) > 0 for i in listed}
    )


@equation("EF_FF,CO2,y", "tCO2/GJ", cite=AM0036.at("para. 34", "parameter table 7"))
def factor(y: Scope) -> Expr:
    """CO₂ factor of the least carbon-intensive fossil fuel in use."""
    listed = y.each(FOSSIL_FUELS)
    fossil = [is_candidate(i) for i in listed if not FOSSIL.is_waste(i)]
    y.require(
        any_of(*fossil, y[heat.HEAT] <= 0),
        "No fossil fuel was or would be fired, so biomass displaces none. A waste or a waste gas "
        "is not one.",
        "Enter the fuels fired before the project, or mark the one that the baseline would fire.",
        at=FOSSIL_FUELS,
    )
    least = _least(y, {i: is_candidate(i) for i in listed})
    fuels.require_fossil(y, least, at=FOSSIL_FUELS)
    if len(listed) == 1 or not history.is_case_b(y):
        return least
    extra, of_loss = heat.project_biomass_heat(y), _factor_of_a_loss(y)
    if extra.value < 0 and of_loss.value > least.value:
        y.rely_on(NEW_FUEL_IN_A_LOSS)
    return choose(extra < 0, of_loss, least, ("below history", "above history"))


@equation("η_heat,FF", "ratio", cite=AM0036.parameter_table(2), yearly=False)
def _full_efficiency(site: Scope) -> Operand:
    """Net efficiency of the baseline equipment, at the conservative default."""
    return 1


def emissions_of_heat(y: Scope, displaced: Expr, efficiency: Expr) -> Expr:
    """What generating this heat with the displaced fuel would have emitted."""
    return displaced * factor(y) / efficiency


@equation("BE_HG,y", "tCO2", cite=AM0036.eq(2), readings=(heat.GARBLED_EQ_2,))
def emissions(y: Scope) -> Expr:
    """Emissions of the fossil fuel that biomass heat displaces."""
    displaced = heat.project_biomass_heat(y)
    is_full = y[heat.EFFICIENCY_BASIS] == "full"
    return emissions_of_heat(y, displaced, _full_efficiency(y) if is_full else heat.EFFICIENCY(y))
