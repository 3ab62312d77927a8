"""What a mistake is, and the graph as those who look for places to make one see it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, reduce
from operator import or_
from typing import TypeVar

from ...engine import Result
from ...engine.crediting import TONNES, YearResult
from ...engine.defaults import DefaultTables
from ...engine.expressions import Expr, Operation, walk
from ...engine.numbers import format_number
from ...engine.quantities import Derived, Input, Quantity, named_operands
from ...engine.recalculation import Edit, Graph
from ...engine.roles import Role
from ...engine.units import pretty

CODES = {
    "wet-as-dry": "Wet mass taken as dry",
    "conservativeness-omitted": "Conservativeness factor left out",
    "wrong-gwp": "Wrong global warming potential",
    "unit-scale": "Slip of units",
    "cap-ignored": "Cap or limit ignored",
    "source-omitted": "Source left out",
    "wrong-fuel-factor": "Wrong fuel’s emission factor",
    "wrong-ipcc-limit": "Wrong IPCC limit",
    "one-way-distance": "One-way distance",
    "carry-forward-ignored": "Deficit not carried forward",
    "misprint-followed": "Misprint in the text followed",
    "rounded-up": "Rounded up",
    "wrong-grid-factor": "Another margin or edition of the grid factor",
    "gross-for-net": "Gross generation taken for net",
    "part-year-miscounted": "Part year miscounted",
    "total-not-sum": "Total that is not its years’ sum",
}

Node = TypeVar("Node", bound=Expr)


class Rank(IntEnum):
    """How readily people make a mistake. Among those that fit, the lowest comes first."""

    USUAL = 2
    LESS_USUAL = 3
    RARE = 4  # from here on, never tried in pairs unless it is SCALE
    SCALE = 7
    RARE_SCALE = 8


@dataclass(frozen=True, eq=False)
class Mistake:
    code: str
    message: str
    edits: tuple[Edit, ...]
    rank: Rank = Rank.USUAL

    @property
    def title(self) -> str:
        return CODES[self.code]


def grouped(nodes: Iterable[Node], key: Callable[[Node], Hashable]) -> list[list[Node]]:
    groups: dict[Hashable, list[Node]] = defaultdict(list)
    for node in nodes:
        groups[key(node)].append(node)
    return list(groups.values())


def across_years(quantity: Quantity) -> Hashable:
    return quantity.symbol, quantity.description, quantity.items


def across_items(quantity: Quantity) -> Hashable:
    return quantity.symbol, quantity.description


def called(quantity: Quantity, with_items: bool = True) -> str:
    """A quantity in a sentence: its symbol, then its description and items in brackets."""
    words = quantity.description
    if words[1:2].islower():
        words = words[0].lower() + words[1:]
    items = "; ".join(item.name for item in quantity.items) if with_items else ""
    return f"{quantity.symbol} ({words}{': ' + items if items else ''})"


def amount(node: Expr, value: float | None = None) -> str:
    number = format_number(node.value if value is None else value, 5)
    return f"{number} {pretty(node.unit)}" if node.unit.atoms else number


def is_operation(node: Expr, *operators: str) -> bool:
    return isinstance(node, Operation) and node.operator in operators


def is_tonnes(node: Expr) -> bool:
    return node.unit.dimension == TONNES.dimension


class Site:
    """A result's graph, sorted for finding where mistakes can be made.

    `wrong` has the nodes of each claimed figure that disagrees, and `gaps` by how much it does.
    """

    def __init__(
        self,
        result: Result,
        graph: Graph,
        tables: DefaultTables,
        wrong: Sequence[Sequence[Expr]] = (),
        gaps: Sequence[float] = (),
    ) -> None:
        self._wrong, self._gaps = wrong, gaps
        self.result, self.graph, self.tables = result, graph, tables
        self.years: list[YearResult] = [*result.earlier, *result.years]
        # The methodology's own arithmetic, without the tests and the crediting above it.
        self.nodes = list(walk(year.reductions for year in self.years))
        self._with_marks = [node for node in self.nodes if node.marks]
        self.inputs = [node for node in self.nodes if isinstance(node, Input)]
        self.derived = [node for node in self.nodes if isinstance(node, Derived)]

    @cached_property
    def _reach(self) -> dict[Expr, int]:
        """For each node, a bit for each wrong figure that depends on it."""
        reach = dict.fromkeys(self.graph.nodes, 0)
        for bit, nodes in enumerate(self._wrong):
            for node in nodes:
                reach[node] |= 1 << bit
        for node in reversed(self.graph.nodes):
            if bits := reach[node]:
                for operand in node.operands:
                    reach[operand] |= bits
        return reach

    def could_explain_all(self, nodes: Iterable[Expr]) -> bool:
        """Whether every wrong figure depends on one of these, as it must if they alone are off."""
        bits = reduce(or_, (self._reach.get(node, 0) for node in nodes), 0)
        return bits.bit_count() == len(self._wrong)

    def shift_wanted(self, nudge: Sequence[Edit]) -> float | None:
        """How many times this small change would close the widest gap of the claim."""
        if not self._gaps:
            return None
        nodes, gap = max(zip(self._wrong, self._gaps, strict=True), key=lambda pair: abs(pair[1]))
        moved = self.graph.each([nudge], nodes).sum() - sum(node.value for node in nodes)
        return float(gap / moved) if abs(moved) > 1e-9 else None

    def marked(self, role: Role) -> list[Expr]:
        return [node for node in self._with_marks if any(mark.role is role for mark in node.marks)]

    def marked_quantities(self, role: Role) -> list[Quantity]:
        return [node for node in self.marked(role) if isinstance(node, Quantity)]

    def same_place(self, nodes: Iterable[Node], with_items: bool = True) -> list[list[Node]]:
        """Unnamed nodes, grouped by the place in an equation at which they stand in each year."""

        def place(node: Expr) -> Hashable:
            owner = self.graph.owner(node)
            symbols = tuple(dict.fromkeys(q.symbol for q in named_operands(node)))
            return (across_years if with_items else across_items)(owner), symbols, node.unit

        return grouped(nodes, place)

    @cached_property
    def sources(self) -> list[Derived]:
        """The terms in tonnes that have no such term under them."""
        in_tonnes = [node for node in self.derived if is_tonnes(node)]
        compound = self.graph.above(u for node in in_tonnes for u in self.graph.users[node])
        return [node for node in in_tonnes if node not in compound]

    def and_in_part(self, mistake: Mistake) -> Iterator[Mistake]:
        """The mistake throughout, and then in only one of the sources or sides that it reaches."""
        yield mistake
        reached = self.graph.above(edit.node for edit in mistake.edits)
        sides = [[y.figures[c] for y in self.years] for c in ("baseline", "project", "leakage")]
        for groups in (sides, grouped(self.sources, across_items)):
            touched = [group for group in groups if not reached.isdisjoint(group)]
            for only in touched if len(touched) > 1 else ():
                others = [n for group in touched if group is not only for n in group]
                yield replace(
                    mistake,
                    message=f"{mistake.message} Only {called(only[0], False)} shows this.",
                    edits=(*mistake.edits, *(Edit(node, instead=node.value) for node in others)),
                    rank=Rank.RARE,
                )
