"""What a developer should settle before submitting. Some of it stops the submission."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.urls import reverse

from apps.methodologies.engine import Result, Severity
from apps.methodologies.engine.inputs import DETAILS
from apps.methodologies.presentation.naming import in_words
from apps.projects.sections.progress import Progress, need_url
from apps.reports.editor.manuscript import Manuscript

from .continuity import barred_verifiers, cautions, unexplained
from .models import ReviewFinding
from .stakes import unsourced
from .states import State
from .subjects import Subject

WEIGHTIEST = 5  # inputs, for which a validator will certainly ask for evidence
COVER = ("participants", "host_party")

Point = tuple[str, str]  # words, and where to mend it


@dataclass(frozen=True)
class Check:
    label: str
    points: list[Point]  # empty when it is met
    required: bool = False
    action: str = ""  # a button that mends it


def _check(label: str, points: Iterable[Point], required: bool = False, action: str = "") -> Check:
    return Check(label, list(points), required, action)


def required_checks(subject: Subject) -> list[Check]:
    checks = list(_of_period(subject) if subject.calculation else _of_estimate(subject))
    if subject.run and subject.run.summary and (changed := unexplained(subject.run)):
        point = (f"It departs from the validated PDD in: {changed}.", "")
        checks.append(_check("Each change since validation has a reason", [point], True, "explain"))
    if review := subject.open_review:
        waiting = review.findings.blocking().filter(status=ReviewFinding.Status.OPEN)
        points = ((f"{f}: {f.target_label}", f.get_absolute_url()) for f in waiting)
        checks.append(_check("Every open finding has an answer", points, True))
    for review in subject.reviews.filter(state=State.POSITIVE):
        # A PDD may be validated again once it changes. A period's credits are verified once.
        if subject.period or review.latest.run.digest == subject.project.digest:
            point = (f"{review.validator} has given a positive opinion.", review.get_absolute_url())
            checks.append(_check("It has no positive opinion yet", [point], True))
    if subject.project.archived:
        point = ("Restore it from its overview.", subject.project.get_absolute_url())
        checks.append(_check("The project is not archived", [point], True))
    return checks


def _of_estimate(subject: Subject) -> Iterator[Check]:
    project = subject.project
    faults = project.assess()
    faulty = [p for p in Progress(project, faults).points if p.kind != "unjustified"]
    points = [(f"{p.label}: {p.message}", p.url) for p in faulty] if faults.faults else []
    yield _check("Every input is entered, and possible", points, True)
    if count := len(faults.assumptions):
        page = reverse("estimates:assumptions", args=[project.pk])
        yield _check("Nothing is only assumed", [(f"{count} to confirm or replace.", page)], True)
    reasons = {
        "calculating": "The calculation is still running.",
        "stale": "The inputs have changed since the last run.",
        "calculated": "" if subject.result else "This version of the product gives other figures.",
    }
    reason = reasons.get(project.status, "The project has not been calculated.")
    action = "" if points or project.status == "calculating" else "calculate"
    yield _check("The results are up to date", [(reason, "")] if reason else [], True, action)


def _of_period(subject: Subject) -> Iterator[Check]:
    assert subject.period
    latest, points = subject.period.latest, []
    if latest and latest != subject.calculation:
        points.append(("There is a later calculation.", Subject.of_period(latest).url))
    elif subject.calculation and subject.calculation.is_stale:
        points.append(("Its data have changed since.", subject.period.get_absolute_url()))
    elif subject.calculation and subject.calculation.is_early:
        points.append(("The period has not ended yet.", subject.period.get_absolute_url()))
    elif subject.result is None:
        points.append(("It no longer gives the stored figures.", subject.period.get_absolute_url()))
    yield _check("The period’s calculation is up to date", points, True)


def advisory_checks(subject: Subject) -> list[Check]:
    """What a validator will raise. None of it stops a submission."""
    project = subject.project
    result = subject.result if subject.calculation else project.assess()
    if result is None:
        return []

    def found(severity: Severity, *but: str) -> Iterator[Point]:
        for finding in result.findings:
            if finding.severity is severity and finding.code not in but:
                need = result.needs.get(finding.address) if finding.address else None
                yield (
                    in_words(finding.message, result),
                    need_url(project, need) if need and not subject.period else "",
                )

    sources = "" if subject.period else reverse("projects:sources", args=[project.pk])
    gaps = [need for need in result.needs.values() if need.gaps]
    checks = [
        _check("Every requirement of the methodology is met", found(Severity.ERROR)),
        _check(
            "Every condition and choice is answered and justified",
            ((f"{n.label} {' '.join(n.gaps)}", need_url(project, n)) for n in gaps),
        ),
        _check(
            "Every value has a source",
            ((need.label, sources or need_url(project, need)) for need in unsourced(result)),
        ),
        _check("No warning is left", found(Severity.WARNING, "not-justified", "no-source")),
    ]
    return [*checks, *(_continuity(subject) if subject.period else _of_pdd(subject, result))]


def _of_pdd(subject: Subject, result: Result) -> Iterator[Check]:
    project = subject.project
    if told := cautions(subject):
        yield _check("No earlier review needs explaining", ((c["message"], "") for c in told))
    supported = set(project.evidence.filter(removed=False).values_list("address", flat=True))
    entered = (
        result.needs[swing.address]
        for swing in project.swings()
        if swing.address and swing.size and swing.address in result.inputs.entries
    )
    weighty = list(dict.fromkeys(entered))[:WEIGHTIEST]
    if weighty:
        yield _check(
            "The inputs that move the credits most have evidence attached",
            ((n.label, need_url(project, n)) for n in weighty if str(n.address) not in supported),
        )
    marked = (step for step in Progress(project, result).steps if step.review)
    yield _check(
        "No page waits to be looked at again",
        ((f"{step.section.title}: {step.review}", step.url) for step in marked),
    )
    details = reverse("projects:details", args=[project.pk])
    yield _check(
        "The cover is filled in",
        ((DETAILS[key], details) for key in COVER if not result.inputs.details.get(key)),
    )
    unfinished = Manuscript(project).unfinished
    yield _check(
        "The PDD’s text is complete",
        ((f"{s.part.number} {s.part.title}: {s.tag[0].lower()}", s.url) for s in unfinished),
    )
    yield _check(
        "The PDD is made from these results, and so is frozen with them",
        [] if subject.documents and project.status == "calculated" else [("None is made yet.", "")],
        action="document" if project.status == "calculated" else "",
    )


def _continuity(subject: Subject) -> Iterator[Check]:
    yield _check(
        "It follows on from what was validated and verified",
        ((caution["message"], "") for caution in cautions(subject)),
    )
    results = subject.made_from.get_absolute_url() if subject.made_from else ""
    yield _check(
        "The monitoring report is made from these results, and so is frozen with them",
        [] if subject.documents else [("Make it from the period’s results.", results)],
    )
    if barred := barred_verifiers(subject):
        words = "{} validated this project. The scheme wants another verifier (unconfirmed)."
        yield _check(
            "The verifier is independent", ((words.format(r.validator), "") for r in barred)
        )
