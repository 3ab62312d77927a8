"""AM0036 v06.0 (draft): fuel switch from fossil fuels to biomass in heat generation equipment."""

from ...additionality import IN_TOOL02, Rules, stage
from ...engine import Coverage, Fit, Methodology
from ...schemes import default_for
from ...tools import gwp, sources, tool11
from ..common import (
    AM0036,
    allocation,
    biomass,
    displaced_fuel,
    heat,
    heat_checks,
    history,
    methane,
    plant,
    power_limit,
    supply,
)
from ..common.pages import all_pages
from . import applicability, boundary, emissions, pages, scenarios

ID = "am0036-v06.0"

METHODOLOGY = Methodology(
    id=ID,
    source=AM0036,
    summary="Biomass takes the place of fossil fuel in boilers, heaters or furnaces, with no rise "
    "in power generation.",
    fit=Fit(resources=frozenset({"biomass"}), outputs=frozenset({"heat"})),
    sections=all_pages(*applicability.SECTIONS, *scenarios.SECTIONS, *pages.SECTIONS),
    baseline=emissions.baseline,
    project=emissions.project,
    leakage=emissions.leakage,
    reductions=emissions.reductions,
    sectoral_scopes=boundary.sectoral_scopes,
    boundary=boundary.SOURCES,
    boundary_cite=AM0036.at("table 2"),
    conditions=applicability.NUMERIC_CONDITIONS,
    output=lambda y: y[heat.HEAT],
    rules=(
        power_limit.power_needs_history,
        *scenarios.RULES,
        heat_checks.history_is_possible,
        supply.plantation_is_hauled,
        *tool11.RULES,
    ),
    checks=(
        *heat_checks.CHECKS,
        biomass.check_calorific_values,
        plant.history_fits_start,
        supply.check_regional_use,
        *tool11.CHECKS,
    ),
    crediting_ends=applicability.crediting_ends,
    lifetime_cite=AM0036.para(7),
    carry_forward_cite=AM0036.para(67),
    opening_deficit=tool11.deficit_brought_forward,
    demonstrate=stage(Rules()),
    default_scheme=default_for(ID).key,
    coverage=Coverage(
        (*Coverage.numbered("eq.", 14), *Coverage.numbered("parameter table", 21)),
        elsewhere={
            "parameter table 1": "GWP_CH4 follows the scheme and the date, unless it is entered.",
            "parameter table 13": "EF_grid,y comes from TOOL07.",
            "parameter table 18": "EF_CO2,LE comes from TOOL16.",
        },
    ),
    recite={gwp.CITE: AM0036.parameter_table(1), **IN_TOOL02},
    readings=(
        scenarios.ELIGIBLE_SCENARIOS,
        heat.BASELINE_BIOGAS,
        heat.GARBLED_EQ_2,
        heat.BASELINE_FUEL,
        heat.BELOW_HISTORY,
        displaced_fuel.NEW_FUEL_IN_A_LOSS,
        displaced_fuel.FUEL_TO_COME,
        history.ONLY_THE_EXCESS,
        allocation.USERS_ALLOCATION,
        methane.MISNAMED,
        methane.BURNING_FACTOR_KEPT,
        methane.DRY_WASTE,
        emissions.CO_FIRED,
        emissions.NO_LOSSES,
        methane.ALL_BIOMASS,
        methane.FIRING_FACTOR_KEPT,
        emissions.DIGESTER,
    ),
    tools=(
        sources.TOOL02,
        sources.TOOL03,
        sources.TOOL04,
        sources.TOOL07,
        sources.TOOL09,
        sources.TOOL10,
        sources.TOOL11,
        sources.TOOL12,
        sources.TOOL16,
    ),
)
