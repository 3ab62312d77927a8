"""The stock of undecayed waste, year by year.

The tool sums over every earlier year or month of disposal. Carrying the stock forward gives the
same numbers with a few nodes a year, and lets a renewed period start where the last one ended.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from ...engine import (
    ITEM,
    Choice,
    Expr,
    Parameter,
    Reading,
    Scope,
    choose,
    constant,
    equation,
    exp,
    year_share,
)
from ...engine.periods import is_whole_months
from ...engine.quantities import Input
from .. import tool11
from ..sources import TOOL04
from .site import MODEL
from .waste import Component, Waste

MONTHLY = TOOL04.eq(2)
PART_YEARS = Reading(
    MODEL,
    "The yearly model has no rule for a part year. Waste decays there for that part of a year "
    "only, which gives less methane than a whole year’s step, in the baseline and from the "
    "project’s own waste alike. The rest stays in the stock.",
)
MONTHS_SUMMED = Reading(
    MONTHLY,
    "The monthly model is summed over each year’s months. The site’s factors are those of the "
    "year. So is the waste’s make-up, unless each month’s samples are entered.",
)


def own_share(y: Scope) -> Expr:
    """Decay runs from vintage to vintage, so it takes each one's own days."""
    return year_share(y) - year_share(y.continues) if y.continues else year_share(y)


@equation("t_y", "yr", cite=MODEL)
def duration(y: Scope) -> Expr:
    """Time for which waste decays in this year."""
    if not y.year.is_part:
        return constant(1, "yr")
    y.rely_on(PART_YEARS)
    return own_share(y) * constant(1, "yr")


@equation("t_idle,y", "yr", cite=MODEL)
def unmonitored(y: Scope) -> Expr:
    """Time before this vintage that no monitoring period covers, in which waste still decays."""
    return y.calendar(
        y.year.idle_days, "n_idle,y", "d", f"Days not monitored before {y.year.dates}"
    )


@equation("n_m,y", "ratio", cite=MONTHLY, readings=(MONTHS_SUMMED,))
def months(y: Scope) -> Expr:
    """Months in this year."""
    start, end = y.year.start, y.year.end
    if y.year.is_part and not is_whole_months(start, end):
        return 12 * own_share(y)
    count = (end.year - start.year) * 12 + end.month - start.month + 1 if y.year.is_part else 12
    return y.calendar(count, "n_months,y", "", f"Months from {y.year.dates}")


def _months_to_year_end(j: Scope, pattern: Parameter) -> Expr:
    """For each row of the monthly amounts, the months in which its waste decays this year."""
    count, amounts = months(j).value, j[pattern]
    rows = math.ceil(round(count, 6))
    if isinstance(amounts, Input) and amounts.series and len(amounts.series) != rows:
        message = f"It has {len(amounts.series)} rows for {rows} months."
        j.give_up(message, f"Give one for each month from {j.year.dates}.", at=pattern)
    ages = j.calendar(math.nan, "a_i", "", "Months from the start of month i to the year’s end")
    ages.series = tuple(count * (rows - row) / rows for row in range(rows))
    return ages


class Stock:
    """One component's stock. Calling it gives the carbon that decays in the year."""

    def __init__(
        self,
        part: Component,
        waste: Waste,
        deposited: Callable[[Scope], Expr],
        model: Choice,
        pattern: Parameter,
        carried_in: Callable[[Scope], bool],
    ) -> None:
        tag = part.tag

        def added(j: Scope) -> Expr:
            return waste.part_of(j, part, deposited(j))

        def brought(j: Scope) -> Expr | None:
            if earlier := j.years_so_far()[:-1]:
                stock = left(earlier[-1])
            elif carried_in(j):
                stock = j[part.opening_stock]
            else:
                return None
            return stock * exp(-(j[part.rate] * unmonitored(j))) if j.year.idle_days else stock

        def carbon_in(j: Scope, mass: Expr) -> Expr:
            return mass * waste.carbon(j, part) * constant(1, "tC/t")

        def kept_over(j: Scope, month_count: Expr) -> Expr:
            return exp(-(j[part.rate] * month_count / constant(12, "1/yr")))

        @equation(f"S_{tag},y", "t", cite=MODEL, per=ITEM)
        def present(j: Scope) -> Expr:
            """Waste of this year, and that of earlier years that has not yet decayed."""
            earlier = brought(j)
            return added(j) if earlier is None else added(j) + earlier

        @equation(f"R_{tag},y", "t", cite=MODEL, per=ITEM)
        def left_yearly(j: Scope) -> Expr:
            """Waste not yet decayed at the end of the year."""
            return present(j) * exp(-(j[part.rate] * duration(j)))

        @equation(f"C_{tag},y", "tC", cite=MODEL, per=ITEM)
        def carbon_yearly(j: Scope) -> Expr:
            """Degradable carbon that decays in the year."""
            return carbon_in(j, present(j)) * (1 - exp(-(j[part.rate] * duration(j))))

        @equation(f"q_{tag}", "ratio", cite=MONTHLY, per=ITEM, yearly=False)
        def monthly_step(j: Scope) -> Expr:
            """Share of the waste that outlasts one month."""
            return exp(-(j[part.rate] / constant(12, "1/yr")))

        @equation(f"r_{tag},y", "ratio", cite=MONTHLY, per=ITEM)
        def outlasting(j: Scope) -> Expr:
            """Share of this year’s waste that is left at its end."""
            if j[model] == "monthly_even":
                step = monthly_step(j)
                series = step * (1 - kept_over(j, months(j))) / (months(j) * (1 - step))
                return choose(step < 1, series, 1, ("it decays", "it does not decay"))
            kept = kept_over(j, _months_to_year_end(j, pattern))
            if deposited(j).value > 0:
                message = "Every month is zero, but the year has waste."
                arrives = j.series_total(j[pattern], "i") > 0
                j.require(arrives, message, "Enter each month’s tonnes.", at=pattern)
            amounts = waste.by_month(j, part, pattern)
            whole = j.series_total(amounts, "i")
            mean = j.series_total(amounts * kept, "i") / whole
            return choose(whole > 0, mean, 1, ("waste arrives", "no waste arrives"))

        @equation(f"R_{tag},y", "t", cite=MONTHLY, per=ITEM)
        def left_monthly(j: Scope) -> Expr:
            """Waste not yet decayed at the end of the year."""
            earlier, fresh = brought(j), added(j) * outlasting(j)
            return fresh if earlier is None else fresh + earlier * kept_over(j, months(j))

        @equation(f"C_{tag},y", "tC", cite=MONTHLY, per=ITEM)
        def carbon_monthly(j: Scope) -> Expr:
            """Degradable carbon that decays over the year’s months."""
            return carbon_in(j, present(j) - left_monthly(j))

        def left(j: Scope) -> Expr:
            return left_yearly(j) if j[model] == "yearly" else left_monthly(j)

        @equation(f"R_{tag},end", "t", cite=MODEL, per=ITEM, yearly=False)
        def closing(j: Scope) -> Expr:
            """Waste not yet decayed at the end of the crediting period."""
            return left(j.years()[-1])

        self._model, self._yearly, self._monthly = model, carbon_yearly, carbon_monthly
        self._handover = tool11.Handover(closing, part.opening_stock)

    def __call__(self, j: Scope) -> Expr:
        self._handover.show(j)
        return self._yearly(j) if j[self._model] == "yearly" else self._monthly(j)
