"""The sandbox's other side: a request and a workbook on stdin, and the answer on stdout."""

import encodings.cp437  # noqa: F401  (a ZIP's names need it, and nothing can be imported later)
import gc
import json
import sys
from contextlib import suppress
from dataclasses import replace
from typing import Any

from apps.spreadsheets.cells import read_cells
from apps.spreadsheets.places import RefusedError

from . import limits
from .auditor import open_case, report_on
from .book import Book
from .describing import described
from .marking import marked
from .report import Report
from .revising import changes


def confine(**bounds: int) -> None:
    with suppress(ImportError):  # Windows has no such limits
        import resource

        for name, bound in bounds.items():
            with suppress(ValueError, OSError):
                resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (bound, bound))


def _answer(request: dict[str, Any], data: bytes) -> bytes:
    confine(CORE=0, AS=limits.MEMORY, CPU=limits.SECONDS + 5)
    sheets = read_cells(
        data, most_cells=limits.CELLS, most_unpacked=limits.UNPACKED_BYTES, dates=False
    )
    if request["task"] == "mark":  # no formula is run for this
        return marked(data, sheets, Report.of(request["report"]))
    book = Book(data, sheets, loaded=lambda: confine(NOFILE=0))  # no file or socket opens after it
    case = open_case(book, request["result"])
    revised = changes(case, request["earlier"]) if request["earlier"] else []
    report = replace(report_on(case), changes=revised).summary()
    cells = described(case) if request["with_cells"] else None
    return json.dumps({"report": report, "cells": cells}).encode()


def main() -> int:
    gc.disable()  # the process is short, and makes few cycles
    sys.setrecursionlimit(10_000)
    request = json.loads(sys.stdin.buffer.readline())
    try:
        sys.stdout.buffer.write(_answer(request, sys.stdin.buffer.read()))
    except RefusedError as error:
        print(json.dumps([error.fault.message, error.fault.remedy, error.fault.place]))
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
