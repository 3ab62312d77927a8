"""What a project only assumes. It calculates with these, but cannot be submitted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .evaluation import Need
from .expressions import walk
from .facts import is_fact
from .faults import Path
from .inputs import ASSUMED, Inputs
from .quantities import Quantity, Worked


@dataclass(frozen=True, eq=False)
class Assumption:
    """A fact of the plant, a value or an answer that nobody has confirmed."""

    path: Path
    label: str
    need: Need | None = None  # None for a fact
    nodes: tuple[Quantity, ...] = ()  # where it is a number


def is_assumed(inputs: Inputs, need: Need) -> bool:
    entry, answer = inputs.entries.get(need.address), inputs.answers.get(need.address)
    if entry is not None:
        monitored = inputs.monitored and getattr(need.declaration, "monitoring", None)
        return entry.origin == ASSUMED and not entry.is_empty and not monitored
    if answer is not None:
        return answer.origin == ASSUMED and bool(answer.answer)
    verdicts = inputs.verdicts.get(need.address, {}).values()
    return any(verdict.origin == ASSUMED and verdict.status for verdict in verdicts)


def facts_used(needs: Iterable[Need]) -> dict[str, Quantity]:
    """The facts that the inputs rest on, each after those that it is worked out from."""
    worked = (x for need in needs for x in need.leaves.values() if isinstance(x, Worked))
    used: dict[str, Quantity] = {}
    for node in walk(worked):
        if isinstance(node, Quantity) and is_fact(node):
            used.setdefault(node.symbol, node)  # the investment analysis has nodes of its own
    return used


def assumptions(inputs: Inputs, needs: Iterable[Need]) -> Iterator[Assumption]:
    """Only those that the project's present choices call for."""
    needs = list(needs)
    used = facts_used(needs) if inputs.facts else {}
    for key, fact in inputs.facts.items():
        if fact.origin == ASSUMED and (fact.answer or key in used):
            nodes = (used[key],) if key in used else ()
            yield Assumption(("facts", key), fact.label or key, nodes=nodes)
    for need in needs:
        if is_assumed(inputs, need):
            leaves = tuple(dict.fromkeys(need.leaves.values()))
            yield Assumption(need.address.path, need.label, need, leaves)
