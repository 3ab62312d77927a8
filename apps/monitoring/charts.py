"""Drawings of readings: a series over time, the calendar of completeness, the metering points."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import Any

from apps.methodologies.engine import Result
from apps.methodologies.engine.numbers import format_date, format_number
from apps.methodologies.engine.units import pretty
from apps.methodologies.presentation.chart import _ticks
from apps.methodologies.presentation.drawing import (
    AMBER,
    INK,
    MUTED,
    RED,
    RULE,
    TEAL,
    WASH,
    WHITE,
    Drawing,
    Label,
    Rectangle,
    Shape,
    Stroke,
    legend,
    text_width,
)

WIDTH = 720
COMPLETENESS = {"Complete": "#7db8b3", "Partly missing": AMBER, "Missing": RED}


def _colour(share: float) -> str:
    whole, part, none = COMPLETENESS.values()
    return whole if share > 1 - 1e-9 else none if share < 1e-9 else part


def _clipped(text: str, room: float, size: float = 11) -> str:
    while text_width(text, size) > room:
        text = text[:-2].rstrip() + "…"
    return text


def series_chart(
    title: str,
    unit: str,
    labels: Sequence[str],
    values: Sequence[float | None],
    complete: Sequence[float],
    height: int = 200,
    headed: bool = True,
) -> Drawing:
    """A bar for each day or month. One that rests on a treated gap stands out."""
    known = [value for value in values if value is not None and math.isfinite(value)]
    scale = max(map(abs, known), default=0) or 1
    power = 10.0 ** math.floor(math.log10(scale))
    ticks = [tick * power for tick in _ticks([value / power for value in known])]
    left = max(text_width(format_number(tick), 11) for tick in ticks) + 14
    top, bottom = 32 if headed else 8, height - 24

    def level(value: float) -> float:
        return bottom - (value - ticks[0]) / (ticks[-1] - ticks[0]) * (bottom - top)

    heading = _clipped(title, WIDTH - 120, 12) + (f" ({unit})" if unit else "")
    shapes: list[Shape] = [Label(0, 14, heading, "start", INK, 12, bold=True)] if headed else []
    for tick in ticks:
        shapes.append(Stroke(((left, level(tick)), (WIDTH, level(tick))), RULE))
        shapes.append(Label(left - 8, level(tick) + 4, format_number(tick), "end", MUTED, 11))
    slot = (WIDTH - left) / max(len(values), 1)
    bar = min(slot * 0.75, 40) if slot > 4 else slot
    label_width = max((text_width(label, 11) for label in labels), default=0)
    every = math.ceil((label_width + 12) / slot)
    for position, (label, value, share) in enumerate(zip(labels, values, complete, strict=True)):
        middle = left + slot * (position + 0.5)
        if value is not None and math.isfinite(value):
            high, low = sorted((level(value), level(0)))
            tip = f"{label}: {format_number(value, 6)} {unit}"
            fill = TEAL if share > 1 - 1e-9 else AMBER
            shapes.append(Rectangle(middle - bar / 2, high, bar, max(low - high, 1), fill, tip=tip))
        if position % every == 0 and middle + label_width / 2 <= WIDTH:
            shapes.append(
                Label(max(middle, label_width / 2), bottom + 16, label, "middle", MUTED, 11)
            )
    spread = f"From {format_number(min(known))} to {format_number(max(known))}." if known else ""
    return Drawing(WIDTH, height, heading, spread, tuple(shapes))


def month_label(month: str) -> str:
    return f"{date.fromisoformat(f'{month}-01'):%b %Y}"


def monthly_completeness(months: Sequence[str], rows: Mapping[str, Sequence[float]]) -> Drawing:
    """Each parameter's share of each month that has readings."""
    left, top, pitch = 290, 24, 18
    slot = min((WIDTH - left - 20) / len(months), 44)
    every = math.ceil(60 / slot)
    shapes: list[Shape] = [
        Label(left + slot * n, 14, month_label(month), "start", MUTED, 10)
        for n, month in enumerate(months)
        if n % every == 0 and left + slot * n + 48 < WIDTH
    ]
    for line, (name, shares) in enumerate(rows.items()):
        y = top + line * pitch
        shapes.append(Label(0, y + 11, _clipped(name, left + 10), "start", INK, 11))
        for n, (month, share) in enumerate(zip(months, shares, strict=True)):
            tip = f"{name}, {month_label(month)}: {math.floor(share * 1000 + 1e-6) / 10:g}% read"
            cell = (left + slot * n, y, slot - min(2, slot / 4), pitch - 3)
            shapes.append(Rectangle(*cell, _colour(share), tip=tip))
    bottom = top + len(rows) * pitch
    shapes += legend(COMPLETENESS, left, bottom + 18)
    lacking = [name for name, shares in rows.items() if min(shares) < 1 - 1e-9]
    said = f"With gaps: {'; '.join(lacking)}." if lacking else "No parameter has a gap."
    return Drawing(WIDTH, bottom + 26, "Completeness by month", said, tuple(shapes))


