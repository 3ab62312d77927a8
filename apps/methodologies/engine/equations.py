"""Declaring an equation. Evaluating one adds a named node to the graph, once for each scope."""

from __future__ import annotations

from collections.abc import Callable
from inspect import cleandoc
from typing import TYPE_CHECKING, Final, Literal

from .citations import Cite, Reading
from .declarations import Collection, UnitBy
from .expressions import Operand, as_expr, unknown
from .quantities import Derived, Name
from .units import ANY, DimensionError

if TYPE_CHECKING:
    from .scope import Scope

ITEM: Final = "item"  # an equation for whichever item the scope was last narrowed to
Per = Collection | tuple[Collection, ...] | Literal["item"]

# Every name that has been declared, so that a text's coverage can be read from the citations.
DECLARED: list[Name] = []


class UndecidedError(Exception):
    """A choice has no usable answer. Its fault is recorded; the equation around it is unknown."""


class Term:
    """A symbol to give to a value built step by step, as in a dispatch loop."""

    def __init__(
        self,
        symbol: str,
        unit: str | UnitBy,
        description: str,
        *,
        cite: Cite,
        readings: tuple[Reading, ...] = (),
    ) -> None:
        self.name = Name(symbol, description, cite, readings)
        self.unit = unit
        DECLARED.append(self.name)

    def of(self, scope: Scope, value: Operand) -> Derived:
        try:
            body, unit = as_expr(value), scope.unit_of(self.unit)
        except UndecidedError:
            body, unit = unknown(), ANY
        try:
            return Derived(self.name, body, unit, scope.period, scope.items)
        except DimensionError as error:
            raise DimensionError(f"{self.name.symbol} ({self.name.cite}): {error}") from None


class Equation:
    def __init__(
        self, term: Term, body: Callable[[Scope], Operand], per: Per, yearly: bool
    ) -> None:
        self.term = term
        self._body = body
        self._per = (per,) if isinstance(per, Collection) else per
        self._yearly = yearly

    def __call__(self, scope: Scope) -> Derived:
        node: Derived | None = scope.memo.get(self)
        if node is None:
            node = scope.memo[self] = self._at_home(scope)
        return node

    def _at_home(self, scope: Scope) -> Derived:
        """The one node for the year and items that this equation is about."""
        if isinstance(self._per, str):
            items = scope.items[-1:]
        else:
            items = tuple(map(scope.item_of, self._per))
        home = scope.narrowed(scope.period if self._yearly else None, items)
        if home is not scope:
            return self(home)
        try:
            value = self._body(scope)
        except UndecidedError:
            value = unknown()
        return self.term.of(scope, value)


def equation(
    symbol: str,
    unit: str | UnitBy,
    *,
    cite: Cite,
    per: Per = (),
    yearly: bool = True,
    readings: tuple[Reading, ...] = (),
    description: str = "",
) -> Callable[[Callable[[Scope], Operand]], Equation]:
    """Turn a function of a scope into an equation. Its docstring is the quantity's description.

    The scope is narrowed to the items named by `per`, and to no year unless `yearly`, so a shared
    step is one node however it is reached. The result is converted to `unit`.
    """

    def declare(body: Callable[[Scope], Operand]) -> Equation:
        first_paragraph = cleandoc(body.__doc__ or "").split("\n\n")[0]
        words = description or " ".join(first_paragraph.split()).removesuffix(".")
        if not words:
            raise ValueError(f"{symbol} needs a docstring that describes it")
        return Equation(Term(symbol, unit, words, cite=cite, readings=readings), body, per, yearly)

    return declare
