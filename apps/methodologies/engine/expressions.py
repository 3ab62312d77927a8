"""The nodes of the graph. Arithmetic on them computes a value and records how.

A value that cannot be known (a missing input, a division by zero) is NaN and spreads upwards, as
an error does in a spreadsheet. It is never reported as a result: see `assessment`.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence

from .roles import Mark
from .units import ANY, ONE, DimensionError, Unit, factor_between, unit

UNKNOWN = math.nan


class Expr:
    """A value, its unit and the nodes that it was computed from."""

    __slots__ = ("marks", "operands", "unit", "value")

    is_linear = False  # it only passes on or scales its operand, so `apply` takes an array too

    def __init__(self, value: float, unit: Unit, operands: tuple[Expr, ...] = ()) -> None:
        self.value = value
        self.unit = unit
        self.operands = operands
        self.marks: tuple[Mark, ...] = ()

    def apply(self, values: Sequence[float]) -> float:
        """This node's value if its operands had these values."""
        return self.value

    @property
    def known(self) -> bool:
        return not math.isnan(self.value)

    def to(self, target: Unit | str) -> Expr:
        """The same quantity in another unit."""
        wanted = unit(target) if isinstance(target, str) else target
        if wanted is self.unit:
            return self
        factor = factor_between(self.unit, wanted)
        return self if factor == 1.0 else Conversion(self, wanted, factor)

    def walk(self) -> Iterator[Expr]:
        """Every node below and including this one, once each, operands first."""
        return walk([self])

    def __bool__(self) -> bool:
        raise TypeError(
            "A branch on a number must be a node: use choose(), minimum() or maximum()."
        )

    def __add__(self, other: Operand) -> Expr:
        if isinstance(other, Expr) and other.unit is self.unit:
            return Operation("+", (self, other), self.unit)
        return _like("+", (self, other))

    def __radd__(self, other: Operand) -> Expr:
        return _like("+", (other, self))

    def __sub__(self, other: Operand) -> Expr:
        if isinstance(other, Expr) and other.unit is self.unit:
            return Operation("-", (self, other), self.unit)
        return _like("-", (self, other))

    def __rsub__(self, other: Operand) -> Expr:
        return _like("-", (other, self))

    def __mul__(self, other: Operand) -> Expr:
        right = as_expr(other)
        return Operation("*", (self, right), self.unit * right.unit)

    def __rmul__(self, other: Operand) -> Expr:
        return as_expr(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        right = as_expr(other)
        return Operation("/", (self, right), self.unit / right.unit)

    def __rtruediv__(self, other: Operand) -> Expr:
        return as_expr(other) / self

    def __neg__(self) -> Expr:
        return Operation("neg", (self,), self.unit)

    def __pow__(self, exponent: float) -> Expr:
        return Operation("^", (self.to(ONE), Constant(exponent)), ONE)

    def __lt__(self, other: Operand) -> Expr:
        return _like("<", (self, other), ONE)

    def __le__(self, other: Operand) -> Expr:
        return _like("<=", (self, other), ONE)

    def __gt__(self, other: Operand) -> Expr:
        return _like(">", (self, other), ONE)

    def __ge__(self, other: Operand) -> Expr:
        return _like(">=", (self, other), ONE)


Operand = Expr | float


def walk(roots: Iterable[Expr], into: Callable[[Expr], bool] | None = None) -> Iterator[Expr]:
    """Every node under the roots, once each, operands before the nodes that use them.

    With `into`, only the operands of the nodes for which it holds are visited.
    """
    seen: set[Expr] = set()
    path: list[tuple[Expr, Iterator[Expr]]] = []  # each node above, and its siblings still to come
    siblings = iter(roots)
    while True:
        for node in siblings:
            if node not in seen:
                seen.add(node)
                if node.operands and (into is None or into(node)):
                    path.append((node, siblings))
                    siblings = iter(node.operands)
                    break
                yield node
        else:
            if not path:
                return
            node, siblings = path.pop()
            yield node


class Constant(Expr):
    """A number that an equation prints. `text` shows it as printed, such as 44/12."""

    __slots__ = ("text",)

    def __init__(self, value: float, in_unit: Unit = ONE, text: str = "") -> None:
        super().__init__(float(value), in_unit)
        self.text = text


class Conversion(Expr):
    """A change of unit. The engine inserts these; equations never print conversion constants."""

    __slots__ = ("factor",)

    is_linear = True

    def __init__(self, operand: Expr, target: Unit, factor: float) -> None:
        self.factor = factor
        super().__init__(operand.value * factor, target, (operand,))

    def apply(self, values: Sequence[float]) -> float:
        return values[0] * self.factor


SAME_WITHIN = 1e-12  # a share of exactly 50% must not tip over its limit by a conversion's noise


def _same(left: float, right: float) -> bool:
    return math.isclose(left, right, rel_tol=SAME_WITHIN)


def _difference(left: float, right: float) -> float:
    return 0.0 if math.isclose(left, right, rel_tol=SAME_WITHIN) else left - right


# Each has a spreadsheet equivalent. A test is 1 when it holds and 0 when it does not.
OPERATORS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": _difference,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "exp": math.exp,
    "sum": lambda *terms: math.fsum(terms),
    "mean": lambda *terms: math.fsum(terms) / len(terms),
    "min": lambda *terms: min(terms),
    "max": lambda *terms: max(terms),
    # Rounded first, so that a true 100 held as 99.99999999999999 does not lose a tonne.
    "floor": lambda value: math.floor(round(value, 6)),
    "<": lambda left, right: left < right and not _same(left, right),
    "<=": lambda left, right: left <= right or _same(left, right),
    ">": lambda left, right: left > right and not _same(left, right),
    ">=": lambda left, right: left >= right or _same(left, right),
    "=": _same,
    "and": lambda *tests: all(tests),
    "or": lambda *tests: any(tests),
    "not": operator.not_,
}
_SPREAD_UNKNOWNS = frozenset(("+", "-", "*", "/", "neg", "sum", "mean"))  # without being told to


