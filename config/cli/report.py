"""`pdd report FILE -o OUT`: the PDD of a project file, as PDF or Word."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Literal

from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError, Result

from ._output import export

FORMATS: dict[str, Literal["pdf", "docx"]] = {".pdf": "pdf", ".docx": "docx"}
OPTIONS = {"form": None, "memo": False, "keep_instructions": False}


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("report", help="write the PDD of a project file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=True, help="a name ending in .pdf or .docx"
    )
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--form", metavar="BLANK.docx", help="fill a registry’s own Word form")
    what.add_argument("--memo", action="store_true", help="write the memo of findings instead")
    parser.add_argument(
        "--keep-instructions", action="store_true", help="leave the form’s instructions in"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    # A caller may leave out the options that later releases added.
    arguments = argparse.Namespace(**OPTIONS | vars(arguments))
    output = Path(arguments.output)
    gaps: list[tuple[str, str, str]] = []

    def render(result: Result) -> bytes:
        from apps.reports import memo, pdd

        format = FORMATS[output.suffix.lower()]
        if arguments.memo:
            return pdd.as_file(memo.build(result), format)
        # A result holds no files, so they are read only if the text asks for one.
        shows_images = any("![" in passage.text for passage in result.inputs.narrative.values())
        images = project_file.load(arguments.file).images() if shows_images else {}
        if not arguments.form:
            return pdd.render(result, format, images=images)
        from apps.reports.registry import contents, filling

        filled = filling.fill(
            _blank_form(Path(arguments.form), output),
            contents.of_project(result, images=images),
            keep_instructions=arguments.keep_instructions,
        )
        gaps.extend(filled.gaps)
        return filled.content

    status = export(arguments.file, output, [".docx"] if arguments.form else FORMATS, render)
    if gaps:
        print("\nStill to complete in Word, or under `narrative` in the project file:")
    for _, heading, what in gaps:
        print(f"- {heading}: {what}")
    return status


def _blank_form(path: Path, output: Path) -> bytes:
    from apps.reports.registry.opening import LARGEST_FILE

    place = f"Form {path}"
    if not path.is_file():
        raise InputError([Fault((), "There is no such file.", "Check its name.", place)])
    if output.exists() and path.samefile(output):
        remedy = "Give the output another name."
        raise InputError([Fault((), "The blank form would be overwritten.", remedy, place)])
    try:
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except OSError as error:
        message = f"It cannot be read: {error.strerror}."
        raise InputError([Fault((), message, "Check who may read it.", place)]) from None
