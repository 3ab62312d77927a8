"""Options A1 to A3: which figures give a plant's CO2, from what its row holds."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ...engine import Lookup, Scope
from ...engine.faults import suggest
from ...engine.numbers import quoted
from ...engine.quantities import Name, default_origin
from ...engine.table_rows import TableRow
from ...engine.unit_table import ENERGY, MASS, NORMAL_VOLUME, VOLUME
from ...engine.units import UnitError, unit
from ..fuels import BIOGENIC
from ..sources import TOOL07
from .outside import ANNEX_I
from .plants import Plant
from .uploads import FUEL_SLOTS, RowError

_STEP_4 = TOOL07.at("step 4")
_EFFICIENCIES = "tool09-power"
_AGES = {"to-2000": 2000, "2001-2012": 2012, "after-2012": date.max.year}  # by last year built
_FAR_BELOW, _POOREST = 0.9, 0.3
_LOWER = "TOOL07 takes the lower 95% limit."

GENERATION = Name("EG_m", "Net generation of each plant", _STEP_4)
_QUANTITY = Name("FC_i,m", "Fuel burnt", _STEP_4)
_NCV = Name("NCV_i", "Net calorific value", _STEP_4)
_CO2_FACTOR = Name("EF_CO2,i", "CO₂ factor of the fuel", _STEP_4)
_REPORTED = Name("E_m", "CO₂ reported for each plant", _STEP_4)
_OWN_FACTOR = Name("EF_EL,m", "Emission factor stated for each plant", _STEP_4)
_EFFICIENCY = Name("η_m", "Net efficiency", _STEP_4)

BY_FUEL, REPORTED, STATED = "A1, fuel burnt", "A1, CO₂ reported", "Factor stated"
BY_EFFICIENCY, NO_DATA, NO_FOSSIL_FUEL = "A2, efficiency", "A3, no data", "No fossil fuel"


class Figure(NamedTuple):
    name: Name
    unit: str
    value: float | Lookup  # a cell, or the default that stands in for it
    divides: bool = False
    column: str = ""  # of the cell


class Part(NamedTuple):
    """Figures whose product is CO2: one fuel of a plant, or all of the plant."""

    row: TableRow
    option: str
    figures: tuple[Figure, ...] = ()  # none: it emits nothing


def _generation(plant: Plant) -> Figure:
    return Figure(GENERATION, "MWh", plant.generation, column=plant.generation_column)


def _ipcc_fuels(x: Scope) -> dict[str, str]:
    site = x.narrowed(None, ())
    if _ipcc_fuels not in site.memo:
        rows = x.tables.table("ipcc-co2")
        site.memo[_ipcc_fuels] = {n.casefold(): r.key for r in rows for n in (r.label, r.key)}
    fuels: dict[str, str] = site.memo[_ipcc_fuels]
    return fuels


def _is_biogenic(x: Scope, row: TableRow, slot: str) -> bool:
    return _ipcc_fuels(x).get(row.text(slot).casefold(), "").startswith(BIOGENIC)


def _of_fuel(x: Scope, row: TableRow, slot: str, name: Name, in_unit: str) -> Figure:
    """A fuel's calorific value or CO2 factor: the row's own, or else IPCC's."""
    suffix = "ncv" if name is _NCV else "co2"
    stated = row.number(f"{slot}_{suffix}")
    if stated is not None:
        return Figure(name, in_unit, stated, column=f"{slot}_{suffix}")
    fuels, given = _ipcc_fuels(x), row.text(slot)
    if given.casefold() not in fuels:
        message = f"{slot}_{suffix} is empty, and {quoted(given)} is not an IPCC fuel."
        raise RowError(row, message, f"Fill it in, or name the fuel. {suggest(given, fuels)}")
    lookup = Lookup(f"ipcc-{suffix}", fuels[given.casefold()], "lower", _LOWER)
    if default_origin(x.tables, lookup, unit(in_unit)) is None:
        message = f"IPCC has no default for {quoted(given)} in {in_unit}."
        raise RowError(row, message, f"Fill in {slot}_{suffix}.")
    return Figure(name, in_unit, lookup)


