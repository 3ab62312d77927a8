"""The live values that text can quote as `{{name}}`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.figures import quotable
from apps.methodologies.engine import Choice, Collection, DateParameter, Parameter, Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import DETAILS, Entry
from apps.methodologies.engine.numbers import (
    UnreadableError,
    format_date,
    format_tonnes,
    parse_date,
)
from apps.methodologies.engine.quantities import Derived, Input
from apps.methodologies.presentation.naming import described

from ..sections.description import length_in_words
from ..sections.material import Material, is_test, unit_text, value_text, with_unit
from ..sections.values import digits_of

QUOTED_DETAILS = ("participants", "host_party", "location", "pdd_version")


@dataclass(frozen=True)
class Value:
    name: str
    group: str
    label: str
    text: str  # empty while it is not known
    symbol: str = ""


def live_values(material: Material) -> dict[str, Value]:
    result = material.result
    values = sorted(_results(material), key=lambda value: value.group)
    values += [*_project(material), *_additionality(result)]
    values += [value for need in result.needs.values() for value in _input(result, need)]
    return {value.name: value for value in (*values, *_calculated(result))}


def _results(material: Material) -> Iterator[Value]:
    result = material.result
    for column, title in reversed(COLUMNS.items()):
        unit = material.credits if column == "credits" else "t CO₂e"
        figures = {
            f"total.{column}": ("over the crediting period", result.totals[column].value),
            f"average.{column}": ("a year, on average", result.annual_average(column)),
        }
        for year in result.years:
            when = f"in {year.period.label}"
            figures[f"{column}@{year.period.id}"] = (when, year.figures[column].value)
        for name, (when, figure) in figures.items():
            text = "" if result.faults else f"{format_tonnes(figure)}\u00a0{unit}"
            yield Value(
                name, "Results by year" if "@" in name else "Results", f"{title} {when}", text
            )


def _project(material: Material) -> Iterator[Value]:
    inputs = material.result.inputs
    period = inputs.crediting_period
    facts = {
        "title": ("Title", inputs.title),
        "methodology": ("Methodology", str(inputs.methodology)),
        "scheme": ("Scheme", inputs.scheme.name),
        "period.start": ("First day of the crediting period", _day(period.start)),
        "period.end": ("Last day of the crediting period", _day(period.end)),
        "period.length": ("Length of the crediting period", length_in_words(material)),
        "period.type": ("Type of the crediting period", period.type),
    }
    facts |= {f"details.{k}": (DETAILS[k], inputs.details.get(k, "")) for k in QUOTED_DETAILS}
    for name, (label, text) in facts.items():
        yield Value(name, "Project", label, re.sub(r"[ \r\n]+", " ", text))


def _additionality(result: Result) -> Iterator[Value]:
    shown = demonstration_of(result)
    for name, label, text in quotable(shown) if shown else ():
        yield Value(name, "Additionality", label, "" if result.faults else text)


def _input(result: Result, need: Need) -> Iterator[Value]:
    """Only what the calculation reads, as it was entered or as its default was published."""
    name, declaration, group = str(need.address), need.declaration, need.section.title
    if isinstance(declaration, Parameter):
        stated = {period: _stated(leaf) for period, leaf in need.leaves.items()}
        if len(set(stated.values())) == 1:
            yield Value(name, group, need.label, next(iter(stated.values())), declaration.symbol)
        for period in need.periods:
            label = f"{need.label}, {period.label}"
            yield Value(f"{name}@{period.id}", group, label, stated[period], declaration.symbol)
    elif isinstance(declaration, DateParameter):
        try:
            text = _day(parse_date(result.inputs.entries.get(need.address, Entry()).value))
        except UnreadableError:
            text = ""
        yield Value(name, group, need.label, text)
    elif isinstance(declaration, Choice):
        chosen = (option.label for option in need.options if option.key in need.chosen)
        yield Value(name, group, need.label, ", ".join(chosen))
    elif isinstance(declaration, Collection):
        names = [item.name for item in result.inputs.lists.get(need.address.key, ())]
        text = " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
        yield Value(name, group, need.label, text or ("" if need.faults else "none"))


def _day(day: date) -> str:
    return format_date(day).replace(" ", "\u00a0")


def _stated(leaf: Input) -> str:
    if not (leaf.origin and leaf.known):
        return ""
    return with_unit(leaf.origin.stated, leaf.origin.stated_unit, digits_of(leaf))


def _calculated(result: Result) -> Iterator[Value]:
    """Each equation's value, and the figures that a text prescribes."""
    for quantity, key in result.keys.items():
        # Such a key goes by its place in the graph, so it could come to mean another quantity.
        shared = "~" in key or f"{key}~2" in result.by_key
        is_prescribed = isinstance(quantity, Input) and not quantity.address
        if shared or is_test(quantity) or not (isinstance(quantity, Derived) or is_prescribed):
            continue
        if quantity.known or result.faults:
            text = f"{value_text(quantity)}\u00a0{unit_text(quantity.unit)}".strip()
            label = ", ".join(filter(None, [described(quantity), quantity.context]))
            yield Value(key, "Calculation", label, "" if result.faults else text, quantity.symbol)
