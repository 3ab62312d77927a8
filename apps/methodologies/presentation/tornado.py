"""The tornado chart: how far each input moves the credits, the largest first."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..engine.numbers import format_tonnes
from .drawing import (
    AMBER,
    MUTED,
    RULE,
    TEAL,
    Drawing,
    Label,
    Rectangle,
    Shape,
    Stroke,
    legend,
    text_width,
)

WIDTH, NAMES, TOP, ROW, BAR = 920, 330, 34, 32, 18
LETTERS = 50  # of a name's line


class Bar(NamedTuple):
    name: str
    down: float  # the change in credits when the input is lower; NaN if there is no result
    up: float


def signed(change: float, decimals: int = 0) -> str:
    return ("+" if round(change, decimals) > 0 else "") + format_tonnes(change, decimals)


def tornado_drawing(bars: Sequence[Bar], step: float) -> Drawing:
    ways = {f"{step:.0%} lower": AMBER, f"{step:.0%} higher": TEAL}
    changes = [0.0, *(c for bar in bars for c in (bar.down, bar.up) if not math.isnan(c))]
    margin = max(text_width(signed(change), 11) for change in changes) + 12
    scale = (WIDTH - NAMES - 2 * margin) / (max(changes) - min(changes) or 1)
    zero, bottom = NAMES + margin - min(changes) * scale, TOP + ROW * len(bars)
    shapes = legend({f"Input {way}": colour for way, colour in ways.items()}, NAMES + margin, 16)
    for position, bar in enumerate(bars):
        top = TOP + ROW * position
        shapes.append(Stroke(((0, top), (WIDTH, top)), RULE, 0.5))
        lines = textwrap.wrap(bar.name, LETTERS, max_lines=2, placeholder="…")
        for number, line in enumerate(lines):
            y = top + ROW / 2 + 4 + (number - (len(lines) - 1) / 2) * 13
            shapes.append(Label(NAMES - 8, y, line, "end", size=11.5))
        shapes += _pair(bar, ways, zero, top + ROW / 2, scale)
    shapes.append(Stroke(((zero, TOP), (zero, bottom)), MUTED))
    words = " ".join(f"{b.name}: {_said(b.down)} if lower, {_said(b.up)} if higher." for b in bars)
    title = f"Change in credits when each input is {step:.0%} lower or higher"
    return Drawing(WIDTH, bottom + 2, title, words, tuple(shapes))


def _said(change: float) -> str:
    return "no result" if math.isnan(change) else signed(change)


def _pair(bar: Bar, ways: dict[str, str], zero: float, y: float, scale: float) -> Iterator[Shape]:
    """Two bars that run the same way, as under a cap or a condition, share the row's height."""
    shared = bar.down * bar.up > 0
    sides = zip((bar.down, bar.up), ways.items(), (-1, 1), strict=True)
    for change, (way, colour), half in sides:
        if not change or math.isnan(change):
            continue
        middle, height = (y + half * 6.5, 11) if shared else (y, BAR)
        end, tip = zero + change * scale, f"{bar.name}, {way}: {signed(change)}"
        left, width = min(zero, end), abs(end - zero)
        yield Rectangle(left, middle - height / 2, width, height, colour, tip=tip)
        gap = math.copysign(5, change)
        yield Label(end + gap, middle + 4, signed(change), "start" if gap > 0 else "end", MUTED, 11)
