"""Meters, and the stretches of time in which their calibration was overdue."""

from __future__ import annotations

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

from .series import DAY, Series, Span, moment, seconds

EARLIEST, LATEST = date(1800, 1, 1), date(2400, 1, 1)


class Test(NamedTuple):
    day: date
    error: float | None = None  # in per cent, of either sign
    certificate: str = ""


class Lapse(NamedTuple):
    """From the day that a calibration fell due to the day before it was done."""

    span: Span
    test: Test | None  # the late one; None while it is outstanding
    percent: float | None  # to correct by; None if the meter has no accuracy class


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


@dataclass(frozen=True)
class Instrument:
    id: str
    name: str
    accuracy: float | None = None  # the maximum permissible error, in per cent
    interval_months: int | None = None
    tests: tuple[Test, ...] = ()
    installed: date | None = None
    removed: date | None = None  # its last day
    line: str = ""
    kind: str = ""
    serial: str = ""
    location: str = ""

    @property
    def service(self) -> Span:
        return seconds(self.installed or EARLIEST), seconds(self.removed or LATEST) + DAY

    def used(self, first: date, last: date) -> Instrument:
        """Readings show that it was in use, whatever days in service are stated."""
        installed = self.installed and min(self.installed, first)
        return replace(self, installed=installed, removed=self.removed and max(self.removed, last))

    def valid_until(self, test: Test) -> date | None:
        months = self.interval_months
        return add_months(test.day, months) - timedelta(days=1) if months else None

    def lapses(self, span: Span) -> Iterator[Lapse]:
        """Use before the first calibration counts as late too."""
        if not self.tests and not self.interval_months:
            return
        due = EARLIEST
        for test in (*sorted(self.tests, key=lambda test: test.day), None):
            start = max(seconds(due), span[0], self.service[0])
            end = min(seconds(test.day if test else LATEST), span[1], self.service[1])
            if start < end:
                found = abs(test.error or 0) if test else 0
                percent = None if self.accuracy is None else max(self.accuracy, found)
                yield Lapse((start, end), test, percent)
            if test:
                due = add_months(test.day, self.interval_months) if self.interval_months else LATEST


@dataclass(frozen=True, eq=False)
class Channel:
    """Every reading of one target by one meter (or none), in the target's unit."""

    address: str
    role: str
    meter: Instrument | None
    series: Series
    files: tuple[str, ...] = ()  # the names of those with readings in the period
    name: str = ""  # as a file heads it

    @property
    def line(self) -> str:
        return self.meter.line if self.meter else ""

    @property
    def days(self) -> tuple[date, date]:
        """The first and the last with a reading."""
        return moment(self.series.start[0]).date(), moment(self.series.end.max() - 1).date()

    def lapses(self, span: Span) -> list[Lapse]:
        meter = self.meter
        if meter and (meter.installed or meter.removed) and len(self.series):
            meter = meter.used(*self.days)
        return list(meter.lapses(span)) if meter else []
