"""The fossil fuel that the project displaces, and its emission factor (equations 4 to 7)."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    Expr,
    Operand,
    Parameter,
    Reading,
    Scope,
    any_of,
    choose,
    equation,
    minimum,
    total,
)
from . import fossil, penalty, scenarios, substitutes
from .fossil import FOSSIL_FUELS
from .text import ACM0003

LOST_EQUATIONS = Reading(
    ACM0003.eq(6, 7),
    "These equations are lost from the draft, and are rebuilt from parameter table 12: the "
    "factors, weighted by energy, of the year’s ordinary fossil fuels and of the baseline’s own "
    "mix. That table ties the second to F2; parameter table 2 shows that it means F3.",
)
NO_FOSSIL_FUEL = Reading(
    ACM0003.eq(6),
    "In a year with no ordinary fossil fuel, that year’s factor has no value and takes no part in "
    "the comparison.",
)
DIRTIER_MIX = Reading(
    ACM0003.eq(6),
    "As printed, more of a dirtier ordinary fuel raises the year’s factor, and with it the credits "
    "while the kiln needs less heat than before. The factor never passes that of the three years "
    "before, and heat beyond the earlier rate is penalised.",
)
NEGATIVE = Reading(
    ACM0003.eq(4),
    "If the fuel penalty exceeds the energy of the project’s fuels, baseline emissions are "
    "negative. They keep that sign.",
)


def _weighted(mix: list[Scope], energy: Callable[[Scope], Expr], factor: Parameter) -> Expr:
    return total(energy(i) * i[factor] for i in mix) / total(energy(i) for i in mix)


@equation("EF_CO2,hist", "tCO2/GJ", cite=ACM0003.eq(5), yearly=False)
def factor_before(site: Scope) -> Expr:
    """CO₂ factor of the fuels of the three years before the project."""
    return _weighted(fossil.fired_before(site), fossil.energy_before, fossil.FACTOR_BEFORE)


@equation("EF_CO2,current,y", "tCO2/GJ", cite=ACM0003.eq(6), readings=(LOST_EQUATIONS,))
def factor_now(y: Scope) -> Expr:
    """CO₂ factor of the year’s ordinary fossil fuels."""
    mix, fired = fossil.fired_now(y), fossil.total_energy(y)
    if fired.value == 0:
        y.rely_on(NO_FOSSIL_FUEL)
    if not mix:
        return factor_before(y)
    weighted = _weighted(mix, fossil.energy, fossil.FACTOR)
    return choose(fired > 0, weighted, factor_before(y), ("some is fired", "none is fired"))


@equation("EF_CO2,F3,y", "tCO2/GJ", cite=ACM0003.eq(7), readings=(LOST_EQUATIONS,))
def factor_of_f3(y: Scope) -> Expr:
    """CO₂ factor of the mix that the baseline would fire."""
    mix = fossil.f3_mix(y)
    held = total(fossil.energy_in_f3(i) for i in mix) > 0
    mix[0].require(
        any_of(held, penalty.heat(y) <= 0),
        "The baseline’s mix holds no fuel in this year.",
        "Enter what the kiln would fire under F3.",
        at=fossil.FIRED_IN_F3,
    )
    weighted = _weighted(mix, fossil.energy_in_f3, fossil.FACTOR)
    return choose(held, weighted, factor_before(y), ("the kiln runs", "it stands idle"))


def candidates(y: Scope) -> dict[str, Expr]:
    """The factors of which the lowest counts, by the name of their mix."""
    factors: dict[str, Expr] = {"Three years before": factor_before(y), "This year": factor_now(y)}
    return factors | {"F3": factor_of_f3(y)} if scenarios.is_f3(y) else factors


@equation("EF_CO2,BL,y", "tCO2/GJ", cite=ACM0003.at("para. 50", "parameter table 12"))
def baseline_factor(y: Scope) -> Expr:
    """CO₂ factor of the fossil fuel displaced."""
    if len(fossil.fired_now(y)) > 1:
        y.rely_on(DIRTIER_MIX)
    return minimum(*candidates(y).values())


@equation("BE_FF,y", "tCO2", cite=ACM0003.eq(4))
def displaced_emissions(y: Scope) -> Expr:
    """CO₂ of the fossil fuel displaced."""
    return (substitutes.total_energy(y) - penalty.fuel_penalty(y)) * baseline_factor(y)


@equation("S_i,y", "ratio", cite=ACM0003.para(50, 78), per=FOSSIL_FUELS)
def share_displaced(i: Scope) -> Operand:
    """The fuel’s share of the mix that sets the baseline factor."""

    def share(mix: list[Scope], energy: Callable[[Scope], Expr]) -> Operand:
        return energy(i) / total(energy(other) for other in mix) if i in mix else 0

    lowest = baseline_factor(i)
    later = share(fossil.fired_now(i), fossil.energy)
    if scenarios.is_f3(i):
        in_f3 = share(fossil.f3_mix(i), fossil.energy_in_f3)
        later = choose(factor_now(i) <= lowest, later, in_f3, ("this year’s mix", "the F3 mix"))
    earlier = share(fossil.fired_before(i), fossil.energy_before)
    return choose(factor_before(i) <= lowest, earlier, later, ("the earlier mix", "a later mix"))
