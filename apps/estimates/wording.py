"""How an assumed fact is described, on the pages and on paper."""

from __future__ import annotations

from typing import NamedTuple

from apps.methodologies.engine.formulas import is_formula
from apps.methodologies.engine.inputs import Fact
from apps.methodologies.engine.units import pretty

from .grid import IFI
from .plant import UNCONFIRMED, Figure, Pick


class Standing(NamedTuple):
    value: str
    span: str
    mark: str  # a few words on how far it can be trusted; empty if its source says it all
    source: str


def with_unit(number: str, unit: str) -> str:
    return f"{number}{'' if unit == '%' else ' '}{pretty(unit)}".strip()


def span_of(fact: Fact) -> str:
    has_one = fact.low and fact.high and fact.low != fact.high
    return f"{fact.low} to {with_unit(fact.high, fact.unit)}" if has_one else ""


def standing_of(asked: Figure | Pick | None, fact: Fact, worked_out: str = "") -> Standing:
    """`worked_out` is its value in words, if it follows from other facts and those are known."""
    if fact.answer:
        options = asked.options if isinstance(asked, Pick) else {}
        return Standing(options.get(fact.answer, fact.answer), "", "", "")
    value = worked_out if is_formula(fact.value) else with_unit(fact.value, fact.unit)
    if fact.source == UNCONFIRMED:
        return Standing(value, span_of(fact), "Unconfirmed", "")
    mark = "Only for an estimate" if fact.source == IFI else ""
    return Standing(value, span_of(fact), mark, fact.source)
