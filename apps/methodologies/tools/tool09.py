"""TOOL09: the efficiency of the baseline's boiler or power plant."""

from __future__ import annotations

from typing import Literal

from ..engine import EFFICIENCY, Cite, Declaration, Expr, Parameter, Scope, Timing
from .sources import TOOL09


class BaselineEfficiency:
    """The efficiency of one plant, on the project or on an item. Calling it gives a ratio."""

    def __init__(
        self, key: str, label: str, symbol: str, cite: Cite, plant: Literal["boiler", "power"]
    ) -> None:
        self._entered = Parameter(
            key,
            label,
            symbol=symbol,
            unit="ratio",
            timing=Timing.FIXED,
            bounds=EFFICIENCY,
            typical={"ratio": (0.5, 1) if plant == "boiler" else (0.05, 0.65)},
            cite=cite,
            data_source="Determined by TOOL09",
            result_of=TOOL09,
        )
        self.members: tuple[Declaration, ...] = (self._entered,)

    def __call__(self, scope: Scope) -> Expr:
        return scope[self._entered]
