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


NUMERIC_CONDITIONS = (
    conditions.fossil_limit(0.5, AM0036.para("3(d)"), heat.fossil_energy, heat.fuel_energy),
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
    Section(
        "biomass",
        "The biomass",
        Stage.APPLICABILITY,
        (
            biomass.BIOMASS,
            Each(biomass.BIOMASS, biomass.KIND),
            Condition(
                "biomass_types",
                "Only residues, biogas, biomass from dedicated plantations, RDF or RPF are fired "
                "besides fossil fuel.",
                failure="The methodology covers no other kind of biomass.",
                cite=AM0036.para("3(c)"),
                help="The fossil share, at most half the energy, is checked from your data.",
            ),
            Condition(
                "not_processed",
                "The biomass is not processed chemically or biologically before it is fired.",
                failure="The emissions of such processing are not counted by this methodology.",
                cite=AM0036.para("3(e)"),
                help="Esterification, fermentation, hydrolysis and pyrolysis are barred. Drying, "
                "thermal degradation, shredding and pelletising are allowed.",
            ),
            conditions.STORAGE,
        ),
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
