"""Leakage (paragraphs 73 to 79), and the reductions that are left (equation 21)."""

from __future__ import annotations

from ...engine import Expr, Operand, Reading, Scope, choose, equation, total
from ...tools import tool15
from ...tools.tool16 import diversion, plantations
from . import displacement, emissions, penalty, scenarios, substitutes
from .fossil import FOSSIL_FUELS
from .substitutes import CLEANER_FUELS
from .text import ACM0003

LOST_SURPLUS = Reading(
    ACM0003.at("para. 74", "footnote 4"),
    "A residue has to be in surplus to be eligible. If the surplus fails in a later year, the "
    "project goes on, but that year the residue bears leakage and earns nothing for methane.",
)
UPSTREAM_BASELINE = Reading(
    ACM0003.para(77, 78),
    "Upstream leakage arises only with a less carbon-intensive fossil fuel. The draft does not "
    "say what it is set against. It is set against the fuel that it alone displaces, after its "
    "share of the fuel penalty, in the mix that sets the baseline factor. Upstream emissions that "
    "wastes and biomass avoid offset nothing.",
)


@equation("E_displaced,y", "GJ", cite=ACM0003.para(78), readings=(UPSTREAM_BASELINE,))
def _displaced_by_cleaner_fuels(y: Scope) -> Expr:
    """Fossil energy that the less carbon-intensive fuels displace."""
    cleaner = total(substitutes.energy(k) for k in y.each(CLEANER_FUELS))
    net = cleaner * (1 - penalty.fuel_penalty(y) / substitutes.total_energy(y))
    return choose(cleaner > 0, net, 0, ("some is fired", "none is fired"))


@equation("E_displaced,i,y", "GJ", cite=ACM0003.para(78), per=FOSSIL_FUELS)
def _displaced(i: Scope) -> Expr:
    """Energy of the fuel that the less carbon-intensive fuels displace."""
    return displacement.share_displaced(i) * _displaced_by_cleaner_fuels(i)


UPSTREAM = tool15.Upstream({CLEANER_FUELS: substitutes.energy}, {FOSSIL_FUELS: _displaced})


@equation("LE_BR,Div,y", "tCO2", cite=ACM0003.para(74))
def diverted_residues(y: Scope) -> Operand:
    """Leakage from residues that are no longer shown to be in surplus."""
    residues = substitutes.residues(y)
    if residues:
        y.rely_on(LOST_SURPLUS)
    return diversion.diversion(y, residues, scenarios.residue_fate, substitutes.energy)


@equation("LE_BC,y", "tCO2e", cite=ACM0003.para(75))
def shifted_activities(y: Scope) -> Operand:
    """Leakage from activities that a plantation pushes elsewhere."""
    if not substitutes.uses_plantations(y):
        return 0
    return plantations.shifted_activities(y, emissions.baseline(y), emissions.project(y))


@equation("LE_FF,upstream,y", "tCO2e", cite=ACM0003.para(78, 79))
def upstream(y: Scope) -> Operand:
    """Leakage from producing and delivering fossil fuel, never below zero."""
    return UPSTREAM(y) if y.each(CLEANER_FUELS) else 0


@equation("LE_y", "tCO2e", cite=ACM0003.para(73))
def leakage(y: Scope) -> Expr:
    """Leakage."""
    return diverted_residues(y) + shifted_activities(y) + upstream(y)


@equation("ER_y", "tCO2e", cite=ACM0003.eq(21))
def reductions(y: Scope) -> Expr:
    """Emission reductions."""
    return emissions.baseline(y) - emissions.project(y) - leakage(y)
