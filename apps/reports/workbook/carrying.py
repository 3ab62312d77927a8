"""The hidden sheet through which a workbook comes back in. `project_file.carried` reads it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from apps.methodologies.engine.quantities import Input, Stated, Worked
from apps.methodologies.project_file import Tree, carried, with_frozen_defaults

from .book import Book
from .inputs import stated
from .wording import is_looked_up

# A workbook is often published, and these change no figure.
_LEFT_OUT = ("evidence", "narrative")


def _described(leaf: Input) -> dict[str, Any]:
    origin = stated(leaf)
    path: tuple[str, ...] = ()
    if isinstance(leaf, Stated):
        path = ("facts", leaf.symbol)
    elif leaf.address and leaf.parameter and not leaf.cells:
        path = leaf.address.path
    values = [origin.stated]
    if leaf.series is not None:
        values = [(value - origin.offset) / origin.factor for value in leaf.series]
    return {
        "path": path,
        "label": f"{leaf.description}, {leaf.period.label}" if leaf.period else leaf.description,
        "year": str(leaf.period.key) if leaf.period else None,
        "unit": origin.stated_unit,
        "was": list(values),
        "is_series": leaf.series is not None,
        "is_formula": isinstance(leaf, Worked),
    }


def write_project(book: Book, tree: Tree, leaves: Sequence[Input]) -> None:
    # A column of a table is worked out from the table's own sheet, which is not read back.
    own = [leaf for leaf in leaves if not is_looked_up(leaf) or stated(leaf).kind == "calendar"]
    own = [leaf for leaf in own if not leaf.cells]
    tree = {key: value for key, value in tree.items() if key not in _LEFT_OUT}
    sheet = book.add_hidden_sheet(carried.SHEET)
    texts = carried.pieces(with_frozen_defaults(tree, book.result), [_described(x) for x in own])
    for row, text in enumerate([carried.MARK, *texts]):
        sheet.write_string(row, 0, text)
    for row, leaf in enumerate(own, 1):
        at = book.formulas.entered_at(leaf)
        sheet.write_formula(row, 1, f"=COUNT({at.seen_from('')})", None, at.height)
