"""The quality checks of a period. Each finding cites its rule and, where it can, the tonnes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import numpy as np

from apps.methodologies.engine import Severity
from apps.methodologies.engine.numbers import format_date, format_number, format_tonnes

from . import bases
from .comparison import compare
from .meters import Channel
from .plan import Planned
from .profiles import Lever, lever_of
from .series import DAY, Mask, Series, in_words, span_of
from .targets import CHECK, MAIN, PURCHASES, ROLES, STOCK, UNNAMED_FUEL
from .wording import amount, counted, duration, some, spans_in_words
from .working import Working

Found = dict[str, Any]

MISSING_DATA = "CDM validation and verification standard, paras 282 and 284 (unconfirmed)"
LATE_CALIBRATION = "CDM validation and verification standard v3.0, para. 366 (unconfirmed)"
SCREENING = "General rule, screening of readings"
AGAINST_THE_PDD = "CDM monitoring report form, sections E.5 and E.6 (unconfirmed)"

BALANCE_TOLERANCE = 0.05
STOCKTAKE_WITHIN = 31 * DAY  # of a vintage's first or last day
ASSUMED_ACCURACY = 1.0  # per cent, for an invoice or a meter without a class
NOTABLE_INCREASE = 5  # per cent
FEWEST_TO_SCREEN = 8
SPREADS = 6  # robust standard deviations from the median


def _found(
    code: str,
    text: str,
    reference: str,
    planned: Planned | None = None,
    tonnes: float | None = None,
    severity: Severity = Severity.WARNING,
) -> Found:
    stake = f" At stake: {format_tonnes(abs(tonnes), 1)} t CO₂e." if tonnes else ""
    return {
        "code": code,
        "severity": severity.value,
        "message": (f"{planned.label}: {text}" if planned else text) + stake,
        "reference": reference,
        "address": planned.address if planned else "",
        "tonnes": None if tonnes is None else abs(tonnes),
    }


def findings(working: Working) -> list[Found]:
    """Worst first: by severity, then by the tonnes at stake."""
    found = [*_unmonitored_days(working), *_unnamed_fuels(working), *_increase(working)]
    for planned in working.parameters:
        found += _basis(working, planned)
    for planned in working.measured:
        for check in (_gaps, _steam, _cross_check, _balance):
            found += check(working, planned)
        for channel in working.profiles.feeding(planned):
            for of_channel in (_calibration, _outliers, _duplicates, _sampling):
                found += of_channel(working, planned, channel)
    order = [severity.value for severity in Severity]
    return sorted(found, key=lambda f: (order.index(f["severity"]), -(f["tonnes"] or 0)))


def _unmonitored_days(working: Working) -> Iterator[Found]:
    first = working.result.years[0].period
    if days := first.idle_days:
        text = (
            f"No period covers the {counted(days, 'day')} from "
            f"{format_date(first.start - timedelta(days=days))} to this one. Nothing is claimed "
            "for them. Show that the project caused no net emissions then."
        )
        yield _found("unmonitored-days", text, MISSING_DATA)


def _unnamed_fuels(working: Working) -> Iterator[Found]:
    for channel in working.profiles.channels("", UNNAMED_FUEL):
        if total := channel.series.total(*working.profiles.span):
            text = (
                f"The readings show a fuel that the PDD does not name: {channel.name}, "
                f"{format_number(total)} in all. It is not in the result. Add it to the project, "
                "calculate the estimate again, move this period to that estimate, and import the "
                "file afresh."
            )
            reference = str(working.plan.estimate.methodology)
            yield _found("unnamed-fuel", text, reference, severity=Severity.ERROR)


def _increase(working: Working) -> Iterator[Found]:
    achieved = working.result.totals["reductions"].value
    comparison = compare(working.plan.estimate, achieved, *working.dates)
    if comparison.percent is not None and comparison.percent > NOTABLE_INCREASE:
        text = (
            f"The reductions are {comparison.percent:.1f}% above the estimate for the same days. "
            "The report has to explain why."
        )
        yield _found("above-estimate", text, AGAINST_THE_PDD, None, achieved - comparison.estimated)


def _basis(working: Working, planned: Planned) -> Iterator[Found]:
    setting = working.profiles.setting(planned)
    if setting.basis == bases.REGISTERED and not planned.may_be_fixed:
        text = (
            "the registered value is used, but the text has it monitored "
            f"(“{planned.monitoring.frequency}”). This departs from the monitoring plan."
        )
        yield _found("not-monitored", text, planned.reference, planned)
    elif setting.basis == bases.REGISTERED and any(
        stated[planned.address].get("origin") == "estimate" for stated in working.values.values()
    ):
        text = "the registered value is used, and it was only an estimate."
        yield _found("not-monitored", text, planned.reference, planned)
    if setting.basis == bases.DEFAULT and not setting.source:
        text = "a default is used. Say why no better source, such as the supplier, could be had."
        yield _found("default-not-justified", text, planned.reference, planned)
    if setting.basis != bases.READINGS and any(
        len(channel.series.within(*working.profiles.span))
        for channel in working.profiles.feeding(planned)
    ):
        text = "it has readings in this period, but they are not used."
        yield _found("readings-not-used", text, planned.reference, planned)


def gap_in_words(working: Working, planned: Planned) -> str:
    """What the calculation puts into a parameter's gaps."""
    profile, setting = working.profile(planned), working.profiles.setting(planned)
    sign = working.signs.get(Lever(planned.address), 0)
    if working.is_undecided(planned):
        return "What stands in is settled once every parameter has a value."
    if not planned.additive:
        extreme = "highest" if sign > 0 else "lowest"
        return f"The {extreme} sample on record, {amount(planned, profile.filled)}, stands in."
    if setting.treatment == bases.IDLE:
        return "Nothing is counted, as it is stated that nothing flowed."
    if sign < 0:
        return "Nothing is counted, which gives the fewest credits."
    rate = "full capacity" if setting.treatment == bases.CAPACITY else "the highest rate on record"
    return f"{amount(planned, profile.filled)} is added, at {rate}."


