"""What other inputs did to a demonstration of additionality, which no change in tonnes shows."""

from typing import NamedTuple

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.steps import OUTCOMES
from apps.methodologies.engine import Result

WHOLE = "Additionality"


class Conclusion(NamedTuple):
    title: str
    words: str


class Shift(NamedTuple):
    title: str
    before: str
    after: str


def conclusions(result: Result) -> dict[str, Conclusion]:
    """The verdict under "", and each step under its key. Empty where it is not tested."""
    if (shown := demonstration_of(result)) is None:
        return {}
    return {"": Conclusion(WHOLE, f"{shown.verdict}.")} | {
        step.key: Conclusion(
            f"{WHOLE}: {step.title}", f"{OUTCOMES[step.outcome]}. {step.conclusion}"
        )
        for step in shown.steps
    }


def shifts(before: Result, after: Result) -> list[Shift]:
    old, new = (dict(conclusions(result).values()) for result in (before, after))
    both = (Shift(title, old.get(title, ""), new.get(title, "")) for title in new | old)
    return [shift for shift in both if shift.before != shift.after]
