"""The range that a person may give for a value."""

from __future__ import annotations

from .numbers import UnreadableError, format_number, parse_number

HOW = "Give each end as a number in the value’s unit, or as a change such as -10% and +15%."


def is_relative(text: str) -> bool:
    return text.startswith(("+", "-", "−")) and text.endswith("%")


def _end(text: str, value: float) -> float:
    if is_relative(text):
        return value + abs(value) * parse_number(text[:-1].strip()) / 100
    return parse_number(text) if text else value


def limits(low: str, high: str, value: float) -> tuple[float | None, float | None]:
    """The two ends in the value's unit, or neither. An end that is left out is the value."""
    if not (low or high):
        return None, None
    try:
        ends = _end(low, value), _end(high, value)
    except UnreadableError as error:
        raise UnreadableError(f"In its range, {error.message}", HOW) from None
    if not ends[0] <= value <= ends[1]:
        span = " to ".join(map(format_number, ends))
        raise UnreadableError(f"Its range, {span}, does not hold {format_number(value)}.", HOW)
    return ends
