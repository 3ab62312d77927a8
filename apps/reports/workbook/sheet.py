"""One worksheet. Words, numbers and formulas each have their own way in, so none is mistaken."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, NamedTuple

from . import styles
from .cells import Cells, printable
from .styles import Style

LONGEST_TEXT = 16_000  # half of what a cell holds, as a character may count twice
LINE_HEIGHT, PADDING, TALLEST_ROW = 12, 3, 409  # points
LETTERS_PER_WIDTH = 1.12  # on the safe side, for capitals and bold
A3, A4 = 8, 9  # Excel's codes
WIDEST_ON_A4 = 215  # characters
HEADER_ROW = 3


class Column(NamedTuple):
    title: str
    width: float
    figures: bool = False


class Sheet:
    """`row` is the next free row. Rows grow to fit their words, which Excel would leave undone."""

    def __init__(self, worksheet: Any, format_of: Callable[[Style], Any], purpose: str) -> None:
        self.worksheet, self.purpose = worksheet, purpose
        self.name: str = worksheet.name
        self.row = 0
        self.columns: list[Column] = []
        self._format_of = format_of
        self._lines: dict[int, int] = {}
        worksheet.hide_gridlines(2)
        worksheet.set_landscape()
        worksheet.set_paper(A4)
        worksheet.set_margins(0.4, 0.4, 0.5, 0.65)
        worksheet.fit_to_pages(1, 0)
        worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # years are labels

    def cell(self, column: int) -> Cells:
        return Cells(self.name, self.row, column)

    def set_columns(self, columns: Sequence[Column]) -> None:
        self.columns = list(columns)
        for place, column in enumerate(columns):
            self.worksheet.set_column(place, place, column.width)
        if sum(column.width for column in columns) > WIDEST_ON_A4:
            self.worksheet.set_paper(A3)

    def begin(self, title: str, note: str, columns: Sequence[Column], frozen: int = 0) -> None:
        """A title, a note and a header that stays in view and is printed on every page."""
        self.set_columns(columns)
        self.title(title)
        self.text(self.cell(0), note, styles.NOTE | {"text_wrap": False})
        self.row = HEADER_ROW
        self.worksheet.set_row(HEADER_ROW - 1, 6)
        self.header(columns)
        self.worksheet.freeze_panes(self.row, frozen)
        self.worksheet.repeat_rows(HEADER_ROW)

    def title(self, words: str) -> None:
        self.text(self.cell(0), words, styles.TITLE)
        self.worksheet.set_row(self.row, 26)
        self.row += 1

    def heading(self, words: str) -> None:
        self.text(self.cell(0), words, styles.HEADING)
        self.worksheet.set_row(self.row, 30)
        self.row += 1

    def header(self, columns: Sequence[Column]) -> None:
        for place, column in enumerate(columns):
            side = styles.RIGHT if column.figures else self.inset(place)
            self.text(self.cell(place), column.title, styles.HEADER | side)
        self.row += 1

    def inset(self, place: int) -> Style:
        """Words keep their distance from the figures to their left."""
        return styles.INDENTED if place and self.columns[place - 1].figures else {}

    def band(self, words: str) -> None:
        for place in range(len(self.columns)):
            self.text(self.cell(place), "" if place else words, styles.BAND)
        self.worksheet.set_row(self.row, LINE_HEIGHT + PADDING)
        self.row += 1

    def line(self, *words: str, style: Style = styles.TEXT, quiet_from: int | None = None) -> int:
        """A ruled row of words, whose empty cells may be filled in later."""
        for place in range(len(self.columns)):
            look = styles.QUIET if quiet_from is not None and place >= quiet_from else style
            text = words[place] if place < len(words) else ""
            self.text(self.cell(place), text, look | self.inset(place))
        self.row += 1
        return self.row - 1

    def text(self, at: Cells, words: str, style: Style = styles.TEXT) -> None:
        """Words, across as many columns as `at` is wide."""
        words = printable(words if len(words) <= LONGEST_TEXT else words[:LONGEST_TEXT] + "…")
        if words.startswith(("=", "+", "-", "@")):
            style = style | {"quote_prefix": True}  # so that editing the cell does not run it
        if words.startswith("<r>") and words.endswith("</r>"):
            words = f"\u200b{words}"  # XlsxWriter would take it for markup
        look = self._spanned(at, style)
        if words:
            self.worksheet.write_string(at.row, at.column, words, look)
        else:
            self.worksheet.write_blank(at.row, at.column, None, look)
        if style.get("text_wrap"):
            self.fit(at, words)

    def number(self, at: Cells, value: float, style: Style) -> None:
        self.worksheet.write_number(at.row, at.column, value, self._format_of(style))

    def day(self, at: Cells, day: date, style: Style = styles.DATE) -> None:
        self.worksheet.write_datetime(at.row, at.column, day, self._format_of(style))

    def formula(self, at: Cells, formula: str, value: float | str, style: Style) -> None:
        """A formula with its value, for the readers that do not calculate."""
        if isinstance(value, str):
            value = printable(value)
            self.fit(at, value)
        else:
            value = "#DIV/0!" if math.isnan(value) else value + 0.0
        self.worksheet.write_formula(at.row, at.column, formula, self._spanned(at, style), value)

    def link(self, at: Cells, target: Cells, words: str, style: Style = styles.LINK) -> None:
        place = f"internal:{target.seen_from('')}"
        self.worksheet.write_url(at.row, at.column, place, self._spanned(at, style), words)

    def _spanned(self, at: Cells, style: Style) -> Any:
        look = self._format_of(style)
        if at.width > 1:
            last = at.column + at.width - 1
            self.worksheet.merge_range(at.row, at.column, at.row, last, "", look)
        return look

    def fit(self, at: Cells, words: str) -> None:
        """Make the row tall enough for these words in these cells."""
        width = sum(column.width for column in self.columns[at.column : at.column + at.width])
        room = max(1, int(width * LETTERS_PER_WIDTH))
        lines = 1
        if len(words) > room or "\n" in words:
            lines = sum(len(textwrap.wrap(line, room)) or 1 for line in words.split("\n"))
        if lines > self._lines.get(at.row, 0):
            self._lines[at.row] = lines
            self.worksheet.set_row(at.row, min(lines * LINE_HEIGHT + PADDING, TALLEST_ROW))
