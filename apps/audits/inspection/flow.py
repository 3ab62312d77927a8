"""Carries units through a formula, with the constants that convert them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from .case import Case
from .formulas import ROUNDS, At, Call, Node, Number, Ref, factors, op, terms
from .meanings import Meaning
from .units import CARBON, PLAIN, Kind

KCAL = 4.1868
CLOSE = 0.006  # 4.2 for 4.1868, and 3.67 for 44/12, are no mistake of unit
_BASES = (KCAL, 3.6, CARBON, 3.6 / KCAL)
_CALENDAR = (8760, 8784, 8766, 365, 366, 365.25, 24, 12, 52, 30, 31)
_POTENTIALS = (21, 23, 25, 27, 28, 265, 298, 310)
_SAME_UNIT = ROUNDS | {"ABS", "IFERROR", "N", "VALUE", "SUMIFS", "AVERAGEIFS"}


def close(one: float, other: float) -> bool:
    return other != 0 and abs(one / other - 1) < CLOSE


def power_of_ten(value: float, within: float = CLOSE) -> int | None:
    if not 1e-30 < value < 1e30:
        return None
    power = round(math.log10(value))
    return power if abs(value / 10.0**power - 1) < within else None


def is_conversion(value: float) -> bool:
    is_base = any(power_of_ten(value * b**p) is not None for b in _BASES for p in (1, -1))
    return is_base or power_of_ten(value, 1e-9) is not None


def converted(node: Node, ratio: float, kcal: float) -> Node | None:
    """A formula times a ratio of units, written as an engineer would. None if it is no such."""
    if math.isclose(ratio, 24):  # which is too near to 100 / 4.1868 to be told from it below
        return op("*", node, 24)
    for base, steps in (
        (1, ()),
        (kcal, (("*", kcal),)),
        (3.6, (("*", 3.6),)),
        (CARBON, (("*", 44), ("/", 12))),
        (3.6 / kcal, (("*", 3.6), ("/", kcal))),
        (kcal**2, (("*", kcal), ("*", kcal))),
        (3.6**2, (("*", 3.6), ("*", 3.6))),
        (CARBON**2, (("*", 44), ("/", 12)) * 2),
    ):
        for way in (1, -1):
            if (power := power_of_ten(ratio / base**way)) is not None:
                for sign, number in steps:
                    node = op("*" if (sign == "*") == (way > 0) else "/", node, number)
                return op("*" if power > 0 else "/", node, 10.0 ** abs(power)) if power else node
    return None


@dataclass(frozen=True)
class Flow:
    """The unit that a value is in. Each of `doubts` may be a share or a conversion."""

    scale: float
    kind: Kind
    doubts: tuple[float, ...] = ()
    has_calendar: bool = False  # a constant such as 8,760 stands for some hours or days

    def times(self, other: Flow, power: int = 1) -> Flow:
        return Flow(
            self.scale * other.scale**power,
            self.kind.times(other.kind, power),
            (*self.doubts, *(doubt**power for doubt in other.doubts))[:8],
            self.has_calendar or other.has_calendar,
        )

    def ratio_to(self, wanted: Flow) -> float:
        """What the value must be multiplied by to be in the wanted unit."""
        quotient = self.times(wanted, -1)
        for count in range(len(quotient.doubts) + 1):
            for some in combinations(quotient.doubts, count):
                if close(quotient.scale * math.prod(some), 1):
                    return 1
        return quotient.scale


ONE = Flow(1, PLAIN)


def of_constant(value: float, has_carbon: bool = False) -> Flow | None:
    value = abs(value)
    if has_carbon and value in (44, 12):
        return Flow(1 / value, PLAIN)
    if value in _CALENDAR:
        return replace(ONE, has_calendar=True)
    if value != 1 and is_conversion(value):
        may_be_share = 0.05 < value < 1 or value in (0.01, 10)
        return Flow(1 / value, PLAIN, (value,) if may_be_share else ())
    if 0.5 <= value <= 2 or value in _POTENTIALS:
        return ONE
    return None  # a figure with a unit of its own, which nothing states


class Flows:
    def __init__(self, case: Case) -> None:
        self.case, self.book = case, case.book
        self._worked_out: dict[At, Flow | None] = {}
        self._depth = 0

    def stated(self, at: At) -> Flow | None:
        label, value = self.case.label(at), self.book.number(at)
        unit, is_input = label.unit, self.book.is_input(at)
        if is_input and value and (unit is None or unit.kind == PLAIN):
            if self.case.means(at, Meaning.CONVERSION):
                return of_constant(value) if is_conversion(value) else None
            if self.case.means(at, Meaning.GWP):
                return ONE
        if unit is None:
            return None
        is_ratio = unit.kind == PLAIN and unit.scale != 1 and "%" not in unit.text
        if is_input and value and is_ratio and close(unit.scale * value, 1):
            return of_constant(value)  # such as 4.186 kJ/kcal
        if unit.kind == PLAIN and unit.scale == 0.01:
            largest = max(abs(self.book.number(c) or 0) for c in self.case.line(at)[:50])
            if largest <= 1:  # 0.8 beside “%” may be either
                return Flow(0.01, PLAIN, (100,))
        return Flow(unit.scale, unit.kind)

    def of_cell(self, at: At) -> Flow | None:
        if at not in self._worked_out:
            found = self._worked_out[at] = self.stated(at)
            if found is None and self.book.refs(at) and self._depth < 25:
                self._depth += 1
                self._worked_out[at] = self.of(self.book.trees[at], at)
                self._depth -= 1
            elif found is None and 0 < (self.book.number(at) or 0) <= 1:
                shares = (Meaning.EFFICIENCY, Meaning.LOAD, Meaning.OXIDATION, Meaning.MOISTURE)
                if self.case.means(at, *shares, Meaning.CAUTION, Meaning.CAP, Meaning.OWN_USE):
                    self._worked_out[at] = ONE
        return self._worked_out[at]

    def of(self, node: Node, at: At) -> Flow | None:
        if isinstance(node, Number):
            return of_constant(node.value)
        if isinstance(node, Ref):
            return self._of_range(node, at)
        if not isinstance(node, Call) or not node.args:
            return None
        name, args = node.name, node.args
        if name in ("*", "/", "SUMPRODUCT", "PRODUCT"):
            parts = factors(node) if name in "*/" else [f for a in args for f in factors(a)]
            return self._product(parts, at)
        if (value := constant(node)) is not None:
            return of_constant(value)
        if name in ("+", "-", "SUM", "SUBTOTAL", "MIN", "MAX", "AVERAGE", "IF"):
            return self._common(args[1:] if name == "IF" else args, at)
        if landing := self.book.lookups.landing(node, at):
            return self.of_cell(landing[1])
        if name in _SAME_UNIT:
            return self.of(args[0], at)
        return self.of(args[2], at) if name == "SUMIF" and len(args) > 2 else None

    def _of_range(self, ref: Ref, at: At) -> Flow | None:
        area = ref.area(at)
        if area.is_cell:
            return self.of_cell(area.first)
        area = area._replace(bottom=min(area.bottom, area.top + 30))
        cells = [c for c in self.book.within(area)[:30] if self.book.number(c) is not None]
        found = {self.of_cell(cell) for cell in cells}
        return found.pop() if len(found) == 1 else None

    def _product(self, parts: list[tuple[int, Node]], at: At) -> Flow | None:
        numbers = [(power, part.value) for power, part in parts if isinstance(part, Number)]
        has_carbon = any((p, 44) in numbers and (-p, 12) in numbers for p in (1, -1))
        found, twelves = ONE, 0
        for power, part in parts:
            if isinstance(part, Number):
                is_carbon = has_carbon and (part.value == 44 or (part.value == 12 and not twelves))
                twelves += part.value == 12
                flow = of_constant(part.value, is_carbon)
            else:
                flow = self.of(part, at)
            if flow is None:
                return None
            found = found.times(flow, power)
        return found

    def _common(self, args: tuple[Node, ...], at: At) -> Flow | None:
        flows = [self.of(arg, at) for arg in args if not isinstance(arg, Number)]
        known = [flow for flow in flows if flow]
        if not known or len(known) < len(flows):
            return None
        first = known[0]
        if any(f.kind.timeless != first.kind.timeless or f.ratio_to(first) != 1 for f in known):
            return None
        if first.kind == PLAIN and Number(1) in args:
            return ONE  # whether the share in “1 − x” is a fraction is `clashes`' question
        return replace(first, doubts=()) if Number(100) in args else first

    def clashes(self, node: Node, at: At, wanted: Flow | None) -> Iterator[tuple[Node, float]]:
        """Terms that are in another unit than those they are added to, with the ratio."""
        if not isinstance(node, Call):
            return
        parts = [part for _, part in terms(node)]
        if len(parts) > 1:
            flows = [(p, self.of(p, at)) for p in parts if not isinstance(p, Number)]
            known = [(part, flow) for part, flow in flows if flow]
            if Number(1) in parts and all(flow.kind == PLAIN for _, flow in known):
                wanted = ONE
            elif not wanted or all(flow.ratio_to(wanted) != 1 for _, flow in known):
                wanted = known[0][1] if known else None
            for part, flow in known:
                is_alike = wanted and flow.kind.timeless == wanted.kind.timeless
                if wanted and is_alike and (ratio := flow.ratio_to(wanted)) != 1:
                    yield part, ratio
        for arg in parts if len(parts) > 1 else node.args:
            yield from self.clashes(arg, at, None)


def constant(node: Node) -> float | None:
    """The value of a part such as 10^6."""
    if isinstance(node, Number):
        return node.value
    if isinstance(node, Call) and node.name in ("^", "POWER", "-", "%"):
        values = [value for arg in node.args if (value := constant(arg)) is not None]
        if len(values) == len(node.args) == 1:
            return -values[0] if node.name == "-" else values[0] / 100
        if len(values) == 2 and node.name != "-" and 0 < values[0] < 1e6 and abs(values[1]) < 30:
            return float(values[0] ** values[1])
    return None
