"""`pdd calculate FILE`: the ex ante result of a project file."""

from __future__ import annotations

import argparse
import json
import textwrap
from collections.abc import Iterator

from apps.methodologies import project_file
from apps.methodologies.engine import Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_tonnes
from apps.methodologies.presentation.cuts import cut_columns


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("calculate", help="the ex ante result of a project file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    result = project_file.load(arguments.file).calculate()
    print(json.dumps(result.summary(), indent=2) if arguments.json else "\n".join(_text(result)))
    return 0


def _text(result: Result) -> Iterator[str]:
    yield result.inputs.title
    yield f"{result.methodology}. {result.methodology.source.standing}. In t CO2e.\n"
    rows = [["Year", *(column.capitalize() for column in COLUMNS)]]
    for label, figures in [
        *((y.period.label + ("*" if y.period.is_part else ""), y.figures) for y in result.years),
        ("Total", result.totals),
    ]:
        shown = (format_tonnes(n.value, 0 if key == "credits" else 1) for key, n in figures.items())
        rows.append([label, *shown])
    for label, *cells in rows:
        yield f"{label:<9}" + "".join(f"{cell:>15}" for cell in cells)
    for year in result.years:
        if year.period.is_part:
            yield f"* {year.period.dates}"
    if cuts := cut_columns(result):
        yield "\nWhat the scheme takes, over the period"
        yield from (f"{column.title:<54}{format_tonnes(column.total):>15}" for column in cuts)
    if result.findings:
        yield "\nFindings"
    for finding in result.findings:
        text = f"{finding.severity} [{finding.code}] {finding.message} ({finding.reference})"
        yield textwrap.fill(text, 100, initial_indent="- ", subsequent_indent="  ")
