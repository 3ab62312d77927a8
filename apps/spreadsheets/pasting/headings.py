"""Years, months and days that were copied along with their figures.

A grid's columns are known as `2025`, `2025-04` or `2025-04-17`.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..spelling import month_named, tidy
from .reading import Block, is_words, turned

_YEAR = re.compile(r"(?:fy|cy|year)? ?((?:19|20|21)\d\d)( ?[-–/] ?(?:\d\d){1,2})?(?: ?\(.*\)|\*)?")
_SHORT_YEAR = re.compile(r"fy ?(\d\d)( ?[-–/] ?\d\d)")
_COUNTED = re.compile(r"(?:year|yr|y) ?(\d\d?)|(\d\d?)(?:st|nd|rd|th) year")
_NAMED = re.compile(r"(?:(\d\d?)[- ])?([a-z]{3,9})\.?(?:[- ,'/]+(\d\d|\d{4}))?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?")
_YEAR_LAST = re.compile(r"(?:(\d\d?)[-/.])?(\d\d?)[-/.](\d{4}|\d\d)")


class Headed(NamedTuple):
    lines: Block
    titles: list[str]
    keys: list[str]  # for each title: its column, which the grid may lack; empty if it names none
    is_split_year: bool  # such as 2021-22


def _key(text: str, columns: Sequence[str], month_first: bool) -> str:
    text, size = tidy(text).casefold(), max(map(len, columns))
    if size == 4:
        if found := _COUNTED.fullmatch(text):
            return str(int(columns[0]) + int(found[1] or found[2]) - 1)
        found = _YEAR.fullmatch(text) or _SHORT_YEAR.fullmatch(text)
        return f"20{found[1]}"[-4:] if found else ""
    month: str | int
    if (found := _NAMED.fullmatch(text)) and (month := month_named(found[2])):
        day, year = found[1], found[3]
    elif found := _YEAR_FIRST.fullmatch(text):
        year, month, day = found.groups()
    elif (found := _YEAR_LAST.fullmatch(text)) and (found[1] or "." not in text):
        day, month, year = found.groups()
        day, month = (month, day) if month_first and day else (day, month)
    else:
        return ""
    rest = f"-{int(month):02d}" + (f"-{int(day):02d}" if day and size > 7 else "")
    if year:
        return f"20{year}"[-4:] + rest
    fitting = [column for column in columns if column[4:] == rest]
    return fitting[0] if len(fitting) == 1 else rest


def _keys(titles: list[str], columns: Sequence[str]) -> list[str]:
    both = ([_key(title, columns, order) for title in titles] for order in (False, True))
    return max(both, key=lambda keys: len(set(keys) & set(columns)))


def _heads(titles: list[str], keys: list[str], columns: Sequence[str]) -> bool:
    """Figures such as 2010 and 1995 look like years too."""
    named = [key for key in keys if key]
    others = (title for title, key in zip(titles, keys, strict=True) if title and not key)
    if not named or not all(map(is_words, others)):
        return False
    if not all(title.isdigit() for title, key in zip(titles, keys, strict=True) if key):
        return True
    years = [int(key) for key in named]
    is_run = len(years) > 1 and sorted(years) == list(range(min(years), min(years) + len(years)))
    is_called_so = any(title.casefold().startswith(("year", "vintage")) for title in titles)
    return is_run or is_called_so or (len(years) > 1 and set(named) <= set(columns))


def headed(block: Block, columns: Sequence[str]) -> Headed | None:
    """The lines under a heading of periods, whether that runs across the block or down it."""
    if not columns or not all(re.fullmatch(r"\d{4}(-\d\d){0,2}", column) for column in columns):
        return None
    for lines in (block, turned(block)):
        for at, titles in enumerate(lines[:-1][:4]):
            keys = _keys(titles, columns)
            if _heads(titles, keys, columns):
                first = tidy(titles[keys.index(next(filter(None, keys)))]).casefold()
                year = _YEAR.fullmatch(first) or _SHORT_YEAR.fullmatch(first)
                is_split = len(columns[0]) == 4 and bool(year and (year[2] or first[:2] == "fy"))
                return Headed(
                    [line for line in lines[at + 1 :] if any(line)], titles, keys, is_split
                )
            # Only a title, or a column of serial numbers, may come before the heading.
            counts = [title for title in titles if title and not is_words(title)]
            if counts != [str(n + 1) for n in range(len(counts))]:
                break
    return None
