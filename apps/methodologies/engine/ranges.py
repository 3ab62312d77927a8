"""The range that a person may give for a value."""

from __future__ import annotations

from .numbers import UnreadableError, format_number, parse_number

RELATIVE = "as a change, such as -10% and +15%"
HOW = f"Give each end as a number in the value’s unit, or {RELATIVE}."
_NOISE = 1e-9


def is_relative(text: str) -> bool:
    return text.startswith(("+", "-", "−")) and text.endswith("%")


def _end(text: str, value: float) -> float:
    if is_relative(text):
        return value + abs(value) * parse_number(text[:-1].strip()) / 100
    return parse_number(text) if text else value


def limits(low: str, high: str, value: float, relative_only: bool = False) -> tuple[float, float]:
    """The two ends in the value's unit. An end that is left out is the value itself."""
    if relative_only and not all(is_relative(end) for end in (low, high) if end):
        raise UnreadableError("It has several values.", f"Give each end {RELATIVE}.")
    try:
        ends = _end(low, value), _end(high, value)
    except UnreadableError as error:
        raise UnreadableError(error.message, HOW) from None
    slack = _NOISE * abs(value)
    if not ends[0] - slack <= value <= ends[1] + slack:
        span = " to ".join(map(format_number, ends))
        raise UnreadableError(f"The range {span} does not hold {format_number(value)}.", HOW)
    return ends
