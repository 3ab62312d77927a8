"""How a monitoring period stands to the validation and the verifications before it."""

from __future__ import annotations

from collections.abc import Iterator
from textwrap import shorten

from apps.defaults.services import tables_of
from apps.methodologies.analysis.comparison import compare
from apps.methodologies.engine import Severity
from apps.projects.models import Run

from .models import Review, Submission
from .states import State
from .subjects import Subject


def cautions(subject: Subject) -> list[dict[str, str]]:
    """Frozen with the submission, as a verifier cannot see reviews that went to others."""
    return [
        {"code": code, "severity": severity.value, "message": message, "place": place}
        for code, place, severity, message in _found(subject)
    ]


def _found(subject: Subject) -> Iterator[tuple[str, str, Severity, str]]:
    run, period, result = subject.run, subject.period, subject.result
    if not (run and period and result):
        return
    approved = subject.project.reviews.filter(state=State.POSITIVE)
    if validation := approved.filter(period=None).first():
        yield from _departures(validation.latest, run)
    else:
        message = "The PDD has no positive validation here. Check the fixed values against the "
        yield "not-validated", "", Severity.INFO, message + "registered PDD."
    verified = {review.period_id: review for review in approved.exclude(period=None)}
    for earlier in subject.project.monitoring_periods.filter(start__lt=period.start):
        if earlier.pk not in verified:
            message = f"{earlier} has no positive verification here. Its deficits carry into this."
            yield "earlier-not-verified", str(earlier.start), Severity.INFO, message
            continue
        then = verified[earlier.pk].latest.summary["totals"]["reductions"]
        years = (y for y in result.earlier if earlier.start <= y.period.start <= earlier.end)
        if abs((now := sum(year.reductions.value for year in years)) - then) >= 0.5:
            message = (
                f"{earlier} was verified with reductions of {then:,.0f} t CO₂e, "
                f"but this calculation takes them as {now:,.0f}."
            )
            yield "earlier-changed", str(earlier.start), Severity.ERROR, message


def _departures(validated: Submission, run: Run) -> Iterator[tuple[str, str, Severity, str]]:
    """Changed words are no departure, but any input that the result uses is."""
    estimate = run.traced() or run.assess()
    if estimate.faults or validated.result.faults:
        return
    tables = tables_of(run.table_version_id)
    if steps := compare(validated.result, estimate, validated.tables, tables).steps:
        changed = shorten("; ".join(step.changes[0].label for step in steps), 400)
        message = f"The period rests on run {run.number}, which departs from the validated PDD in: "
        yield "not-as-validated", "", Severity.ERROR, f"{message}{changed}."


def barred_verifiers(subject: Subject) -> list[Review]:
    """The validations whose validator should not also verify, where the scheme says so."""
    result = subject.result
    if not (subject.period and result and result.inputs.scheme.separate_verifier):
        return []
    return list(subject.project.reviews.filter(state=State.POSITIVE, period=None))
