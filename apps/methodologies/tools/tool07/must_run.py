"""Step 3: whether low-cost and must-run plants are few enough for the simple operating margin."""

from __future__ import annotations

from ...engine import (
    Choice,
    Declaration,
    Exhibit,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Term,
    Timing,
    constant,
    equation,
    mean,
    total,
)
from ...engine.numbers import format_number
from ...engine.quantities import Name
from ...engine.table_rows import TableRow, leaf_of
from ..sources import TOOL07
from . import plants
from .fleet import generation
from .uploads import TOTALS, RowError, by_year, energy_column, megawatt_hours, refuse
from .vintage import UNDATED, Years, in_year, within, year_of

YEARS = 5
TITLE = "Low-cost and must-run plants"
RULE = "The simple operating margin needs less than 50%."
_STEP_3 = TOOL07.at("step 3")
_WITH_IMPORTS = Reading(
    _STEP_3,
    "Imports count as one must-run plant, in a total of all supply (paragraph 10(j)). A table of "
    "yearly totals has to include them in both of its columns.",
)
_LONG_TERM = Reading(
    _STEP_3,
    "For the test on long-term averages, the long-term mean takes the place of hydropower in the "
    "latest year. Other must-run plants and the total stay as they were.",
)

TEST = Choice(
    "grid_must_run_test",
    "Test for low-cost and must-run plants",
    options=(
        Option("mean_of_shares", "Approach 1: the mean of five yearly shares"),
        Option("share_of_sums", "Approach 2: their share of five years’ generation"),
        Option("long_term", "Their share with hydropower at its long-term mean"),
        Option("load", "Their mean load stays below the grid’s lowest, over three years"),
    ),
    default="mean_of_shares",
    cite=_STEP_3,
    help=RULE,
)
DATA = Choice(
    "grid_must_run_data",
    "Where are five years of generation found?",
    options=(
        Option("plants", "In the table of plants"),
        Option("totals", "In a table of yearly totals", "If the plants cover fewer years."),
    ),
    default="plants",
    cite=_STEP_3,
)
LONG_TERM_HYDRO = Parameter(
    "grid_hydro_mean",
    "Yearly hydropower, as a mean of at least 15 years",
    symbol="EG_hydro,mean",
    unit="MWh",
    timing=Timing.FIXED,
    cite=_STEP_3,
    data_source="The grid operator’s or the host country’s statistics",
)

_SHARE = Term("s_LCMR,x", "%", "Share of low-cost and must-run plants in a year", cite=_STEP_3)
_MEAN_LOAD = Term("L_LCMR,x", "MW", "Mean load of low-cost and must-run plants", cite=_STEP_3)
_MUST_RUN = Name("EG_LCMR,x", "Generation of low-cost and must-run plants", _STEP_3)
_ALL = Name("EG_total,x", "Generation of all plants", _STEP_3)
_LOWEST = Name("L_min,x", "Lowest load of the grid", _STEP_3)


def whole_grid(x: Scope) -> Expr:
    """The generation of the grid's own plants in a year of the plant table."""
    own = [plant for plant in plants.of_grid(x) if plant.is_in_grid]
    return generation(within(x, "total", "grid’s own plants"), own)


def _all_supply(x: Scope) -> Expr:
    supply = [plant for plant in plants.of_grid(x) if plant.type != "off-grid"]
    if all(plant.is_in_grid for plant in supply):
        return whole_grid(x)
    return generation(within(x, "supply", "grid’s plants and imports"), supply)


def _of_plants(x: Scope) -> tuple[Expr, Expr]:
    must_run = [plant for plant in plants.of_grid(x) if plant.is_low_cost]
    return generation(within(x, "LCMR", "must-run plants"), must_run), _all_supply(x)


def _totals_row(x: Scope) -> TableRow:
    first, *others = by_year(x, TOTALS)[year_of(x)]
    if others:
        refuse(x, RowError(others[0], f"The year is on line {first.line} too.", "Keep one row."))
    return first


def _stated(x: Scope, stem: str, name: Name) -> Expr:
    row = _totals_row(x)
    try:
        value = megawatt_hours(row, stem)
    except RowError as error:
        refuse(x, error)
    if value is None:
        refuse(x, RowError(row, f"{stem}_mwh is empty.", "Fill it in, or give it in GWh."))
    return leaf_of([row], value, name, "MWh", x.items, [energy_column(row, stem)])


