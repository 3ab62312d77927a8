"""One cell's date or time of day, in any common spelling."""

import re
from datetime import date, timedelta
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from apps.methodologies.engine.numbers import FIRST_YEAR, LAST_YEAR
from apps.spreadsheets.grid import shown

from . import languages, measures, words


class Grain(IntEnum):
    """How finely a time is written."""

    CLOCK = 0
    DAY = 1
    WEEK = 2
    MONTH = 3
    QUARTER = 4
    YEAR = 5


class Stamp(NamedTuple):
    """A date as far as its cell gives it. Zero is a part that it leaves out."""

    grain: Grain
    year: int = 0
    month: int = 0
    day: int = 0
    unordered: bool = False  # `day` and `month` are the first and second number as written
    short_year: bool = False  # written with two digits
    financial: bool = False  # `year` is that in which a financial year starts


class Clock(NamedTuple):
    seconds: int  # since midnight
    offset: int | None = None  # from UTC, in seconds
    until: int | None = None  # the end of a range


# The syntax is common to Python and Polars.
TIME_PART = (
    r"(?i)(?:^|[ T_,]+|\b)[0-9]{1,2}(?::[0-9]{2}| ?[ap]\.?m\b|h[0-9]{2}\b).*$"
    r"| [0-9]{1,2}\.[0-9]{2}(?:\.[0-9]{2})?(?: ?(?:[ap]m|hrs?))?$"
)
_TIME_PART = re.compile(TIME_PART)
_CLOCK = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)?)? ?(?:([ap])\.? ?m\.?|hrs?\.?|h|uhr)?"
    r" ?(?:(z|utc|gmt)|[a-z]{2,3}t)? ?(?:([+-])(\d\d):?(\d\d)?)?",
    re.ASCII,
)
RANGE = r"(?i)\s+(?:to|till|until|bis|au?|à|al|até|hasta|s/d|đến|ถึง|-)\s+|\s*[–—~至]\s*"
_YEAR_FIRST = re.compile(r"(\d{4})-(\d\d)-(\d\d)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-./](\d\d?)[-./](\d{4})", re.ASCII)
_BARE_NUMBER = re.compile(r"-?\d+([.,]\d+(e0)?)?")
_CLOCK_SIGN = re.compile(r"(?i):|\d ?[ap]\.?m|\d ?(-|to) ?\d")
_EXCEL_EPOCH = date(1899, 12, 30)
_FILLERS = frozenset({"st", "nd", "rd", "th", "er", "of", "de", "del", "г"})


def hint_of(heading: str) -> str:
    """What a heading says that its column holds: year, month, day, date, clock or nothing."""
    name = re.sub(r"[(\[].*", "", heading)
    for hint, known in (("year", words.YEAR), ("month", words.MONTH), ("day", words.DAY)):
        if known.match(name):
            return hint
    if words.CLOCK.match(name) and not words.DATE.match(name):
        return "clock"
    is_date = words.DATE.within(name) and not words.REGISTER.within(name)
    return "date" if is_date and not measures.split(heading).measure else ""


def full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) > 2 else year + (1900 if year >= 80 else 2000)


def _day(day: date) -> Stamp:
    return Stamp(Grain.DAY, day.year, day.month, day.day)


@lru_cache(maxsize=65_536)
def stamp(cell: str, hint: str = "") -> Stamp | None:
    """The date in a cell without a time of day. A bare number is one only under a `hint`."""
    if len(cell) > 60:
        return None
    found: Stamp | None
    if usual := _YEAR_FIRST.fullmatch(cell):
        found = Stamp(Grain.DAY, int(usual[1]), int(usual[2]), int(usual[3]))
    elif usual := _YEAR_LAST.fullmatch(cell):
        found = Stamp(Grain.DAY, int(usual[3]), int(usual[2]), int(usual[1]), True)
    else:
        text = languages.anglicised(measures.tidy(shown(cell)).lower())
        text = re.sub(r"(?<=\d) ?[年月년월] ?", "-", text)
        text = re.sub("[‐‑–−]", "-", text).strip("'日일-, ")
        has_letters = re.search(r"[^\W\d]", text)
        found = _worded(text, hint) if has_letters else _numeric(text, hint)
    found = found and found._replace(year=languages.common_era(found.year))
    return found if found and (not found.year or FIRST_YEAR <= found.year <= LAST_YEAR) else None


