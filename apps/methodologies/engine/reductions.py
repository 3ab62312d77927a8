"""The first stage: each year's emissions and reductions, as its methodology gives them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import date
from typing import NamedTuple

from .citations import GENERAL_RULES, Cite, Reading
from .expressions import Expr, Operand, total
from .numbers import format_date
from .quantities import Derived, Name
from .scope import Scope
from .units import unit

TONNES = unit("tCO2e")
COLUMNS = {
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "leakage": "Leakage",
    "reductions": "Emission reductions",
    "credits": "Credits",
}
SYMBOLS = {"baseline": "BE", "project": "PE", "leakage": "LE", "reductions": "ER", "credits": "CR"}

LIFETIME = Reading(
    GENERAL_RULES.at("equipment lifetime"),
    "Crediting stops on the day that the equipment’s lifetime ends. That year’s results are "
    "shared by days.",
)


class Emissions(NamedTuple):
    baseline: Derived
    project: Derived
    leakage: Derived
    reductions: Derived


def emissions(y: Scope, ends: date | None) -> Emissions:
    """As far as the equipment's lifetime reaches: `ends` is the first day without credits."""
    return Emissions(*_figures(y, ends))


def in_tonnes(y: Scope, symbol: str, description: str, cite: Cite, value: Operand) -> Derived:
    body = value if isinstance(value, Expr) else total([])
    return Derived(Name(symbol, description, cite), body, TONNES, y.period, ())


def _figures(y: Scope, ends: date | None) -> Iterator[Derived]:
    methodology = y.evaluation.methodology
    cite = methodology.lifetime_cite or LIFETIME.cite
    days = y.year.days if ends is None else max(0, min(y.year.days, (ends - y.year.start).days))
    share = None
    if ends is not None and days < y.year.days:
        y.rely_on(LIFETIME)
        share = y.calendar(days, "n_life,y", "", f"Days before {format_date(ends)}") / y.calendar(
            y.year.days, "n_days,y", "", f"Days from {y.year.dates}"
        )
    for column in Emissions._fields:
        compute: Callable[[Scope], Expr] = getattr(methodology, column)
        whole = compute(y) if days else None
        if share is None and isinstance(whole, Derived) and whole.unit.scale == TONNES.scale:
            yield whole
        elif share is None:
            assert whole is not None
            yield in_tonnes(y, f"{SYMBOLS[column]}_y", COLUMNS[column], cite, whole)
        else:
            description = f"{COLUMNS[column]} within the equipment’s lifetime"
            within = 0 if whole is None else whole * share
            yield in_tonnes(y, f"{SYMBOLS[column]}_life,y", description, cite, within)
