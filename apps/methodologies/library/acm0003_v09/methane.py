"""Methane that residues would have given off without the project (equations 17 and 18)."""

from __future__ import annotations

from ...engine import (
    Choice,
    Each,
    Expr,
    Lookup,
    Member,
    Operand,
    Option,
    Reading,
    Scope,
    equation,
    total,
)
from ...engine.roles import Role, marked
from ...tools.gwp import GWP_CH4
from ..common import methane as common
from . import scenarios, substitutes
from .substitutes import BIOMASS
from .text import ACM0003

TABLE_STRUCK = Reading(
    ACM0003.para(62),
    "The table of conservativeness factors is struck out. 0.73 is applied, to measured emission "
    "factors too. No methane is charged for firing the residues, as table 2 leaves it out.",
)

CLAIMED = Choice(
    "methane",
    "Methane that the residues would have given off",
    options=(
        Option("included", "Claim it", "This adds sectoral scope 13."),
        Option("excluded", "Leave it out", "Conservative, and less to monitor."),
    ),
    cite=ACM0003.para(12, 58),
)
_DECAY = common.dumping(substitutes.fired)

MEMBERS: tuple[Member, ...] = (
    CLAIMED,
    Each(BIOMASS, common.BURNING_BASIS, common.BURNING_FACTOR, *_DECAY.members),
    GWP_CH4,
)


def is_claimed(y: Scope) -> bool:
    return bool(substitutes.residues(y)) and y[CLAIMED] == "included"


def _under(y: Scope, *fates: str) -> list[Scope]:
    return [k for k in substitutes.residues(y) if scenarios.residue_fate(k) in fates]


@equation("BE_burning,k,y", "tCO2e", cite=ACM0003.eq(18), per=BIOMASS, readings=(TABLE_STRUCK,))
def _burning(k: Scope) -> Operand:
    """Methane from the residue if it were burnt in the open or left to rot in air."""
    lookup = Lookup("acm0003-methane", "open-burning", why="The factor is very uncertain.")
    conservativeness = k.default(lookup, "CF_BL", "ratio", TABLE_STRUCK.cite)
    marked(conservativeness, Role.CONSERVATIVENESS)
    return common.burnt_in_open(k, substitutes.fired(k), conservativeness, substitutes.BIOMASS_NCV)


@equation("BE_CH4,B1/B3,y", "tCO2e", cite=ACM0003.eq(18))
def aerobic(y: Scope) -> Expr:
    """Methane from open burning, or from decay in air."""
    return total(_burning(k) for k in _under(y, "B1", "B3"))


@equation("BE_CH4,B2,y", "tCO2e", cite=ACM0003.at("para. 63", "parameter table 10"))
def anaerobic(y: Scope) -> Expr:
    """Methane from anaerobic decay at a disposal site."""
    return total(_DECAY(k) for k in _under(y, "B2"))


@equation("BE_CH4,biomass,y", "tCO2e", cite=ACM0003.eq(17))
def avoided(y: Scope) -> Operand:
    """Methane from the residues’ burning or decay without the project."""
    return aerobic(y) + anaerobic(y) if is_claimed(y) else 0
