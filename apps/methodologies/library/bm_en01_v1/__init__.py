"""BM EN01 v1.0 (India, draft): electricity and heat generation from biomass."""

from collections.abc import Callable

from ...additionality import IN_TOOL02, Rules, stage
from ...engine import Fit, Methodology, Scope
from ...schemes import default_for
from ...tools import tool11
from ..common import (
    BM_EN01,
    allocation,
    biomass,
    displaced_fuel,
    heat,
    heat_checks,
    history,
    plant,
    power_limit,
    supply,
)
from ..common import methane as shared_methane
from ..common.pages import all_pages
from ..common.routes import ROUTE
from . import (
    applicability,
    approval,
    boundary,
    checks,
    emissions,
    fuels,
    heat_only,
    lifetime,
    methane,
    numbering,
    pages,
    residues,
    scenarios,
)
from .cogeneration import baseline as cogeneration
from .cogeneration import (
    biomass_heat,
    biomass_use,
    demand,
    display,
    engines,
    fossil_heat,
    generators,
    merit_order,
)
from .power_only import baseline as power_only
from .power_only import biomass_power, fossil_power, plants
from .sold import SOLD

Rule = Callable[[Scope], None]


def _on_route(route: str, *rules: Rule) -> tuple[Rule, ...]:
    def guarded(rule: Rule) -> Rule:
        return lambda y: rule(y) if y[ROUTE] == route else None

    return tuple(map(guarded, rules))


ID = "bm-en01-v1.0"

METHODOLOGY = Methodology(
    id=ID,
    source=BM_EN01,
    summary="India’s methodology for biomass: heat and electricity together, electricity alone or "
    "heat alone, in new plants, expansions, retrofits and fuel switches.",
    fit=Fit(
        resources=frozenset({"biomass"}),
        outputs=frozenset({"heat", "power", "cogeneration"}),
        schemes=frozenset({default_for(ID).key}),
    ),
    default_scheme=default_for(ID).key,
    sections=all_pages(*applicability.SECTIONS, *pages.SECTIONS),
    baseline=emissions.baseline,
    project=emissions.project,
    leakage=emissions.leakage,
    reductions=emissions.reductions,
    sectoral_scopes=boundary.sectoral_scopes,
    boundary=boundary.SOURCES,
    boundary_cite=BM_EN01.at("table 2"),
    conditions=(*applicability.NUMERIC_CONDITIONS, fossil_heat.DEMAND_IS_MET),
    output=checks.output,
    rules=(
        lambda site: site.rely_on(applicability.MERGED_CONDITIONS),
        lambda site: site.rely_on(numbering.COUNTERPARTS),
        approval.note_approval,
        scenarios.scenarios_fit_site,
        scenarios.note_readings,
        residues.history_is_asked,
        supply.proof_is_asked,
        emissions.plantation_is_hauled,
        checks.supply_fits_answers,
        lifetime.flag_unchecked,
        *_on_route(
            "cogeneration",
            engines.scenario_has_engines,
            biomass_heat.biomass_has_a_generator,
            cogeneration.fossil_power_fits_engines,
            checks.history_fits_answers,
        ),
        *_on_route(
            "power",
            biomass_power.biomass_has_a_plant,
            plants.note_off_site_plants,
            checks.history_fits_answers,
        ),
        *_on_route(
            "heat",
            power_limit.power_needs_history,
            history.fates_fit_case,
            heat_only.scenario_fits_data,
            heat_checks.history_is_possible,
        ),
        *tool11.RULES,
    ),
    checks=(
        approval.check_co_firing,
        *_on_route(
            "cogeneration",
            demand.hours_fit_year,
            residues.check_against_history,
            biomass_heat.check_all_is_fired,
            biomass_use.check_all_is_used,
            cogeneration.check_electricity,
            display.show_dispatch,
            *checks.OF_POWER,
        ),
        *_on_route(
            "power",
            applicability.other_heat_is_monitored,
            *checks.OF_POWER,
            power_only.check_balance,
            power_only.show_sources,
        ),
        *_on_route(
            "heat",
            *heat_checks.CHECKS,
            heat_only.state_cost_of_co_firing,
            heat_only.show_case,
        ),
        supply.check_regional_use,
        biomass.check_calorific_values,
        plant.history_fits_start,
        *tool11.CHECKS,
    ),
    crediting_ends=lifetime.crediting_ends,
    lifetime_cite=lifetime.CITE,
    carry_forward_cite=BM_EN01.para(204, 206),
    opening_deficit=tool11.deficit_brought_forward,
    demonstrate=stage(Rules(sold=SOLD)),
    coverage=numbering.COVERAGE,
    recite={**numbering.RECITE, **IN_TOOL02},
    tool_names=numbering.TOOL_NAMES,
    tools=tuple(numbering.TOOL_NAMES),
    readings=(
        applicability.MERGED_CONDITIONS,
        scenarios.ELIGIBLE,
        scenarios.LAND_USES,
        numbering.COUNTERPARTS,
        lifetime.BASELINE_LAPSES,
        # Heat and electricity
        demand.IMPORTS_TWICE,
        generators.YEARLY_LIMITS,
        generators.ONE_EFFICIENCY,
        merit_order.TIES,
        cogeneration.NO_GRID,
        residues.BURNT_BEFORE,
        biomass_heat.CO_FIRING,
        engines.EFFICIENCY_UNITS,
        biomass_use.HEAT_TO_ENGINES,
        biomass_use.LOST_SIGNS,
        cogeneration.NEGATIVE_BALANCE,
        fossil_heat.FOSSIL_COGENERATION,
        # Electricity only
        power_only.NUMBERS_REUSED,
        power_only.WEIGHTED_FACTOR,
        biomass_power.MOST_EFFICIENT,
        fossil_power.METERED_APART,
        fossil_power.TECHNICAL_MINIMUM,
        plants.HOURS_LOST,
        plants.OFF_SITE_PLANTS,
        power_only.SHORTFALL,
        power_only.NOTHING_DISPLACED,
        # Heat only
        heat.BASELINE_BIOGAS,
        heat.BASELINE_FUEL,
        heat.BELOW_HISTORY,
        displaced_fuel.NEW_FUEL_IN_A_LOSS,
        displaced_fuel.FUEL_TO_COME,
        history.ONLY_THE_EXCESS,
        allocation.USERS_ALLOCATION,
        heat_only.DISTRICT_HEAT,
        heat_only.CO_FIRING_COUNTS,
        # Every route
        methane.MEASURED_TOO,
        shared_methane.DRY_WASTE,
        methane.EVERY_RESIDUE,
        shared_methane.ALL_BIOMASS,
        emissions.UNDER_BIOMASS,
        fuels.TWO_LIMITS,
        residues.DRY_NCV,
    ),
)
