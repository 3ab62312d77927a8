"""Nodes of the graph as spreadsheet formulas that give what the engine gives.

A node that has a cell is named by it, and any other is written out. The writer knows nothing of
the layout: it asks for a cell of its own for whatever is too long, or has to go row by row.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from apps.methodologies.engine.arrays import by_rows
from apps.methodologies.engine.expressions import (
    Branch,
    Constant,
    Conversion,
    Expr,
    Operation,
    walk,
)
from apps.methodologies.engine.quantities import Derived, Input, SeriesTotal

from .cells import Cells, as_ranges, literal, numeral

TOLERANCE = "tolerance"  # a defined name
RELATIVE_TOLERANCE = 1e-12  # the engine's, within which two numbers count as equal

# Excel allows 8,192 characters, 64 levels of functions and 255 arguments. These keep well inside.
LONGEST_PART = 400
DEEPEST_PART = 12
LONGEST_REPEATED = 48
MOST_TERMS = 200
LONGEST_LIST = 3000
GROUPS = 8  # into which a longer list of terms is cut

_LOOSE, _ADDITIVE, _PRODUCT, _TIGHT = range(4)
_COMPARISONS = ("<", "<=", ">", ">=", "=")
_OF_LISTS = {"sum": "SUM", "mean": "AVERAGE", "min": "MIN", "max": "MAX", "and": "AND", "or": "OR"}
_FOR_WHOLE_COLUMNS = ("+", "-", "*", "/", "^", "neg", "exp")
_ROW = re.compile(r"\{(\d+)\}")


class _Part(NamedTuple):
    text: str
    strength: int = _TIGHT
    depth: int = 0
    logical: bool = False  # TRUE or FALSE, which a cell holds as 1 or 0

    def bound(self, at_least: int) -> str:
        return f"({self.text})" if self.strength < at_least else self.text


class _View(NamedTuple):
    """Where a formula stands. In a column of a series it names one row; elsewhere, all."""

    sheet: str
    by_row: bool = False


def _call(function: str, *arguments: _Part, logical: bool = False) -> _Part:
    text = ",".join(argument.text for argument in arguments)
    return _Part(f"{function}({text})", _TIGHT, 1 + max(a.depth for a in arguments), logical)


def _infix(left: _Part, sign: str, right: _Part, strength: int) -> _Part:
    # The right side keeps its brackets unless they cannot matter.
    later = strength if sign in "+*" else strength + 1
    text = left.bound(strength) + sign + right.bound(later)
    return _Part(text, strength, max(left.depth, right.depth), strength == _LOOSE)


def _number(value: float) -> _Part:
    return _Part(numeral(value), _LOOSE if value < 0 else _TIGHT)


def _scaled(part: _Part, factor: float, offset: float = 0) -> _Part:
    divisor = float(f"{1 / factor:.5g}")
    if factor < 1 and math.isclose(1 / factor, divisor, rel_tol=1e-14):
        part = _infix(part, "/", _number(divisor), _PRODUCT)
    elif factor != 1:
        part = _infix(part, "*", _number(factor), _PRODUCT)
    return _infix(part, "+-"[offset < 0], _number(abs(offset)), _ADDITIVE) if offset else part


def _slack(size: _Part) -> _Part:
    return _infix(_Part(TOLERANCE), "*", _call("ABS", size), _PRODUCT)


def _same(left: _Part, right: _Part) -> _Part:
    gap = _call("ABS", _infix(left, "-", right, _ADDITIVE))
    return _infix(gap, "<=", _slack(min(right, left, key=lambda p: len(p.text))), _LOOSE)


def _is_zero(node: Expr) -> bool:
    return isinstance(node, Constant) and node.value == 0


def _is_fixed_size(node: Expr) -> bool:
    """A constant other than zero, beside which the noise of a subtraction is nothing."""
    while isinstance(node, Conversion):
        node = node.operands[0]
    return isinstance(node, Constant) and node.value != 0


def _decisive_differences(roots: Iterable[Expr]) -> set[Expr]:
    """The subtractions whose noise could tip a test, were it left where the engine has zero."""
    tested = [
        operand
        for node in walk(roots)
        if isinstance(node, Operation)
        and node.operator in _COMPARISONS
        and not any(map(_is_fixed_size, node.operands))
        for operand in node.operands
    ]

    def passes_zero_on(node: Expr) -> bool:
        return not (isinstance(node, Operation) and node.operator in ("exp", *_COMPARISONS))

    return {
        node
        for node in walk(tested, passes_zero_on)
        if isinstance(node, Operation)
        and node.operator == "-"
        and not any(map(_is_zero, node.operands))
    }


class Formulas:
    """`cells` holds each node's place.

    `set_aside` must give a node a place in `cells` and see that its formula is written there.
    """

    def __init__(self, roots: Iterable[Expr], set_aside: Callable[[Expr], None]) -> None:
        self.cells: dict[Expr, Cells] = {}
        self._entered: dict[Expr, tuple[Cells, float, float]] = {}
        self._set_aside = set_aside
        self._decisive = _decisive_differences(roots)
        self._parts: dict[tuple[Expr, _View], _Part] = {}
        self._rows: dict[Expr, Sequence[float] | None] = {}

    def enter(self, leaf: Expr, at: Cells, factor: float = 1, offset: float = 0) -> None:
        """Record that a leaf's value is that of some cells × factor + offset."""
        self._entered[leaf] = at, factor, offset
        if (factor, offset) == (1, 0):
            self.cells[leaf] = at

    def entered_at(self, leaf: Expr) -> Cells:
        return self._entered[leaf][0]

    def definition(self, node: Expr, sheet: str) -> str:
        """What stands in the node's own cell."""
        return "=" + self._numeric(self._written_out(node, _View(sheet))).text

    def reference(self, node: Expr, sheet: str) -> str:
        """What shows the node's value in any other cell."""
        return "=" + self._operand(node, _View(sheet)).text

    def column(self, node: Expr, sheet: str) -> list[str]:
        """The definition of a node over series, for each of their rows."""
        text = "=" + self._numeric(self._written_out(node, _View(sheet, by_row=True))).text
        pieces = _ROW.split(text)
        return [
            "".join(str(int(p) + row) if n % 2 else p for n, p in enumerate(pieces))
            for row in range(len(self.rows(node) or ()))
        ]

    def case_taken(self, branch: Branch, sheet: str) -> str:
        """The name of the side that a branch takes."""
        labels = (_Part(literal(label)) for label in branch.labels)
        return "=" + _call("IF", self._part(branch.operands[0], _View(sheet)), *labels).text

    def rows(self, node: Expr) -> Sequence[float] | None:
        """A node's value in each row of the series under it; None if it has one value."""
        if node not in self._rows:
            for part in walk([node], lambda part: part not in self._rows):
                if part not in self._rows:
                    self._rows[part] = self._evaluated(part)
        return self._rows[node]

    def _evaluated(self, node: Expr) -> Sequence[float] | None:
        if isinstance(node, Input):
            return node.series
        series = {o: rows for o in node.operands if (rows := self._rows[o])}
        if isinstance(node, SeriesTotal) or not series:
            return None
        values: list[float] = by_rows([node], series)[node].tolist()
        return values

    def _named(self, cells: Cells, node: Expr, view: _View) -> _Part:
        if view.by_row and self.rows(node):
            column = cells.in_row(0).seen_from(view.sheet).rstrip("0123456789")
            return _Part(f"{column}{{{cells.row + 1}}}")
        return _Part(cells.seen_from(view.sheet, absolute=view.by_row))

    def _part(self, node: Expr, view: _View, longest: int = LONGEST_PART) -> _Part:
        if node not in self.cells:
            if self._needs_a_cell(node, view):
                self._set_aside(node)
            else:
                if (node, view) not in self._parts:
                    self._parts[node, view] = self._written_out(node, view)
                part = self._parts[node, view]
                if len(part.text) <= longest and part.depth <= DEEPEST_PART:
                    return part
                self._set_aside(node)
        return self._named(self.cells[node], node, view)

    def _needs_a_cell(self, node: Expr, view: _View) -> bool:
        if not self.rows(node):
            return isinstance(node, Derived) or (view.by_row and isinstance(node, SeriesTotal))
        if isinstance(node, Operation):
            # Inside SUMPRODUCT a minimum or a test would take the whole column at once.
            whole = node.operator in _FOR_WHOLE_COLUMNS and node not in self._decisive
            return not (whole or view.by_row)
        return isinstance(node, Derived) or (isinstance(node, Branch) and not view.by_row)

    def _numeric(self, part: _Part) -> _Part:
        return _call("IF", part, _Part("1"), _Part("0")) if part.logical else part

    def _operand(self, node: Expr, view: _View, longest: int = LONGEST_PART) -> _Part:
        return self._numeric(self._part(node, view, longest))

    def _written_out(self, node: Expr, view: _View) -> _Part:
        match node:
            case Input(origin=origin) if origin:
                at, factor, offset = self._entered[node]
                return _scaled(self._named(at, node, view), factor, offset)
            case Derived(body=body) if body not in self.cells:
                # A named cell can hold more than a part of one, so its body is never set aside.
                is_step = not isinstance(body, Derived)
                return self._written_out(body, view) if is_step else self._part(body, view)
            case Derived(body=body):
                return self._part(body, view)
            case Constant():
                return self._constant(node)
            case Conversion():
                return _scaled(self._operand(node.operands[0], view), node.factor)
            case SeriesTotal() if self.rows(node.operands[0]):
                columns = self._operand(node.operands[0], _View(view.sheet))
                return _call("SUM" if node.operands[0] in self.cells else "SUMPRODUCT", columns)
            case Branch():
                test, *sides = node.operands
                return _call("IF", self._part(test, view), *(self._operand(s, view) for s in sides))
            case Operation():
                return self._operation(node, view)
        return _Part("NA()")

    def _constant(self, node: Constant) -> _Part:
        """A fraction such as 44/12 stays as the text prints it."""
        fraction = re.fullmatch(r"([1-9]\d*)/([1-9]\d*)", node.text)
        if fraction and int(fraction[1]) / int(fraction[2]) == node.value:
            return _Part(f"({node.text})")
        return _number(node.value)

    def _operation(self, node: Operation, view: _View) -> _Part:
        name = node.operator
        if name in _OF_LISTS:
            return self._of_list(node, view)
        if name in _COMPARISONS:
            return self._comparison(node, view)
        if name == "not":
            return _call("NOT", self._part(node.operands[0], view), logical=True)
        if node in self._decisive:
            left, right = (self._operand(o, view, LONGEST_REPEATED) for o in node.operands)
            return _call("IF", _same(left, right), _Part("0"), _infix(left, "-", right, _ADDITIVE))
        first, *rest = (self._operand(operand, view) for operand in node.operands)
        match name:
            case "+" | "-":
                return _infix(first, name, rest[0], _ADDITIVE)
            case "*" | "/":
                return _infix(first, name, rest[0], _PRODUCT)
            case "^":
                return _call("POWER", first, rest[0])
            case "neg":
                return _Part("-" + first.bound(_TIGHT), _LOOSE, first.depth)
            case "exp":
                return _call("EXP", first)
            case "floor":
                return _call("INT", _call("ROUND", first, _Part("6")))
        raise NotImplementedError(f"No spreadsheet function is known for {name}")

    def _comparison(self, node: Operation, view: _View) -> _Part:
        """Numbers within the tolerance of each other are equal."""
        sign, (first, second) = node.operator, node.operands
        if _is_zero(first) or _is_zero(second):
            return _infix(self._operand(first, view), sign, self._operand(second, view), _LOOSE)
        left = self._operand(first, view, LONGEST_REPEATED if sign == "=" else LONGEST_PART)
        right = self._operand(second, view, LONGEST_REPEATED)
        if sign == "=":
            return _same(left, right)
        way = "+" if sign in ("<=", ">") else "-"
        if _is_fixed_size(second) and second.value > 0:
            limit = _infix(right, "*", _Part(f"(1{way}{TOLERANCE})"), _PRODUCT)
        else:
            limit = _infix(right, way, _slack(right), _ADDITIVE)
        return _infix(left, sign, limit, _LOOSE)

    def _of_list(self, node: Operation, view: _View) -> _Part:
        name, operands = node.operator, node.operands
        logical = name in ("and", "or")
        read = self._part if logical else self._operand
        parts = [read(operand, view) for operand in operands]
        if len(parts) <= 1:
            return parts[0] if parts else _number(node.value)
        terms = as_ranges(
            self.cells[operand] if operand in self.cells and not view.by_row else part.text
            for operand, part in zip(operands, parts, strict=True)
        )
        texts = [term if isinstance(term, str) else term.seen_from(view.sheet) for term in terms]
        listed = _Part(",".join(texts), depth=max(part.depth for part in parts))
        if len(operands) <= GROUPS or (
            len(texts) <= MOST_TERMS and len(listed.text) <= LONGEST_LIST
        ):
            return _call(_OF_LISTS[name], listed, logical=logical)
        size, inner = math.ceil(len(operands) / GROUPS), "sum" if name == "mean" else name
        groups = (operands[start : start + size] for start in range(0, len(operands), size))
        regrouped = tuple(Operation(inner, group, node.unit) for group in groups)
        whole = self._of_list(Operation(inner, regrouped, node.unit), view)
        return _infix(whole, "/", _number(len(operands)), _PRODUCT) if name == "mean" else whole
