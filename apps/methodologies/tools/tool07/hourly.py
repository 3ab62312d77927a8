"""What the hourly tables yield: lambda, and the plants that the project displaces."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ...engine import (
    POSITIVE,
    Choice,
    Exhibit,
    Expr,
    Lookup,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    equation,
)
from ...engine.numbers import UnreadableError, format_number, parse_number, quoted
from ...engine.quantities import Name
from ...engine.table_rows import TABLES_KEPT, TableRow, leaf_of
from ..sources import TOOL07
from . import must_run, plants
from .plants import Plant, name_in
from .uploads import DISPATCH, LOADS, RowError, refuse, rows_in
from .vintage import report, year_of

_ADJUSTED = TOOL07.at("step 4", "simple adjusted")
_DEFAULT = TOOL07.at("default values of lambda")
_HOURS_IN_A_YEAR = (8760, 8784)
_TOP_SLICE = 0.1
_LOAD_TOLERANCE = 0.1  # how far the year's load may be from its supply without a finding
_NOISE = 1 - 1e-12

WHOLE_UNITS = Reading(
    DISPATCH.cite,
    "The unit that completes an hour’s top slice counts in full, and so do any that share its "
    "place in the merit order. Each hour’s displaced electricity is shared among these units by "
    "their output, which gives the tool’s sum over hours as a sum over plants.",
)
_AS_THE_FIGURE = Reading(
    TOOL07.at("appendix 3"),
    "Step (iv) counts the hours on the other side of the intersection than figure 5 does. The "
    "figure is followed: lambda is the share of hours whose load is below the must-run level.",
)
_LEAP_YEAR = Reading(_ADJUSTED, "In a leap year, lambda is a share of 8,784 hours.")

LAMBDA = Choice(
    "grid_lambda",
    "How often are must-run plants on the margin (lambda)?",
    options=(
        Option("loads", "Work it out from the hourly load"),
        Option(
            "default",
            "Take the default for their share of generation",
            "Only if the grid’s lowest load is at least a third of its highest.",
        ),
    ),
    cite=_ADJUSTED,
)
LOWEST_LOAD, HIGHEST_LOAD = (
    Parameter(
        f"grid_{word}_load",
        f"The grid’s {word} load in the margin’s years",
        symbol=symbol,
        unit="MW",
        timing=Timing.FIXED,
        bounds=POSITIVE,
        cite=_DEFAULT,
        help="Over all the years that the operating margin covers, not the latest alone.",
        data_source="The grid operator",
    )
    for word, symbol in (("lowest", "L_min"), ("highest", "L_max"))
)


@lru_cache(maxsize=TABLES_KEPT)
def _by_hour(rows: tuple[TableRow, ...]) -> dict[float, TableRow]:
    hours: dict[float, TableRow] = {}
    for row in rows:
        first = hours.setdefault(_cell(row, "hour"), row)
        if first is not row:
            raise RowError(row, f"The hour is on line {first.line} too.", "List it once a year.")
    return hours


def _cell(row: TableRow, key: str) -> float:
    value = row.number(key)
    if value is None:
        raise RowError(row, f"{key} is empty.", "Fill it in. Zero has to be entered too.")
    return value


@lru_cache(maxsize=TABLES_KEPT)
def _sorted_loads(rows: tuple[TableRow, ...]) -> list[float]:
    return sorted(_cell(row, "load_mw") for row in _by_hour(rows).values())


def _fill(loads: Sequence[float], energy: float) -> tuple[float, int]:
    """The level to which the energy fills the load curve, and the hours whose load is below it."""
    for below, load in enumerate(loads):
        level = energy / (len(loads) - below)
        if level * _NOISE <= load:
            return level, below
        energy -= load
    return loads[-1], len(loads)


def lambda_from_loads(x: Scope, must_run_supply: Expr, supply: Expr) -> Expr:
    rows = rows_in(x, LOADS, year_of(x))
    try:
        loads = _sorted_loads(rows)
    except RowError as error:
        refuse(x, error)
    if len(loads) not in _HOURS_IN_A_YEAR:
        message = f"It has {len(loads):,} hours for {x.item.name}, and lambda needs the whole year."
        x.give_up(message, "Give 8,760 hours, or 8,784 in a leap year.", at=LOADS)
    if len(loads) == max(_HOURS_IN_A_YEAR):
        x.rely_on(_LEAP_YEAR)
    if abs(sum(loads) - supply.value) > _LOAD_TOLERANCE * supply.value:
        message = (
            f"The hourly loads add up to {format_number(sum(loads))} MWh, but the plants supply "
            f"{format_number(supply.value)} MWh. Check that both tables cover the same grid."
        )
        report(x, "grid-load-mismatch", Severity.WARNING, message, _ADJUSTED)
    x.rely_on(_AS_THE_FIGURE)
    level, below = _fill(loads, must_run_supply.value)
    words = (
        f"Hours with a load below {format_number(level)} MW, the level that must-run plants fill"
    )
    marginal = leaf_of(rows, below, Name("h_LCMR", words, _ADJUSTED), "h", x.items)
    hours = leaf_of(rows, len(loads), Name("h_year", "Hours in the year", _ADJUSTED), "h", x.items)
    headers = ("Year", "Must-run plants and imports", "Level that they fill (MW)", "Hours below it")
    row = (x.item.name, must_run_supply, format_number(level), marginal)
    x.show(Exhibit("Hours with must-run plants on the margin", headers, (row,)))
    return marginal / hours


@equation("λ", "ratio", cite=_DEFAULT, yearly=False)
def default_lambda(site: Scope) -> Expr:
    """Share of hours with must-run plants on the margin, by default."""
    site.require(
        3 * site[LOWEST_LOAD] >= site[HIGHEST_LOAD],
        "The default needs a lowest load of at least a third of the highest.",
        "Work lambda out from the hourly load.",
        at=LOWEST_LOAD,
    )
    share = must_run.share(site)
    row = (share, site[LOWEST_LOAD], site[HIGHEST_LOAD])
    headers = ("Must-run share", "Lowest load", "Highest load")
    site.show(Exhibit("Basis of the default lambda", headers, (row,)))
    if not share.known:
        return share
    try:
        edges = {parse_number(band.key): band.key for band in site.tables.table("tool07-lambda")}
    except UnreadableError as error:
        site.give_up(f"In the table tool07-lambda, {error.message}", "Ask an admin to correct it.")
    edge = max((edge for edge in edges if edge * _NOISE <= share.value), default=0)
    why = f"Must-run plants supply {format_number(share.value, 4)}%."
    return site.default(
        Lookup("tool07-lambda", edges.get(edge, "0"), why=why), "λ_default", "ratio", _DEFAULT
    )


def _top_slice(hour: TableRow, units: list[TableRow]) -> list[TableRow]:
    wanted = max(_TOP_SLICE * _cell(hour, "load_mw"), _cell(hour, "project_mwh"))
    covered = 0.0
    for last in sorted(units, key=lambda unit: -_cell(unit, "merit_order")):
        covered += _cell(last, "generation_mwh")
        if covered >= wanted * _NOISE:
            return [u for u in units if _cell(u, "merit_order") >= _cell(last, "merit_order")]
    message = (
        f"The units dispatched in this hour give {format_number(covered)} MWh, and the top slice "
        f"is {format_number(wanted)} MWh."
    )
    raise RowError(hour, message, "List more units for the hour in the merit order.")


@lru_cache(maxsize=TABLES_KEPT)
def _displaced(
    hours: tuple[TableRow, ...], dispatch: tuple[TableRow, ...], fleet: tuple[Plant, ...]
) -> dict[Plant, float]:
    named: dict[str, list[Plant]] = {}
    for plant in fleet:
        named.setdefault(plant.name.casefold(), []).append(plant)
    running: dict[float, dict[Plant, TableRow]] = {}
    for row in dispatch:
        matches = named.get(name_in(row).casefold(), [])
        if len(matches) != 1 or (_cell(row, "generation_mwh") and not matches[0].generation):
            message = f"{quoted(name_in(row))} is not one plant that generated in this year."
            raise RowError(row, message, "Use its name and unit from the table of plants.")
        first = running.setdefault(_cell(row, "hour"), {}).setdefault(matches[0], row)
        if first is not row:
            raise RowError(row, f"It repeats line {first.line}.", "List a unit once in an hour.")
    displaced: dict[Plant, float] = {}
    for number, hour in _by_hour(hours).items():
        if not _cell(hour, "project_mwh"):
            continue
        units = {row: plant for plant, row in running.get(number, {}).items()}
        outputs = {u: _cell(u, "generation_mwh") for u in _top_slice(hour, list(units))}
        per_output = _cell(hour, "project_mwh") / sum(outputs.values())
        for row, output in outputs.items():
            if output:
                displaced[units[row]] = displaced.get(units[row], 0.0) + output * per_output
    if not displaced:
        raise RowError(hours[0], "The project displaces nothing all year.", "Fill in project_mwh.")
    return displaced


def displaced(x: Scope) -> dict[Plant, float]:
    """The MWh that the project displaces from each plant over a year."""
    tables = (rows_in(x, table, year_of(x)) for table in (LOADS, DISPATCH))
    try:
        return _displaced(*tables, plants.of_grid(x))
    except RowError as error:
        refuse(x, error)
