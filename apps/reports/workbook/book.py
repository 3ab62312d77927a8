"""A workbook being built. Sheets first give nodes their cells; the formulas are written last."""

from __future__ import annotations

import io
from collections import deque
from collections.abc import Callable, Iterable
from datetime import date, datetime, time
from typing import Any

import xlsxwriter

from apps.methodologies.engine import Expr, Result
from apps.methodologies.engine.numbers import format_date

from . import styles
from .cells import Cells, printable
from .formulas import Formulas
from .sheet import Sheet
from .steps import Steps
from .styles import Style


class Book:
    """`roots` are all the nodes that the workbook shows, or has under what it shows."""

    def __init__(
        self, result: Result, roots: Iterable[Expr], reference: str, generated_on: date
    ) -> None:
        self.result, self.reference, self.generated_on = result, reference, generated_on
        self.sheets: list[Sheet] = []
        self.required: list[tuple[Cells, int]] = []  # blocks of inputs, and how many each holds
        self.formulas = Formulas(roots, lambda node: self._steps.add(node))
        self._steps: Steps = Steps(self)
        self._file = io.BytesIO()
        self._workbook = xlsxwriter.Workbook(
            self._file, {"in_memory": True, "default_format_properties": styles.DEFAULT_FONT}
        )
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}
        self._waiting: deque[Callable[[], None]] = deque()

    def add_sheet(self, name: str, purpose: str) -> Sheet:
        """`name` is the product's own word, never a user's. `purpose` goes in the contents."""
        sheet = Sheet(self._workbook.add_worksheet(name), self._format_of, purpose)
        stamp = [str(self.result.methodology), self.reference[:60], format_date(self.generated_on)]
        footer = printable(" · ".join(filter(None, stamp))).replace("&", "&&")
        sheet.worksheet.set_footer(f'&L&8&"Arial"{footer}&R&8&"Arial"&A, page &P of &N')
        self.sheets.append(sheet)
        return sheet

    def add_hidden_sheet(self, name: str) -> Any:
        worksheet = self._workbook.add_worksheet(name)
        worksheet.hide()
        return worksheet

    def later(self, write: Callable[[], None]) -> None:
        """Run this once every node has its cell."""
        self._waiting.append(write)

    def define(self, sheet: Sheet, at: Cells, node: Expr, style: Style) -> None:
        """Make this the node's own cell, with its formula. Every other formula names the cell."""
        self.formulas.cells[node] = at

        def write() -> None:
            self._steps.owner = node
            sheet.formula(at, self.formulas.definition(node, at.sheet), node.value, style)

        self.later(write)

    def show(self, sheet: Sheet, at: Cells, node: Expr, style: Style) -> None:
        """Repeat a node's value, or work out one that has no cell."""
        reference = self.formulas.reference
        self.later(lambda: sheet.formula(at, reference(node, at.sheet), node.value, style))

    def name(self, name: str, at: Cells) -> None:
        self._workbook.define_name(name, "=" + at.seen_from("", absolute=True))

    def alarm(self, sheet: Sheet, at: Cells, test: str) -> None:
        """Turn a cell red while a formula holds."""
        look = self._workbook.add_format(styles.ALARM)
        rule = {"type": "formula", "criteria": test, "format": look}
        sheet.worksheet.conditional_format(at.row, at.column, at.row, at.column, rule)

    def write_formulas(self) -> None:
        while self._waiting:
            self._waiting.popleft()()

    def close(self) -> bytes:
        self.write_formulas()
        self._workbook.set_properties(
            {
                "title": printable(" ".join(self.result.inputs.title.split())),
                "subject": str(self.result.methodology),
                "author": "PDD Workbench",
                "created": datetime.combine(self.generated_on, time()),
            }
        )
        self._workbook.close()
        return self._file.getvalue()

    def _format_of(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self._workbook.add_format(styles.BASE | style)
        return self._formats[key]
