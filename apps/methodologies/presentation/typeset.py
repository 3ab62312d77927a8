"""Equations as HTML. static/css/equations.css sets them, in a browser and in WeasyPrint alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from html import escape
from typing import NamedTuple

from ..engine.notation import (
    Box,
    Cases,
    Fenced,
    Fraction,
    Number,
    Over,
    Power,
    Run,
    Sign,
    Symbol,
    Taken,
    symbol_box,
)
from ..engine.quantities import Quantity

Link = Callable[[Quantity], str | None]


class CaseRow(NamedTuple):
    value: Box
    test: Box | None  # None: otherwise


def box_html(box: Box, link: Link | None = None) -> str:
    """An equation. `link` gives the address, if any, that a symbol or a value leads to."""
    return _span("math", _html(box, link))


def symbol_html(symbol: str) -> str:
    return box_html(symbol_box(symbol))


def case_rows(cases: Cases) -> Iterator[CaseRow]:
    """The rows under one brace. A branch inside "otherwise" adds its own rows to them."""
    yield CaseRow(cases.then, _as_test(cases.test))
    rest = cases.otherwise
    inner = rest.body if isinstance(rest, Taken) else rest
    if not isinstance(inner, Cases):
        yield CaseRow(rest, None)
        return
    for value, test in case_rows(inner):
        # What won inside a side that lost was not taken.
        lost = isinstance(value, Taken) and not isinstance(rest, Taken)
        yield CaseRow(value.body if lost and isinstance(value, Taken) else value, test)


def _as_test(test: Box) -> Box:
    """A test with a name of its own has the value 1 or 0, and "if 1" would say nothing."""
    match test:
        case Number("0" | "1" as value, _, Quantity() as quantity):
            verdict = "\u00a0(true)" if value == "1" else "\u00a0(false)"
            return Run((symbol_box(quantity.symbol, quantity), Number(verdict)))
        case Run(parts) if Sign("and") in parts or Sign("or") in parts:
            return Run(tuple(map(_as_test, parts)))
    return test


def _is_tall(box: Box) -> bool:
    match box:
        case Run(parts):
            return any(map(_is_tall, parts))
        case Fenced(body) | Taken(body) | Power(body):
            return _is_tall(body)
    return isinstance(box, Fraction | Over | Cases)


def _span(name: str, inner: str) -> str:
    return f'<span class="{name}">{inner}</span>'


def _spoken(words: str) -> str:
    """What the layout says to the eye, for screen readers and for copying."""
    return _span("math-spoken", words)


def _linked(inner: str, quantity: Quantity | None, link: Link | None) -> str:
    address = link(quantity) if link and quantity is not None else None
    if not address or quantity is None:
        return inner
    title = ", ".join(filter(None, [quantity.description, quantity.context]))
    return f'<a href="{escape(address)}" title="{escape(title)}">{inner}</a>'


def _html(box: Box, link: Link | None) -> str:
    match box:
        case Sign(";"):
            return "; "
        case Sign(text):
            # A line breaks before an operator, never after it.
            return f" {escape(text)}\u00a0"
        case Symbol(base, subscript, quantity):
            below = f"<sub>{escape(subscript)}</sub>" if subscript else ""
            return _linked(f"<var>{escape(base)}{below}</var>", quantity, link)
        case Number(text, unit, quantity):
            suffix = _span("math-unit", f"\u00a0{escape(unit)}") if unit else ""
            return _linked(escape(text), quantity, link) + suffix
        case Run(parts):
            return "".join(_html(part, link) for part in parts)
        case Fraction(top, bottom):
            above = _span("math-top", _spoken("(") + _html(top, link) + _spoken(") / ("))
            below = _span("math-bottom", _html(bottom, link) + _spoken(")"))
            return _span("math-fraction", above + below)
        case Power(base, exponent):
            return f"{_html(base, link)}<sup>{_html(exponent, link)}</sup>"
        case Over(operator, index, body):
            sign = _span("math-sigma" if operator == "Σ" else "math-name", escape(operator))
            stack = _span("math-over", sign + _span("math-index", escape(index)))
            return f"{stack}\u2060{_html(body, link)}"
        case Fenced(body, "(", ")") if _is_tall(body):
            return _span("math-fenced", _spoken("(") + _html(body, link) + _spoken(")"))
        case Fenced(body, opening, closing):
            return f"{escape(opening)}{_html(body, link)}{escape(closing)}"
        case Cases():
            return _cases(box, link)
        case Taken(body):
            shape = "math-taken math-tall" if _is_tall(body) else "math-taken"
            return _span(shape, _html(body, link) + _spoken(" (taken)"))


def _cases(cases: Cases, link: Link | None) -> str:
    rows = []
    for value, test in case_rows(cases):
        when = "otherwise" if test is None else f"if\u00a0{_html(test, link)}"
        cells = _span("math-value", _html(value, link) + _spoken(" "))
        cells += _span("math-when", when + _spoken("; " if test else ""))
        rows.append(_span("math-case", cells))
    brace = "".join(_span(f"math-brace math-brace-{piece}", "") for piece in range(1, 5))
    return _span("math-cases", brace + _span("math-rows", "".join(rows)))
