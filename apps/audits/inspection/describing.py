"""Writes down what the pages and the mapping need of a workbook. `snapshot` reads it."""

from __future__ import annotations

import re
from datetime import timedelta
from typing import Any

from .book import is_number
from .case import Case, figure
from .formulas import At, address
from .labels import DATE_FORMAT, DAY_ZERO
from .meanings import meanings_of

MOST_LABELLED = 30_000
_MOST_LINES = 3_000


def _shown(value: object, format: str) -> str:
    if not is_number(value):
        return "" if value is None else str(value)[:300]
    bare = re.sub(r'"[^"]*"|\\.|\[[^]]*]', "", format).partition(";")[0]
    if DATE_FORMAT.search(bare) and 0 < value < 100_000:
        return (DAY_ZERO + timedelta(int(value))).isoformat()
    if "0" not in bare or "E" in bare:
        return str(int(value)) if value == int(value) and abs(value) < 1e4 else figure(value)
    decimals, comma = min(bare.partition(".")[2].count("0"), 12), "," * ("," in bare)
    return f"{value:{comma}.{decimals}{'%' if '%' in bare else 'f'}}"


def _cell(case: Case, at: At, is_labelled: bool) -> list[Any]:
    book = case.book
    value, cell = book.values[at], book.cells[at]
    found = [_shown(value, cell.format), book.number(at), cell.formula, at in case.live]
    if not is_labelled or not (cell.formula or is_number(value)):
        return found
    label = case.label(at)
    reads = [str(area) for area in dict.fromkeys(book.sources(at))][:60]
    return [*found, label.text, label.unit.text if label.unit else "", label.period, reads]


def _line(case: Case, line: list[At]) -> dict[str, Any]:
    label, book = case.label(line[0]), case.book
    later = case.downstream(line[:1], 6)[:200]
    return {
        "cells": [address(at) for at in line],
        "values": [book.values[at] for at in line],
        "periods": [case.label(at).period for at in line],
        "texts": label.texts,
        "notes": label.notes,
        "section": label.section,
        "unit": label.unit.text if label.unit else "",
        "scale": label.unit.scale if label.unit else None,
        "kind": label.unit.kind if label.unit else None,
        "meanings": sorted(meaning.name for meaning in meanings_of(label)),
        "feeds": sorted({m.name for at in later for m in meanings_of(case.label(at))}),
        "is_input": all(book.is_input(at) for at in line),
        "is_live": case.is_live(line),
        "depth": len(book.upstream(line[:1])) if len(book.trees) < 20_000 else 0,
    }


def described(case: Case) -> dict[str, Any]:
    book = case.book
    is_small = len(book.cells) <= MOST_LABELLED
    labelled, waiting = set(), [case.total] if case.total else []
    for at in waiting if not is_small else ():  # of a large workbook, those nearest to the result
        fresh = [cell for cell in book.near_reads(at) if cell not in labelled]
        labelled.update(fresh)
        waiting += fresh if len(labelled) < MOST_LABELLED else []
    sheets: dict[str, dict[str, Any]] = {name: {} for name in book.sheets}
    for at in book.cells:
        is_labelled = is_small or at in labelled or at == case.total
        sheets[at[0]][f"{at[1]},{at[2]}"] = _cell(case, at, is_labelled)
    return {
        "sheets": [
            {
                "name": name,
                "hidden": sheet.hidden,
                "hidden_rows": sorted(sheet.hidden_rows)[:MOST_LABELLED],
                "hidden_columns": sorted(sheet.hidden_columns),
                "cells": sheets[name],
            }
            for name, sheet in book.sheets.items()
        ],
        "lines": _lines(case),
    }


def _lines(case: Case) -> list[dict[str, Any]]:
    book = case.book
    lines = [line for line in case.quantities[:_MOST_LINES] if len(line) < 200]
    cells = [at for line in lines for at in line][:MOST_LABELLED]
    sure, likely = (
        dict(zip(cells, book.each_under(mend, cells), strict=True)) if mend else {}
        for mend in (case.sure_mends, case.likely_mends)
    )

    def values(line: list[At], mended: dict[At, float | None]) -> list[float]:
        return [book.values[at] if (new := mended.get(at)) is None else new for at in line]

    return [
        _line(case, line)
        | {"mended": values(line, sure), "is_doubted": values(line, likely) != values(line, sure)}
        for line in lines
    ]
