"""ACM0012 v05.0 (draft): recovery of waste gas, waste heat and waste pressure."""

from ...additionality import stage
from ...engine import Coverage, Fit, Methodology
from ...schemes import default_for
from ...tools import sources, tool11
from ..common import plant
from ..common.pages import all_pages
from . import (
    adjustments,
    balance,
    benchmark,
    boundary,
    capping,
    drives,
    emissions,
    evidence,
    facility,
    flaring,
    fraction_methods,
    header,
    heat_balance,
    heat_baseline,
    heat_supply,
    hourly,
    lifetime,
    pages,
    power_baseline,
    power_supply,
    practice,
    properties,
    recipients,
    scenarios,
    wizards,
)
from .additionality import RULES
from .text import ACM0012

ID = "acm0012-v05.0"

METHODOLOGY = Methodology(
    id=ID,
    source=ACM0012,
    summary="Waste gas, heat or pressure from an industrial facility is turned into electricity, "
    "heat or shaft power, for the facility itself, its neighbours or the grid.",
    fit=Fit(
        resources=frozenset({"waste_energy"}),
        outputs=frozenset({"heat", "power", "cogeneration"}),
    ),
    sections=all_pages(*wizards.SECTIONS, *pages.SECTIONS),
    baseline=emissions.baseline,
    project=emissions.project,
    leakage=emissions.leakage,
    reductions=emissions.reductions,
    sectoral_scopes=lambda site: (1, 4),
    boundary=boundary.SOURCES,
    boundary_cite=ACM0012.at("table 2"),
    conditions=(heat_supply.WITHIN_CAPACITY, practice.NOT_USUAL, evidence.NO_FALL),
    output=balance.output,
    rules=(
        *recipients.RULES,
        *scenarios.RULES,
        *practice.RULES,
        drives.drives_fit_scenarios,
        capping.methods_keep_their_order,
        header.may_be_used,
        balance.ask_ratings,
        evidence.flag_unchecked_balance,
        benchmark.show_benchmark,
        *tool11.RULES,
    ),
    checks=(
        facility.ask_added_share,
        adjustments.check_hours,
        power_supply.check_deliveries,
        *balance.CHECKS,
        plant.history_fits_start,
        *tool11.CHECKS,
    ),
    crediting_ends=lifetime.crediting_ends,
    lifetime_cite=ACM0012.para(11),
    opening_deficit=tool11.deficit_brought_forward,
    demonstrate=stage(RULES),
    default_scheme=default_for(ID).key,
    coverage=Coverage(
        (
            *Coverage.numbered("eq.", 47),
            *Coverage.numbered("parameter table", 60),
            *Coverage.numbered("appendix", 4),
        ),
        elsewhere={
            "parameter table 49": "No equation of this version uses it. The heat supplied for a "
            "process or a reaction comes from equations 13 to 20.",
        },
    ),
    readings=(
        facility.ADDED_CAPACITY,
        adjustments.ABNORMAL_SHARE,
        heat_supply.HEAT_CAPACITY,
        heat_balance.REACTION_AND_RECOVERY,
        scenarios.GRID_ALTERNATIVES,
        lifetime.CLAIM_ENDS,
        scenarios.TWO_SCENARIOS,
        power_baseline.FACTORS_ONCE,
        power_baseline.WITHIN_CAPACITY,
        power_baseline.UP_TO_CAPACITY,
        drives.CASES_FOR_ALL,
        heat_baseline.GARBLED_EQ_12,
        heat_balance.TRUE_TJ,
        adjustments.BELOW_HISTORY,
        adjustments.FROM_WASTE_ALONE,
        drives.TRUE_MWH,
        flaring.NOT_CAPPED,
        hourly.HOURLY_SUMS,
        header.HEADER_SERVES_HEAT,
        fraction_methods.STATED_FACTOR,
        capping.NEVER_ABOVE_ONE,
        capping.MEAN_NOT_MAXIMUM,
        capping.STREAM_BY_STREAM,
        properties.TRUE_PRESSURE_TERM,
        emissions.FUEL_ONCE,
        practice.MAJORITY,
        evidence.FALL_ENDS_CREDITING,
        benchmark.WEIGHTS,
        flaring.ABNORMAL_GAS,
    ),
    tools=(
        sources.TOOL01,
        sources.TOOL03,
        sources.TOOL05,
        sources.TOOL07,
        sources.TOOL09,
        sources.TOOL10,
    ),
)
