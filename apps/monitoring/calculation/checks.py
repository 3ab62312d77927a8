"""The quality checks of a period. Each finding cites its rule and, where it can, the tonnes."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import timedelta

from apps.methodologies.engine import Severity
from apps.methodologies.engine.numbers import format_date, format_number

from . import bases
from .comparison import compare
from .draft import PeriodDraft
from .finding import Found, finding
from .meters import Channel
from .plan import Planned
from .profiles import Adjustment, meter_adjustment
from .reconciling import ASSUMED_ACCURACY, BALANCE_TOLERANCE, STOCKTAKE_WITHIN, balance, cross_check
from .screening import FEWEST_TO_SCREEN, SCREENING, SPREADS, duplicates, outliers, sampling
from .series import in_words
from .targets import UNNAMED_FUEL
from .wording import amount, counted, duration, spans_in_words

__all__ = [
    "AGAINST_THE_PDD",
    "ASSUMED_ACCURACY",
    "BALANCE_TOLERANCE",
    "FEWEST_TO_SCREEN",
    "LATE_CALIBRATION",
    "MISSING_DATA",
    "NOTABLE_INCREASE",
    "SCREENING",
    "SPREADS",
    "STOCKTAKE_WITHIN",
    "Found",
    "findings",
    "gap_in_words",
]

MISSING_DATA = "CDM validation and verification standard, paras 282 and 284 (unconfirmed)"
LATE_CALIBRATION = "CDM validation and verification standard v3.0, para. 366 (unconfirmed)"
AGAINST_THE_PDD = "CDM monitoring report form, sections E.5 and E.6 (unconfirmed)"

NOTABLE_INCREASE = 5  # per cent


def findings(draft: PeriodDraft) -> list[Found]:
    """Worst first: by severity, then by the tonnes at stake."""
    found = [*_unmonitored_days(draft), *_unnamed_fuels(draft), *_increase(draft)]
    for planned in draft.parameters:
        found += _basis(draft, planned)
    for planned in draft.measured:
        for check in (_gaps, _steam, cross_check, balance):
            found += check(draft, planned)
        for channel in draft.profiles.feeding(planned):
            for of_channel in (_calibration, outliers, duplicates, sampling):
                place = {"place": channel.meter.name if channel.meter else channel.name}
                found += (each | place for each in of_channel(draft, planned, channel))
    order = [severity.value for severity in Severity]
    return sorted(found, key=lambda f: (order.index(f["severity"]), -(f["tonnes"] or 0)))


def _unmonitored_days(draft: PeriodDraft) -> Iterator[Found]:
    first = draft.result.years[0].period
    if days := first.idle_days:
        text = (
            f"No period covers the {counted(days, 'day')} from "
            f"{format_date(first.start - timedelta(days=days))} to this one. Nothing is claimed "
            "for them. Show that the project caused no net emissions then."
        )
        yield finding("unmonitored-days", text, MISSING_DATA)


def _unnamed_fuels(draft: PeriodDraft) -> Iterator[Found]:
    for channel in draft.profiles.channels("", UNNAMED_FUEL):
        if total := channel.series.total(*draft.profiles.span):
            text = (
                f"The readings show a fuel that the PDD does not name: {channel.name}, "
                f"{format_number(total)} in all. It is not in the result. Add it to the project, "
                "calculate the estimate again, move this period to that estimate, and import the "
                "file afresh."
            )
            reference = str(draft.plan.estimate.methodology)
            yield finding("unnamed-fuel", text, reference, severity=Severity.ERROR)


def _increase(draft: PeriodDraft) -> Iterator[Found]:
    achieved = draft.result.totals["reductions"].value
    comparison = compare(draft.plan.estimate, achieved, *draft.dates)
    if comparison.percent is not None and comparison.percent > NOTABLE_INCREASE:
        text = (
            f"The reductions are {comparison.percent:.1f}% above the estimate for the same days. "
            "The report has to explain why."
        )
        yield finding(
            "above-estimate", text, AGAINST_THE_PDD, None, achieved - comparison.estimated
        )


def _basis(draft: PeriodDraft, planned: Planned) -> Iterator[Found]:
    setting = draft.profiles.setting(planned)
    if draft.profiles.is_unneeded(planned):
        return
    if setting.basis == bases.REGISTERED and not planned.may_be_fixed:
        text = (
            "the registered value is used, but the text has it monitored "
            f"(“{planned.monitoring.frequency}”). This departs from the monitoring plan."
        )
        yield finding("not-monitored", text, planned.reference, planned)
    elif setting.basis == bases.REGISTERED and any(
        stated[planned.address].get("origin") == "estimate" for stated in draft.values.values()
    ):
        text = "the registered value is used, and it was only an estimate."
        yield finding("not-monitored", text, planned.reference, planned)
    if setting.basis == bases.DEFAULT and not setting.source:
        text = "a default is used. Say why no better source, such as the supplier, could be had."
        yield finding("default-not-justified", text, planned.reference, planned)
    if setting.basis != bases.READINGS and any(
        len(channel.series.within(*draft.profiles.span))
        for channel in draft.profiles.feeding(planned)
    ):
        text = "it has readings in this period, but they are not used."
        yield finding("readings-not-used", text, planned.reference, planned)


def gap_in_words(draft: PeriodDraft, planned: Planned) -> str:
    """What the calculation puts into a parameter's gaps."""
    profile = draft.profile(planned)
    sign = draft.signs.get(Adjustment(planned.address), 0)
    kinds = {treatment.kind for treatment, _ in profile.treated}
    if draft.is_undecided(planned):
        return "What stands in is settled once every parameter has a value."
    if not planned.additive:
        extreme = "highest" if sign > 0 else "lowest"
        return f"The {extreme} sample on record, {amount(planned, profile.filled)}, stands in."
    if kinds == {bases.IDLE}:
        return "Nothing is counted, as it is stated that nothing flowed."
    if sign < 0 and bases.LOWEST in kinds:
        return f"{amount(planned, profile.filled)} is counted, at the lowest rate on record."
    if sign < 0:
        return "Nothing is counted, which gives the fewest credits."
    rates = {bases.CAPACITY: "full capacity", bases.CONSERVATIVE: "the highest rate on record"}
    rate = " or ".join(words for kind, words in rates.items() if kind in kinds)
    idle = " Nothing is added where nothing flowed." if bases.IDLE in kinds else ""
    return (
        f"{amount(planned, profile.filled)} is added, at {rate or rates[bases.CONSERVATIVE]}.{idle}"
    )


