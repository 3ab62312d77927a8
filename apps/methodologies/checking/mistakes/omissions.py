"""Leaving out a source of emissions, one item of a sum, or a deduction."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine.expressions import Conversion, Expr
from ...engine.quantities import Derived, Input, Quantity, named_operands
from ...engine.recalculation import Edit
from .base import (
    Mistake,
    Rank,
    Site,
    across_items,
    across_years,
    called,
    grouped,
    is_operation,
    is_tonnes,
)


def mistakes(site: Site) -> Iterator[Mistake]:
    yield from _sources(site)
    yield from _terms(site)


def _zeroed(group: list[Derived], words: str, rank: Rank) -> Mistake:
    return Mistake("source-omitted", words, tuple(Edit(node, 0.0) for node in group), rank)


def _sources(site: Site) -> Iterator[Mistake]:
    whole = {node for year in site.years for node in (year.baseline, year.reductions)}
    terms = [node for node in site.derived if is_tonnes(node) and node not in whole]
    for group in grouped(terms, across_items):
        rank = Rank.LESS_USUAL if group[0].items else Rank.USUAL
        yield _zeroed(group, f"{called(group[0], False)} is left out.", rank)
    for group in grouped((node for node in terms if node.items), across_years):
        yield _zeroed(group, f"{called(group[0])} is left out.", Rank.LESS_USUAL)
    gases = [leaf for leaf in site.inputs if leaf.symbol.startswith("GWP_")]
    for leaves in grouped(gases, across_items):
        message = f"Every source of {leaves[0].symbol.removeprefix('GWP_')} is left out."
        edits = tuple(Edit(leaf, 0.0) for leaf in leaves)
        yield Mistake("source-omitted", message, edits, Rank.LESS_USUAL)


def _terms(site: Site) -> Iterator[Mistake]:
    """A term that one sum misses, though it may be worked out and used elsewhere."""
    edits: dict[tuple[str, str, Rank], list[Edit]] = {}
    for node in reversed(site.nodes):  # of terms that have the same effect, the last is plainest
        if not is_operation(node, "+", "-", "sum") or node in site.graph.by_row:
            continue
        owner = site.graph.owner(node)
        for term in node.operands[is_operation(node, "-") :]:
            if len(node.operands) > 1 and (name := _name(term)):
                # A share in "1 + x" or "1 − x" is seldom dropped, unless it is a loss to be added.
                rare = not term.unit.dimension and not is_operation(node, "+")
                rank = Rank.RARE if rare or term.marks else Rank.LESS_USUAL
                edit = Edit(term, 0.0, user=node)
                edits.setdefault((name, called(owner), rank), []).append(edit)
    for (name, within, rank), group in edits.items():
        yield Mistake("source-omitted", f"{name} is left out of {within}.", tuple(group), rank)


def _name(term: Expr) -> str:
    while isinstance(term, Conversion):
        term = term.operands[0]
    if isinstance(term, Quantity):
        is_history = term.period is not None and term.period.historical
        return "" if is_history and isinstance(term, Input) else called(term)
    named = list(named_operands(term))
    first = next((q for q in named if q.items), next(iter(named), None))
    return "" if first is None else f"The term with {called(first)}"
