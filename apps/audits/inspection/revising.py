"""What changed since an earlier version of a workbook, and by how many tonnes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from .auditor import areas_of
from .case import Case, figure
from .formulas import At, Node, address

MOST_CHANGES = 60


def changes(case: Case, earlier: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each is weighed alone, by putting its earlier figures or formulas back."""
    result = case.book.number(case.total) if case.total else None
    found: list[dict[str, Any]] = []
    for (mend, words), _ in zip(_undoings(case, earlier), range(MOST_CHANGES), strict=False):
        before = case.book.under(mend, case.total) if case.total else None
        effect = None if result is None or before is None else round(result - before, 6)
        found.append({"cells": areas_of(mend)[:4], "message": words, "effect": effect})
    return sorted(found, key=lambda change: -abs(change["effect"] or 0))


def _undoings(
    case: Case, earlier: Sequence[dict[str, Any]]
) -> Iterator[tuple[dict[At, Node | float], str]]:
    book, lines = case.book, {}  # type: ignore[var-annotated]
    for line in case.quantities:
        lines.setdefault((line[0][0], case.label(line[0]).texts), []).append(line)
    pairs = []
    for old in earlier:
        alike = lines.get((old["cells"][0].rpartition("!")[0], tuple(old["texts"])), [])
        in_place = [line for line in alike if address(line[0]) == old["cells"][0]]
        if len(own := in_place or alike) == 1 and len(own[0]) == len(old["cells"]):
            pairs.append((old, own[0]))
    # Once rows have moved, an old formula's references no longer lead where they did.
    has_moved = any(address(line[0]) != old["cells"][0] for old, line in pairs)
    for old, line in pairs:
        mend: dict[At, Node | float] = {}
        words = ""
        for at, value, formula in zip(line, old["values"], old["formulas"], strict=True):
            now = book.cells[at].formula
            if now == formula and (formula or book.values[at] == value):
                continue
            if formula and has_moved and book.refs(at):
                continue
            mend[at] = book.parser.tree(formula, at) if formula and not has_moved else value
            was, has_become = formula or figure(value), now or figure(book.values[at])
            words = words or f"{case.name(at, dated=True)} was {was}, and is now {has_become}."
        if mend:
            yield mend, words + f" In all, {len(mend)} periods changed." * (len(mend) > 1)
