"""How much of each type of biomass is fired because of the project (AM0036, equations 7 and 8)."""

from __future__ import annotations

from ...engine import (
    Choice,
    Expr,
    Interval,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    all_of,
    choose,
    equation,
    minimum,
    total,
)
from ...engine.numbers import format_number
from . import AM0036, biomass, heat, history
from .biomass import BIOMASS

TOLERANCE = 0.005

USERS_ALLOCATION = Reading(
    AM0036.para("45(c)"),
    "The text leaves the allocation to the project, subject to its energy balance. "
    "It is pro rata, or else entered: entries within 0.5% of the balance are scaled to meet it.",
)

ALLOCATION = Choice(
    "allocation",
    "Sharing the extra biomass among its types",
    options=(
        Option("pro_rata", "In proportion to what is fired"),
        Option("entered", "Entered for each type", "The entries must meet the energy balance."),
    ),
    justify=True,
    cite=AM0036.para("45(c)"),
)
ALLOCATED = Parameter(
    "BF_PJ",
    "Quantity fired because of the project",
    symbol="BF_allocated,k,y",
    unit=biomass.QUANTITY_UNIT,
    amount=True,
    cite=AM0036.para("45(c)"),
    data_source="The project’s own records",
    monitoring=Monitoring.at(Interval.YEAR, qa_qc="Meets the energy balance.", balanced=True),
)


@equation("s_PJ,y", "ratio", cite=AM0036.eq(7, 8))
def project_share(y: Scope) -> Expr:
    """Share of the biomass heat that is due to the project."""
    extra = heat.project_biomass_heat(y)
    return choose(
        extra > 0, extra / heat.total_biomass_heat(y), 0, ("above history", "below history")
    )


@equation("E_PJ,y", "GJ", cite=AM0036.eq(8))
def _project_energy(y: Scope) -> Expr:
    """Energy of the biomass that is fired because of the project."""
    return total(biomass.energy(k) for k in heat.creditable(y)) * project_share(y)


@equation("f_balance,y", "ratio", cite=AM0036.eq(8))
def _balancing_factor(y: Scope) -> Expr:
    """Scales the entered allocation so that it meets the energy balance exactly."""
    needed = _project_energy(y)
    entered = total(k[ALLOCATED] * k[biomass.NCV] for k in heat.creditable(y)).to("GJ")
    close = all_of(entered >= needed * (1 - TOLERANCE), entered <= needed * (1 + TOLERANCE))
    y.require(
        choose(needed > 0, close, 1),
        f"The quantities due to the project hold {format_number(entered.value)} GJ, but the "
        f"energy balance calls for {format_number(needed.value)} GJ.",
        "Change them to meet it, or share the biomass in proportion.",
        at=ALLOCATION,
    )
    return choose(entered > 0, needed / entered, 0)


@equation("BF_PJ,k,y", biomass.QUANTITY_UNIT, cite=AM0036.at("para. 45", "eq. 7"), per=BIOMASS)
def due_to_project(k: Scope) -> Operand:
    """Quantity fired because of the project."""
    fired = biomass.fired(k)
    if k not in heat.creditable(k):
        return 0
    if not history.is_case_b(k):
        return fired
    if len(heat.creditable(k)) > 1:
        k.rely_on(USERS_ALLOCATION)
        if k[ALLOCATION] == "entered":
            message = "More is due to the project than is fired."
            k.require(
                k[ALLOCATED] <= fired, message, "Lower it to the quantity fired.", at=ALLOCATED
            )
            return minimum(k[ALLOCATED] * _balancing_factor(k), fired)
    return fired * project_share(k)


def kept_from_fate(k: Scope) -> Expr:
    """The quantity of a residue that the project keeps from burning or decay."""
    due = due_to_project(k)
    return minimum(due, history.excess(k)) if history.was_fired(k) else due
