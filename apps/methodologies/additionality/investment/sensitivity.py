"""The sensitivity analysis. It works the analysis' own graph again, with some nodes scaled."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

from ...engine import YES_NO, Choice, Expr, Reading, Section, Stage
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


@dataclass(frozen=True, eq=False)
class Variable:
    """`share` is of all costs or all revenues; None for the quantities, which move both."""

    label: str
    nodes: frozenset[Expr]
    share: float | None
    demanded: bool


class _Bracket(NamedTuple):
    """Two changes, with their margins, between which the margin is zero."""

    near: float
    at_near: float
    far: float
    at_far: float

    @property
    def guess(self) -> float:
        return self.far - self.at_far * (self.far - self.near) / (self.at_far - self.at_near)

    def narrowed(self, margin: float) -> _Bracket:
        """One step of the Illinois method, given the margin at `guess`."""
        crossed = margin * self.at_far < 0
        kept = (self.far, self.at_far) if crossed else (self.near, self.at_near / 2)
        return _Bracket(*kept, self.guess, margin)


class Sensitivity:
    """Those variables that the tool demands, then the smaller ones, all recalculated together."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.variables = analysis, _variables(analysis)

    def _values(self, root: Expr, cases: Sequence[tuple[Variable, float]]) -> list[float]:
        from ...engine.recalculation import Edit  # NumPy is slow to load

        changes = [[Edit(node, 1 + change) for node in v.nodes] for v, change in cases]
        return list(map(float, self.analysis.graph_of(root).each(changes, [root])[:, 0]))

    def _at(self, root: Expr, changes: Sequence[float]) -> dict[tuple[Variable, float], float]:
        cases = list(product(self.variables, changes))
        return dict(zip(cases, self._values(root, cases), strict=True))

    @cached_property
    def margins(self) -> dict[tuple[Variable, float], float]:
        """By variable and change, at each end of the range."""
        return self._at(self.analysis.margin, (-RANGE, RANGE))

    @cached_property
    def headlines(self) -> dict[tuple[Variable, float], float]:
        return self._at(self.analysis.headline, (-RANGE, RANGE))

    def overturns(self, variable: Variable) -> bool:
        """Whether a change within the range makes the project attractive, or leaves it unranked."""
        margins = (self.margins[variable, change] for change in (-RANGE, RANGE))
        return not all(map(self.analysis.falls_short, margins))

    @cached_property
    def break_evens(self) -> dict[Variable, float | None]:
        """The smallest change, either way, at which the project is just attractive."""
        margins, brackets = self._at(self.analysis.margin, (*_FALLS, *_RISES)), []
        for variable, changes in product(self.variables, (_FALLS, _RISES)):
            for near, far in pairwise(changes):
                before, after = margins[variable, near], margins[variable, far]
                if before == 0 or before * after <= 0:
                    end = (near, before) if before == 0 else (far, after)
                    brackets.append((variable, _Bracket(near, before, *end)))
                    break
        found = list(self._zeros(brackets))
        return {
            variable: min((at for its, at in found if its is variable), key=abs, default=None)
            for variable in self.variables
        }

    def _zeros(self, brackets: list[tuple[Variable, _Bracket]]) -> Iterator[tuple[Variable, float]]:
        """The margin is all but straight, so it takes a few steps."""
        searches = [(v, b, 1e-11 * max(abs(b.at_near), abs(b.at_far))) for v, b in brackets]
        for _ in range(60):
            yield from ((v, b.far) for v, b, small in searches if abs(b.at_far) <= small)
            searches = [(v, b, small) for v, b, small in searches if abs(b.at_far) > small]
            margins = self._values(self.analysis.margin, [(v, b.guess) for v, b, _ in searches])
            searches = [
                (v, b.narrowed(margin), small)
                for (v, b, small), margin in zip(searches, margins, strict=True)
            ]
        yield from ((v, b.far) for v, b, _ in searches if not math.isnan(b.at_far))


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
        return Variable(label, frozenset(nodes), share, demanded)

    def of_line(line: RunningItem, whole: float) -> Variable:
        owner = "" if line.owner == EVERY_ALTERNATIVE else whose
        label = f"{owner}{line.scope.item.name}{', price' if line.needs else ''}"
        return variable(label, [line.driver], sums[line], whole)

    if outlays:
        yield variable(f"{whose}Investment", outlays, invested, spent)
    yield from (of_line(line, earned) for line in ledger.revenues)
    minor = sum(sums[line] for line in ledger.revenues if sums[line] <= MATERIAL * earned)
    if minor > MATERIAL * earned:  # or splitting a line would take it out of the analysis
        drivers = [line.driver for line in ledger.revenues]
        yield variable(
            f"{whose}All revenues", drivers, sum(map(sums.__getitem__, ledger.revenues)), earned
        )
    for grant in grants:
        yield variable(whose + grant.scope.item.name, [grant.amount], grant.amount.value, earned)
    yield from (of_line(line, spent) for line in ledger.costs)
    if len(ledger.costs) > 1:
        drivers = [line.driver for line in ledger.costs]
        yield variable(f"{whose}All running costs", drivers, running, spent)


def _variables(analysis: Analysis) -> list[Variable]:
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
        found[amounts] = Variable("The project’s quantities (load)", amounts, None, True)
    return sorted(found.values(), key=lambda variable: not variable.demanded)
