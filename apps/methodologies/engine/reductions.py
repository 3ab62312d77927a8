"""The first stage: each year's emissions and reductions, as its methodology gives them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import date
from typing import NamedTuple

from .citations import GENERAL_RULES, Cite, Reading
from .equations import UndecidedError
from .expressions import Expr, Operand, choose, total
from .findings import Severity
from .numbers import format_date
from .quantities import Derived, Name
from .scope import Scope
from .to_date import YEAR_TO_DATE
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

IDLE = Reading(
    GENERAL_RULES.at("idle years"),
    "A year in which the plant supplies nothing has no baseline emissions: it earns nothing, even "
    "from earlier waste, and it is not held to the plant’s history. Its own emissions count.",
)


class Emissions(NamedTuple):
    baseline: Derived
    project: Derived
    leakage: Derived
    reductions: Derived


def emissions(y: Scope, ends: date | None) -> Emissions:
    """As far as the equipment's lifetime reaches: `ends` is the first day without credits."""
    figures, output = Emissions(*_figures(y, ends)), y.evaluation.methodology.output
    if output is None or (ends is not None and ends <= y.year.start):
        return figures
    try:
        made = output(y)
    except UndecidedError:
        return figures
    return _idle(y, figures, made) if made.value == 0 else figures


def _idle(y: Scope, figures: Emissions, made: Expr) -> Emissions:
    y.rely_on(IDLE)
    message = "The plant stood idle. It earns nothing, and only its own emissions count against it."
    y.report("idle", Severity.INFO, message, IDLE.cite)
    kept = choose(made > 0, figures.baseline, 0, ("the plant runs", "it stands idle"))
    baseline = in_tonnes(y, "BE_run,y", "Baseline emissions, if the plant runs", IDLE.cite, kept)
    left = baseline - figures.project - figures.leakage
    reductions = in_tonnes(y, "ER_y", "Emission reductions of an idle year", IDLE.cite, left)
    return figures._replace(baseline=baseline, reductions=reductions)


def added(y: Scope, to_date: Emissions, before: Emissions) -> Emissions:
    """What a vintage adds to its year."""
    y.rely_on(YEAR_TO_DATE)

    def difference(column: str, now: Expr, then: Expr) -> Derived:
        symbol, words = f"{SYMBOLS[column]}_period", f"{COLUMNS[column]} of this period"
        return in_tonnes(y, symbol, words, YEAR_TO_DATE.cite, now - then)

    return Emissions(*map(difference, Emissions._fields, to_date, before))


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
