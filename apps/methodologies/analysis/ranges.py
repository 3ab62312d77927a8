"""The range of the credits, by seeded draws over the values that have a range.

A value is drawn evenly between the two ends of its range. Values are drawn apart from each other,
and each moves in every year at once.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..engine import Result
from ..engine.assumptions import facts_used
from ..engine.faults import Path
from ..engine.numbers import UnreadableError
from ..engine.quantities import Input, Quantity
from ..engine.ranges import limits
from ..engine.recalculation import Array, Edit
from ..engine.units import entry_conversion, unit
from .sensitivity import WhatIf

DRAWS = 2000
PERCENTILES = (10, 90)

Ends = tuple[float, float]  # for a series, factors on it


@dataclass(frozen=True, eq=False)
class Variable:
    """A fact or an input that a person could give a range, with the one that it has."""

    path: Path
    label: str
    unit: str
    low: str
    high: str
    nodes: tuple[Quantity, ...]

    def ends(self) -> dict[Quantity, Ends]:
        """Raises UnreadableError if the range cannot be read, or does not hold the value."""
        return {node: self._ends_of(node) for node in self.nodes} if self.low or self.high else {}

    def _ends_of(self, node: Quantity) -> Ends:
        if isinstance(node, Input) and node.series is not None:
            return limits(self.low, self.high, 1.0, relative_only=True)
        origin = node.origin if isinstance(node, Input) else None
        factor, offset = (
            (origin.factor, origin.offset)
            if origin
            else entry_conversion(unit(self.unit), node.unit)
        )
        stated = (node.value - offset) / factor
        varies = len({other.value for other in self.nodes}) > 1
        low, high = limits(self.low, self.high, stated, relative_only=varies)
        return low * factor + offset, high * factor + offset

    @property
    def problem(self) -> str:
        try:
            self.ends()
        except UnreadableError as error:
            return f"{error.message} {error.remedy}"
        return ""


def variables(result: Result) -> Iterator[Variable]:
    """The facts in use, and then the numbers that were entered."""
    inputs = result.inputs
    for key, node in facts_used(result.needs.values()).items():
        fact = inputs.facts[key]
        yield Variable(("facts", key), node.description, fact.unit, fact.low, fact.high, (node,))
    for address, need in result.needs.items():
        entry, leaves = inputs.entries.get(address), tuple(dict.fromkeys(need.leaves.values()))
        if entry and leaves and not entry.is_empty:
            yield Variable(address.path, need.label, entry.unit, entry.low, entry.high, leaves)


def _at(ends: Ends, quantile: Array) -> Array:
    return np.interp(quantile, (0, 1), ends)


@dataclass(frozen=True)
class Spread:
    """Credits over the whole period."""

    low: float
    central: float
    high: float
    refused: float  # the share of draws whose inputs were impossible together, and left out
    widths: dict[Variable, float]


def _ranged(result: Result) -> dict[Variable, dict[Quantity, Ends]]:
    usable = [] if result.faults else [v for v in variables(result) if not v.problem]
    return {variable: ends for variable in usable if (ends := variable.ends())}


def widths(result: Result) -> dict[Variable, float]:
    """What each range moves the credits by, between its own two percentiles, most first."""
    ranged = _ranged(result)
    return _widths(WhatIf(result), ranged) if ranged else {}


def spread(result: Result, draws: int = DRAWS) -> Spread | None:
    """None if the result has faults, or nothing has a range that can be used."""
    if not (ranged := _ranged(result)):
        return None
    what_if, central = WhatIf(result), float(result.total_credits)
    drawn: dict[Quantity, Array] = {}
    for variable, ends in ranged.items():
        # Seeded by its place, so that giving one value does not reshuffle the others' draws.
        shuffler = np.random.default_rng(zlib.crc32(".".join(variable.path).encode()))
        quantiles = (shuffler.permutation(draws) + 0.5) / draws
        drawn |= {node: _at(own, quantiles) for node, own in ends.items()}
    credits = what_if.credits_under(drawn)
    possible = credits[~np.isnan(credits)]
    low, high = np.percentile(possible, PERCENTILES) if len(possible) else (central, central)
    return Spread(
        min(math.floor(low), central),
        central,
        max(math.floor(high), central),
        1 - len(possible) / draws,
        _widths(what_if, ranged),
    )


def _edit(node: Quantity, value: float) -> Edit:
    is_series = isinstance(node, Input) and node.series is not None
    return Edit(node, value) if is_series else Edit(node, instead=value)


def _widths(what_if: WhatIf, ranged: dict[Variable, dict[Quantity, Ends]]) -> dict[Variable, float]:
    changes = [
        [_edit(node, float(_at(own, np.array(percent / 100)))) for node, own in ends.items()]
        for ends in ranged.values()
        for percent in PERCENTILES
    ]
    moved = np.nan_to_num(what_if.moved_by_each(changes)).reshape(-1, 2)
    spans = (max(*pair, 0) - min(*pair, 0) for pair in moved.tolist())
    return dict(sorted(zip(ranged, spans, strict=True), key=lambda pair: -pair[1]))
