"""Reading the cells of a table. Its other cells settle what an ambiguous one means."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date

from .declarations import Column
from .numbers import UnreadableError, parse_date, parse_number, quoted
from .values import describe_bounds

Cell = str | float | date

_ONE_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # thousands, or three decimals
_LAST_MARK = re.compile(r"[^.,]*(?:[.,]\d+)*([.,])\d+")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", re.ASCII)
_MONTH_NAMED = re.compile(r"(\d\d?)[- ]([a-z]{3})[a-z]*[- ](\d{4})", re.ASCII)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


class CellStyle:
    """The decimal marks, and the places of the day in a date, that a table shows beyond doubt."""

    def __init__(self, numbers: Iterable[str], dates: Iterable[str]) -> None:
        self._marks = set()
        for text in numbers:
            if (found := _LAST_MARK.fullmatch(text)) and not _ONE_MARK.fullmatch(text):
                is_grouping = text.count(found[1]) > 1
                self._marks.add({".": ",", ",": "."}[found[1]] if is_grouping else found[1])
        year_last = filter(None, map(_YEAR_LAST.fullmatch, dates))
        self._day_places = {n for found in year_last for n in (1, 2) if int(found[n]) > 12}

    def read(self, column: Column, text: str) -> Cell:
        if not text:
            zero = " Zero has to be entered too." if column.type == "number" else ""
            raise UnreadableError("The cell is empty.", f"Fill it in.{zero}")
        if column.type != "number":
            return self._date(text) if column.type == "date" else text
        value = self._number(text)
        if not column.bounds.holds(value):
            message = f"{text} is not possible: it must be "
            limits = describe_bounds(column.bounds, column.unit)
            raise UnreadableError(f"{message}{limits}.", "Check the value.")
        return value

    def _number(self, text: str) -> float:
        if _ONE_MARK.fullmatch(text):
            if "." in text and "," in self._marks:
                raise UnreadableError(
                    f"In {quoted(text)} the point could mark thousands, as the table has decimal "
                    "commas.",
                    "Use one decimal mark throughout, and none for thousands.",
                )
            if len(self._marks) == 1:
                return parse_number(text.replace(",", "." if "," in self._marks else ""))
        return parse_number(text)

    def _date(self, text: str) -> date:
        if (found := _MONTH_NAMED.fullmatch(text.casefold())) and found[2] in _MONTHS:
            return parse_date(f"{found[3]}-{_MONTHS.index(found[2]) + 1}-{found[1]}")
        if (found := _YEAR_LAST.fullmatch(text)) and len(self._day_places) == 1:
            day, month = (found[1], found[2]) if 1 in self._day_places else (found[2], found[1])
            return parse_date(f"{found[3]}-{month}-{day}")
        return parse_date(text)
