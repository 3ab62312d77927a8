"""The conditions under which AM0036 applies (paragraphs 3 to 8)."""

from __future__ import annotations

from datetime import date

from ...engine import (
    YES_NO,
    Choice,
    Collection,
    Condition,
    Each,
    Expr,
    Monitoring,
    NumericCondition,
    Parameter,
    Scope,
    Section,
    Stage,
    always,
    equation,
    maximum,
    total,
)
from ...tools import tool10
from ...tools.tool16 import plantations
from ..common import AM0036, biomass, heat, history

GENERATES_POWER = Choice(
    "generates_power",
    "Is any of the heat used to generate power?",
    options=YES_NO,
    cite=AM0036.para("3(a)"),
    when=always,
)
POWER = Parameter(
    "EG",
    "Electricity generated at the site",
    symbol="EG_y",
    unit="MWh",
    amount=True,
    cite=AM0036.parameter_table(19),
    data_source="On-site measurement",
    monitoring=Monitoring("Every year"),
)
POWER_BEFORE = Parameter(
    "EG_historic",
    "Electricity generated before the project",
    symbol="EG_n",
    unit="MWh",
    amount=True,
    cite=AM0036.parameter_table(6),
    data_source="The site’s own measurements",
)
FROM_PROCESS = Choice(
    "residues_from_process",
    "Do any residues come from a production process, such as a sugar or board mill?",
    options=YES_NO,
    cite=AM0036.para(4),
    when=lambda y: bool(biomass.of_kind(y, "residue")),
)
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


def generates_power(y: Scope) -> bool:
    return y.yes(GENERATES_POWER)


def uses_plantations(y: Scope) -> bool:
    return bool(biomass.of_kind(y, "plantation"))


def power_needs_history(site: Scope) -> None:
    if generates_power(site) and not history.has_history(site):
        site.reject(
            "A new site that generates power raises power generation, which paragraph 3(a) bars.",
            "Use a methodology for biomass power or cogeneration.",
            at=GENERATES_POWER,
        )


@equation("s_FF,y", "ratio", cite=AM0036.para("3(d)"))
def fossil_share(y: Scope) -> Expr:
    """Fossil share of the fuels’ energy."""
    return heat.fossil_energy(y) / heat.fuel_energy(y)


def _unregistered_biogas(y: Scope) -> list[Scope]:
    return [k for k in biomass.of_kind(y, "biogas") if not k.yes(biomass.BIOGAS_REGISTERED)]


@equation("s_BG,y", "ratio", cite=AM0036.para("6(b)"))
def biogas_share(y: Scope) -> Expr:
    """Share of the fuels’ energy that is biogas from no registered project."""
    return total(biomass.energy(k) for k in _unregistered_biogas(y)) / heat.fuel_energy(y)


@equation("EG_hist", "MWh", cite=AM0036.parameter_table(6), yearly=False)
def highest_power(site: Scope) -> Expr:
    """Highest yearly electricity generation before the project."""
    return maximum(*(n[POWER_BEFORE] for n in history.years(site)))


def _power_limit(y: Scope) -> Expr | None:
    if not (generates_power(y) and history.has_history(y)):
        return None
    return y[POWER] <= 1.1 * y.prorated(highest_power(y))


NUMERIC_CONDITIONS = (
    NumericCondition(
        "fossil-share",
        "Fossil fuels, with RDF and RPF, are at most 50% of the energy fired",
        lambda y: fossil_share(y) <= 0.5,
        AM0036.para("3(d)"),
    ),
    NumericCondition(
        "biogas-share",
        "Biogas that comes from no registered project is at most 50% of the energy fired",
        lambda y: biogas_share(y) <= 0.5 if _unregistered_biogas(y) else None,
        AM0036.para("6(b)"),
    ),
    NumericCondition(
        "power-increase",
        "Power generation is at most 10% above its best year before the project",
        _power_limit,
        AM0036.para("3(a)(ii)"),
    ),
)

SECTIONS = (
    Section(
        "project",
        "The project",
        Stage.APPLICABILITY,
        (
            history.PROJECT_TYPE,
            Condition(
                "needs_investment",
                "Firing residues, or more of them than before, is not technically possible "
                "without a significant investment in equipment or in a dedicated supply chain.",
                failure="The methodology credits only a switch that needs significant investment.",
                cite=AM0036.para("3(b)"),
            ),
            GENERATES_POWER,
            Condition(
                "power_capacity",
                "The installed power capacity stays at its level before the project, throughout "
                "the crediting period.",
                failure="A project that adds power capacity needs a methodology for power.",
                cite=AM0036.para("3(a)(i)"),
                help="Yearly generation is checked from your data.",
                when=generates_power,
            ),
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
            Condition(
                "storage",
                "No biomass is stored at the site for more than a year.",
                failure="Longer storage gives off methane that the methodology does not count.",
                cite=AM0036.para("3(f)"),
            ),
        ),
    ),
    Section(
        "supply",
        "Where it comes from",
        Stage.APPLICABILITY,
        (
            FROM_PROCESS,
            Condition(
                "process_unchanged",
                "The project neither raises that process’s capacity for raw input nor changes it "
                "substantially, as a new product would.",
                failure="Residues that exist only because of the project had no fate without it.",
                cite=AM0036.para(4),
                when=lambda y: bool(biomass.of_kind(y, "residue")) and y.yes(FROM_PROCESS),
            ),
            *plantations.land_conditions(uses_plantations),
            Each(
                biomass.BIOMASS,
                Condition(
                    "from_wastewater",
                    "The biogas comes from anaerobic digestion of wastewater.",
                    failure="The methodology covers no other biogas.",
                    cite=AM0036.para(6),
                    when=biomass.is_biogas,
                ),
                biomass.BIOGAS_REGISTERED,
            ),
        ),
    ),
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
