"""The project that our own workbook carries, read back with the inputs as they now stand.

A hidden sheet holds the project's tree, and for each input a formula that names its cells. A
spreadsheet program keeps those formulas right when rows are moved.
"""

from __future__ import annotations

import base64
import json
import math
import re
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from apps.spreadsheets.places import RefusedError

from ..engine import Fault, InputError
from .editing import get, put
from .syntax import Tree

if TYPE_CHECKING:
    from apps.spreadsheets.cells import Cell, CellSheet

SHEET, MARK = "Project file", "PDD Workbench project, format 1"
_PIECE = 30_000  # a cell holds 32,767 characters
_MOST_CELLS, _MOST_BYTES = 3_000_000, 400_000_000
_CELLS = re.compile(r"=COUNT\('?(.+?)'?!\$?([A-Z]+)\$?(\d+)(?::\$?[A-Z]+\$?(\d+))?\)")
_EDITED = "Changed in the exported workbook"


class StrangeWorkbookError(InputError):
    """The workbook was not exported from here, so it has to be audited and mapped."""


def pieces(tree: Tree, inputs: list[dict[str, Any]]) -> list[str]:
    text = base64.b64encode(zlib.compress(json.dumps([tree, inputs]).encode())).decode()
    return [text[start : start + _PIECE] for start in range(0, len(text), _PIECE)]


def tree_in(data: bytes) -> Tree:
    """Raises InputError with every cell that cannot be taken."""
    sheets = _sheets(data)
    own = sheets[SHEET].cells
    try:
        text = "".join(str(own[at].value) for at in sorted(own) if at[1] == 1 and at[0] > 1)
        tree, inputs = json.loads(
            zlib.decompressobj().decompress(base64.b64decode(text), _MOST_BYTES)
        )
        faults = list(_take_changes(tree, inputs, sheets))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError, zlib.error):
        message = f"The hidden sheet “{SHEET}” is damaged."
        raise InputError([Fault((), message, "Export the workbook again.")]) from None
    if faults:
        raise InputError(faults[:50])
    return dict(tree)


def _sheets(data: bytes) -> dict[str, CellSheet]:
    from apps.spreadsheets.cells import read_cells  # openpyxl is slow to import

    strange = Fault(
        (),
        "This workbook carries no project, so its cells have to be mapped to inputs.",
        "Use “Check a workbook”, or `pdd audit WORKBOOK --draft PROJECT.yaml`.",
    )
    if b"xl/" not in data:  # XLS or ODS
        raise StrangeWorkbookError([strange])
    try:
        found = read_cells(data, most_cells=_MOST_CELLS, most_unpacked=_MOST_BYTES, dates=False)
    except RefusedError as error:
        raise InputError([Fault((), error.fault.message, error.fault.remedy)]) from None
    sheets = {sheet.name: sheet for sheet in found}
    first = sheets[SHEET].cells.get((1, 1)) if SHEET in sheets else None
    if first is None or first.value != MARK:
        raise StrangeWorkbookError([strange])
    return sheets


def _cells(formula: str, sheets: Mapping[str, CellSheet]) -> tuple[str, list[Cell | None]]:
    found = _CELLS.fullmatch(formula)
    if not found or found[1] not in sheets:
        return "", [None]
    sheet, letters, top, bottom = found.groups()
    column = sum((ord(letter) - 64) * 26**n for n, letter in enumerate(reversed(letters)))
    rows = range(int(top), min(int(bottom or top), 2**20) + 1)
    return f"{sheet}!{letters}{top}", [sheets[sheet].cells.get((row, column)) for row in rows]


def _take_changes(
    tree: Tree, inputs: list[dict[str, Any]], sheets: Mapping[str, CellSheet]
) -> Iterator[Fault]:
    entries: dict[tuple[str, ...], list[tuple[dict[str, Any], list[float], str]]] = defaultdict(
        list
    )
    for row, leaf in enumerate(inputs, 2):
        place, cells = _cells(sheets[SHEET].cells[row, 2].formula, sheets)
        label = ", ".join(filter(None, [leaf["label"], place]))
        if leaf["is_formula"] and cells[0] and cells[0].formula:
            entries[tuple(leaf["path"])].append((leaf, leaf["was"], ""))
            continue
        values = [cell.value if cell else None for cell in cells]
        now = [float(v) for v in values if isinstance(v, int | float) and not isinstance(v, bool)]
        if len(now) < len(values):
            remedy = "Type a number in its cell. Zero has to be typed too."
            yield Fault((), "It is empty or deleted, or is not a number.", remedy, label)
            continue
        is_same = len(now) == len(leaf["was"]) and all(
            math.isclose(new, old, rel_tol=1e-13) for new, old in zip(now, leaf["was"], strict=True)
        )
        if leaf["path"]:
            entries[tuple(leaf["path"])].append((leaf, now, "" if is_same else place))
        elif not is_same:
            message = "It was changed, but it comes from a table, a date or the text itself."
            yield Fault((), message, "Put it back, and change it in the project.", label)
    for path, leaves in entries.items():
        if any(place for *_, place in leaves):
            put(tree, path, _entry(get(tree, path) or {}, leaves))


def _entry(old: Tree, leaves: list[tuple[dict[str, Any], list[float], str]]) -> Tree:
    """An entry with its changed years. One that was a default gets all of its years."""
    entry = dict(old)
    is_whole = not any(key in old for key in ("value", "values"))
    for leaf, now, place in leaves:
        texts = [f"{value:.15g}" for value in now]
        if leaf["year"] is None and (place or is_whole):
            entry["value"] = texts[0]
        elif leaf["year"] is not None and (place or "values" not in old):
            entry.pop("value", None)
            own = texts if leaf["is_series"] else texts[0]
            entry["values"] = {**entry.get("values", {}), leaf["year"]: own}
    places = ", ".join([place for *_, place in leaves if place][:6])
    before = f" Before that: {old['source']}" if old.get("source") else ""
    entry.setdefault("unit", leaves[0][0]["unit"])
    entry.pop("carried_from", None)
    return entry | {"origin": "estimate", "source": f"{_EDITED}, at {places}.{before}"}
