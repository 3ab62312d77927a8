"""What a changed answer does to the other pages."""

from apps.methodologies.engine import Result, Section
from apps.methodologies.engine.evaluation import Need

from ..models import Project
from .fields import fingerprint

MOST_NAMED = 4


def _named(needs: list[Need]) -> str:
    labels = [f"“{need.label.rstrip('.')}”" for need in needs]
    more = f" and {len(labels) - MOST_NAMED} more" if len(labels) > MOST_NAMED else ""
    return ", ".join(labels[:MOST_NAMED]) + more


def _is_wrong(need: Need) -> bool:
    return any(not fault.missing for fault in need.faults)


def affected_sections(
    before: Result, after: Result, edited: Section, answers: list[str]
) -> dict[str, str]:
    """For each other page whose inputs changed with these answers, what changed there."""
    old, new = before.needs, after.needs
    changes = {
        "This page now asks for {}.": [need for at, need in new.items() if at not in old],
        "This page no longer uses {}; what you entered is kept.": [
            need for at, need in old.items() if at not in new
        ],
        "{} no longer fits.": [
            need
            for at, need in new.items()
            if at in old and _is_wrong(need) and not _is_wrong(old[at])
        ],
    }
    affected = {}
    for section in after.methodology.sections:
        sentences = [
            sentence.format(_named(here))
            for sentence, needs in changes.items()
            if (here := [need for need in needs if need.section is section])
        ]
        if sentences and section is not edited:
            affected[section.key] = " ".join([f"The answer to “{answers[0]}” changed.", *sentences])
    return affected


def _asked(result: Result, key: str) -> str:
    needs = (need for need in result.needs.values() if need.section.key == key)
    return fingerprint(repr([(str(need.address), _is_wrong(need)) for need in needs]))


def mark_for_review(
    project: Project, affected: dict[str, str], before: Result, after: Result
) -> None:
    """Mark these pages, and clear any that an undone answer has put back as it was."""
    newly = {key: _asked(before, key) for key in affected if key not in project.review_marks}
    basis = project.review_basis | newly
    marks = project.review_marks | affected
    project.review_marks = {k: why for k, why in marks.items() if basis.get(k) != _asked(after, k)}
    project.review_basis = {key: basis[key] for key in project.review_marks if key in basis}
