"""The sensitivity analysis. It works the analysis' own graph again, with some nodes scaled."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...engine import YES_NO, Choice, Expr, Reading, Section, Stage
from ...engine.quantities import Derived
from ..texts import SENSITIVITY
from .accounts import Accounts
from .analysis import Analysis
from .lines import EVERY_ALTERNATIVE, RunningItem

RANGE = 0.1
MATERIAL = 0.2  # of all costs, or of all revenues
# Where the break-even is looked for: down to nothing, and up to eleven times as much.
_FALLS = (0, -0.1, -0.25, -0.5, -0.75, -1)
_RISES = (0, 0.1, 0.25, 0.5, 1, 2, 5, 10)

VARIED = Reading(
    SENSITIVITY,
    "Shares of costs and revenues are undiscounted totals over the period. The investment is "
    "always varied, and so are the project’s quantities, together, as its load would move them.",
)
UNLIKELY = Choice(
    "variation_unlikely",
    "A change of 10% or less would make the project attractive. Is each such change unlikely?",
    options=YES_NO,
    justify=True,
    cite=SENSITIVITY,
    help="Give evidence, such as signed contracts.",
)
SECTION = Section(
    "investment-sensitivity", "Investment: sensitivity", Stage.ADDITIONALITY, (UNLIKELY,)
)


@dataclass(eq=False)
class Variable:
    """`share` is of all costs or all revenues; None for the quantities, which move both."""

    label: str
    nodes: frozenset[Expr]
    share: float | None
    demanded: bool
    analysis: Analysis

    def __post_init__(self) -> None:
        self._moved: dict[tuple[Expr, ...], list[Expr]] = {}

    def _above(self, *roots: Expr) -> list[Expr]:
        """The nodes that move with this variable, operands first."""
        if roots not in self._moved:
            moved, order = set(self.nodes), []
            for node in self.analysis.nodes_under(*roots):
                if not moved.isdisjoint(node.operands) and node not in moved:
                    moved.add(node)
                    order.append(node)
            self._moved[roots] = order
        return self._moved[roots]

    def value_of(self, root: Expr, change: float) -> float:
        values = self.analysis.values_under(root).copy()
        for node in self.nodes:
            values[node] = node.value * (1 + change)
        of = values.__getitem__
        for node in self._above(root):  # every estimate comes here, for thousands of nodes
            operands = node.operands
            if type(node) is Derived:
                values[node] = of(operands[0])
            elif len(operands) == 2:
                values[node] = node.apply((of(operands[0]), of(operands[1])))
            else:
                values[node] = node.apply([*map(of, operands)])
        return values[root]

    def graph_at(self, change: Expr) -> dict[Expr, Expr]:
        """A copy of each node that moves, for a spreadsheet in which `change` is a cell."""
        copies: dict[Expr, Expr] = {node: node * (1 + change) for node in self.nodes}
        for node in self._above(self.analysis.headline, self.analysis.margin):
            twin = copies[node] = copy.copy(node)
            twin.operands = tuple(copies.get(operand, operand) for operand in node.operands)
            twin.value = twin.apply([operand.value for operand in twin.operands])
        return {node: twin for node, twin in copies.items() if node not in self.nodes}

    def margin_at(self, change: float) -> float:
        return self.value_of(self.analysis.margin, change)

    @cached_property
    def overturns(self) -> bool:
        """Whether a change within the range makes the project attractive, or leaves it unranked."""
        return not all(self.analysis.falls_short(self.margin_at(c)) for c in (-RANGE, RANGE))

    @cached_property
    def break_even(self) -> float | None:
        """The smallest change, either way, at which the project is just attractive."""
        found = (self._first_crossing(changes) for changes in (_FALLS, _RISES))
        return min((change for change in found if change is not None), key=abs, default=None)

    def _first_crossing(self, changes: Sequence[float]) -> float | None:
        margins = ((change, self.margin_at(change)) for change in changes)
        for (near, before), (far, after) in pairwise(margins):
            if before == 0 or before * after <= 0:
                return self._between(near, before, far, after)
        return None

    def _between(self, near: float, at_near: float, far: float, at_far: float) -> float | None:
        """The Illinois method. The margin is all but straight, so it takes a few steps."""
        if at_near == 0:
            return near
        small = 1e-11 * max(abs(at_near), abs(at_far))
        for _ in range(60):
            if math.isnan(at_far) or abs(at_far) <= small:
                break
            guess = far - at_far * (far - near) / (at_far - at_near)
            margin = self.margin_at(guess)
            near, at_near = (far, at_far) if margin * at_far < 0 else (near, at_near / 2)
            far, at_far = guess, margin
        return None if math.isnan(at_far) else far


def _of_accounts(analysis: Analysis, accounts: Accounts) -> Iterator[Variable]:
    ledger = accounts.ledger
    sums = {line: math.fsum(a.value for a in row) for line, row in accounts.amounts.items()}
    outlays = [outlay.amount for outlay in ledger.outlays if outlay.kind != "grant"]
    invested, running = sum(a.value for a in outlays), sum(sums[line] for line in ledger.costs)
    grants = [outlay for outlay in ledger.outlays if outlay.kind == "grant"]
    earned = sum(sums[line] for line in ledger.revenues) + sum(g.amount.value for g in grants)
    spent = invested + running
    whose = f"{accounts.name}: " if analysis.others else ""

    def variable(label: str, nodes: list[Expr], part: float, whole: float) -> Variable:
        share = part / whole if whole else 0.0
        demanded = share > MATERIAL + 1e-12 or nodes is outlays
        return Variable(label, frozenset(nodes), share, demanded, analysis)

    def of_line(line: RunningItem, whole: float) -> Variable:
        owner = "" if line.owner == EVERY_ALTERNATIVE else whose
        label = f"{owner}{line.scope.item.name}{', price' if line.needs else ''}"
        return variable(label, [line.driver], sums[line], whole)

    if outlays:
        yield variable(f"{whose}Investment", outlays, invested, spent)
    yield from (of_line(line, earned) for line in ledger.revenues)
    for grant in grants:
        yield variable(whose + grant.scope.item.name, [grant.amount], grant.amount.value, earned)
    yield from (of_line(line, spent) for line in ledger.costs)
    if len(ledger.costs) > 1:
        drivers = [line.driver for line in ledger.costs]
        yield variable(f"{whose}All running costs", drivers, running, spent)


def variables(analysis: Analysis) -> list[Variable]:
    """Those that the tool demands, then the smaller ones."""
    if analysis.method == "simple_cost":
        return []
    found: dict[frozenset[Expr], Variable] = {}
    for accounts in analysis.accounts:
        for variable in _of_accounts(analysis, accounts):
            same = found.setdefault(variable.nodes, variable)
            if (variable.share or 0) > (same.share or 0):
                found[variable.nodes] = variable
    priced = (q for accounts in analysis.accounts for x in accounts.amounts for q in x.quantities)
    if amounts := frozenset([*priced, *analysis.output_by_year]):
        found[amounts] = Variable("The project’s quantities (load)", amounts, None, True, analysis)
    return sorted(found.values(), key=lambda variable: not variable.demanded)
