"""Credits by vintage, summed over some projects, as rows and as a chart."""

from __future__ import annotations

import math
from typing import Any

from django.db.models import QuerySet, Sum
from django.utils.safestring import mark_safe

from apps.methodologies.engine.numbers import format_number
from apps.methodologies.presentation import drawing
from apps.methodologies.presentation.chart import _ticks
from apps.methodologies.presentation.drawing import MUTED, RULE, Label, Rectangle, Stroke
from apps.projects.models import Project

from .models import CREDITS, Vintage

WIDTH, HEIGHT, TOP, BOTTOM = 640, 260, 38, 234
COLOURS = {
    "expected": "#b9c4c6",
    "monitored": "#4fb8b0",
    "verified": drawing.TEAL,
    "issued": drawing.AMBER,
}
Rows = list[tuple[int, ...]]  # a year, and then each of CREDITS


def rows_of(projects: QuerySet[Project]) -> Rows:
    own = Vintage.objects.filter(standing__in=projects.order_by().values("pk"))
    summed = own.values_list("year").annotate(*map(Sum, CREDITS)).order_by("year")
    return [tuple(map(int, row)) for row in summed]


def vintage_context(projects: QuerySet[Project]) -> dict[str, Any]:
    """The context of portfolio/vintages.html."""
    rows = rows_of(projects)
    totals = {label: sum(row[n] for row in rows) for n, label in enumerate(CREDITS.values(), 1)}
    drawn = mark_safe(drawing.as_svg(chart(rows), "chart")) if any(totals.values()) else ""
    return {"vintages": rows, "totals": totals, "chart": drawn}


def chart(rows: Rows) -> drawing.Drawing:
    ticks = _ticks([figure for row in rows for figure in row[1:]])
    left = max(drawing.text_width(format_number(tick), 11) for tick in ticks) + 16

    def level(value: float) -> float:
        return BOTTOM - value / ticks[-1] * (BOTTOM - TOP)

    shapes = drawing.legend({CREDITS[kind]: colour for kind, colour in COLOURS.items()}, left, 16)
    for tick in ticks:
        shapes.append(Stroke(((left, level(tick)), (WIDTH, level(tick))), RULE))
        shapes.append(Label(left - 8, level(tick) + 4, format_number(tick), "end", MUTED, 11))
    slot = (WIDTH - left) / len(rows)
    bar, labelled_every, words = min(22, slot / 5), math.ceil(34 / slot), []
    for position, (year, *figures) in enumerate(rows):
        middle = left + slot * (position + 0.5)
        for n, (kind, figure) in enumerate(zip(CREDITS, figures, strict=True)):
            if figure:
                words.append(f"{CREDITS[kind]}, {year}: {figure:,}")
                x, top = middle + (n - 2) * bar, level(figure)
                shapes.append(Rectangle(x, top, bar, BOTTOM - top, COLOURS[kind], tip=words[-1]))
        if position % labelled_every == 0:
            shapes.append(Label(middle, BOTTOM + 18, str(year), "middle", MUTED, 11))
    return drawing.Drawing(WIDTH, HEIGHT, "Credits by vintage", ". ".join(words), tuple(shapes))
