"""Finding the known mistakes, alone or in pairs, that reproduce a claim."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..engine.recalculation import Array, Edits, Sets
from .figures import Figure
from .mistakes import Mistake, Site, limits, possible_at
from .mistakes.base import Rank

# Among thousands of candidates one may fit by luck. A fit counts only if candidates of its kind
# would have fitted less than this share of the claims that are wrong by about as much.
LUCK_ALONE, LUCK_OF_SCALES, LUCK_IN_PAIRS = 0.5, 0.25, 0.05
MOST_WORK = 250_000_000  # nodes times pairs: about two seconds
PASS_OVER_GRAPH = 4_000  # visiting a node costs about as much as this many pairs do there
MOST_EXPLANATIONS, MOST_ALIKE = 6, 3
NEAR = 0.02  # of the gap, that a mistake may leave and still be worth a mention


@dataclass(frozen=True)
class Found:
    fits: list[tuple[Mistake, ...]]  # best first
    tried: int
    exhaustive: bool = True  # False if the graph was too large to try every pair
    near: Mistake | None = None  # explains nearly all, when nothing fits
    lucky: bool = False  # something fitted, but the figures are too few to tell it from luck


class Target:
    """Claimed figures as arrays, to hold many recalculations against."""

    def __init__(self, site: Site, figures: Sequence[Figure]) -> None:
        self.graph = site.graph
        self.nodes = [node for figure in figures for node in figure.nodes]
        self.starts = np.cumsum([0, *(len(figure.nodes) for figure in figures[:-1])])
        self.factors = np.array([figure.factor for figure in figures])
        self.right = np.array([figure.right for figure in figures])
        self.claimed = np.array([figure.claimed for figure in figures])
        self.over = np.array([figure.over for figure in figures])
        self.under = np.array([figure.under for figure in figures])
        self.gap = np.where([figure.agrees for figure in figures], 0, self.claimed - self.right)

    def predict(self, changes: Sequence[Edits], sets: Sets | None = None) -> Array:
        sets = np.arange(len(changes)).reshape(-1, 1) if sets is None else sets
        values = self.graph.recalculate(changes, sets, self.nodes)
        return np.asarray(np.add.reduceat(values, self.starts, axis=1) * self.factors)

    def within(self, predicted: Array) -> NDArray[np.bool_]:
        excess = self.claimed - predicted
        slack = 1e-9 * abs(self.claimed)
        return np.asarray((excess <= self.over + slack) & (-excess <= self.under + slack))

    def fits(self, predicted: Array) -> NDArray[np.bool_]:
        return np.asarray(self.within(predicted).all(axis=1))

    def luck(self, predicted: Array) -> float:
        """The share of claims, off by half to one and a half times this gap, that would fit."""
        off = self.gap != 0
        moved = predicted[self.within(predicted)[:, ~off].all(axis=1)][:, off] - self.right[off]
        reach = np.maximum((self.over + self.under)[off] / 2, 0.5 * (self.over[off] == 0))
        middle = moved + (self.over - self.under)[off] / 2
        ends = np.stack([middle - reach, middle + reach]) / self.gap[off]
        starts, stops = ends.min(axis=0).max(axis=1), ends.max(axis=0).min(axis=1)
        covered, reached = 0.0, 0.5
        usable = (starts < stops) & (stops > 0.5) & (starts < 1.5)
        for start, stop in sorted(zip(starts[usable], np.minimum(stops[usable], 1.5), strict=True)):
            covered += max(0.0, stop - max(start, reached))
            reached = max(reached, stop)
        return covered

    def left_over(self, predicted: Array) -> Array:
        """The largest share of any figure's gap that each recalculation leaves unexplained."""
        shares = abs(self.claimed - predicted) / np.maximum(abs(self.gap), 1e-300)
        return np.asarray(np.where(self.within(predicted), 0, shares).max(axis=1))


def search(site: Site, target: Target) -> Found:
    with np.errstate(all="ignore"):
        return _Search(site, target).run()


