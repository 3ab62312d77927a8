"""Recalculating a result's graph with changes, for thousands of sets of changes at once.

A node above a change holds an array, with one value for each set. Every other node is left alone.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..engine.expressions import Branch, Conversion, Expr, Operation, walk
from ..engine.quantities import Derived, Input, Quantity, SeriesTotal

Array = NDArray[np.float64]
_VALUES_HELD = 6_000_000  # nodes times sets of changes, at any one time


@dataclass(frozen=True, eq=False)
class Edit:
    """A node takes the value of `instead`, times `factor`, after `rounding`.

    With `user`, only that node sees the change. A node that varies by row can only be scaled.
    """

    node: Expr
    factor: float = 1.0
    instead: Expr | float | None = None
    rounding: Callable[[Array], Array] | None = None
    user: Expr | None = None


Edits = Sequence[Edit]


def _same(left: Any, right: Any) -> Any:
    return abs(left - right) <= 1e-12 * np.maximum(abs(left), abs(right))


def _test(holds: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: np.where(np.isnan(sum(values)), np.nan, holds(*values))


# `Expr.apply` for whole arrays. An operator that is not here goes through `Expr.apply` itself.
_AT_ONCE: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": lambda left, right: np.where(_same(left, right), 0.0, left - right),
    "*": np.multiply,
    "/": lambda left, right: left / np.where(right == 0, np.nan, right),
    "neg": np.negative,
    "exp": np.exp,
    "sum": lambda *terms: sum(terms),
    "mean": lambda *terms: sum(terms) / len(terms),
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "floor": lambda value: np.floor(np.round(value, 6)),
    "<": _test(lambda left, right: (left < right) & ~_same(left, right)),
    "<=": _test(lambda left, right: (left <= right) | _same(left, right)),
    ">": _test(lambda left, right: (left > right) & ~_same(left, right)),
    ">=": _test(lambda left, right: (left >= right) | _same(left, right)),
    "and": _test(lambda *tests: reduce(np.logical_and, tests)),
    "or": _test(lambda *tests: reduce(np.logical_or, tests)),
}


def _apply(node: Expr, values: Sequence[Any]) -> Any:
    if isinstance(node, Derived | Conversion):
        return node.apply(values)
    if isinstance(node, Branch):
        return np.where(np.isnan(values[0]), np.nan, np.where(values[0], values[1], values[2]))
    if isinstance(node, Operation) and node.operator in _AT_ONCE:
        return _AT_ONCE[node.operator](*values)
    return np.vectorize(lambda *row: node.apply(row), otypes=[float])(*values)


class Graph:
    """The nodes under some roots, with the way up from each."""

    def __init__(self, roots: Iterable[Expr]) -> None:
        self.nodes = list(walk(roots))
        self.position = {node: position for position, node in enumerate(self.nodes)}
        self.users: dict[Expr, list[Expr]] = defaultdict(list)
        self.by_row: set[Expr] = set()  # nodes with a value for each row of a series
        for node in self.nodes:
            for operand in dict.fromkeys(node.operands):
                self.users[operand].append(node)
            is_series = isinstance(node, Input) and node.series is not None
            over_rows = not node.known and any(o in self.by_row for o in node.operands)
            if is_series or (over_rows and not isinstance(node, SeriesTotal)):
                self.by_row.add(node)
        self.series = {n: np.array(n.series) for n in self.by_row if isinstance(n, Input)}

    def owner(self, node: Expr) -> Quantity:
        """The quantity in whose equation a node stands; for a quantity, itself."""
        while not isinstance(node, Quantity):
            node = self.users[node][0]
        return node

    def above(self, nodes: Iterable[Expr]) -> set[Expr]:
        """The nodes themselves, and all that depend on them."""
        found = set(nodes)
        waiting = list(found)
        while waiting:
            fresh = [user for user in self.users[waiting.pop()] if user not in found]
            found.update(fresh)
            waiting += fresh
        return found

    def recalculate(
        self, changes: Sequence[Edits], sets: NDArray[np.intp], wanted: Sequence[Expr]
    ) -> Array:
        """The wanted nodes' values, a row for each set. A set is a row of indices of `changes`."""
        size = max(64, _VALUES_HELD // len(self.nodes))
        parts = [np.empty((0, len(wanted)))]
        with np.errstate(all="ignore"):
            for start in range(0, len(sets), size):
                parts.append(_Batch(self, changes, sets[start : start + size]).values_of(wanted))
        return np.concatenate(parts)

    def each(self, changes: Sequence[Edits], wanted: Sequence[Expr]) -> Array:
        """The wanted nodes' values under each change alone."""
        return self.recalculate(changes, np.arange(len(changes)).reshape(-1, 1), wanted)


class _Batch:
    def __init__(self, graph: Graph, changes: Sequence[Edits], sets: NDArray[np.intp]) -> None:
        self.graph, self.count = graph, len(sets)
        self.values: dict[Expr, Array] = {}  # for a node that varies by row, its multiplier
        self.edits: dict[tuple[Expr, Expr | None], list[tuple[Edit, Any]]] = defaultdict(list)
        for index in np.unique(sets):
            columns = np.flatnonzero((sets == index).any(axis=1))
            for edit in changes[index]:
                self.edits[edit.node, edit.user].append((edit, columns))

    def values_of(self, wanted: Sequence[Expr]) -> Array:
        changed = self.graph.above(node if user is None else user for node, user in self.edits)
        for node in sorted(changed, key=self.graph.position.__getitem__):
            self.values[node] = self._edited(self._worked_out(node), node, None)
        return np.column_stack([np.broadcast_to(self._value(n), self.count) for n in wanted])

    def _value(self, node: Expr) -> Any:
        return self.values.get(node, 1.0 if node in self.graph.by_row else np.float64(node.value))

    def _worked_out(self, node: Expr) -> Any:
        if node in self.graph.by_row or not node.operands:
            return self._value(node)
        if isinstance(node, SeriesTotal):
            return self._series_total(node.operands[0])
        return _apply(node, [self._edited(self._value(o), o, node) for o in node.operands])

    def _edited(self, value: Any, node: Expr, user: Expr | None) -> Any:
        if (node, user) not in self.edits:
            return value
        value = np.array(np.broadcast_to(value, self.count))
        # Replacements first, so that a second mistake's scaling or rounding is kept.
        for edit, columns in sorted(self.edits[node, user], key=lambda e: e[0].instead is None):
            if edit.instead is not None and node not in self.graph.by_row:
                other = edit.instead
                taken = self._value(other) if isinstance(other, Expr) else other
                value[columns] = np.broadcast_to(taken, self.count)[columns]
            value[columns] *= edit.factor
            if edit.rounding:
                value[columns] = edit.rounding(value[columns])
        return value

    def _series_total(self, formula: Expr) -> Array:
        """Summed once for each distinct set of changes that reaches the formula."""
        by_row = self.graph.by_row
        nodes = list(walk([formula], by_row.__contains__))
        states = np.column_stack([np.broadcast_to(self._value(n), self.count) for n in nodes])
        distinct, which = np.unique(np.nan_to_num(states, nan=np.inf), axis=0, return_inverse=True)
        totals = []
        for state in np.where(np.isinf(distinct), np.nan, distinct):
            rows: dict[Expr, Any] = {}
            for node, value in zip(nodes, state, strict=True):
                if node in self.graph.series:
                    value = value * self.graph.series[node]
                elif node in by_row:
                    value = value * _apply(node, [rows[operand] for operand in node.operands])
                rows[node] = value
            totals.append(np.sum(rows[formula]))
        return np.array(totals)[which.ravel()]