def _numeric(text: str, hint: str) -> Stamp | None:
    if re.fullmatch(r"\d+(\.0+)?", text, re.ASCII):
        return _bare(text.partition(".")[0], hint)
    parts = re.split(r" ?[-/.\\] ?| ", text.rstrip("."))
    if not all(part.isascii() and part.isdigit() for part in parts):
        return None
    shape = "".join({1: "n", 2: "n", 4: "Y"}.get(len(part), "?") for part in parts)
    numbers = [int(part) for part in parts]
    could_be_number = len(parts) == 2 and not re.search("[-/ ]", text) and not text.endswith(".")
    if could_be_number and hint not in ("date", "month"):
        return None
    if shape == "Ynn":
        return Stamp(Grain.DAY, numbers[0], numbers[1], numbers[2])
    if shape == "nnY" or (shape == "nnn" and len(parts[2]) == 2):
        return Stamp(Grain.DAY, full_year(parts[2]), numbers[1], numbers[0], True, shape == "nnn")
    if shape in ("Yn", "YY") and (numbers[1] > 12 or hint == "year"):
        follows = numbers[1] in (numbers[0] + 1, (numbers[0] + 1) % 100)
        return Stamp(Grain.YEAR, numbers[0], financial=True) if follows else None
    if shape in ("Yn", "nY") and 1 <= min(numbers) <= 12:
        return Stamp(Grain.MONTH, max(numbers), min(numbers))
    if shape == "nn" and hint == "month" and 1 <= numbers[0] <= 12:
        return Stamp(Grain.MONTH, full_year(parts[1]), numbers[0])
    if shape == "nn" and hint == "year" and numbers[1] == numbers[0] + 1:
        return Stamp(Grain.YEAR, full_year(parts[0]), financial=True)
    if shape == "nn" and hint in ("date", "day"):
        return Stamp(Grain.DAY, 0, numbers[1], numbers[0], True)
    return None


