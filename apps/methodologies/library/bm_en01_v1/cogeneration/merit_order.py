"""An order of priority among units, built from nodes so that it follows when a figure changes.

Nothing is sorted. Each unit takes what is left once all the units ahead of it are full.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ....engine import (
    Cite,
    Expr,
    Reading,
    Scope,
    Term,
    choose,
    constant,
    equal,
    maximum,
    minimum,
    total,
)
from ....engine.quantities import named_operands
from ...common import BM_EN01

Amount = Callable[[Scope], Expr]

TIES = Reading(
    BM_EN01.para(35),
    "The text does not rank units that are equally efficient. Of two generators, the one with "
    "the cleaner fossil fuel goes first, and biomass goes first to the one that is less use on "
    "fossil fuel. Of two engines, the one that gives more power goes first. Units still level go "
    "by their identifiers, never by the order of entry.",
)


class Criterion(NamedTuple):
    figure: Amount
    higher_first: bool = True


class MeritOrder:
    """`tier` ranks by a choice. Within a tier each criterion breaks the ties of the one before."""

    def __init__(
        self,
        subscript: str,
        rule: str,
        cite: Cite,
        units: Callable[[Scope], list[Scope]],
        *criteria: Criterion,
        tier: Callable[[Scope], int] = lambda unit: 0,
    ) -> None:
        words = f"1 if the first of two units goes before the second, else 0: {rule}"
        self._before = Term(f"before_{subscript}", "ratio", words, cite=cite, readings=(TIES,))
        self._place = Term(
            f"place_{subscript},y", "ratio", f"Place in the order: {rule}", cite=cite
        )
        self._units, self._criteria, self._tier = units, criteria, tier

    def _compare(self, first: Scope, second: Scope) -> Expr:
        if self._tier(first) != self._tier(second):
            return constant(self._tier(first) < self._tier(second))
        verdict = constant(first.item.id < second.item.id)
        for figure, higher_first in reversed(self._criteria):
            own, other = figure(first), figure(second)
            wins = own > other if higher_first else own < other
            verdict = choose(equal(own, other), verdict, wins, ("level", "not level"))
        return verdict

    def _goes_before(self, first: Scope, second: Scope) -> Expr:
        """One node for all the years, unless a figure that it compares changes with the year."""
        pair = first.narrowed(None, (first.item, second.item))
        if self not in pair.memo:
            this_year = pair.at(first)
            if self not in this_year.memo:
                verdict = self._compare(first, second)
                home = this_year if any(q.period for q in named_operands(verdict)) else pair
                this_year.memo[self] = home.memo[self] = self._before.of(home, verdict)
            pair = this_year
        node: Expr = pair.memo[self]
        return node

    def _others(self, unit: Scope) -> list[Scope]:
        return [other for other in self._units(unit.site) if other.item != unit.item]

    def place(self, unit: Scope) -> Expr:
        """1 for the unit that goes first."""
        ahead = [self._goes_before(other, unit) for other in self._others(unit)]
        return self._place.of(unit, 1 + total(ahead) if ahead else 1)

    def left_for(self, unit: Scope, amount: Expr, capacity: Amount) -> Expr:
        """What remains of an amount when the units ahead are full. It may be below zero."""
        ahead = [self._goes_before(other, unit) * capacity(other) for other in self._others(unit)]
        return amount - total(ahead) if ahead else amount

    def share(self, unit: Scope, amount: Expr, capacity: Amount) -> Expr:
        """What a unit takes of an amount that fills the units in this order."""
        return maximum(minimum(self.left_for(unit, amount, capacity), capacity(unit)), 0)
