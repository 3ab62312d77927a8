"""ACM0003 v09.0 (draft): partial substitution of fossil fuels in cement or quicklime kilns."""

from ...additionality import IN_TOOL02, Rules, stage
from ...engine import Coverage, Fit, Methodology, Reading
from ...schemes import default_for
from ...tools import gwp, sources, tool11
from ..common import AM0036
from ..common.methane import DRY_WASTE
from ..common.pages import all_pages
from . import (
    applicability,
    boundary,
    checks,
    data_sources,
    displacement,
    emissions,
    fossil,
    leakage,
    limits,
    methane,
    pages,
    penalty,
    scenarios,
)
from .text import ACM0003

_RECITED = {
    gwp.CITE: ACM0003.eq(18),
    AM0036.at("footnote 5"): ACM0003.parameter_table(5),
    AM0036.parameter_table(9): ACM0003.para(21),
    AM0036.para(48): ACM0003.para(61),
    AM0036.parameter_table(17): ACM0003.parameter_table(14),
    DRY_WASTE.cite: ACM0003.para(63),
}
_REPEATED = "Struck out with section 5.4.2, which section 5.4.1 replaces."

ID = "acm0003-v09.0"

METHODOLOGY = Methodology(
    id=ID,
    source=ACM0003,
    summary="Wastes, biomass or a less carbon-intensive fossil fuel replace part of the fossil "
    "fuel in an existing clinker or quicklime kiln.",
    fit=Fit(resources=frozenset({"biomass", "other_fuel"}), outputs=frozenset({"kiln"})),
    sections=all_pages(*applicability.SECTIONS, *pages.SECTIONS),
    baseline=emissions.baseline,
    project=emissions.project,
    leakage=leakage.leakage,
    reductions=leakage.reductions,
    sectoral_scopes=boundary.sectoral_scopes,
    boundary=boundary.SOURCES,
    boundary_cite=ACM0003.at("table 2"),
    conditions=limits.CONDITIONS,
    output=checks.output,
    rules=(
        fossil.every_fuel_has_a_use,
        limits.cleaner_fuels_are_new,
        scenarios.surplus_proof_is_asked,
        data_sources.sources_are_in_order,
        *checks.RULES,
        *tool11.RULES,
    ),
    checks=(*checks.CHECKS, *tool11.CHECKS),
    opening_deficit=tool11.deficit_brought_forward,
    demonstrate=stage(Rules()),
    default_scheme=default_for(ID).key,
    coverage=Coverage(
        (*Coverage.numbered("eq.", 21), *Coverage.numbered("parameter table", 14)),
        elsewhere={
            "eq. 1": "Struck out with section 5.3. It stands as equation 19.",
            "eq. 2": "Struck out with section 5.3. It stands as equation 20.",
            "eq. 9": "Struck out, together with the share S_PJ that it gives.",
            **dict.fromkeys(Coverage.numbered("eq.", 16, first=13), _REPEATED),
            "parameter table 13": "Struck out: only equation 9 used it.",
        },
    ),
    recite={**_RECITED, **IN_TOOL02},
    readings=(
        limits.START_UP_SHARE,
        limits.WITHIN_CAPACITY,
        limits.PARTIAL,
        applicability.DEGRADED_LAND,
        scenarios.RESIDUE_FATES,
        emissions.STRUCK_SECTIONS,
        displacement.NEGATIVE,
        displacement.LOST_EQUATIONS,
        displacement.NO_FOSSIL_FUEL,
        displacement.DIRTIER_MIX,
        penalty.SHARE_STRUCK,
        penalty.NO_PRODUCTION,
        penalty.MEAN_OF_RATIOS,
        methane.TABLE_STRUCK,
        Reading(_RECITED[DRY_WASTE.cite], DRY_WASTE.text),
        leakage.LOST_SURPLUS,
        leakage.UPSTREAM_BASELINE,
        emissions.ZERO_FACTORS,
        emissions.BIOGENIC_PART,
        data_sources.IPCC_LIMITS,
    ),
    tools=(
        sources.TOOL02,
        sources.TOOL03,
        sources.TOOL04,
        sources.TOOL05,
        sources.TOOL12,
        sources.TOOL15,
        sources.TOOL16,
    ),
)
