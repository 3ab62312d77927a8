"""`pdd workbook FILE -o OUT.xlsx`: a project file's calculation as live formulas."""

from __future__ import annotations

import argparse
from pathlib import Path

from apps.methodologies import project_file
from apps.methodologies.engine import Result

from ._output import export


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("workbook", help="write the live workbook of a project file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=True, help="a name ending in .xlsx"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from apps.reports import workbook

    def render(result: Result) -> bytes:
        return workbook.render(result, tree=project_file.load(arguments.file).tree)

    return export(arguments.file, Path(arguments.output), (".xlsx",), render)
