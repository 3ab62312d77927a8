"""ACM0006, first draft of June 2005: grid-connected electricity from biomass residues."""

from ...additionality import Rules, stage
from ...engine import Coverage, Fit, Methodology, Scope
from ...schemes import default_for
from ...tools import sources, tool11
from ..common.pages import all_pages
from . import (
    applicability,
    boundary,
    checks,
    emissions,
    fossil,
    heat,
    leakage,
    methane,
    pages,
    power,
    residues,
    scenarios,
    transport,
)
from .sold import SOLD
from .text import ACM0006


def _sectoral_scopes(site: Scope) -> tuple[int, ...]:
    site.rely_on(boundary.SECTORAL_SCOPE)
    return (1,)


ID = "acm0006-2005"

METHODOLOGY = Methodology(
    id=ID,
    source=ACM0006,
    summary="A new plant or an added unit fires biomass residues to supply a grid, with or "
    "without heat.",
    fit=Fit(
        resources=frozenset({"biomass"}),
        outputs=frozenset({"power", "cogeneration"}),
        caveat="This is the superseded first draft of June 2005. Use it to check a project of "
        "that time, not to register a new one.",
    ),
    sections=all_pages(*applicability.SECTIONS, *scenarios.SECTIONS, *pages.SECTIONS),
    baseline=emissions.baseline,
    project=emissions.project,
    leakage=leakage.leakage,
    reductions=emissions.reductions,
    sectoral_scopes=_sectoral_scopes,
    boundary=boundary.SOURCES,
    boundary_cite=ACM0006.at("table 2"),
    conditions=(power.SMALL_ENOUGH, checks.MAINLY_RESIDUES),
    output=checks.output,
    rules=(
        *scenarios.RULES,
        power.average_needs_small_plant,
        leakage.l1_needs_no_market,
        *tool11.RULES,
    ),
    checks=(*checks.CHECKS, *tool11.CHECKS),
    carry_forward_cite=ACM0006.at("leakage"),
    opening_deficit=tool11.deficit_brought_forward,
    demonstrate=stage(Rules(sold=SOLD)),
    default_scheme=default_for(ID).key,
    coverage=Coverage(
        (
            *Coverage.numbered("eq.", 13),
            *Coverage.numbered("table", 4),
            *Coverage.numbered("monitored parameter", 21),
        )
    ),
    readings=(
        boundary.SECTORAL_SCOPE,
        scenarios.GARBLED_TABLE,
        scenarios.MIXED_FATES,
        residues.SAME_BASIS,
        fossil.LATER_IPCC,
        transport.ALL_HAULED,
        methane.PRESCRIBED_FACTOR,
        power.INCREASE,
        power.MARGIN_BY_TOOL,
        power.OWN_CAPACITY,
        heat.OPTION_E,
        methane.PENALISED_TOO,
        leakage.SURPLUS_TESTS,
        leakage.COUNTRYS_FUEL,
        leakage.CLEARED_QUANTITIES,
    ),
    tools=(sources.TOOL01, sources.TOOL07),
)
