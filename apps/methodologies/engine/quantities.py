"""The named nodes of the graph: what an equation yields, and what a person or a table supplied."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from .citations import Cite, Reading
from .declarations import Parameter
from .defaults import DefaultRow, DefaultTables, Lookup
from .expressions import UNKNOWN, Expr, operate, walk
from .faults import Address
from .items import Item
from .periods import Period
from .units import Unit, UnitError, entry_conversion, unit


@dataclass(frozen=True, eq=False)
class Name:
    """What a quantity is, whatever its year and item."""

    symbol: str
    description: str
    cite: Cite
    readings: tuple[Reading, ...] = ()


class Quantity(Expr):
    """A node with a symbol, for one year (or none) and some items (or none)."""

    __slots__ = ("items", "name", "period")

    name: Name
    period: Period | None
    items: tuple[Item, ...]

    @property
    def symbol(self) -> str:
        return self.name.symbol

    @property
    def description(self) -> str:
        return self.name.description

    @property
    def context(self) -> str:
        """Its items and year in words: "Rice husk, 2021"."""
        year = [self.period.label] if self.period else []
        return ", ".join([*(item.name for item in self.items), *year])

    def __repr__(self) -> str:
        return f"<{self.symbol} [{self.context}] = {self.value} {self.unit}>"


class Derived(Quantity):
    """The result of an equation."""

    __slots__ = ()

    is_linear = True

    def __init__(
        self, name: Name, body: Expr, unit: Unit, period: Period | None, items: tuple[Item, ...]
    ) -> None:
        body = body if body.unit is unit else body.to(unit)
        self.value, self.unit, self.operands, self.marks = body.value, unit, (body,), ()
        self.name, self.period, self.items = name, period, items

    @property
    def body(self) -> Expr:
        return self.operands[0]

    def apply(self, values: Sequence[float]) -> float:
        return values[0]


@dataclass(frozen=True)
class Origin:
    """Where an input's value came from, and how it was stated there."""

    kind: str  # one of ORIGINS, "default", "calendar", or "" if not stated
    source: str
    stated: float  # in `stated_unit`; the node's value is stated × factor + offset
    stated_unit: str
    factor: float = 1.0
    offset: float = 0.0
    row: DefaultRow | None = None
    lookup: Lookup | None = None


class Input(Quantity):
    """A leaf. `series` holds a series' values, which only `series_total` can use."""

    __slots__ = ("address", "cells", "origin", "parameter", "series")

    def __init__(
        self,
        name: Name,
        unit: Unit,
        origin: Origin | None,
        period: Period | None = None,
        items: tuple[Item, ...] = (),
        *,
        parameter: Parameter | None = None,
        address: Address | None = None,
        series: tuple[float, ...] | None = None,
        cells: tuple[tuple[Any, str], ...] = (),
    ) -> None:
        super().__init__(origin.stated * origin.factor + origin.offset if origin else UNKNOWN, unit)
        self.name, self.period, self.items = name, period, items
        self.origin, self.parameter, self.address, self.series = origin, parameter, address, series
        self.cells = cells  # the `TableRow` and column of each value that was read from a table


class LookedUp(Input):
    """A published figure that follows from other nodes, as an enthalpy does from a steam's state.

    Documents show it as an input with its source. A recalculation looks it up again, through one
    of `expressions.FUNCTIONS`.
    """

    __slots__ = ("function",)

    def __init__(
        self,
        name: Name,
        unit: Unit,
        origin: Origin | None,
        period: Period | None,
        items: tuple[Item, ...],
        *,
        function: str,
        at: Sequence[Expr],
    ) -> None:
        super().__init__(name, unit, origin, period, items)
        self.function, self.operands = function, tuple(at)

    def apply(self, values: Sequence[float]) -> float:
        return operate(self.function, values)


class Stated(Input):
    """A fact of the plant that is given as a number."""

    __slots__ = ()


class Worked(Input):
    """An input whose cell holds a formula, which is its one operand."""

    __slots__ = ()

    is_linear = True

    @classmethod
    def of(cls, leaf: Input, body: Expr) -> Worked:
        worked = cls(leaf.name, leaf.unit, leaf.origin, leaf.period, leaf.items)
        worked.parameter, worked.address = leaf.parameter, leaf.address
        worked.value, worked.operands = body.value, (body,)
        return worked

    @property
    def body(self) -> Expr:
        return self.operands[0]

    def apply(self, values: Sequence[float]) -> float:
        return values[0]


class SeriesTotal(Expr):
    """A formula summed over the hours, months or deliveries of its series: a SUMPRODUCT.

    The graph holds the formula once, however long the series are.
    """

    __slots__ = ("index",)

    def __init__(self, formula: Expr, index: str) -> None:
        self.index = index
        super().__init__(_sum_by_rows(formula), formula.unit, (formula,))


def _row_by_row(formula: Expr) -> Iterator[Expr]:
    """The nodes that may differ from row to row: not those under a value or an inner total."""
    return walk([formula], lambda node: not (node.known or isinstance(node, SeriesTotal)))


def series_in(formula: Expr) -> list[Input]:
    """The series that a formula runs over, leaving out any that an inner total has summed."""
    return [n for n in _row_by_row(formula) if isinstance(n, Input) and n.series is not None]


def rows_of_formula(formula: Expr) -> list[float] | None:
    """Its value in each row of its series. None if it has no series, or they differ in length."""
    series: dict[Expr, Sequence[float]] = {s: s.series or () for s in series_in(formula)}
    if len({len(column) for column in series.values()}) != 1:
        return None
    from .arrays import by_rows

    varying = dict.fromkeys(series)
    for node in _row_by_row(formula):
        if not isinstance(node, SeriesTotal) and any(o in varying for o in node.operands):
            varying[node] = None
    values: list[float] = by_rows(varying, series)[formula].tolist()
    return values


def _sum_by_rows(formula: Expr) -> float:
    rows = rows_of_formula(formula)
    return UNKNOWN if rows is None else operate("sum", rows)


def named_operands(node: Expr) -> Iterator[Quantity]:
    """The quantities that a node's own formula mentions, in reading order, with repeats."""
    for operand in node.operands:
        if isinstance(operand, Quantity):
            yield operand
        else:
            yield from named_operands(operand)


def default_origin(tables: DefaultTables, lookup: Lookup, wanted: Unit) -> Origin | None:
    """The row that a look-up finds, unless it has no such limit or is on another basis."""
    row = tables.find(lookup.table, lookup.key, lookup.on)
    stated = row.at(lookup.limit) if row else None
    if row is None or stated is None:
        return None
    try:
        factor, offset = entry_conversion(unit(row.unit), wanted)
    except UnitError:
        return None
    return Origin("default", row.source, stated, row.unit, factor, offset, row, lookup)
