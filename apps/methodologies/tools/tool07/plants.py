"""The rows of a plant table as power plants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

from ...engine import YES_NO, Choice, Option, Scope, Severity, Table
from ...engine.faults import suggest
from ...engine.numbers import quoted
from ...engine.table_rows import MOST_NAMED, TABLES_KEPT, TableRow, lines_of
from ..sources import TOOL07
from .uploads import PLANTS, RowError, by_year, energy_column, megawatt_hours, refuse, rows_in
from .vintage import UNDATED, Years, report, year_of, year_options

FOSSIL = ("thermal", "coal", "lignite", "gas", "oil", "diesel")
LOW_COST = ("hydro", "nuclear", "wind", "solar", "geothermal", "biomass")
TYPES = (*FOSSIL, *LOW_COST, "import", "off-grid")
_ALSO_CALLED = {
    **dict.fromkeys(
        ("hydroelectric", "hydropower", "hydel", "small hydro", "large hydro"), "hydro"
    ),
    **dict.fromkeys(("natural gas", "lng", "ccgt", "ocgt"), "gas"),
    **dict.fromkeys(("fuel oil", "heavy fuel oil", "hfo", "naphtha"), "oil"),
    **dict.fromkeys(("pv", "solar pv"), "solar"),
    "bagasse": "biomass",
    "imports": "import",
}
_YES, _NO = ("yes", "y", "true", "1"), ("no", "n", "false", "0", "-", "–", "none", "n/a", "na")

BLANKS = Choice(
    "grid_blanks",
    "Some plants have no figure for generation. What does a blank mean?",
    options=(
        Option("idle", "The plant generated nothing that year"),
        Option("missing", "The figure is missing", "The blank rows are listed, for you to fill."),
    ),
    justify=True,
    cite=PLANTS.cite,
)
EVIDENCE = Choice(
    "grid_must_run_evidence",
    "Do public data show that the fossil plants marked as must-run are so?",
    options=YES_NO,
    default="",
    justify=True,
    cite=TOOL07.para("10(j)"),
)
YEAR = Choice(
    "grid_plants_year",
    "Latest year of data when the margins were fixed",
    options=lambda scope: year_options(years(scope)),
    cite=TOOL07.at("step 3"),
    help="The latest at submission for validation or renewal. Years that you add to the table "
    "afterwards then leave the ex ante figures as they were.",
)


@dataclass(frozen=True, eq=False)
class Plant:
    """A plant or unit in one year."""

    row: TableRow
    name: str
    type: str
    generation: float  # MWh
    blank: bool  # no generation is given; see `confirm_blanks`
    must_run: bool
    registered: bool
    retrofit: bool
    commissioned: date | None

    @property
    def generation_column(self) -> str:
        return energy_column(self.row, "net_generation")

    @property
    def is_fossil(self) -> bool:
        return self.type in FOSSIL

    @property
    def is_in_grid(self) -> bool:
        return self.type not in ("import", "off-grid")

    @property
    def is_low_cost(self) -> bool:
        """Imports count as a must-run plant."""
        return self.type == "import" or (self.must_run and self.is_in_grid)


def name_in(row: TableRow) -> str:
    return f"{row.text('name')}, unit {row.text('unit')}" if row.text("unit") else row.text("name")


def _flag(row: TableRow, key: str) -> bool | None:
    word = row.text(key).casefold()
    if word and word not in (*_YES, *_NO):
        raise RowError(row, f"{key} is {quoted(row.text(key))}.", "Write yes or no.")
    return word in _YES if word else None


def _plant(row: TableRow) -> Plant:
    kind = row.text("type").casefold()
    kind = _ALSO_CALLED.get(kind, kind)
    if kind not in TYPES:
        message = f"{quoted(row.text('type'))} is not a type of plant."
        raise RowError(row, message, suggest(kind, TYPES))
    generation, must_run = megawatt_hours(row, "net_generation"), _flag(row, "must_run")
    return Plant(
        row,
        name_in(row),
        kind,
        generation or 0.0,
        blank=generation is None,
        must_run=kind in LOW_COST if must_run is None else must_run,
        registered=row.text("cdm_project").casefold() not in ("", *_NO),
        retrofit=bool(_flag(row, "retrofit")),
        commissioned=row.day("commissioned"),
    )


@lru_cache(maxsize=4 * TABLES_KEPT)
def _plants(rows: tuple[TableRow, ...]) -> tuple[tuple[Plant, ...], tuple[RowError, ...]]:
    found: dict[tuple[str, date | None], Plant] = {}
    errors = []
    for row in rows:
        try:
            plant = _plant(row)
        except RowError as error:
            errors.append(error)
            continue
        first = found.setdefault((plant.name.casefold(), plant.commissioned), plant)
        if first is not plant:
            message = f"{quoted(plant.name)} is on line {first.row.line} too."
            errors.append(RowError(row, message, "List it once in a year, or number its units."))
    if not errors and all(plant.blank for plant in found.values()):
        remedy = "Add a column headed net_generation_mwh or net_generation_gwh."
        errors.append(RowError(rows[0], "No plant of this year has any generation.", remedy))
    return tuple(found.values()), tuple(errors)


def listed(x: Scope, table: Table) -> tuple[Plant, ...]:
    """A table's plants in a year of grid data. The caller confirms the blanks that it uses."""
    plants, errors = _plants(rows_in(x, table, year_of(x)))
    if errors:
        refuse(x, *errors)
    once = _each_once(plants)
    if len(once) < len(plants):
        kept = "stations" if table is PLANTS else "units"
        message = f"{table.label}: unit 0 is a whole station, so only the {kept} are counted."
        report(x, "grid-stations-and-units", Severity.INFO, message, table.cite)
    return once


