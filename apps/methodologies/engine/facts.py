"""Reading a project's facts: named figures of the plant, which any cell's formula may mention."""

from __future__ import annotations

from collections.abc import Mapping

from . import formulas
from .citations import Source
from .declarations import ORIGINS
from .expressions import Expr, unknown, walk
from .faults import Fault, suggest
from .inputs import Fact
from .numbers import UnreadableError, parse_number, quoted
from .quantities import Derived, Name, Origin, Quantity, Stated
from .scope import Scope
from .units import UnitError, entry_conversion, unit

PLANT = Source("The plant", "", "Its facts, and the balance of mass and energy that follows")
LONGEST_CHAIN = 25  # of facts that each rest on the next


class Facts:
    """Each fact becomes a node when a formula first mentions it."""

    def __init__(self, given: Mapping[str, Fact], faults: list[Fault]) -> None:
        self._given, self._faults = given, faults
        self._open: list[str] = []
        self.nodes: dict[str, Expr] = {}

    def __call__(self, key: str) -> Expr:
        """Raises UnreadableError if there is no such figure. One with a fault is unknown."""
        if key in self.nodes:
            return self.nodes[key]
        figures = [name for name, fact in self._given.items() if not fact.answer]
        if key not in figures:
            remedy = suggest(key, figures) if figures else formulas.EXAMPLE
            raise UnreadableError(f"{quoted(key)} is not one of the project’s facts.", remedy)
        if key in self._open:
            raise UnreadableError(f"{quoted(key)} rests on itself.", "Give one of them a number.")
        if len(self._open) >= LONGEST_CHAIN:
            raise UnreadableError("It rests on too long a chain of facts.", "Join some of them.")
        self._open.append(key)
        try:
            self.nodes[key] = self._read(key, self._given[key])
        except UnreadableError as error:
            self._refuse(key, error.message, error.remedy)
        except UnitError as error:
            self._refuse(key, f"The unit cannot be used: {error}.", "Use one such as t/d or MW.")
        self._open.pop()
        return self.nodes[key]

    def _refuse(self, key: str, message: str, remedy: str) -> None:
        self._faults.append(Fault(("facts", key), message, remedy, self._given[key].label or key))
        self.nodes[key] = unknown()

    def _read(self, key: str, fact: Fact) -> Expr:
        if fact.origin and fact.origin not in ORIGINS:
            message = f"{quoted(fact.origin)} is not an origin."
            raise UnreadableError(message, suggest(fact.origin, ORIGINS))
        if not fact.value:
            raise UnreadableError("No value is entered.", "Enter it with its unit.")
        name, stated = Name(key, fact.label or key, PLANT.at()), unit(fact.unit)
        own = formulas.calculating_unit(stated)
        if formulas.is_formula(fact.value):
            body = formulas.worked(fact.value, self, stated, own)
            require_value(body)
            return Derived(name, body, own, None, ())
        value, (factor, offset) = parse_number(fact.value), entry_conversion(stated, own)
        origin = Origin(fact.origin, fact.source, value, fact.unit or "ratio", factor, offset)
        return Stated(name, own, origin)


def facts_of(scope: Scope) -> Facts:
    site = scope.narrowed(None, ())
    if Facts not in site.memo:
        site.memo[Facts] = Facts(site.inputs.facts, site.evaluation.faults)
    facts: Facts = site.memo[Facts]
    return facts


def require_value(body: Expr) -> None:
    """An unknown formula is at fault itself, unless it rests on a fact that is."""
    if not body.known and not any(type(node) is Expr for node in walk([body])):
        raise UnreadableError("The formula has no value.", "See whether it divides by zero.")


def is_fact(node: Expr) -> bool:
    return isinstance(node, Quantity) and node.name.cite.source == PLANT
