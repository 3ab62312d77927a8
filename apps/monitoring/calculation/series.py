"""Readings as arrays, and laying them over the stretches of time that a period is cut into."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from apps.methodologies.engine.numbers import format_date

Times = NDArray[np.int64]  # seconds since 1970, by the plant's own clock
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Span = tuple[int, int]  # the first moment, and the first one after

HOUR, DAY = 3600, 86_400
_EPOCH = datetime(1970, 1, 1)


def seconds(day: date) -> int:
    return (day.toordinal() - _EPOCH.toordinal()) * DAY


def span_of(first: date, last: date) -> Span:
    return seconds(first), seconds(last) + DAY


def moment(time: int) -> datetime:
    return _EPOCH + timedelta(seconds=int(time))


def in_words(start: int, end: int) -> str:
    first, after = moment(start), moment(end)
    if start % DAY or end % DAY:
        until = "" if after.date() == first.date() else f"{format_date(after)} "
        return f"{format_date(first)} {first:%H:%M} to {until}{after:%H:%M}"
    last = moment(end - DAY)
    return format_date(first) + ("" if last == first else f" to {format_date(last)}")


def month_edges(start: int, end: int) -> Times:
    """The span's ends, and each first of a month between them."""
    months = np.arange(np.datetime64(moment(start), "M"), np.datetime64(moment(end - 1), "M") + 1)
    return np.concatenate([[start], months[1:].astype("datetime64[s]").astype(np.int64), [end]])


@dataclass(frozen=True, eq=False)
class Series:
    """Readings in order of time. Two either cover the very same time, or do not overlap."""

    start: Times
    end: Times
    value: Floats
    row: Times  # the same for readings that stand on one row of one file

    def __len__(self) -> int:
        return len(self.value)

    @staticmethod
    def joined(parts: Sequence[Series]) -> Series:
        start = np.concatenate([part.start for part in parts])
        end = np.concatenate([part.end for part in parts])
        value = np.concatenate([part.value for part in parts])
        row = np.concatenate([part.row for part in parts])
        return Series(start, end, value, row).where(np.argsort(start, kind="stable"))

    def where(self, chosen: Mask | Times) -> Series:
        return Series(self.start[chosen], self.end[chosen], self.value[chosen], self.row[chosen])

    def within(self, start: int, end: int) -> Series:
        return self.where((self.end > start) & (self.start < end))

    @property
    def hours(self) -> Floats:
        return (self.end - self.start) / HOUR

    def total(self, start: int, end: int) -> float:
        """The amount in a span. A reading that straddles its edge is shared by time."""
        inside = np.clip(self.end, start, end) - np.clip(self.start, start, end)
        return float(np.sum(self.value * (inside / (self.end - self.start))))

    def _merged(self, numbers: Floats) -> Series:
        first = np.flatnonzero(np.diff(self.start, prepend=self.start[:1] - 1))
        sums = np.add.reduceat(numbers, first) if len(self) else numbers
        return Series(self.start[first], self.end[first], sums, self.row[first])

    def summed(self) -> Series:
        """Amounts that share their time, such as one day's deliveries, as one."""
        return self._merged(self.value)

    def averaged(self, weights: Floats) -> Series:
        """Samples that share their time as one: weighted, unless some have no weight."""
        counts = self._merged(np.ones(len(self)))
        weight = self._merged(weights).value
        with np.errstate(invalid="ignore", divide="ignore"):
            weighted = self._merged(self.value * weights).value / weight
        plain = self._merged(self.value).value / counts.value
        return Series(counts.start, counts.end, np.where(weight > 0, weighted, plain), counts.row)

    def on_rows(self, rows: Times) -> Floats:
        """This series' value on each of those rows of the files; NaN where it has none or many."""
        known, first, counts = np.unique(self.row, return_index=True, return_counts=True)
        if not len(known):
            return np.full(len(rows), np.nan)
        at = np.minimum(np.searchsorted(known, rows), len(known) - 1)
        return np.where((known[at] == rows) & (counts[at] == 1), self.value[first[at]], np.nan)

    def as_months(self) -> Series:
        """Each sample for its calendar month, unless some reach across months."""
        first, last = (
            times.astype("datetime64[s]").astype("datetime64[M]")
            for times in (self.start, self.end - 1)
        )
        if (first != last).any():
            return self
        start, end = (m.astype("datetime64[s]").astype(np.int64) for m in (first, first + 1))
        return Series(start, end, self.value, self.row)

    def held(self, longest: float) -> Series:
        """Each sample until the next, for at most `longest` seconds; failing that, before it."""
        if not longest or not len(self):
            return self
        reach = int(min(longest, 200 * 366 * DAY))
        following = np.append(self.start[1:], self.start[-1] + reach)
        end = np.maximum(self.end, np.minimum(following, self.start + reach))
        start = self.start.copy()
        start[0] = min(start[0], self.end[0] - reach)
        return Series(start, end, self.value, self.row)

    def first_overlap(self, other: Series) -> Span | None:
        if not len(self) or not len(other):
            return None
        at = np.searchsorted(other.start, self.end) - 1
        reached = np.maximum.accumulate(other.end)[np.maximum(at, 0)]
        clashes = np.flatnonzero((at >= 0) & (reached > self.start))
        return (int(self.start[clashes[0]]), int(self.end[clashes[0]])) if len(clashes) else None


class Timeline:
    """A span cut at every moment where anything starts or ends, so nothing changes in a stretch."""

    def __init__(self, span: Span, cuts: Iterable[Times | Sequence[int]]) -> None:
        every = np.concatenate([np.array(span), *(np.asarray(cut, np.int64) for cut in cuts)])
        # The cuts come in sorted runs, which a merge sort takes far faster than np.unique does.
        inside = np.sort(every[(every >= span[0]) & (every <= span[1])], kind="stable")
        self.edges: Times = inside[np.append(True, np.diff(inside) > 0)]
        self.start, self.end = self.edges[:-1], self.edges[1:]
        self.hours: Floats = (self.end - self.start) / HOUR

    def during(self, start: int, end: int) -> Mask:
        inside: Mask = (self.start >= start) & (self.end <= end)
        return inside

    def within(self, spans: Sequence[Span]) -> Mask:
        """The stretches inside any of these spans, which are in order and do not overlap."""
        starts, ends = np.array([*spans, (2**62, 2**62)], np.int64).T
        at = np.searchsorted(ends, self.end)
        inside: Mask = starts[at] <= self.start
        return inside

    def levels(self, series: Series) -> Floats:
        """The value of the reading that covers each stretch; NaN where none does."""
        return self._laid(series, series.value)

    def amounts(self, series: Series) -> Floats:
        """Each stretch's share of the reading that covers it; NaN where none does."""
        return self._laid(series, series.value) * (self.hours / self._laid(series, series.hours))

    def _laid(self, series: Series, numbers: Floats) -> Floats:
        if not len(series):
            return np.full(len(self.start), np.nan)
        at = np.searchsorted(series.start, self.start, "right") - 1
        return np.where((at >= 0) & (series.end[at] > self.start), numbers[at], np.nan)

    def sums(self, numbers: Floats, edges: Times) -> Floats:
        """Totals between edges, each of which is one of the timeline's own."""
        at = np.searchsorted(self.edges, edges)
        return np.add.reduceat(numbers[: at[-1]], at[:-1])

    def spans(self, mask: Mask) -> list[Span]:
        changes = np.flatnonzero(np.diff(mask.astype(np.int8), prepend=0, append=0))
        return [(int(a), int(b)) for a, b in self.edges[changes].reshape(-1, 2)]
