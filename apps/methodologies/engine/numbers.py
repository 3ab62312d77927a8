"""Numbers and dates as people type them, and as the product prints them."""

import math
import re
from datetime import date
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


def parse_date(text: str) -> date:
    """Read a year-first date. Other orders are refused, as day and month can be swapped."""
    remedy = "Write it as year-month-day, such as 2027-04-01."
    found = re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)([ T]00:00(:00)?)?", text.strip())
    if not found or not FIRST_YEAR <= int(found[1]) <= LAST_YEAR:
        raise UnreadableError(f"{quoted(text)} cannot be read as a date.", remedy)
    try:
        return date(int(found[1]), int(found[2]), int(found[3]))
    except ValueError:
        raise UnreadableError(f"{quoted(text)} is not a day of the calendar.", remedy) from None


def format_number(value: float, digits: int = 7) -> str:
    """Significant digits, grouped in thousands. The whole part is never cut."""
    if math.isnan(value):
        return "–"
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if magnitude < -7:
        return f"{value:.{digits}g}".replace("-", "−")
    text = f"{value:,.{max(0, digits - 1 - magnitude)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def format_tonnes(value: float, decimals: int = 0) -> str:
    """A fixed number of decimals, for columns of results."""
    if math.isnan(value):
        return "–"
    return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")


def format_date(day: date) -> str:
    return f"{day.day} {day:%b %Y}"
