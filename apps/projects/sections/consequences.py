"""What a changed answer does to the other pages."""

from apps.methodologies.engine import Result, Section
from apps.methodologies.engine.evaluation import Need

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
        "It now asks for {}.": [need for at, need in new.items() if at not in old],
        "It no longer uses {}; what you entered is kept.": [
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
