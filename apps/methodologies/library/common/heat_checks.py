"""Whether a heat project's figures are those of a real plant."""

from __future__ import annotations

from ...engine import Expr, Scope, Severity, equation
from . import AM0036, biomass, heat, history, plant, power_limit
from .heat import HEAT

_LEAST_USUAL = 0.4


@equation("η_PJ,y", "ratio", cite=AM0036.parameter_table(8))
def implied_efficiency(y: Scope) -> Expr:
    """Heat generated for each unit of fuel energy."""
    return plant.share_of(y[HEAT], heat.fuel_energy(y))


def energy_balance(y: Scope) -> None:
    plant.output_within_fuel(y, y[HEAT], heat.fuel_energy(y), plant.LEAST_HEAT, HEAT)
    efficiency = implied_efficiency(y)
    if plant.LEAST_HEAT <= efficiency.value < _LEAST_USUAL:
        message = (
            f"The heat is {efficiency.value:.0%} of the fuels’ energy, which is not a plausible "
            "efficiency. Check the heat, the quantities, their units and the moisture."
        )
        cite = AM0036.parameter_table(8)
        y.report("implausible-efficiency", Severity.WARNING, message, cite, efficiency)
    if power_limit.generates_power(y) and history.has_history(y):
        plant.power_within_fuel(y, y[power_limit.POWER], heat.fuel_energy(y), power_limit.POWER)


def within_rating(y: Scope) -> None:
    is_all_new = not history.has_history(y)
    plant.within_rating(y, plant.RATED_HEAT, y[HEAT], HEAT, is_all_new=is_all_new)


def history_is_possible(site: Scope) -> None:
    for n in history.years(site) if history.is_case_b(site) else ():
        fuel = heat.fuel_energy_before(n)
        plant.output_within_fuel(n, n[history.HEAT], fuel, plant.LEAST_HEAT, history.HEAT)


def history_is_to_scale(y: Scope) -> None:
    for k in filter(history.was_fired, y.each(biomass.BIOMASS)):
        history.check_scale(k, history.years(k))


CHECKS = (within_rating, energy_balance, history_is_to_scale, history.check_b5_against_history)
