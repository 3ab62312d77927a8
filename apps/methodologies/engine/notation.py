"""An equation laid out for reading, in symbols or with values. Pages and documents typeset this."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

from .expressions import Branch, Constant, Conversion, Expr, Operation
from .numbers import format_number
from .periods import Period
from .quantities import Derived, Input, Quantity, SeriesTotal, Stated, named_operands
from .units import ONE, pretty, unit_of_powers

MOST_TERMS = 24  # a longer sum shows its first terms and a count


@dataclass(frozen=True)
class Sign:
    """An operator, a function's name or words."""

    text: str


@dataclass(frozen=True)
class Symbol:
    base: str
    subscript: str = ""
    quantity: Quantity | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Number:
    text: str
    unit: str = ""
    quantity: Quantity | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Run:
    parts: tuple[Box, ...]


@dataclass(frozen=True)
class Fraction:
    top: Box
    bottom: Box


@dataclass(frozen=True)
class Power:
    base: Box
    exponent: Box


@dataclass(frozen=True)
class Over:
    """Σ, min, max or mean over an index."""

    operator: str
    index: str
    body: Box


@dataclass(frozen=True)
class Fenced:
    body: Box
    opening: str = "("
    closing: str = ")"


@dataclass(frozen=True)
class Cases:
    test: Box
    then: Box
    otherwise: Box


@dataclass(frozen=True)
class Taken:
    """The side of a branch, minimum or maximum that won. Only in a layout with values."""

    body: Box


Box = Sign | Symbol | Number | Run | Fraction | Power | Over | Fenced | Cases | Taken

_LOOSE, _ADDITIVE, _PRODUCT, _TIGHT = range(4)
_INFIX = {
    "+": ("+", _ADDITIVE),
    "sum": ("+", _ADDITIVE),
    "-": ("−", _ADDITIVE),
    "*": ("×", _PRODUCT),
    "<": ("<", _LOOSE),
    "<=": ("≤", _LOOSE),
    ">": (">", _LOOSE),
    ">=": ("≥", _LOOSE),
    "=": ("=", _LOOSE),
    "and": ("and", _LOOSE),
    "or": ("or", _LOOSE),
}
_FUNCTIONS = {"floor": "round down"}
_OVER = {"sum": "Σ", "min": "min", "max": "max", "mean": "mean"}


def symbol_box(symbol: str, quantity: Quantity | None = None) -> Symbol:
    base, _, subscript = symbol.partition("_")
    return Symbol(base, subscript.replace("_", ","), quantity)


def layout(node: Expr, *, values: bool = False) -> Box:
    """The formula of a node, down to the quantities that it mentions."""
    return _Typesetter(values).box(node, _LOOSE)


def formula(quantity: Derived, *, values: bool = False, taken: bool = False) -> Box:
    """The right side of a quantity's equation. A symbol of another year says which.

    With `taken`, a branch is shown as the side that it takes.
    """
    return _Typesetter(values, quantity.period, taken).box(quantity.body, _LOOSE)


def _joined(boxes: list[Box], separator: str) -> Box:
    if len(boxes) > MOST_TERMS:
        boxes = [*boxes[:3], Sign(f"… ({len(boxes) - 3:,} more)")]
    parts = [part for box in boxes for part in (Sign(separator), box)][1:]
    return parts[0] if len(parts) == 1 else Run(tuple(parts))


def _index(node: Operation) -> str:
    """The letter that a sum runs over: that of its terms' items, or else of their years."""
    mentioned = [[t] if isinstance(t, Quantity) else list(named_operands(t)) for t in node.operands]
    columns = list(zip(*mentioned, strict=False))
    varying = [column for column in columns if len(set(column)) > 1] or columns
    for column in varying:
        items = [
            item for q in column for item in q.items if any(item not in p.items for p in column)
        ]
        if items := items or (list(column[0].items) if len(column) == 1 else []):
            return str(items[-1].letter)
    periods = [column[0].period for column in varying if column[0].period]
    if not periods or len(node.operands) == 1:
        return ""
    if not periods[0].historical:
        return "x"
    return "x" if any(column[0].symbol.endswith(("_x", ",x")) for column in varying) else "n"


