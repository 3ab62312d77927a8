"""The make-up of municipal waste month by month, from its three latest samples (equation 8)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from statistics import fmean

from ...engine import (
    FRACTION,
    ITEM,
    Choice,
    Combined,
    Equation,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    choose,
    equation,
)
from ...engine.expressions import unknown
from ...engine.quantities import Input, Name
from ..sources import TOOL04

ROLLING = TOOL04.eq(8)
_LATEST = 3
_ROUNDING = 1e-9
ONE_A_MONTH = Reading(
    ROLLING,
    "Each month has one sample, or the mean of those taken in it. Until the crediting period has "
    "three, its first sample stands in for the missing ones.",
)


def _rows(series: Expr) -> tuple[float, ...]:
    return (series.series or ()) if isinstance(series, Input) else ()


class Samples:
    """`kinds` names each part of the waste by its tag. `pattern` is the waste of each month."""

    def __init__(
        self, prefix: str, kinds: Mapping[str, str], model: Choice, pattern: Parameter
    ) -> None:
        self._model, self._pattern, self._kinds = model, pattern, kinds
        self.choice = Choice(
            f"{prefix}decay_sampling",
            "Basis of each month’s make-up",
            options=(
                Option("yearly", "The mean of the year’s samples"),
                Option(
                    "rolling",
                    "The mean of the three latest samples",
                    "The tool’s rule for the monthly model. It needs a sample in every month.",
                ),
            ),
            default="yearly",
            cite=TOOL04.eq(7, 8),
        )
        self.parameters = {
            tag: Parameter(
                f"{prefix}decay_samples_{tag}",
                f"{kind} in each month’s sample, as a share of the wet waste",
                symbol=f"s_{tag},i",
                unit="ratio",
                timing=Timing.SERIES,
                bounds=FRACTION,
                cite=ROLLING,
                help="One row a month. What the five shares leave is taken as inert.",
                data_source="Sorting and weighing samples",
                monitoring=Monitoring.at(Interval.MONTH, Combined.MONTHLY_ROWS),
            )
            for tag, kind in kinds.items()
        }
        self.share = {tag: self._share(tag) for tag in kinds}

    def are_used(self, j: Scope) -> bool:
        return j[self._model] == "monthly" and j[self.choice] == "rolling"

    def check(self, j: Scope) -> None:
        months = len(_rows(j[self._pattern]))
        columns = {parameter: _rows(j[parameter]) for parameter in self.parameters.values()}
        for parameter, column in columns.items():
            if column and months and len(column) != months:
                message = f"It has {len(column)} rows, and the waste of each month has {months}."
                j.reject(message, "Give each a row for every month.", at=parameter)
        for number, shares in enumerate(zip(*columns.values(), strict=False), 1):
            if sum(shares) > 1 + _ROUNDING:
                message = f"The shares in row {number} add up to more than 100%."
                j.reject(message, "Check each share and its unit.", at=next(iter(columns)))

    def by_month(self, j: Scope, tag: str) -> Expr:
        """One kind's part of the waste of each month."""
        key = self.parameters[tag], ROLLING
        if key not in j.memo:
            j.memo[key] = self._latest(j, tag)
        latest: Expr = j.memo[key]
        return j[self._pattern] * latest

    def plain_mean(self, j: Scope, tag: str) -> Expr:
        """Of the year's samples, whatever waste came with each."""
        taken = j[self.parameters[tag]]
        count = j.calendar(len(_rows(taken)) or 1, "n_samples,y", "", "Months sampled in the year")
        return j.series_total(taken, "i") / count

    def _latest(self, j: Scope, tag: str) -> Expr:
        parameter = self.parameters[tag]
        own, columns = j[parameter], [_rows(x[parameter]) for x in j.years_so_far()]
        if not all(columns) or len(_rows(own)) != len(_rows(j[self._pattern])):
            return unknown()
        assert isinstance(own, Input)
        assert own.origin
        taken = [columns[0][0]] * (_LATEST - 1) + [share for year in columns for share in year]
        ends = range(len(taken) - len(columns[-1]) + 1, len(taken) + 1)
        words = f"{self._kinds[tag]}, as the mean share in the three latest samples"
        source = f"Worked out from {parameter.symbol}. {own.origin.source}".strip()
        return Input(
            Name(f"p_{tag},i", words, ROLLING),
            own.unit,
            replace(own.origin, source=source),
            own.period,
            own.items,
            parameter=parameter,
            address=own.address,
            series=tuple(fmean(taken[end - _LATEST : end]) for end in ends),
        )

    def _share(self, tag: str) -> Equation:
        @equation(f"p_{tag},y", "ratio", cite=ROLLING, per=ITEM, readings=(ONE_A_MONTH,))
        def share(j: Scope) -> Expr:
            """Share of this kind in the year’s waste."""
            whole = j.series_total(j[self._pattern], "i")
            mean = j.series_total(self.by_month(j, tag), "i") / whole
            return choose(whole > 0, mean, 0, ("waste arrives", "no waste arrives"))

        return share
