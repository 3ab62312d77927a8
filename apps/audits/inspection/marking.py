"""A copy of a workbook with its findings as colours and comments, and listed on a last sheet."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils.cell import coordinate_to_tuple

from apps.spreadsheets.cells import CellSheet

from .book import is_error
from .formulas import At
from .report import Report
from .snapshot import area_named

_COLOURS = {"error": "F8CBCB", "warning": "FFE699", "info": "DDEBF7"}
_MOST_COLOURED = 2_000  # cells of one range
_EMPTY_RESULT = re.compile(
    r'<c r="([A-Z]+\d+)"([^<>]*)>(<f[^<>]*(?:/>|>[^<]*</f>))<v(?: ?/>|></v>)</c>'
)


def marked(data: bytes, sheets: Sequence[CellSheet], report: Report) -> bytes:
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions
        book = openpyxl.load_workbook(io.BytesIO(data))
    remarks: dict[At, list[str]] = defaultdict(list)
    for number, finding in reversed(list(enumerate(report.findings, 1))):
        effect = f" Effect on the result: {finding.effect_text}." if finding.effect else ""
        for area in filter(None, map(area_named, finding.cells[: finding.own])):
            remarks[area.first].insert(0, f"{number}. {finding.message}{effect}")
            rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
            for row, column in ((r, c) for r in rows[:_MOST_COLOURED] for c in columns):
                fill = PatternFill("solid", fgColor=_COLOURS[finding.severity])
                book[area.sheet].cell(row, column).fill = fill
    for (sheet, row, column), own in remarks.items():
        if not isinstance(cell := book[sheet].cell(row, column), MergedCell):
            text = "\n\n".join([*own, *([cell.comment.text] if cell.comment else [])])
            cell.comment = Comment(ILLEGAL_CHARACTERS_RE.sub("", text), "PDD Workbench", 220, 420)
    _list_findings(book.create_sheet("Audit findings"), report)
    book.save(saved := io.BytesIO())
    paths = {sheet.path.lstrip("/"): sheet.title for sheet in book.worksheets}
    by_name = {sheet.name: sheet for sheet in sheets}
    return _with_results(saved, {p: by_name[name] for p, name in paths.items() if name in by_name})


def _list_findings(sheet: Any, report: Report) -> None:
    rows: list[Sequence[object]] = [
        [report.verdict],
        [],
        ["No.", "Severity", "Cells", "Finding", "Raises the result by (t)"],
        *(
            [number, found.severity, ", ".join(found.cells), found.message, found.effect]
            for number, found in enumerate(report.findings, 1)
        ),
    ]
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values, 1):
            is_text = isinstance(value, str)
            cell = sheet.cell(
                row, column, ILLEGAL_CHARACTERS_RE.sub("", str(value)) if is_text else value
            )
            cell.data_type = "s" if is_text else "n"  # a sheet's name may begin with “=”
            cell.alignment = Alignment(wrap_text=True, vertical="top")
            cell.font = Font(bold=row <= 3)
            cell.number_format = "+#,##0;-#,##0;0" if column == 5 else "General"
    sheet.merge_cells("A1:E1")
    sheet.row_dimensions[1].height = 48
    for letter, width in zip("ABCDE", (5, 10, 30, 90, 24), strict=True):
        sheet.column_dimensions[letter].width = width


def _with_results(saved: io.BytesIO, sheets: dict[str, CellSheet]) -> bytes:
    """openpyxl drops the stored results, which are the figures that were claimed."""
    with (
        zipfile.ZipFile(saved) as source,
        zipfile.ZipFile(whole := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            content = source.read(name)
            if name in sheets:
                content = _restored(content.decode(), sheets[name]).encode()
            target.writestr(name, content)
    return whole.getvalue()


def _restored(xml: str, sheet: CellSheet) -> str:
    def restore(found: re.Match[str]) -> str:
        cell = sheet.cells.get(coordinate_to_tuple(found[1]))
        if cell is None or (value := cell.value) is None or ' t="' in found[2]:
            return found[0]
        kind = "b" if isinstance(value, bool) else "n" if not isinstance(value, str) else "str"
        text = str(int(value)) if isinstance(value, bool) else escape(str(value))
        kind = "e" if is_error(value) else kind
        return f'<c r="{found[1]}"{found[2]} t="{kind}">{found[3]}<v>{text}</v></c>'

    return _EMPTY_RESULT.sub(restore, xml)
