"""Sharing the project's electricity among the baseline's sources, and its emissions."""

from __future__ import annotations

from collections.abc import Callable

from ....engine import (
    Cite,
    Equation,
    Exhibit,
    Expr,
    Flow,
    Operand,
    Reading,
    Scope,
    Severity,
    choose,
    constant,
    equation,
    maximum,
    minimum,
    total,
)
from ....engine.numbers import format_number
from ....tools import tool07
from ...common import BM_EN01
from .. import methane, scenarios
from ..electricity import AUXILIARY, GROSS, fossil_power_factor
from ..site import is_off_grid
from . import biomass_power, fossil_power, plants

NEGLIGIBLE = 1e-6  # MWh: what a subtraction leaves of a true zero

WEIGHTED_FACTOR = Reading(
    BM_EN01.para(109),
    "The equation is garbled in the draft. It is read as the mean of the factors, weighted by "
    "the four amounts of electricity: zero for biomass, and the lower of the grid’s and the "
    "fossil plant’s for the amount that either could supply. The four add up to the project’s "
    "net electricity, which stands as the divisor.",
)
NUMBERS_REUSED = Reading(
    BM_EN01.at("section 4.3.2"),
    "This section numbers two equations 3 and 4 again. They are cited with their section.",
)
SHORTFALL = Reading(
    BM_EN01.eq(21, 24, 32),
    "These go below zero when the project generates less than the baseline’s own plants would. "
    "The fossil minimum is reduced first. What is still short is deducted at the higher of the "
    "grid’s and the fossil plant’s factors, of those that apply.",
)
NOTHING_DISPLACED = Reading(
    BM_EN01.para(121, 131),
    "An off-grid site whose baseline fires no fossil fuel has no source for electricity beyond "
    "what its biomass would give. That electricity earns nothing.",
)


@equation("EG_PJ,y", "MWh", cite=BM_EN01.at("section 4.3.2 eq. 4"), readings=(NUMBERS_REUSED,))
def net_electricity(y: Scope) -> Expr:
    """Net electricity of all the site’s power plants."""
    return y[GROSS] - y[AUXILIARY]


def grid_case(y: Scope) -> str:
    """The case of step 1.5."""
    if is_off_grid(y):
        return "1"
    kinds = biomass_power.kinds_of_plant(y)
    if not plants.on_fossil(y):
        return "3" if kinds else "2"
    if len(kinds) > 1:
        return "5(c)"
    return {"co_fired": "5(a)", "biomass": "5(b)"}[kinds.pop()] if kinds else "4"


def _grid_equation(cite: Cite, *own_plants: Callable[[Scope], Expr]) -> Equation:
    @equation("EG_BL,grid,y", "MWh", cite=cite)
    def beyond(y: Scope) -> Expr:
        """Electricity that only the grid could supply."""
        rest: Expr = net_electricity(y)
        for most in own_plants:
            rest = rest - most(y)
        return maximum(rest, 0)

    return beyond


@equation("EG_BL,grid,y", "MWh", cite=BM_EN01.para(131))
def _no_grid(y: Scope) -> Operand:
    """Electricity from the grid: none, as the site is off-grid."""
    return 0


_FROM_GRID = {
    "1": _no_grid,
    "2": _grid_equation(BM_EN01.para(132)),
    "3": _grid_equation(BM_EN01.eq(24), biomass_power.electricity),
    "4": _grid_equation(BM_EN01.eq(25), plants.fossil_limit),
    "5(a)": _grid_equation(BM_EN01.eq(26), plants.co_fired_limit),
    "5(b)": _grid_equation(BM_EN01.eq(27), biomass_power.electricity, plants.fossil_limit),
    "5(c)": _grid_equation(
        BM_EN01.eq(29), biomass_power.from_biomass_only_plants, plants.co_fired_limit
    ),
}


def from_grid(y: Scope) -> Expr:
    return _FROM_GRID[grid_case(y)](y)


@equation("EG_rest,y", "MWh", cite=BM_EN01.eq(21, 32))
def _rest(y: Scope) -> Expr:
    """Electricity left once the baseline’s biomass and the grid have had their parts."""
    return net_electricity(y) - biomass_power.electricity(y) - from_grid(y)


def _fossil_minimum(y: Scope) -> Expr:
    earlier = fossil_power.case(y) == 3
    return fossil_power.lowest_earlier_year(y) if earlier else fossil_power.technical_minimum(y)


@equation("EG_BL,FF,y", "MWh", cite=BM_EN01.at("step 1.4"))
def from_fossil(y: Scope) -> Operand:
    """Least electricity that the baseline would generate from fossil fuel."""
    match fossil_power.case(y):
        case 1:
            return 0
        case 2:
            return maximum(_rest(y), 0)
    return maximum(minimum(_fossil_minimum(y), _rest(y)), 0)


@equation("EG_BL,FF/grid,y", "MWh", cite=BM_EN01.eq(32))
def from_either(y: Scope) -> Expr:
    """Electricity that either the grid or the baseline’s fossil plants would supply."""
    return maximum(_rest(y) - from_fossil(y), 0)


