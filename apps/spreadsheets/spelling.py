"""What a cell's text means. Every reader of a table asks here, so it means the same everywhere.

`Nil` is zero. A dash, `n/a` or an empty cell is no figure. A mark that could be for thousands or
decimals, as in 1,234, is settled by the table's other numbers.
"""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache

LARGEST = 1e15  # beyond this a 64-bit float no longer counts whole tonnes
FIRST_YEAR, LAST_YEAR = 1900, 2200

_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
_COMMA_GROUPS = re.compile(
    r"[+-]?([1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d{2})+,\d{3})(\.\d+)?", re.ASCII
)
_DOT_GROUPS = re.compile(r"[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", re.ASCII)
_SPACE_GROUPS = re.compile(r"[+-]?[1-9]\d{0,2}([ '’_]\d{3})+([.,]\d+)?", re.ASCII)
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+([eE][+-]?\d{1,3})?", re.ASCII)


ONE_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # thousands, or three decimals
_LAST_MARK = re.compile(r"[+\-\d ']*(?:[.,]\d+)*([.,])\d+(?:[eE][+-]?\d+)?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[ t]00:00(?::00)?)?", re.ASCII)
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_MONTH_NAMED = (
    re.compile(_DAY + r"(?: of |[-/. ]*)(?P<month>[a-z]+)[-/., ]*(?P<year>\d{4})", re.ASCII),
    re.compile(r"(?P<month>[a-z]+)[-/. ]*" + _DAY + r"[-/, ]+(?P<year>\d{4})", re.ASCII),
    re.compile(r"(?P<year>\d{4})[-/. ](?P<month>[a-z]+)[-/. ]" + _DAY, re.ASCII),
)
_MONTHS = "january february march april may june july august september october november december"
ZERO = frozenset({"nil", "zero", "nill"})
DASHES = frozenset("-‐‑‒–—―−_")
MISSING = frozenset(
    {"na", "n/a", "n.a.", "n.a", "#n/a", "#nv", "#div/0!", "nan", "null", "none", "nd", "n.d."}
    | {"n/d", "nr", "k.a.", "missing", "no data", "no reading", "not available", "?", "..", "..."}
)
# A power or a footnote's mark would otherwise run into the number: 10⁶ as 106, and 12¹ as 121.
_RAISED = re.compile(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻₀-₉①-⑳])")


class UnreadableError(ValueError):
    """Text that is not the number or date it should be."""

    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message)
        self.message = message
        self.remedy = remedy


def quoted(text: str) -> str:
    """Someone's text, cut short enough to stand in a message."""
    return f"“{text if len(text) <= 40 else text[:40] + '…'}”"


def _without_grouping(text: str) -> str:
    if _AMBIGUOUS.fullmatch(text):
        raise UnreadableError(
            f"In {quoted(text)} the comma could mark thousands or decimals.",
            f"Write {text.replace(',', '')} or {text.replace(',', '.')}.",
        )
    if _COMMA_GROUPS.fullmatch(text):
        return text.replace(",", "")
    if _DOT_GROUPS.fullmatch(text):
        return text.replace(".", "").replace(",", ".")
    if _SPACE_GROUPS.fullmatch(text) or _DECIMAL_COMMA.fullmatch(text):
        return re.sub(r"[ '’_]", "", text).replace(",", ".")
    return text


@lru_cache(maxsize=8192)
def parse_number(text: str) -> float:
    """Read a number in any common spelling. A lone dot is a decimal point; `1,234` is refused."""
    tidy = _without_grouping(" ".join(text.split()).replace("−", "-"))
    if not _PLAIN.fullmatch(tidy):
        raise UnreadableError(
            f"{quoted(text)} is not a number.", "Write digits only, such as 1250.5, with no unit."
        )
    value = float(tidy)
    if abs(value) >= LARGEST:
        raise UnreadableError(f"{quoted(text)} is too large.", "Check the value and its unit.")
    return value + 0.0  # never a negative zero


def month_named(word: str) -> int:
    """The number of an English month, in full or cut short; 0 for any other word."""
    names = enumerate(_MONTHS.split(), 1)
    return next((n for n, name in names if len(word) > 2 and name.startswith(word.casefold())), 0)


