"""Ignoring a cap, a minimum, a floor at zero or a condition of applicability."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine.expressions import Constant, Conversion, Expr, Operation
from ...engine.notation import as_text, layout
from ...engine.quantities import Derived, Input, Quantity
from ...engine.recalculation import Edit
from ...engine.roles import Role
from .base import Mistake, Rank, Site, across_years, amount, called, grouped, is_operation
from .factors import is_emission_factor, is_fuel_factor

_AMPLE = 1e9  # times a limit, which then never binds


def mistakes(site: Site) -> Iterator[Mistake]:
    if caps := site.marked(Role.CAP):
        message = f"{called(site.graph.owner(caps[0]))} is left out, or taken as 1."
        edits = tuple(Edit(cap, instead=1.0) for cap in caps)
        yield from site.and_in_part(Mistake("cap-ignored", message, edits))
    for group in grouped(_limits(site), across_years):
        message = f"The limit {called(group[0])}, {amount(group[0])}, is not applied."
        yield Mistake("cap-ignored", message, tuple(Edit(limit, _AMPLE) for limit in group))
    yield from _sides_taken(site)
    yield from _conditions(site)


def unguarded(site: Site) -> tuple[Edit, ...]:
    """Drops the limits and tests that never bite. A spreadsheet with right figures needs none."""
    slack = [limit for limit, binds in _limits(site).items() if not binds]
    tests = [test for year in site.years for test in year.tests.values() if test.value == 1]
    return (*(Edit(limit, _AMPLE) for limit in slack), *(Edit(t, instead=1.0) for t in tests))


def _limits(site: Site) -> dict[Input, bool]:
    """The fixed inputs that stand in a minimum, and whether each ever wins."""
    limits: dict[Input, bool] = {}
    for node in site.nodes:
        if not is_operation(node, "min") or is_emission_factor(node):
            continue
        for operand in node.operands:
            leaf = operand
            while isinstance(leaf, Conversion) or is_operation(leaf, "*"):  # a part year's share
                leaf = leaf.operands[0]
            if isinstance(leaf, Input) and _is_fixed(leaf):
                limits[leaf] = limits.get(leaf, False) or operand.value == node.value
    return limits


def _is_fixed(leaf: Input) -> bool:
    return leaf.period is None and leaf.parameter is not None and not leaf.parameter.monitoring


def _shown(node: Expr) -> str:
    if isinstance(node, Quantity):
        return f"{node.symbol} [{node.context}]" if node.items else node.symbol
    return as_text(layout(node))


def _sides_taken(site: Site) -> Iterator[Mistake]:
    """One operand of a minimum or a floor, taken whether or not it wins."""
    nodes = [
        node
        for node in site.nodes
        if isinstance(node, Operation) and len(node.operands) > 1 and _is_limit(node)
    ]
    places = [(group, False) for group in site.same_place(nodes, with_items=False)]
    places += [(group, True) for group in site.same_place(nodes)]
    for place, with_items in places:
        for group in grouped(place, lambda node: (node.operator, len(node.operands))):
            first = group[0]
            owner = called(site.graph.owner(first), with_items)
            rule = "the lowest is not taken" if first.operator == "min" else "there is no floor"
            rank = Rank.LESS_USUAL if with_items or is_fuel_factor(first) else Rank.USUAL
            for side, operand in enumerate(first.operands):
                if first.operator == "min" or not isinstance(operand, Constant):
                    message = f"In {owner}, {rule}: {_shown(operand)} is used in every case."
                    edits = tuple(Edit(node, instead=node.operands[side]) for node in group)
                    yield Mistake("cap-ignored", message, edits, rank)
                if first.operator == "min" and len(first.operands) > 2:
                    message = f"In {owner}, the limit {_shown(operand)} is not applied."
                    edits = tuple(Edit(n.operands[side], _AMPLE, user=n) for n in group)
                    yield Mistake("cap-ignored", message, edits, rank)
            if (whole := _before_deductions(first)) is not None:
                message = f"In {owner}, no limit is applied: all of {_shown(whole)} counts."
                edits = tuple(Edit(node, instead=_before_deductions(node)) for node in group)
                yield Mistake("cap-ignored", message, edits, rank)


def _before_deductions(node: Expr) -> Expr | None:
    """The one amount that each operand takes something from, as in min(a − b; a − c)."""
    bodies = [o.body if isinstance(o, Derived) else o for o in node.operands]
    wholes = {body.operands[0] if is_operation(body, "-") else None for body in bodies}
    return wholes.pop() if len(wholes) == 1 else None


def _is_limit(node: Operation) -> bool:
    if node.operator == "max":
        return any(isinstance(operand, Constant) for operand in node.operands)
    return node.operator == "min"


def _conditions(site: Site) -> Iterator[Mistake]:
    broken = [test for year in site.years for test in year.tests.values() if test.value == 0]
    for group in grouped(broken, across_years):
        message = f"Credits are claimed although this is not met: {group[0].description}"
        edits = tuple(Edit(test, instead=1.0) for test in group)
        yield Mistake("cap-ignored", message.rstrip(".") + ".", edits)
