"""What each kind of number can be, and what it usually is. The figures are in `bounds.csv`.

The first row that fits an input's unit and key holds. A parameter's own bounds and usual range
stand beside it: the narrower bound holds, and its own usual range.
"""

from __future__ import annotations

import csv
import math
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .units import ONE, Unit, UnitError, alternatives, entry_conversion, pretty, unit

MOST_OFFERED = 2


@dataclass(frozen=True)
class Bounds:
    """The values that are physically possible, in the parameter's own unit."""

    low: float | None = None
    high: float | None = None
    low_excluded: bool = False
    high_excluded: bool = False

    def holds(self, value: float) -> bool:
        value = float(f"{value:.13g}")
        above = self.low is None or (value > self.low if self.low_excluded else value >= self.low)
        below = self.high is None or (
            value < self.high if self.high_excluded else value <= self.high
        )
        return above and below

    def within(self, least: float | None, most: float | None) -> Bounds:
        bounds = self
        if least is not None and (self.low is None or least > self.low):
            bounds = replace(bounds, low=least, low_excluded=False)
        if most is not None and (self.high is None or most < self.high):
            bounds = replace(bounds, high=most, high_excluded=False)
        return bounds


class Range(NamedTuple):
    least: float | None = None
    low: float | None = None
    high: float | None = None
    most: float | None = None


@cache
def _rows() -> dict[Unit, list[tuple[list[str], Range]]]:
    rows: dict[Unit, list[tuple[list[str], Range]]] = {}
    lines = Path(__file__).with_suffix(".csv").read_text("utf-8").splitlines()
    for cells in csv.DictReader(lines):
        figures = Range(*(float(cells[name]) if cells[name] else None for name in Range._fields))
        rows.setdefault(unit(cells["unit"]), []).append((cells["keys"].split(), figures))
    return rows


@cache
def range_of(key: str, in_unit: Unit) -> Range:
    for patterns, figures in _rows().get(in_unit, ()):
        if any(fnmatchcase(key, pattern) for pattern in patterns):
            return figures
    return Range()


def units_that_fit(
    stated: float, entered: str, wanted: Unit, low: float, high: float
) -> tuple[str, ...]:
    """The units in which the number as typed would lie in a range, the likeliest slip first."""
    own = unit(entered)

    def distance(other: Unit) -> tuple[bool, bool, float]:
        steps = abs(math.log10(other.scale / own.scale))
        return abs(steps - round(steps)) > 1e-9, other.atoms[1:] != own.atoms[1:], round(steps, 6)

    fitting = []
    for other in dict.fromkeys([*map(unit, alternatives(wanted)), ONE]):
        try:
            factor, offset = entry_conversion(other, wanted)
        except UnitError:
            continue
        if other is not own and low <= stated * factor + offset <= high:
            fitting.append(other)
    fitting.sort(key=distance)
    decimal = [other for other in fitting if not distance(other)[0]]
    return tuple(map(str, (decimal or fitting)[:MOST_OFFERED]))


def slip_in_words(units: tuple[str, ...]) -> str:
    if units == ("%",):
        return "If it is a percentage, set the unit to %."
    names = " or ".join(map(pretty, units))
    return f"A slip of unit would explain it: if the figure is in {names}, set the unit to that."
