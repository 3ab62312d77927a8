"""The conditions under which BM EN01 applies (paragraphs 5 to 10), route by route."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Condition,
    Interval,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    Section,
    Stage,
)
from ..common import BM_EN01, conditions, history, power_limit
from ..common.routes import ROUTE
from . import fuels, residues
from .site import is_power_only, makes_power

MERGED_CONDITIONS = Reading(
    BM_EN01.para(5, 6, 7, 13),
    "The draft merges the conditions of three methodologies, which together would bar every "
    "cogeneration plant. Paragraphs 5, 6 and 13 bind the heat-only route, and 7(f) and 7(g) the "
    "power-only route. The limit of 80% on fossil fuel binds all three, and is tested on all "
    "the fuel that the site fires.",
)

OTHER_HEAT = Choice(
    "other_heat",
    "Is heat generated for any purpose but power, at the site or by a plant connected to it?",
    options=YES_NO,
    cite=BM_EN01.para("7(g)"),
    help="Answer yes if that was so before the project, or will be in the crediting period.",
    when=is_power_only,
)
OTHER_HEAT_FUEL = Parameter(
    "other_heat_fuel",
    "Fuel used by the equipment that generates heat for other purposes",
    symbol="E_heat,y",
    unit="GJ",
    amount=True,
    cite=BM_EN01.parameter_table(22, 58),
    help="It enters no equation. It shows that the project draws no fuel from that equipment.",
    data_source="On-site measurement",
    procedure="Weighed or metered apart from the project’s fuel, and checked against receipts.",
    monitoring=Monitoring.at(Interval.CONTINUOUS, remark="The readings are added up as needed"),
)


def _has_other_heat(y: Scope) -> bool:
    return is_power_only(y) and y.yes(OTHER_HEAT)


def other_heat_is_monitored(y: Scope) -> None:
    if _has_other_heat(y):
        y.read(OTHER_HEAT_FUEL)


_MOST_FOSSIL = 0.8
NUMERIC_CONDITIONS = (
    conditions.fossil_limit(
        _MOST_FOSSIL, BM_EN01.para("7(b)"), fuels.fossil_energy, fuels.fuel_energy
    ),
    conditions.biogas_limit(fuels.fuel_energy, residues.energy),
    power_limit.CONDITION,
)

SECTIONS = (
    Section(
        "project",
        "The project",
        Stage.APPLICABILITY,
        (
            ROUTE,
            history.PROJECT_TYPE,
            Condition(
                "switch_needs_investment",
                "Firing biomass, or more of it than in the baseline, is not technically possible "
                "without investing in heat generators, in a dedicated supply chain or in "
                "equipment to prepare and feed it.",
                failure="The methodology credits only a fuel switch that needs capital investment.",
                cite=BM_EN01.para(8),
                when=lambda y: makes_power(y) and y[history.PROJECT_TYPE] == "fuel_switch",
            ),
            conditions.NEEDS_INVESTMENT,
            power_limit.GENERATES_POWER,
            power_limit.CAPACITY_UNCHANGED,
            Condition(
                "no_cogeneration",
                "No plant that generates both power and heat runs at the site in the crediting "
                "period.",
                failure="A site with such a plant takes the route for both heat and electricity.",
                cite=BM_EN01.para("7(f)"),
                help="A steam header that serves both turbines and a process makes such a plant.",
                when=is_power_only,
            ),
            OTHER_HEAT,
            Condition(
                "heat_unaffected",
                "That heat equipment runs just as it would without the project.",
                failure="The power-only route does not count changes in heat generation.",
                cite=BM_EN01.para("7(g)(i)"),
                when=_has_other_heat,
            ),
            Condition(
                "plant_unaffected",
                "That heat equipment has no bearing on how the project’s plant runs, and no fuel "
                "is diverted from it to the plant.",
                failure="The power-only route does not count fuel taken from heat generation.",
                cite=BM_EN01.para("7(g)(ii)"),
                when=_has_other_heat,
            ),
            Condition(
                "heat_fuel_apart",
                "Its fuel can be monitored, and told apart from the project’s.",
                failure="Otherwise it cannot be shown that the two are independent.",
                cite=BM_EN01.para("7(g)(iii)"),
                when=_has_other_heat,
            ),
        ),
    ),
    conditions.biomass_section(_MOST_FOSSIL, "Drying, shredding and pelletising"),
    conditions.SUPPLY,
)