def _gaps(working: Working, planned: Planned) -> Iterator[Found]:
    profile, profiles = working.profile(planned), working.profiles
    if not profile.gaps.any() or profile.problems:
        return
    line = profiles.timeline
    length = duration(float(line.hours[profile.gaps].sum()))
    text = f"no readings for {length} ({spans_in_words(line.spans(profile.gaps))}). "
    treated = profiles.is_treated(planned)
    text += gap_in_words(working, planned) if treated else "No treatment is chosen."
    severity = Severity.WARNING if treated else Severity.ERROR
    tonnes = working.effect_of(Lever(planned.address))
    yield _found("gap", text, MISSING_DATA, planned, tonnes, severity)


def _steam(working: Working, planned: Planned) -> Iterator[Found]:
    cold = working.profile(planned).not_steam
    if cold is not None and cold.any():
        text = (
            "by its temperature and pressure the steam is water "
            f"({spans_in_words(working.profiles.timeline.spans(cold))}), and it is counted as "
            "water. Check the units, and whether the pressure is gauge or absolute."
        )
        yield _found("not-steam", text, planned.reference, planned)


def _calibration(working: Working, planned: Planned, channel: Channel) -> Iterator[Found]:
    meter, span = channel.meter, working.profiles.span
    if not len(channel.series.within(*span)):
        return
    if meter is None:
        if planned.additive and not planned.monitoring.hours.endswith(("abnormal", "operating")):
            text = f"“{channel.name}” names no meter, so no calibration can be shown."
            yield _found("no-meter", text, LATE_CALIBRATION, planned, severity=Severity.INFO)
        return
    if not meter.interval_months:
        text = f"the meter “{meter.name}” has no calibration frequency, so delays cannot be seen."
        yield _found("calibration-unknown", text, LATE_CALIBRATION, planned)
    lapses = [x for x in meter.lapses(span) if len(channel.series.within(*x.span))]
    if not lapses:
        return
    way = "raised" if working.signs[lever_of(channel)] > 0 else "lowered"
    sentences = []
    for lapse in lapses:
        sentences.append(f"“{meter.name}” had no valid calibration for {in_words(*lapse.span)}.")
        if lapse.test is None:
            sentences.append("It must be calibrated before verification can conclude.")
        elif lapse.test.error is None:
            sentences.append("The error that the late test found is not stated.")
        else:
            found, day = format_number(lapse.test.error), format_date(lapse.test.day)
            sentences.append(f"The test of {day} found an error of {found}%.")
        if lapse.percent is not None:
            sentences.append(f"Those readings are {way} by {format_number(lapse.percent)}%.")
    outstanding = any(lapse.test is None or lapse.test.error is None for lapse in lapses)
    severity = Severity.ERROR if outstanding else Severity.WARNING
    tonnes = working.effect_of(lever_of(channel))
    text = " ".join(sentences)
    yield _found("late-calibration", text, LATE_CALIBRATION, planned, tonnes, severity)


def _when(series: Series, chosen: Mask) -> str:
    return spans_in_words(list(zip(series.start[chosen], series.end[chosen], strict=True)))


def _without(working: Working, planned: Planned, excess: float) -> float | None:
    total = working.profiles.over(working.profile(planned), working.profiles.span)
    return working.effect_of_scale(planned, 1 - excess / total) if total else None


def _outliers(working: Working, planned: Planned, channel: Channel) -> Iterator[Found]:
    """Against the median of all that is on record. Zero is a standstill, not an outlier."""
    start, end = working.profiles.span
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
        tonnes = _without(working, planned, excess if additive else excess / inside)
    text = (
        f"{counted(int(odd.sum()), 'reading')} of “{channel.name}” far from the rest "
        f"({_when(series, odd)}). They count as read; check them against the log."
    )
    yield _found("outlier", text, SCREENING, planned, tonnes)


