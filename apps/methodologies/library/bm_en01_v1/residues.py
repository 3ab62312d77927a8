"""Sharing each biomass between what the baseline would fire anyway and what the project adds."""

from __future__ import annotations

from contextlib import suppress

from ...engine import (
    POSITIVE,
    YES_NO,
    Choice,
    Combined,
    Declaration,
    Expr,
    Interval,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    Severity,
    equation,
    maximum,
    minimum,
)
from ...engine.equations import UndecidedError
from ...engine.numbers import format_number
from ...tools import fuels
from ..common import BM_EN01, biomass, history
from ..common.biomass import BIOMASS, QUANTITY_UNIT
from .site import is_cogeneration, makes_power

DRY_NCV = Reading(
    BM_EN01.parameter_table(19),
    "The table’s comment asks for the calorific value of wet biomass, and its unit for that of "
    "dry. The dry value is used, with dry tonnes.",
)
BURNT_BEFORE = Reading(
    BM_EN01.para("51(d)"),
    "A residue that the site already burnt is B5 at least up to its best of the three earlier "
    "years. Only the excess may take another scenario.",
)

CONTINUES = Choice(
    "baseline_fires_part",
    "Would the baseline go on firing part of it for power?",
    options=YES_NO,
    justify=True,
    cite=BM_EN01.para("117(f)"),
    help="If so, that part is B5 and is worked out from the site’s history.",
)
FROM_OWN_PROCESS = Choice(
    "from_own_process",
    "Does it come from a production process at the site?",
    options=YES_NO,
    cite=BM_EN01.para("117(f)(ii)"),
    help="If so, the part that is B5 grows with the output of the main product.",
)
PRODUCT_MEASURED_BY = fuels.measured_by(BM_EN01.parameter_table(56), "product_measured_by")
PRODUCT = Parameter(
    "P",
    "Main product of that process",
    symbol="P_y",
    unit=fuels.unit_by(PRODUCT_MEASURED_BY),
    amount=True,
    cite=BM_EN01.parameter_table(56),
    help="Cane crushed or rice milled, say.",
    data_source="On-site measurement",
    monitoring=Monitoring.at(Interval.NOT_SET, Combined.YEARLY_SUM),
)
PRODUCT_BEFORE = Parameter(
    "P_historic",
    "Main product before the project",
    symbol="P_x",
    unit=PRODUCT.unit,
    bounds=POSITIVE,
    amount=True,
    cite=BM_EN01.parameter_table(9),
    data_source="The site’s own measurements",
)


def _is_all_baseline(k: Scope) -> bool:
    if biomass.is_biogas(k):
        return k[biomass.BIOGAS_FATE] == "BG3"
    return biomass.is_residue(k) and k[biomass.FATE] == "B5"


def was_fired(k: Scope) -> bool:
    return biomass.is_residue(k) and history.has_history(k) and k.yes(history.FIRED_BEFORE)


def is_shared(k: Scope) -> bool:
    """Part of the residue is B5, and the rest has the fate that was chosen for it."""
    if not makes_power(k) or _is_all_baseline(k) or not was_fired(k):
        return False
    return is_cogeneration(k) or k.yes(CONTINUES)


def in_baseline(y: Scope) -> list[Scope]:
    """The biomass that the baseline would fire, in whole or in part."""
    return [k for k in y.each(BIOMASS) if _is_all_baseline(k) or is_shared(k)]


@equation(
    "BR_HIST,k",
    QUANTITY_UNIT,
    cite=BM_EN01.at("para. 51(d)", "para. 117(f)(i)"),
    per=BIOMASS,
    yearly=False,
)
def best_earlier_year(k: Scope) -> Expr:
    """Most that was fired in any of the three years before the project."""
    return maximum(*(history.biomass_fired(x) for x in k.history(3)))


