"""Where things stand in a workbook, and how a formula names them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

LONGEST_LITERAL = 255  # Excel's limit on a text inside a formula


class Cells(NamedTuple):
    """One cell, or a block of them. Rows and columns count from 0."""

    sheet: str
    row: int
    column: int
    height: int = 1
    width: int = 1

    def in_row(self, position: int) -> Cells:
        return Cells(self.sheet, self.row + position, self.column)

    def seen_from(self, sheet: str, *, absolute: bool = False) -> str:
        text: str = xl_rowcol_to_cell(self.row, self.column, absolute, absolute)
        if (self.height, self.width) != (1, 1):
            last = self.row + self.height - 1, self.column + self.width - 1
            text += ":" + xl_rowcol_to_cell(*last, absolute, absolute)
        if sheet == self.sheet:
            return text
        plain = re.fullmatch("[A-Za-z]{4,}", self.sheet)
        return f"{self.sheet}!{text}" if plain else f"'{self.sheet}'!{text}"

    def joined(self, other: Cells) -> Cells | None:
        """The longer row or column that results if the other cell comes right after this."""
        if other == Cells(self.sheet, self.row, self.column + self.width) and self.height == 1:
            return self._replace(width=self.width + 1)
        if other == Cells(self.sheet, self.row + self.height, self.column) and self.width == 1:
            return self._replace(height=self.height + 1)
        return None


def as_ranges(terms: Iterable[Cells | str]) -> Iterator[Cells | str]:
    """The same terms, with neighbouring cells made into ranges."""
    last: Cells | str | None = None
    for term in terms:
        if isinstance(last, Cells) and isinstance(term, Cells) and (both := last.joined(term)):
            last = both
            continue
        if last is not None:
            yield last
        last = term
    if last is not None:
        yield last


def printable(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def literal(text: str) -> str:
    """Words inside a formula, which stay words whatever they hold."""
    # Excel counts in UTF-16, where a character may take two places.
    short = printable(text)[: LONGEST_LITERAL // 2]
    return '"' + short.replace('"', '""') + '"'


def numeral(value: float) -> str:
    return repr(float(value)).removesuffix(".0").upper()
