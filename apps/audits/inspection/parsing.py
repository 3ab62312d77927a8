"""From a formula's text to its tree. Formulas that are copies of each other are parsed once."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import formualizer

from apps.spreadsheets.cells import LAST_COLUMN, LAST_ROW, CellSheet

from .formulas import Area, At, Call, Node, Number, Ref, Verbatim, ref_to, refs_in

_CELL_OR_QUOTE = re.compile(
    r""""[^"]*"|'[^']*'|(?<![\w.\[])(\$?)([A-Z]{1,3})(\$?)(\d{1,7})(?![\w(.!\]])"""
)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)(\d{1,7}))?")
_DEEPEST_NAME = 8


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**n for n, letter in enumerate(reversed(letters.upper())))


class Parser:
    def __init__(self, sheets: Sequence[CellSheet]) -> None:
        self.sheets = {sheet.name.casefold(): sheet.name for sheet in sheets}
        self.names = {s.name: {k.casefold(): v for k, v in s.names.items()} for s in sheets}
        self.tables = {k.casefold(): (s.name, v) for s in sheets for k, v in s.tables.items()}
        self._trees: dict[tuple[str, str], Node] = {}

    def tree(self, formula: str, at: At) -> Node:
        """The same object for every copy of a formula on a sheet."""

        def relative(found: re.Match[str]) -> str:
            if not found[2]:
                return found[0]
            column = column_number(found[2]) - (0 if found[1] else at[2])
            return f"\0{found[1]}{column},{found[3]}{int(found[4]) - (0 if found[3] else at[1])}\0"

        key = at[0], _CELL_OR_QUOTE.sub(relative, formula)
        if key not in self._trees:
            self._trees[key] = self._parsed(formula, at, 0)
        return self._trees[key]

    def cell(self, text: str, sheet: str) -> At | None:
        """The cell that a user names, such as Summary!F17. `sheet` is taken if none is given."""
        found = self._reference(text.strip().lstrip("="), (sheet, 1, 1), 0)
        area = found.area((sheet, 1, 1)) if isinstance(found, Ref) else None
        return area.first if area and area.is_cell else None

    def _parsed(self, formula: str, at: At, depth: int) -> Node:
        try:
            return self._node(formualizer.parse(formula).to_dict(), at, depth)
        except (formualizer.ParserError, formualizer.TokenizerError, RecursionError, KeyError):
            return Verbatim(formula[1:], is_elsewhere="[" in formula and "]" in formula)

    def _node(self, part: dict[str, Any], at: At, depth: int) -> Node:
        kind = part["node_type"]
        if kind == "Reference":
            return self._reference(part["reference"], at, depth)
        if kind == "Literal":
            return _literal(part["value"])
        if kind == "Array":
            rows = (",".join(_written(cell.get("value")) for cell in row) for row in part["rows"])
            return Verbatim("{" + ";".join(rows) + "}")
        if kind == "Omitted":
            return Verbatim("")
        args = part.get("args") or [part[k] for k in ("operand", "left", "right") if k in part]
        name = (part.get("name") or part["operator"]).upper().removeprefix("_XLFN.")
        return Call(name, tuple(self._node(arg, at, depth) for arg in args))

    def _reference(self, text: str, at: At, depth: int) -> Node:
        if (table := self.tables.get(text.partition("[")[0].casefold())) is not None:
            return self._column_of(*table, text, at)
        prefix, _, place = text.rpartition("!")
        prefix = prefix.removeprefix("'").removesuffix("'").replace("''", "'")
        if "]" in prefix:
            return Verbatim(text, is_elsewhere=True)
        if ":" in prefix and all(end.casefold() in self.sheets for end in prefix.split(":")):
            order = list(self.sheets)
            first, last = (order.index(end.casefold()) for end in prefix.split(":")[:2])
            through = (self._reference(f"{s}!{place}", at, depth) for s in order[first : last + 1])
            return Call("SUM", tuple(through))  # as good as the list, for what the audit asks
        sheet = self.sheets.get(prefix.casefold()) if prefix else at[0]
        if sheet is None:
            return Verbatim(text)
        if (named := self.names[sheet].get(place.casefold())) and depth < _DEEPEST_NAME:
            found = self._parsed(f"={named}", (at[0], 1, 1), depth + 1)
            is_fixed = all(all(ref.fixed) for ref in refs_in(found))
            return replace(found, name=text) if isinstance(found, Ref) and is_fixed else found
        return _plain(place, "" if sheet == at[0] else sheet, at) or Verbatim(text)

    @staticmethod
    def _column_of(sheet: str, table: Any, text: str, at: At) -> Node:
        top, left, bottom, right = table.bounds
        parts = [part.lstrip("@").casefold() for part in re.findall(r"\[([^\[\]]*)\]", text)]
        named = [left + n for n, name in enumerate(table.columns) if name.casefold() in parts]
        left, right = (min(named), max(named)) if named else (left, right)
        if "@" in text or "#this row" in parts:
            own = "" if sheet == at[0] else sheet
            return Ref(own, (0, left, 0, right), (False, True, False, True))
        if "#totals" in parts:
            top = bottom = bottom + 1
        elif "#headers" in parts:
            top = bottom = top - 1
        return ref_to(Area(sheet, top, left, bottom, right), at, anchored=True)


def _plain(place: str, sheet: str, at: At) -> Ref | None:
    first, colon, last = place.partition(":")
    corners = [_CORNER.fullmatch(corner) for corner in (first, last or first)]
    bounds, fixed = [], []
    for corner, ends in zip(corners, ((1, 1), (LAST_ROW, LAST_COLUMN)), strict=True):
        if not corner or not corner[0] or not (colon or (corner[2] and corner[4])):
            return None
        row, column = int(corner[4] or ends[0]), column_number(corner[2] or "") or ends[1]
        if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
            return None
        # Whole rows and columns are not made relative by `Parser.tree`, so they stay fixed.
        is_whole = not (corner[2] and corner[4])
        fixed += [is_whole or bool(corner[3]), is_whole or bool(corner[1])]
        bounds += [row - (0 if fixed[-2] else at[1]), column - (0 if fixed[-1] else at[2])]
    return Ref(sheet, tuple(bounds), tuple(fixed))


def _literal(value: object) -> Node:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Number(float(value))
    return Verbatim(_written(value))


def _written(value: object) -> str:
    if isinstance(value, str) and not re.fullmatch(r"#[A-Z/0]+[!?]?", value):
        return '"' + value.replace('"', '""') + '"'
    return str(value).upper()
