"""A year's flows of fuel, heat and power, drawn as boxes and labelled arrows."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import accumulate, pairwise

from ..engine.findings import Diagram, Flow
from ..engine.numbers import format_number
from ..engine.units import pretty
from .drawing import (
    AMBER,
    MUTED,
    TEAL,
    WASH,
    WHITE,
    Drawing,
    Label,
    Point,
    Polygon,
    Rectangle,
    Shape,
    Stroke,
    as_svg,
    legend,
    text_width,
)
from .layers import Slot, arrange, join, ranks

COLOURS = {"fuel": MUTED, "heat": AMBER, "power": TEAL}
PAGE_WIDTH = 760  # a wider drawing has to shrink
MARGIN, LEGEND, LINE, HEAD = 6, 28, 15, 8
PORT = 12  # the room that an arrowhead takes
NEGLIGIBLE = 1e-6  # what a subtraction leaves of a true zero


def flow_diagram(diagram: Diagram) -> str:
    return as_svg(diagram_drawing(diagram), "flow-diagram")


def diagram_drawing(diagram: Diagram) -> Drawing:
    title = f"{diagram.title}, {diagram.period.label}"
    flows = [f for f in diagram.flows if abs(f.amount.value) > NEGLIGIBLE and f.source != f.target]
    if not flows:
        words = "Nothing flows in this year."
        return Drawing(240, 32, title, words, (Label(120, 20, words, colour=MUTED),))
    # From left to right if that fits, and otherwise whichever way is narrower.
    plans = (_Plan(flows, downwards=False), _Plan(flows, downwards=True))
    plan = min(plans, key=lambda plan: max(plan.width, PAGE_WIDTH))
    kinds = {flow.kind.capitalize(): _colour(flow) for flow in flows}
    shapes = (*plan.shapes(), *legend(kinds, MARGIN, plan.height + LEGEND - 8))
    words = " ".join(f"{f.source} to {f.target}: {_amount(f)} of {f.kind}." for f in flows)
    return Drawing(max(plan.width, 240), plan.height + LEGEND, title, words, shapes)


def _colour(flow: Flow) -> str:
    return COLOURS.get(flow.kind, MUTED)


def _amount(flow: Flow) -> str:
    unit = pretty(flow.amount.unit) if flow.amount.unit.atoms else ""
    return f"{format_number(flow.amount.value, 4)} {unit}".strip()


def _size(flow: Flow) -> float:
    return abs(flow.amount.value) * flow.amount.unit.scale


class _Plan:
    """Boxes stand in the even layers and amounts in the odd ones, so that none overlap."""

    def __init__(self, flows: list[Flow], *, downwards: bool) -> None:
        self.flows, self.downwards = flows, downwards
        rank = ranks((flow.source, flow.target) for flow in flows)
        self.layers: list[list[Slot]] = [[] for _ in range(2 * max(rank.values()) + 1)]
        self.sizes: dict[Slot, Point] = {}
        self.lines = {name: textwrap.wrap(name, 16, max_lines=4, placeholder="…") for name in rank}
        self.boxes = {name: self._box(name, 2 * layer) for name, layer in rank.items()}
        self.chains = [self._chain(flow) for flow in flows]
        breadth = arrange(self.layers, 14 if downwards else 10)
        self.depths = [max(map(self._depth, layer), default=0) for layer in self.layers]
        gap = 30 if downwards else 26
        self.starts = [0.0, *accumulate(depth + gap for depth in self.depths)]
        far_x, far_y = self._point(breadth, self.starts[-1] - gap)
        self.width, self.height = far_x + MARGIN, far_y + MARGIN

    def _slot(self, layer: int, width: float, height: float) -> Slot:
        slot = Slot(layer, width if self.downwards else height)
        self.sizes[slot] = (width, height)
        self.layers[layer].append(slot)
        return slot

    def _box(self, name: str, layer: int) -> Slot:
        width = max(map(text_width, self.lines[name]), default=0) + 16
        height = len(self.lines[name]) * LINE + 14
        ports = PORT * (sum(flow.target == name for flow in self.flows) + 1)
        across, down = (ports, 0) if self.downwards else (0, ports)
        return self._slot(layer, max(width, 72, across), max(height, 38, down))

    def _chain(self, flow: Flow) -> list[Slot]:
        """The slots that a flow passes through. The second holds its amount."""
        source, target = self.boxes[flow.source], self.boxes[flow.target]
        step = 1 if target.layer > source.layer else -1
        first, *others = range(source.layer + step, target.layer, step)
        amount = self._slot(first, text_width(_amount(flow), 11) + 8, 18)
        chain = [source, amount, *(self._slot(layer, 4, 4) for layer in others), target]
        join(chain)
        return chain

    def _depth(self, slot: Slot) -> float:
        return self.sizes[slot][self.downwards]

    def _middle(self, slot: Slot) -> float:
        return self.starts[slot.layer] + self.depths[slot.layer] / 2

    def _point(self, across: float, along: float) -> Point:
        x, y = (across, along) if self.downwards else (along, across)
        return x + MARGIN, y + MARGIN

    def _port(self, box: Slot, neighbour: Slot) -> float:
        """Arrows spread along a box's side in the order of where they lead."""
        side = box.after if neighbour.layer > box.layer else box.before
        place = sorted(side, key=lambda slot: slot.centre).index(neighbour)
        return box.centre + box.breadth * ((place + 1) / (len(side) + 1) - 0.5)

    def _arrow(self, flow: Flow, chain: list[Slot]) -> Iterator[Shape]:
        source, *between, target = chain
        way = 1 if target.layer > source.layer else -1
        alike = (f for f in self.flows if f.amount.unit.dimension == flow.amount.unit.dimension)
        weight = 1.2 + 2.8 * _size(flow) / max(map(_size, alike))
        leaves, arrives = self._port(source, between[0]), self._port(target, between[-1])
        tip = self._middle(target) - way * self._depth(target) / 2
        stops = [(leaves, self._middle(source) + way * self._depth(source) / 2)]
        # It runs straight within each layer, and bends only in the gaps between them.
        stops.append((leaves, self._middle(source) + way * self.depths[source.layer] / 2))
        for slot in between:
            half = way * self.depths[slot.layer] / 2
            stops += [(slot.centre, self._middle(slot) + end) for end in (-half, half)]
        stops.append((arrives, self._middle(target) - way * (self.depths[target.layer] / 2 + HEAD)))
        stops.append((arrives, tip - way * (HEAD - 1)))
        points = [stops[0]]
        for (across, along), (next_across, next_along) in pairwise(stops):
            halfway = (along + next_along) / 2
            points += [(across, halfway), (next_across, halfway), (next_across, next_along)]
        yield Stroke(tuple(self._point(*p) for p in points), _colour(flow), weight, curved=True)
        wing, back = 3 + weight / 2, tip - way * HEAD
        corners = ((arrives, tip), (arrives - wing, back), (arrives + wing, back))
        yield Polygon(tuple(self._point(*corner) for corner in corners), _colour(flow))

    def _framed(self, slot: Slot, lines: list[str], outline: str, size: float) -> Iterator[Shape]:
        (x, y), (width, height) = self._point(slot.centre, self._middle(slot)), self.sizes[slot]
        fill = WHITE if slot.layer % 2 else WASH
        yield Rectangle(x - width / 2, y - height / 2, width, height, fill, outline)
        for number, line in enumerate(lines):
            yield Label(x, y + (number - (len(lines) - 1) / 2) * LINE + 4, line, size=size)

    def shapes(self) -> Iterator[Shape]:
        for flow, chain in zip(self.flows, self.chains, strict=True):
            yield from self._arrow(flow, chain)
            yield from self._framed(chain[1], [_amount(flow)], "", 11)
        for name, box in self.boxes.items():
            yield from self._framed(box, self.lines[name], TEAL, 12)