@equation("BR_B5,product,k,y", QUANTITY_UNIT, cite=BM_EN01.eq(20), per=BIOMASS)
def _in_step_with_product(k: Scope) -> Expr:
    """Residue fired for power at the highest earlier rate for each unit of the main product."""
    rates = (history.biomass_fired(x) / x[PRODUCT_BEFORE] for x in k.history(3))
    return k[PRODUCT] * maximum(*rates)


@equation("BR_B5,k,y", QUANTITY_UNIT, cite=BM_EN01.parameter_table(44), per=BIOMASS)
def baseline_quantity(k: Scope) -> Expr:
    """Quantity that the baseline would fire too (B5, or BG3 for biogas)."""
    fired = biomass.fired(k)
    if _is_all_baseline(k):
        return fired
    before = k.prorated(best_earlier_year(k))
    if is_cogeneration(k):
        k.rely_on(BURNT_BEFORE)
    elif k.yes(FROM_OWN_PROCESS):
        before = maximum(before, _in_step_with_product(k))
    return minimum(fired, before)


@equation("BR_other,k,y", QUANTITY_UNIT, cite=BM_EN01.parameter_table(42, 43), per=BIOMASS)
def _beyond_baseline(k: Scope) -> Expr:
    """Quantity beyond what the baseline would fire, whose fate is B1, B2, B3 or B4."""
    return biomass.fired(k) - baseline_quantity(k)


def with_stated_fate(k: Scope) -> Expr:
    """The quantity of a residue that its scenario, B1 to B4, applies to."""
    return _beyond_baseline(k) if is_shared(k) else biomass.fired(k)


@equation("E_BR,k,y", "GJ", cite=BM_EN01.para("7(b)"), per=BIOMASS, readings=(DRY_NCV,))
def _energy(k: Scope) -> Expr:
    """Energy of the biomass fired."""
    ncv = k[biomass.NCV]
    return ncv * biomass.fired(k)


def energy(k: Scope) -> Expr:
    return _energy(k) if makes_power(k) else biomass.energy(k)


def energy_with_stated_fate(k: Scope) -> Expr:
    if not makes_power(k):
        return history.energy_with_fate(k)
    return _beyond_baseline(k) * k[biomass.NCV] if is_shared(k) else energy(k)


def check_against_history(y: Scope) -> None:
    """Say so when all of a residue is taken as B5, although the site never fired so much."""
    for k in biomass.of_kind(y, "residue") if is_cogeneration(y) else ():
        if _is_all_baseline(k) and was_fired(k):
            k.rely_on(BURNT_BEFORE)
            excess = biomass.fired(k) - k.prorated(best_earlier_year(k))
            if excess.value > 1e-6:
                message = (
                    f"All of it counts as B5, although {format_number(excess.value)} {excess.unit} "
                    "is beyond its best earlier year. If the excess would have had another fate, "
                    "choose that fate: the historical amount stays B5."
                )
                k.report("above-best-year", Severity.INFO, message, BURNT_BEFORE.cite, excess)


def require_a_place_to_fire(y: Scope, places: list[Scope], noun: str, at: Declaration) -> None:
    """B5 needs a baseline unit that fires biomass, and such a unit needs biomass."""
    fired = in_baseline(y)
    if fired and not places:
        y.give_up(
            f"{fired[0].item.name} would be fired at the site without the project, but the "
            f"baseline has no {noun} that fires biomass.",
            f"Add the {noun} and select its scenario, or change the fate of the biomass.",
            at=at,
        )
    if places and not fired:
        y.give_up(
            f"{places[0].item.name} fires biomass in the baseline, but no biomass would be fired "
            "at the site without the project.",
            f"Mark the biomass that it would fire as B5, or change what the {noun} fires.",
            at=at,
        )


def history_is_asked(site: Scope) -> None:
    """These stand on the page of fates, so they are read before any data call for them."""
    for k in biomass.of_kind(site, "residue") if makes_power(site) else ():
        with suppress(UndecidedError):
            if is_cogeneration(k):
                was_fired(k)
            elif is_shared(k):
                k.read(FROM_OWN_PROCESS)
