"""What the calculations expect of a table. Most of it is read off the shipped rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from fnmatch import fnmatchcase

from apps.methodologies.engine.declarations import (
    ABOVE_ABSOLUTE_ZERO,
    BELOW_ONE,
    EFFICIENCY,
    FRACTION,
    NOT_NEGATIVE,
    POSITIVE,
    Bounds,
)
from apps.methodologies.engine.defaults import DefaultRow, shipped_tables
from apps.methodologies.engine.numbers import UnreadableError, format_date, parse_number
from apps.methodologies.engine.units import ONE, Unit, UnitError, entry_conversion, unit
from apps.methodologies.tools.tool07.published import PREFIX
from apps.methodologies.tools.tool07.vintage import parse_year

GRID = PREFIX
GRID_UNITS = {
    **dict.fromkeys(("om", "bm", "cm"), "tCO2/MWh"),
    "generation": "MWh",
    "must-run": "ratio",
}

# By `table:key`, in the unit given or else the shipped one. The first that matches applies.
_BOUNDS: tuple[tuple[str, str, Bounds], ...] = (
    ("tool27-sectors:*", "%", Bounds(-10, 10)),
    ("grid-*/generation", "", POSITIVE),
    ("grid-*/must-run", "ratio", FRACTION),
    ("grid-*", "tCO2/MWh", Bounds(0, 5)),  # blast furnace gas, at 20% efficiency, gives 4.7
    ("ipcc-ncv:*", "GJ/t", Bounds(0, 150, low_excluded=True)),  # hydrogen has 120
    ("ipcc-co2:*", "tCO2/TJ", Bounds(0, 1000)),
    ("ipcc-soil-factors:*", "", POSITIVE),  # these lie on either side of 1
    ("gwp-*", "", POSITIVE),
    ("tool04-decay-rates:*", "", POSITIVE),
    ("tool04-model:dry-matter/*", "ratio", EFFICIENCY),
    ("tool05-boiler:*", "ratio", EFFICIENCY),
    ("tool09-*", "ratio", EFFICIENCY),
    ("tool10-*", "", POSITIVE),
    ("*:*efficiency", "ratio", EFFICIENCY),
    ("*losses*", "ratio", BELOW_ONE),
    ("*:*density", "", POSITIVE),
    ("*:*pressure", "", POSITIVE),
)


def _fits(given: Unit, wanted: Unit) -> bool:
    try:
        entry_conversion(given, wanted)
    except UnitError:
        return False
    return True


class Use:
    """The use that the product makes of one table. An admin's own table may have none."""

    def __init__(self, table: str) -> None:
        self.table = table
        self.is_grid = table.startswith(GRID)
        self.shipped = shipped_tables().table(table)

    @property
    def takes_dates(self) -> bool:
        """Elsewhere a row is looked up without a date, and its dates would be ignored."""
        dated = any(row.valid_from or row.valid_to for row in self.shipped)
        return not self.is_grid and (dated or not self.shipped)

    @property
    def prescribed(self) -> list[DefaultRow]:
        """Rows that calculations ask for by key. A grid table's are only offered."""
        return [] if self.is_grid else self.shipped

    def _models(self, key: str) -> list[DefaultRow]:
        return [row for row in self.shipped if row.key == key] or self.shipped

    def check_key(self, key: str) -> None:
        if self.is_grid:
            *_, year, quantity = ["", *key.split("/")]
            if quantity not in GRID_UNITS or not parse_year(year):
                remedy = (
                    f"Write it like 2024/om or v2/2024-25/bm, ending in {', '.join(GRID_UNITS)}."
                )
                raise UnreadableError("A grid table’s key ends in a year and a quantity.", remedy)
        elif self.table == "tool07-lambda":
            parse_number(key)

    def unit_for(self, key: str, given: Unit) -> Unit:
        """The unit in which the row is used. Raises UnreadableError if `given` is another kind."""
        if self.is_grid:
            texts = [GRID_UNITS[key.rpartition("/")[2]]]
        else:
            texts = list(dict.fromkeys(row.unit for row in self._models(key))) or [str(given)]
        units = sorted(map(unit, texts), key=lambda wanted: wanted.dimension != given.dimension)
        if not any(_fits(given, wanted) for wanted in units):
            remedy = f"Use {' or '.join(texts)}, or a unit that converts to it."
            raise UnreadableError(f"{given} is the wrong kind of unit for this row.", remedy)
        return next(wanted for wanted in units if _fits(given, wanted))

    def bounds(self, key: str, used_in: Unit) -> tuple[Bounds, Unit]:
        """The values that are possible, and the unit in which they are stated."""
        if used_in.dimension == unit("K").dimension:
            return ABOVE_ABSOLUTE_ZERO, unit("°C")
        for pattern, stated, bounds in _BOUNDS if self.shipped or self.is_grid else ():
            stated_in = unit(stated) if stated else used_in
            if fnmatchcase(f"{self.table}:{key}", pattern) and _fits(used_in, stated_in):
                return bounds, stated_in
        plain = [row for row in self._models(key) if not unit(row.unit).dimension]
        if plain and not used_in.dimension:
            # A share stays a share, and a margin that raises an emission never lowers it.
            above_one = {row.value * unit(row.unit).scale > 1 for row in plain}
            if len(above_one) == 1:
                return Bounds(1) if True in above_one else FRACTION, ONE
        return NOT_NEGATIVE, used_in

    def limits_needed(self, key: str) -> list[str]:
        models = self._models(key)
        return [
            limit
            for limit in ("lower", "upper")
            if models and all(getattr(row, limit) is not None for row in models)
        ]

    def gaps(self, rows: Sequence[DefaultRow]) -> Iterator[tuple[str, str]]:
        """What sound rows still lack to be of use as a whole, with the remedy."""
        if self.is_grid:
            yield from _incomplete_editions(rows)
        for key in dict.fromkeys(row.key for row in self.prescribed) if self.takes_dates else ():
            own = [row for row in rows if row.key == key]
            if own and (day := _first_uncovered(own, self._models(key))):
                when = "the earliest dates" if day == date.min else format_date(day)
                yield f"No row of {key} holds on {when}.", "Add one, or widen another’s dates."


def _first_uncovered(rows: list[DefaultRow], shipped: list[DefaultRow]) -> date | None:
    starts = {row.valid_from or date.min for row in shipped}
    starts |= {row.valid_to + timedelta(days=1) for row in rows if row.valid_to}
    wanted = (day for day in starts if any(row.holds_on(day) for row in shipped))
    return min((day for day in wanted if not any(r.holds_on(day) for r in rows)), default=None)


def _incomplete_editions(rows: Sequence[DefaultRow]) -> Iterator[tuple[str, str]]:
    editions: dict[str, dict[int | None, set[str]]] = {}
    for row in rows:
        *edition, label, quantity = row.key.split("/")
        year = editions.setdefault("/".join(edition), {}).setdefault(parse_year(label), set())
        if quantity in year:
            yield f"{row.key} repeats a year under another spelling.", "Keep one of the two."
        year.add(quantity)
    for name, years in editions.items():
        if not any({"om", "bm"} <= given or "cm" in given for given in years.values()):
            subject = f"The edition {name}" if name else "The table"
            yield f"{subject} has no year with both margins.", "Add om and bm for a year, or cm."
