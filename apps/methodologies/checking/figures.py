"""A claimed figure, and how far from the right one its rounding lets it be."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from ..engine.numbers import format_number, format_tonnes
from ..engine.quantities import Quantity
from .mistakes.base import is_tonnes

TOTAL = "Total"
FINEST = 0.005  # tonnes; spreadsheets differ by less through constants and the order of sums
SIGNS = {"baseline": 1, "project": -1, "leakage": -1}


@dataclass(frozen=True, eq=False)
class Figure:
    """It stands for the sum of `nodes`, times `factor` for the unit that it is claimed in."""

    heading: str
    year: str
    column: str  # one of the five results, or "" for any other symbol
    nodes: tuple[Quantity, ...]
    factor: float
    text: str
    claimed: float
    step: float  # of the last digit shown
    over: float = 0.0  # how far the claim may lie above the right figure
    under: float = 0.0

    @property
    def right(self) -> float:
        return math.fsum(node.value for node in self.nodes) * self.factor

    @property
    def difference(self) -> float:
        return self.claimed - self.right

    @property
    def agrees(self) -> bool:
        slack = 1e-9 * abs(self.claimed)
        return -self.under - slack <= self.difference <= self.over + slack

    def shown(self, value: float) -> str:
        """A value with enough digits to set beside the claim."""
        if is_tonnes(self.nodes[0]) and self.factor == 1:
            return format_tonnes(value, 0 if self.column == "credits" and value % 1 == 0 else 2)
        return format_number(value)


@dataclass(frozen=True)
class Claim:
    figures: list[Figure]
    notes: list[str] = field(default_factory=list)  # what was not checked, and what was assumed
    # Headings over figures that could not be checked. While there is one, nothing "agrees".
    passed_over: list[str] = field(default_factory=list)


def with_tolerances(figures: list[Figure]) -> list[Figure]:
    """Rounding to nearest or down is allowed anywhere, and up where that lowers the credits."""
    done: dict[tuple[str, str], Figure] = {}
    order = ["", *SIGNS, "reductions", "credits"]
    for figure in sorted(figures, key=lambda f: (f.year == TOTAL, order.index(f.column))):
        done[figure.year, figure.column or figure.heading] = _carried(_own(figure), done)
    return [done[figure.year, figure.column or figure.heading] for figure in figures]


def _own(figure: Figure) -> Figure:
    finest = FINEST * figure.factor if is_tonnes(figure.nodes[0]) else 1e-7 * abs(figure.claimed)
    whole = figure.step * (1 - 1e-6)
    if figure.column == "credits":  # a credit is a whole tonne, and none may be added
        if figure.step == figure.factor:
            return figure
        return replace(figure, over=max(figure.step / 2, finest), under=max(whole, finest))
    lowers_credits = figure.column in ("project", "leakage") or figure.heading[:2] in ("PE", "LE")
    over = whole if lowers_credits else figure.step / 2
    return replace(figure, over=max(over, finest), under=max(whole, finest))


def _carried(figure: Figure, done: dict[tuple[str, str], Figure]) -> Figure:
    """A figure worked out from rounded ones in the table carries their rounding on."""
    name = figure.column or figure.heading
    if figure.year == TOTAL:
        parts = [(1, f) for (year, key), f in done.items() if key == name and year != TOTAL]
    elif figure.column == "reductions" and (figure.year, "baseline") in done:
        parts = [(s, done[figure.year, c]) for c, s in SIGNS.items() if (figure.year, c) in done]
    elif figure.column == "credits" and (figure.year, "reductions") in done:
        reductions = done[figure.year, "reductions"]
        follows = figure.claimed == reductions.claimed
        return replace(
            figure, under=max(figure.under, reductions.under - 1) if follows else figure.under
        )
    else:
        return figure
    claimed = math.fsum(sign * part.claimed for sign, part in parts)
    right = math.fsum(sign * part.right for sign, part in parts)
    if abs(claimed - figure.claimed) > figure.step / 2 or abs(right - figure.right) > 1e-3:
        return figure
    over = sum(part.over if sign > 0 else part.under for sign, part in parts)
    under = sum(part.under if sign > 0 else part.over for sign, part in parts)
    if figure.year != TOTAL:  # only as far as rounding each part to nearest can lift it
        over = sum(part.step / 2 for _, part in parts if part.claimed)
    return replace(figure, over=max(figure.over, over), under=max(figure.under, under))
