"""The balance of electricity, and the baseline emissions of heat and power (equations 1, 5, 6)."""

from __future__ import annotations

from ....engine import (
    Choice,
    Expr,
    Operand,
    Option,
    Reading,
    Scope,
    Severity,
    choose,
    equation,
    maximum,
    minimum,
    total,
)
from ....engine.numbers import format_number
from ....tools import tool07
from ...common import BM_EN01
from .. import electricity, fuels, methane, scenarios
from ..site import GRID, is_off_grid
from . import biomass_use, demand, engines, fossil_heat, generators

NEGATIVE_BALANCE = Reading(
    BM_EN01.para(57, 67, 80, 87),
    "Paragraph 57(c) is read as no fossil fuel for heat. Whenever the baseline would generate "
    "more electricity than the project supplies, the difference is charged as in case 3.3.2: in "
    "every case, and whether or not the baseline could export.",
)
NO_GRID = Reading(
    BM_EN01.para(46, 48),
    "A baseline with no grid takes nothing from it, but equation 1 still needs the grid’s "
    "factor. That factor caps what the rest of the electricity earns, as printed.",
)

FOSSIL_POWER = Choice(
    "fossil_power",
    "Could the baseline generate power from fossil fuel other than by cogeneration?",
    options=(
        Option("yes", "Yes", "Such power earns the lower of its own factor and the grid’s."),
        Option("no", "No", "The grid’s factor stands in for it."),
    ),
    justify=True,
    cite=BM_EN01.para(48, 49),
    help="A condensing turbine on a coal boiler could, and so could a diesel set.",
)


@equation("EF_EG,GR,y", "tCO2/MWh", cite=BM_EN01.para(47))
def grid_factor(y: Scope) -> Expr:
    """Emission factor of the grid."""
    return tool07.grid_factor(y)


def _has_fossil_power(y: Scope) -> bool:
    own_fuel = len(engines.on_header(y)) < len(engines.power_only(y))
    possible = scenarios.has_power_plants(y) and (own_fuel or bool(generators.on_fossil(y)))
    return possible and y.yes(FOSSIL_POWER)


def fossil_power_fits_engines(site: Scope) -> None:
    if not engines.power_only(site):
        return
    own_fuel = [j for j in engines.power_only(site) if j not in engines.on_header(site)]
    if not (own_fuel or generators.on_fossil(site)) or site.yes(FOSSIL_POWER):
        return
    if own_fuel:
        message = f"{own_fuel[0].item.name} generates power from its own fuel in the baseline."
        site.reject(message, "Answer yes, or take that engine off the list.", at=FOSSIL_POWER)
    else:
        message = (
            "The baseline has a fossil boiler and a power-only engine on the same header, yet it "
            "is said to make no power from fossil fuel. Show why that engine gets no fossil heat."
        )
        site.report("fossil-power-denied", Severity.WARNING, message, FOSSIL_POWER.cite)


@equation("EF_EG,FF,y", "tCO2/MWh", cite=BM_EN01.at("para. 48", "para. 49", "eq. 6"))
def fossil_factor(y: Scope) -> Expr:
    """Emission factor of the baseline’s own power from fossil fuel."""
    return electricity.fossil_power_factor(y) if _has_fossil_power(y) else grid_factor(y)


@equation("EL_BL,GR,y", "MWh", cite=BM_EN01.at("eq. 5", "para. 46"))
def from_grid(y: Scope) -> Operand:
    """Electricity that only the grid could supply."""
    if y[GRID] != "connected":
        y.rely_on(NO_GRID)
        return 0
    return maximum(0, demand.electricity(y) - engines.capacity(y))


@equation("EL_balance,y", "MWh", cite=BM_EN01.para(60, 63, 70, 73))
def _balance(y: Scope) -> Expr:
    """Electricity still wanted after the grid’s part and cogeneration from biomass."""
    return demand.electricity(y) - from_grid(y) - biomass_use.cogenerated_electricity(y)


@equation("EL_BL,firm,y", "MWh", cite=BM_EN01.para(77, 84))
def _firm(y: Scope) -> Expr:
    """Electricity whose source in the baseline is certain."""
    cogenerated = biomass_use.cogenerated_electricity(y) + fossil_heat.cogenerated_electricity(y)
    return from_grid(y) + cogenerated + biomass_use.power_only_electricity(y)


@equation("EL_BL,FF/GR,y", "MWh", cite=BM_EN01.para(57, 67, 78, 85))
def uncertain(y: Scope) -> Expr:
    """Electricity that either the grid or the baseline’s fossil plants would supply."""
    rest = (
        _balance(y) - biomass_use.power_only_electricity(y) - fossil_heat.cogenerated_electricity(y)
    )
    labels = ("case 3.3.1 or 4.1.1", "nothing is left to supply")
    return choose(demand.electricity(y) > _firm(y), rest, 0, labels)


@equation("EL_PJ,offset,y", "MWh", cite=BM_EN01.para(80, 88), readings=(NEGATIVE_BALANCE,))
def offset(y: Scope) -> Expr:
    """Electricity that the baseline would generate beyond what the project supplies."""
    excess = (
        biomass_use.power_only_electricity(y) + fossil_heat.cogenerated_electricity(y) - _balance(y)
    )
    labels = ("case 3.3.2 or 4.1.2", "the project supplies as much or more")
    return choose(_firm(y) > demand.electricity(y), excess, 0, labels)


@equation("BE_FF,y", "tCO2", cite=BM_EN01.eq(1))
def fuel_emissions(y: Scope) -> Expr:
    """CO₂ from the fossil fuel that the baseline fires for process heat."""
    fired = fossil_heat.fuels_fired(y)
    return total(fossil_heat.fuel_demand(f) * fuels.baseline_factor(f) for f in fired)


@equation("BE_y", "tCO2e", cite=BM_EN01.eq(1))
def emissions(y: Scope) -> Expr:
    """Baseline emissions."""
    certain = from_grid(y) * grid_factor(y) + fuel_emissions(y)
    either = uncertain(y) * minimum(grid_factor(y), fossil_factor(y))
    return certain + either + methane.COGENERATION(y)


def check_electricity(y: Scope) -> None:
    scenarios.check_grid_is_a_scenario(y, from_grid(y))
    if offset(y).value > 0:
        message = (
            f"The baseline would generate {format_number(offset(y).value)} MWh more than the "
            "project supplies. That is charged at the grid’s factor."
        )
        y.report("less-power", Severity.WARNING, message, BM_EN01.para(80, 87), offset(y))
    if not is_off_grid(y):
        return
    if (demand.electricity(y) > engines.capacity(y)).value == 1:
        lack = demand.electricity(y) - engines.capacity(y)
        why = "its engines are too small"
    elif not _has_fossil_power(y) and uncertain(y).value > 0:
        lack, why = uncertain(y), "it has no fossil power to add to what its heat gives"
    else:
        return
    message = (
        f"The site is off-grid, and the baseline could not supply {format_number(lack.value)} MWh "
        f"of its electricity, because {why}. The text still credits that amount. Add the plant "
        "that would have supplied it."
    )
    y.report("electricity-demand", Severity.ERROR, message, BM_EN01.para(46), lack)
