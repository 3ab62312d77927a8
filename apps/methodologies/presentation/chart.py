"""The chart of each year's baseline against its project emissions and leakage."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..engine.crediting import COLUMNS
from ..engine.numbers import format_number, format_tonnes
from .drawing import (
    AMBER,
    INK,
    MUTED,
    RULE,
    TEAL,
    Drawing,
    Label,
    Rectangle,
    Stroke,
    as_svg,
    legend,
    text_width,
)

Year = Mapping[str, Any]  # one of `Result.summary()["years"]`

WIDTH, HEIGHT, TOP, BOTTOM = 720, 290, 38, 264
WIDEST_BAR = 44
COLOURS = {"baseline": TEAL, "project": AMBER, "leakage": INK}
STACKS = (("baseline",), ("project", "leakage"))
UNIT = "t CO₂e"


def emissions_chart(years: Sequence[Year]) -> str:
    return as_svg(chart_drawing(years), "chart")


def chart_drawing(years: Sequence[Year]) -> Drawing:
    ticks = _ticks([end for year in years for *_, end in _bars(year)])
    left = max(text_width(text, 11) for text in [UNIT, *map(format_number, ticks)]) + 16

    def level(value: float) -> float:
        return BOTTOM - (value - ticks[0]) / (ticks[-1] - ticks[0]) * (BOTTOM - TOP)

    shapes = legend({COLUMNS[column]: colour for column, colour in COLOURS.items()}, left, 16)
    shapes.append(Label(left - 8, 16, UNIT, "end", MUTED, 11))
    for tick in ticks:
        shapes.append(Stroke(((left, level(tick)), (WIDTH, level(tick))), RULE))
        shapes.append(Label(left - 8, level(tick) + 4, format_number(tick), "end", MUTED, 11))

    slot = (WIDTH - left - 12) / max(len(years), 1)
    bar = min(WIDEST_BAR, slot * 0.36)
    widest_label = max((text_width(year["label"], 11) for year in years), default=0)
    labelled_every = math.ceil((widest_label + 6) / slot)
    for position, year in enumerate(years):
        middle = left + slot * (position + 0.5)
        for stack, column, start, end in _bars(year):
            top, bottom = sorted((level(start), level(end)))
            tip = f"{COLUMNS[column]}, {year['label']}: {format_tonnes(year[column])} {UNIT}"
            x = middle + 0.5 if stack else middle - bar - 0.5
            shapes.append(Rectangle(x, top, bar, max(bottom - top, 0.6), COLOURS[column], tip=tip))
        if position % labelled_every == 0:
            shapes.append(Label(middle, BOTTOM + 18, year["label"], "middle", MUTED, 11))
    shapes.append(Stroke(((left, level(0)), (WIDTH, level(0))), MUTED))

    title = f"Baseline emissions against project emissions and leakage, in {UNIT}"
    return Drawing(WIDTH, HEIGHT, title, " ".join(map(_in_words, years)), tuple(shapes))


def _bars(year: Year) -> Iterator[tuple[int, str, float, float]]:
    """Each bar's stack, column, start and end. Negative values stack downwards."""
    for stack, columns in enumerate(STACKS):
        reached = {True: 0.0, False: 0.0}
        for column in columns:
            value = year[column]
            if value and math.isfinite(value):
                yield stack, column, reached[value > 0], reached[value > 0] + value
                reached[value > 0] += value


def _ticks(values: list[float]) -> list[float]:
    """Round numbers that span zero and all the values."""
    low, high = min([0, *values]), max([0, *values])
    high = max(high, low + 1)
    rough = (high - low) / 5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(m * power for m in (1, 2, 2.5, 5, 10) if m * power >= rough)
    return [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _in_words(year: Year) -> str:
    figures = (f"{COLUMNS[column].lower()} {format_tonnes(year[column])}" for column in COLOURS)
    return f"{year['label']}: {', '.join(figures)}."
