"""Claimed numbers as they are written: their value, and the rounding that they show."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from apps.spreadsheets.spelling import (
    ONE_MARK,
    ZERO,
    bare,
    decimal_marks,
    is_dash,
    is_no_figure,
    with_decimal_point,
)

from ..engine.numbers import UnreadableError, parse_number, quoted


class Number(NamedTuple):
    value: float
    step: float  # of its last digit
    digits: int  # significant ones
    is_percent: bool = False


def _bare(text: str) -> str:
    """Without a unit after it."""
    return bare(re.sub(r"(?i)\s*(%|t|t ?CO[2₂] ?e?)$", "", text.strip()))


def is_not_stated(text: str) -> bool:
    """A dash does state something: that nothing is claimed."""
    is_error = text.startswith("#") or text.casefold() == "nan"  # of the claimant's own formula
    return is_no_figure(text) and not is_dash(text) and not is_error


def decimal_mark(cells: Iterable[str]) -> str:
    """The mark that the table's unambiguous numbers use for decimals, or "" if none tells."""
    marks = decimal_marks(map(_bare, cells))
    return marks.pop() if len(marks) == 1 else ""


def is_ambiguous(text: str) -> bool:
    return bool(ONE_MARK.fullmatch(_bare(text)))


def read_number(text: str, mark: str) -> Number:
    """`mark` settles 36,200 and 36.200; without it they are refused. A dash claims nothing."""
    if is_dash(text) or text.strip().casefold() in ZERO:
        return Number(0.0, 1.0, 1)
    figure = _bare(text)
    if ONE_MARK.fullmatch(figure):
        if not mark:
            message = f"In {quoted(text)} the mark could stand for thousands or decimals."
            remedy = "Leave out marks for thousands; give decimals a fourth digit, such as a zero."
            raise UnreadableError(message, remedy)
        figure = with_decimal_point(figure, mark)
    value = parse_number(figure)
    mantissa, _, exponent = figure.casefold().partition("e")
    digits = re.sub(r"\D", "", mantissa)
    if len(digits) > 40 or len(exponent) > 5 or abs(int(exponent or 0)) > 30:
        raise UnreadableError(f"{quoted(text)} has too many digits.", "Round it as it was claimed.")
    # However it is grouped, the value and the digits written tell where the last of them stands.
    scaled = abs(Decimal(repr(value)))
    if int(digits):
        step = 10.0 ** round((scaled / int(digits)).log10())
    else:
        step = 10.0 ** (int(exponent or 0) - len(digits) + 1)
    return Number(value, step, len(digits.lstrip("0")), text.strip().endswith("%"))


def steps_shown(numbers: list[Number], in_tonnes: bool) -> list[float]:
    """The rounding of each number of a column.

    Spreadsheets drop trailing zeros, so a short number is as fine as the column's finest.
    """
    finest = min(number.step for number in numbers)
    values = {abs(number.value) for number in numbers if number.value}
    if in_tonnes and finest < 1 and values and all(value % 1 == 0 for value in values):
        return [1.0] * len(numbers)  # whole tonnes, written as 33645.0
    if not in_tonnes and finest == 1 and max(values, default=0) < 100:
        return [0.01] * len(numbers)  # a factor of 1 does not stand for 0.6
    for zeros in (3, 2, 1) if finest == 1 and len(values) > 1 else ():
        step = 10.0**zeros
        beyond_chance = zeros * len(values) >= 3 and step <= min(values) / 100
        if beyond_chance and all(value % step == 0 for value in values):
            return [step if number.value else 1 for number in numbers]
    return [number.step if number.digits >= 4 else finest for number in numbers]
