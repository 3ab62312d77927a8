"""Findings on figures that a validator would question, and the tables that explain the result."""

from __future__ import annotations

from ...engine import (
    Exhibit,
    Expr,
    Guard,
    Parameter,
    Scope,
    Severity,
    all_of,
    any_of,
    constant,
    equation,
)
from ...engine.numbers import format_number
from ...tools.tool16 import diversion
from ..common import plant
from . import displacement, fossil, penalty, scenarios, substitutes
from .applicability import DEGRADED_LAND, PRODUCT
from .text import ACM0003

# GJ/t. Wide on purpose: these catch a wrong unit or a forgotten fuel, not an unusual kiln.
_PLAUSIBLE_HEAT = {"clinker": (2.5, 8.0), "quicklime": (2.5, 12.0)}
_POSSIBLE_HEAT = (1.75, 20.0)  # the reactions alone take 1.75 GJ for a tonne of clinker
_NOTABLE_GAIN = 0.1

HEAT_BALANCE = Guard("impossible-heat", "The kiln’s heat fits what it produces", plant.BALANCE)


def _check_consumption(scope: Scope, consumption: Expr, when: str) -> None:
    product = scope[PRODUCT]
    low, high = _PLAUSIBLE_HEAT[product]
    if consumption.value < low or consumption.value > high:
        message = (
            f"{when} takes {format_number(consumption.value, 4)} GJ for a tonne of {product}, "
            f"outside the plausible {low:g} to {high:g}. Check the production, that every fuel is "
            "listed, and the units."
        )
        scope.report("implausible-heat", Severity.WARNING, message, ACM0003.eq(10, 11), consumption)


def _hold_balance(y: Scope, heat: Expr, produced: Expr, at: Parameter) -> None:
    least, most = (constant(limit, "GJ/t") for limit in _POSSIBLE_HEAT)
    message = (
        f"The kiln takes {format_number((heat / produced).value, 4)} GJ for a tonne, and none "
        f"runs on under {least.value:g} or over {most.value:g}. Check the production, that every "
        "fuel is listed, and the units."
    )
    possible = all_of(heat >= least * produced, heat <= most * produced)
    HEAT_BALANCE.hold(y, any_of(produced <= 0, possible), message, at)


def output(y: Scope) -> Expr:
    return any_of(y[penalty.PRODUCED] > 0, penalty.heat(y) > 0)


def history_is_plausible(site: Scope) -> None:
    for x in site.history():
        _hold_balance(x, fossil.heat_before(x), x[penalty.PRODUCED_BEFORE], penalty.PRODUCED_BEFORE)
    _check_consumption(site, penalty.consumption_before(site), "Before the project, the kiln")


def consumption_is_plausible(y: Scope) -> None:
    now, before = penalty.consumption(y), penalty.consumption_before(y)
    _hold_balance(y, penalty.heat(y), y[penalty.PRODUCED], penalty.PRODUCED)
    _check_consumption(y, now, "The kiln")
    message = (
        f"The kiln takes over {_NOTABLE_GAIN:.0%} less heat for a tonne than before the project. "
        "Explain why: a project with efficiency measures is not eligible."
    )
    gained = now < (1 - _NOTABLE_GAIN) * before
    y.report_if(gained, "efficiency-gain", Severity.WARNING, message, ACM0003.para(8))


def something_is_displaced(y: Scope) -> None:
    brought_in = substitutes.total_energy(y)
    if (penalty.fuel_penalty(y) > brought_in).value == 1:
        y.rely_on(displacement.NEGATIVE)
        message = (
            "The fuel penalty exceeds the energy of the project’s fuels: the kiln burns more "
            "fossil fuel for a tonne than before, and that counts against the project."
        )
        node = penalty.fuel_penalty(y)
        y.report("penalty-exceeds-fuels", Severity.WARNING, message, ACM0003.eq(4), node)


def biomass_is_possible(y: Scope) -> None:
    for k in y.each(substitutes.BIOMASS):
        substitutes.BIOMASS_CALORIFIC.check_is_dry(k)
    for k in substitutes.residues(y):
        diversion.check_use_includes_project(k, substitutes.fired(k))


@equation("s_AF,y", "%", cite=ACM0003.eq(10))
def substitution_rate(y: Scope) -> Expr:
    """Share of the kiln’s heat from alternative and less carbon-intensive fuels."""
    return substitutes.total_energy(y) / penalty.heat(y)


def show_penalty(y: Scope) -> None:
    headers = ("Year", "Substitution (%)", "Heat before (GJ/t)", "Heat (GJ/t)", "Penalty (GJ)")
    figures = (substitution_rate, penalty.consumption_before, penalty.consumption)
    nodes = [figure(y) for figure in (*figures, penalty.fuel_penalty)]
    row: tuple[str | Expr, ...] = (y.year.label, *(node if node.known else "–" for node in nodes))
    y.show(Exhibit("Substitution and the fuel penalty", headers, (row,)))


def show_baseline_factor(y: Scope) -> None:
    factors, lowest = displacement.candidates(y), displacement.baseline_factor(y)
    taken = next((name for name, factor in factors.items() if factor.value == lowest.value), "–")
    title = "CO₂ factors of the displaced fuel (t CO₂/GJ)"
    row: tuple[str | Expr, ...] = (y.year.label, *factors.values(), taken)
    y.show(Exhibit(title, ("Year", *factors, "Lowest"), (row,)))


def show_fuels(site: Scope) -> None:
    rows: list[tuple[str, ...]] = []
    for k in site.each(substitutes.WASTES):
        fate, charge = ("W3", "Charged") if scenarios.is_landfilled(k) else ("W1", "Zero")
        rows.append((k.item.name, "Waste of fossil origin", fate, charge))
    for k in site.each(substitutes.BIOMASS):
        if substitutes.is_residue(k):
            rows.append((k.item.name, "Biomass residue", scenarios.residue_fate(k), "Zero"))
        else:
            site.rely_on(DEGRADED_LAND)
            rows.append((k.item.name, "Cultivated biomass", *k[scenarios.PLANTATION_FATE], "Zero"))
    for k in site.each(substitutes.CLEANER_FUELS):
        rows.append((k.item.name, "Less carbon-intensive fossil fuel", "–", "Charged"))
    headers = ("Fuel", "Kind", "Without the project", "CO₂ from firing it")
    site.show(Exhibit("Fuels that the project brings in", headers, tuple(rows)))


RULES = (history_is_plausible, show_fuels)
CHECKS = (
    consumption_is_plausible,
    something_is_displaced,
    biomass_is_possible,
    plant.history_fits_start,
    show_penalty,
    show_baseline_factor,
)
