"""TOOL05: emissions from electricity that a project consumes."""

from __future__ import annotations

from ..engine import BELOW_ONE, Expr, Lookup, Member, Monitoring, Parameter, Scope, equation
from . import tool07
from .sources import TOOL05


class ElectricityUse:
    """One use of electricity. The methodology also places `tool07.MEMBERS`, once."""

    def __init__(self, key: str, label: str, symbol: str = "EC_PJ,y") -> None:
        consumed = Parameter(
            key,
            label,
            symbol=symbol,
            unit="MWh",
            amount=True,
            cite=TOOL05.eq(1),
            data_source="Electricity meters",
            monitoring=Monitoring("Continuously", "Checked against invoices."),
        )
        losses = Parameter(
            f"{key}_TDL",
            "Technical losses in transmission and distribution",
            symbol="TDL_y",
            unit="ratio",
            bounds=BELOW_ONE,
            default=lambda y: Lookup(
                "tool05-losses", "project", why="The default for a project’s own use."
            ),
            cite=TOOL05.eq(1),
            data_source="Host-country data at most five years old, or the tool’s default",
            monitoring=Monitoring("Every year"),
        )
        self.members: tuple[Member, ...] = (consumed, losses)

        @equation("PE_EC,y", "tCO2", cite=TOOL05.eq(1))
        def emissions(y: Scope) -> Expr:
            """CO₂ from electricity consumed."""
            return y[consumed] * tool07.grid_factor(y) * (1 + y[losses])

        self._emissions = emissions

    def __call__(self, y: Scope) -> Expr:
        return self._emissions(y)
