"""The years of a crediting period, those of history before it, and monitored vintages."""

from __future__ import annotations

from calendar import isleap, monthrange
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from .numbers import format_date

DAY = timedelta(days=1)
LONGEST_PERIOD = 30  # years

YEAR_BASES = {"calendar": "Calendar years", "project": "Project years, from the start date"}
PART_YEAR_BASES = {"days": "By days", "months": "By whole months"}
PERIOD_TYPES = {"fixed": "Fixed", "renewable": "Renewable"}


@dataclass(frozen=True, eq=False)
class Period:
    """A year or part of one. Both end days count."""

    key: int  # the calendar year in which it starts; values are entered under this
    start: date
    end: date
    length: int = 1  # in `counted_in`
    full_length: int = 1
    counted_in: str = "days"
    historical: bool = False
    monitoring_period: int = 0  # its number, if this is one calendar year's part of one
    name: str = ""
    idle_days: int = 0  # not monitored, since the vintage before or the start of crediting
    past_lifetime: bool = False

    @property
    def id(self) -> str:
        """Unique within a result, which `key` is not where two periods share a calendar year."""
        return self.start.isoformat() if self.monitoring_period else str(self.key)

    def days_shared(self, start: date, end: date) -> int:
        return max(0, (min(self.end, end) - max(self.start, start)).days + 1)

    @property
    def is_part(self) -> bool:
        return self.length != self.full_length

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @property
    def label(self) -> str:
        if self.name:
            return self.name
        if self.start.year == self.end.year:
            return str(self.key)
        return f"{self.key}–{self.end.year % 100:02d}"

    @property
    def dates(self) -> str:
        return f"{format_date(self.start)} to {format_date(self.end)}"


def named(periods: Iterable[Period]) -> str:
    """Their labels in order, with four or more in a row as "2027 to 2033"."""
    runs: list[list[Period]] = []
    for period in sorted(periods, key=lambda period: period.start):
        if runs and runs[-1][-1].end + DAY == period.start:
            runs[-1].append(period)
        else:
            runs.append([period])
    return ", ".join(
        f"{run[0].label} to {run[-1].label}" if len(run) > 3 else ", ".join(p.label for p in run)
        for run in runs
    )


def add_years(day: date, years: int) -> date:
    """The anniversary. That of 29 February is 1 March in a common year."""
    first_of_month = date(day.year + years, day.month, 1)
    return first_of_month + timedelta(days=day.day - 1)


def is_whole_months(start: date, end: date) -> bool:
    return start.day == 1 and end.day == monthrange(end.year, end.month)[1]


def vintages(
    spans: Sequence[tuple[date, date]], opening: date, ends: date | None = None
) -> tuple[Period, ...]:
    """Monitoring periods, in order, cut at each new year and on the first day without credits.

    `opening` is the crediting period's first day. The cut at `ends` lets dated readings, not a
    share of days, decide what is still credited.
    """
    parts: list[Period] = []
    for number, (start, last) in enumerate(spans, 1):
        if last < start or (parts and start <= parts[-1].end):
            raise ValueError("Monitoring periods must be in order and must not overlap")
        while start <= last:
            year = start.year
            end = min(last, date(year, 12, 31))
            if ends and start < ends <= end:
                end = ends - DAY
            over = ", after the lifetime" if ends and start >= ends else ""
            part = Period(
                year,
                start,
                end,
                length=(end - start).days + 1,
                full_length=366 if isleap(year) else 365,
                monitoring_period=number,
                name=f"{year} (period {number}{over})",
                idle_days=(start - (parts[-1].end + DAY if parts else opening)).days,
                past_lifetime=bool(over),
            )
            parts.append(part)
            start = end + DAY
    return tuple(parts)


def years_to_date(parts: Sequence[Period]) -> dict[Period, tuple[Period, ...]]:
    """For each vintage that continues a calendar year, that year's vintages up to itself."""
    so_far: dict[int, tuple[Period, ...]] = {}
    continuing = {}
    for part in parts:
        if part.monitoring_period and not part.past_lifetime:
            so_far[part.key] = (*so_far.get(part.key, ()), part)
            if len(so_far[part.key]) > 1:
                continuing[part] = so_far[part.key]
    return continuing


@dataclass(frozen=True)
class CreditingPeriod:
    start: date
    end: date
    type: str = "fixed"
    year_basis: str = "calendar"
    part_years: str = "days"
    number: int = 1  # 2 and 3 are renewals
    last_history_year: int | None = None

    def years(self) -> tuple[Period, ...]:
        anchor = self.start if self.year_basis == "project" else date(self.start.year, 1, 1)
        periods: list[Period] = []
        while (opening := add_years(anchor, len(periods))) <= self.end:
            closing = add_years(anchor, len(periods) + 1) - DAY
            start, end = max(opening, self.start), min(closing, self.end)
            if self.part_years == "months":
                length, full = (end.year - start.year) * 12 + end.month - start.month + 1, 12
            else:
                length, full = (end - start).days + 1, (closing - opening).days + 1
            key = anchor.year + len(periods)
            periods.append(Period(key, start, end, length, full, self.part_years))
        return tuple(periods)

    def history_year(self, back: int) -> Period:
        """The calendar year `back` years before the project; 1 is the latest."""
        year = (self.last_history_year or self.start.year - 1) - back + 1
        return Period(year, date(year, 1, 1), date(year, 12, 31), historical=True)
