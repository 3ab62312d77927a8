"""The sheets that take a period's workbook down to its readings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import datetime, time, timedelta
from typing import Any, NamedTuple

import polars as pl

from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.units import pretty
from apps.monitoring import storage
from apps.monitoring.calculation.plan import Plan, Planned
from apps.monitoring.calculation.targets import MAIN, STEAM_PARTS, Target, target_key, targets_of
from apps.monitoring.models import Calculation
from apps.monitoring.models import Column as Stored

from ..workbook import styles
from ..workbook.book import Book
from ..workbook.sheet import Column, Sheet

MOST_ROWS = 1_000_000  # of a worksheet
_MANY_READINGS = 10_000
_TOO_MANY = "The period has more readings than a worksheet can hold."
_WHEN = styles.DATE | {"num_format": "d mmm yyyy hh:mm"}
_READINGS = [
    *(Column(title, 30) for title in ("Parameter", "File")),
    Column("Column and cell", 36),
    *(Column(title, 17, True) for title in ("From", "Until")),
    *(Column(title, 13, True) for title in ("As read", "As corrected")),
    Column("Unit", 10),
    *(
        Column(title, 13, True)
        for title in ("To the parameter’s unit", "Share in the vintage", "Amount")
    ),
]
_TOTALS = [
    Column("Parameter", 44),
    Column("Vintage", 9),
    *(
        Column(t, 16, True)
        for t in ("Sum of the readings", "Gaps, calibration and abnormal hours", "Value used")
    ),
    Column("Unit", 10),
    Column("Method", 70),
]


class _Source(NamedTuple):
    column: Stored
    target: Target
    frame: pl.DataFrame


def is_long(calculation: Calculation) -> bool:
    """Whether listing its readings can take over a second."""
    recorded = calculation.frozen["record"]["parameters"].values()
    return sum(about.get("count", 0) for about in recorded) > _MANY_READINGS


def _sources(calculation: Calculation) -> Iterator[_Source]:
    """As they stood when the period was calculated."""
    targets = targets_of(Plan(calculation.run.traced() or calculation.run.assess()))
    columns = Stored.objects.filter(source__in=calculation.imports.all()).select_related("source")
    for column in columns.order_by("first_day", "position").prefetch_related("corrections"):
        target = targets.get(target_key(column.address, column.role))
        if target and target.planned and target.takes(column.unit):
            yield _Source(column, target, storage.frame_of(column, calculation.created_at))


def _write_rows(sheet: Sheet, source: _Source, vintage: Period, is_summed: bool) -> float:
    column, target, frame = source
    opening = datetime.combine(vintage.start, time())
    closing = datetime.combine(vintage.end + timedelta(days=1), time())
    inside = frame.filter(pl.col("end") > opening, pl.col("start") < closing)
    conversion, total = target.conversion(column.unit, column.gauge), 0.0
    unit = pretty(column.unit) + (" gauge" if column.gauge else "")
    for reading in inside.iter_rows(named=True):
        start, end, value, row = reading["start"], reading["end"], reading["value"], sheet.row + 1
        words = (target.label, column.source.name, f"{column.name}, {storage.place_of(reading)}")
        for place, text in (*enumerate(words), (7, unit)):
            sheet.text(sheet.cell(place), text, styles.RULED)
        sheet.day(sheet.cell(3), start, _WHEN)
        sheet.day(sheet.cell(4), end, _WHEN)
        sheet.number(sheet.cell(5), reading["original"], styles.ENTERED)
        if value == reading["original"]:
            sheet.formula(sheet.cell(6), f"F{row}", value, styles.FORMULA)
        elif value is None:
            sheet.text(sheet.cell(6), "Struck out", styles.FORMULA)
        else:
            sheet.number(sheet.cell(6), value, styles.ENTERED)
        if is_summed and value is not None:
            hours = (end - start) / timedelta(hours=1) if conversion.hourly else 1
            share = (min(end, closing) - max(start, opening)) / (end - start)
            amount = value * conversion.factor * hours * share
            sheet.number(sheet.cell(8), conversion.factor * hours, styles.FORMULA)
            sheet.number(sheet.cell(9), share, styles.FORMULA)
            sheet.formula(sheet.cell(10), f"G{row}*I{row}*J{row}", amount, styles.FORMULA)
            total += amount
        sheet.row += 1
    return total


def _write_total(
    book: Book,
    sheet: Sheet,
    planned: Planned,
    vintage: Period,
    about: dict[str, Any],
    summed: tuple[str, float] | None,
) -> None:
    need = book.result.needs.get(planned.need.address)
    leaf = need.leaves.get(vintage) if need else None
    row = sheet.row + 1
    words = {0: planned.label, 1: str(vintage.key), 5: pretty(planned.unit), 6: about["method"]}
    for place, text in words.items():
        sheet.text(sheet.cell(place), text, styles.RULED)
    if leaf is not None and summed and (at := book.formulas.cells.get(leaf)):
        sheet.formula(sheet.cell(2), summed[0], summed[1], styles.FORMULA)
        adjustment = leaf.value - summed[1]
        is_noise = abs(adjustment) <= 1e-10 * abs(leaf.value)
        sheet.number(sheet.cell(3), 0 if is_noise else adjustment, styles.FIXED)
        sheet.formula(sheet.cell(4), f"C{row}+D{row}", leaf.value, styles.FORMULA)
        inputs = next(each for each in book.sheets if each.name == at.sheet)
        source = f"'{sheet.name}'!E{row}"
        book.later(lambda: inputs.formula(at, source, leaf.value, styles.FORMULA))
    elif leaf is not None and not planned.is_series:
        book.show(sheet, sheet.cell(4), leaf, styles.FORMULA)
    sheet.row += 1


def sheets_of(calculation: Calculation) -> list[Callable[[Book], None]]:
    """For `workbook.render`. An amount that is a sum of readings becomes a formula over them."""
    recorded = calculation.frozen["record"]["parameters"]
    sources: dict[Planned, list[_Source]] = defaultdict(list)
    for source in _sources(calculation):
        if source.target.planned and "method" in recorded.get(source.target.address, ()):
            sources[source.target.planned].append(source)

    def write(book: Book) -> None:
        totals = book.add_sheet("From readings", "How each monitored value follows from readings")
        note = (
            "An amount is the sum of its readings and its adjustment, and the Inputs sheet takes "
            "it from here. Weighted means and heat from steam were worked out by the product."
        )
        totals.begin("From readings to values", note, _TOTALS)
        sheet = book.add_sheet("Readings", "Every reading of the period, with its file and cell")
        note = "A reading that spans the edge of a vintage is shared by time."
        sheet.begin("Readings", note, _READINGS)
        for planned, own in sources.items():
            is_steam = any(source.column.role in STEAM_PARTS for source in own)
            is_sum = planned.additive and not planned.is_series and not is_steam
            for vintage in (year.period for year in book.result.years):
                first, total = sheet.row + 1, 0.0
                for source in own:
                    if sheet.row + source.frame.height > MOST_ROWS:
                        raise InputError([Fault((), _TOO_MANY, "Use the original files.")])
                    total += _write_rows(
                        sheet, source, vintage, is_sum and source.column.role == MAIN
                    )
                is_live = is_sum and sheet.row >= first
                summed = (f"SUM(Readings!K{first}:K{sheet.row})", total) if is_live else None
                _write_total(book, totals, planned, vintage, recorded[planned.address], summed)

    return [write] if sources else []