# What a tool works out by a method of its own, such as an IRR. Kept graphs hold these names.
FUNCTIONS: dict[str, Callable[..., float]] = {}


def operate(name: str, values: Sequence[float]) -> float:
    if name not in _SPREAD_UNKNOWNS and any(map(math.isnan, values)):
        return UNKNOWN
    try:
        result = float((OPERATORS.get(name) or FUNCTIONS[name])(*values))
    except (ZeroDivisionError, OverflowError, ValueError):
        return UNKNOWN
    return result if math.isfinite(result) else UNKNOWN


class Operation(Expr):
    """One of `OPERATORS` or `FUNCTIONS` applied to operands."""

    __slots__ = ("operator",)

    def __init__(self, name: str, operands: tuple[Expr, ...], in_unit: Unit) -> None:
        self.operator = name
        self.marks = ()
        self.operands = operands
        self.unit = in_unit
        if len(operands) == 2:  # most have, and a comprehension is slow
            self.value = operate(name, (operands[0].value, operands[1].value))
        else:
            self.value = operate(name, [operand.value for operand in operands])

    def apply(self, values: Sequence[float]) -> float:
        return operate(self.operator, values)

    @property
    def winner(self) -> Expr | None:
        """The operand that a minimum or maximum took."""
        if self.operator not in ("min", "max"):
            return None
        return next((operand for operand in self.operands if operand.value == self.value), None)


class Branch(Expr):
    """`then` where a test holds, else `otherwise`. Only the side taken needs to be defined."""

    __slots__ = ("labels",)

    def __init__(self, test: Expr, then: Expr, otherwise: Expr, labels: tuple[str, str]) -> None:
        self.labels = labels
        value = self.apply([test.value, then.value, otherwise.value])
        in_unit = otherwise.unit if then.unit is ANY else then.unit
        super().__init__(value, in_unit, (test, then, otherwise))

    def apply(self, values: Sequence[float]) -> float:
        return UNKNOWN if math.isnan(values[0]) else values[1 if values[0] else 2]

    @property
    def winner(self) -> Expr | None:
        test = self.operands[0]
        return self.operands[1 if test.value else 2] if test.known else None

    @property
    def label(self) -> str:
        """The name of the side taken, such as a case number."""
        test = self.operands[0]
        return self.labels[0 if test.value else 1] if test.known else ""


def as_expr(operand: Operand) -> Expr:
    if isinstance(operand, Expr):
        return operand
    return Constant(operand, ONE if operand else ANY)


def in_one_unit(operands: Iterable[Operand]) -> tuple[tuple[Expr, ...], Unit]:
    """Operands converted to the unit of the first that has one, or to a plain number's."""
    nodes = tuple(map(as_expr, operands))
    common, mixed = nodes[0].unit if nodes else ANY, False
    for node in nodes:
        if node.unit is not common:
            mixed = True
            if common is ANY or node.unit is ONE:
                common = node.unit
    return tuple([node.to(common) for node in nodes]) if mixed else nodes, common


def _like(name: str, operands: Iterable[Operand], result: Unit | None = None) -> Expr:
    nodes, common = in_one_unit(operands)
    return Operation(name, nodes, result or common)


def constant(value: float, in_unit: str = "", text: str = "") -> Expr:
    """A number with a unit that the text prints, such as 44/12 tCO2/tC."""
    return Constant(value, unit(in_unit), text)


def unknown() -> Expr:
    """Stands for what cannot be worked out until a fault that was already raised is mended."""
    return Expr(UNKNOWN, ANY)


def total(terms: Iterable[Operand]) -> Expr:
    """The sum of the terms; zero when there are none."""
    nodes = list(terms)
    return _like("sum", nodes) if nodes else as_expr(0)


def _of_several(name: str, operands: Sequence[Operand]) -> Expr:
    # With nothing to choose among, the list that should have supplied it has raised a fault.
    return _like(name, operands) if operands else unknown()


def mean(terms: Iterable[Operand]) -> Expr:
    return _of_several("mean", list(terms))


def minimum(*operands: Operand) -> Expr:
    return _of_several("min", operands)


def maximum(*operands: Operand) -> Expr:
    return _of_several("max", operands)


def exp(exponent: Expr) -> Expr:
    return Operation("exp", (exponent.to(ONE),), ONE)


def round_down(value: Expr) -> Expr:
    return Operation("floor", (value,), value.unit)


def equal(left: Operand, right: Operand) -> Expr:
    return _like("=", (left, right), ONE)


def all_of(*tests: Expr) -> Expr:
    return Operation("and", tests, ONE)


def any_of(*tests: Expr) -> Expr:
    return Operation("or", tests, ONE)


def negate(test: Expr) -> Expr:
    return Operation("not", (test,), ONE)


def choose(
    test: Expr, then: Operand, otherwise: Operand, labels: tuple[str, str] = ("", "")
) -> Branch:
    """A branch on a number. `labels` name the two sides, for the trace."""
    if test.unit.dimension:
        raise DimensionError(f"A test cannot be in {test.unit}")
    (first, second), _ = in_one_unit((then, otherwise))
    return Branch(test, first, second, labels)
