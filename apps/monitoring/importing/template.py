"""A workbook to fill in, made for one project, with a page of guidance."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import Any

from apps.methodologies.engine.units import ONE

from ..calculation.plan import Plan
from ..calculation.targets import MAIN, PURCHASES, STOCK, Target, targets_of
from .mapping import heading_of

GUIDANCE = (
    "Fill in the sheet “Readings”, one row for each day, month or other span. Both days count.",
    "Write dates as year-month-day. Rows must not overlap.",
    "Leave a cell empty where there is no reading. Write 0 only where nothing flowed.",
    "Amounts are for that row’s days alone, not a meter’s running total.",
    "To use another unit, change it in the heading’s brackets. Empty columns are ignored.",
    "Put each batch’s moisture and calorific value on the same row as its mass.",
    "You need not use this template: the plant’s own files can be uploaded as they are.",
)


def shown_unit(target: Target) -> str:
    planned = target.planned
    return "%" if planned and planned.is_moisture else str(target.unit or ONE)


def usual_targets(plan: Plan) -> list[Target]:
    """Each parameter itself, with its purchases and stock where the text asks for a balance."""
    return [
        target
        for target in targets_of(plan).values()
        if target.role == MAIN
        or (target.role in (PURCHASES, STOCK) and target.planned and target.planned.is_balanced)
    ]


def template(plan: Plan) -> bytes:
    import xlsxwriter

    content, targets = io.BytesIO(), usual_targets(plan)
    as_text = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    with xlsxwriter.Workbook(content, as_text) as book:
        wrapped = {"text_wrap": True, "valign": "top"}
        head = book.add_format(wrapped | {"bold": True, "bg_color": "#E3F0EE", "bottom": 1})
        sheet = book.add_worksheet("Readings")
        headings = [f"{heading_of(target)} ({shown_unit(target)})" for target in targets]
        sheet.write_row(0, 0, ["Start", "End", *headings], head)
        sheet.set_row(0, 78)
        sheet.set_column(0, 1, 12, book.add_format({"num_format": "yyyy-mm-dd"}))
        sheet.set_column(2, len(targets) + 1, 20)
        sheet.freeze_panes(1, 2)
        _guidance(book, plan, targets, head, book.add_format(wrapped))
    return content.getvalue()


def _guidance(book: Any, plan: Plan, targets: Sequence[Target], head: Any, body: Any) -> None:
    sheet = book.add_worksheet("Guidance")
    sheet.hide_gridlines(2)
    sheet.write(0, 0, plan.estimate.inputs.title, book.add_format({"bold": True, "font_size": 13}))
    sheet.write_column(2, 0, GUIDANCE)
    top = len(GUIDANCE) + 3
    sheet.write_row(top, 0, ["Column", "Unit", "How often", "How", "Checks", "Rule"], head)
    for column, width in enumerate((46, 10, 38, 46, 46, 32)):
        sheet.set_column(column, column, width)
    balance = {PURCHASES: "What arrived in those days.", STOCK: "The stock at the end of the row."}
    for row, target in enumerate(targets, top + 1):
        planned = target.planned
        assert planned is not None
        how = f"{planned.parameter.procedure} {planned.parameter.help}".strip()
        cells = (
            heading_of(target),
            shown_unit(target),
            planned.monitoring.frequency if target.role == MAIN else "At least at each new year",
            balance.get(target.role) or how or planned.parameter.data_source,
            planned.monitoring.qa_qc,
            planned.reference,
        )
        sheet.write_row(row, 0, cells, body)
