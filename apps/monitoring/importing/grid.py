"""Readings typed into a grid. They are kept as a CSV file, and imported like any other."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
from django.db import transaction

from apps.accounts.models import User
from apps.methodologies.engine.numbers import UnreadableError, format_date, parse_number
from apps.methodologies.engine.units import UnitError
from apps.projects.models import Project

from ..calculation.meters import add_months
from ..calculation.targets import Target
from ..models import Import
from .admission import impossible, why_impossible
from .mapping import Mapped, heading_of
from .services import import_answer, import_confirm, import_upload, reading_of

STEPS = {"month": "Twelve months", "day": "The days of one month"}
AS_TYPED = {"register": "no", "percent": "percent"}  # what the reader need not wonder about


@dataclass(frozen=True, order=True)
class GridRow:
    first: date
    last: date

    @classmethod
    def of(cls, key: str) -> GridRow | None:
        try:
            first = date.fromisoformat(key if len(key) == 10 else f"{key}-01")
        except ValueError:
            return None
        if not 1900 <= first.year <= 2200:
            return None
        return cls(first, first if len(key) == 10 else add_months(first, 1) - timedelta(days=1))

    @property
    def key(self) -> str:
        return self.first.isoformat() if self.first == self.last else f"{self.first:%Y-%m}"

    @property
    def label(self) -> str:
        return format_date(self.first) if self.first == self.last else f"{self.first:%b %Y}"


@dataclass(frozen=True)
class GridColumn:
    target: Target
    mapped: Mapped
    cells: Sequence[str]  # as typed, one for each row


def grid_rows(opening: date, step: str) -> list[GridRow]:
    if step == "month":
        firsts = [add_months(opening, months) for months in range(13)]
    else:
        firsts = [
            opening + timedelta(n) for n in range((add_months(opening, 1) - opening).days + 1)
        ]
    return [GridRow(a, b - timedelta(days=1)) for a, b in pairwise(firsts)]


def _fault(text: str, column: GridColumn) -> str:
    target, unit = column.target, column.mapped.unit
    try:
        value = parse_number(text)
        factor, offset, *_ = target.conversion(unit)
    except UnreadableError as error:
        return f"{error.message} {error.remedy}"
    except UnitError:
        return ""  # the row says so
    is_impossible = impossible(target, np.array([value * factor + offset]))[0]
    return why_impossible(target, value, unit, False) if is_impossible else ""


def cell_faults(rows: Sequence[GridRow], column: GridColumn) -> dict[int, str]:
    faults, reached = {}, date.min
    for position, (row, text) in enumerate(zip(rows, column.cells, strict=True)):
        if text:
            twice = "Its month is typed both whole and by day. Keep one." * (row.first <= reached)
            if fault := _fault(text, column) or twice:
                faults[position] = f"{row.label}: {fault}"
            reached = max(reached, row.last)
    return faults


def _as_csv(rows: Sequence[GridRow], columns: Mapping[str, GridColumn]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["Start", "End", *columns])
    for position, row in enumerate(rows):
        cells = (column.cells[position] for column in columns.values())
        # Never three decimals, which a reader has to take for a possible group of thousands.
        numbers = [f"{parse_number(cell):.10f}" if cell else "" for cell in cells]
        if any(numbers):
            writer.writerow([row.first, row.last, *numbers])
    return text.getvalue().encode()


@transaction.atomic
def grid_import(
    *, project: Project, rows: Sequence[GridRow], columns: Sequence[GridColumn], by: User
) -> Import:
    """Every column has some figure, and none has a fault."""
    headed = {f"Typed: {heading_of(c.target)} ({c.mapped.unit})": c for c in columns}
    name = f"Typed, {rows[0].label} to {rows[-1].label}.csv"
    source = import_upload(project=project, name=name, data=_as_csv(rows, headed), by=by)
    first = reading_of(source)
    kinds = {q.key: q.key.partition(":")[0] for q in (*first.questions, *first.settled)}
    answers = {key: AS_TYPED[kind] for key, kind in kinds.items() if kind in AS_TYPED}
    import_answer(source=source, answers=answers)
    reading = reading_of(source)
    # The first two columns of the file hold the dates.
    read = {q: columns[q.readings["column"][0] - 3] for q in reading.quantities}
    if reading.ok and len(read) == len(columns):
        mapping = {q.key: replace(c.mapped, unit=q.unit or c.mapped.unit) for q, c in read.items()}
        import_confirm(source=source, mapping=mapping, by=by)
    return source
