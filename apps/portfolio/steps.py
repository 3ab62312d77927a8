"""What is due in a project, and the one thing to do next."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from django.urls import reverse

from apps.methodologies.engine.numbers import format_date
from apps.methodologies.schemes.deadlines import deadlines
from apps.methodologies.tools.tool11 import LAST_PERIOD
from apps.monitoring.calculation.targets import MAIN
from apps.monitoring.calculation.wording import counted
from apps.monitoring.models import History, instrument_of
from apps.projects.table_versions.news import has_news
from apps.reviews.models import Review, ReviewFinding
from apps.reviews.states import OPEN, State

from .models import Due, Stage
from .record import Record

Kind = Due.Kind
DAY = timedelta(days=1)
READINGS_WITHIN = timedelta(days=45)  # a month of readings, and two weeks to send them


class Task(NamedTuple):
    kind: Kind
    words: str
    url: str
    day: date | None = None


def _url(record: Record, route: str) -> str:
    return reverse(route, args=[record.project.pk])


def _answers(record: Record) -> Iterator[Task]:
    for review in (review for review in record.reviews if review.is_open):
        findings: list[ReviewFinding] = getattr(review, "blocking", [])
        if waiting := [f for f in findings if f.status == ReviewFinding.Status.OPEN]:
            words = f"Answer {counted(len(waiting), 'finding')} from {review.validator}"
            url = reverse("reviews:findings", args=[review.pk])
            yield Task(Kind.FINDINGS, f"{words} ({review.subject})", url)
        elif review.state == State.RETURNED:
            words = f"Resubmit to {review.validator} ({review.subject})"
            yield Task(Kind.FINDINGS, words, review.get_absolute_url())


def _periods(record: Record) -> Iterator[Task]:
    """Those that have ended and are not verified, and the days after them that have readings."""
    for period, status in record.periods.items():
        name, url, day = str(period).lower(), period.get_absolute_url(), period.end + DAY
        if status == "stale":
            yield Task(Kind.PERIOD, f"Calculate {name} again: it is stale", url)
        elif status != "calculated":
            yield Task(Kind.PERIOD, f"Close {name}, {period.dates}", url, day)
        elif period.latest and period.latest.is_corrected:
            words = f"Calculate {name} again: an upgrade has corrected its figures"
            yield Task(
                Kind.PERIOD,
                words,
                reverse("monitoring:results", args=[record.project.pk, period.latest.pk]),
            )
        elif period.latest and not record.review_of(period, State.POSITIVE, *OPEN):
            url = reverse("reviews:submit-period", args=[record.project.pk, period.latest.pk])
            yield Task(Kind.PERIOD, f"Submit {name} for verification", url)
    crediting = record.inputs.crediting_period
    first = max((period.end + DAY for period in record.periods), default=crediting.start)
    if first <= min(_read_until(record), crediting.end):
        words = f"Open a monitoring period for the readings from {format_date(first)}"
        yield Task(Kind.PERIOD, words, _url(record, "monitoring:periods"))


def _read_until(record: Record) -> date:
    columns = record.history.columns if record.history else []
    return max((c.last_day for c in columns if c.role in (MAIN, "steam_flow")), default=date.min)


def _readings(record: Record) -> Iterator[Task]:
    crediting = record.inputs.crediting_period
    settled = (p.end for p, status in record.periods.items() if status == "calculated")
    last = max(_read_until(record), crediting.start - DAY, *settled)
    if last < crediting.end:
        words = f"Import the readings from {format_date(last + DAY)} onwards"
        yield Task(
            Kind.READINGS, words, _url(record, "monitoring:readings"), last + READINGS_WITHIN
        )


def _calibrations(record: Record) -> Iterator[Task]:
    end = record.inputs.crediting_period.end
    for meter in (
        record.project.meters.prefetch_related("calibrations") if record.has_meters else ()
    ):
        instrument, url = instrument_of(meter), meter.get_absolute_url()
        if not meter.interval_months:
            yield Task(Kind.CALIBRATION, f"Say how often “{meter}” is calibrated", url)
            continue
        valid = max((instrument.valid_until(t) or t.day for t in instrument.tests), default=None)
        if valid is None or valid < min(meter.removed or end, end):
            yield Task(Kind.CALIBRATION, f"Calibrate “{meter}”", url, valid)


def _renewal(record: Record) -> Iterator[Task]:
    period, registration = record.inputs.crediting_period, record.registration
    is_closed = registration and registration.ended_on
    is_renewable = period.type == "renewable" and period.number < LAST_PERIOD
    if is_renewable and not (record.renewal or is_closed):
        url = record.project.get_absolute_url()
        yield Task(Kind.RENEWAL, "Renew the crediting period", url, period.end)


def _opening(record: Record) -> Iterator[Task]:
    """A renewal has to open with what the crediting period before it closed with."""
    project = record.project
    if project.renews_id and (lost := History(project).lost_in(project.assess())):
        words = f"Bring the opening balances up to date. {next(iter(lost.values()))}"
        yield Task(Kind.RENEWAL, words.rstrip("."), project.get_absolute_url())


def due_in(record: Record) -> list[Task]:
    stage, project = record.stage, record.project
    found = [*_answers(record), *_opening(record), *_periods(record)]
    if stage <= Stage.IN_VALIDATION:
        url = project.get_absolute_url()
        found += [Task(Kind.DEADLINE, d.task, url, d.day) for d in deadlines(record.inputs)]
        if has_news(project, record.tables):
            words = "Look at the newer default values"
            found.append(Task(Kind.TABLES, words, _url(record, "projects:tables")))
    if stage in (Stage.REGISTERED, Stage.MONITORING):
        found += [*_readings(record), *_calibrations(record)]
    return found + (list(_renewal(record)) if stage >= Stage.REGISTERED else [])


def _designing(record: Record) -> tuple[str, str]:
    project = record.project
    overview, ended = project.get_absolute_url(), record.review_of(None)
    if record.stage == Stage.NOT_ELIGIBLE:
        return f"Make it eligible, or archive it. {project.ineligibility}".rstrip("."), overview
    if project.fault_count:
        return f"Enter or mend {counted(project.fault_count, 'input')}", overview
    if project.assumption_count:
        words = (
            f"Replace {counted(project.assumption_count, 'assumption')} with the plant’s figures"
        )
        return words, _url(record, "estimates:assumptions")
    if project.status != "calculated":
        return (
            "Wait for the calculation" if project.status == "calculating" else "Calculate",
            overview,
        )
    if ended and ended.state == State.NEGATIVE:
        return "Read the negative opinion, mend the PDD and submit again", ended.get_absolute_url()
    return "Finish the PDD, and submit it for validation", _url(record, "reviews:submit")


def _waiting_for(review: Review) -> tuple[str, str]:
    return f"Wait for {review.validator} ({review.subject})", review.get_absolute_url()


def next_step(record: Record, due: list[Task]) -> tuple[str, str]:
    """Its words and address. What holds up others comes first, and waiting comes last."""
    if record.project.archived:
        return "", ""
    ready = [t for t in due if t.kind != Kind.PERIOD or not t.day or t.day <= record.today]
    for task in ready:
        if task.kind in (Kind.FINDINGS, Kind.PERIOD) or (
            task.kind == Kind.RENEWAL and not task.day
        ):
            return task.words, task.url
    running = next((review for review in record.reviews if review.is_open), None)
    if record.stage < Stage.IN_VALIDATION:
        return _designing(record)
    if running:
        return _waiting_for(running)
    registry, credits = _url(record, "portfolio:project"), record.credits
    if record.registration is None and (record.is_validated or credits["verified"].total()):
        return "Record the registration", registry
    # Levies leave a vintage a little short, so only one with no issuance at all is asked for.
    if unissued := [year for year in +credits["verified"] if not credits["issued"][year]]:
        return f"Record the issuance of vintage {min(unissued)}", registry
    if ahead := [t for t in ready if t.kind in (Kind.READINGS, Kind.RENEWAL)]:
        return ahead[0].words, ahead[0].url
    if renewal := record.renewal:
        return "Go on in the next crediting period", renewal.get_absolute_url()
    return next(((t.words, t.url) for t in due if t.kind == Kind.PERIOD), ("", ""))
