"""Arranging a directed graph in layers, so that its arrows run one way and seldom cross."""

from __future__ import annotations

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from statistics import fmean

STARTS, SWEEPS = 8, 4


@dataclass(eq=False)
class Slot:
    """A place in a layer: a box, or a point that an arrow passes through."""

    layer: int
    breadth: float = 0  # across the layer
    centre: float = 0
    before: list[Slot] = field(default_factory=list)
    after: list[Slot] = field(default_factory=list)


def ranks(edges: Iterable[tuple[str, str]]) -> dict[str, int]:
    """Each node's layer. An edge that would close a cycle is left to run backwards."""
    onward: dict[str, list[str]] = {}
    for source, target in edges:
        onward.setdefault(source, [])
        onward.setdefault(target, [])
        if source not in _reachable(onward, target):
            onward[source].append(target)
    rank = dict.fromkeys(onward, 0)
    forward = [(source, target) for source, targets in onward.items() for target in targets]
    while late := [(source, target) for source, target in forward if rank[target] <= rank[source]]:
        for source, target in late:
            rank[target] = max(rank[target], rank[source] + 1)
    # A node that nothing feeds stands just before the first that it feeds.
    for node in onward.keys() - {target for _, target in forward}:
        rank[node] = min((rank[target] for target in onward[node]), default=1) - 1
    return rank


def _reachable(onward: dict[str, list[str]], start: str) -> set[str]:
    found, stack = {start}, [start]
    while stack:
        fresh = set(onward[stack.pop()]) - found
        found |= fresh
        stack += fresh
    return found


def join(chain: Sequence[Slot]) -> None:
    for earlier, later in pairwise(sorted(chain, key=lambda slot: slot.layer)):
        earlier.after.append(later)
        later.before.append(earlier)


def arrange(layers: list[list[Slot]], gap: float) -> float:
    """Order and centre the slots of every layer. Returns the breadth that they take."""
    slots = [slot for layer in layers for slot in layer]
    shuffler = random.Random(0)  # seeded, so that a graph is always drawn the same way
    attempts = []
    for sweep in range(SWEEPS * STARTS):
        for layer in layers if sweep % SWEEPS == 0 else ():
            if sweep:
                shuffler.shuffle(layer)
            _pack(layer, [0] * len(layer), gap)
        for layer in reversed(layers) if sweep % 2 else layers:
            pull = {slot: _pull(slot, slot.after if sweep % 2 else slot.before) for slot in layer}
            layer.sort(key=lambda slot: (pull[slot], _pull(slot, slot.before + slot.after)))
            _pack(layer, [pull[slot] for slot in layer], gap)
        attempts.append((sum(map(_crossings, layers)), [slot.centre for slot in slots]))
        if attempts[-1][0] == 0:
            break
    for slot, centre in zip(slots, min(attempts, key=lambda tried: tried[0])[1], strict=True):
        slot.centre = centre
    for layer in layers * SWEEPS:
        layer.sort(key=lambda slot: slot.centre)
        _pack(layer, [_pull(slot, slot.before + slot.after) for slot in layer], gap)
    start = min(slot.centre - slot.breadth / 2 for slot in slots)
    for slot in slots:
        slot.centre -= start
    return max(slot.centre + slot.breadth / 2 for slot in slots)


def _pull(slot: Slot, neighbours: list[Slot]) -> float:
    return fmean(other.centre for other in neighbours) if neighbours else slot.centre


def _crossings(layer: list[Slot]) -> int:
    edges = [(slot.centre, later.centre) for slot in layer for later in slot.after]
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(edges, 2))


def _pack(layer: list[Slot], wanted: Sequence[float], gap: float) -> None:
    """Put the slots as near to where they are wanted as they can be without touching."""
    offsets = [0.0]
    for first, second in pairwise(layer):
        offsets.append(offsets[-1] + (first.breadth + second.breadth) / 2 + gap)
    groups: list[list[float]] = []  # slots that press on each other move as one
    for place, offset in zip(wanted, offsets, strict=False):
        groups.append([place - offset])
        while len(groups) > 1 and fmean(groups[-2]) > fmean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    shifts = [fmean(group) for group in groups for _ in group]
    for slot, offset, shift in zip(layer, offsets, shifts, strict=False):
        slot.centre = offset + shift
