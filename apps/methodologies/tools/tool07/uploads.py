"""The tables from which a grid factor is calculated, and their division into years."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NoReturn

from ...engine import EFFICIENCY, POSITIVE, Bounds, Column, Scope, Table
from ...engine.declarations import NOT_NEGATIVE
from ...engine.numbers import UnreadableError, quoted
from ...engine.rows import MOST_FAULTS
from ...engine.table_rows import TABLES_KEPT, TableRow
from ...engine.units import factor_between, unit
from ..sources import TOOL07
from .vintage import UNDATED, parse_year

FUEL_SLOTS = ("fuel_1", "fuel_2", "fuel_3")


def _text(key: str, label: str, *aliases: str, optional: bool = True) -> Column:
    return Column(key, label, "text", optional=optional, aliases=aliases)


def _number(
    key: str, label: str, in_unit: str, *aliases: str, bounds: Bounds = NOT_NEGATIVE
) -> Column:
    return Column(key, label, unit=in_unit, bounds=bounds, optional=True, aliases=aliases)


def _energy(stem: str, label: str, *aliases: str) -> Iterable[Column]:
    for name in ("MWh", "GWh"):
        others = (f"{alias}_{name.lower()}" for alias in aliases)
        yield _number(f"{stem}_{name.lower()}", label, name, *others)


def _fuel(slot: str, *aliases: str) -> Iterable[Column]:
    def also(suffix: str) -> list[str]:
        return [f"{alias}_{suffix}" for alias in aliases]

    yield _text(slot, "IPCC name of a fuel, for its defaults", *aliases)
    yield _number(f"{slot}_quantity", "Quantity burnt", "", *also("quantity"))
    yield _text(f"{slot}_unit", "Its unit, such as t, m3 or TJ", *also("unit"))
    yield _number(f"{slot}_ncv", "GJ in one such unit", "", *also("ncv"), bounds=POSITIVE)
    yield _number(f"{slot}_co2", "Its CO₂ factor", "tCO2/GJ", *also("co2"), bounds=Bounds(0, 0.31))


_YEAR = _text("year", "Year of the data, such as 2024 or 2024-25", "financial_year", "fy")
_NAMES = ("plant", "station", "unit_name", "plant_name", "name_plant", "station_name")
_NAME = _text(
    "name", "Plant", *_NAMES, "name_station", "power_plant", "power_station", optional=False
)
_TYPES = ("plant_type", "type_plant", "fuel_type", "energy_source")
_DAYS = ("date_commissioning", "commissioning_date", "commissioned_on", "dt_comm", "cod")
_GENERATED = ("generation", "net_gen", "net_electricity_generation", "net_electricity", "sent_out")
_EMITTED = (
    "emissions_t",
    "co2_emissions_t",
    "co2_t",
    "absolute_emissions_t_co2",
    "co2_emissions_t_co2",
)
_UNIT = _text("unit", "Unit, where a plant has several", "unit_no")
_HOUR = Column("hour", "Hour of the year, from 1", bounds=Bounds(1, 8784))
_PLANT_COLUMNS = (
    _YEAR,
    _NAME,
    _UNIT,
    _text(
        "type", "thermal, hydro, nuclear, wind, solar, biomass, import, …", *_TYPES, optional=False
    ),
    _text("must_run", "yes or no, where its type does not settle it"),
    Column(
        "commissioned", "Day on which it first fed the grid", "date", optional=True, aliases=_DAYS
    ),
    _text("cdm_project", "Its project number, or yes, if it is registered", "cdm_project_no"),
    _text("retrofit", "yes for capacity that a retrofit added"),
    *_energy("net_generation", "Net generation", *_GENERATED),
    _number("emissions_t_co2", "CO₂ emitted, as reported", "tCO2", *_EMITTED),
    _number(
        "factor_t_co2_per_mwh", "Its own factor, as for imports", "tCO2/MWh", bounds=Bounds(0, 5)
    ),
    _number("efficiency", "Net efficiency, as a fraction", "ratio", bounds=EFFICIENCY),
    _text("technology", "For a default efficiency, such as coal-subcritical"),
    *_fuel(FUEL_SLOTS[0], "fuel"),
    *(column for slot in FUEL_SLOTS[1:] for column in _fuel(slot)),
)

PLANTS = Table(
    "grid_plants",
    "The grid’s power plants",
    columns=_PLANT_COLUMNS,
    cite=TOOL07.at("step 4"),
    help="One row for each plant or unit, with imports as one more plant. The years may run down "
    "or across. Each plant needs its "
    "name, type and net generation. Give a fossil plant’s fuel, its CO₂ or its efficiency too.",
)
UNITS = Table(
    "grid_units",
    "The grid’s newest units",
    columns=_PLANT_COLUMNS,
    cite=TOOL07.at("step 5"),
    help="The same columns as for plants, with the day each was commissioned. List every "
    "registered CDM unit, and other units back to at least 20% of the grid’s generation.",
)
FUELS = Table(
    "grid_fuels",
    "Fuel burnt in the whole grid",
    columns=(_YEAR, *_fuel("fuel")),
    cite=TOOL07.at("step 4", "option B"),
    help="One row for each fuel and year.",
)
TOTALS = Table(
    "grid_totals",
    "The grid’s yearly totals",
    columns=(
        _text("year", _YEAR.label, *_YEAR.aliases, optional=False),
        *_energy("total_generation", "Generation of all plants", "total"),
        *_energy("must_run_generation", "Generation of low-cost and must-run plants", "must_run"),
        _number("lowest_load_mw", "Lowest load of the year, for the test by load", "MW"),
    ),
    cite=TOOL07.at("step 3"),
    help="One row for each of the five latest years.",
)
LOADS = Table(
    "grid_loads",
    "The grid’s load, hour by hour",
    columns=(
        _YEAR,
        _HOUR,
        Column("load_mw", "Load of the whole grid", unit="MW", aliases=("load",)),
        _number("project_mwh", "Electricity that the project displaces, for dispatch data", "MWh"),
    ),
    cite=TOOL07.at("step 4"),
    help="Lambda needs every hour of the year. Dispatch data need the hours that the project ran.",
)
DISPATCH = Table(
    "grid_dispatch",
    "Units at the top of the merit order, hour by hour",
    columns=(
        _YEAR,
        _HOUR,
        _NAME,
        _UNIT,
        Column("merit_order", "Its place in the order; the highest is dispatched last"),
        Column("generation_mwh", "What it generated in the hour", unit="MWh"),
    ),
    cite=TOOL07.at("step 4", "dispatch data"),
    help="For each hour, the last units dispatched: enough to cover 10% of the load, or the "
    "project’s output if that is more. Names are those in the table of plants.",
)


class RowError(UnreadableError):
    """A row whose cells can each be read, but which makes no sense."""

    def __init__(self, row: TableRow, message: str, remedy: str) -> None:
        super().__init__(f"Line {row.line}: {message}", remedy)
        self.table = row.table


def refuse(scope: Scope, *errors: RowError) -> NoReturn:
    site = scope.narrowed(None, ())
    *first, last = errors[:MOST_FAULTS]
    for error in first:
        site.reject(error.message, error.remedy, at=error.table)
    site.give_up(last.message, last.remedy, at=last.table)


def megawatt_hours(row: TableRow, stem: str) -> float | None:
    """An amount of energy from whichever of its two columns is filled in."""
    small, large = row.number(f"{stem}_mwh"), row.number(f"{stem}_gwh")
    if small is not None and large is not None:
        raise RowError(row, f"{stem} is given in both MWh and GWh.", "Keep one.")
    return small if large is None else large * factor_between(unit("GWh"), unit("MWh"))


def energy_column(row: TableRow, stem: str) -> str:
    """The column that `megawatt_hours` reads."""
    return f"{stem}_gwh" if f"{stem}_gwh" in row.cells else f"{stem}_mwh"


@lru_cache(maxsize=TABLES_KEPT)
def _by_year(rows: tuple[TableRow, ...]) -> dict[int, tuple[TableRow, ...]]:
    if not any("year" in row.cells for row in rows):
        return {UNDATED: rows}
    years: dict[int, list[TableRow]] = {}
    for row in rows:
        start = parse_year(row.text("year"))
        if start is None:
            message = f"{quoted(row.text('year'))} is not a year."
            raise RowError(row, message, "Give every row one, such as 2024 or 2024-25.")
        years.setdefault(start, []).append(row)
    return {start: tuple(years[start]) for start in sorted(years)}


def by_year(scope: Scope, table: Table) -> Mapping[int, tuple[TableRow, ...]]:
    try:
        return _by_year(scope[table])
    except RowError as error:
        refuse(scope, error)


def rows_in(x: Scope, table: Table, start: int) -> tuple[TableRow, ...]:
    """A table's rows for a year. One that names no year stands for the latest."""
    years = by_year(x, table)
    is_latest = start == UNDATED or (UNDATED in years and start == max(by_year(x, PLANTS)))
    if not (start in years or is_latest):
        message = f"It has no rows for {x.items[0].name}."
        x.give_up(message, "Add them, with a year column.", at=table)
    return years[start if start in years else max(years)]
