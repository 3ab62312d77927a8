"""Step 5: which units make up the build margin."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from math import fsum

from .plants import Plant

NEWEST = 5


@dataclass
class Sample:
    taken: dict[Plant, str] = field(default_factory=dict)  # each unit, and why
    dropped: set[Plant] = field(default_factory=set)  # for their age
    has_registered_step: bool = False
    has_old_units: bool = False

    @property
    def generation(self) -> float:
        return fsum(unit.generation for unit in self.taken)

    def reaches(self, target: float) -> bool:
        return self.generation >= target * (1 - 1e-12)

    def fill(self, units: Iterable[Plant], target: float, why: str) -> None:
        """Add units until the target is reached. The one that crosses it counts in full."""
        short = target * (1 - 1e-12) - self.generation
        for unit in units:
            if short <= 0:
                break
            self.taken[unit] = why
            short -= unit.generation


def newest_first(units: Iterable[Plant]) -> list[Plant]:
    """Units of one day go by name, so that the order of the rows never matters."""
    by_name = sorted(units, key=lambda unit: unit.name.casefold())
    return sorted(by_name, key=lambda unit: unit.commissioned or date.min, reverse=True)


def draw(units: Sequence[Plant], target: float, old_before: date) -> Sample:
    """`units` are newest first, and `target` is 20% of the grid's generation."""
    unregistered = [unit for unit in units if not unit.registered]
    old = [unit for unit in unregistered if (unit.commissioned or date.min) < old_before]
    sample = Sample()
    sample.fill(unregistered, target, "among the newest 20%")
    five = Sample(dict.fromkeys(unregistered[:NEWEST], "one of the five newest"))
    if five.generation > sample.generation:
        sample = five
    sample.dropped = set(old) & set(sample.taken)
    if not sample.dropped:
        return sample
    sample.taken = {unit: why for unit, why in sample.taken.items() if unit not in sample.dropped}
    sample.has_registered_step = True
    registered = (unit for unit in units if unit.registered)
    sample.fill(registered, target, "registered, and needed in place of older units")
    sample.has_old_units = not sample.reaches(target)
    sample.fill(old, target, "over ten years old, but needed to reach 20%")
    return sample
