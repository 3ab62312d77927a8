"""The cross-checks of the draft's QA/QC table that the inputs themselves allow."""

from __future__ import annotations

from ...engine import Expr, Guard, NumericCondition, Scope, Severity, equation, total
from ..common import plant
from . import fossil, heat, power, residues, scenarios
from .applicability import COGENERATION
from .text import APPLICABILITY, monitored

_PLAUSIBLE_EFFICIENCY = (0.02, 0.45)
_LEAST_OF_COGENERATION = 0.01  # where its heat earns nothing, and so is not entered

BALANCE = Guard("output-above-fuel", plant.FUEL_BALANCE.label, monitored(11))


def output(y: Scope) -> Expr:
    generated = y[power.GENERATED]
    return generated + y[heat.SUPPLIED] if scenarios.displaces_fossil_heat(y) else generated


@equation("E_FF,y", "GJ", cite=APPLICABILITY)
def _fossil_energy(y: Scope) -> Expr:
    """Energy of the fossil fuel burnt on site."""
    burnt = y.each(fossil.SITE_FUELS)
    return total(fossil.BURNT.energy(i, i[fossil.BURNT_ON_SITE]) for i in burnt)


@equation("E_total,y", "GJ", cite=monitored(11))
def _fuel_energy(y: Scope) -> Expr:
    """Energy of the residues and of the fossil fuel."""
    return residues.total_energy(y) + _fossil_energy(y)


@equation("η_el,y", "ratio", cite=monitored(11))
def electrical_efficiency(y: Scope) -> Expr:
    """Net electricity as a share of the fuels’ energy."""
    return plant.share_of(y[power.GENERATED], _fuel_energy(y))


def energy_balance(y: Scope) -> None:
    generated, fuel, at = y[power.GENERATED], _fuel_energy(y), power.GENERATED
    least = _LEAST_OF_COGENERATION if y.yes(COGENERATION) else plant.LEAST_POWER
    if scenarios.displaces_fossil_heat(y) and (y[heat.SUPPLIED] > generated).value == 1:
        at = heat.SUPPLIED
    plant.output_within_fuel(y, output(y), fuel, least, at, BALANCE)
    plant.power_within_fuel(y, generated, fuel, power.GENERATED, BALANCE)
    efficiency, (low, high) = electrical_efficiency(y), _PLAUSIBLE_EFFICIENCY
    if 0 < efficiency.value < low or high < efficiency.value <= plant.MOST_POWER:
        message = (
            f"Net electricity is {efficiency.value:.1%} of the fuels’ energy, which is not a "
            "plausible efficiency. Check the generation, the quantities fired and their units."
        )
        y.report("implausible-efficiency", Severity.WARNING, message, monitored(11), efficiency)


def within_rating(y: Scope) -> None:
    plant.within_rating(y, power.CAPACITY, y[power.GENERATED], power.GENERATED)
    if scenarios.displaces_fossil_heat(y):
        plant.within_rating(y, plant.RATED_HEAT, y[heat.SUPPLIED], heat.SUPPLIED)


def _residues_hold_more(y: Scope) -> Expr | None:
    return _fossil_energy(y) <= residues.total_energy(y) if y.each(fossil.SITE_FUELS) else None


MAINLY_RESIDUES = NumericCondition(
    "fossil-fuel-predominates",
    "The fossil fuel burnt on site holds no more energy than the residues",
    _residues_hold_more,
    APPLICABILITY,
)
CHECKS = (within_rating, energy_balance)
