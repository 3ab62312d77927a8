"""A stranger's formulas run in a process of their own, with limits on time and memory."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

import apps
from apps.spreadsheets.limits import MEGABYTE
from apps.spreadsheets.places import Place, RefusedError

from . import limits
from .opening import as_xlsx
from .report import Report
from .snapshot import Snapshot


class Audited(NamedTuple):
    report: Report
    snapshot: Snapshot | None


def audit(
    data: bytes, result: str = "", *, with_cells: bool = False, earlier: Snapshot | None = None
) -> Audited:
    """Audit a workbook. `result` names the total, if it is not to be found. Raises RefusedError."""
    request = {
        "result": result,
        "with_cells": with_cells,
        "earlier": earlier and earlier.remembered(),
    }
    found = json.loads(_ask(as_xlsx(data), task="audit", **request))
    return Audited(Report.of(found["report"]), Snapshot(found["cells"]) if with_cells else None)


def marked_copy(data: bytes, report: Report) -> bytes:
    return _ask(as_xlsx(data), task="mark", report=report.summary())


def _ask(data: bytes, **request: Any) -> bytes:
    # The process is given none of the server's settings or secrets.
    kept = {k: v for k, v in os.environ.items() if k in ("SYSTEMROOT", "TMPDIR", "TEMP", "LANG")}
    root = str(Path(apps.__file__).parent.parent)
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", f"{__package__}.process"],
            input=json.dumps(request).encode() + b"\n" + data,
            env=kept | {"PYTHONPATH": root, "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"},
            capture_output=True,
            timeout=limits.SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        message = f"The workbook takes more than {limits.SECONDS} seconds to recalculate."
        raise RefusedError(
            message, "Paste its slowest sheets as values, and save a copy."
        ) from None
    if done.returncode == 0:
        return done.stdout
    if done.returncode == 2 and done.stdout:
        message, remedy, place = json.loads(done.stdout)
        raise RefusedError(message, remedy, Place(*place))
    if b"memory" in done.stderr.lower():
        message = f"The workbook needs more than {limits.MEMORY // MEGABYTE:,} MB of memory."
        raise RefusedError(message, "Delete any stray cell or range far from the tables.")
    error = RefusedError(
        "The workbook’s formulas could not be worked out.",
        "Open it in a spreadsheet program, and save it again as XLSX.",
    )
    error.add_note(done.stderr.decode(errors="replace")[-2000:])
    raise error
