"""Rows of totals, as cross-checks of the readings around them."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import polars as pl


class Verdict(Enum):
    SUM = auto()
    PLAUSIBLE = auto()  # an average, a register's reading or advance, or nothing to compare
    WRONG = auto()


class Check(NamedTuple):
    verdict: Verdict
    stated: float
    added: float


def _rounding(value: float) -> float:
    decimals = f"{value:.6f}".rstrip("0").partition(".")[2]
    return 0.5 * 10.0 ** -len(decimals)


def check_column(
    values: pl.Series, is_reading: pl.Series, positions: list[int], is_intensive: bool
) -> Iterator[tuple[int, Check]]:
    """Compare the value at each position with the readings above it, or else below it."""
    readings = values.set(~is_reading, None)
    ends = [*positions, len(values) - 1]
    sums = [0.0, *readings.fill_null(0).cum_sum().gather(ends)]
    counts = [0, *readings.is_not_null().cum_sum().gather(ends)]
    lasts = [None, *readings.forward_fill().gather(ends)]
    some = readings.drop_nulls().head(50).to_list()
    grain = min(map(_rounding, some), default=0.0)
    for at, (position, stated) in enumerate(
        zip(positions, values.gather(positions), strict=True), 1
    ):
        if stated is None:
            continue

        def near(found: float, count: int = 1, stated: float = stated) -> bool:
            # The readings may be shown rounded, and the total be that of the unrounded ones.
            slack = min(grain * math.sqrt(count), abs(stated) / 2000) + abs(stated) * 1e-11
            return abs(found - stated) <= _rounding(stated) + slack

        # The block that ends here, skipping totals that stand directly above this one.
        since = max(bisect_left(counts, counts[at]) - 1, 0)
        count, added = counts[at] - counts[since], sums[at] - sums[since]
        blocks = [(since, at), (0, at), (at, at + 1), (0, len(ends))]
        blocks += [(start, at) for start in range(max(at - 400, 1), since)]
        if any(
            counts[b] > counts[a] and near(sums[b] - sums[a], counts[b] - counts[a])
            for a, b in blocks
        ):
            verdict = Verdict.SUM
        elif is_intensive or not counts[-1] or (not count and not stated):
            verdict = Verdict.PLAUSIBLE
        else:
            last, before = lasts[at] or 0.0, lasts[since] or (some[0] if some else 0.0)
            others = [added / count, sums[at] / counts[at], last, last - before] if count else []
            verdict = Verdict.PLAUSIBLE if any(map(near, others)) else Verdict.WRONG
        yield position, Check(verdict, stated, added if count else sums[at + 1] - sums[at])
