"""From each year's emission reductions to its credits. The same for every methodology."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date

from .citations import GENERAL_RULES, Cite, Reading
from .declarations import NumericCondition
from .equations import Term, UndecidedError
from .expressions import Expr, Operand, all_of, choose, maximum, minimum, round_down, total, unknown
from .findings import Severity
from .notation import as_text, layout
from .numbers import format_date
from .periods import Period
from .quantities import Derived, Name
from .scope import Scope
from .units import ONE, unit

TONNES = unit("tCO2e")

ROUNDING = Reading(
    GENERAL_RULES.at("rounding"),
    "Full precision is kept throughout. Each year’s credits are rounded down once, to a whole "
    "tonne, and are never below zero.",
)
CARRY_FORWARD = Reading(
    GENERAL_RULES.at("negative years"),
    "A negative year is carried forward and paid off before later years earn credits, whatever "
    "caused it and whether or not the text prints such a rule.",
)
BREACH = Reading(
    GENERAL_RULES.at("years in breach"),
    "A year that breaks a condition of applicability earns no credits. Its gain pays off no "
    "deficit; its loss still counts.",
)
LIFETIME = Reading(
    GENERAL_RULES.at("equipment lifetime"),
    "Crediting stops on the day that the equipment’s lifetime ends. That year’s results are "
    "shared by days.",
)

_CREDITS = Term(
    "CR_y", "tCO2e", "Credits, in whole tonnes", cite=ROUNDING.cite, readings=(ROUNDING,)
)
_COUNTED = Term("ER_counted,y", "tCO2e", "Reductions that count towards credits", cite=BREACH.cite)


@dataclass(frozen=True)
class YearResult:
    period: Period
    baseline: Derived
    project: Derived
    leakage: Derived
    reductions: Derived
    credits: Derived
    deficit: Derived  # carried out of this year
    tests: dict[NumericCondition, Derived]  # 1 where met; absent where it does not apply

    @property
    def figures(self) -> dict[str, Derived]:
        return {column: getattr(self, column) for column in COLUMNS}


COLUMNS = {
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "leakage": "Leakage",
    "reductions": "Emission reductions",
    "credits": "Credits",
}
_SYMBOLS = {"baseline": "BE", "project": "PE", "leakage": "LE", "reductions": "ER", "credits": "CR"}


def _named(y: Scope, symbol: str, description: str, cite: Cite, value: Operand) -> Derived:
    body = value if isinstance(value, Expr) else total([])
    return Derived(Name(symbol, description, cite), body, TONNES, y.period, ())


def _emissions(y: Scope, ends: date | None) -> Iterator[Derived]:
    """Baseline, project, leakage and reductions, as far as the equipment's lifetime reaches."""
    methodology = y.evaluation.methodology
    cite = methodology.lifetime_cite or LIFETIME.cite
    days = y.year.days if ends is None else max(0, min(y.year.days, (ends - y.year.start).days))
    share = None
    if ends is not None and days < y.year.days:
        y.rely_on(LIFETIME)
        share = y.calendar(days, "n_life,y", "", f"Days before {format_date(ends)}") / y.calendar(
            y.year.days, "n_days,y", "", f"Days from {y.year.dates}"
        )
    for column in ("baseline", "project", "leakage", "reductions"):
        compute: Callable[[Scope], Expr] = getattr(methodology, column)
        whole = compute(y) if days else None
        if share is None and isinstance(whole, Derived) and whole.unit.scale == TONNES.scale:
            yield whole
        elif share is None:
            assert whole is not None
            yield _named(y, f"{_SYMBOLS[column]}_y", COLUMNS[column], cite, whole)
        else:
            description = f"{COLUMNS[column]} within the equipment’s lifetime"
            within = 0 if whole is None else whole * share
            yield _named(y, f"{_SYMBOLS[column]}_life,y", description, cite, within)


def _tests(y: Scope) -> dict[NumericCondition, Derived]:
    tests = {}
    for condition in y.evaluation.methodology.conditions:
        try:
            test = condition.test(y)
        except UndecidedError:
            test = unknown()
        if test is None:
            continue
        name = Name(f"met_{condition.key}", condition.label, condition.cite)
        tests[condition] = node = Derived(name, test, ONE, y.period, ())
        if test.value == 0:
            y.rely_on(BREACH)
            message = (
                f"No credits, because this condition is not met: {condition.label.rstrip('.')}. "
                f"It requires {as_text(layout(test))}, and the figures give "
                f"{as_text(layout(test, values=True))}."
            )
            y.report(condition.key, Severity.ERROR, message, condition.cite, node)
    return tests


def credit_years(site: Scope, ends: date | None, eligible: bool) -> list[YearResult]:
    """Every year's result. `eligible` is false when a person has said that a condition fails."""
    methodology = site.evaluation.methodology
    carried = Name(
        "DEF_y",
        "Deficit carried to the next year",
        methodology.carry_forward_cite or CARRY_FORWARD.cite,
    )
    results: list[YearResult] = []
    deficit = methodology.opening_deficit(site) if methodology.opening_deficit else None
    for y in site.years():
        baseline, project, leakage, reductions = _emissions(y, ends)
        tests = _tests(y) if ends is None or y.year.start < ends else {}
        counted: Expr = reductions
        if not eligible:
            y.rely_on(BREACH)
            counted = _COUNTED.of(y, minimum(reductions, 0))
        elif tests:
            labels = ("every numeric condition is met", "a numeric condition is broken")
            met = all_of(*tests.values())
            counted = _COUNTED.of(y, choose(met, reductions, minimum(reductions, 0), labels))
        net = counted if deficit is None else counted - deficit
        deficit = Derived(carried, maximum(-net, 0), TONNES, y.period, ())
        credits = _CREDITS.of(y, round_down(maximum(net, 0)))
        if deficit.value > 0:
            y.rely_on(CARRY_FORWARD)
            message = f"A deficit of {deficit.value:,.1f} t CO₂e is carried forward."
            y.report("deficit-carried", Severity.WARNING, message, carried.cite, deficit)
        results.append(
            YearResult(y.year, baseline, project, leakage, reductions, credits, deficit, tests)
        )
    return results


def totals(site: Scope, years: list[YearResult]) -> dict[str, Derived]:
    cite = GENERAL_RULES.at("totals")
    span = "monitoring" if site.inputs.monitored else "crediting"
    return {
        column: _named(
            site,
            f"{_SYMBOLS[column]}_total",
            f"{title} over the {span} period",
            cite,
            total(year.figures[column] for year in years),
        )
        for column, title in COLUMNS.items()
    }