def _bare(digits: str, hint: str) -> Stamp | None:
    number = int(digits)
    if not hint or (hint == "clock" and len(digits) < 5):
        return None
    if len(digits) <= 2:
        if hint == "month":
            return Stamp(Grain.MONTH, month=number) if 1 <= number <= 12 else None
        return Stamp(Grain.DAY, day=number) if hint != "year" and 1 <= number <= 31 else None
    if len(digits) == 4:
        return Stamp(Grain.YEAR, number)
    if len(digits) == 5 and 25_000 < number < 80_000:
        return _day(_EXCEL_EPOCH + timedelta(number))
    if len(digits) == 6 and 1 <= number % 100 <= 12:
        return Stamp(Grain.MONTH, number // 100, number % 100)
    if len(digits) == 8 and re.match("19|20|25[67]", digits) and int(digits[4:6]) <= 12:
        return Stamp(Grain.DAY, int(digits[:4]), int(digits[4:6]), int(digits[6:]))
    if len(digits) == 8:
        return Stamp(Grain.DAY, int(digits[4:]), int(digits[2:4]), int(digits[:2]), True)
    return None


def _worded(text: str, hint: str) -> Stamp | None:
    tokens = re.findall(r"[^\W\d]+|[0-9]+", words.plain(text))
    kept = [t for t in tokens if t not in _FILLERS and not words.WEEKDAY.match(t)]
    numbers = [token for token in kept if token.isdigit()]
    if kept == numbers:
        return _numeric(re.sub(r"[^\W\d]+\.?|[(),]", "", text).strip(" -"), hint) if kept else None
    shape = "".join(
        "M" if token in words.MONTHS else {1: "n", 2: "n", 4: "Y"}.get(len(token), "?")
        if token in words.MONTHS or token.isdigit()
        else "?"
        for token in kept
    )  # fmt: skip
    if "?" in shape:
        return _period(" ".join(kept))
    month, *others = [words.MONTHS[token] for token in kept if token in words.MONTHS]
    if shape in ("MM", "MMY", "MMn") and others[0] == month + 2:
        return Stamp(Grain.QUARTER, full_year(numbers[0]) if numbers else 0, month)
    if shape == "M" and (hint == "month" or text not in words.ALSO_WORDS):
        return Stamp(Grain.MONTH, month=month)
    if shape in ("MY", "YM"):
        return Stamp(Grain.MONTH, int(numbers[0]), month)
    if shape == "Mn" and len(numbers[0]) == 2:  # a year or a day: the column decides
        return Stamp(Grain.MONTH, full_year(numbers[0]), month, short_year=True)
    if shape == "nM" and hint == "month" and int(numbers[0]) > 12:
        return Stamp(Grain.MONTH, full_year(numbers[0]), month, short_year=True)
    if shape in ("Mn", "nM"):
        return Stamp(Grain.DAY, 0, month, int(numbers[0]))
    if shape in ("nMY", "MnY", "nMn", "Mnn"):
        return Stamp(Grain.DAY, full_year(numbers[1]), month, int(numbers[0]))
    return Stamp(Grain.DAY, int(numbers[0]), month, int(numbers[1])) if shape == "YMn" else None


def _period(text: str) -> Stamp | None:
    """Financial years, quarters, weeks and 2025M04, from words and numbers set apart."""
    if found := re.fullmatch(r"(\d{4}) m (\d\d?)", text):
        return Stamp(Grain.MONTH, int(found[1]), int(found[2]))
    if found := re.fullmatch(r"(\d{4}) w (\d\d?)", text):
        try:
            monday = date.fromisocalendar(int(found[1]), int(found[2]), 1)
        except ValueError:
            return None
        return _day(monday)._replace(grain=Grain.WEEK)
    quarter = re.search(r"\b(?:q|qtr|quarter) ([1-4])\b", text)
    rest = text.replace(quarter[0], "").strip() if quarter else text
    found = re.fullmatch(r"(?:(fy|f y|cy|year) )?(\d{4}|\d\d)(?: (\d{4}|\d\d))?", rest)
    if not (found or (quarter and not rest)):
        return None
    year = full_year(found[2]) if found else 0
    if found and found[3] and full_year(found[3]) != year + 1:
        return None
    financial = bool(found and (found[3] or found[1] in ("fy", "f y")))
    if found and financial and not found[3]:
        year -= 1  # FY26 is named after the year in which it ends
    if quarter:
        return Stamp(Grain.QUARTER, year, 3 * int(quarter[1]) - 2, 0, True, financial=financial)
    return Stamp(Grain.YEAR, year, financial=financial)


def _one_clock(text: str) -> Clock | None:
    if not (found := _CLOCK.fullmatch(text)):
        return None
    hour, minute, second = (int(part or 0) for part in found.group(1, 2, 3))
    if minute > 59 or second > 59 or hour > (12 if found[5] else 24):
        return None
    if found[5]:
        hour = hour % 12 + (12 if found[5] == "p" else 0)
    offset = 0 if found[6] else None
    if found[7]:
        offset = int(f"{found[7]}1") * (int(found[8]) * 3600 + int(found[9] or 0) * 60)
    return Clock(hour * 3600 + minute * 60 + second + ((found[4] or "0") >= "5"), offset)


@lru_cache(maxsize=4096)
def clock(cell: str, after_date: bool = False) -> Clock | None:
    """A time of day or a range of them: 7, 0700, 07:00, 7 am, 07:00-08:00."""
    text = measures.tidy(shown(cell)).lower().lstrip("t_, ")
    if re.fullmatch(r"0\.\d{3,}|0\.[27]?5", text, re.ASCII):  # a spreadsheet's part of a day
        return Clock(round(float(text) * 1440) * 60)
    text = re.sub(r"^(\d\d?\.\d)$", r"\g<1>0", text)
    ends = re.split(r" ?(?:-|–|to|bis) ?", text)
    is_offset = after_date and re.search(r":\d\d:\d\d(\.\d+)? ?-|^t\d", f"{text} ") is not None
    if len(ends) == 2 and not is_offset and not (after_date and cell.startswith("T")):
        first, last = map(_one_clock, ends)
        return first._replace(until=last.seconds) if first and last else None
    return _one_clock(text)


def split_time(cell: str) -> tuple[str, str]:
    found = _TIME_PART.search(cell)
    return (cell[: found.start()], found[0]) if found else (cell, "")


@lru_cache(maxsize=8192)
def dated(cell: str | None, hint: str = "") -> Stamp | None:
    """The date in a cell that may also hold a time of day, or a second date that ends a range."""
    if not cell or len(cell) > 80 or (not hint and _BARE_NUMBER.fullmatch(cell)):
        return None
    if hint in ("date", "clock") and re.fullmatch(r"\d{5}[.,]\d+", shown(cell)):
        return stamp(cell[:5], hint)
    if found := stamp(split_time(cell)[0], hint):
        return found
    ends = re.split(RANGE, cell)
    return dated(ends[0]) if len(ends) == 2 and dated(ends[1]) else None


def spelt(found: Stamp) -> str:
    """A day or a month as a cell would give it, leaving open what it left open."""
    year = found.year or ""
    if found.unordered:
        return f"{found.day}/{found.month}/{year}".rstrip("/")
    month = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"[4 * found.month - 4 :][:3]
    if found.short_year:
        return f"{month} {found.year % 100:02d}"
    return f"{found.day or ''} {month if found.month else ''} {year}".strip()


def is_clock(cell: str | None) -> bool:
    """Whether the cell is plainly a time of day, and no number."""
    return bool(cell and _CLOCK_SIGN.search(cell) and clock(cell))
