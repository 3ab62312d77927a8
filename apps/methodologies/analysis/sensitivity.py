"""Which inputs move the credits most, found by working the graph again with other leaves.

Minimums, caps, conditions and carried deficits follow, as they are nodes. What is settled outside
the graph does not: an enthalpy is an input of its own here, and its temperature moves nothing.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..engine import Expr, Result
from ..engine.expressions import Operation, walk
from ..engine.faults import Address
from ..engine.quantities import Input, SeriesTotal

STEP = 0.1

Value = float | tuple[float, ...]  # a tuple for a series


class Graph:
    """The nodes under a result's credits, ready to be worked out again."""

    def __init__(self, result: Result) -> None:
        self._credits = result.totals["credits"]
        self._nodes = list(walk([self._credits]))
        self.leaves = [node for node in self._nodes if isinstance(node, Input)]

    def moved_by(self, changed: Mapping[Input, Value]) -> float:
        """The change in credits if these leaves had these values; NaN if there is no result."""
        values: dict[Expr, Value] = dict(changed.items())
        for node in self._nodes:
            if not any(operand in values for operand in node.operands):
                continue
            if isinstance(node, SeriesTotal):
                rows = _by_rows(node.operands[0], values)
                values[node] = Operation("sum", (), node.unit).apply(rows)
            else:
                operands = [values.get(operand, operand.value) for operand in node.operands]
                # A formula over series has no value of its own, only one for each row.
                values[node] = node.apply(
                    [math.nan if isinstance(v, tuple) else v for v in operands]
                )
        credits = values.get(self._credits, self._credits.value)
        assert not isinstance(credits, tuple)
        return credits - self._credits.value

    def moved_by_scaling(self, leaves: Iterable[Input], factor: float) -> float:
        return self.moved_by({leaf: _scaled(leaf, factor) for leaf in leaves})


def _by_rows(formula: Expr, values: Mapping[Expr, Value]) -> Sequence[float]:
    columns: dict[Expr, Sequence[float]] = {}
    for node in walk([formula], lambda node: not (node.known or isinstance(node, SeriesTotal))):
        if isinstance(node, Input) and node.series is not None:
            series = values.get(node, node.series)
            assert isinstance(series, tuple)
            columns[node] = series
        elif not isinstance(node, SeriesTotal) and any(o in columns for o in node.operands):
            count = next(len(columns[o]) for o in node.operands if o in columns)
            operands = [columns.get(o) or [_single(o, values)] * count for o in node.operands]
            columns[node] = [node.apply(row) for row in zip(*operands, strict=True)]
    return columns.get(formula, (math.nan,))


def _single(node: Expr, values: Mapping[Expr, Value]) -> float:
    value = values.get(node, node.value)
    assert not isinstance(value, tuple)
    return value


def _scaled(leaf: Input, factor: float) -> Value:
    """Its value times the factor, as far as that is physically possible."""
    bounds = leaf.parameter.bounds if leaf.parameter else None
    low = bounds.low if bounds and bounds.low is not None else -math.inf
    high = bounds.high if bounds and bounds.high is not None else math.inf

    def scale(value: float) -> float:
        return float(min(max(value * factor, low), high))

    return scale(leaf.value) if leaf.series is None else tuple(map(scale, leaf.series))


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
