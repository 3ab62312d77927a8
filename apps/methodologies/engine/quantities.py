"""The named nodes of the graph: what an equation yields, and what a person or a table supplied."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .citations import Cite, Reading
from .declarations import Parameter
from .defaults import DefaultRow, Lookup
from .expressions import UNKNOWN, Expr, Operation, walk
from .faults import Address
from .inputs import Item
from .periods import Period
from .units import Unit

if TYPE_CHECKING:
    from .rows import TableRow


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
        cells: tuple[tuple[TableRow, str], ...] = (),
    ) -> None:
        super().__init__(origin.stated * origin.factor + origin.offset if origin else UNKNOWN, unit)
        self.name, self.period, self.items = name, period, items
        self.origin, self.parameter, self.address, self.series = origin, parameter, address, series
        self.cells = cells  # the row and column of each value that was read from a table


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


def _sum_by_rows(formula: Expr) -> float:
    columns: dict[Expr, Sequence[float]] = {s: s.series or () for s in series_in(formula)}
    lengths = {len(column) for column in columns.values()}
    if len(lengths) != 1:
        return UNKNOWN
    count = lengths.pop()
    for node in _row_by_row(formula):
        if not isinstance(node, SeriesTotal) and any(o in columns for o in node.operands):
            operands = [columns.get(o) or [o.value] * count for o in node.operands]
            columns[node] = [node.apply(row) for row in zip(*operands, strict=True)]
    return Operation("sum", (), formula.unit).apply(columns[formula])


def named_operands(node: Expr) -> Iterator[Quantity]:
    """The quantities that a node's own formula mentions, in reading order, with repeats."""
    for operand in node.operands:
        if isinstance(operand, Quantity):
            yield operand
        else:
            yield from named_operands(operand)
