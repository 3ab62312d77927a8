"""A sheet of long columns that stand side by side, each under a few rows of words."""

from __future__ import annotations

from collections.abc import Sequence

from apps.methodologies.engine import Fault, InputError

from . import styles
from .cells import Cells
from .sheet import HEADER_ROW, Column, Sheet

FIRST_ROW = HEADER_ROW + 5  # the same on every such sheet, so that their rows line up
MOST_ROWS, MOST_COLUMNS = 1_048_576 - FIRST_ROW, 16_384
WIDTH = 22
PRINTED_ACROSS = 8
LONGEST_CAPTION = 110  # the captions stay in view, so they cannot take the whole window


class ColumnSheet:
    def __init__(self, sheet: Sheet, captions: Sequence[str]) -> None:
        self.sheet = sheet
        self._captions, self._numbered = len(captions), 0
        sheet.set_columns([Column("", 9)])
        sheet.title(sheet.name)
        sheet.text(sheet.cell(0), sheet.purpose, styles.NOTE | {"text_wrap": False})
        self._caption(0, captions)
        sheet.worksheet.freeze_panes(FIRST_ROW, 1)
        sheet.worksheet.repeat_rows(FIRST_ROW - len(captions), FIRST_ROW - 1)
        sheet.worksheet.repeat_columns(0)

    def add(self, captions: Sequence[str], height: int) -> Cells:
        """The cells of a new column."""
        sheet, place = self.sheet, len(self.sheet.columns)
        if place >= MOST_COLUMNS or height > MOST_ROWS:
            message = "The series have more rows or columns than a spreadsheet holds."
            raise InputError([Fault((), message, "Enter them by longer intervals.")])
        sheet.columns.append(Column("", WIDTH))
        sheet.worksheet.set_column(place, place, WIDTH)
        sheet.worksheet.fit_to_pages(1 + (place - 1) // PRINTED_ACROSS, 0)
        self._caption(place, captions)
        for row in range(self._numbered, height):
            sheet.text(Cells(sheet.name, FIRST_ROW + row, 0), str(row + 1), styles.QUIET)
        self._numbered = max(self._numbered, height)
        return Cells(sheet.name, FIRST_ROW, place, height)

    def _caption(self, place: int, captions: Sequence[str]) -> None:
        for line, words in enumerate(captions):
            at = Cells(self.sheet.name, FIRST_ROW - self._captions + line, place)
            short = words if len(words) <= LONGEST_CAPTION else words[:LONGEST_CAPTION] + "…"
            style = styles.TEXT | {"bg_color": styles.TINT} if line else styles.HEADER
            self.sheet.text(at, short, style | (styles.RIGHT if place else {}))
