"""Checks of one meter's readings by themselves: outliers, repeats and rare samples."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .draft import PeriodDraft
from .finding import Found, effect_without, finding
from .meters import Channel
from .plan import Planned
from .series import DAY, Mask, Series, in_words
from .targets import MAIN
from .wording import counted, some, spans_in_words

SCREENING = "General rule, screening of readings"
FEWEST_TO_SCREEN = 8
SPREADS = 6  # robust standard deviations from the median


def _when(series: Series, chosen: Mask) -> str:
    return spans_in_words(list(zip(series.start[chosen], series.end[chosen], strict=True)))


def outliers(draft: PeriodDraft, planned: Planned, channel: Channel) -> Iterator[Found]:
    """Against the median of all that is on record. Zero is a standstill, not an outlier."""
    start, end = draft.profiles.span
    series = channel.series.where((channel.series.value != 0) & (channel.series.start < end))
    if len(series) < FEWEST_TO_SCREEN or planned.monitoring.hours == "abnormal":
        return
    additive = planned.additive if channel.role == MAIN else channel.role.endswith("flow")
    scale = series.hours if additive else np.ones(len(series))
    rates = series.value / scale
    median = float(np.median(rates))
    off = np.abs(rates - median)
    odd = off > max(
        SPREADS * 1.4826 * float(np.median(off)), abs(median) * (0.5 if additive else 0.25)
    )
    if additive:  # part loads are normal, above all within a day
        odd &= (rates > median) | ((rates < median / 8) & (series.hours >= 24))
    odd &= series.end > start
    if not odd.any():
        return
    tonnes = None
    if channel.role == MAIN:
        excess = float(np.sum(((rates - median) * scale)[odd]))
        inside = int(np.sum(series.end > start))
        tonnes = effect_without(draft, planned, excess if additive else excess / inside)
    text = (
        f"{counted(int(odd.sum()), 'reading')} of “{channel.name}” far from the rest "
        f"({_when(series, odd)}). They count as read; check them against the log."
    )
    yield finding("outlier", text, SCREENING, planned, tonnes)


def duplicates(draft: PeriodDraft, planned: Planned, channel: Channel) -> Iterator[Found]:
    series = channel.series.within(*draft.profiles.span)
    if not planned.additive or planned.monitoring.hours in ("abnormal", "operating"):
        return
    if channel.role not in (MAIN, "steam_flow") or len(series) < 2:
        return
    series = series.where(np.lexsort((series.value, series.start)))
    same = np.append(False, (np.diff(series.value) == 0) & (series.value[1:] != 0))
    twice = same & np.append(False, np.diff(series.start) == 0)
    if twice.any():
        text = f"“{channel.name}” has the same figure twice for {_when(series, twice)}. Both count."
        excess = float(series.value[twice].sum())
        tonnes = effect_without(draft, planned, excess) if channel.role == MAIN else None
        yield finding("duplicate", text, SCREENING, planned, tonnes)
    starts = np.flatnonzero(~same)
    lengths = np.diff(starts, append=len(series))
    usual = float(np.median(series.hours))
    stuck = lengths >= (48 if usual < 24 else 10 if usual < 7 * 24 else 4)
    if stuck.any():
        ends = series.end[(starts + lengths - 1)[stuck]]
        when = spans_in_words(list(zip(series.start[starts[stuck]], ends, strict=True)))
        text = f"“{channel.name}” repeats one figure ({when}), as a stuck meter or a copy would."
        yield finding("repeated-value", text, SCREENING, planned)


def sampling(draft: PeriodDraft, planned: Planned, channel: Channel) -> Iterator[Found]:
    start, end = draft.profiles.span
    series, longest = channel.series.within(start, end), planned.every_days * DAY
    if channel.role != MAIN or math.isinf(longest):
        return
    faults = []
    if planned.is_series and not planned.is_monthly_series:
        longest = longest or DAY / 24
    elif planned.is_moisture and (weight := draft.profiles.weights(planned)[0]):
        batches = [c.series.within(start, end).hours for c in draft.profiles.feeding(weight)]
        longest = max(DAY, float(np.max(np.concatenate([[0], *batches]))) * DAY / 24)
    if longest and (coarse := series.end - series.start > longest * 1.02).any():
        faults.append(f"one figure stands for {_when(series, coarse)}")
    if not planned.additive and longest > DAY:
        for opening in range(start, end, int(longest)):
            count = len(channel.series.within(opening, opening + int(longest)))
            whole = opening + longest * 0.95 <= end
            if whole and count < planned.samples:
                when = in_words(opening, min(end, opening + int(longest)))
                faults.append(f"{counted(count, 'sample')} for {when}")
    if not faults:
        return
    tonnes = None
    mean = draft.profiles.over(draft.profile(planned), (start, end))
    if not planned.additive and len(series) and mean:
        extremes = (float(series.value.min()), float(series.value.max()))
        effects = [draft.effect_of_scale(planned, value / mean) for value in extremes]
        tonnes = min((effect for effect in effects if effect is not None), default=None)
    text = f"read less often than the text asks (“{planned.monitoring.frequency}”): {some(faults)}."
    yield finding("sampling-too-rare", text, planned.reference, planned, tonnes)
