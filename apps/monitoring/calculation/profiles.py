"""Each parameter's course through a period: corrected, with its gaps treated, and added up."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from apps.methodologies.engine.periods import Period, is_whole_months

from . import bases, steam
from .bases import CAPACITY, IDLE, LOWEST, READINGS, Setting, Treatment, bases_for
from .meters import Channel, Instrument
from .plan import Plan, Planned
from .series import DAY, HOUR, Floats, Mask, Series, Span, Timeline, Times, month_edges, span_of
from .targets import MAIN, STEAM_PARTS


class Adjustment(NamedTuple):
    """Something to push whichever way lowers credits: a parameter's gaps, or one meter's error."""

    address: str
    role: str = ""
    meter: str = ""


# Up is 1 and down is −1. Zero leaves a meter uncorrected and fills a gap with the mean, which is
# never claimed: it only shows the tonnes at stake.
Signs = Mapping[Adjustment, int]


class Stream(NamedTuple):
    """One meter's or one steam line's part of an amount."""

    meter: Instrument | None
    numbers: Floats
    highest_rate: float


@dataclass(eq=False)
class Profile:
    """An amount in, or a level during, each stretch of the timeline."""

    numbers: Floats
    gaps: Mask
    weights: Floats | None = None  # of a level
    filled: float = 0  # the amount put into gaps, or the level that they take
    left_out: float = 0  # in abnormal hours
    problems: list[str] = field(default_factory=list)  # each stops the result
    not_steam: Mask | None = None
    as_read: Floats = field(default_factory=lambda: np.zeros(0))  # of an amount, before all that
    lacking: Floats | float = 1  # how many meters have no reading in each stretch
    treated: list[tuple[Treatment, Mask]] = field(default_factory=list)  # no two share a stretch

    @property
    def untreated(self) -> Mask:
        left = self.gaps.copy()
        for _, covered in self.treated:
            left &= ~covered
        return left


def meter_adjustment(channel: Channel) -> Adjustment:
    return Adjustment(channel.address, channel.role, channel.meter.id if channel.meter else "")


def series_edges(planned: Planned, vintage: Period) -> Times:
    """The rows of a series parameter: hours, or the months that the decay model counts."""
    start, end = span_of(vintage.start, vintage.end)
    if not planned.is_monthly_series:
        return np.arange(start, end + 1, HOUR)
    if is_whole_months(vintage.start, vintage.end):
        return month_edges(start, end)
    rows = math.ceil(round(12 * vintage.length / vintage.full_length, 6))
    return np.linspace(start, end, rows + 1).astype(np.int64)


class Profiles:
    def __init__(
        self,
        plan: Plan,
        vintages: Sequence[Period],
        channels: Sequence[Channel],
        settings: Mapping[str, Setting],
    ) -> None:
        self.plan, self.vintages, self._settings = plan, vintages, settings
        self.span: Span = span_of(vintages[0].start, vintages[-1].end)
        self._channels: dict[tuple[str, str], list[Channel]] = defaultdict(list)
        for channel in channels:
            self._channels[channel.address, channel.role].append(channel)
        self.measured = [p for p in plan.parameters.values() if self._has_readings(p)]
        self._laid = {c: self._prepared(p, c) for p in self.measured for c in self.feeding(p)}
        self.timeline = Timeline(self.span, self._cuts(channels))
        self._known: dict[tuple[Planned, frozenset[tuple[Adjustment, int]]], Profile] = {}

    def setting(self, planned: Planned) -> Setting:
        """A basis that was chosen under another estimate, and is not allowed now, is no choice."""
        chosen = self._settings.get(planned.address, Setting())
        chosen = chosen if chosen.basis in bases_for(planned) else Setting()
        if chosen.basis == READINGS and self.is_unneeded(planned):
            return Setting(bases.REGISTERED, source=bases.NOT_NEEDED)
        return chosen

    def is_unneeded(self, planned: Planned) -> bool:
        """A property that has no readings, of something of which none was used."""
        amount = None if planned.is_series else self.plan.weights(planned)[0]
        if amount is None or self.feeding(planned):
            return False
        if self._settings.get(planned.address, Setting()).basis != READINGS:
            return False
        if (stated := self.setting(amount)).basis != READINGS:
            return bases.is_zero(stated)
        read = [channel.series.within(*self.span) for channel in self.feeding(amount)]
        is_idle = all(treatment.kind == IDLE for treatment in stated.treatments)
        return is_idle and any(map(len, read)) and not any(part.value.any() for part in read)

    def channels(self, address: str, role: str) -> list[Channel]:
        return self._channels.get((address, role), [])

    def feeding(self, planned: Planned) -> list[Channel]:
        """The channels that a parameter's value is made from."""
        roles = (MAIN, *STEAM_PARTS)
        found = (c for role in roles for c in self.channels(planned.address, role))
        return [c for c in found if len(c.series) and c.series.start[0] < self.span[1]]

    def weights(self, planned: Planned) -> tuple[Planned | None, Planned | None]:
        """Those of the plan that have readings."""
        amount, moisture = self.plan.weights(planned)
        if amount not in self.measured:
            return None, None
        return amount, moisture if moisture in self.measured else None

    def abnormal(self, planned: Planned) -> Planned | None:
        marks = self.plan.abnormal_hours
        applies = planned.monitoring.hours == "normal_only" and marks in self.measured
        return marks if applies else None

    def of(self, planned: Planned, signs: Signs) -> Profile:
        rests_on = (planned, *self.weights(planned), self.abnormal(planned))
        addresses = {other.address for other in rests_on if other}
        key = planned, frozenset(pair for pair in signs.items() if pair[0].address in addresses)
        if key not in self._known:
            self._known[key] = (self._amount if planned.additive else self._level)(planned, signs)
        return self._known[key]

    def share_of_time(self, hours: Planned, signs: Signs) -> Floats:
        """How much of each stretch a count of hours takes up."""
        share: Floats = np.minimum(self.of(hours, signs).numbers / self.timeline.hours, 1)
        return share

    def between(self, profile: Profile, edges: Times) -> Floats:
        """The total, or the weighted mean, from each edge to the next."""
        line = self.timeline
        if profile.weights is None:
            return line.sums(profile.numbers, edges)
        at = np.searchsorted(line.edges, edges)
        part, firsts = slice(at[0], at[-1]), at[:-1] - at[0]
        levels = profile.numbers[part]

        def mean(weights: Floats) -> Floats:
            counted = np.where(np.isnan(levels), 0, weights[part])
            above = np.add.reduceat(np.nan_to_num(levels) * counted, firsts)
            with np.errstate(invalid="ignore", divide="ignore"):
                means: Floats = above / np.add.reduceat(counted, firsts)
            return means

        weighted = mean(profile.weights)
        return np.where(np.isnan(weighted), mean(line.hours), weighted)

    def over(self, profile: Profile, span: Span) -> float:
        return float(self.between(profile, np.array(span))[0])

    # Before the timeline is cut

    def _has_readings(self, planned: Planned) -> bool:
        return self.setting(planned).basis == READINGS and bool(self.feeding(planned))

    def _prepared(self, planned: Planned, channel: Channel) -> Series:
        """Readings up to the period's end, so that later ones never change its result."""
        series = channel.series.where(channel.series.start < self.span[1])
        if planned.additive if channel.role == MAIN else STEAM_PARTS[channel.role][3]:
            return series.summed()
        if channel.role != MAIN:
            return series.averaged(np.ones(len(series)))
        amount, moisture = self.weights(planned)
        weights = self._on_rows(amount, series) if amount else np.ones(len(series))
        if moisture:
            weights = weights * (1 - np.nan_to_num(self._on_rows(moisture, series)))
        if planned.is_monthly_series and (months := series.as_months()) is not series:
            return months.averaged(weights)
        return series.averaged(weights).held(planned.every_days * DAY)

    def _on_rows(self, planned: Planned, samples: Series) -> Floats:
        channels = self.channels(planned.address, MAIN)
        if not channels:
            return np.ones(len(samples))
        return Series.joined([channel.series for channel in channels]).on_rows(samples.row)

    def _cuts(self, channels: Sequence[Channel]) -> Iterator[Times | Sequence[int]]:
        yield np.arange(self.span[0], self.span[1], DAY)
        for series in (*self._laid.values(), *(channel.series for channel in channels)):
            yield from (series.start, series.end)
        for planned in self.measured:
            for treatment in self.setting(planned).treatments:
                yield [edge for span in treatment.spans or () for edge in span]
            if planned.is_series:
                yield from (series_edges(planned, vintage) for vintage in self.vintages)

    # On the timeline

    def _corrected(self, channel: Channel, additive: bool, signs: Signs) -> Floats:
        line, series = self.timeline, self._laid[channel]
        numbers = line.amounts(series) if additive else line.levels(series)
        sign = signs.get(meter_adjustment(channel), 0)
        for lapse in channel.lapses(self.span) if sign else ():
            error = sign * np.abs(numbers) * (lapse.percent or 0) / 100
            numbers = np.where(line.during(*lapse.span), numbers + error, numbers)
        return numbers

    def _combined(self, channels: Sequence[Channel], additive: bool, signs: Signs) -> Floats:
        each = np.array([self._corrected(channel, additive, signs) for channel in channels])
        count = np.sum(~np.isnan(each), axis=0)
        total = np.where(count > 0, np.nansum(each, axis=0), np.nan)
        return total if additive else total / np.maximum(count, 1)

    def _steam_lines(self, planned: Planned, signs: Signs, into: Profile) -> Iterator[Stream]:
        feeding = [channel for channel in self.feeding(planned) if channel.role != MAIN]
        flows = {c.line: c for c in feeding if c.role == "steam_flow"}
        if feeding and not flows:
            into.problems.append("There are readings for its steam, but none of the steam flow.")
        for name, flow in flows.items():
            parts = {}
            for role, (*_, additive) in STEAM_PARTS.items():
                own = [c for c in feeding if c.role == role and c.line == name]
                shared = [c for c in feeding if c.role == role and not c.line]
                # One thermometer can serve several lines, but a flow cannot.
                if chosen := own or (shared if not additive or len(flows) == 1 else []):
                    parts[role] = self._combined(chosen, additive, signs)
                elif shared and "" not in flows:
                    into.problems.append(f"Give each meter of {role.split('_')[0]} its steam line.")
            lacking = [r for role in parts for r in steam.NEEDS.get(role, ()) if r not in parts]
            if lacking:
                words = " and ".join(STEAM_PARTS[role][0].lower() for role in lacking)
                into.problems.append(f"The heat of {name or 'the steam'} needs its {words}.")
                continue
            heat = steam.net_heat(parts) * 1e9 / planned.unit.scale
            cold = steam.not_steam(parts)
            into.not_steam = cold if into.not_steam is None else into.not_steam | cold
            for direct in self.channels(planned.address, MAIN):
                both = ~np.isnan(heat + self.timeline.amounts(direct.series.summed()))
                if direct.line == name and both.any():
                    into.problems.append(
                        "Heat is read directly and also worked out from steam for the same days. "
                        "Import one as the check, or give their meters different steam lines."
                    )
            meters = {c.meter for c in feeding if c.role == "steam_flow" and c.line == name}
            rate = float(np.max(np.nan_to_num(heat / self.timeline.hours)))
            yield Stream(flow.meter if len(meters) == 1 else None, heat, rate)

    def _lowest_rate(self, channel: Channel) -> float:
        series = self._laid[channel]
        return max(float(np.min(series.value / series.hours)), 0) if channel.role == MAIN else 0

    def _amount(self, planned: Planned, signs: Signs) -> Profile:
        line = self.timeline
        profile = Profile(np.zeros(len(line.hours)), np.zeros(len(line.hours), dtype=np.bool_))
        streams = list(self._steam_lines(planned, signs, profile))
        for channel in self.feeding(planned):
            if channel.role == MAIN:
                series = self._laid[channel]
                rate = float(np.max(series.value / series.hours))
                streams.append(Stream(channel.meter, self._corrected(channel, True, signs), rate))
        read = np.zeros_like(profile.gaps)
        read_without_meter = np.zeros_like(profile.gaps)
        for stream in streams:
            read |= ~np.isnan(stream.numbers)
            if stream.meter is None:
                read_without_meter |= ~np.isnan(stream.numbers)
        profile.gaps |= ~read
        sign = signs.get(Adjustment(planned.address), 0)
        added, highest, lacking = np.zeros((3, len(line.hours)))
        for meter, numbers, highest_rate in streams:
            missing = np.isnan(numbers)
            profile.numbers += np.where(missing, 0, numbers)
            serving = line.during(*meter.service) & ~read_without_meter if meter else ~read
            profile.gaps |= missing & serving
            lacking += missing & serving & (meter is not None)
            hours = line.hours[~missing].sum()
            rate = highest_rate if sign > 0 else np.nansum(numbers) / hours if hours else 0
            added += np.where(missing & serving, rate * line.hours, 0)
            highest = np.maximum(highest, rate * line.hours)
        added = np.where(~read & (added == 0), highest, added)
        profile.lacking = np.maximum(lacking, 1)
        profile.treated = self._treated(planned, profile.gaps, profile.lacking)
        for treatment, covered in profile.treated if sign else ():
            if treatment.kind == IDLE:
                added = np.where(covered, 0, added)
            elif treatment.kind == CAPACITY:
                full = treatment.capacity * line.hours
                added = np.maximum(added, np.where(covered, full - profile.numbers, 0))
        if sign < 0:
            added = np.zeros_like(added)
            lowest = min((self._lowest_rate(c) for c in self.feeding(planned)), default=0)
            for treatment, covered in profile.treated:
                if treatment.kind == LOWEST:
                    added = np.where(covered, lowest * line.hours, added)
        if planned.monitoring.hours in ("abnormal", "operating"):
            added = np.minimum(added, line.hours)
        profile.filled = float(added.sum())
        profile.as_read = profile.numbers
        profile.numbers = profile.numbers + added
        if marks := self.abnormal(planned):
            share = self.share_of_time(marks, signs)
            profile.left_out = float(np.sum(profile.numbers * share))
            profile.numbers *= 1 - share
        return profile

    def _level(self, planned: Planned, signs: Signs) -> Profile:
        line, channels = self.timeline, self.feeding(planned)
        numbers = self._combined(channels, False, signs)
        amount, moisture = self.weights(planned)
        weights = np.abs(self.of(amount, signs).numbers) if amount else line.hours
        if moisture:
            weights = weights * (1 - np.nan_to_num(self.of(moisture, signs).numbers))
        missing = np.isnan(numbers)
        gaps = missing & (weights > 0)
        for vintage in self.vintages:
            during = line.during(*span_of(vintage.start, vintage.end))
            gaps |= during & missing[during].all()
        on_record = np.concatenate([self._laid[channel].value for channel in channels])
        sign = signs.get(Adjustment(planned.address), 0)
        level = float({1: on_record.max(), -1: on_record.min(), 0: on_record.mean()}[sign])
        # A series needs a figure in every row, also where nothing flows and it does not matter.
        filled = np.where(missing if planned.is_series else gaps, level, numbers)
        return Profile(filled, gaps, weights, level, treated=self._treated(planned, gaps, 1))

    def _treated(
        self, planned: Planned, gaps: Mask, lacking: Floats | float
    ) -> list[tuple[Treatment, Mask]]:
        found, left = [], gaps
        for treatment in reversed(self.setting(planned).treatments):
            covered = left
            if treatment.spans is not None:
                covered = left & self.timeline.within(treatment.spans)
                covered &= lacking <= treatment.meters
            if treatment.kind in bases.treatments_for(planned) and covered.any():
                found.append((treatment, covered))
                left = left & ~covered
        return found[::-1]
