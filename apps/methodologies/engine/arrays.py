"""The nodes' arithmetic on whole arrays. Loading it loads NumPy, so it is imported when needed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .expressions import SAME_WITHIN, Branch, Expr, Operation

Array = NDArray[np.float64]


def _same(left: Any, right: Any) -> Any:
    return abs(left - right) <= SAME_WITHIN * np.maximum(abs(left), abs(right))


def _finite(function: Callable[..., Any]) -> Callable[..., Any]:
    def finite(*values: Any) -> Any:
        result = function(*values)
        return np.where(np.isinf(result), np.nan, result)

    return finite


def _known(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: np.where(np.isnan(sum(values)), np.nan, function(*values))


# One for each of `expressions.OPERATORS`. A test holds the two tables to the same results.
ON_ARRAYS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": lambda left, right: np.where(_same(left, right), 0.0, left - right),
    "*": np.multiply,
    "/": _finite(np.divide),
    "^": _known(_finite(np.power)),
    "neg": np.negative,
    "exp": _finite(np.exp),
    "sum": lambda *terms: reduce(np.add, terms),
    "mean": lambda *terms: reduce(np.add, terms) / len(terms),
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "floor": lambda value: np.floor(np.round(value, 6)),
    "<": _known(lambda left, right: (left < right) & ~_same(left, right)),
    "<=": _known(lambda left, right: (left <= right) | _same(left, right)),
    ">": _known(lambda left, right: (left > right) & ~_same(left, right)),
    ">=": _known(lambda left, right: (left >= right) | _same(left, right)),
    "=": _known(_same),
    "and": _known(lambda *tests: reduce(np.logical_and, tests, True)),
    "or": _known(lambda *tests: reduce(np.logical_or, tests, False)),
    "not": _known(np.logical_not),
}


def apply(node: Expr, values: Sequence[Any]) -> Any:
    """`Expr.apply`, where any operand may be an array. Call it with NumPy's warnings off."""
    if isinstance(node, Operation) and node.operator in ON_ARRAYS:
        return ON_ARRAYS[node.operator](*values)
    if isinstance(node, Branch):
        return np.where(np.isnan(values[0]), np.nan, np.where(values[0], values[1], values[2]))
    if node.is_linear:
        return node.apply(values)
    columns = [np.ravel(column).tolist() for column in np.broadcast_arrays(*values)]
    return np.array([node.apply(row) for row in zip(*columns, strict=True)])


def by_rows(
    nodes: Iterable[Expr], given: Mapping[Expr, Any], factors: Mapping[Expr, float] | None = None
) -> dict[Expr, Any]:
    """Each node's value in every row of a series. This is the only row-wise evaluation.

    `nodes` are those of a formula that vary by row, operands first. `given` has the series, and
    any operand that is to differ from its own value. A node in `factors` is scaled.
    """
    rows = {node: np.asarray(values, dtype=float) for node, values in given.items()}
    with np.errstate(all="ignore"):
        for node in nodes:
            if node not in rows:
                rows[node] = apply(node, [rows.get(o, o.value) for o in node.operands])
            if factors and node in factors:
                rows[node] = rows[node] * factors[node]
    return rows