def fuel_burnt(x: Scope, row: TableRow, slot: str) -> Part:
    quantity, given = row.number(f"{slot}_quantity"), row.text(f"{slot}_unit")
    if quantity is None:
        raise RowError(row, f"{slot}_quantity is empty.", "Fill it in. Zero has to be entered too.")
    if _is_biogenic(x, row, slot):
        return Part(row, BY_FUEL)
    remedy = "Use one of mass, volume or energy, such as t, m3 or TJ."
    try:
        measure = unit(given)
    except UnitError as error:
        raise RowError(row, f"{slot}_unit cannot be used: {error}.", remedy) from None
    if measure.dimension not in (MASS, VOLUME, NORMAL_VOLUME, ENERGY):
        raise RowError(row, f"{slot}_unit is {quoted(given) if given else 'empty'}.", remedy)
    figures = [Figure(_QUANTITY, str(measure), quantity, column=f"{slot}_quantity")]
    if measure.dimension != ENERGY:
        figures.append(_of_fuel(x, row, slot, _NCV, str(unit("GJ") / measure)))
    return Part(row, BY_FUEL, (*figures, _of_fuel(x, row, slot, _CO2_FACTOR, "tCO2/GJ")))


def _slots(row: TableRow) -> list[str]:
    suffixes = ("", "_quantity", "_co2")
    return [slot for slot in FUEL_SLOTS if any(slot + end in row.cells for end in suffixes)]


def _default_efficiency(x: Scope, plant: Plant) -> Lookup:
    row, technology = plant.row, plant.row.text("technology").casefold().replace(" ", "-")
    if not technology or plant.commissioned is None:
        message = f"{quoted(plant.name)} has to take a default efficiency."
        raise RowError(row, message, "Give its technology and the day it was commissioned.")
    keys = (default.key.partition("/") for default in x.tables.table(_EFFICIENCIES))
    known = {name: None for name, _, age in keys if age in _AGES}
    if technology not in known:
        message = f"{quoted(row.text('technology'))} is not a known technology."
        raise RowError(row, message, suggest(technology, known))
    built = plant.commissioned.year
    age = next(age for age, last in _AGES.items() if built <= last)
    if x.tables.find(_EFFICIENCIES, f"{technology}/{age}") is None:
        message = f"There is no default efficiency for {technology} built in {built}."
        raise RowError(row, message, "Check its technology, or give its efficiency.")
    return Lookup(_EFFICIENCIES, f"{technology}/{age}", why="By its technology and its age.")


def is_far_below_default(x: Scope, plant: Plant) -> bool:
    """With no technology to go by, it is held against the poorest large plant's."""
    try:
        lookup = _default_efficiency(x, plant)
        row = x.tables.find(lookup.table, lookup.key)
    except RowError:
        row = None
    stated = plant.row.number("efficiency")
    return stated is not None and stated < _FAR_BELOW * (row.value if row else _POOREST)


def by_efficiency(x: Scope, plant: Plant, default_only: bool = False) -> Part:
    """Option A2. Of several fuels, the one with the lowest CO2 factor counts."""
    row = plant.row
    stated = None if default_only else row.number("efficiency")
    value = stated or _default_efficiency(x, plant)
    efficiency = Figure(_EFFICIENCY, "ratio", value, divides=True, column="efficiency")
    slots = _slots(row) or FUEL_SLOTS[:1]
    if any(_is_biogenic(x, row, slot) for slot in slots):
        return Part(row, BY_EFFICIENCY)

    def size(factor: Figure) -> float:
        if isinstance(factor.value, Lookup):
            return x.default(factor.value, factor.name.symbol, factor.unit, _STEP_4).value
        return factor.value

    lowest = min((_of_fuel(x, row, slot, _CO2_FACTOR, "tCO2/GJ") for slot in slots), key=size)
    return Part(row, BY_EFFICIENCY, (_generation(plant), lowest, efficiency))


def parts_of(x: Scope, plant: Plant) -> Iterator[Part]:
    """The best option that the plant's row allows."""
    row = plant.row
    reported, factor = row.number("emissions_t_co2"), row.number("factor_t_co2_per_mwh")
    if plant.type == "import" and x[ANNEX_I] == "imports":
        yield Part(row, "Imports from Annex I, at zero")
    elif any(f"{slot}_quantity" in row.cells for slot in FUEL_SLOTS):
        yield from (fuel_burnt(x, row, slot) for slot in _slots(row))
    elif reported is not None:
        yield Part(row, REPORTED, (Figure(_REPORTED, "tCO2", reported, column="emissions_t_co2"),))
    elif factor is not None:
        own = Figure(_OWN_FACTOR, "tCO2/MWh", factor, column="factor_t_co2_per_mwh")
        yield Part(row, STATED, (_generation(plant), own))
    elif (plant.is_fossil or plant.type == "off-grid") and (
        "efficiency" in row.cells or "technology" in row.cells
    ):
        yield by_efficiency(x, plant)
    elif plant.type == "import":
        yield Part(row, "Imports, at zero")
    else:
        yield Part(row, NO_DATA if plant.is_fossil else NO_FOSSIL_FUEL)
