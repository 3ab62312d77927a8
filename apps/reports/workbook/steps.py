"""Cells for the parts of an equation that are too long for one formula, or go row by row."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Protocol

from apps.methodologies.engine import Expr
from apps.methodologies.engine.quantities import Quantity

from . import styles
from .cells import Cells
from .columns import ColumnSheet
from .formulas import Formulas
from .sheet import Column, Sheet
from .wording import equation_of, unit_of


class StepsBook(Protocol):
    """What the steps need of the workbook that they are written in."""

    formulas: Formulas

    def add_sheet(self, name: str, purpose: str) -> Sheet: ...
    def later(self, write: Callable[[], None]) -> None: ...
    def define(self, sheet: Sheet, at: Cells, node: Expr, style: styles.Style) -> None: ...


class Steps:
    """Each sheet exists only once something needs it. `owner` is the node being written."""

    def __init__(self, book: StepsBook) -> None:
        self.book = book
        self.owner: Expr | None = None
        self._part_of: dict[Expr | None, Quantity] = {}

    def add(self, node: Expr) -> None:
        whole = self.owner if isinstance(self.owner, Quantity) else self._part_of.get(self.owner)
        whole = node if isinstance(node, Quantity) else whole
        if whole is not None:
            self._part_of[node] = whole
        name = "" if whole is None else whole.symbol if whole is node else f"Part of {whole.symbol}"
        context = "" if whole is None else whole.context
        if self.book.formulas.rows(node):
            self._add_column(node, name, context)
            return
        row = self._sheet.line(name, context, unit_of(node), "", equation_of(node), quiet_from=4)
        style = styles.FORMULA | styles.worked_out([node.value])
        self.book.define(self._sheet, Cells(self._sheet.name, row, 3), node, style)

    def _add_column(self, node: Expr, name: str, context: str) -> None:
        formulas, sheet = self.book.formulas, self._columns.sheet
        values = formulas.rows(node) or ()
        at = self._columns.add((name, equation_of(node), context, unit_of(node)), len(values))
        formulas.cells[node] = at
        style = styles.FORMULA | styles.worked_out(values)

        def write() -> None:
            self.owner = node
            for row, formula in enumerate(formulas.column(node, sheet.name)):
                sheet.formula(at.in_row(row), formula, values[row], style)

        self.book.later(write)

    @cached_property
    def _sheet(self) -> Sheet:
        purpose = "Parts of equations, set apart to keep each formula short."
        sheet = self.book.add_sheet("Steps", purpose)
        columns = [Column("Step", 28), Column("For", 30), Column("Unit", 14)]
        sheet.begin("Steps", purpose, [*columns, Column("Value", 16, True), Column("Equation", 90)])
        return sheet

    @cached_property
    def _columns(self) -> ColumnSheet:
        purpose = "What is worked out for each row of a series before the rows are summed."
        sheet = self.book.add_sheet("Series steps", purpose)
        return ColumnSheet(sheet, ("Step", "Equation", "For", "Unit"))
