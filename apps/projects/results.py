"""What a page of results shows: the stored figures and, where it can be had, their trace."""

from dataclasses import replace
from datetime import date
from typing import Any

from django.utils.safestring import mark_safe

from apps.methodologies.engine import Exhibit, Expr
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.engine.units import pretty
from apps.methodologies.presentation.chart import emissions_chart
from apps.methodologies.presentation.cuts import cut_columns
from apps.methodologies.presentation.diagram import flow_diagram
from apps.methodologies.presentation.naming import in_words, row_name

from .trace import Trace, value_text


def results_context(summary: dict[str, Any], trace: Trace | None) -> dict[str, Any]:
    """The context of projects/results_table.html and results_workings.html."""
    years = summary["years"]

    def cells(values: dict[str, float], year: int | None) -> list[tuple[float, str | None]]:
        if trace is None:
            return [(values[column], None) for column in COLUMNS]
        nodes = trace.result.totals if year is None else trace.result.years[year].figures
        return [(values[column], trace.url(nodes[column])) for column in COLUMNS]

    context = {
        "summary": summary,
        "columns": COLUMNS.values(),
        "rows": [(year | {"days": _days(year)}, cells(year, at)) for at, year in enumerate(years)],
        "totals": cells(summary["totals"], None),
        "averages": {c: summary["totals"][c] / summary["crediting_years"] for c in COLUMNS},
        "chart": mark_safe(emissions_chart(years)),
        "findings": [(finding, None, None) for finding in summary["findings"]],
    }
    if trace is None:
        return context
    result = trace.result
    cuts = cut_columns(result)
    return context | {
        "result": result,
        "cuts": cuts,
        "cut_rows": [
            (year.period.label, [(node.value, trace.url(node)) for node in nodes])
            for year, *nodes in zip(result.years, *(column.years for column in cuts), strict=True)
        ],
        "findings": [
            (
                replace(f, message=in_words(f.message, result)),
                trace.url(f.node),
                trace.edit_url(f.address),
            )
            for f in result.findings
        ],
        "default_rows": [(row_name(row), row) for row in result.default_rows],
        "exhibits": [(exhibit, _rows(exhibit, trace)) for exhibit in result.exhibits],
        "diagrams": [(diagram, mark_safe(flow_diagram(diagram))) for diagram in result.diagrams],
    }


def _days(year: dict[str, Any]) -> str:
    """Nothing for a calendar year, whose label says it all."""
    start, end = date.fromisoformat(year["start"]), date.fromisoformat(year["end"])
    whole = (start, end) == (date(start.year, 1, 1), date(start.year, 12, 31))
    return "" if whole else f"{format_date(start)} to {format_date(end)}"


def _rows(exhibit: Exhibit, trace: Trace) -> list[list[tuple[str, str | None, str]]]:
    """Each cell's text, link and unit."""

    def shown(cell: str | Expr, header: str) -> tuple[str, str | None, str]:
        if isinstance(cell, str):
            return cell, None, ""
        unit = pretty(cell.unit) if cell.unit.atoms and not header.endswith(")") else ""
        return value_text(cell, 6), trace.url(cell), unit

    return [list(map(shown, row, exhibit.headers)) for row in exhibit.rows]