def _year_month_day(text: str) -> tuple[int, ...] | None:
    plain = " ".join(text.casefold().split())
    if found := _YEAR_FIRST.fullmatch(plain):
        return tuple(map(int, found.groups()))
    for pattern in _MONTH_NAMED:
        if (found := pattern.fullmatch(plain)) and (month := month_named(found["month"])):
            return int(found["year"]), month, int(found["day"])
    if found := _YEAR_LAST.fullmatch(plain):
        month, day = sorted(map(int, found.groups()[:2]))
        if day > 12 or day == month:
            return int(found[3]), month, day
    return None


def parse_date(text: str) -> date:
    """Read a date that has one meaning. 03/04/2027 is refused, as day and month can be swapped."""
    remedy = "Write it as year-month-day, such as 2027-04-01, or as 1 Apr 2027."
    found = _year_month_day(text)
    if not found or not FIRST_YEAR <= found[0] <= LAST_YEAR:
        raise UnreadableError(f"{quoted(text)} cannot be read as a date.", remedy)
    try:
        return date(*found)
    except ValueError:
        raise UnreadableError(f"{quoted(text)} is not a day of the calendar.", remedy) from None


def tidy(text: str) -> str:
    marked = _RAISED.sub("^", text[:300].replace("º", "°"))
    return " ".join(unicodedata.normalize("NFKC", marked).split())


def is_dash(text: str) -> bool:
    return bool(text.strip()) and set(text.replace(" ", "")) <= DASHES


def is_no_figure(text: str) -> bool:
    return not text.strip() or is_dash(text) or text.strip().casefold() in MISSING


def bare(text: str) -> str:
    """A figure without what a sheet puts round it: currency, brackets for a minus, other digits."""
    if _PLAIN.fullmatch(text):
        return text
    text = tidy(text).replace("’", "'")
    if text.casefold() in ZERO:
        return "0"
    text = "".join(str(unicodedata.decimal(letter, letter)) for letter in text)
    text = re.sub(r"^[−–-] ?", "-", re.sub(r"""^'|^="(.*)"$""", r"\1", text))
    return re.sub(r"(?i)^(?:[₹$€£]|rs\.?) ?(?=[\d-])", "", re.sub(r"^\((\d.*)\)$", r"-\1", text))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks, "." or ",", that some cell uses for decimals beyond doubt."""
    marks = set()
    for text in map(bare, cells):
        if (found := _LAST_MARK.fullmatch(text)) and not ONE_MARK.fullmatch(text):
            is_grouping = text.count(found[1]) > 1
            marks.add({".": ",", ",": "."}[found[1]] if is_grouping else found[1])
    return marks


def with_decimal_point(text: str, mark: str) -> str:
    """A bare figure such as 1,234 or 1.234, where `mark` is the table's decimal mark."""
    return text.replace(",."[mark == ","], "").replace(",", ".")


class Spelling:
    """The decimal marks, and the places of the day in a date, that a table shows beyond doubt."""

    def __init__(self, numbers: Iterable[str], dates: Iterable[str]) -> None:
        self._marks = decimal_marks(numbers)
        year_last = filter(None, map(_YEAR_LAST.fullmatch, dates))
        self._day_places = {n for found in year_last for n in (1, 2) if int(found[n]) > 12}

    def number(self, text: str) -> float:
        figure = bare(text)
        if ONE_MARK.fullmatch(figure) and len(self._marks) == 1:
            return parse_number(with_decimal_point(figure, *self._marks))
        if ONE_MARK.fullmatch(figure) and self._marks:
            raise UnreadableError(
                f"In {quoted(text)} the mark could be for thousands, as the table has both decimal "
                "commas and decimal points.",
                "Use one decimal mark throughout, and none for thousands.",
            )
        return parse_number(figure)

    def day(self, text: str) -> date:
        if re.fullmatch(r"[1-6]\d{4}", text, re.ASCII):  # a spreadsheet's serial number
            return date(1899, 12, 30) + timedelta(int(text))
        if (found := _YEAR_LAST.fullmatch(text)) and len(self._day_places) == 1:
            day, month = (found[1], found[2]) if 1 in self._day_places else (found[2], found[1])
            return parse_date(f"{found[3]}-{month}-{day}")
        if found and self._day_places:
            raise UnreadableError(
                f"{quoted(text)} is in doubt, as some dates have the day first and some the month.",
                "Write them all as year-month-day.",
            )
        return parse_date(text)
