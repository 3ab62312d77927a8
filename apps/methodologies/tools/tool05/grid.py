"""Scenario A: the factor and the losses of electricity that comes from the grid."""

from __future__ import annotations

from ...engine import (
    BELOW_ONE,
    YES_NO,
    Choice,
    Expr,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Term,
)
from .. import tool07
from ..overrides import Side, watched
from ..sources import TOOL05
from .roles import Balance, Role, default_factor

_A2, _LOSSES = TOOL05.at("option A2"), TOOL05.at("losses")
_DEFAULT_FACTOR = Term("EF_EL,grid,y", "tCO2/MWh", "Default factor of grid electricity", cite=_A2)
_DEFAULT_LOSSES = Term("TDL_y", "ratio", "Default losses in the grid", cite=_LOSSES)


def _losses_of(side: str) -> Lookup:
    whose = "baseline use" if side == "baseline" else "a project’s own use"
    return Lookup("tool05-losses", side, why=f"The default for {whose}.")


class GridSupply:
    def __init__(self, key: str, role: Role, balance: Balance | None) -> None:
        self._role, self._balance = role, balance
        self._option = Choice(
            f"{key}_grid_option",
            "Emission factor of the grid’s electricity",
            options=(
                Option("combined_margin", "Option A1: the grid’s combined margin"),
                Option(
                    "default",
                    "Option A2: the tool’s default",
                    "Needs no grid data, and usually costs credits.",
                ),
            ),
            default="combined_margin",
            cite=TOOL05.at("scenario A"),
        )
        self._hydro = Choice(
            f"{key}_hydro_grid",
            "Does hydropower supply half or more of the grid’s generation?",
            options=YES_NO,
            justify=True,
            cite=_A2,
            help="Go by the mean of the last five years, or by long-term means.",
        )
        self._losses_basis = Choice(
            f"{key}_losses",
            "Losses in the grid",
            options=(
                Option("own", "The host country’s figure, or this source’s default"),
                Option(
                    "compared",
                    "The default of whichever side uses more",
                    "Project and baseline use are compared in each year.",
                ),
            ),
            default="own",
            cite=_LOSSES,
        )
        self._losses = Parameter(
            f"{key}_TDL",
            "Technical losses in transmission and distribution",
            symbol="TDL_y",
            unit="ratio",
            bounds=BELOW_ONE,
            default=lambda y: _losses_of(role.side),
            cite=role.cite,
            help="Technical losses only, without theft, at the voltage of your connection.",
            data_source="Host-country data at most five years old, or the tool’s default",
            monitoring=Monitoring.at(Interval.YEAR),
        )
        self.members: tuple[Member, ...] = (
            self._option,
            self._hydro,
            self._losses_basis,
            self._losses,
        )

    def factor(self, y: Scope) -> Expr:
        if y[self._option] == "combined_margin":
            return tool07.grid_factor(y)

        def of(side: str) -> Expr:
            hydro = side == "baseline" and y.yes(self._hydro)
            return default_factor(y, "grid/baseline-hydro" if hydro else f"grid/{side}", _A2)

        if self._balance is None:
            return _DEFAULT_FACTOR.of(y, of(self._role.side))
        return _DEFAULT_FACTOR.of(y, self._balance.default(y, self._role, "grid", of))

    def losses(self, y: Scope) -> Expr:
        if self._balance is None or y[self._losses_basis] == "own":
            advice = (
                "It has to be the host country’s technical losses at this voltage, and at most "
                "five years old."
            )
            generous: Side = "above" if self._role.is_baseline else "below"
            return watched(y, self._losses, generous, advice, allowed=True)

        def of(side: str) -> Expr:
            return y.default(_losses_of(side), "TDL_default", "ratio", _LOSSES)

        return _DEFAULT_LOSSES.of(y, self._balance.default(y, self._role, "grid", of))
