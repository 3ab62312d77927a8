"""Numbers and dates as the product prints them. `spreadsheets.spelling` reads them."""

import math
from datetime import date

from apps.spreadsheets.spelling import FIRST_YEAR as FIRST_YEAR
from apps.spreadsheets.spelling import LARGEST as LARGEST
from apps.spreadsheets.spelling import LAST_YEAR as LAST_YEAR
from apps.spreadsheets.spelling import UnreadableError as UnreadableError
from apps.spreadsheets.spelling import parse_date as parse_date
from apps.spreadsheets.spelling import parse_number as parse_number
from apps.spreadsheets.spelling import quoted as quoted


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
