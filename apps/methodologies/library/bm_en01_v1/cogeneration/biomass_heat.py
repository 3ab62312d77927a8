"""Step 3.1: the heat that the baseline's generators would raise from biomass."""

from __future__ import annotations

from ....engine import Expr, Guard, Reading, Scope, Severity, constant, equation, minimum, total
from ....engine.numbers import format_number
from ...common import BM_EN01, biomass
from .. import residues, scenarios
from . import generators
from .generators import BIOMASS_EFFICIENCY, FOSSIL_EFFICIENCY, GENERATORS, LEAST_FOSSIL
from .merit_order import Criterion, MeritOrder

CO_FIRING = Reading(
    BM_EN01.para("35(d)", "51(c)", 56),
    "The text gives no equation for fossil fuel that has to be co-fired. That fuel takes up its "
    "share of the generator’s capacity, and its heat is the first fossil heat used in step 4. "
    "Beyond the heat that step 4 needs it earns nothing, as paragraphs 57, 67, 78 and 80 print.",
)

_LEAST_FIRED = 0.25
_CAN_FIRE = Guard(
    "baseline-cannot-fire",
    "The baseline’s generators can fire a fair part of the baseline’s biomass",
    BM_EN01.at("footnote 14"),
)

ORDER = MeritOrder(
    "BR,h",
    "biomass goes to those that need not co-fire, and then by efficiency",
    BM_EN01.para("35(d)", 51),
    generators.on_biomass,
    Criterion(BIOMASS_EFFICIENCY),
    Criterion(
        lambda h: FOSSIL_EFFICIENCY(h) if generators.fires_fossil(h) else constant(0),
        higher_first=False,
    ),
    tier=generators.must_co_fire,
)


def _biomass_for(y: Scope, generator: str) -> list[Scope]:
    """The baseline's biomass that only this generator can fire; with "", that any can."""
    several = len(generators.on_biomass(y)) > 1
    fired = residues.in_baseline(y)
    return [k for k in fired if (k[generators.ONLY_IN] if several else "") == generator]


@equation("E_B5,k,y", "GJ", cite=BM_EN01.eq(7), per=biomass.BIOMASS)
def _energy(k: Scope) -> Expr:
    """Energy of the biomass that the baseline would fire."""
    return residues.baseline_quantity(k) * k[biomass.NCV]


@equation("E_B5,y", "GJ", cite=BM_EN01.para(51))
def _free_energy(y: Scope) -> Expr:
    """Energy of the baseline’s biomass that any of its biomass generators can fire."""
    return total(map(_energy, _biomass_for(y, "")))


@equation("q_FF,h,y", "ratio", cite=CO_FIRING.cite, per=GENERATORS, readings=(CO_FIRING,))
def co_fired_yield(h: Scope) -> Expr:
    """Heat from the fossil fuel that has to be fired with each unit of biomass energy."""
    return h[LEAST_FOSSIL] / (1 - h[LEAST_FOSSIL]) * FOSSIL_EFFICIENCY(h)


@equation("E_max,h,y", "GJ", cite=BM_EN01.at("footnote 14"), per=GENERATORS)
def _intake_limit(h: Scope) -> Expr:
    """Most biomass energy that the generator can take."""
    limit, heat_yield = generators.limit(h), BIOMASS_EFFICIENCY(h)
    return limit / (heat_yield + co_fired_yield(h) if generators.must_co_fire(h) else heat_yield)


@equation("E_own,h,y", "GJ", cite=BM_EN01.para("51(a)"), per=GENERATORS)
def _own_intake(h: Scope) -> Expr:
    """Biomass energy that the generator takes because no other can fire it."""
    return minimum(total(map(_energy, _biomass_for(h.site, h.item.id))), _intake_limit(h))


@equation("E_spare,h,y", "GJ", cite=BM_EN01.para(51), per=GENERATORS)
def _room(h: Scope) -> Expr:
    """Biomass energy that the generator can still take after that which only it can fire."""
    return _intake_limit(h) - _own_intake(h)


@equation("E_BR,h,y", "GJ", cite=BM_EN01.para(51), per=GENERATORS)
def intake(h: Scope) -> Expr:
    """Biomass energy that goes to the generator."""
    if _biomass_for(h.site, "") == residues.in_baseline(h.site):
        return ORDER.share(h, _free_energy(h), _intake_limit)
    return _own_intake(h) + ORDER.share(h, _free_energy(h), _room)


@equation("HG_BL,BR,h,y", "GJ", cite=BM_EN01.eq(7), per=GENERATORS)
def heat_of(h: Scope) -> Expr:
    """Heat that the generator raises from biomass."""
    return intake(h) * BIOMASS_EFFICIENCY(h)


@equation("HG_BL,BR,y", "GJ", cite=BM_EN01.eq(7))
def heat(y: Scope) -> Expr:
    """Heat from biomass in the baseline."""
    return total(map(heat_of, generators.on_biomass(y)))


def biomass_has_a_generator(site: Scope) -> None:
    at = GENERATORS if generators.are_listed(site) else scenarios.HEAT
    residues.require_a_place_to_fire(site, generators.on_biomass(site), "heat generator", at)


def check_all_is_fired(y: Scope) -> None:
    offered = total(map(_energy, residues.in_baseline(y)))
    taken = total(map(intake, generators.on_biomass(y)))
    if generators.on_biomass(y):
        message = (
            "The baseline’s generators could fire under a quarter of the biomass that is said to "
            "be fired without the project. Check their capacities, the hours and their units."
        )
        _CAN_FIRE.hold(y, taken >= _LEAST_FIRED * offered, message, at=GENERATORS)
    if generators.on_biomass(y) and (offered > taken).value == 1:
        spare = offered - taken
        message = (
            f"The baseline’s generators are full and cannot fire {format_number(spare.value)} GJ "
            "of the biomass that is said to be fired without the project. It yields no baseline "
            "heat, which raises the credits. Check their capacities, and the fate of the biomass."
        )
        y.report(
            "biomass-beyond-capacity", Severity.WARNING, message, BM_EN01.at("footnote 14"), spare
        )