@equation("EG_short,y", "MWh", cite=SHORTFALL.cite)
def shortfall(y: Scope) -> Expr:
    """Electricity by which the project falls short of what the baseline’s biomass would give."""
    return maximum(-_rest(y), 0)


@equation("EF_grid,CM,y", "tCO2/MWh", cite=BM_EN01.para(149))
def _grid_factor(y: Scope) -> Expr:
    """Combined margin of the grid."""
    return tool07.grid_factor(y)


@equation("EF_BL,FF,y", "tCO2/MWh", cite=BM_EN01.at("para. 146", "eq. 33"))
def _fossil_factor(y: Scope) -> Expr:
    """Emission factor of the baseline’s fossil power plants."""
    return fossil_power_factor(y)


def _emitting_sources(y: Scope) -> list[tuple[Expr, Expr]]:
    """The amount and the factor of each that the baseline has."""
    fossil = [(from_fossil(y), _fossil_factor(y))] if plants.on_fossil(y) else []
    return [*fossil, *([] if is_off_grid(y) else [(from_grid(y), _grid_factor(y))])]


@equation("EF_BL,EL,y", "tCO2/MWh", cite=WEIGHTED_FACTOR.cite, readings=(WEIGHTED_FACTOR,))
def factor(y: Scope) -> Operand:
    """Emission factor of the baseline’s electricity."""
    sources = _emitting_sources(y)
    if not sources:
        y.rely_on(NOTHING_DISPLACED)
        return 0
    terms = [amount * its_factor for amount, its_factor in sources]
    if len(sources) > 1:
        terms.append(from_either(y) * minimum(*(its_factor for _, its_factor in sources)))
    net = net_electricity(y)
    return choose(net > 0, total(terms) / net, 0, ("the site generates", "it generates nothing"))


@equation("BE_EL,y", "tCO2", cite=BM_EN01.at("section 4.3.2 eq. 3"))
def electricity_emissions(y: Scope) -> Expr:
    """CO₂ from the electricity that the project displaces."""
    displaced = net_electricity(y) * factor(y)
    factors = [its_factor for _, its_factor in _emitting_sources(y)]
    return displaced - shortfall(y) * maximum(*factors) if factors else displaced


@equation("BE_y", "tCO2e", cite=BM_EN01.at("section 4.3.2"))
def emissions(y: Scope) -> Expr:
    """Baseline emissions."""
    return electricity_emissions(y) + methane.POWER_ONLY(y)


def check_balance(y: Scope) -> None:
    scenarios.check_grid_is_a_scenario(y, from_grid(y))
    reduced = (
        _fossil_minimum(y) - from_fossil(y) if fossil_power.case(y) > 2 else constant(0, "MWh")
    )
    lack = reduced + shortfall(y)
    if lack.value > NEGLIGIBLE:
        y.rely_on(SHORTFALL)
        message = (
            f"The baseline’s own plants would generate {format_number(lack.value)} MWh more than "
            f"there is room for in the project’s output. {format_number(reduced.value)} MWh comes "
            f"off the fossil minimum, and {format_number(shortfall(y).value)} MWh is deducted."
        )
        y.report("less-power", Severity.WARNING, message, SHORTFALL.cite, lack)
    if not _emitting_sources(y) and from_either(y).value > NEGLIGIBLE:
        message = (
            "The site is off-grid and its baseline fires no fossil fuel, so nothing could have "
            f"supplied {format_number(from_either(y).value)} MWh of its electricity. That amount "
            "earns nothing. Add the plant that would have supplied it."
        )
        y.report(
            "electricity-demand", Severity.WARNING, message, NOTHING_DISPLACED.cite, from_either(y)
        )


def show_sources(y: Scope) -> None:
    if not from_either(y).known:
        return
    steps = ("Step 1.3: biomass", "Step 1.4: fossil fuel", "Step 1.5: grid")
    cases = (2 if biomass_power.kinds_of_plant(y) else 1, fossil_power.case(y), grid_case(y))
    y.show(
        Exhibit(
            "The path that each year takes",
            ("Year", *steps),
            ((y.year.label, *(f"Case {case}" for case in cases)),),
            note="The cases are numbered as in section 4.3.2 of the methodology.",
        )
    )
    sources = {
        "Biomass fired anyway": biomass_power.electricity(y),
        "Fossil plant": from_fossil(y),
        "Grid": from_grid(y),
        "Grid or fossil plant" if _emitting_sources(y) else "No source": from_either(y),
    }
    headers = ("Year", *(f"{name} (MWh)" for name in sources), "Mean factor (t CO₂/MWh)")
    row: tuple[str | Expr, ...] = (y.year.label, *sources.values(), factor(y))
    y.show(Exhibit("Where the baseline’s electricity comes from", headers, (row,)))
    flows = [Flow(name, "Electricity", amount, "power") for name, amount in sources.items()]
    y.draw("Power in the baseline", flows)