def _of_totals(x: Scope) -> tuple[Expr, Expr]:
    must_run, whole = (
        _stated(x, "must_run_generation", _MUST_RUN),
        _stated(x, "total_generation", _ALL),
    )
    if must_run.value > whole.value:
        message = "The must-run plants generate more than all plants."
        refuse(x, RowError(_totals_row(x), message, "Check the two columns."))
    return must_run, whole


def _latest(site: Scope, years: Years, count: int) -> list[Scope]:
    """The years that the test covers. Too few of them is a finding."""
    base = plants.base_year(site)
    last = max(years) if base == UNDATED else base
    starts = [start for start in years if last - count < start <= last]
    if not starts:
        site.give_up("It has none of the years that the test covers.", "Add them.", at=TOTALS)
    if len(starts) < count:
        message = (
            f"The must-run test covers {len(starts)} of the {count} years that the tool asks for. "
            "Add the others, as plants or as yearly totals."
        )
        site.report("grid-must-run-years", Severity.WARNING, message, _STEP_3)
    return [in_year(site, years, start) for start in starts]


def _years_of_totals(site: Scope) -> Years:
    return {start: rows[0].text("year") for start, rows in by_year(site, TOTALS).items()}


def _five_years(site: Scope) -> list[tuple[Expr, Expr, Expr]]:
    by_totals = site[DATA] == "totals"
    table: list[tuple[Expr, Expr, Expr]] = []
    rows = []
    for x in _latest(site, _years_of_totals(site) if by_totals else plants.years(site), YEARS):
        must_run, whole = _of_totals(x) if by_totals else _of_plants(x)
        if not whole.value:
            x.give_up("The grid generates nothing.", "Check that year’s generation.")
        table.append((must_run, whole, _SHARE.of(x, must_run / whole)))
        rows.append((x.item.name, *table[-1]))
    site.show(Exhibit(TITLE, ("Year", "Must-run plants", "All plants", "Share"), tuple(rows)))
    return table


@equation("s_LCMR", "%", cite=_STEP_3, yearly=False, readings=(_WITH_IMPORTS,))
def share(site: Scope) -> Expr:
    """Share of low-cost and must-run plants over five years."""
    must_run, whole, shares = zip(*_five_years(site), strict=True)
    return total(must_run) / total(whole) if site[TEST] == "share_of_sums" else mean(shares)


@equation("s_LCMR", "%", cite=_STEP_3, yearly=False, readings=(_WITH_IMPORTS, _LONG_TERM))
def _long_term_share(site: Scope) -> Expr:
    """Share of low-cost and must-run plants, with hydropower at its long-term mean."""
    hydro = site[LONG_TERM_HYDRO]
    x = in_year(site, plants.years(site), plants.base_year(site))
    others = [p for p in plants.of_grid(x) if p.is_low_cost and p.type != "hydro"]
    group = within(x, "other", "must-run plants other than hydropower")
    return (hydro + generation(group, others)) / _all_supply(x)


@equation("s_load", "%", cite=_STEP_3, yearly=False)
def _share_of_lowest_load(site: Scope) -> Expr:
    """Mean load of low-cost and must-run plants, against the grid’s lowest load."""
    loads, lowest = [], []
    for x in _latest(site, _years_of_totals(site), 3):
        row = _totals_row(x)
        if not row.number("lowest_load_mw"):
            refuse(x, RowError(row, "lowest_load_mw is empty or zero.", "Fill it in."))
        column = "lowest_load_mw"
        lowest.append(leaf_of([row], row.number(column), _LOWEST, "MW", x.items, [column]))
        generated = _stated(x, "must_run_generation", _MUST_RUN)
        loads.append(_MEAN_LOAD.of(x, generated / constant(8760, "h")))
    return mean(loads) / mean(lowest)


def require_minority(site: Scope, of_grid: Expr, at: Declaration, limit: float = 50) -> None:
    site.require(
        of_grid < constant(limit, "%"),
        f"Low-cost and must-run plants reach {format_number(of_grid.value, 4)}%, and the simple "
        f"operating margin needs less than {limit:g}%.",
        "Use the simple adjusted or the average operating margin.",
        at=at,
    )


def require_simple_allowed(scope: Scope, at: Declaration) -> None:
    site = scope.narrowed(None, ())
    if require_simple_allowed in site.memo:
        return
    site.memo[require_simple_allowed] = True
    tests = {"long_term": _long_term_share, "load": _share_of_lowest_load}
    found, limit = tests.get(site[TEST], share)(site), 100 if site[TEST] == "load" else 50
    require_minority(site, found, at, limit)
    row = (found.description, found, f"Less than {limit}%")
    site.show(Exhibit("Test for the simple operating margin", ("Test", "Found", "Needed"), (row,)))
