"""`pdd report FILE -o OUT`: the PDD of a project file, as PDF or Word."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Literal

from apps.methodologies import project_file
from apps.methodologies.engine import Result

from ._output import export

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

    def render(result: Result) -> bytes:
        from apps.reports import pdd

        # A result holds no files, so they are read only if the text asks for one.
        shows_images = any("![" in passage.text for passage in result.inputs.narrative.values())
        images = project_file.load(arguments.file).images() if shows_images else {}
        return pdd.render(result, FORMATS[output.suffix.lower()], images=images)

    return export(arguments.file, output, FORMATS, render)
