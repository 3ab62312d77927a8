"""A formula as a tree whose references are relative, so that one tree serves a whole run."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from apps.spreadsheets.cells import LAST_COLUMN, LAST_ROW
from apps.spreadsheets.places import column_letters

At = tuple[str, int, int]  # sheet, row, column


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @property
    def first(self) -> At:
        return self.sheet, self.top, self.left

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    def holds(self, at: At) -> bool:
        within = self.top <= at[1] <= self.bottom and self.left <= at[2] <= self.right
        return within and at[0] == self.sheet

    def __str__(self) -> str:
        end = "" if self.is_cell else f":{column_letters(self.right)}{self.bottom}"
        return f"{self.sheet}!{column_letters(self.left)}{self.top}{end}"


def area_of(at: At) -> Area:
    return Area(*at, *at[1:])


def coordinate(at: At, axis: int) -> int:
    """The row for axis 1, and the column for axis 2."""
    return at[1] if axis == 1 else at[2]


def address(at: At) -> str:
    return str(area_of(at))


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Verbatim:
    """Text, a truth value, an error, an array or a reference that leads nowhere, as written."""

    text: str
    is_elsewhere: bool = False  # a reference to another file


@dataclass(frozen=True, slots=True)
class Ref:
    """Each of the four bounds is a place if `fixed`, and otherwise a step from the formula."""

    sheet: str  # empty for the formula's own
    bounds: tuple[int, ...]
    fixed: tuple[bool, ...]
    name: str = ""

    def area(self, at: At) -> Area:
        (top, left, bottom, right), fixed = self.bounds, self.fixed
        top, bottom = top if fixed[0] else top + at[1], bottom if fixed[2] else bottom + at[1]
        left, right = left if fixed[1] else left + at[2], right if fixed[3] else right + at[2]
        if top > bottom or left > right:
            (top, bottom), (left, right) = sorted((top, bottom)), sorted((left, right))
        return Area(self.sheet or at[0], top, left, bottom, right)


@dataclass(frozen=True, slots=True)
class Call:
    """A function, or an operator with its one or two operands."""

    name: str
    args: tuple[Node, ...]


Node = Number | Verbatim | Ref | Call
BINDING = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4}
BINDING |= {"/": 4, "^": 5, "%": 7, ":": 8, " ": 8, ",": 0, "@": 8}
ROUNDS_UP = frozenset({"ROUNDUP", "CEILING", "CEILING.MATH", "CEILING.PRECISE"})
ROUNDS_DOWN = frozenset({"ROUNDDOWN", "FLOOR", "FLOOR.MATH", "FLOOR.PRECISE", "INT", "TRUNC"})
ROUNDS = ROUNDS_UP | ROUNDS_DOWN | {"ROUND", "MROUND"}


_ADDING = ((Number(9),), (Number(109),))  # SUBTOTAL’s codes for a sum


def op(name: str, *args: Node | float) -> Call:
    return Call(name, tuple(Number(a) if isinstance(a, int | float) else a for a in args))


def ref_to(target: At | Area, at: At, anchored: bool = False) -> Ref:
    """A reference to `target`, as the formula at `at` would write it."""
    area = target if isinstance(target, Area) else area_of(target)
    origin = (0, 0, 0, 0) if anchored else (*at[1:], *at[1:])
    bounds = tuple(bound - start for bound, start in zip(area[1:], origin, strict=True))
    return Ref("" if area.sheet == at[0] else area.sheet, bounds, (anchored,) * 4)


def walk(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, Call):
            waiting.extend(reversed(node.args))


def refs_in(node: Node) -> list[Ref]:
    return [part for part in walk(node) if isinstance(part, Ref)]


def numbers_in(node: Node) -> list[float]:
    return [part.value for part in walk(node) if isinstance(part, Number)]


def rewritten(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """The tree with each part for which `change` gives another put in its place."""
    if (other := change(node)) is not None:
        return other
    if isinstance(node, Call):
        return replace(node, args=tuple(rewritten(arg, change) for arg in node.args))
    return node


def swapped(tree: Node, old: Node, new: Node) -> Node:
    return rewritten(tree, lambda node: new if node is old else None)


def core(node: Node) -> Node:
    """What a formula works out, inside any rounding, floor of zero or fallback for errors."""
    while isinstance(node, Call) and node.args:
        rest = [arg for arg in node.args if arg != Number(0)]
        is_plus = node.name == "+" and len(node.args) == 1
        if node.name in ROUNDS or node.name in ("IFERROR", "N") or is_plus:
            node = node.args[0]
        elif node.name == "MAX" and len(node.args) == 2 and len(rest) == 1:
            node = rest[0]
        else:
            break
    return node


def terms(node: Node, sign: int = 1) -> list[tuple[int, Node]]:
    """What a formula adds and takes off, each with its sign."""
    node = core(node)
    if isinstance(node, Call) and node.name in ("+", "SUM"):
        return [term for arg in node.args for term in terms(arg, sign)]
    if isinstance(node, Call) and node.name == "SUBTOTAL" and node.args[:1] in _ADDING:
        return [term for arg in node.args[1:] for term in terms(arg, sign)]
    if isinstance(node, Call) and node.name == "-":
        return [*(terms(node.args[0], sign) if node.args[1:] else ()), *terms(node.args[-1], -sign)]
    return [(sign, node)]


def factors(node: Node, power: int = 1) -> list[tuple[int, Node]]:
    """What a formula multiplies and divides by, each with its power."""
    if isinstance(node, Call) and node.name == "*":
        return [factor for arg in node.args for factor in factors(arg, power)]
    if isinstance(node, Call) and node.name == "/":
        return [*factors(node.args[0], power), *factors(node.args[1], -power)]
    return [(power, node)]


def without(tree: Node, part: Node) -> Node:
    """The formula less one of its terms or factors."""

    def change(node: Node) -> Node | None:
        if not isinstance(node, Call) or not any(arg is part for arg in node.args):
            return None
        rest = tuple(arg for arg in node.args if arg is not part)
        if node.name in BINDING and rest:
            if node.args[0] is part and node.name in "-/":
                return op("-", *rest) if node.name == "-" else op("/", 1, *rest)
            return rest[0]
        return Call(node.name, rest) if rest else Number(0)

    return rewritten(tree, change)


def formula_text(node: Node, at: At) -> str:
    return f"={_text(node, at)}"


def _binding(node: Node) -> int:
    if not isinstance(node, Call) or node.name not in BINDING:
        return 9
    return 6 if len(node.args) == 1 and node.name in "+-" else BINDING[node.name]


def _text(node: Node, at: At, least: int = 1) -> str:
    if isinstance(node, Number):
        return f"{node.value:.15g}".upper()
    if isinstance(node, Verbatim):
        return node.text
    if isinstance(node, Ref):
        return node.name or _reference_text(node, at)
    if node.name not in BINDING:
        return f"{node.name}({','.join(_text(arg, at) for arg in node.args)})"
    own = _binding(node)
    text = _text(node.args[0], at, own)
    if len(node.args) == 1:
        text = f"{text}%" if node.name == "%" else node.name + text
    else:
        text += node.name + _text(node.args[1], at, own + 1)
    return f"({text})" if own < least else text


def _reference_text(ref: Ref, at: At) -> str:
    area, marks = ref.area(at), ["$" * fixed for fixed in ref.fixed]
    rows = f"{marks[0]}{area.top}", f"{marks[2]}{area.bottom}"
    columns = marks[1] + column_letters(area.left), marks[3] + column_letters(area.right)
    if (area.top, area.bottom) == (1, LAST_ROW):
        text = ":".join(columns)
    elif (area.left, area.right) == (1, LAST_COLUMN):
        text = ":".join(rows)
    else:
        text = columns[0] + rows[0] + ("" if area.is_cell else f":{columns[1]}{rows[1]}")
    if not ref.sheet:
        return text
    is_plain = re.fullmatch(r"[A-Za-z_]+", ref.sheet) and ref.sheet.upper() not in ("R", "C", "RC")
    sheet = ref.sheet if is_plain else "'" + ref.sheet.replace("'", "''") + "'"
    return f"{sheet}!{text}"
