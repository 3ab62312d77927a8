"""The "Values applied" of a parameter: as entered, by item and year, or summarised."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

from apps.methodologies.engine import Parameter
from apps.methodologies.engine import Table as UploadedTable
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.quantities import Input, Worked

from ..document import Cell, Row, Styled, Table, Text, joined
from ..tables import LINE, figure, figures, header, row
from .answers import for_items
from .material import grouped, unit_text, with_unit, years_in_words

AS_TYPED, WORKED_OUT = 15, 7  # significant digits
INNER_LINE = LINE * 0.72  # inside a form's cell


def digits_of(leaf: Input) -> int:
    return WORKED_OUT if isinstance(leaf, Worked) else AS_TYPED


def stated_value(leaf: Input) -> Text:
    """As it was entered or published, and as the equations take it if that differs."""
    assert leaf.origin is not None
    origin = leaf.origin
    notes = []
    if (origin.factor, origin.offset) != (1, 0):
        notes.append(f"used as {with_unit(leaf.value, leaf.unit)}")
    if origin.row:
        notes.append("default")
    return (
        with_unit(origin.stated, origin.stated_unit, 7 if leaf.operands else digits_of(leaf)),
        Styled(f" ({'; '.join(notes)})", "quiet") if notes else "",
        Styled(" Unconfirmed", "caution") if origin.row and not origin.row.confirmed else "",
    )


def values_applied(needs: list[Need]) -> Cell:
    single, yearly, series = [], [], []
    for need in needs:
        leaves = list(need.leaves.values())
        if any(leaf.series is not None for leaf in leaves):
            series.append(need)
        elif all(leaf.origin and (leaf.origin.row or leaf.period is None) for leaf in leaves):
            single.append(need)
        else:
            yearly.append(need)
    lines = [(for_items(alike), text) for text, alike in grouped(single, _without_a_table).items()]
    tables = [*_by_year(yearly), *(table for need in series for table in _series(need))]
    return Cell(joined(lines), tables=tuple(tables))


def _without_a_table(need: Need) -> Text:
    """One value for all years, or a default that changes with the date."""
    by_value = grouped(need.leaves, lambda period: stated_value(need.leaves[period]))
    if len(by_value) > 1:
        dated = ((v, f" in {years_in_words(filter(None, ps))}") for v, ps in by_value.items())
        return joined(dated, "; ")
    is_amount = isinstance(need.declaration, Parameter) and need.declaration.amount
    if len(need.periods) < 2 and not (is_amount and any(p.is_part for p in need.periods)):
        return tuple(by_value)
    full = "full " if is_amount and any(period.is_part for period in need.periods) else ""
    is_default = any(leaf.origin and leaf.origin.row for leaf in need.leaves.values())
    return (*by_value, "" if is_default else f" in every {full}year")


def _by_year(needs: list[Need]) -> list[Table]:
    if not needs:
        return []
    periods = sorted({p for need in needs for p in need.periods}, key=lambda period: period.key)
    rows = [header("Year", *(figure(period.label) for period in periods))]
    for need in needs:
        origins = {p: leaf.origin for p, leaf in need.leaves.items() if leaf.origin}
        unit = next((unit_text(origin.stated_unit) for origin in origins.values()), "")
        label = ", ".join(filter(None, [need.item.name if need.item else "", unit])) or "Value"
        cells = (
            format_number(origins[p].stated, digits_of(need.leaves[p])) if p in origins else "–"
            for p in periods
        )
        rows.append(row(label, *map(figure, cells)))
    return figures(rows, INNER_LINE)


def _spread(label: str, values: Sequence[float]) -> Row:
    numbers = (len(values), min(values), fmean(values), max(values))
    return row(label, *(figure(format_number(number)) for number in numbers))


def _spread_header(subject: str) -> Row:
    return header(subject, *map(figure, ("Values", "Lowest", "Mean", "Highest")))


def _series(need: Need) -> list[Table]:
    names = [need.item.name if need.item else "", unit_text(need.unit or "")]
    rows = [_spread(p.label, series) for p in need.periods if (series := need.leaves[p].series)]
    return figures([_spread_header(", ".join(filter(None, names)) or "Year"), *rows], INNER_LINE)


def tables_applied(table: UploadedTable, needs: list[Need]) -> Cell:
    """How many rows an uploaded table has, and the spread of each column of numbers."""
    lines: list[Text] = []
    tables: list[Table] = []
    for need in needs:
        rows = need.rows
        count = "1 row" if len(rows) == 1 else f"{len(rows):,} rows"
        lines.append((for_items([need]), f"A table of {count}, held in the project file."))
        spreads = []
        for column in table.columns:
            numbers = [n for entry in rows if (n := entry.number(column.key)) is not None]
            if numbers and column.unit:
                label = ", ".join(filter(None, [column.label, unit_text(column.unit)]))
                spreads.append(_spread(label, numbers))
        if spreads:
            subject = need.item.name if need.item else "Column"
            tables += figures([_spread_header(subject), *spreads], INNER_LINE)
    return Cell(joined(lines), tables=tuple(tables))
