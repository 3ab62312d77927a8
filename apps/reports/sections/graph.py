"""Walking a result's graph in the orders that a reader follows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from typing import Any, NamedTuple

from apps.methodologies.engine import Cite, NumericCondition, Result
from apps.methodologies.engine.crediting import COLUMNS, YearResult
from apps.methodologies.engine.guards import is_guard
from apps.methodologies.engine.notation import Box, Number, Run, Sign, Symbol, formula
from apps.methodologies.engine.quantities import Derived, Quantity, named_operands

from .material import is_test, value_text

EMISSIONS = ("baseline", "project", "leakage")
CONDITIONS = "Conditions checked from the data"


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
        COLUMNS["credits"]: [node for year in years for node in (year.credits, year.deficit)],
    }


def below(
    roots: Iterable[Quantity], follow: Callable[[Quantity], bool] = lambda quantity: True
) -> list[Quantity]:
    """The roots and what they rest on, each once, every quantity before its operands."""
    found: dict[Quantity, None] = {}
    stack = list(roots)[::-1]
    while stack:
        quantity = stack.pop()
        if quantity not in found and follow(quantity):
            found[quantity] = None
            stack += list(named_operands(quantity))[::-1]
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
        return self._reworded(formula(quantity, values=values))

    def _reworded(self, box: Box) -> Box:
        match box:
            case Symbol(quantity=test) | Number(quantity=test) if test in self.conditions:
                return Number(f"{self.conditions[test]}\u00a0is\u00a0met")
            case Number(quantity=Derived() as quantity) if not is_test(quantity):
                return replace(box, text=value_text(quantity))
            case Run(parts) if _adds_one_value_over_and_over(parts):
                return Run((Number(str(len(parts) // 2 + 1)), Sign("×"), parts[0]))
            case Run(parts):
                return Run(tuple(map(self._reworded, parts)))
        inner = {field.name: getattr(box, field.name) for field in fields(box)}
        changes: dict[str, Any] = {
            name: self._reworded(part) for name, part in inner.items() if isinstance(part, Box)
        }
        return replace(box, **changes) if changes else box
