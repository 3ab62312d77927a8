"""Two versions side by side."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from apps.methodologies.analysis.comparison import compare
from apps.methodologies.engine import Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.inputs import Passage
from apps.methodologies.presentation.naming import in_words
from apps.methodologies.presentation.tornado import signed

from .versions import Version


class Pair(NamedTuple):
    label: str
    before: float | None  # None for a year that only the other version has
    after: float | None

    @property
    def change(self) -> str:
        return signed((self.after or 0) - (self.before or 0))

    @property
    def share(self) -> str:
        if not self.before or self.after is None:
            return ""
        return f"{signed((self.after - self.before) / abs(self.before) * 100, 1)}%"


def _findings(version: Version, summary: dict[str, Any]) -> list[str]:
    messages = [finding["message"] for finding in summary["findings"]]
    result = version.result
    return [in_words(message, result) for message in messages] if result else messages


def side_by_side(before: Version, after: Version) -> dict[str, Any]:
    """The context of projects/what_if/compare.html. Empty unless both have figures."""
    if before.summary is None or after.summary is None:
        return {}
    old, new = before.summary, after.summary
    totals = [Pair(title, old["totals"][c], new["totals"][c]) for c, title in COLUMNS.items()]
    context: dict[str, Any] = {"totals": totals, "years": list(_years(old["years"], new["years"]))}
    were, are = _findings(before, old), _findings(after, new)
    context["findings"] = [("A", said) for said in were if said not in are]
    context["findings"] += [("B", said) for said in are if said not in were]
    if before.result and after.result:
        comparison = compare(before.result, after.result, before.tables, after.tables)
        context["steps"] = [(step, signed(step.credits)) for step in comparison.largest_first]
        context["comparison"] = comparison
        context["rewritten"] = _rewritten(before.result, after.result)
    return context


def _years(old: list[dict[str, Any]], new: list[dict[str, Any]]) -> Iterator[Pair]:
    """Credits, paired by the years' labels."""
    were, are = ({year["label"]: year["credits"] for year in years} for years in (old, new))
    in_order = sorted([*old, *new], key=lambda year: year["start"])
    for label in dict.fromkeys(year["label"] for year in in_order):
        yield Pair(label, were.get(label), are.get(label))


def _rewritten(before: Result, after: Result) -> int:
    """How many sections of the narrative differ."""
    old, new = before.inputs.narrative, after.inputs.narrative
    return sum(old.get(key, Passage()).text != new.get(key, Passage()).text for key in {*old, *new})