class _Search:
    def __init__(self, site: Site, target: Target) -> None:
        self.site, self.target = site, target
        mistakes = sorted((m for m in possible_at(site) if m.edits), key=lambda m: m.rank)
        changes = [mistake.edits for mistake in mistakes]
        # A mistake may run into a limit that the claimant's sheet never had, so each is tried
        # with the limits and without them.
        guards, count = limits.unguarded(site), len(changes)
        sets = np.column_stack([np.tile(np.arange(count), 2), np.repeat([count, count + 1], count)])
        rows = target.predict([*changes, (), guards], sets if guards else sets[:count])
        kept = list(zip(mistakes, rows, strict=False))
        if guards:
            same = np.isclose(rows[count:], rows[:count], rtol=1e-12, equal_nan=True).all(axis=1)
            for index in np.flatnonzero(~same):
                freed = replace(mistakes[index], edits=mistakes[index].edits + guards)
                kept.append((freed, rows[count + index]))
        kept.sort(key=lambda pair: pair[0].rank)
        self.mistakes = [mistake for mistake, _ in kept]
        self.alone = np.array([row for _, row in kept])
        self.ranks = np.array([mistake.rank for mistake in self.mistakes])
        self.tried, self.exhaustive, self.lucky = len(kept), True, False

    def run(self) -> Found:
        fits = self._alone() or self._in_pairs()
        near = None
        if not fits and not self.lucky:
            left = self.target.left_over(self.alone)
            close = np.flatnonzero((left < NEAR) & (self.ranks < Rank.RARE))
            near = self.mistakes[min(close, key=left.__getitem__)] if len(close) else None
        best = list(_varied(fits))[:MOST_EXPLANATIONS]
        return Found(best, self.tried, self.exhaustive, near, self.lucky and not fits)

    def _alone(self) -> list[tuple[Mistake, ...]]:
        fitting = [self.mistakes[i] for i in np.flatnonzero(self.target.fits(self.alone))]
        # A gap of under a tonne has one likely cause, however many small mistakes would fit it.
        if rounding := [mistake for mistake in fitting if mistake.code == "rounded-up"]:
            return [(rounding[0],)]
        if not fitting:
            return []
        rank = fitting[0].rank
        most = LUCK_ALONE if rank < Rank.RARE else LUCK_OF_SCALES
        if self.target.luck(self.alone[self.ranks <= rank]) > most:
            self.lucky = True
            return []
        return [(mistake,) for mistake in fitting]

    def _distinct(self, ranks: Sequence[Rank]) -> list[int]:
        """The mistakes of these ranks, but one of any that give the same figures."""
        seen = set() if Rank.USUAL in ranks else {self._signature(self.target.right)}
        chosen = []
        for index in np.flatnonzero(np.isin(self.ranks, ranks)):
            mistake, signature = self.mistakes[index], self._signature(self.alone[index])
            # A cap or a deficit may have no effect until the other mistake gives it one.
            latent = mistake.code in ("cap-ignored", "carry-forward-ignored", "rounded-up")
            if latent or signature not in seen:
                chosen.append(int(index))
                seen.add(signature)
        return chosen

    @staticmethod
    def _signature(row: Array) -> bytes:
        return np.round(row, 6).tobytes()

    def _in_pairs(self) -> list[tuple[Mistake, ...]]:
        usual, named = self._distinct([Rank.USUAL]), self._distinct([Rank.USUAL, Rank.LESS_USUAL])
        scales = self._distinct([Rank.SCALE])
        others = sorted(set(named) - set(usual))
        changes = [mistake.edits for mistake in self.mistakes]
        allowed = MOST_WORK // len(self.site.graph.nodes) - PASS_OVER_GRAPH
        so_far = [self.alone]
        for sets in (
            _pairs(usual, usual),
            np.concatenate([_pairs(usual, others), _pairs(others, others)]),
            _pairs(named, scales),
            _pairs(scales, scales),
        ):
            self.exhaustive &= len(sets) <= allowed
            sets = sets[: max(allowed, 0)]
            if not len(sets):
                continue
            allowed -= len(sets) + PASS_OVER_GRAPH
            self.tried += len(sets)
            so_far.append(self.target.predict(changes, sets))
            if len(fitting := sets[self.target.fits(so_far[-1])]):
                if self.target.luck(np.concatenate(so_far)) > LUCK_IN_PAIRS:
                    self.lucky = True
                    return []
                fits = [tuple(self.mistakes[index] for index in pair) for pair in fitting]
                return sorted(fits, key=_unlikeliness)
        return []


def _unlikeliness(fit: tuple[Mistake, ...]) -> int:
    return sum(mistake.rank - (mistake.code == "rounded-up") for mistake in fit)


def _pairs(first: list[int], second: list[int]) -> Sets:
    grid = np.meshgrid(np.array(first, np.intp), np.array(second, np.intp), indexing="ij")
    pairs = np.stack(grid, axis=-1).reshape(-1, 2)
    return pairs[pairs[:, 0] < pairs[:, 1]] if first is second else pairs


def _varied(fits: list[tuple[Mistake, ...]]) -> Iterator[tuple[Mistake, ...]]:
    """The best of each kind. Only a slip of units is worth showing at several places."""
    seen: dict[tuple[str, ...], list[set[str]]] = {}
    for fit in fits:
        codes = tuple(sorted(mistake.code for mistake in fit))
        alike, messages = seen.setdefault(codes, []), {mistake.message for mistake in fit}
        is_best_kind = codes == next(iter(seen))
        most = MOST_ALIKE if is_best_kind and codes == ("unit-scale",) else 1
        if len(alike) < most and messages not in alike:
            alike.append(messages)
            yield fit
