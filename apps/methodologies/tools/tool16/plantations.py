"""Biomass from dedicated plantations: its cultivation, and the activities that it displaces."""

from ...engine import Condition, Expr, Member, Scope
from ...engine.declarations import Predicate
from ..elsewhere import emissions_entered
from ..sources import TOOL16

_CULTIVATION = emissions_entered("PE_BC", "Emissions from cultivation", "PE_BC,y", TOOL16)
_SHIFT = emissions_entered("LE_BC", "Leakage from shifted activities", "LE_BC,y", TOOL16)

CULTIVATION_MEMBERS: tuple[Member, ...] = (_CULTIVATION,)
SHIFT_MEMBERS: tuple[Member, ...] = (_SHIFT,)


def land_conditions(when: Predicate) -> tuple[Member, ...]:
    cite = TOOL16.at("applicability").unconfirmed()
    return (
        Condition(
            "plantation_soil",
            "The plantation is not on wetland or organic soil, and is not flood-irrigated.",
            failure="TOOL16 cannot account for the emissions of such land.",
            cite=cite,
            when=when,
        ),
        Condition(
            "plantation_forest",
            "The land has not been forest since 31 December 1989, unless it was a plantation due "
            "for final harvest that would have been neither replanted nor left to regrow.",
            failure="TOOL16 does not cover land that was cleared of forest.",
            cite=cite,
            when=when,
        ),
        Condition(
            "plantation_water",
            "Desalination is not a major source of water in the host country.",
            failure="TOOL16 does not count the emissions of desalinated water.",
            cite=cite,
            when=when,
        ),
    )


def cultivation(y: Scope) -> Expr:
    return y[_CULTIVATION]


def shifted_activities(y: Scope, baseline: Expr, project: Expr) -> Expr:
    """Leakage, which for a small-scale project is a share of baseline less project emissions."""
    return y[_SHIFT]
