"""Working a graph again under changes, for thousands of sets of changes at once.

What-if, the check of claimed figures and the investment's sensitivity all use this. A node holds
a value only for the sets that reach it, so the cost follows what lies downstream of each change.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import arrays
from .arrays import Array as Array
from .expressions import SAME_WITHIN, Expr, Operation, walk
from .quantities import Input, Quantity, SeriesTotal

Sets = NDArray[np.intp]

_SETS_AT_ONCE = 2**16
_FEW_SETS = 40
_MANY_OPERANDS = 8  # from here on, a sum or a conjunction looks only at the operands that moved
_OFTEN_UNMOVED = frozenset(("min", "max", "<", "<=", ">", ">=", "=", "and", "or"))


@dataclass(frozen=True, eq=False, slots=True)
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


class Graph:
    """The nodes under some roots, with the way up from each.

    With `bounded`, a changed input stops at what is physically possible for it.
    """

    def __init__(self, roots: Iterable[Expr], *, bounded: bool = False) -> None:
        self.bounded = bounded
        self.nodes = list(walk(roots))
        self.position = {node: position for position, node in enumerate(self.nodes)}
        self.users: dict[Expr, list[Expr]] = {node: [] for node in self.nodes}
        self.by_row: set[Expr] = set()  # nodes with a value for each row of a series
        for node in self.nodes:
            for operand in node.operands:
                self.users[operand].append(node)
            if not node.known and not isinstance(node, SeriesTotal):
                is_series = isinstance(node, Input) and node.series is not None
                if is_series or not self.by_row.isdisjoint(node.operands):
                    self.by_row.add(node)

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
            for user in self.users.get(waiting.pop(), ()):
                if user not in found:
                    found.add(user)
                    waiting.append(user)
        return found

    def recalculate(self, changes: Sequence[Edits], sets: Sets, wanted: Sequence[Expr]) -> Array:
        """The wanted nodes' values, a row for each set. A set is a row of indices of `changes`."""
        parts = [np.empty((0, len(wanted)))]
        for start in range(0, len(sets), _SETS_AT_ONCE):
            some = sets[start : start + _SETS_AT_ONCE]
            batch = _Batch(self, len(some))
            batch.edit(changes, some)
            parts.append(batch.values_of(wanted))
        return np.concatenate(parts)

    def each(self, changes: Sequence[Edits], wanted: Sequence[Expr]) -> Array:
        """The wanted nodes' values under each change alone."""
        return self.recalculate(changes, np.arange(len(changes)).reshape(-1, 1), wanted)

    def under(self, draws: Mapping[Expr, Array], wanted: Sequence[Expr]) -> Array:
        """The wanted nodes' values, a row for each draw. A series' draws are factors on it."""
        batch = _Batch(self, len(next(iter(draws.values()))) if draws else 1)
        batch.give(draws)
        return batch.values_of(wanted)


class _Moved(NamedTuple):
    """A node's value in the sets that reach it. For a node that varies by row, its factor."""

    sets: Sets  # in order; equal ones are one object
    values: Array


