"""The grid factor that a country gives: an admin's table if there is one, or else the IFI's."""

from __future__ import annotations

import csv
import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import NamedTuple

from apps.methodologies.engine.defaults import DefaultRow, DefaultTables
from apps.methodologies.engine.units import UnitError, entry_conversion, unit
from apps.methodologies.tools.tool07.published import PREFIX
from apps.methodologies.tools.tool07.vintage import parse_year

from .plant import Figure, Pick, Plant, Typical

IFI = (
    "Good only for an estimate, never for a PDD. Harmonized IFI Default Grid Factors 2021, v3.1, "
    "combined margin for firm energy, as republished by the Green Web Foundation under "
    "CC BY-SA 4.0 (creativecommons.org/licenses/by-sa/4.0), converted to t/MWh."
)
# A factor by TOOL07 gives the operating margin more weight than the IFI's does, and counts no
# plant that is only planned. So it is seldom much lower. That of a region within a large country
# can pass the IFI's national operating margin.
BELOW_IFI, ABOVE_OPERATING = 0.85, 1.2
NEXT_EDITION = 0.1  # by how much a published factor may move before the project is registered
NO_COUNTRY = Typical(0.45, 0.78, 1.1)
_SHORT_NAMES = {
    "Korea (South), Republic of": "South Korea",
    "Korea (North), Democratic People's Republic of": "North Korea",
    "Viet Nam": "Vietnam",
}


class Country(NamedTuple):
    name: str
    combined: float
    operating: float


def slug(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "-", plain.casefold()).strip("-")


@cache
def _listed() -> list[Country]:
    lines = Path(__file__).with_name("ifi-grid-factors.csv").read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [Country(r["country"], float(r["combined"]), float(r["operating"])) for r in rows]


@cache
def countries() -> dict[str, Country]:
    """By the short form of the name, unless two countries share that."""
    short = [slug(re.split(r"[(,]", _SHORT_NAMES.get(c.name, c.name))[0]) for c in _listed()]
    keys = (
        k if short.count(k) == 1 else slug(c.name) for k, c in zip(short, _listed(), strict=True)
    )
    return dict(zip(keys, _listed(), strict=True))


def _table_of(country: str, tables: DefaultTables) -> list[DefaultRow]:
    """`grid-india-cea` is India's, but `grid-guinea-bissau` is not Guinea's."""
    spellings = {slug(c.name): key for key, c in countries().items()} | {k: k for k in countries()}
    for name in sorted({row.table for row in tables.rows if row.table.startswith(PREFIX)}):
        fitting = [s for s in spellings if f"{name}-".startswith(f"{PREFIX}{s}-")]
        if fitting and spellings[max(fitting, key=len)] == country:
            return tables.table(name)
    return []


def _published(rows: list[DefaultRow]) -> Typical | None:
    """The latest year's combined margin, within the span of all the table's years."""
    years: dict[tuple[int, str], dict[str, tuple[float, DefaultRow]]] = {}
    for row in rows:
        *edition, label, quantity = ["", *row.key.split("/")]
        if quantity in ("om", "bm", "cm") and (year := parse_year(label)):
            try:
                factor, _ = entry_conversion(unit(row.unit), unit("tCO2/MWh"))
            except UnitError:
                continue
            years.setdefault((year, "/".join(edition)), {})[quantity] = row.value * factor, row
    margins = {
        when: [found["om"], found["bm"]] if {"om", "bm"} <= set(found) else [found["cm"]]
        for when, found in years.items()
        if {"om", "bm"} <= set(found) or "cm" in found
    }
    if not margins:
        return None
    combined = {when: sum(v for v, _ in parts) / len(parts) for when, parts in margins.items()}
    latest, used = combined[max(margins)], [row for _, row in margins[max(margins)]]
    ends = [*combined.values(), latest * (1 - NEXT_EDITION), latest * (1 + NEXT_EDITION)]
    how = "The mean of " if len(used) > 1 else ""
    doubt = "" if all(row.confirmed for row in used) else " Unconfirmed."
    source = f"{how}{' and '.join(row.label for row in used)}. {used[0].source}.{doubt}"
    return Typical(round(min(ends), 4), round(latest, 4), round(max(ends), 4), source)


def grid_factor(plant: Plant) -> Typical:
    key = plant.answer("country")
    if key not in countries():
        return NO_COUNTRY
    if published := _published(_table_of(key, plant.tables)):
        return published
    _, combined, operating = countries()[key]
    high = max(combined, operating) * ABOVE_OPERATING
    return Typical(round(combined * BELOW_IFI, 3), combined, round(high, 3), IFI)


COUNTRY = Pick(
    "country",
    "Country",
    {key: country.name for key, country in countries().items()},
    help="It gives the grid factor.",
    aliases={slug(country.name): key for key, country in countries().items()}
    | {"korea": "south-korea", "usa": "united-states", "uk": "united-kingdom"},
)
GRID_FACTOR = Figure("grid_factor", "Grid emission factor", "tCO2/MWh", (0, 1.8), grid_factor)
