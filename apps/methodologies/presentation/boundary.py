"""The project boundary: the sources inside it, the gases counted, and the sources left outside."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from ..engine.results import BoundaryRow
from .drawing import (
    AMBER,
    INK,
    MUTED,
    RULE,
    TEAL,
    WASH,
    WHITE,
    Drawing,
    Label,
    Polygon,
    Rectangle,
    Shape,
    Stroke,
)

WIDTH, FRAME = 720, 580
SIDE_AT, SIDE_WIDTH, SOURCE_AT, SOURCE_WIDTH = 18, 112, 176, 386
LINE, GAP, LETTERS = 15, 8, 58


def boundary_drawing(rows: Sequence[BoundaryRow]) -> Drawing:
    sides: dict[str, dict[str, list[str]]] = {}
    for row in rows:
        gases = sides.setdefault(row.side, {}).setdefault(row.source, [])
        gases += [row.gas] if row.included else []

    shapes: list[Shape] = [
        Label(SIDE_AT, 24, "Project boundary", "start", INK, 13, bold=True),
        Label(FRAME + 34, 24, "Gases counted", "start", MUTED, 11),
    ]
    top, words, outside = 38.0, [], []
    for side, sources in sides.items():
        counted = {source: gases for source, gases in sources.items() if gases}
        outside += [f"{source} ({side.lower()})" for source in sources if source not in counted]
        words += [f"{side}: {source} ({', '.join(gases)})." for source, gases in counted.items()]
        if counted:
            shapes += _side(side, counted, top)
            top += sum(_height(source) + GAP for source in counted) + 14
    frame = Rectangle(1, 1, FRAME, top - 6, WHITE, INK)
    if outside:
        shapes.append(Label(SIDE_AT, top + 16, "Not counted", "start", MUTED, 11, bold=True))
        top += 2
    for name in outside:
        shapes += _box(name, SOURCE_AT, top, SOURCE_WIDTH, WHITE, RULE, MUTED)
        top += _height(name) + GAP
    words += [f"Not counted: {name}." for name in outside]
    title = "The project boundary, with its sources and gases"
    return Drawing(WIDTH, top, title, " ".join(words), (frame, *shapes))


def _lines(name: str) -> list[str]:
    return textwrap.wrap(name, LETTERS)


def _height(name: str) -> float:
    return len(_lines(name)) * LINE + 12


def _box(
    name: str, x: float, top: float, width: float, fill: str, outline: str, ink: str
) -> Iterator[Shape]:
    yield Rectangle(x, top, width, _height(name), fill, outline)
    for number, line in enumerate(_lines(name)):
        yield Label(x + width / 2, top + 18 + number * LINE, line, colour=ink)


def _side(side: str, sources: dict[str, list[str]], top: float) -> Iterator[Shape]:
    colour = TEAL if side == "Baseline" else AMBER
    middle = top + (sum(_height(source) + GAP for source in sources) - GAP) / 2
    yield from _box(side, SIDE_AT, middle - _height(side) / 2, SIDE_WIDTH, colour, colour, WHITE)
    start, tip = SIDE_AT + SIDE_WIDTH, FRAME + 28
    bend = (start + SOURCE_AT) / 2
    for source, gases in sources.items():
        y = top + _height(source) / 2
        yield Stroke(((start, middle), (bend, middle), (bend, y), (SOURCE_AT, y)), colour, 1, True)
        yield from _box(source, SOURCE_AT, top, SOURCE_WIDTH, WASH, colour, INK)
        yield Stroke(((SOURCE_AT + SOURCE_WIDTH, y), (tip - 7, y)), colour, 1.5)
        yield Polygon(((tip, y), (tip - 8, y - 4), (tip - 8, y + 4)), colour)
        yield Label(tip + 6, y + 4, ", ".join(gases), "start")
        top += _height(source) + GAP
