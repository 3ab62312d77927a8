"""A line of a claim that is headed by dates, and the years of the result that those cover."""

from __future__ import annotations

import re
from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from ..engine.crediting import YearResult

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]{{0,6}}\.?"
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_YEAR = r"(?:19|20|21)\d\d"
_DATE = re.compile(
    rf"(?<!\d)(?:{_YEAR}([-/.])\d\d?\1\d\d?|\d\d?[-/.]\d\d?[-/.]{_YEAR}"
    rf"|(?:{_DAY}[ -]?)?{_MONTH}[ -]?(?:{_DAY},? )?{_YEAR})(?!\d)"
)
_YEARS = re.compile(rf"({_YEAR}) ?(?:[-–]|to) ?({_YEAR})")


def _meanings(text: str) -> Iterator[date]:
    """Day and month may come in either order, and a month alone is its first or last day."""
    numbers = re.findall(r"\d+", text)
    year = int(max(numbers, key=len))
    rest = [int(number) for number in numbers if len(number) < 4]
    if month := next((n for n, name in enumerate(_MONTHS, 1) if name in text), None):
        pairs = [(month, day) for day in rest or (1, monthrange(year, month)[1])]
    else:
        pairs = [(rest[0], rest[1])] + [(rest[1], rest[0])] * (len(numbers[0]) < 4)
    for month, day in pairs:
        with suppress(ValueError):
            yield date(year, month, day)


def dates_in(text: str) -> list[set[date]]:
    """For each date in the text, the days that it can mean."""
    return [set(_meanings(found[0])) for found in _DATE.finditer(text.casefold())]


def years_between(text: str, every: list[YearResult]) -> list[YearResult]:
    """Nothing, unless the text runs from the start of one of the years to the end of one."""
    if len(dates := dates_in(text)) == 2:
        starts = [n for n, year in enumerate(every) if year.period.start in dates[0]]
        ends = [n for n, year in enumerate(every) if year.period.end in dates[1]]
    elif (named := _YEARS.fullmatch(text)) and int(named[2]) - int(named[1]) > 1:  # not 2021-2022
        starts = [n for n, year in enumerate(every) if year.period.start.year == int(named[1])]
        ends = [n for n, year in enumerate(every) if year.period.end.year == int(named[2])]
    else:
        return []
    return every[starts[0] : ends[-1] + 1] if starts and ends else []