class _Batch:
    def __init__(self, graph: Graph, count: int) -> None:
        self.graph, self.count = graph, count
        self.moved: dict[Expr, _Moved] = {}
        self.given: dict[Expr, _Moved] = {}
        self.edits: dict[tuple[Expr, Expr | None], list[tuple[Edit, Sets]]] = defaultdict(list)
        self._known: dict[bytes, Sets] = {}
        self._unions: dict[frozenset[int], Sets] = {}
        self._scalings: dict[tuple[tuple[int, float], ...], _Moved] = {}
        self._places: dict[tuple[int, int], Sets] = {}

    def edit(self, changes: Sequence[Edits], sets: Sets) -> None:
        order = np.argsort(sets.ravel(), kind="stable")
        indices, starts = np.unique(sets.ravel()[order], return_index=True)
        rows, edges = order // sets.shape[1], [*starts.tolist(), sets.size]
        for index, start, end in zip(indices.tolist(), edges, edges[1:], strict=False):
            own = rows[start:end]
            for edit in changes[index]:
                if edit.node in self.graph.position:
                    self.edits[edit.node, edit.user].append((edit, own))

    def give(self, draws: Mapping[Expr, Array]) -> None:
        every = self._shared(np.arange(self.count))
        for node in draws.keys() & self.graph.position.keys():
            self.given[node] = _Moved(every, self._possible(node, np.asarray(draws[node], float)))

    def values_of(self, wanted: Sequence[Expr]) -> Array:
        graph, moved = self.graph, self.moved
        edited = {node for node, user in self.edits if user is None}
        see_edits = {user for _, user in self.edits if user is not None}
        others = (edit.instead for edits in self.edits.values() for edit, _ in edits)
        kept = {*wanted, *(other for other in others if isinstance(other, Expr))}
        reached = graph.above([*edited, *see_edits, *self.given]) & graph.position.keys()
        with np.errstate(all="ignore"):
            for node in sorted(reached, key=graph.position.__getitem__):
                own = self.given.get(node) or self._worked_out(node, node in see_edits)
                own = self._edited(own, node, None) if node in edited else own
                if own is not None:
                    moved[node] = own
                for operand in node.operands if node not in graph.by_row else ():
                    # An array that nothing will read again is let go.
                    if graph.users[operand][-1] is node and operand not in kept:
                        self._release(operand)
        table = np.tile([node.value for node in wanted], (self.count, 1))
        for column, node in enumerate(wanted):
            if own := moved.get(node):
                table[own.sets, column] = own.values
        return table

    def _release(self, node: Expr) -> None:
        by_row = self.graph.by_row
        if not by_row or (node not in by_row and by_row.isdisjoint(self.graph.users[node])):
            self.moved.pop(node, None)

    # Sets

    def _shared(self, sets: Sets) -> Sets:
        return self._known.setdefault(sets.tobytes(), sets)

    def _union(self, several: Iterable[Sets]) -> Sets:
        distinct = {id(sets): sets for sets in several}
        if len(distinct) == 1:
            return distinct.popitem()[1]
        key = frozenset(distinct)
        if key not in self._unions:
            self._unions[key] = self._merged(list(distinct.values()))
        return self._unions[key]

    def _merged(self, several: Sequence[Sets]) -> Sets:
        joined = np.concatenate(several)
        if len(joined) < _FEW_SETS:
            return self._shared(np.array(sorted(set(joined.tolist())), dtype=np.intp))
        marks = np.zeros(self.count, dtype=bool)
        marks[joined] = True
        return self._shared(marks.nonzero()[0])

    def _within(self, some: Sets, sets: Sets) -> Sets:
        key = id(some), id(sets)
        if key not in self._places:
            self._places[key] = sets.searchsorted(some)
        return self._places[key]

    def _resting(self, node: Expr) -> float:
        return 1.0 if node in self.graph.by_row else node.value

    def _over(self, sets: Sets, own: _Moved | None, resting: float) -> Any:
        """A node's values in sets that include its own; one number if it did not move."""
        if own is None:
            return resting
        if own.sets is sets:
            return own.values
        values = np.empty(len(sets))
        values.fill(resting)
        values[self._within(own.sets, sets)] = own.values
        return values

    # Nodes

    def _worked_out(self, node: Expr, sees_edits: bool) -> _Moved | None:
        if not node.operands or node in self.graph.by_row:
            return None
        if isinstance(node, SeriesTotal):
            return self._series_total(node.operands[0])
        operands = list(map(self.moved.get, node.operands))
        if sees_edits:
            operands = [self._edited(self.moved.get(o), o, node) for o in node.operands]
        if not any(operands):
            return None
        sets = self._union([own.sets for own in operands if own])
        name = node.operator if isinstance(node, Operation) else ""
        if len(operands) >= _MANY_OPERANDS and name == "sum" and node.known:
            values = self._sum(node, operands, sets)
        elif len(operands) >= _MANY_OPERANDS and name == "and" and node.value == 1:
            values = np.ones(len(sets))
            for own in filter(None, operands):
                values[self._within(own.sets, sets)] *= own.values
        else:
            pairs = zip(operands, node.operands, strict=True)
            values = arrays.apply(node, [self._over(sets, own, o.value) for own, o in pairs])
        if name in _OFTEN_UNMOVED and (values == node.value).all():
            return None
        return _Moved(sets, values)

    def _sum(self, node: Expr, operands: Sequence[_Moved | None], sets: Sets) -> Array:
        values = np.full(len(sets), node.value)
        for own, operand in zip(operands, node.operands, strict=True):
            if own and own.sets is sets:
                values += own.values - operand.value
            elif own:
                values[self._within(own.sets, sets)] += own.values - operand.value
        values[abs(values) <= SAME_WITHIN * abs(node.value)] = 0  # terms that went leave no trace
        return values

    def _edited(self, own: _Moved | None, node: Expr, user: Expr | None) -> _Moved | None:
        edits = self.edits.get((node, user))
        if not edits:
            return own
        rows_edited, factors = self._scaling(edits)
        sets = self._union([rows_edited, own.sets]) if own else rows_edited
        resting = self._over(sets, own, self._resting(node))
        if all(edit.instead is None and edit.rounding is None for edit, _ in edits):
            values = resting * self._over(sets, _Moved(rows_edited, factors), 1.0)
            return _Moved(sets, self._possible(node, values))
        values = np.array(np.broadcast_to(resting, len(sets)))
        # Replacements first, so that a second change's scaling or rounding is kept.
        for edit, rows in sorted(edits, key=lambda pair: pair[0].instead is None):
            at = sets.searchsorted(rows)
            if edit.instead is not None and node not in self.graph.by_row:
                values[at] = self._taken(edit.instead, rows)
            values[at] *= edit.factor
            if edit.rounding:
                values[at] = edit.rounding(values[at])
        return _Moved(sets, self._possible(node, values))

    def _scaling(self, edits: Sequence[tuple[Edit, Sets]]) -> _Moved:
        """The sets that some edits are in, and their factors. An input's years all share one."""
        key = tuple([(id(rows), edit.factor) for edit, rows in edits])
        if key not in self._scalings:
            sets = self._merged([rows for _, rows in edits])
            factors = np.ones(len(sets))
            for edit, rows in edits:
                factors[sets.searchsorted(rows)] *= edit.factor
            self._scalings[key] = _Moved(sets, factors)
        return self._scalings[key]

    def _taken(self, other: Expr | float, rows: Sets) -> Any:
        if not isinstance(other, Expr):
            return other
        if (own := self.moved.get(other)) is None:
            return self._resting(other)
        at = own.sets.searchsorted(rows).clip(max=len(own.sets) - 1)
        return np.where(own.sets[at] == rows, own.values[at], self._resting(other))

    def _possible(self, node: Expr, values: Array, of_rows: bool = False) -> Array:
        if not (self.graph.bounded and isinstance(node, Input) and node.parameter):
            return values
        if node.series is not None and not of_rows:
            return values
        bounds = node.parameter.bounds_in(node.unit)
        low, high = bounds.low, bounds.high
        lifted = np.maximum(values, -math.inf if low is None else low)
        return np.minimum(lifted, math.inf if high is None else high)

    def _series_total(self, formula: Expr) -> _Moved | None:
        """Summed once for each distinct set of changes that reaches the formula."""
        by_row = self.graph.by_row
        nodes = list(walk([formula], by_row.__contains__))
        changed = [node for node in nodes if node in self.moved]
        if not changed:
            return None
        sets = self._union(self.moved[node].sets for node in changed)
        states = np.column_stack(
            [self._over(sets, self.moved[n], self._resting(n)) for n in changed]
        )
        distinct, which = np.unique(np.nan_to_num(states, nan=np.inf), axis=0, return_inverse=True)
        series = {n: np.array(n.series) for n in nodes if isinstance(n, Input) and n in by_row}
        varying, totals = [node for node in nodes if node in by_row], []
        for values in np.where(np.isinf(distinct), np.nan, distinct):
            state = dict(zip(changed, values, strict=True))
            given: dict[Expr, Any] = {n: v for n, v in state.items() if n not in by_row}
            for leaf, rows in series.items():
                given[leaf] = self._possible(leaf, rows * state.pop(leaf, 1.0), of_rows=True)
            totals.append(arrays.by_rows(varying, given, state)[formula].sum())
        return _Moved(sets, np.array(totals)[which.ravel()])
