"""The conditions under which AM0036 applies (paragraphs 3 to 8)."""

from __future__ import annotations

from datetime import date

from ...engine import (
    YES_NO,
    Choice,
    Collection,
    Condition,
    Each,
    Scope,
    Section,
    Stage,
)
from ...tools import tool10
from ..common import AM0036, biomass, conditions, heat, history, power_limit

REPLACES = Choice(
    "replaces_equipment",
    "Does the project replace or retrofit existing heat generation equipment?",
    options=YES_NO,
    cite=AM0036.para(7),
    help="If so, crediting stops when the first of those units would have had to be replaced.",
    when=history.has_history,
)
EQUIPMENT = Collection(
    "existing_equipment",
    "Units replaced or retrofitted",
    noun="unit",
    index="u",
    at_least=1,
    cite=AM0036.para(7),
)
LIFETIME = tool10.Lifetime()


def crediting_ends(site: Scope) -> date | None:
    if not (history.has_history(site) and site.yes(REPLACES)):
        return None
    return min(LIFETIME(unit) for unit in site.each(EQUIPMENT))


_MOST_FOSSIL = 0.5
NUMERIC_CONDITIONS = (
    conditions.fossil_limit(
        _MOST_FOSSIL, AM0036.para("3(d)"), heat.fossil_energy, heat.fuel_energy
    ),
    conditions.biogas_limit(heat.fuel_energy, biomass.energy),
    power_limit.CONDITION,
)

SECTIONS = (
    Section(
        "project",
        "The project",
        Stage.APPLICABILITY,
        (
            history.PROJECT_TYPE,
            conditions.NEEDS_INVESTMENT,
            power_limit.GENERATES_POWER,
            power_limit.CAPACITY_UNCHANGED,
        ),
    ),
    conditions.biomass_section(
        _MOST_FOSSIL, "Drying, thermal degradation, shredding and pelletising"
    ),
    conditions.SUPPLY,
    Section(
        "equipment",
        "Equipment and tools",
        Stage.APPLICABILITY,
        (
            REPLACES,
            EQUIPMENT,
            Each(EQUIPMENT, *LIFETIME.members),
            Condition(
                "tools_apply",
                "The project meets the conditions of each CDM tool that it uses.",
                failure="The methodology relies on those tools.",
                cite=AM0036.para(8),
            ),
        ),
    ),
)
