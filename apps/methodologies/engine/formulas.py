"""Arithmetic that a person types into a cell, such as `=22*3840+25*0.9*120*24`.

It is parsed into nodes of the graph, and never evaluated as code. A number may carry a unit, and a
name stands for one of the project's facts.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from .expressions import Constant, Expr, Operation, maximum, minimum
from .faults import suggest
from .numbers import LARGEST, UnreadableError, format_number, parse_number, quoted
from .units import ANY, ONE, DimensionError, Unit, UnitError, entry_conversion, unit

LONGEST = 600
MOST_PARTS = 150
DEEPEST = 12
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
EXAMPLE = "Write it like =22*3840+25*0.9*120*24, with no commas inside a number."

_SIGNS = str.maketrans({"×": "*", "·": "*", "÷": "/", "−": "-", "–": "-", ";": ","})
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?)"
    r"(?:\s*(?P<unit>%|[A-Za-z°][A-Za-z0-9²³]*(?:/[A-Za-z][A-Za-z0-9²³]*\b)*))?"
    rf"|(?P<name>{NAME.pattern})|(?P<sign>[-+*/^(),]))"
)
_GROUPED = re.compile(r"[0-9],[0-9]{3}(?![0-9])")


@dataclass(frozen=True)
class Function:
    usage: str  # how it is written, for a message
    counts: range  # of its arguments
    build: Callable[..., Expr]  # may raise UnreadableError


# Tools add their own, as the steam tables do.
CALLS: dict[str, Function] = {
    "min": Function("min(a, b)", range(2, 21), minimum),
    "max": Function("max(a, b)", range(2, 21), maximum),
}


class _Token(NamedTuple):
    kind: str
    text: str
    unit: str = ""


def is_formula(text: str) -> bool:
    return text.startswith("=")


@lru_cache(maxsize=1024)
def _tokens(text: str) -> tuple[_Token, ...]:
    if len(text) > LONGEST:
        raise UnreadableError(f"The formula has over {LONGEST} characters.", "Shorten it.")
    if grouped := _GROUPED.search(text):
        message = f"{quoted(grouped[0])} could be part of one number or of two."
        raise UnreadableError(message, "Leave the comma out, or put a space after it.")
    rest, tokens, position = text[1:].translate(_SIGNS).rstrip(), [], 0
    while position < len(rest):
        found = _TOKEN.match(rest, position)
        if not found:
            stray = quoted(rest[position:].strip()[0])
            raise UnreadableError(f"A formula cannot hold {stray}.", EXAMPLE)
        kind = next(kind for kind in ("number", "name", "sign") if found[kind])
        tokens.append(_Token(kind, found[kind], found["unit"] or ""))
        position = found.end()
    if len(tokens) > MOST_PARTS:
        raise UnreadableError("The formula has too many terms.", "Add some of them up first.")
    return tuple(tokens)


def calculating_unit(stated: Unit) -> Unit:
    """The unit in which a figure can be multiplied: never a percentage, nor a gauge pressure."""
    if not stated.dimension:
        return ONE
    if stated.dimension == unit("°C").dimension:
        return unit("°C")
    return unit("bar") if stated.offset else stated


def in_unit(node: Expr, wanted: Unit, per_year: bool = False) -> Expr:
    """Like `Expr.to`, but a substance may be left out, as people do. Raises UnitError."""
    if node.unit.dimension == wanted.dimension:
        return node.to(wanted)
    factor, _ = entry_conversion(node.unit, wanted, per_year)
    scaled = node if factor == 1 else node * factor
    return Operation("sum", (scaled,), wanted)


class _Parser:
    def __init__(self, text: str, fact: Callable[[str], Expr]) -> None:
        self.tokens, self.fact = list(reversed(_tokens(text))), fact
        self.depth = 0

    def whole(self) -> Expr:
        node = self._sum()
        if self.tokens:
            raise self._unexpected()
        return node

    def _take(self, *signs: str) -> str:
        waiting = bool(self.tokens) and self.tokens[-1].text in signs
        return self.tokens.pop().text if waiting else ""

    def _unexpected(self) -> UnreadableError:
        if not self.tokens:
            return UnreadableError("The formula stops before it is complete.", EXAMPLE)
        return UnreadableError(f"{quoted(self.tokens[-1].text)} is out of place.", EXAMPLE)

    def _sum(self) -> Expr:
        self.depth += 1
        if self.depth > DEEPEST:
            raise UnreadableError("The formula has too many brackets.", "Simplify it.")
        node = self._product()
        while sign := self._take("+", "-"):
            term = self._product()
            node = node + term if sign == "+" else node - term
        self.depth -= 1
        return node

    def _product(self) -> Expr:
        node = self._signed()
        while sign := self._take("*", "/"):
            factor = self._signed()
            node = node * factor if sign == "*" else node / factor
        return node

    def _signed(self) -> Expr:
        negative = self._take("-", "+") == "-"
        node = self._single()
        if self._take("^"):
            if negative:  # a spreadsheet makes -2^2 four, and a textbook minus four
                raise UnreadableError("A minus before a power is unclear.", "Add brackets.")
            exponent = -self._single() if self._take("-") else self._single()
            node = Operation("^", (node.to(ONE), exponent.to(ONE)), ONE)
        return -node if negative else node

    def _single(self) -> Expr:
        if self._take("("):
            return self._closed(self._sum())
        if not self.tokens or self.tokens[-1].kind == "sign":
            raise self._unexpected()
        token = self.tokens.pop()
        if token.kind == "number":
            return _number(token)
        return self._call(token.text) if self._take("(") else self.fact(token.text)

    def _closed(self, node: Expr) -> Expr:
        if not self._take(")"):
            raise self._unexpected()
        return node

    def _call(self, name: str) -> Expr:
        function = CALLS.get(name.casefold())
        if function is None:
            raise UnreadableError(f"{quoted(name)} is not a function.", suggest(name, CALLS))
        arguments = [self._sum()]
        while self._take(","):
            arguments.append(self._sum())
        if len(arguments) not in function.counts:
            message = f"{name} cannot take {len(arguments)} values."
            raise UnreadableError(message, f"Write it as {function.usage}.")
        return self._closed(function.build(*arguments))


def _number(token: _Token) -> Expr:
    value, stated = parse_number(token.text), unit(token.unit)
    if token.unit == "%":
        return Constant(value / 100, ONE, f"{format_number(value, 10)}%")
    if stated in (unit("K"), unit("°F")):
        message = f"{token.text} {token.unit} could be a temperature or a difference of two."
        raise UnreadableError(message, "Write it in °C.")
    own = calculating_unit(stated)
    factor, offset = entry_conversion(stated, own)
    return Constant(value * factor + offset, own)


def parse(text: str, fact: Callable[[str], Expr]) -> Expr:
    """The graph of a formula. `fact` gives the node for a name. Raises UnreadableError."""
    try:
        node = _Parser(text, fact).whole()
    except UnitError as error:
        raise UnreadableError(f"In the formula, {error}.", EXAMPLE) from None
    except RecursionError:
        message = "The formula and the facts under it are nested too deeply."
        raise UnreadableError(message, "Simplify them.") from None
    except DimensionError as error:
        message = f"The formula’s units do not agree: {error}."
        raise UnreadableError(message, "Give every term that is added the same kind.") from None
    if abs(node.value) >= LARGEST:
        raise UnreadableError("The formula’s result is too large.", "Check its numbers.")
    return node


def is_plain(text: str, stated: Unit) -> bool:
    """Whether a formula's result is in the unit beside its cell, having no unit of its own.

    In a cell of percentages, `=100-11.2` is plain, and `=1-11.2%` is a ratio.
    """
    neutral = ("",) if stated is unit("%") else ("", "%")
    names = (t.text.casefold() for t in _tokens(text) if t.kind == "name")
    return all(t.unit in neutral for t in _tokens(text)) and set(names) <= {"min", "max"}


def worked(
    text: str, fact: Callable[[str], Expr], stated: Unit, wanted: Unit, per_year: bool = False
) -> Expr:
    """A cell's formula, in the unit that is wanted. `stated` is the unit beside the cell."""
    node = parse(text, fact)
    if node.unit is ANY:  # it rests on a fact that has a fault of its own
        return node
    try:
        if not is_plain(text, stated):
            return in_unit(node, wanted, per_year)
        factor, offset = entry_conversion(stated, wanted, per_year)
    except UnitError:
        message = f"The formula gives {node.unit}, where {wanted} is needed."
        raise UnreadableError(message, "Give a unit to all its quantities, or to none.") from None
    node = node if factor == 1 else node * factor
    return Operation("sum", (node + offset if offset else node,), wanted)
