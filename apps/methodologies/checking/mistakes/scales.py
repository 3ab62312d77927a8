"""Changes of scale: a misprinted constant followed, or a bare slip of units."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...engine.expressions import Conversion, Expr
from ...engine.numbers import format_number
from ...engine.recalculation import Edit
from ...engine.roles import Mark, Role
from ...engine.units import pretty
from .base import Mistake, Rank, Site, across_items, across_years, called, grouped

SLIPS = (1000, 10, 100, 3.6)


def mistakes(site: Site) -> Iterator[Mistake]:
    yield from _misprints(site)
    yield from _conversions(site)
    leaves = [leaf for leaf in site.inputs if not leaf.origin or leaf.origin.kind != "calendar"]
    for group in grouped(leaves, across_years):
        yield from _slips(group, called(group[0]), Rank.SCALE)
        for leaf in group if len(group) > 1 else ():
            if leaf.period and site.could_explain_all([leaf]):
                yield from _slips(
                    [leaf], f"In {leaf.period.label}, {called(leaf)}", Rank.RARE_SCALE
                )
    for group in grouped(leaves, across_items):
        if len({leaf.items for leaf in group}) > 1:
            yield from _slips(group, f"Every {called(group[0], False)}", Rank.SCALE)
    # Their sheet may convert units at a step where this graph has no need to.
    for steps in grouped(site.derived, across_items):
        if site.could_explain_all(steps):
            yield from _slips(steps, called(steps[0], False), Rank.RARE_SCALE)
    sides = [year.figures[c] for year in site.years for c in ("baseline", "project", "leakage")]
    yield from _slips(sides, "Every figure", Rank.RARE_SCALE)


def _slips(nodes: Sequence[Expr], subject: str, rank: Rank) -> Iterator[Mistake]:
    for slip in SLIPS:
        for factor, way in ((slip, "large"), (1 / slip, "small")):
            message = f"{subject} is {slip:,} times too {way}."
            yield Mistake("unit-scale", message, tuple(Edit(node, factor) for node in nodes), rank)


def _misprints(site: Site) -> Iterator[Mistake]:
    places: dict[Mark, list[Expr]] = {}
    for node in site.marked(Role.MISPRINT):
        for mark in node.marks:
            if mark.role is Role.MISPRINT:
                places.setdefault(mark, []).append(node)
    for mark, nodes in places.items():
        way = "large" if mark.factor > 1 else "small"
        times = format_number(max(mark.factor, 1 / mark.factor), 4)
        message = (
            f"{mark.words}. Followed as printed, that makes its part of "
            f"{called(site.graph.owner(nodes[0]), False)} {times} times too {way}."
        )
        yield Mistake("misprint-followed", message, tuple(Edit(n, mark.factor) for n in nodes))


def _conversions(site: Site) -> Iterator[Mistake]:
    nodes = [node for node in site.nodes if isinstance(node, Conversion)]
    for group in site.same_place(nodes, with_items=False):
        first = group[0]
        owner = called(site.graph.owner(first), False)
        subject = f"In {owner}, the conversion to {pretty(first.unit)}"
        edits = tuple(Edit(node, 1 / node.factor) for node in group)
        yield Mistake("unit-scale", f"{subject} is left out.", edits, Rank.SCALE)
        yield from _slips(group, subject, Rank.SCALE)
        if not math.log10(first.factor).is_integer():
            edits = tuple(Edit(node, node.factor**-2) for node in group)
            yield Mistake("unit-scale", f"{subject} is upside down.", edits, Rank.RARE_SCALE)
