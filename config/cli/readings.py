"""`pdd readings FILE`: how a plant's data file is read."""

from __future__ import annotations

import argparse
import json
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from . import BAD_INPUT

if TYPE_CHECKING:
    from apps.monitoring.reader import FileReading, Question

# The commonest questions have flags of their own.
FLAGS = {
    "date-order": ("dmy", "mdy", "ymd"),
    "decimal-mark": ("point", "comma"),
    "encoding": None,
}


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("readings", help="show how a data file is read")
    parser.add_argument("file", metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    for key, choices in FLAGS.items():
        parser.add_argument(
            f"--{key}", dest=key, choices=choices, help="if the file leaves it open"
        )
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=_answer,
        metavar="KEY=VALUE",
        help="answer any other question; may be repeated",
    )
    parser.set_defaults(run=run)


def _answer(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write it as KEY=VALUE, not {text!r}")
    return key, value


def run(arguments: argparse.Namespace) -> int:
    from apps.monitoring import reader
    from apps.spreadsheets import limits

    flagged = {key: value for key in FLAGS if (value := getattr(arguments, key))}
    path = Path(arguments.file)
    try:
        with path.open("rb") as source:
            data = source.read(limits.FILE_BYTES + 1)
    except OSError as error:
        fault = reader.Fault(
            reader.Place(), f"It cannot be read: {error.strerror}.", "Check its name."
        )
        reading = reader.FileReading(faults=[fault])
    else:
        reading = reader.read(data, path.name, dict(arguments.answer) | flagged)

    for problem in (*map(str, reading.faults), *map(_asked, reading.questions)):
        print(_printable(f"{arguments.file}: {problem}"), file=sys.stderr)
    if arguments.json:
        print(json.dumps(reading.summary(), indent=2))
    elif reading.ok:
        print(_printable("\n".join(_text(reading))))
    return 0 if reading.ok else BAD_INPUT


def _printable(text: str) -> str:
    """A file's text must not steer the terminal, nor fail on one that lacks its letters."""
    encoding = sys.stdout.encoding or "utf-8"
    safe = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    return safe.encode(encoding, "replace").decode(encoding)


def _asked(question: Question) -> str:
    def flag(value: str) -> str:
        if question.key in FLAGS:
            return f"--{question.key} {value}"
        return f"--answer {shlex.quote(f'{question.key}={value}')}"

    ways = [(flag(value), label) for value, label in question.options]
    ways += [(flag("..."), question.free_text)] if question.free_text else []
    lines = [": ".join(filter(None, [str(question.place), f"{question.text} Answer with:"]))]
    return "\n".join([*lines, *(f"    {way}  ({label})" for way, label in ways)])


def _text(reading: FileReading) -> Iterator[str]:
    from datetime import timedelta

    from apps.methodologies.engine.numbers import format_number

    for label, text in reading.facts:
        yield f"{label}: {text}"
    rows = [("Quantity", "Unit", "Step", "From", "To", "Readings", "Gaps", "Total")]
    for q in reading.quantities:
        days = (f"{q.start:%Y-%m-%d}", f"{q.end - timedelta(seconds=1):%Y-%m-%d}")
        figures = (f"{q.count:,}", f"{q.gaps.height:,}", format_number(q.total, 10))
        rows.append((q.name, q.unit or "?", q.step, *days, *figures))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield ""
    for row in rows:
        cells = zip(row, "<<<<<>>>", widths, strict=True)
        yield "  ".join(f"{cell:{side}{width}}" for cell, side, width in cells)
    if reading.notes:
        yield "\nNotes"
    for place, text in reading.notes:
        yield "- " + ": ".join(filter(None, [str(place), text]))
