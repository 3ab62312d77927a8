"""Walking a result's graph in the orders that a reader follows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from typing import Any, NamedTuple

from apps.methodologies.engine import Cite, Expr, NumericCondition, Result
from apps.methodologies.engine.crediting import COLUMNS, YearResult
from apps.methodologies.engine.expressions import Branch
from apps.methodologies.engine.guards import is_guard
from apps.methodologies.engine.notation import (
    Box,
    Cases,
    Fenced,
    Number,
    Run,
    Sign,
    Symbol,
    formula,
    layout,
)
from apps.methodologies.engine.quantities import Derived, Input, Quantity, named_operands
from apps.methodologies.engine.scope import PART_YEAR
from apps.methodologies.presentation.typeset import case_rows

from .material import is_noise, is_test, value_text

EMISSIONS = ("baseline", "project", "leakage")
CONDITIONS = "Conditions checked from the data"
MOST_REASONS = 3
OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠"}


class Identity(NamedTuple):
    """What makes quantities of different years and items the same quantity."""

    symbol: str
    description: str
    cite: Cite


def identity(quantity: Quantity) -> Identity:
    return Identity(quantity.symbol, quantity.description, quantity.name.cite)


def topics(years: Iterable[YearResult]) -> dict[str, list[Derived]]:
    """The results that each part of the calculation leads to, in the order of working."""
    years = list(years)
    columns = (*EMISSIONS, "reductions")
    return {
        **{COLUMNS[column]: [year.figures[column] for year in years] for column in columns},
        CONDITIONS: [test for year in years for test in year.tests.values()],
        COLUMNS["credits"]: [
            node for year in years for node in (year.net_credits, year.credits, year.deficit)
        ],
    }


def _taken_parts(node: Expr) -> tuple[Expr, ...]:
    if isinstance(node, Branch) and node.winner is not None:
        return node.winner, node.operands[0]
    return node.operands


def taken_operands(node: Expr) -> Iterator[Quantity]:
    """The quantities that its formula mentions, but for those on a side that is not taken."""
    for operand in _taken_parts(node):
        if isinstance(operand, Quantity):
            yield operand
        else:
            yield from taken_operands(operand)


def branches_taken(node: Expr) -> Iterator[Branch]:
    for operand in _taken_parts(node):
        if isinstance(operand, Branch) and operand.winner is not None:
            yield operand
        if not isinstance(operand, Quantity):
            yield from branches_taken(operand)


def is_zero(quantity: Quantity) -> bool:
    return quantity.known and not is_test(quantity) and is_noise(quantity)


def as_entered(quantity: Quantity) -> Quantity:
    """For an amount that was only shrunk to a part year, the input itself."""
    first = next(named_operands(quantity), None)
    same = isinstance(first, Input) and first.symbol == quantity.symbol
    return (
        first if first is not None and same and quantity.name.cite == PART_YEAR.cite else quantity
    )


def below(
    roots: Iterable[Quantity],
    follow: Callable[[Quantity], bool] = lambda quantity: True,
    operands: Callable[[Quantity], Iterable[Quantity]] = named_operands,
) -> list[Quantity]:
    """The roots and what they rest on, each once, every quantity before its operands."""
    found: dict[Quantity, None] = {}
    stack = list(roots)[::-1]
    while stack:
        quantity = stack.pop()
        if quantity not in found and follow(quantity):
            found[quantity] = None
            stack += list(operands(quantity))[::-1]
    return list(found)


def operands_first(groups: dict[Identity, list[Derived]]) -> Iterator[list[Derived]]:
    """The groups in an order in which they can be worked out."""
    waiting = dict(groups)

    def visit(name: Identity) -> Iterator[list[Derived]]:
        if members := waiting.pop(name, None):
            for operand in (operand for member in members for operand in named_operands(member)):
                yield from visit(identity(operand))
            yield members

    for name in groups:
        yield from visit(name)


def numbered_conditions(result: Result) -> dict[NumericCondition, str]:
    """The conditions (N) and guards (G) that apply in some year, as the document names them."""
    return {
        condition: f"{letter}{number}"
        for letter, kind in (("N", False), ("G", True))
        for number, condition in enumerate((c for c in result.conditions if is_guard(c) == kind), 1)
    }


def _adds_one_value_over_and_over(parts: tuple[Box, ...]) -> bool:
    """As a sum over the years does, of a value that was entered once for all of them."""
    terms = {term.quantity if isinstance(term, Symbol) else None for term in parts[::2]}
    return len(terms) == 1 and None not in terms and set(parts[1::2]) == {Sign("+")}


def _opposite(test: Box) -> Box:
    """What holds when a test fails."""
    match test:
        case Run((left, Sign(sign), right)) if sign in OPPOSITES:
            return Run((left, Sign(OPPOSITES[sign]), right))
        case Run((Symbol(), Number())):
            return test  # a named test, which says itself that it is false
    return Run((Number("not"), Fenced(test)))


def _without_empty_sums(parts: tuple[Box, ...]) -> tuple[Box, ...]:
    """A sum over an empty list leaves "+ 0"."""
    kept: list[Box] = []
    for part in parts:
        is_nothing = isinstance(part, Number) and part.text == "0" and part.quantity is None
        if is_nothing and kept[-1:] in ([Sign("+")], [Sign("−")]):
            kept.pop()
        else:
            kept.append(part)
    return tuple(kept)


class Formulas:
    """The engine's layouts as the document prints them: conditions go by their numbers in B.2."""

    def __init__(self, result: Result) -> None:
        names = numbered_conditions(result)
        self.conditions: dict[Quantity | None, str] = {
            test: names[condition]
            for year in result.years
            for condition, test in year.tests.items()
        }

    def of(self, quantity: Derived, *, values: bool = False) -> Box:
        return self._reworded(formula(quantity, values=values, taken=True))

    def reasons(self, quantity: Derived, *, values: bool = False) -> list[Box]:
        """Why its branches go as they do, to follow the formula."""
        held: dict[Box, None] = {}
        for branch in branches_taken(quantity):
            test = branch.operands[0]
            if any(operand in self.conditions for operand in (test, *named_operands(test))):
                held[Number("every condition is met" if test.value else "a condition fails")] = None
                continue
            asked = self._reworded(layout(test, values=values))
            shown = next(case_rows(Cases(asked, asked, asked))).test or asked
            held[shown if test.value else _opposite(shown)] = None
        if not 0 < len(held) <= MOST_REASONS:
            return []
        parts = [part for test in held for part in (Sign("and"), test)]
        return [Number(","), Sign("as"), *parts[1:]]

    def with_reasons(self, quantity: Derived) -> Box:
        reasons = self.reasons(quantity)
        return Run((self.of(quantity), *reasons)) if reasons else self.of(quantity)

    def _reworded(self, box: Box) -> Box:
        match box:
            case Symbol(quantity=test) | Number(quantity=test) if test in self.conditions:
                return Number(f"{self.conditions[test]}\u00a0is\u00a0met")
            case Number(quantity=Derived() as quantity) if not is_test(quantity):
                return replace(box, text=value_text(quantity))
            case Run(parts) if _adds_one_value_over_and_over(parts):
                return Run((Number(str(len(parts) // 2 + 1)), Sign("×"), parts[0]))
            case Run(parts):
                kept = tuple(map(self._reworded, _without_empty_sums(parts)))
                return kept[0] if len(kept) == 1 else Run(kept)
        inner = {field.name: getattr(box, field.name) for field in fields(box)}
        changes: dict[str, Any] = {
            name: self._reworded(part) for name, part in inner.items() if isinstance(part, Box)
        }
        return replace(box, **changes) if changes else box
