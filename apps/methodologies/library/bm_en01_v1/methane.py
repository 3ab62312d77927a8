"""Methane from residues, with and without the project. Each route numbers the equations anew."""

from __future__ import annotations

from ...engine import Cite, Declaration, Equation, Expr, Operand, Reading, Scope, equation, total
from ...engine.roles import Role, marked
from ..common import BM_EN01, allocation, biomass, methane
from ..common.biomass import BIOMASS
from . import residues
from .site import makes_power, prescribed

MEASURED_TOO = Reading(
    BM_EN01.para(97, 187),
    "The conservativeness factors, 0.73 for open burning and 1.37 for firing, are applied to "
    "measured emission factors as well as to the defaults.",
)
EVERY_RESIDUE = Reading(
    BM_EN01.eq(48),
    "Paragraph 186 speaks of the residues whose methane is claimed, but the equation sums over "
    "every residue fired. It stands as printed, on all three routes.",
)


def _avoided(k: Scope) -> Expr:
    """The quantity of a residue that the project keeps from burning or decay."""
    return residues.with_stated_fate(k) if makes_power(k) else allocation.kept_from_fate(k)


_DECAY = methane.dumping(_avoided)
ITEM_MEMBERS: tuple[Declaration, ...] = (
    methane.BURNING_BASIS,
    methane.BURNING_FACTOR,
    methane.FIRING_CLASS,
    *_DECAY.members,
)


def _with_fate(y: Scope, *fates: str) -> list[Scope]:
    return [k for k in biomass.of_kind(y, "residue") if k[biomass.FATE] in fates]


def _baseline(both: Cite, burning: Cite, decay: Cite) -> Equation:
    @equation("BE_burning,k,y", "tCO2e", cite=burning, per=BIOMASS, readings=(MEASURED_TOO,))
    def burnt(k: Scope) -> Operand:
        """Methane that the residue would give off, burnt in the open or rotting in air."""
        margin = prescribed(k, "open-burning", "CF_BL", BM_EN01.para(97, 156, 176))
        return methane.burnt_in_open(k, _avoided(k), marked(margin, Role.CONSERVATIVENESS))

    @equation("BE_BR,B1/B3,y", "tCO2e", cite=burning)
    def in_air(y: Scope) -> Expr:
        """Methane from residues that would be burnt in the open or rot in air."""
        return total(map(burnt, _with_fate(y, "B1", "B3")))

    @equation("BE_BR,B2,y", "tCO2e", cite=decay)
    def without_air(y: Scope) -> Expr:
        """Methane from residues that would rot in a disposal site."""
        return total(map(_DECAY, _with_fate(y, "B2")))

    @equation("BE_BR,y", "tCO2e", cite=both)
    def avoided(y: Scope) -> Operand:
        """Methane from the residues’ burning or decay without the project."""
        return in_air(y) + without_air(y) if methane.is_included(y) else 0

    return avoided


COGENERATION = _baseline(BM_EN01.eq(16), BM_EN01.eq(17), BM_EN01.para(98))
POWER_ONLY = _baseline(BM_EN01.eq(34), BM_EN01.eq(35), BM_EN01.para(157))
HEAT_ONLY = _baseline(BM_EN01.para(171, 178), BM_EN01.eq(44), BM_EN01.para(177))


@equation("PE_CBR,y", "tCO2e", cite=BM_EN01.eq(48))
def from_firing(y: Scope) -> Operand:
    """Methane from firing biomass."""
    if not methane.is_included(y):
        return 0
    y.rely_on(EVERY_RESIDUE)
    y.rely_on(MEASURED_TOO)
    margin = prescribed(y, "firing", "CF_PJ", BM_EN01.para(187))
    return methane.from_firing(y, biomass.fired, marked(margin, Role.CONSERVATIVENESS))