def _gaps(draft: PeriodDraft, planned: Planned) -> Iterator[Found]:
    profile, line = draft.profile(planned), draft.profiles.timeline
    if not profile.gaps.any() or profile.problems:
        return
    treated = not profile.untreated.any()
    gaps = profile.gaps if treated else profile.untreated
    length = duration(float(line.hours[gaps].sum()))
    text = f"no readings for {length} ({spans_in_words(line.spans(gaps))}). "
    text += gap_in_words(draft, planned) if treated else "No treatment is chosen."
    severity = Severity.WARNING if treated else Severity.ERROR
    tonnes = draft.effect_of(Adjustment(planned.address))
    yield finding("gap", text, MISSING_DATA, planned, tonnes, severity)


def _steam(draft: PeriodDraft, planned: Planned) -> Iterator[Found]:
    cold = draft.profile(planned).not_steam
    if cold is not None and cold.any():
        text = (
            "by its temperature and pressure the steam is water "
            f"({spans_in_words(draft.profiles.timeline.spans(cold))}), and it is counted as "
            "water. Check the units, and whether the pressure is gauge or absolute."
        )
        yield finding("not-steam", text, planned.reference, planned)


def _calibration(draft: PeriodDraft, planned: Planned, channel: Channel) -> Iterator[Found]:
    meter, span = channel.meter, draft.profiles.span
    if not len(channel.series.within(*span)):
        return
    if meter is None:
        if planned.additive and not planned.monitoring.hours.endswith(("abnormal", "operating")):
            text = f"“{channel.name}” names no meter, so no calibration can be shown."
            yield finding("no-meter", text, LATE_CALIBRATION, planned, severity=Severity.INFO)
        return
    if not meter.interval_months:
        text = f"the meter “{meter.name}” has no calibration frequency, so delays cannot be seen."
        yield finding("calibration-unknown", text, LATE_CALIBRATION, planned)
    inside = channel.series.within(*span)
    if len(inside.within(*meter.service)) < len(inside):
        text = (
            f"the meter “{meter.name}” has readings outside its days in service. They count as "
            "its own. Correct those days, or give the readings to the meter that took them."
        )
        yield finding("outside-service", text, LATE_CALIBRATION, planned)
    lapses = [x for x in channel.lapses(span) if len(channel.series.within(*x.span))]
    if not lapses:
        return
    ways = {1: "raised", -1: "lowered", 0: "to be corrected, whichever way earns less,"}
    way = ways[draft.signs[meter_adjustment(channel)]]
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
    tonnes = draft.effect_of(meter_adjustment(channel))
    text = " ".join(sentences)
    yield finding("late-calibration", text, LATE_CALIBRATION, planned, tonnes, severity)
