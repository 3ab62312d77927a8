"""Biomass from dedicated plantations: its land, its cultivation, and what it displaces."""

from ...engine import Condition, Member
from ...engine.declarations import Predicate
from ..sources import TOOL16
from .growing import CULTIVATION_MEMBERS, cultivation
from .shift import SHIFT_MEMBERS, shifted_activities

__all__ = [
    "CULTIVATION_MEMBERS",
    "SHIFT_MEMBERS",
    "cultivation",
    "land_conditions",
    "shifted_activities",
]


def land_conditions(when: Predicate) -> tuple[Member, ...]:
    cite = TOOL16.at("applicability").unconfirmed()
    return (
        Condition(
            "plantation_soil",
            "The plantation is not on wetland or organic soil, and is not flood-irrigated.",
            failure="The biomass tool cannot account for the emissions of such land.",
            cite=cite,
            when=when,
        ),
        Condition(
            "plantation_forest",
            "The land has not been forest since 31 December 1989, unless it was a plantation due "
            "for final harvest that would have been neither replanted nor left to regrow.",
            failure="The biomass tool does not cover land that was cleared of forest.",
            cite=cite,
            when=when,
        ),
        Condition(
            "plantation_water",
            "Desalination is not a major source of water in the host country.",
            failure="The biomass tool does not count the emissions of desalinated water.",
            cite=cite,
            when=when,
        ),
    )
