"""A workbook's cells, what each reads and feeds, and its recalculation under changes."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeGuard

import formualizer

from apps.spreadsheets.cells import CellSheet

from . import lookups
from .formulas import Area, At, Call, Node, Ref, Verbatim, area_of, formula_text, refs_in, walk
from .parsing import Parser

Value = float | str | bool | None
Mend = Mapping[At, Node | float]
Columns = dict[str, dict[int, list[int]]]  # by sheet and column: the rows, in order

CIRCLE = "#CIRCLE!"
_ERRORS = {"Div": "#DIV/0!", "Na": "#N/A", "Name": "#NAME?", "Circ": CIRCLE, "NImpl": "#NAME?"}
_CLOCK_OR_CHANCE = frozenset({"NOW", "TODAY", "RAND", "RANDBETWEEN", "CELL", "INFO"})
_WIDEST_FOLLOWED = 400  # readers are listed only for ranges up to this many cells


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def is_error(value: object) -> bool:
    return isinstance(value, str) and value[:1] == "#" and value[1:3].isupper() and len(value) < 14


def _value(found: Any) -> Value:
    if isinstance(found, dict):
        kind = str(found.get("kind", "Value"))
        return _ERRORS.get(kind, f"#{kind.upper()}!")
    while isinstance(found, list) and found:  # an array's first cell
        found = found[0]
    return found if found is None or isinstance(found, int | float | str) else str(found)


def _columns(cells: Iterable[At]) -> Columns:
    columns: Columns = defaultdict(lambda: defaultdict(list))
    for sheet, row, column in sorted(cells):
        columns[sheet][column].append(row)
    return columns


def _slices(columns: Columns, area: Area) -> Iterator[tuple[int, list[int], slice]]:
    own = columns[area.sheet]
    is_narrow = area.right - area.left < len(own)
    for column in range(area.left, area.right + 1) if is_narrow else sorted(own):
        if area.left <= column <= area.right and (rows := own.get(column)):
            yield column, rows, slice(bisect_left(rows, area.top), bisect_right(rows, area.bottom))


class Book:
    def __init__(
        self, data: bytes, sheets: Sequence[CellSheet], loaded: Callable[[], None] = lambda: None
    ) -> None:
        """`loaded` is called once the file is read, before any formula runs."""
        self.sheets = {sheet.name: sheet for sheet in sheets}
        self.cells = {(s.name, *at): cell for s in sheets for at, cell in s.cells.items()}
        self.parser = Parser(sheets)
        self.trees = {
            at: self.parser.tree(cell.formula, at)
            for at, cell in self.cells.items()
            if cell.formula
        }
        distinct = {id(tree): tree for tree in self.trees.values()}
        self._refs = {key: refs_in(tree) for key, tree in distinct.items()}
        self._lookups = {
            key: [n for n in walk(tree) if isinstance(n, Call) and n.name in lookups.NAMES]
            for key, tree in distinct.items()
        }
        self.lookups = lookups.Lookups(self)
        self._columns = _columns(self.cells)
        self.values: dict[At, Any] = {at: cell.value for at, cell in self.cells.items()}
        self.kept: dict[At, str] = {}  # formulas that keep their stored result, and why
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        settings = formualizer.WorkbookConfig(eval_config=config, enable_changelog=False)
        self._engine = formualizer.Workbook.from_bytes(data, config=settings)
        self._engine.set_temporal_egress("serial")
        reasons = {key: _beyond_reach(tree) for key, tree in distinct.items()}
        for at, tree in self.trees.items():
            if reasons[id(tree)]:
                self._keep(at, reasons[id(tree)])
            elif "[" in self.cells[at].formula:
                self._restore(at)
        if self.trees:  # the engine keeps a large book's formulas in a file until it has planned
            self._engine.get_eval_plan([next(iter(self.trees))])
        loaded()
        self._recalculate()

    def _restore(self, at: At) -> None:
        """The engine is given a named table's columns as plain ranges."""
        formula = self.cells[at].formula
        self._engine.set_formula(
            *at, formula_text(self.trees[at], at) if "[" in formula else formula
        )

    def _keep(self, at: At, why: str) -> None:
        self.kept[at] = why
        stored = self.cells[at].value
        if stored is None or is_error(stored):
            self._engine.set_formula(*at, "=NA()")
        else:
            self._engine.set_value(*at, stored)

    def _recalculate(self) -> None:
        """Where the engine fails on a formula that the author's program could work out, the
        stored result stands in, so that what follows from it can still be checked."""
        for _ in range(5):
            self._engine.evaluate_all()
            self.lookups = lookups.Lookups(self)  # their keys may have changed
            self.values |= {at: _value(self._engine.get_value(*at)) for at in self.trees}
            failed = [
                at
                for at in self.first_errors()
                if self.cells[at].value is not None and not is_error(self.cells[at].value)
            ]
            for at in failed:
                is_circle = self.values[at] == CIRCLE
                self._keep(at, CIRCLE if is_circle else "the formula engine cannot work it out")
            if not failed:
                return

    def first_errors(self) -> list[At]:
        """Formulas that give an error of their own making, or that stand in a circle."""
        wrong = {at for at in self.trees if is_error(self.values[at])}
        columns = _columns(wrong)
        return sorted(
            at
            for at in wrong
            if (self.values[at] == CIRCLE and at in self.upstream(self.reads(at), within=wrong))
            or not any(rows[cut] for a in self.areas(at) for _, rows, cut in _slices(columns, a))
        ) if len(wrong) < 2_000 else sorted(wrong)  # fmt: skip

    def number(self, at: At) -> float | None:
        value = self.values.get(at)
        return float(value) if is_number(value) else None

    def is_input(self, at: At) -> bool:
        """A typed number, or a formula of typed numbers alone."""
        return self.number(at) is not None and not self.refs(at)

    def refs(self, at: At) -> list[Ref]:
        return self._refs[id(self.trees[at])] if at in self.trees else []

    def areas(self, at: At) -> list[Area]:
        return [ref.area(at) for ref in self.refs(at)]

    def sources(self, at: At) -> list[Area]:
        """As `areas`, with the cell that a look-up lands on in place of its table."""
        calls = self._lookups[id(self.trees[at])] if at in self.trees else ()
        if not calls:
            return self.areas(at)
        landed = {id(x[0]): x[1] for call in calls if (x := self.lookups.landing(call, at))}
        return [area_of(landed[id(r)]) if id(r) in landed else r.area(at) for r in self.refs(at)]

    def within(self, area: Area) -> list[At]:
        """The cells of an area that hold something."""
        if area.is_cell:
            return [area.first] if area.first in self.cells else []
        found = _slices(self._columns, area)
        return [(area.sheet, row, column) for column, rows, cut in found for row in rows[cut]]

    def reads(self, at: At) -> list[At]:
        return [cell for area in self.sources(at) for cell in self.within(area)]

    def near_reads(self, at: At) -> list[At]:
        """As `reads`, but for long ranges, which would make the cost grow as a square."""
        areas = (area for area in self.sources(at) if is_small(area))
        return [cell for area in areas for cell in self.within(area)]

    @cached_property
    def readers(self) -> dict[At, list[At]]:
        found: dict[At, list[At]] = {}
        for at in self.trees:
            for cell in dict.fromkeys(self.near_reads(at)):
                found.setdefault(cell, []).append(at)
        return found

    def upstream(self, starts: Iterable[At], within: Iterable[At] | None = None) -> set[At]:
        """The cells that these rest on, and themselves. No cell is looked at twice."""
        seen = set(starts)
        source = self._columns if within is None else _columns(within)
        left: Columns = defaultdict(dict)
        allowed, waiting = self.cells if within is None else set(within), list(seen)
        while waiting:
            for area in self.sources(waiting.pop()):
                found = [area.first] if area.is_cell and area.first in allowed else []
                for column, rows, _ in () if area.is_cell else _slices(source, area):
                    if column not in left[area.sheet]:
                        left[area.sheet][column] = list(rows)
                    rows = left[area.sheet][column]
                    cut = slice(bisect_left(rows, area.top), bisect_right(rows, area.bottom))
                    found += [(area.sheet, row, column) for row in rows[cut]]
                    del rows[cut]
                waiting += [cell for cell in found if cell not in seen]
                seen.update(found)
        return seen

    def under(self, mend: Mend, watched: At) -> float | None:
        return self.each_under(mend, [watched])[0]

    def each_under(self, mend: Mend, watched: Sequence[At]) -> list[float | None]:
        """What some cells would be with these cells changed. The book is left as it was."""
        try:
            for at, new in mend.items():
                if isinstance(new, int | float):
                    self._engine.set_value(*at, new)
                else:
                    self._engine.set_formula(*at, formula_text(new, at))
            found = [_value(self._engine.evaluate_cell(*at)) for at in watched]
        except (formualizer.ExcelEvaluationError, RuntimeError, ValueError):
            found = [None] * len(watched)
        for at in mend:
            if at in self.kept:
                self._keep(at, self.kept[at])
            elif at in self.trees:
                self._restore(at)
            else:
                self._engine.set_value(*at, self.values.get(at))
        return [float(value) if is_number(value) else None for value in found]


def is_small(area: Area) -> bool:
    return (area.bottom - area.top + 1) * (area.right - area.left + 1) <= _WIDEST_FOLLOWED


ELSEWHERE = "it reads another file"


def _beyond_reach(tree: Node) -> str:
    for node in walk(tree):
        if isinstance(node, Verbatim) and node.is_elsewhere:
            return ELSEWHERE
        if isinstance(node, Verbatim) and "[" in node.text and node.text[:1] not in '"{':
            return "it names a table that is not there"
        if isinstance(node, Call) and node.name in _CLOCK_OR_CHANCE:
            return f"{node.name} gives another value each time"
    return ""
