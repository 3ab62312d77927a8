"""Which inputs move the credits most, found by working the graph again with other leaves.

Minimums, caps, conditions, requirements, steam tables and carried deficits all follow.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..engine import Result
from ..engine.faults import Address
from ..engine.quantities import Input, LookedUp, Quantity
from ..engine.recalculation import Array, Edit, Edits, Graph

STEP = 0.1


class WhatIf:
    """A result's credits, ready to be worked out again."""

    def __init__(self, result: Result) -> None:
        self._credits = result.totals["credits"]
        self._if_possible = result.if_possible(self._credits)
        self.graph = Graph([self._credits, self._if_possible], bounded=True)

    @property
    def leaves(self) -> list[Input]:
        """Those that the credits rest on."""
        under = self.graph.nodes[: self.graph.position[self._credits]]
        return [n for n in under if isinstance(n, Input) and not isinstance(n, LookedUp)]

    def moved_by_each(self, changes: Sequence[Edits]) -> list[float]:
        """The change in credits under each; NaN where there would be no result."""
        moved = self.graph.each(changes, [self._if_possible])[:, 0] - self._credits.value
        return list(map(float, moved))

    def credits_under(self, draws: Mapping[Quantity, Array]) -> Array:
        """The credits in each draw; NaN where there would be no result."""
        return self.graph.under(dict(draws.items()), [self._if_possible])[:, 0]

    def moved_by(self, values: Mapping[Input, float]) -> float:
        """The change in credits if these leaves had these values."""
        return self.moved_by_each([[Edit(x, instead=value) for x, value in values.items()]])[0]


@dataclass(frozen=True, eq=False)
class Swing:
    """What one input does to the credits when it is lower or higher in every year at once."""

    leaves: tuple[Input, ...]
    down: float  # the change in credits; NaN where the calculation breaks down
    up: float

    @property
    def address(self) -> Address | None:
        """None for a figure that the text prescribes."""
        return self.leaves[0].address

    @property
    def symbol(self) -> str:
        return self.leaves[0].symbol

    @property
    def label(self) -> str:
        first = self.leaves[0]
        shared = all(leaf.items == first.items for leaf in self.leaves)
        names = ", ".join(item.name for item in first.items) if shared else ""
        return f"{names}: {first.description}" if names else first.description

    @property
    def size(self) -> float:
        return largest((self.down, self.up))


def largest(changes: Iterable[float]) -> float:
    return max((abs(change) for change in changes if not math.isnan(change)), default=0.0)


def sensitivity(result: Result, step: float = STEP) -> list[Swing]:
    """Every number that the credits rest on, moved by ±`step` of itself, largest swing first."""
    if result.faults:
        return []
    what_if = WhatIf(result)
    groups: dict[object, list[Input]] = {}
    for leaf in what_if.leaves:
        if leaf.origin and leaf.origin.kind != "calendar":
            place = leaf.address or (leaf.description, leaf.items)
            groups.setdefault((place, leaf.symbol), []).append(leaf)
    factors = (1 - step, 1 + step)
    changes = [
        [Edit(x, factor) for x in leaves] for leaves in groups.values() for factor in factors
    ]
    moved = what_if.moved_by_each(changes)
    swings = map(Swing, map(tuple, groups.values()), moved[::2], moved[1::2])
    return sorted(swings, key=lambda swing: -swing.size)
