"""`pdd report FILE -o OUT`: the PDD of a project file, as PDF or Word."""

from __future__ import annotations

import argparse
import os
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Literal

from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError

FORMATS: dict[str, Literal["pdf", "docx"]] = {".pdf": "pdf", ".docx": "docx"}


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("report", help="write the PDD of a project file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=True, help="a name ending in .pdf or .docx"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    output = Path(arguments.output)
    faults = _output_faults(output)
    try:
        result = project_file.load(arguments.file).calculate()
    except InputError as error:
        raise InputError([*error.faults, *faults]) from None
    if faults:
        raise InputError(faults)

    from apps.reports import pdd

    _write_whole(output, pdd.render(result, FORMATS[output.suffix.lower()]))
    print(f"Wrote {output}")
    return 0


def _fault(output: Path, message: str, remedy: str) -> Fault:
    return Fault((), message, remedy, f"Output {output}")


def _output_faults(output: Path) -> list[Fault]:
    if output.suffix.lower() not in FORMATS:
        return [_fault(output, "The name gives no known format.", "End it in .pdf or .docx.")]
    if os.path.isdir(output):
        return [_fault(output, "This is a folder.", "Name a file.")]
    if not os.path.isdir(output.parent):
        return [_fault(output, "Its folder does not exist.", "Create it, or choose another.")]
    if os.path.exists(output) and not os.access(output, os.W_OK):
        return [_fault(output, "The file is read-only.", "Choose another name.")]
    return []


def _write_whole(output: Path, data: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves what was there before."""
    target = Path(os.path.realpath(output))
    partial = target.with_name(f".pdd-{secrets.token_hex(6)}.part")
    try:
        partial.write_bytes(data)
        partial.replace(target)
    except OSError as error:
        message = f"It cannot be written: {error.strerror}."
        remedy = "Check that the folder has room and may be written to."
        raise InputError([_fault(output, message, remedy)]) from None
    finally:
        with suppress(OSError):
            partial.unlink()
