"""The baseline of a plant that generates only heat (section 4.3.3), on the shared heat code."""

from __future__ import annotations

from ...engine import Exhibit, Expr, Reading, Scope, Severity, equation, maximum
from ..common import BM_EN01, displaced_fuel, heat, history
from . import district_heat, fuels, methane, scenarios

CO_FIRING_COUNTS = Reading(
    BM_EN01.para(197),
    "Fossil fuel co-fired on the heat-only route is a project emission, although equation 38 "
    "already leaves its heat out of the baseline. The text is followed.",
)
DISTRICT_HEAT = Reading(
    BM_EN01.at("para. 11(b)", "footnote 23"),
    "District heat is an eligible baseline, but the heat-only route has no equation for it. As "
    "on the route for heat and power, it is displaced first and counts as free of emissions.",
)


@equation("HG_displaced,y", "GJ", cite=DISTRICT_HEAT.cite, readings=(DISTRICT_HEAT,))
def _beyond_district(y: Scope) -> Expr:
    """Biomass heat beyond what district heating would have supplied."""
    extra = heat.project_biomass_heat(y)
    return extra - district_heat.supplied(y, maximum(extra, 0))


@equation("BE_HG,y", "tCO2", cite=BM_EN01.eq(37))
def displaced_fuel_emissions(y: Scope) -> Expr:
    """CO₂ from the fossil fuel that biomass heat displaces."""
    displaced = heat.project_biomass_heat(y)
    if scenarios.has_district_heat(y):
        displaced = _beyond_district(y)
    return displaced_fuel.emissions_of_heat(y, displaced, heat.EFFICIENCY(y))


@equation("BE_y", "tCO2e", cite=BM_EN01.eq(36))
def emissions(y: Scope) -> Expr:
    """Baseline emissions."""
    return displaced_fuel_emissions(y) + methane.HEAT_ONLY(y)


def scenario_fits_data(site: Scope) -> None:
    selected = site[scenarios.HEAT]
    if other := sorted(selected & {"H4", "H5", "H6"}):
        message = (
            f"Under {' and '.join(other)} the baseline’s equipment is not today’s. Enter the "
            "efficiency of that equipment, and list its fuel."
        )
        site.report("baseline-equipment", Severity.WARNING, message, BM_EN01.para(161, 162))
    if scenarios.has_district_heat(site):
        message = "Heat that district heating could have supplied earns no credits."
        site.report("district-heat", Severity.WARNING, message, DISTRICT_HEAT.cite)
    if "H3" in selected and not heat.baseline_may_change_fuel(site):
        message = (
            "H3 may change the fuels. If the baseline would fire one that is new to the site, "
            "say so on the page of fossil fuels: it may be the least carbon-intensive."
        )
        site.report("baseline-fuel", Severity.WARNING, message, BM_EN01.para(161))


def state_cost_of_co_firing(y: Scope) -> None:
    cost = fuels.co_firing_emissions(y)
    if cost.value > 0:
        y.rely_on(CO_FIRING_COUNTS)
        message = (
            f"Co-firing costs {cost.value:,.0f} t CO₂ as a project emission, on top of earning "
            "nothing for its heat. The CDM’s methodology for heat would not charge it."
        )
        y.report("co-firing-charged", Severity.INFO, message, CO_FIRING_COUNTS.cite, cost)


def show_case(y: Scope) -> None:
    counted = heat.project_biomass_heat(y)
    if not counted.known:
        return
    case = "A"
    if history.is_case_b(y):
        by_level = counted.value == heat.heat_above_best_year(y).value
        case = "B, by the best earlier " + ("year (eq. 39)" if by_level else "share (eq. 40)")
    headers = ("Year", "Case", "Heat from biomass (GJ)", "Due to the project (GJ)")
    row = (y.year.label, case, heat.total_biomass_heat(y), counted)
    y.show(Exhibit("The path that each year takes", headers, (row,)))