def _duplicates(working: Working, planned: Planned, channel: Channel) -> Iterator[Found]:
    series = channel.series.within(*working.profiles.span)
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
        tonnes = _without(working, planned, excess) if channel.role == MAIN else None
        yield _found("duplicate", text, SCREENING, planned, tonnes)
    starts = np.flatnonzero(~same)
    lengths = np.diff(starts, append=len(series))
    usual = float(np.median(series.hours))
    stuck = lengths >= (48 if usual < 24 else 10 if usual < 7 * 24 else 4)
    if stuck.any():
        ends = series.end[(starts + lengths - 1)[stuck]]
        when = spans_in_words(list(zip(series.start[starts[stuck]], ends, strict=True)))
        text = f"“{channel.name}” repeats one figure ({when}), as a stuck meter or a copy would."
        yield _found("repeated-value", text, SCREENING, planned)


def _sampling(working: Working, planned: Planned, channel: Channel) -> Iterator[Found]:
    start, end = working.profiles.span
    series, longest = channel.series.within(start, end), planned.every_days * DAY
    if channel.role != MAIN or math.isinf(longest):
        return
    faults = []
    if planned.is_series and not planned.is_monthly_series:
        longest = longest or DAY / 24
    elif planned.is_moisture and (weight := working.profiles.weights(planned)[0]):
        batches = [c.series.within(start, end).hours for c in working.profiles.feeding(weight)]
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
    mean = working.profiles.over(working.profile(planned), (start, end))
    if not planned.additive and len(series) and mean:
        extremes = (float(series.value.min()), float(series.value.max()))
        effects = [working.effect_of_scale(planned, value / mean) for value in extremes]
        tonnes = min((effect for effect in effects if effect is not None), default=None)
    text = f"read less often than the text asks (“{planned.monitoring.frequency}”): {some(faults)}."
    yield _found("sampling-too-rare", text, planned.reference, planned, tonnes)


def _cross_check(working: Working, planned: Planned) -> Iterator[Found]:
    profiles, line = working.profiles, working.profiles.timeline
    checks = profiles.channels(planned.address, CHECK)
    if not checks:
        return
    each = np.array([line.amounts(channel.series.summed()) for channel in checks])
    profile = profiles.of(planned, {})
    both = ~np.isnan(each).all(axis=0) & ~profile.gaps
    # With a gap under it, a month's invoice would be compared by a share of days.
    for channel in checks:
        for gap in line.spans(profile.gaps):
            over = channel.series.within(*gap)
            if len(over):
                both &= ~line.during(int(over.start[0]), int(over.end.max()))
    main = float(profile.as_read[both].sum())
    check = float(np.nansum(each, axis=0)[both].sum())

    def accuracy(channels: list[Channel]) -> float:
        return max((c.meter and c.meter.accuracy) or ASSUMED_ACCURACY for c in channels)

    allowed = accuracy(checks) + accuracy(profiles.feeding(planned))
    if abs(main - check) > allowed / 100 * max(abs(main), abs(check)):
        text = (
            f"the main readings give {amount(planned, main)}, and the check meter or invoices "
            f"{amount(planned, check)} for the same days. Their accuracy allows "
            f"{format_number(allowed)}%."
        )
        tonnes = _without(working, planned, main - check)
        yield _found("check-meter", text, planned.reference, planned, tonnes)


def _stocktake(channels: list[Channel], time: int) -> tuple[int, float] | None:
    """The time and size of the stock that was counted nearest to a moment."""
    counts = []
    for channel in channels:
        nearest = int(np.argmin(np.abs(channel.series.end - time)))
        counts.append((int(channel.series.end[nearest]), float(channel.series.value[nearest])))
    near = [count for count in counts if abs(count[0] - time) <= STOCKTAKE_WITHIN]
    return (near[0][0], sum(size for _, size in near)) if near else None


def _balance(working: Working, planned: Planned) -> Iterator[Found]:
    profiles = working.profiles
    bought, stocks, fired = (
        profiles.channels(planned.address, r) for r in (PURCHASES, STOCK, MAIN)
    )
    unshown = []
    for vintage in working.vintages:
        start, end = span_of(vintage.start, vintage.end)
        opening, closing = _stocktake(stocks, start), _stocktake(stocks, end)
        if not (bought and opening and closing and opening[0] < closing[0]):
            if planned.is_balanced and profiles.over(working.profile(planned), (start, end)):
                unshown.append(str(vintage.key))
            continue
        used, purchases = (
            sum(channel.series.total(opening[0], closing[0]) for channel in channels)
            for channels in (fired, bought)
        )
        expected = opening[1] + purchases - closing[1]
        if abs(used - expected) > BALANCE_TOLERANCE * max(used, expected):
            text = (
                f"{amount(planned, used)} is metered for {in_words(opening[0], closing[0])}, but "
                f"opening stock ({amount(planned, opening[1])}) plus purchases "
                f"({amount(planned, purchases)}) less closing stock "
                f"({amount(planned, closing[1])}) is {amount(planned, expected)}."
            )
            tonnes = working.effect_of_scale(planned, expected / used, vintage.id) if used else None
            yield _found("balance", text, planned.reference, planned, tonnes)
    if unshown:
        text = (
            f"no balance can be drawn for {' and '.join(unshown)}. Import its "
            f"{ROLES[PURCHASES].lower()} and its stock at the start and the end."
        )
        yield _found("no-balance", text, planned.reference, planned)
