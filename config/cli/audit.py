"""`pdd audit WORKBOOK`: each wrong cell of anyone's workbook, and what it costs."""

from __future__ import annotations

import argparse
import json
import os
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError, Result

from ._output import output_faults, written_whole

if TYPE_CHECKING:
    from apps.audits.inspection.report import Report


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("audit", help="find the wrong cells of a workbook")
    parser.add_argument("file", metavar="WORKBOOK", help="an XLSX, XLSM, XLS or ODS file")
    parser.add_argument(
        "--result", metavar="CELL", default="", help="the total reductions, such as Summary!F17"
    )
    parser.add_argument("--project", metavar="FILE", help="a project file to set beside it")
    parser.add_argument(
        "--draft", type=Path, metavar="PROJECT.yaml", help="write a project drafted from it"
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
    _check_output(arguments.output, (".xlsx",), arguments.file)
    _check_output(arguments.draft, (".yaml", ".yml"), arguments.file)
    project = _project(arguments)
    try:
        with_cells = bool(project or arguments.draft)
        report, snapshot = sandbox.audit(data, arguments.result, with_cells=with_cells)
        files = {arguments.output: sandbox.marked_copy(data, report)} if arguments.output else {}
    except RefusedError as error:
        fault = error.fault
        raise InputError([Fault((), fault.message, fault.remedy, str(fault.place))]) from None
    summary, lines = report.summary(), list(_text(report))
    if snapshot and arguments.draft:
        from apps.audits.mapping.drafting import Draft, proposed

        draft = Draft(snapshot, proposed(snapshot, report), Path(arguments.file).name)
        files[arguments.draft] = project_file.dump(draft.tree, draft.result.methodology).encode()
        project = project or draft.result
        summary["missing"] = [str(fault) for fault in draft.result.faults]
        lines += [_wrapped(fault, "The draft needs: ") for fault in summary["missing"]]
    if snapshot and project:
        from apps.audits.mapping.comparing import compared

        comparison = compared(project, snapshot, report)
        summary["project"] = comparison and comparison.summary()
        if comparison:
            lines += [
                "",
                _wrapped(f"The project gives {comparison.ours:,.0f} t. {comparison.message}"),
            ]
    for path, content in files.items():
        with written_whole(path) as written:
            written.write(content)
        lines.append(f"Wrote {path}")
    print(json.dumps(summary, indent=2) if arguments.json else "\n".join(lines))
    return 1 if report.count("error") else 0


def _project(arguments: argparse.Namespace) -> Result | None:
    if not arguments.project:
        return None
    workbook, arguments.file = arguments.file, arguments.project  # so that a fault names its file
    result = project_file.load(arguments.project).calculate()
    arguments.file = workbook
    return result


def _check_output(output: Path | None, suffixes: tuple[str, ...], workbook: str) -> None:
    if output and (faults := output_faults(output, suffixes)):
        raise InputError(faults)
    if output and output.exists() and os.path.samefile(output, workbook):
        message = "The output would replace the workbook itself."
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
