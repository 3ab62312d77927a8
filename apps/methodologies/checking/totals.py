"""A claimed total that is not the sum of the claim's own years."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..engine.numbers import format_tonnes
from .figures import TOTAL, Figure


def wrong_totals(figures: list[Figure]) -> Iterator[tuple[Figure, float, str]]:
    """Each such total, with the tonnes by which it exceeds that sum and a sentence that says so."""
    for total in (f for f in figures if f.year == TOTAL and f.column and not f.agrees):
        years = [f for f in figures if f.column == total.column and f.year != TOTAL]
        is_complete = abs(math.fsum(f.right for f in years) - total.right) < 1e-3
        added = math.fsum(f.claimed for f in years)
        excess = total.claimed - added
        if not years or not is_complete or abs(excess) <= sum(f.step for f in (total, *years)):
            continue
        message = f"The total of {total.heading} is {total.text}, but its years add up to "
        message += f"{format_tonnes(added, 0 if added % 1 == 0 else 2)}."
        for year in (years[-1], *years):
            if year.claimed and abs(abs(excess) - year.claimed) <= total.step:
                how = "counts it twice" if excess > 0 else "leaves it out"
                message += f" The gap is the figure of {year.year}, as if the sum {how}."
                break
        yield total, excess / total.factor, message
