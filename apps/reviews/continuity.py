"""How a submission stands to the reviews before it, in this crediting period and earlier ones."""

from __future__ import annotations

from collections.abc import Iterator
from textwrap import shorten

from apps.accounts import audit
from apps.accounts.models import User
from apps.defaults.services import tables_of
from apps.methodologies.analysis.comparison import compare
from apps.methodologies.engine import Severity
from apps.methodologies.engine.numbers import format_date
from apps.monitoring.models import MonitoringPeriod
from apps.projects.models import Project, Run
from apps.projects.services import locked

from .models import Review, ReviewFinding
from .states import OPEN, RefusedError, State
from .subjects import Subject

Caution = tuple[str, str, Severity, str]  # code, place, severity and message


def cautions(subject: Subject) -> list[dict[str, str]]:
    """Frozen with the submission, as a verifier cannot see reviews that went to others."""
    return [
        {"code": code, "severity": severity.value, "message": message, "place": place}
        for code, place, severity, message in _found(subject)
    ]


def _found(subject: Subject) -> Iterator[Caution]:
    if not (subject.run and subject.result):
        return
    yield from _earlier_opinions(subject)
    yield from _departures(subject.run, Severity.ERROR if subject.period else Severity.WARNING)
    if subject.period and not validation_of(subject.project):
        message = "The PDD has no positive validation here. Check the fixed values against the "
        yield "not-validated", "", Severity.INFO, message + "registered PDD."
    yield from _earlier_periods(subject)


def _name(period: MonitoringPeriod, subject: Subject) -> str:
    is_own = period.project_id == subject.project.pk
    return str(period) if is_own else f"{period} of an earlier crediting period ({period.dates})"


def _earlier_opinions(subject: Subject) -> Iterator[Caution]:
    """Negative opinions and withdrawals, unless the same thing has since been approved."""
    in_chain = Review.objects.filter(project__in=subject.project.lineage())
    approved = in_chain.filter(state=State.POSITIVE).order_by("moved_at")
    since = {(review.project_id, review.period_id): review.moved_at for review in approved}
    failed = in_chain.filter(state__in=(State.NEGATIVE, State.WITHDRAWN)).order_by("moved_at")
    for review in failed.select_related("validator", "opinion"):
        approval = since.get((review.project_id, review.period_id))
        if approval and approval > review.moved_at:
            continue
        left = [f"{f} ({shorten(f.text, 300)})" for f in review.findings.blocking()]
        when = f"{review.subject} of “{review.title}” on {format_date(review.moved_at.date())}"
        if review.state == State.NEGATIVE:
            said = shorten(review.opinion.statement, 600)
            message = f"{review.validator} gave a negative opinion on {when}: “{said}”"
        else:
            message = f"The developer withdrew {when}, from {review.validator}."
        if review.latest.run.digest == getattr(subject.run, "digest", None) and (
            review.latest.calculation == subject.calculation
        ):
            message += " Nothing has changed since."
        message += f" Still open then: {'; '.join(left)}." if left else ""
        is_grave = left or review.state == State.NEGATIVE
        severity = Severity.WARNING if is_grave else Severity.INFO
        yield "earlier-opinion", review.pk.hex[:8], severity, message


