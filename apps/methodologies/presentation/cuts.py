"""The steps from a year's reductions to the credits received, where a scheme takes something."""

from __future__ import annotations

from typing import NamedTuple

from ..engine import Result
from ..engine.crediting import COLUMNS
from ..engine.quantities import Quantity


class CutColumn(NamedTuple):
    title: str
    years: list[Quantity]

    @property
    def total(self) -> float:
        return sum(node.value for node in self.years)


def cut_columns(result: Result) -> list[CutColumn]:
    """In the order in which they are taken. Empty if the scheme takes nothing."""
    scheme, years = result.inputs.scheme, result.years
    if not (scheme.adjustments or scheme.levies):
        return []
    found = {(q.symbol, q.period): q for q in result.quantities if not q.items}

    def columns(symbols: tuple[str, ...]) -> list[CutColumn]:
        return [
            CutColumn(nodes[0].description, nodes)
            for symbol in symbols
            if all((symbol, year.period) in found for year in years)
            and (nodes := [found[symbol, year.period] for year in years])
        ]

    adjustments, levies = columns(scheme.adjustments), columns(scheme.levies)
    if not (adjustments or levies):
        return []
    return [
        CutColumn(COLUMNS["reductions"], [year.reductions for year in years]),
        *adjustments,
        CutColumn(f"{scheme.credit}s issued", [year.credits for year in years]),
        *levies,
        CutColumn(f"{scheme.credit}s received", [year.net_credits for year in years]),
    ]
