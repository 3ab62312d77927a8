"""`pdd audit WORKBOOK`: each wrong cell of anyone's workbook, and what it costs."""

from __future__ import annotations

import argparse
import json
import os
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from apps.methodologies.engine import Fault, InputError

if TYPE_CHECKING:
    from apps.audits.inspection.report import Report


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("audit", help="find the wrong cells of a workbook")
    parser.add_argument("file", metavar="WORKBOOK", help="an XLSX, XLSM, XLS or ODS file")
    parser.add_argument(
        "--result", metavar="CELL", default="", help="the total reductions, such as Summary!F17"
    )
    parser.add_argument("-o", "--output", type=Path, metavar="MARKED.xlsx", help="a marked copy")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from apps.audits.inspection import limits, sandbox
    from apps.spreadsheets.places import RefusedError

    try:
        with open(arguments.file, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        message = f"The file cannot be read: {error.strerror}."
        raise InputError([Fault((), message, "Check its name and its folder.")]) from None
    if arguments.output:
        _check_output(arguments.output, arguments.file)
    try:
        report = sandbox.audit(data, arguments.result).report
        marked = sandbox.marked_copy(data, report) if arguments.output else None
    except RefusedError as error:
        fault = error.fault
        raise InputError([Fault((), fault.message, fault.remedy, str(fault.place))]) from None
    if marked:
        from ._output import written_whole

        with written_whole(arguments.output) as written:
            written.write(marked)
    summary, lines = report.summary(), list(_text(report))
    lines += [f"Wrote {arguments.output}"] if marked else []
    print(json.dumps(summary, indent=2) if arguments.json else "\n".join(lines))
    return 1 if report.count("error") else 0


def _check_output(output: Path, workbook: str) -> None:
    from ._output import _output_faults

    if faults := _output_faults(output, (".xlsx",)):
        raise InputError(faults)
    if output.exists() and os.path.samefile(output, workbook):
        message = "The marked copy would replace the workbook itself."
        raise InputError([Fault((), message, "Choose another name.")])


def _wrapped(text: str, lead: str = "") -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return textwrap.fill(printable, 100, initial_indent=lead, subsequent_indent=" " * len(lead))


def _text(report: Report) -> Iterator[str]:
    from apps.audits.inspection.report import tonnes

    if report.claimed is not None:
        yield _wrapped(f"{report.result_cell} claims {tonnes(report.claimed)} t.")
    yield _wrapped(report.verdict)
    if report.result_cell is None:
        yield "Name the total with --result, such as --result Summary!F17."
    for number, finding in enumerate(report.findings, 1):
        parts = (finding.severity, finding.effect_text, ", ".join(finding.cells[: finding.own]))
        yield "\n" + _wrapped(
            f"{'  '.join(filter(None, parts))} [{finding.code}]", f"{number:>2}. "
        )
        yield _wrapped(finding.message, "    ")
    for left in report.not_recalculated:
        yield _wrapped(f"{left['cells']}, because {left['why']}.", "Not recalculated: ")
    for note in report.notes:
        yield _wrapped(note, "Note: ")
