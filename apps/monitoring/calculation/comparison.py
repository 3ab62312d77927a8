"""Reductions achieved, against those that the PDD estimated for the same days."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, NamedTuple

from apps.methodologies.engine import Result


class Share(NamedTuple):
    """The part of one estimated year that lies in the period."""

    label: str
    reductions: float
    days: int
    of_days: int

    @property
    def tonnes(self) -> float:
        return self.reductions * self.days / self.of_days


@dataclass(frozen=True)
class Comparison:
    achieved: float
    shares: tuple[Share, ...]

    @property
    def estimated(self) -> float:
        return sum(share.tonnes for share in self.shares)

    @property
    def percent(self) -> float | None:
        """Above the estimate; negative if below."""
        return 100 * (self.achieved / self.estimated - 1) if self.estimated > 0 else None


def compare(estimate: Result, achieved: float, start: date, end: date) -> Comparison:
    """A year that the equipment's lifetime cuts short is shared over its credited days alone."""
    last = estimate.crediting_ends - timedelta(days=1) if estimate.crediting_ends else date.max
    shares = (
        Share(
            year.period.label, year.reductions.value, days, year.period.days_shared(date.min, last)
        )
        for year in estimate.years
        if (days := year.period.days_shared(start, min(end, last)))
    )
    return Comparison(achieved, tuple(shares))


def comparison_of(frozen: Mapping[str, Any], achieved: float) -> Comparison:
    return Comparison(achieved, tuple(Share(*share) for share in frozen["record"]["estimate"]))
