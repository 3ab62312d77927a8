"""The order of preferred sources for calorific values and CO2 factors (parameter tables 4, 6, 7).

The origin that is entered with each value says which source it is, so nothing more is asked.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...engine import Parameter, Reading, Scope, Severity, Timing
from ...engine.quantities import Input
from ...tools.fuels import LIQUIDS
from . import fossil, scenarios, substitutes
from .text import ACM0003

IPCC_LIMITS = Reading(
    ACM0003.at("parameter tables 4, 6 and 7", "footnote 3"),
    "An IPCC default takes its lower limit for calorific values before the project and for the "
    "CO₂ factors of displaced fuels. It takes its upper limit for calorific values in the project "
    "and for the CO₂ factors of the project’s fuels.",
)


@dataclass(frozen=True)
class _Figure:
    fuel: Scope
    parameter: Parameter
    ipcc_type: str = ""  # blank if the fuel has none, or may not take a national default
    measured_with: Parameter | None = None  # the calorific value that belongs to a CO2 factor

    def origin(self, parameter: Parameter | None = None) -> str:
        leaf = self.fuel.years()[0][parameter or self.parameter]
        return leaf.origin.kind if isinstance(leaf, Input) and leaf.origin else ""

    def warn(self, code: str, text: str) -> None:
        message = f"{self.parameter.label}: {text}"
        self.fuel.report(code, Severity.WARNING, message, self.parameter.cite)


def _pair(fuel: Scope, kind: str, ncv: Parameter, factor: Parameter) -> Iterator[_Figure]:
    yield _Figure(fuel, ncv, kind)
    yield _Figure(fuel, factor, kind, measured_with=ncv)


def _figures(site: Scope) -> Iterator[_Figure]:
    for i in site.each(fossil.FOSSIL_FUELS):
        if fossil.is_fired_before(i):
            yield from _pair(i, i[fossil.FUEL.type], fossil.NCV_BEFORE, fossil.FACTOR_BEFORE)
        if fossil.is_fired_now(i) or fossil.is_in_f3_mix(i):
            yield from _pair(i, i[fossil.FUEL.type], fossil.NCV, fossil.FACTOR)
    for k in site.each(substitutes.CLEANER_FUELS):
        kind = k[substitutes.CLEANER.type]
        yield from _pair(k, kind, substitutes.CLEANER_NCV, substitutes.CLEANER_FACTOR)
    for k in site.each(substitutes.WASTES):
        yield _Figure(k, substitutes.WASTE_NCV)
        if scenarios.is_landfilled(k):
            kind = k[substitutes.WASTE.type]
            yield _Figure(k, substitutes.WASTE_FACTOR, kind, substitutes.WASTE_NCV)
    for k in site.each(substitutes.BIOMASS):
        yield _Figure(k, substitutes.BIOMASS_NCV)


def _check(figure: _Figure) -> bool:
    """Warn of a source that is not allowed. True if it is allowed, but is not the first choice."""
    origin = figure.origin()
    if origin == "published" and figure.ipcc_type not in LIQUIDS:
        figure.warn(
            "source-not-allowed",
            "a regional or national default is allowed only for a liquid fuel of fossil origin, "
            "and this is not marked as one. Use the supplier’s figure, or measure it.",
        )
        return False
    if origin == "estimate" and figure.parameter.timing is Timing.FIXED:
        figure.warn(
            "source-not-allowed",
            "this is fixed for the crediting period, so an estimate will not do. Use the "
            "supplier’s figure, a measurement or a default.",
        )
    ncv = figure.measured_with
    if origin == "supplier" and ncv and figure.origin(ncv) not in ("supplier", ""):
        figure.warn(
            "source-not-allowed",
            "the supplier’s factor counts only if the invoice gives the calorific value too, and "
            "both were measured on this fuel. Take both from it, or the factor from elsewhere.",
        )
    if origin == "default":
        figure.fuel.rely_on(IPCC_LIMITS)
    return origin in ("measured", "published", "default")


def sources_are_in_order(site: Scope) -> None:
    second_best = [figure.fuel.item.name for figure in _figures(site) if _check(figure)]
    if second_best:
        message = (
            "The supplier’s invoice comes first for calorific values and CO₂ factors. Another "
            f"source is used for {', '.join(dict.fromkeys(second_best))}: be ready to show that "
            "the invoices give none."
        )
        site.report(
            "source-not-preferred", Severity.INFO, message, ACM0003.parameter_table(4, 6, 7)
        )