class _Typesetter:
    def __init__(self, values: bool, period: Period | None = None, taken: bool = False) -> None:
        self.values = values
        self.taken = taken
        self.period = period

    def box(self, node: Expr, at_least: int) -> Box:
        box, strength = self._bare(node)
        return Fenced(box) if strength < at_least else box

    def _bare(self, node: Expr) -> tuple[Box, int]:
        match node:
            case Quantity():
                negative = self.values and node.value < 0
                return self._quantity(node), _ADDITIVE if negative else _TIGHT
            case Constant():
                shown = pretty(node.unit) if node.unit.atoms else ""
                return Number(node.text or format_number(node.value, 10), shown), _TIGHT
            case Conversion():
                return self._conversion(node), _PRODUCT
            case SeriesTotal():
                return Over("Σ", node.index, self.box(node.operands[0], _PRODUCT)), _ADDITIVE
            case Branch() if self.taken and node.winner is not None:
                return self._bare(node.winner)
            case Branch():
                then, otherwise = (self._side(side, node.winner) for side in node.operands[1:])
                return Cases(self.box(node.operands[0], _LOOSE), then, otherwise), _LOOSE
            case Operation():
                return self._operation(node)
        return Sign("?"), _TIGHT

    def _quantity(self, node: Quantity) -> Box:
        is_series = not node.known and (isinstance(node, Input) or bool(node.operands))
        if not self.values or is_series:
            return symbol_box(self._dated(node), node)
        if isinstance(node, Stated) and node.origin:  # a plant's facts read best with their units
            if node.origin.stated_unit == "%":
                return Number(f"{format_number(node.origin.stated)}%", quantity=node)
            shown = pretty(node.unit) if node.unit.atoms else ""
            return Number(format_number(node.value), shown, node)
        return Number(format_number(node.value), quantity=node)

    def _dated(self, node: Quantity) -> str:
        if not (self.period and node.period) or node.period is self.period:
            return node.symbol
        stem = re.sub(r"(?<=[_,])[ynx]$", "", node.symbol)
        if stem == node.symbol:
            stem += "," if "_" in stem else "_"
        previous = node.period.key == self.period.key - 1 and not node.period.historical
        return stem + ("y−1" if previous else node.period.label)

    def _conversion(self, node: Conversion) -> Box:
        operand = node.operands[0]
        shrinks = node.factor < 1 and math.isclose(1 / node.factor, float(f"{1 / node.factor:.5g}"))
        per = operand.unit / node.unit if shrinks else node.unit / operand.unit
        factor = format_number(1 / node.factor if shrinks else node.factor, 10)
        # CO₂ and its equivalent are one unit, so they cancel.
        per = unit_of_powers(
            (name.removesuffix("e") if "CO2" in name else name, n) for name, n in per.atoms
        )
        number = Number(factor, "" if per is ONE else pretty(per))
        return Run((self.box(operand, _PRODUCT), Sign("÷" if shrinks else "×"), number))

    def _side(self, node: Expr, winner: Expr | None) -> Box:
        box = self.box(node, _LOOSE)
        return Taken(box) if self.values and node is winner else box

    def _operation(self, node: Operation) -> tuple[Box, int]:
        name, operands = node.operator, node.operands
        if name in _OVER and not self.values and (over := self._over(node)):
            return over, _PRODUCT if name != "sum" else _ADDITIVE
        if (name in _INFIX or name in _OVER) and len(operands) == 1:
            return self._bare(operands[0])
        if name in _INFIX:
            sign, strength = _INFIX[name]
            later = strength + 1 if name == "-" else strength
            boxes = [self.box(o, later if n else strength) for n, o in enumerate(operands)]
            return _joined(boxes, sign), strength
        if name == "/":
            return Fraction(self.box(operands[0], _LOOSE), self.box(operands[1], _LOOSE)), _PRODUCT
        if name == "^":
            return Power(self.box(operands[0], _TIGHT), self.box(operands[1], _LOOSE)), _TIGHT
        if name == "exp":
            return Power(Symbol("e"), self.box(operands[0], _LOOSE)), _TIGHT
        if name == "neg":
            return Run((Number("−"), self.box(operands[0], _PRODUCT))), _PRODUCT
        winner = node.winner if len(operands) > 1 else None
        arguments = _joined([self._side(operand, winner) for operand in operands], ";")
        return Run((Number(_FUNCTIONS.get(name, name)), Fenced(arguments))), _TIGHT

    def _over(self, node: Operation) -> Box | None:
        """One term under its operator, if all the terms have the same form."""
        in_symbols = _Typesetter(values=False, taken=self.taken)
        terms = {in_symbols.box(operand, _PRODUCT) for operand in node.operands}
        index = _index(node) if len(terms) == 1 else ""
        return Over(_OVER[node.operator], index, terms.pop()) if index else None


def as_text(box: Box) -> str:
    """A layout on one line of plain text."""

    def grouped(part: Box) -> str:
        return f"({as_text(part)})" if isinstance(part, Run | Over | Fraction) else as_text(part)

    match box:
        case Sign(text):
            return "; " if text == ";" else f" {text} "
        case Symbol(base, subscript):
            return f"{base}_{subscript}" if subscript else base
        case Number(text, unit):
            return f"{text} {unit}".strip()
        case Run(parts):
            return "".join(map(as_text, parts))
        case Fraction(top, bottom):
            return f"{grouped(top)} / {grouped(bottom)}"
        case Power(base, exponent):
            return f"{as_text(base)}^{grouped(exponent)}"
        case Over(operator, index, body):
            return f"{operator}_{index} {as_text(body)}"
        case Fenced(body, opening, closing):
            return f"{opening}{as_text(body)}{closing}"
        case Cases(test, then, otherwise):
            return f"{as_text(then)} if {as_text(test)}, otherwise {as_text(otherwise)}"
        case Taken(body):
            return as_text(body)
