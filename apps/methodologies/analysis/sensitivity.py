"""Which inputs move the credits most, found by working the graph again with other leaves.

Minimums, caps, conditions and carried deficits follow, as they are nodes. What is settled outside
the graph does not: an enthalpy is an input of its own here, and its temperature moves nothing.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from ..engine import Expr, Result
from ..engine.expressions import Operation, walk
from ..engine.faults import Address
from ..engine.quantities import Input, SeriesTotal

STEP = 0.1

Column = NDArray[np.float64]
Value = float | Column  # a column for a series, and for a formula over series

# Years of hours are worked out twice for each input, so the common operators take whole columns.
_BY_COLUMN: dict[str, Callable[..., Column]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
}


class Graph:
    """The nodes under a result's credits, ready to be worked out again."""

    def __init__(self, result: Result) -> None:
        self._credits = result.totals["credits"]
        self._nodes = list(walk([self._credits]))
        self.leaves = [node for node in self._nodes if isinstance(node, Input)]
        self._values: dict[Expr, Value] = {node: node.value for node in self._nodes}
        for node in self._nodes:
            if isinstance(node, Input) and node.series is not None:
                self._values[node] = np.array(node.series, dtype=float)
            elif not (node.known or isinstance(node, SeriesTotal)):
                self._values[node] = _apply(node, [self._values[o] for o in node.operands])

    def moved_by(self, changed: Mapping[Input, Value]) -> float:
        """The change in credits if these leaves had these values; NaN if there is no result."""
        values: dict[Expr, Value] = dict(changed.items())
        for node in self._nodes:
            if any(operand in values for operand in node.operands):
                values[node] = _apply(node, [values.get(o, self._values[o]) for o in node.operands])
        return float(values.get(self._credits, self._credits.value)) - self._credits.value

    def moved_by_scaling(self, leaves: Iterable[Input], factor: float) -> float:
        return self.moved_by({leaf: _scaled(leaf, factor) for leaf in leaves})


def _apply(node: Expr, operands: list[Value]) -> Value:
    numbers = [operand for operand in operands if not isinstance(operand, np.ndarray)]
    if len(numbers) == len(operands):
        return node.apply(numbers)
    if isinstance(node, SeriesTotal):
        return Operation("sum", (), node.unit).apply(np.ravel(operands[0]).tolist())
    if isinstance(node, Operation) and node.operator in _BY_COLUMN:
        with np.errstate(all="ignore"):
            column = _BY_COLUMN[node.operator](*operands)
        column[~np.isfinite(column)] = math.nan
        return column
    columns = (column.tolist() for column in np.broadcast_arrays(*operands))
    return np.array([node.apply(row) for row in zip(*columns, strict=True)], dtype=float)


def _scaled(leaf: Input, factor: float) -> Value:
    """Its value times the factor, as far as that is physically possible."""
    bounds = leaf.parameter.bounds if leaf.parameter else None
    low = bounds.low if bounds and bounds.low is not None else -math.inf
    high = bounds.high if bounds and bounds.high is not None else math.inf
    if leaf.series is None:
        return float(min(max(leaf.value * factor, low), high))
    column: Column = np.clip(np.array(leaf.series) * factor, low, high)
    return column


@dataclass(frozen=True, eq=False)
class Swing:
    """What one input does to the credits when it is lower or higher in every year at once."""

    leaves: tuple[Input, ...]
    down: float  # the change in credits; NaN where the calculation breaks down
    up: float

    @property
    def address(self) -> Address | None:
        """None for a figure that the text prescribes."""
        return self.leaves[0].address

    @property
    def symbol(self) -> str:
        return self.leaves[0].symbol

    @property
    def label(self) -> str:
        first = self.leaves[0]
        shared = all(leaf.items == first.items for leaf in self.leaves)
        names = ", ".join(item.name for item in first.items) if shared else ""
        return f"{names}: {first.description}" if names else first.description

    @property
    def size(self) -> float:
        return largest((self.down, self.up))


def largest(changes: Iterable[float]) -> float:
    return max((abs(change) for change in changes if not math.isnan(change)), default=0.0)


def sensitivity(result: Result, step: float = STEP) -> list[Swing]:
    """Every number that the credits rest on, moved by ±`step` of itself, largest swing first."""
    if result.faults:
        return []
    graph = Graph(result)
    groups: dict[object, list[Input]] = {}
    for leaf in graph.leaves:
        if leaf.origin and leaf.origin.kind != "calendar":
            place = leaf.address or (leaf.description, leaf.items)
            groups.setdefault((place, leaf.symbol), []).append(leaf)
    swings = [
        Swing(
            tuple(leaves),
            graph.moved_by_scaling(leaves, 1 - step),
            graph.moved_by_scaling(leaves, 1 + step),
        )
        for leaves in groups.values()
    ]
    return sorted(swings, key=lambda swing: -swing.size)
