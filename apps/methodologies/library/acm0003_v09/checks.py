"""Findings on figures that a validator would question, and the tables that explain the result."""

from __future__ import annotations

from ...engine import Exhibit, Expr, Scope, Severity, all_of, equal, equation
from ...engine.numbers import format_number
from ...tools.tool16 import diversion
from . import displacement, fossil, penalty, scenarios, substitutes
from .applicability import DEGRADED_LAND, PRODUCT
from .text import ACM0003

# GJ/t. Wide on purpose: these catch a wrong unit or a forgotten fuel, not an unusual kiln.
_PLAUSIBLE_HEAT = {"clinker": (2.5, 8.0), "quicklime": (2.5, 12.0)}
_NOTABLE_GAIN = 0.1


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


def history_is_plausible(site: Scope) -> None:
    _check_consumption(site, penalty.consumption_before(site), "Before the project, the kiln")


def consumption_is_plausible(y: Scope) -> None:
    now, before = penalty.consumption(y), penalty.consumption_before(y)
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
    message = (
        "No ordinary fossil fuel is fired. The methodology is written for partial replacement, so "
        "a validator has to accept that it still applies."
    )
    complete = all_of(equal(fossil.total_energy(y), 0), brought_in > 0)
    y.report_if(complete, "complete-replacement", Severity.WARNING, message, ACM0003.para(3))


def regional_use_is_possible(y: Scope) -> None:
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
    regional_use_is_possible,
    show_penalty,
    show_baseline_factor,
)
