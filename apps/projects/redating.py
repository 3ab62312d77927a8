"""Amounts that were entered for a year, when the crediting period gives that year other days."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from apps.methodologies.engine import Parameter, Result
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.formulas import is_formula
from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.units import pretty
from apps.methodologies.project_file import Tree, editing

SCALED = "Scaled by days when the crediting period was changed."


@dataclass(frozen=True)
class Shift:
    need: Need
    was: Period
    now: Period
    entered: float
    scaled: float
    unit: str


def _scaled(now: Period, amounts: dict[Period, float], own: Period) -> float:
    """Each day takes the daily amount of the year that it was in, or else of its new year."""
    shared = {old: old.days_shared(now.start, now.end) for old in amounts}
    total = sum(amounts[old] / old.days * days for old, days in shared.items())
    return total + amounts[own] / own.days * (now.days - sum(shared.values()))


def shifts(before: Result, years: Iterable[Period]) -> Iterator[Shift]:
    """One value for every year is a full year's, and follows the dates by itself."""
    new = {year.key: year for year in years}
    for need in before.needs.values():
        if not (isinstance(need.declaration, Parameter) and need.declaration.amount):
            continue
        stated = {
            period: leaf.origin
            for period, leaf in need.leaves.items()
            if period and not period.historical and leaf.origin and leaf.known
        }
        typed = before.inputs.entries.get(need.address)
        stated = {p: origin for p, origin in stated.items() if typed and p.key in typed.values}
        amounts = {period: origin.stated for period, origin in stated.items()}
        for was, entered in amounts.items():
            now = new.get(was.key)
            if now and entered and (now.start, now.end) != (was.start, was.end):
                scaled = float(f"{_scaled(now, amounts, was):.7g}")
                yield Shift(need, was, now, entered, scaled, pretty(stated[was].stated_unit))


def scale(tree: Tree, changed: list[Shift]) -> None:
    for shift in changed:
        path = shift.need.address.path
        if shift.scaled != shift.entered:
            cell, text = (*path, "values", str(shift.now.key)), f"{shift.scaled:.12g}"
            if is_formula(typed := editing.get(tree, cell)):
                text = f"=({typed.strip()[1:]}) * {shift.scaled / shift.entered:.7g}"
            editing.put(tree, cell, text)
            source = editing.get(tree, (*path, "source")) or ""
            if source and SCALED not in source:
                editing.put(tree, (*path, "source"), f"{source.rstrip('. ')}. {SCALED}")
