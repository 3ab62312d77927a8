"""The words that stand beside a number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from apps.methodologies.engine import Cite, Expr, Result
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.defaults import LIMIT_NAMES
from apps.methodologies.engine.notation import as_text, formula, layout
from apps.methodologies.engine.quantities import Derived, Input, Quantity, Stated
from apps.methodologies.engine.units import ANY, pretty

from ..sections.material import grouped, is_test

Q = TypeVar("Q", bound=Quantity)

LONGEST_EQUATION = 600
MOST_WORDINGS = 4


def unit_of(node: Expr) -> str:
    return "" if is_test(node) or node.unit is ANY else pretty(node.unit)


def equation_of(node: Expr) -> str:
    text = as_text(formula(node) if isinstance(node, Derived) else layout(node))
    return text if len(text) <= LONGEST_EQUATION else text[:LONGEST_EQUATION] + "…"


def items_of(quantity: Quantity) -> str:
    return ", ".join(item.name for item in quantity.items)


def cited(result: Result, cite: Cite) -> str:
    own = result.methodology.cite(cite)
    return str(own) + ("" if own.confirmed else " (unconfirmed)")


def by_year(line: Sequence[Q], words: Callable[[Q], str], most: int | None = None) -> str:
    """What is said of a line's quantities: once if it is the same for all, else with the years."""
    alike = grouped(line, words)
    if len(alike) == 1:
        return next(iter(alike))
    said = []
    for text, same in alike.items():
        years = [quantity.period.label if quantity.period else "All years" for quantity in same]
        start = line.index(same[0])
        in_a_run = len(years) > 2 and list(line[start : start + len(same)]) == same
        said.append(f"{f'{years[0]} to {years[-1]}' if in_a_run else ', '.join(years)}: {text}")
    if most and len(said) > most:
        said = [*said[: most - 1], "Later years: see their formulas."]
    return "\n".join(said)


def is_looked_up(leaf: Input) -> bool:
    """The product worked it out by steps that are not in the graph, so no formula gives it."""
    entered = leaf.parameter is not None or bool(leaf.cells) or isinstance(leaf, Stated)
    return not (entered or (leaf.origin and leaf.origin.row))


def origin_of(leaf: Input) -> str:
    assert leaf.origin is not None
    origin = leaf.origin
    if origin.row and origin.lookup:
        limit = "" if origin.lookup.limit == "value" else f", {LIMIT_NAMES[origin.lookup.limit]}"
        return f"Default{limit}" + ("" if origin.row.confirmed else " (unconfirmed)")
    return "Fixed on export" if is_looked_up(leaf) else ORIGINS.get(origin.kind, "Not stated")


def source_of(leaf: Input) -> str:
    assert leaf.origin is not None
    origin = leaf.origin
    if origin.row and origin.lookup:
        return f"{origin.source.rstrip('.')}: {origin.row.label}. {origin.lookup.why}".strip()
    return origin.source or "No source is given."
