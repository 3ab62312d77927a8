"""The cross-checks of the draft's QA/QC table that the inputs themselves allow."""

from __future__ import annotations

from ...engine import Expr, NumericCondition, Scope, Severity, constant, equation, total
from ...engine.numbers import format_number
from . import fossil, heat, power, residues, scenarios
from .text import APPLICABILITY, monitored

_PLAUSIBLE_EFFICIENCY = (0.02, 0.45)
# About the CO2 of coal. A cleaner fuel gives more energy for the same CO2.
_COAL = constant(0.1, "tCO2/GJ")


@equation("η_el,y", "ratio", cite=monitored(11))
def electrical_efficiency(y: Scope) -> Expr:
    """Net electricity as a share of the residues’ energy."""
    return y[power.GENERATED] / residues.total_energy(y)


def energy_balance(y: Scope) -> None:
    fired, output = residues.total_energy(y).to("GJ"), y[power.GENERATED].to("GJ")
    if scenarios.displaces_fossil_heat(y):
        output = output + y[heat.SUPPLIED]
    balance = (
        f"The plant delivers {format_number(output.value)} GJ from "
        f"{format_number(fired.value)} GJ of residues"
    )
    remedy = "Check the generation, any heat, the quantities fired and their units."
    efficiency, (low, high) = electrical_efficiency(y), _PLAUSIBLE_EFFICIENCY
    # Co-fired fuel can explain some excess, but at most as much again while residues predominate.
    if (output > 2 * fired).value == 1:
        y.reject(f"{balance}, which cannot be if they are its main fuel.", remedy, power.GENERATED)
    elif (output > fired).value == 1:
        message = f"{balance}, which is more than they hold. {remedy}"
        y.report("output-above-fuel", Severity.ERROR, message, monitored(11), efficiency)
    elif efficiency.value < low or efficiency.value > high:
        message = (
            f"Net electricity is {efficiency.value:.1%} of the residues’ energy, which is not a "
            f"plausible efficiency. {remedy}"
        )
        y.report("implausible-efficiency", Severity.WARNING, message, monitored(11), efficiency)


def generation_within_capacity(y: Scope) -> None:
    most = (y[power.CAPACITY] * constant(y.year.days, "d")).to("MWh")
    message = (
        f"Running all the time, the installed capacity gives {format_number(most.value)} MWh, "
        "which is less than the generation entered. Check both, and their units."
    )
    too_much = y[power.GENERATED] > most
    y.report_if(too_much, "generation-above-capacity", Severity.ERROR, message, monitored(11))


@equation("E_FF,min,y", "GJ", cite=APPLICABILITY)
def _fossil_energy(y: Scope) -> Expr:
    """Energy that the fossil fuel burnt on site holds at the least."""
    burnt = y.each(fossil.SITE_FUELS)
    return total(fossil.BURNT.least_energy(i, i[fossil.BURNT_ON_SITE]) for i in burnt)


def _residues_hold_more(y: Scope) -> Expr | None:
    return _fossil_energy(y) <= residues.total_energy(y) if y.each(fossil.SITE_FUELS) else None


MAINLY_RESIDUES = NumericCondition(
    "fossil-fuel-predominates",
    "The fossil fuel burnt on site holds no more energy than the residues",
    _residues_hold_more,
    APPLICABILITY,
)


def residues_predominate(y: Scope) -> None:
    """Where the condition is met only if the fuel is among the very dirtiest."""
    if (met := _residues_hold_more(y)) is None or met.value == 0:
        return
    message = (
        "Even if it were all hard coal, the fossil fuel burnt on site would hold more energy than "
        "the residues. Show that residues are the plant’s main fuel, or the draft does not apply."
    )
    mostly_fossil = fossil.site_emissions(y) / _COAL > residues.total_energy(y)
    y.report_if(mostly_fossil, "fossil-fuel-predominates", Severity.ERROR, message, APPLICABILITY)


CHECKS = (energy_balance, generation_within_capacity, residues_predominate)
