"""The workbook's look. A style is a set of XlsxWriter's format properties."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

Style = dict[str, Any]

INK, MUTED, RULE, ACCENT, TINT = "#17252A", "#56666B", "#DDE3E3", "#0F5F5C", "#E3F0EE"

DEFAULT_FONT: Style = {"font_name": "Arial", "font_size": 10}  # columns are measured in its digits
BASE: Style = {"font_name": "Arial", "font_size": 9, "font_color": INK, "valign": "top"}
TITLE: Style = {"font_size": 14, "bold": True, "font_color": ACCENT, "valign": "vcenter"}
HEADING: Style = {"font_size": 11, "bold": True, "font_color": ACCENT, "valign": "bottom"}
NOTE: Style = {"font_color": MUTED, "text_wrap": True}
HEADER: Style = {"bold": True, "font_color": "#FFFFFF", "bg_color": ACCENT, "text_wrap": True}
BAND: Style = {"bold": True, "font_color": ACCENT, "bg_color": TINT}
RULED: Style = {"bottom": 1, "bottom_color": RULE}
TEXT: Style = RULED | {"text_wrap": True, "align": "left"}
QUIET: Style = TEXT | {"font_color": MUTED}
LINK: Style = TEXT | {"font_color": ACCENT, "underline": 1}
RIGHT: Style = {"align": "right"}
INDENTED: Style = {"align": "left", "indent": 1}
STRONG: Style = {"bold": True}
TOTAL: Style = STRONG | {"bg_color": TINT}
ALARM: Style = {"font_color": "#B3261E", "bg_color": "#FCECEA"}
DATE: Style = RULED | RIGHT | {"num_format": "d mmm yyyy"}

FORMULA: Style = RULED | RIGHT
ENTERED: Style = FORMULA | {"font_color": "#0000C8", "bg_color": "#FFF9DB"}
DEFAULT: Style = FORMULA | {"font_color": "#1B5E20", "bg_color": "#E2F2DD", "italic": True}
FIXED: Style = FORMULA | {"font_color": "#8A4F08", "bg_color": "#E9ECEC"}

YES_NO: Style = {"num_format": '"yes";"yes";"no"'}
TONNES: Style = {"num_format": "#,##0.00"}
WHOLE: Style = {"num_format": "#,##0"}

MOST_DECIMALS = 10


def _decimals(count: int) -> Style:
    return {"num_format": "#,##0" + ("." + "0" * count if count else "")}


def as_typed(values: Iterable[float]) -> Style:
    """Every digit that was entered, as far as a column has room."""
    numbers = set(values)
    room = min(MOST_DECIMALS, max(0, 10 - len(f"{max(map(abs, numbers), default=0):,.0f}")))
    if any(0 < abs(number) < 10.0**-room for number in numbers):
        return {"num_format": "General"}
    return _decimals(next((d for d in range(room) if all(round(n, d) == n for n in numbers)), room))


def worked_out(values: Iterable[float]) -> Style:
    """Five digits of the largest or more, with room for a changed input to show."""
    largest = max((abs(value) for value in values if math.isfinite(value)), default=0)
    if largest and not 1e-6 <= largest < 1e12:
        return {"num_format": "0.0000E+00"}
    digits = 4 - math.floor(math.log10(largest)) if largest else 2
    return _decimals(max(digits, 2 if largest < 1e8 else 0))
