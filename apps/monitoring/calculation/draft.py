"""One monitoring period, worked out from its readings and settings."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.units import unit
from apps.methodologies.project_file.renewal import estimated_balances

from . import bases
from .bases import IDLE, READINGS, Setting, stated_value
from .frozen import Values, assess_periods, vintages_of
from .meters import Channel
from .plan import Plan, Planned, abnormal_shares
from .profiles import Adjustment, Profile, Profiles, Signs, meter_adjustment, series_edges
from .series import span_of
from .wording import method_in_words, spans_in_words

AREA = unit("ha").dimension
DIGITS = 12  # of a total; beyond them is only the noise of adding floats


class Obstacle(NamedTuple):
    """Something to settle before the period can be calculated."""

    address: str
    text: str


def _tidy(number: float) -> float:
    return float(f"{number:.{DIGITS}g}")


class PeriodDraft:
    """`earlier` holds the periods before this one, as `frozen` describes them.

    `deficit` is what the last of them closed with, if that is known for this estimate.
    `opening` says, by address, what keeps a renewal from following on from the period before.
    """

    def __init__(
        self,
        plan: Plan,
        dates: tuple[date, date],
        channels: Sequence[Channel],
        settings: Mapping[str, Setting],
        earlier: Sequence[Mapping[str, Any]] = (),
        tables: DefaultTables | None = None,
        deficit: float | None = None,
        opening: Mapping[str, str] | None = None,
    ) -> None:
        self._opening = opening or {}
        self.plan, self.dates, self.channels = plan, dates, channels
        self.earlier, self._tables, self._deficit = earlier, tables, deficit
        self.number = len(earlier) + 1
        every = vintages_of(plan.estimate, self.periods({}))
        own = [v for v in every if v.monitoring_period == self.number]
        ends = plan.estimate.crediting_ends or date.max
        self.vintages = [vintage for vintage in own if vintage.start < ends]
        self.profiles = Profiles(plan, self.vintages or own, channels, settings)
        self.parameters = list(plan.parameters.values()) if self.vintages else []
        self.measured = [p for p in self.parameters if p in self.profiles.measured]
        self._results: dict[frozenset[tuple[Adjustment, int]], Result] = {}

    def periods(self, values: Values) -> list[Mapping[str, Any]]:
        start, end = self.dates
        return [*self.earlier, {"start": str(start), "end": str(end), "values": values}]

    @cached_property
    def signs(self) -> Signs:
        """Each adjustment is tried both ways in the equations, and left where it earns less."""
        signs = dict.fromkeys(self._adjustments(), 1)
        for adjustment in list(signs):
            up, down = self._result(signs), self._result(signs | {adjustment: -1})
            if adjustment.role and not (up.totals["credits"].known or down.totals["credits"].known):
                signs[adjustment] = self._way_by_estimate(signs, adjustment)
                continue
            # A gap that breaks the calculation one way must not be filled the other way instead.
            broken = math.inf if adjustment.role else -math.inf
            if _worth(down, broken) < _worth(up, broken):
                signs[adjustment] = -1
        return signs

    def _way_by_estimate(self, signs: Signs, meter: Adjustment) -> int:
        """While values are missing, the estimate's stand in, only to tell which way earns less."""

        def worth(sign: int) -> tuple[float, float]:
            values = self._values({**signs, meter: sign})
            for vintage in self.vintages:
                for planned in self.parameters:
                    if not planned.is_series:
                        values[vintage.id].setdefault(planned.address, _estimated(planned, vintage))
            return _worth(self._assess(values), math.inf)

        up, down = worth(1), worth(-1)
        return 0 if up == down else -1 if down < up else 1

    def _adjustments(self) -> Iterator[Adjustment]:
        for planned in self.measured:
            for channel in self.profiles.feeding(planned):
                if channel.lapses(self.profiles.span):
                    yield meter_adjustment(channel)
            if self.profiles.of(planned, {}).gaps.any():
                yield Adjustment(planned.address)

    def profile(self, planned: Planned) -> Profile:
        return self.profiles.of(planned, self.signs)

    def is_undecided(self, planned: Planned) -> bool:
        """Which way its gaps are filled cannot be told until every parameter has a value."""
        if planned not in self.measured or self.result.totals["reductions"].known:
            return False
        profile = self.profile(planned)
        return bool(profile.untreated.any()) or any(t.kind != IDLE for t, _ in profile.treated)

    @cached_property
    def values(self) -> Values:
        return self._values(self.signs)

    @property
    def result(self) -> Result:
        """While there are obstacles, a running figure with untreated gaps at their worst."""
        return self._result(self.signs)

    def _result(self, signs: Signs) -> Result:
        key = frozenset(signs.items())
        if key not in self._results:
            self._results[key] = self._assess(self._values(signs))
        return self._results[key]

    def _assess(self, values: Values) -> Result:
        return assess_periods(
            self.plan.estimate, self.periods(values), self._tables, (), self._deficit
        )

    def in_full(self, findings: Sequence[Mapping[str, Any]]) -> Result:
        """The result to freeze: with every earlier period in its graph, and these findings."""
        return assess_periods(self.plan.estimate, self.periods(self.values), self._tables, findings)

    def _values(self, signs: Signs) -> Values:
        values: Values = {vintage.id: {} for vintage in self.vintages}
        for planned in self.parameters:
            setting = self.profiles.setting(planned)
            for vintage in self.vintages:
                if planned in self.measured:
                    values[vintage.id][planned.address] = self._as_read(planned, vintage, signs)
                elif setting.basis != READINGS and (
                    value := stated_value(planned, setting, vintage)
                ):
                    values[vintage.id][planned.address] = value
        for vintage in self.vintages:
            values[vintage.id] |= self._abnormal_shares(vintage, signs)
        return values

    def _abnormal_shares(self, vintage: Period, signs: Signs) -> dict[str, dict[str, Any]]:
        marks, profiles = self.plan.abnormal_hours, self.profiles
        if marks is None or marks not in self.measured:
            return {}
        during = profiles.timeline.during(*span_of(vintage.start, vintage.end))
        abnormal = profiles.share_of_time(marks, signs)[during]
        addresses, shares = abnormal_shares(self.plan.estimate), {}
        for planned in self.measured:
            if planned.need.address in addresses and abnormal.any():
                amounts = profiles.of(planned, signs).numbers[during]
                share = amounts @ abnormal / amounts.sum() if amounts.any() else 0
                shares[str(addresses[planned.need.address])] = {
                    "value": repr(_tidy(share)),
                    "unit": "ratio",
                    "origin": "measured",
                    "source": f"The readings of “{planned.label}”, laid over the abnormal hours",
                }
        return shares

    def _as_read(self, planned: Planned, vintage: Period, signs: Signs) -> dict[str, Any]:
        profiles, profile = self.profiles, self.profiles.of(planned, signs)
        source = method_in_words(profiles, planned)
        about = {"unit": str(planned.unit), "origin": "measured", "source": source}
        if planned.is_series:
            edges = series_edges(planned, vintage)
            rows = profiles.between(profile, edges)
            amount = planned if planned.additive else profiles.weights(planned)[0]
            if amount and amount.is_series and not amount.parameter.bounds.holds(0):
                # Its rows are events, such as deliveries, so an hour without one is no row.
                rows = rows[profiles.between(profiles.of(amount, signs), edges) != 0]
            return {"series": [_tidy(number) for number in rows.tolist()], **about}
        total = profiles.over(profile, span_of(vintage.start, vintage.end))
        return {"value": repr(_tidy(total)), **about}

    # Tonnes at stake

    def _difference(self, other: Result) -> float | None:
        moved = other.totals["reductions"].value - self.result.totals["reductions"].value
        return None if math.isnan(moved) else moved

    def effect_of(self, adjustment: Adjustment, sign: int = 0) -> float | None:
        """How the reductions would move with one adjustment set otherwise."""
        return self._difference(self._result({**self.signs, adjustment: sign}))

    def effect_of_scale(self, planned: Planned, factor: float, only: str = "") -> float | None:
        """How they would move with a parameter multiplied, in every vintage or in `only` one."""

        def scaled(value: dict[str, Any]) -> dict[str, Any]:
            if "series" in value:
                return value | {"series": [number * factor for number in value["series"]]}
            return value | {"value": repr(float(value["value"]) * factor)}

        if planned not in self.measured or not math.isfinite(factor):
            return None
        values = {
            key: stated | {planned.address: scaled(stated[planned.address])}
            if only in ("", key)
            else stated
            for key, stated in self.values.items()
        }
        return self._difference(self._assess(values))

    # What stops the result

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        found = [Obstacle(p.address, text) for p in self.measured for text in self._unsettled(p)]
        found += [*self._undated_abnormal_hours(), *self._estimated_balances()]
        found += itertools.starmap(Obstacle, self._opening.items())
        own = {vintage.id for vintage in self.vintages}
        for need in self.result.needs.values():
            address = str(need.address)
            lacking = [v for v in need.missing_years if v.id in own]
            if lacking:
                labels = " and ".join(str(vintage.key) for vintage in lacking)
                text = f"It has no value for {labels}. Import readings, or say where it comes from."
                found.append(Obstacle(address, text))
            if before := [v.label for v in need.missing_years if v not in lacking]:
                text = (
                    f"It has no value for {', '.join(before)}. Move that period to the same "
                    "estimate as this one, and calculate it again."
                )
                found.append(Obstacle(address, text))
            wrong = [fault for fault in need.faults if not (fault.missing and need.missing_years)]
            found += [Obstacle(address, f"{fault.message} {fault.remedy}") for fault in wrong]
        placed = {fault for need in self.result.needs.values() for fault in need.faults}
        found += [Obstacle("", str(fault)) for fault in self.result.faults if fault not in placed]
        return list(dict.fromkeys(found))

    def _undated_abnormal_hours(self) -> Iterator[Obstacle]:
        marks = self.plan.abnormal_hours
        is_cut = any(planned.monitoring.hours == "normal_only" for planned in self.measured)
        if marks is None or marks in self.measured or not is_cut:
            return
        need = self.result.needs.get(marks.need.address)
        own = {year.period for year in self.result.years}
        if need and any(hours.value > 0 for year, hours in need.leaves.items() if year in own):
            text = (
                "A total does not say which readings fall in those hours, so none can be left "
                "out. Import the hours by date, or change the project to have their share deducted."
            )
            yield Obstacle(marks.address, text)

    def _estimated_balances(self) -> Iterator[Obstacle]:
        text = (
            "This is still the estimate of the last crediting period. Enter what that period’s "
            "monitoring closed with and give its source, calculate the project, and move this "
            "period to that estimate."
        )
        for address in estimated_balances(self.plan.estimate):
            yield Obstacle(str(address), text)

    def _estimated_too_long(self, planned: Planned) -> Iterator[str]:
        """TOOL05 lets other days' readings stand in for electricity only for a short gap."""
        if not bases.is_electricity(planned) or self.is_undecided(planned):
            return
        is_used = self.signs.get(Adjustment(planned.address), 0) > 0
        kinds = (bases.CONSERVATIVE, bases.LOWEST) if is_used else (bases.LOWEST,)
        hours = self.profiles.timeline.hours
        estimated = np.zeros(len(hours))
        for treatment, covered in self.profile(planned).treated:
            estimated += hours * covered * (treatment.kind in kinds)
        ends, so_far = np.cumsum(hours), np.cumsum(estimated)
        earlier = np.interp(ends - 24 * bases.IN_DAYS, [0, *ends], [0, *so_far])
        if (so_far - earlier > 24 * bases.MOST_GAP_DAYS + 1e-6).any():
            remedy = "full rated capacity" if is_used else "the most conservative value"
            yield (
                f"Other readings may stand in for at most {bases.MOST_GAP_DAYS} days in three "
                f"months (TOOL05). Import the readings, or treat the gap by {remedy}."
            )

    def _unsettled(self, planned: Planned) -> Iterator[str]:
        profile, profiles = self.profile(planned), self.profiles
        yield from profile.problems
        if profile.untreated.any() and not profile.problems:
            when = spans_in_words(profiles.timeline.spans(profile.untreated))
            yield f"It has no readings for {when}. Import them, or choose how to treat the gap."
        yield from self._estimated_too_long(planned)
        rate = self.plan.weights(planned)[0]
        if rate and rate not in self.measured and planned.unit.dimension == AREA:
            # A mean over time would spread one month's hectares over the whole vintage.
            yield (
                f"Its readings cannot be combined without those of “{rate.label}”. Import both, "
                "or type the whole area treated."
            )
        for channel in profiles.feeding(planned):
            lapses = channel.lapses(profiles.span)
            if (meter := channel.meter) and any(lapse.percent is None for lapse in lapses):
                yield f"The meter “{meter.name}” was calibrated late. Give its accuracy class."


def _estimated(planned: Planned, vintage: Period) -> dict[str, Any]:
    year = max(planned.need.periods, key=lambda p: p.days_shared(vintage.start, vintage.end))
    value = planned.need.leaves[year].value * (vintage.days / year.days if planned.additive else 1)
    return {"value": repr(value), "unit": str(planned.unit), "origin": "estimate"}


def _worth(result: Result, if_broken: float) -> tuple[float, float]:
    """Credits less the deficit left, which a broken condition moves too; then reductions."""
    claim = result.totals["credits"].value - result.years[-1].deficit.value
    if math.isnan(claim):
        return if_broken, if_broken
    return claim, result.totals["reductions"].value
