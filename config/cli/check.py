"""`pdd check FILE --claimed TABLE`: someone's figures against a project file's result."""

from __future__ import annotations

import argparse
import json
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError, Result

if TYPE_CHECKING:
    from apps.methodologies.checking import Verdict

MOST_SHOWN = 40


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("check", help="compare claimed figures with a project file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "--claimed",
        metavar="TABLE",
        required=True,
        help="a CSV or XLSX with a column `year`, and any of baseline, project, leakage, "
        "reductions, credits or the methodology's symbols",
    )
    parser.add_argument(
        "--map",
        metavar="HEADING=MEANING",
        action="append",
        default=[],
        help="what a heading means: one of those, or `skip` to leave its figures out",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from apps.methodologies.checking import check, read_claim
    from apps.reviews.claims.files import sheets_at

    result = project_file.load(arguments.file).calculate()
    arguments.file = arguments.claimed  # from here on, any fault is the table's
    meanings = _meanings(arguments.map, result)
    sheets = [replace(sheet, meanings=meanings) for sheet in sheets_at(arguments.claimed)]
    verdict = check(result, read_claim(result, sheets))
    print(json.dumps(verdict.summary(), indent=2) if arguments.json else "\n".join(_text(verdict)))
    return 0 if verdict.agrees else 2 if verdict.is_open else 1


def _meanings(pairs: list[str], result: Result) -> dict[str, str]:
    from apps.methodologies.checking.headings import SKIP, Headings

    meanings = {}
    for heading, _, meaning in (pair.rpartition("=") for pair in pairs):
        if not heading or (meaning != SKIP and Headings(result).read(meaning) is None):
            message = f"“{meaning}” is no result or symbol of this project."
            remedy = 'Write it as --map "Net gain=reductions", or --map "Net gain=skip".'
            raise InputError([Fault((), message, remedy, "--map")])
        meanings[" ".join(heading.split())] = meaning
    return meanings


def _wrapped(text: str, lead: str = "") -> str:
    return textwrap.fill(text, 100, initial_indent=lead, subsequent_indent=" " * len(lead))


def _text(verdict: Verdict) -> Iterator[str]:
    if first := verdict.parting:
        yield f"{len(verdict.differing)} of {len(verdict.figures)} claimed figures do not agree."
        yield _wrapped(
            f"They first part at {first.heading}, {first.year}: {first.text} is claimed, and "
            f"{first.shown(first.right)} is calculated."
        )
        if verdict.misstatement:
            yield _wrapped(str(verdict.misstatement))
        yield from _causes(verdict)
        yield f"\n{'Year':<18}{'Figure':<24}{'Claimed':>18}{'Calculated':>18}{'Difference':>18}"
    elif verdict.is_open:
        names = ", ".join(f"“{heading}”" for heading in verdict.passed_over)
        yield _wrapped(
            f"No verdict: the figures of {names} could not be confirmed. Of the other figures, "
            f"{len(verdict.figures)} were checked and none differs. Say what a heading means with "
            '--map "HEADING=reductions", or leave it out with --map "HEADING=skip".'
        )
    else:
        yield f"Every claimed figure agrees, within its rounding ({len(verdict.figures)} checked)."
    for figure in verdict.differing[:MOST_SHOWN]:
        cells = (figure.shown(v) for v in (figure.claimed, figure.right, figure.difference))
        yield f"{figure.year:<18}{figure.heading[:23]:<24}" + "".join(f"{c:>18}" for c in cells)
    if len(verdict.differing) > MOST_SHOWN:
        yield f"and {len(verdict.differing) - MOST_SHOWN} more; --json lists them all."
    for note in verdict.notes:
        yield _wrapped(note, "Note: ")


def _causes(verdict: Verdict) -> Iterator[str]:
    if verdict.unexplained:
        yield "\n" + _wrapped(verdict.unexplained)
    for number, explanation in enumerate(verdict.explanations):
        both = ", two mistakes together" if len(explanation) > 1 else ""
        yield f"\n{'This fits too' if number else 'Likely cause'}{both}"
        for cause in explanation:
            yield _wrapped(f"[{cause.code}] {cause.message} Effect: {cause.effect_text} t.", "- ")