@lru_cache(maxsize=4 * TABLES_KEPT)
def _each_once(plants: tuple[Plant, ...]) -> tuple[Plant, ...]:
    """India's CEA lists a station as its unit 0, and then each of its units."""
    whole = {p.row.text("name"): p.generation for p in plants if p.row.text("unit") == "0"}
    of_units: dict[str, float] = {}
    for plant in plants:
        if (name := plant.row.text("name")) in whole and plant.row.text("unit") != "0":
            of_units[name] = of_units.get(name, 0) + plant.generation
    # One that generates less than the others together is a unit, numbered from 0.
    split = {name for name, summed in of_units.items() if whole[name] >= 0.98 * summed}
    return tuple(
        plant
        for plant in plants
        if plant.row.text("name") not in split
        or (plant.row.text("unit") == "0") == (plant.row.table is PLANTS)
    )


def of_grid(x: Scope) -> tuple[Plant, ...]:
    """Every row of the table of plants in a year of grid data."""
    plants = listed(x, PLANTS)
    confirm_blanks(x, plants)
    flagged = [plant for plant in plants if plant.must_run and plant.is_fossil]
    if not flagged or x.yes(EVIDENCE):
        return plants
    message = (
        "A fossil plant is must-run only on public evidence, so these are not taken as such: "
        f"{names(flagged)}. If there is evidence, say so."
    )
    x.narrowed(None, ()).report(
        "grid-must-run", Severity.WARNING, message, EVIDENCE.cite, at=EVIDENCE
    )
    return _without_fossil_must_run(plants)


@lru_cache(maxsize=4 * TABLES_KEPT)
def _without_fossil_must_run(plants: tuple[Plant, ...]) -> tuple[Plant, ...]:
    return tuple(replace(p, must_run=False) if p.must_run and p.is_fossil else p for p in plants)


def confirm_blanks(x: Scope, plants: Sequence[Plant]) -> None:
    """A blank counts as no generation only if someone says that it means that."""
    blank = [plant.row for plant in plants if plant.blank]
    if not blank:
        return
    table, where = blank[0].table, lines_of(blank)
    if x[BLANKS] == "missing":
        x.give_up(f"No generation is given on {where}.", "Fill it in.", at=table)
    message = f"{table.label}: blank generation is counted as none, on {where}."
    report(x, "grid-blanks", Severity.INFO, message, table.cite)


def names(plants: Sequence[Plant]) -> str:
    more = f"; and {len(plants) - MOST_NAMED} more" if len(plants) > MOST_NAMED else ""
    return "; ".join(plant.name for plant in plants[:MOST_NAMED]) + more


def years(scope: Scope) -> Years:
    return {
        start: "the table’s year" if start == UNDATED else rows[0].text("year")
        for start, rows in by_year(scope, PLANTS).items()
    }


def base_year(scope: Scope) -> int:
    known = years(scope)
    return next(start for start, label in known.items() if len(known) == 1 or label == scope[YEAR])
