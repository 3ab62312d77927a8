"""How a monitoring period stands to the validation and the verifications before it."""

from __future__ import annotations

from collections.abc import Iterator

from apps.methodologies.engine import Severity
from apps.methodologies.engine.schemes import SCHEMES

from .models import Review
from .states import State
from .subjects import Subject


def cautions(subject: Subject) -> list[dict[str, str]]:
    """Frozen with the submission, as a verifier cannot see reviews that went to others."""
    return [
        {"code": code, "severity": severity.value, "message": message}
        for code, severity, message in _found(subject)
    ]


def _found(subject: Subject) -> Iterator[tuple[str, Severity, str]]:
    run, period, result = subject.run, subject.period, subject.result
    if not (run and period and result):
        return
    approved = subject.project.reviews.filter(state=State.POSITIVE)
    validated = [review.latest.run for review in approved.filter(period=None)]
    if not validated:
        message = "The PDD has no positive validation here. Check the fixed values against the "
        yield "not-validated", Severity.INFO, message + "registered PDD."
    elif all((v.tree, v.table_version_id) != (run.tree, run.table_version_id) for v in validated):
        message = f"The period rests on run {run.number}, whose inputs are not those validated."
        yield "not-as-validated", Severity.ERROR, message
    verified = {review.period_id: review for review in approved.exclude(period=None)}
    for earlier in subject.project.monitoring_periods.filter(start__lt=period.start):
        if earlier.pk not in verified:
            message = f"{earlier} has no positive verification here. Its deficits carry into this."
            yield "earlier-not-verified", Severity.INFO, message
            continue
        then = verified[earlier.pk].latest.summary["totals"]["reductions"]
        years = (y for y in result.earlier if earlier.start <= y.period.start <= earlier.end)
        if abs((now := sum(year.reductions.value for year in years)) - then) >= 0.5:
            message = (
                f"{earlier} was verified with reductions of {then:,.0f} t CO₂e, "
                f"but this calculation takes them as {now:,.0f}."
            )
            yield "earlier-changed", Severity.ERROR, message


def barred_verifiers(subject: Subject) -> list[Review]:
    """The validations whose validator should not also verify, where the scheme says so."""
    result = subject.result
    if not (subject.period and result and result.inputs.scheme is SCHEMES["india-ccts"]):
        return []
    return list(subject.project.reviews.filter(state=State.POSITIVE, period=None))
