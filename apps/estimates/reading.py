"""Reading the facts that a person types, such as `12 MW`, `80%` or `India`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.faults import suggest
from apps.methodologies.engine.formulas import is_formula
from apps.methodologies.engine.inputs import Fact
from apps.methodologies.engine.numbers import (
    UnreadableError,
    format_number,
    format_tonnes,
    parse_number,
    quoted,
)
from apps.methodologies.engine.units import UnitError, entry_conversion, pretty, unit

from .grid import slug
from .plant import Figure, Kind, Pick, Typical

STATED = "Stated for the first estimate."
LONGEST = 200
_WITH_UNIT = re.compile(r"([+\-−]?[0-9.,]+(?:[ '’][0-9]{3})*(?:[eE][+-]?[0-9]+)?)\s*(.*)")
# How engineers write some units, which the closed table of units does not take.
_SPELLINGS = {
    **dict.fromkeys(("tcd", "tpd"), "t/d"),
    **dict.fromkeys(("ata", "kg/cm2", "kg/cm²"), "kgf/cm2"),
    **dict.fromkeys(("bar(g)", "bar g"), "barg"),
    "tph": "t/h",
    "mwe": "MW",
    "tpa": "t",
}


def in_words(value: float, in_unit: str, digits: int = 4) -> str:
    gap = "" if in_unit == "%" else " "
    return f"{format_number(value, digits)}{gap}{pretty(in_unit)}"


def in_own_unit(figure: Figure, value: float, stated: str) -> float:
    """Raises UnitError if the unit is of another kind."""
    factor, offset = entry_conversion(unit(stated), unit(figure.unit), per_year=True)
    return float(f"{value * factor + offset:.12g}")


def require_possible(figure: Figure, value: float) -> None:
    least, most = figure.possible
    if not least <= float(f"{value:.12g}") <= most:
        span = f"{format_number(least)} and {in_words(most, figure.unit, 7)}"
        message = f"{in_words(value, figure.unit, 7)} is not possible: it must be between {span}."
        raise UnreadableError(message, "Check the value and its unit.")


def _number(figure: Figure, text: str, stated: str) -> float:
    """`5,000` is five or five thousand. It is read only if just one of them is possible."""
    try:
        return parse_number(text)
    except UnreadableError:
        if not re.fullmatch(r"[0-9]{1,3},[0-9]{3}", text):
            raise
        readings = (float(text.replace(",", mark)) for mark in ("", "."))
        least, most = figure.possible
        possible = [x for x in readings if least <= in_own_unit(figure, x, stated) <= most]
        if len(possible) != 1:
            raise
        return possible[0]


def _is_a_ratio(figure: Figure, value: float) -> bool:
    """A bare 0.8 for a percentage means 80%, unless such small percentages are usual for it."""
    small_is_usual = isinstance(figure.typical, Typical) and figure.typical.low < 1
    return figure.unit == "%" and 0 < value <= 1 and not small_is_usual


def _figure(figure: Figure, text: str) -> Fact:
    if is_formula(text):
        return Fact(figure.label, text, unit=figure.unit, origin="estimate", source=STATED)
    found = _WITH_UNIT.fullmatch(text)
    if not found:
        remedy = f"Give a number in {pretty(figure.unit)}, or a number and its unit."
        raise UnreadableError(f"{quoted(text)} is not a number.", remedy)
    stated = _SPELLINGS.get(found[2].casefold(), found[2]) or figure.unit
    try:
        if figure.key == "load_factor" and unit(stated).dimension == unit("h").dimension:
            hours = parse_number(found[1]) * entry_conversion(unit(stated), unit("h"))[0]
            value, stated = 100 * hours / 8760, "%"
        else:
            value = _number(figure, found[1], stated)
        stated = "ratio" if not found[2] and _is_a_ratio(figure, value) else stated
        value = in_own_unit(figure, value, stated)
    except UnitError as error:
        remedy = f"Give it in {pretty(figure.unit)}, or in a unit of that kind."
        raise UnreadableError(f"The unit cannot be used: {error}.", remedy) from None
    require_possible(figure, value)
    as_typed = "" if stated in (figure.unit, "ratio") else f" It was given as {text}."
    number = f"{value:.12g}"
    return Fact(figure.label, number, unit=figure.unit, origin="estimate", source=STATED + as_typed)


def _pick(pick: Pick, text: str) -> Fact:
    by_label = {slug(label): key for key, label in pick.options.items()}
    word = slug(text)
    key = word if word in pick.options else pick.aliases.get(word) or by_label.get(word)
    if key is None or key not in pick.options:
        raise UnreadableError(f"{quoted(text)} is not an option.", suggest(text, pick.options))
    return Fact(pick.label, answer=key, origin="estimate", source=STATED)


def read_facts(kind: Kind, typed: Mapping[str, str]) -> dict[str, Fact]:
    """The facts that are stated. Raises InputError with every fault."""
    given, faults = {}, []
    for key, whole in typed.items():
        fact, text = kind.facts.get(key), " ".join(whole.split())
        try:
            if fact is None:
                message = f"{quoted(key)} is not a fact of this kind of plant."
                raise UnreadableError(message, suggest(key, kind.facts))
            if len(text) > LONGEST:
                raise UnreadableError("It is too long.", "Give one number and its unit.")
            if text:
                given[key] = _figure(fact, text) if isinstance(fact, Figure) else _pick(fact, text)
        except UnreadableError as error:
            label = fact.label if fact else ""
            faults.append(Fault(("facts", key), error.message, error.remedy, label))
    if faults:
        raise InputError(faults)
    return given


class Price(NamedTuple):
    """Of one credit."""

    amount: float
    currency: str

    def __str__(self) -> str:
        return f"{format_number(self.amount)} {self.currency}".strip()

    def of(self, credits: float) -> str:
        return f"{format_tonnes(credits * self.amount)} {self.currency}".strip()


def read_price(text: str) -> Price | None:
    """A number, with or without its currency. Raises UnreadableError."""
    if not text.strip():
        return None
    found = re.fullmatch(
        r"([^\W\d_]{3}|[$€£₹¥])?\s*([0-9][0-9., ]{0,20})([^\W\d_]{3}|[$€£₹¥])?", text.strip()
    )
    if not found:
        raise UnreadableError(f"{quoted(text)} is not a price.", "Write it like 10 USD.")
    return Price(parse_number(found[2].strip()), (found[1] or found[3] or "").upper())
