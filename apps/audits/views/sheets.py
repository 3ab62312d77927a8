"""A workbook's sheets with their findings marked, and a walk from any cell to what it reads."""

from __future__ import annotations

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from apps.spreadsheets.places import column_letters

from ..inspection.formulas import Area, At, address
from ..inspection.report import Finding
from ..inspection.snapshot import Shown, Snapshot, area_named
from . import audit_or_404, is_ready

ROWS, COLUMNS = 80, 30  # shown at once
MOST_READ, LONGEST_TRAIL = 24, 12

Marks = list[tuple[Area, int, Finding]]


def _link(cell: str, trail: list[str] | None = None) -> str:
    return "?" + urlencode({"cell": cell, "via": (trail or [])[-LONGEST_TRAIL:]}, doseq=True)


def sheets(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    if not is_ready(audit) or audit.report is None or not audit.snapshot.sheets:
        return redirect(audit)
    snapshot, report = audit.snapshot, audit.report
    asked = (area_named(text) for text in (request.GET.get("cell", ""), report.result_cell or ""))
    area = next((area for area in asked if area and area.sheet in snapshot.sheets), None)
    chosen = snapshot.cell(area.first if area else (next(iter(snapshot.sheets)), 1, 1))
    marks: Marks = [
        (own, number, found)
        for number, found in enumerate(report.findings, 1)
        for own in filter(None, map(area_named, found.cells[: found.own]))
    ]
    trail = [text for text in request.GET.getlist("via")[-LONGEST_TRAIL:] if area_named(text)]
    read = [cell for text in chosen.reads for cell in snapshot.within(text, MOST_READ)]
    context = {
        "audit": audit,
        "report": report,
        "chosen": chosen,
        "own_findings": [(n, found) for own, n, found in marks if own.holds(chosen.at)],
        "trail": [(text, _link(text, trail[:place])) for place, text in enumerate(trail)],
        "reads": [
            (cell, _link(cell.address, [*trail, chosen.address]), _severity(marks, cell.at))
            for cell in read[:MOST_READ]
        ],
        "more_read": len(read) > MOST_READ,
        "tabs": [
            (
                sheet,
                _link(_opening(name, marks)),
                len({n for own, n, _ in marks if own.sheet == name}),
            )
            for name, sheet in snapshot.sheets.items()
        ],
        **_window(snapshot, chosen, marks),
    }
    return render(request, "audits/sheets.html", context)


def _opening(sheet: str, marks: Marks) -> str:
    return address(next((own.first for own, *_ in marks if own.sheet == sheet), (sheet, 1, 1)))


def _severity(marks: Marks, at: At) -> str:
    return next((found.severity for own, _, found in marks if own.holds(at)), "")


def _window(snapshot: Snapshot, chosen: Shown, marks: Marks) -> dict[str, Any]:
    """The block of rows and columns that holds the chosen cell."""
    name, row, column = chosen.at
    sheet, places = snapshot.sheets[name], list(snapshot.places(name))
    last_row, last_column = (max(axis) for axis in zip(*places, (row, column), strict=True))
    top, left = row - (row - 1) % ROWS, column - (column - 1) % COLUMNS
    rows = range(top, min(top + ROWS, last_row + 1))
    columns = range(left, min(left + COLUMNS, last_column + 1))
    read = [area for area in map(area_named, chosen.reads) if area and area.sheet == name]
    marks = [mark for mark in marks if mark[0].sheet == name]
    hidden_rows, hidden_columns = set(sheet["hidden_rows"]), set(sheet["hidden_columns"])

    def drawn(at: At) -> tuple[Shown, str, str]:
        cell = snapshot.cell(at)
        is_figure = cell.number is not None
        # Words that have no neighbour run on, as they do in a spreadsheet.
        runs_on = not is_figure and not any(
            snapshot.cell((name, at[1], at[2] + step)).text for step in (1, 2)
        )
        classes = {
            "num": is_figure,
            "input": is_figure and cell.is_live and not cell.formula,
            "runs-on": bool(cell.text) and runs_on,
            "read": any(area.holds(at) for area in read),
            "concealed": at[1] in hidden_rows or at[2] in hidden_columns,
            _severity(marks, at): True,
        }
        url = _link(cell.address) if cell.text or cell.formula else ""
        return cell, " ".join(key for key, holds in classes.items() if holds and key), url

    moves = {
        "Rows above": top > 1 and (name, top - 1, column),
        "Rows below": top + ROWS <= last_row and (name, top + ROWS, column),
        "Columns to the left": left > 1 and (name, row, left - 1),
        "Columns to the right": left + COLUMNS <= last_column and (name, row, left + COLUMNS),
    }
    return {
        "letters": [column_letters(number) for number in columns],
        "rows": [(own, [drawn((name, own, number)) for number in columns]) for own in rows],
        "moves": [(words, _link(address(at))) for words, at in moves.items() if at],
    }