def daily_completeness(first: date, shares: Sequence[float]) -> Drawing:
    """A calendar with a row for each month and a cell for each day."""
    left, top, pitch = 70, 20, 20
    shapes: list[Shape] = [
        Label(left + pitch * (day - 0.55), 12, str(day), "middle", MUTED, 10)
        for day in (1, 5, 10, 15, 20, 25, 30)
    ]
    line = 0
    for offset, share in enumerate(shares):
        day = first + timedelta(days=offset)
        line = (day.year - first.year) * 12 + day.month - first.month
        y = top + line * 16
        if offset == 0 or day.day == 1:
            shapes.append(Label(0, y + 11, f"{day:%b %Y}", "start", INK, 11))
        tip = "" if share > 1 - 1e-9 else f"{format_date(day)}: {share:.0%} read"
        shapes.append(Rectangle(left + pitch * (day.day - 1), y, 18, 14, _colour(share), tip=tip))
    bottom = top + (line + 1) * 16
    shapes += legend(COMPLETENESS, left, bottom + 18)
    said = f"{sum(share < 1 - 1e-9 for share in shares)} of {len(shares)} days have a gap."
    return Drawing(WIDTH, bottom + 26, "Completeness by day", said, tuple(shapes))


def metering_points(points: Sequence[tuple[str, str, str]]) -> Drawing:
    """A line from each place, through its meter, to the parameter that it measures."""
    columns = ((0, 180), (215, 190), (440, 278))
    shapes: list[Shape] = [
        Label(x + width / 2, 12, title, "middle", MUTED, 11)
        for (x, width), title in zip(columns, ("Where", "Meter", "Measures"), strict=True)
    ]
    for line, point in enumerate(points):
        y = 22 + line * 32
        shapes.append(Stroke(((180, y + 12), (440, y + 12)), MUTED))
        for (x, width), text, fill in zip(columns, point, (WHITE, WASH, WHITE), strict=True):
            shapes.append(Rectangle(x + 1, y, width, 24, fill, TEAL if fill == WASH else MUTED))
            shapes.append(Label(x + width / 2, y + 16, _clipped(text, width + 14), size=11))
    said = " ".join(f"{meter}, at {place}, measures {what}." for place, meter, what in points)
    return Drawing(WIDTH, 24 + len(points) * 32, "Metering points", said, tuple(shapes))


def of_record(record: Mapping[str, Any], result: Result, headed: bool = True) -> list[Drawing]:
    """A calculated period's calendar, then each amount that was read, month by month."""
    needs = {str(address): need for address, need in result.needs.items()}
    kept = record["parameters"]  # in whatever order the database keeps its keys
    read = {n: kept[a] for a, n in needs.items() if "monthly" in kept.get(a, ())}
    if not read:
        return []
    labels = [month_label(month) for month in record["months"]]
    shares = {need.label: about["complete"] for need, about in read.items()}
    return [monthly_completeness(record["months"], shares)] + [
        series_chart(
            n.label, pretty(n.unit or ""), labels, p["monthly"], p["complete"], 170, headed
        )
        for n, p in read.items()
        if p["additive"] and any(p["monthly"])
    ]