def _earlier_periods(subject: Subject) -> Iterator[Caution]:
    project, period, result = subject.project, subject.period, subject.result
    assert result
    lineage = project.lineage()
    approved = Review.objects.filter(project__in=lineage, state=State.POSITIVE)
    verified = {review.period_id: review for review in approved.exclude(period=None)}
    first_day = period.start if period else result.inputs.crediting_period.start
    before = MonitoringPeriod.objects.filter(project__in=lineage, start__lt=first_day)
    for earlier in before:
        name, place, latest = _name(earlier, subject), str(earlier.start), earlier.latest
        if earlier.pk not in verified:
            message = f"{name} has no positive verification here. Its deficits carry into this."
            yield "earlier-not-verified", place, Severity.INFO, message
            continue
        submission = verified[earlier.pk].latest
        then = submission.summary["totals"]["reductions"]
        years = [y for y in result.earlier if earlier.start <= y.period.start <= earlier.end]
        now = latest.summary["totals"]["reductions"] if latest else then
        now = sum(year.reductions.value for year in years) if years else now
        later = earlier.calculations.filter(number__gt=getattr(submission.calculation, "number", 0))
        reasons = list(later.exclude(reason="").order_by("number").values_list("reason", flat=True))
        if abs(now - then) >= 0.5 or reasons:
            message = (
                f"{name} was verified with reductions of {then:,.0f} t CO₂e, but this calculation "
                f"takes them as {now:,.0f}, a difference of {now - then:+,.0f}."
            )
            message += f" The reason given: {' '.join(reasons)}" if reasons else ""
            severity = Severity.ERROR if abs(now - then) >= 0.5 else Severity.WARNING
            yield "earlier-changed", place, severity, message


def validation_of(project: Project) -> Review | None:
    return project.reviews.filter(state=State.POSITIVE, period=None).first()


def _changes(old: Run, new: Run) -> tuple[str, float]:
    """The inputs that differ, and the credits that they move. Changed words are no change."""
    before, after = (run.traced() or run.assess() for run in (old, new))
    if old.digest == new.digest or before.faults or after.faults:
        return "", 0
    comparison = compare(before, after, *(tables_of(run.table_version_id) for run in (old, new)))
    labels = "; ".join(step.changes[0].label for step in comparison.steps)
    return shorten(labels, 400), after.total_credits - before.total_credits


def _explained(run: Run, validated: Run) -> list[Run]:
    since = run.project.runs.filter(number__gt=validated.number, number__lt=run.number)
    return [*since.exclude(reason="").order_by("number"), *([run] if run.reason else [])]


def unexplained(run: Run) -> str:
    """The inputs in which a run departs from the validated PDD, with no reason given yet."""
    validation = validation_of(run.project)
    if validation is None or run.reason or not _changes(validation.latest.run, run)[0]:
        return ""
    validated = validation.latest.run
    return _changes([validated, *_explained(run, validated)][-1], run)[0]


def change_explain(*, run: Run, reason: str, by: User) -> None:
    with locked(run.project):
        if not reason.strip():
            raise RefusedError("Say why it departs from what was validated.")
        run.reason = reason.strip()
        run.save(update_fields=["reason"])
        audit.record(by, "run.explained", run.project, run=run.number, reason=run.reason)


def _departures(run: Run, severity: Severity) -> Iterator[Caution]:
    if (validation := validation_of(run.project)) is None:
        return
    validated = validation.latest.run
    changed, credits = _changes(validated, run)
    if changed:
        reasons = " ".join(each.reason for each in _explained(run, validated))
        message = (
            f"This rests on run {run.number}, which departs from the validated PDD in: {changed}. "
            f"That moves the estimate by {credits:+,.0f} credits. "
            f"{f'The reason given: {reasons}' if reasons else 'No reason is given.'}"
        )
        yield "not-as-validated", "", severity, message


def fars_held_earlier(review: Review) -> list[ReviewFinding]:
    """Unsettled FARs in reviews that come before a verification, and have not ended yet."""
    if review.period is None:
        return []
    running = Review.objects.filter(project__in=review.project.lineage(), state__in=OPEN)
    earlier = running.exclude(period__start__gte=review.period.start)
    held = ReviewFinding.objects.filter(review__in=earlier, kind=ReviewFinding.Kind.FAR)
    return [far for far in held.select_related("review") if far.is_unsettled or far.looks_forward]


def barred_verifiers(subject: Subject) -> list[Review]:
    """The validations whose validator should not also verify, where the scheme says so."""
    result = subject.result
    if not (subject.period and result and result.inputs.scheme.separate_verifier):
        return []
    lineage = subject.project.lineage()
    return list(Review.objects.filter(project__in=lineage, state=State.POSITIVE, period=None))
