"""The stage of credits: deficits, rounding, and the scheme's levies on what is issued."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .citations import GENERAL_RULES, Reading
from .declarations import NumericCondition
from .equations import Term
from .expressions import Expr, maximum, round_down, total
from .findings import Severity
from .guards import Tests
from .periods import Period
from .quantities import Derived, Input, Name, Origin
from .reductions import COLUMNS as COLUMNS
from .reductions import SYMBOLS, Emissions, in_tonnes
from .reductions import TONNES as TONNES
from .scope import Scope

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

_TOTALS = GENERAL_RULES.at("totals")
_CREDITS = Term(
    "CR_y", "tCO2e", "Credits, in whole tonnes", cite=ROUNDING.cite, readings=(ROUNDING,)
)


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
    after_levies: Derived | None = None  # None where the scheme takes nothing

    @property
    def net_credits(self) -> Derived:
        """What the participants receive."""
        return self.credits if self.after_levies is None else self.after_levies

    @property
    def figures(self) -> dict[str, Derived]:
        return {column: getattr(self, column) for column in COLUMNS}


def opening_deficit(site: Scope) -> Expr | None:
    """What earlier periods leave to be paid off."""
    monitored, opening = site.inputs.monitored, site.evaluation.methodology.opening_deficit
    if monitored and monitored.deficit is not None:
        origin = Origin("measured", "The monitoring period before", monitored.deficit, "tCO2e")
        return Input(Name("DEF_0", "Deficit brought forward", CARRY_FORWARD.cite), TONNES, origin)
    return opening(site) if opening else None


def credited(
    years: Iterable[tuple[Scope, Emissions, Tests, Expr]], deficit: Expr | None
) -> Iterator[YearResult]:
    """Each year's credits, from the reductions that count in it."""
    carried = None
    for y, figures, tests, counted in years:
        cite = y.evaluation.methodology.carry_forward_cite or CARRY_FORWARD.cite
        carried = carried or Name("DEF_y", "Deficit carried to the next year", cite)
        net = counted if deficit is None else counted - deficit
        deficit = Derived(carried, maximum(-net, 0), TONNES, y.period, ())
        credits = _CREDITS.of(y, round_down(maximum(net, 0)))
        if deficit.value > 0:
            y.rely_on(CARRY_FORWARD)
            message = f"A deficit of {deficit.value:,.1f} t CO₂e is carried forward."
            y.report("deficit-carried", Severity.WARNING, message, cite, deficit)
        levies = y.inputs.scheme.after_levies
        left = levies(y, credits) if levies else None
        yield YearResult(y.year, *figures, credits, deficit, tests, left)


def _total(site: Scope, symbol: str, title: str, yearly: Iterable[Expr]) -> Derived:
    span = "monitoring" if site.inputs.monitored else "crediting"
    description = f"{title} over the {span} period"
    return in_tonnes(site, f"{symbol}_total", description, _TOTALS, total(yearly))


def totals(site: Scope, years: list[YearResult]) -> dict[str, Derived]:
    return {
        column: _total(site, SYMBOLS[column], title, (year.figures[column] for year in years))
        for column, title in COLUMNS.items()
    }


def total_after_levies(site: Scope, years: list[YearResult]) -> Derived | None:
    if all(year.after_levies is None for year in years):
        return None
    return _total(site, "CR_net", "Credits after levies", (year.net_credits for year in years))
