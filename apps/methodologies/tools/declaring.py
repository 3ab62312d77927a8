"""Small patterns that the tools share when they declare and read their inputs."""

from __future__ import annotations

from collections.abc import Callable

from ..engine import (
    YES_NO,
    Choice,
    Cite,
    Combined,
    Declaration,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Option,
    Scope,
)
from ..engine.equations import UndecidedError
from ..engine.expressions import unknown

Default = Callable[[Scope], Lookup | None]

YEARLY = Monitoring.at(Interval.YEAR)
CONTINUOUSLY = Monitoring.at(Interval.CONTINUOUS, Combined.YEARLY_SUM)


def row(table: str, key: str, why: str = "The tool’s default.") -> Default:
    return lambda scope: Lookup(table, key, why=why)


def by_class(table: str, *classes: Choice, why: str) -> Default:
    """The row whose key is the answers joined by slashes. There is none while one is blank."""

    def lookup(scope: Scope) -> Lookup | None:
        keys = [scope[choice] for choice in classes]
        return Lookup(table, "/".join(keys), why=why) if all(keys) else None

    return lookup


def classes_of(table: str) -> Callable[[Scope], tuple[Option, ...]]:
    """Options for a choice of one row of a default table, with the row's note as help."""
    return lambda scope: tuple(
        {r.key: Option(r.key, r.label, r.note) for r in scope.tables.table(table)}.values()
    )


def prescribed(scope: Scope, table: str, key: str, symbol: str, unit: str, cite: Cite) -> Expr:
    return scope.default(Lookup(table, key, why="The tool prescribes it."), symbol, unit, cite)


def home_of(scope: Scope, declaration: Declaration) -> Scope:
    """This year, with only the item that the declaration is placed on, if it is on one."""
    item = scope.evaluation.need(declaration, scope.items).item
    return scope.narrowed(scope.period, (item,) if item else ())


def tried(part: Callable[[Scope], Expr], scope: Scope) -> Expr:
    """Unknown while a choice in it is open, so that the caller still asks for its other inputs."""
    try:
        return part(scope)
    except UndecidedError:
        return unknown()


def insist_on(scope: Scope, choice: Choice) -> str:
    """The answer to an optional choice, where the method in hand cannot do without it."""
    if not scope[choice]:
        need = scope.evaluation.need(choice, scope.items)
        need.refuse("This has not been answered.", "The chosen method needs it.", missing=True)
        raise UndecidedError
    return scope[choice]


class Prerequisite:
    """What one option of a tool demands. A "no" bars that option, not the project."""

    def __init__(self, key: str, question: str, cite: Cite, remedy: str, help: str = "") -> None:
        self.choice = Choice(key, question, options=YES_NO, justify=True, cite=cite, help=help)
        self._remedy = remedy

    def check(self, scope: Scope) -> None:
        """Records any fault and returns, so that the option's other inputs are still asked for."""
        try:
            met = scope.yes(self.choice)
        except UndecidedError:
            return
        if not met:
            message = "The chosen option is allowed only if this holds."
            scope.narrowed(None, scope.items).reject(message, self._remedy, at=self.choice)


def small_scale_only(key: str, cite: Cite, remedy: str) -> Prerequisite:
    help = "Only a project registered as small-scale or microscale may use this option."
    return Prerequisite(key, "Is the project small-scale?", cite, remedy, help)
