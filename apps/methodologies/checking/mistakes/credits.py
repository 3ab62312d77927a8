"""Mistakes between the reductions and the credits: a deficit forgotten, and rounding up."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ...engine.crediting import YearResult
from ...engine.expressions import Expr, walk
from ...engine.quantities import Quantity
from ...engine.recalculation import Array, Edit
from .base import Mistake, Rank, Site, is_operation

Rounding = Callable[[Array], Array]


def up(step: float = 1) -> Rounding:
    return lambda values: np.ceil(np.round(values / step, 6)) * step


def down(values: Array) -> Array:
    return np.floor(np.round(values, 6))


def nearest(values: Array) -> Array:
    return np.floor(values + 0.5)


def mistakes(site: Site) -> Iterator[Mistake]:
    yield from _carry_forward(site)
    yield from _rounding(site)


def cautious_rounding(site: Site) -> tuple[Edit, ...]:
    """No mistake: the custom of rounding the baseline down, and what is taken from it up."""
    ways = {"baseline": down, "project": up(), "leakage": up()}
    return tuple(Edit(y.figures[c], rounding=way) for y in site.years for c, way in ways.items())


def _step(year: YearResult, operator: str) -> Expr | None:
    """The node with this operator in the equation of the year's credits."""
    own = walk([year.credits.body], lambda node: not isinstance(node, Quantity))
    return next((node for node in own if is_operation(node, operator)), None)


def _carry_forward(site: Site) -> Iterator[Mistake]:
    nets = [net for year in site.years if (net := _step(year, "-")) is not None]
    dropped = tuple(Edit(net.operands[1], 0.0) for net in nets)
    floors = [floor for year in site.years if (floor := _step(year, "max")) is not None]
    negative = tuple(Edit(floor, instead=floor.operands[0]) for floor in floors)
    hidden = tuple(Edit(y.reductions, rounding=lambda v: np.maximum(v, 0)) for y in site.years)
    cut = tuple(Edit(floor, instead=floor.operands[0], rounding=np.trunc) for floor in floors)
    shown = "A negative year is given negative credits, and is not carried on."
    for edits, words in (
        (dropped, "A negative year earns nothing, but its deficit is not taken from later years."),
        (dropped + negative, shown),
        (dropped + cut, shown),
        (hidden, "A negative year’s reductions are shown as zero, so its deficit is never paid."),
    ):
        yield Mistake("carry-forward-ignored", words, edits)


def _rounding(site: Site) -> Iterator[Mistake]:
    def rounded(words: str, edits: list[Edit], rank: Rank = Rank.USUAL) -> Mistake:
        return Mistake(
            "rounded-up", f"{words} That claims tonnes that were not earned.", tuple(edits), rank
        )

    def shown_up(column: str) -> list[Edit]:
        """Rounded in the table, while the sums above it go on with the full figure."""
        nodes = [year.figures[column] for year in site.years]
        kept = [Edit(n, instead=n.body, user=u) for n in nodes for u in site.graph.users[n]]
        return [*(Edit(node, rounding=up()) for node in nodes), *kept]

    floors = [floor for year in site.years if (floor := _step(year, "floor")) is not None]

    def credits(way: Rounding | None) -> list[Edit]:
        return [Edit(floor, instead=floor.operands[0], rounding=way) for floor in floors]

    yield rounded("Each year’s credits are rounded up.", credits(up()))
    yield rounded("Each year’s credits are rounded to the nearest tonne.", credits(nearest))
    yield rounded("Fractions of a tonne are claimed as credits.", credits(None), Rank.LESS_USUAL)
    reductions = [Edit(year.reductions, rounding=up()) for year in site.years]
    yield rounded("Each year’s reductions are rounded up.", reductions)
    yield rounded("Each year’s reductions are shown rounded up.", shown_up("reductions"), Rank.RARE)
    yield rounded("Every figure is rounded up.", shown_up("baseline") + reductions)
    baselines = [Edit(year.baseline, rounding=up()) for year in site.years]
    yield rounded("Each year’s baseline is rounded up.", baselines, Rank.RARE)
    sides = [y.figures[c] for y in site.years for c in ("baseline", "project", "leakage")]
    for way, words in ((nearest, "to the nearest tonne"), (up(), "up"), (down, "down")):
        message = f"Baseline, project emissions and leakage are rounded {words} before subtracting."
        yield rounded(message, [Edit(node, rounding=way) for node in sides], Rank.RARE)
    for step in (10, 100, 1000):
        words = f"rounded up to a multiple of {step:,} tonnes."
        yield rounded(f"Each year’s credits are {words}", credits(up(step)), Rank.RARE)
        edits = [Edit(year.reductions, rounding=up(step)) for year in site.years]
        yield rounded(f"Each year’s reductions are {words}", edits, Rank.RARE)
    totals = site.result.totals
    for way in (down, nearest, up()):
        edit = Edit(totals["credits"], instead=totals["reductions"], rounding=way)
        yield rounded("The total is rounded once, and not year by year.", [edit], Rank.RARE)
