"""One use of electricity: where it is supplied from, and the emissions that follow."""

from __future__ import annotations

from ...engine import (
    ANY_SIGN,
    Bounds,
    Choice,
    Expr,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Term,
    Timing,
    equation,
    maximum,
)
from .. import tool03
from ..elsewhere import ELSEWHERE, emissions_entered
from ..sources import TOOL05
from .captive import CaptivePlants
from .grid import GridSupply
from .roles import ROLES, Balance, RoleName, Supply, default_factor

_B2, _B3, _B4 = TOOL05.at("option B2"), TOOL05.at("option B3"), TOOL05.eq(7, 8)
_EITHER = Reading(
    TOOL05.at("case C.III"),
    "The more conservative of the two emission factors is taken, and grid losses are added to it "
    "whichever that is.",
)
_DEFAULT = Term("EF_EL,captive,y", "tCO2/MWh", "Default factor of captive power", cite=_B2)
_SAFER = Term(
    "EF_EL,y",
    "tCO2/MWh",
    "The more conservative of the grid’s and the captive plants’ factors",
    cite=_EITHER.cite,
    readings=(_EITHER,),
)

_SCENARIOS = (
    Option("grid", "Scenario A: the grid alone", "No captive plant runs, or none can feed it."),
    Option("captive", "Scenario B: fossil-fired captive plants alone, off the grid"),
    Option(
        "both_grid",
        "Case C.I: both, and the project changes only what the grid supplies",
        "Demand always exceeds the captive plant, or it runs flat out or is dispatched centrally.",
    ),
    Option(
        "both_captive",
        "Case C.II: both, and the project changes only what the captive plants supply",
        "For instance, the grid connection is at its limit.",
    ),
    Option("both", "Case C.III: both, and either may change", "Choose this when in doubt."),
    ELSEWHERE,
)
_SUPPLIED_BY: dict[Supply, tuple[str, ...]] = {
    "grid": ("grid", "both_grid", "both"),
    "captive": ("captive", "both_captive", "both"),
}
_BY_FACTOR = (
    Option("fuel", "Option B1: a factor from the plants’ fuel and output"),
    Option("default", "Option B2: the tool’s default factor"),
)
_COMPARED = Option(
    "default_compared",
    "Option B2: the default of whichever side uses more",
    "Project and baseline use are compared in each year.",
)
_UNMETERED = (
    Option("all_fuel", "Option B3: count all the fuel that the plants burn"),
    Option(
        "capacity",
        "Option B4: a default for each megawatt installed",
        "Nothing is monitored: the plants are taken to run flat out all year.",
    ),
)


class ElectricityUse:
    """One use of electricity. Calling it gives the year's CO2.

    The methodology also places `tool07.MEMBERS`, once.
    """

    def __init__(
        self,
        key: str,
        label: str,
        symbol: str = "EC_PJ,y",
        role: RoleName = "project",
        balance: Balance | None = None,
    ) -> None:
        self._role, self._balance = ROLES[role], balance
        cite, result = self._role.cite, self._role.symbol
        self._scenario = Choice(
            f"{key}_scenario",
            f"{label}: where it comes from",
            options=_SCENARIOS,
            default="grid",
            cite=TOOL05.at("scenarios"),
            help="The tool does not cover electricity from a renewable captive plant.",
        )
        self._consumed = Parameter(
            key,
            label,
            symbol=symbol,
            unit="MWh",
            bounds=ANY_SIGN if role == "leakage" else Bounds(0),
            amount=True,
            cite=cite,
            help="The net rise. A fall counts as nothing." if role == "leakage" else "",
            data_source="Electricity meters",
            monitoring=Monitoring.at(Interval.CONTINUOUS, qa_qc="Checked against invoices."),
        )
        self._captive_option = Choice(
            f"{key}_captive_option",
            "Emissions of the captive plants",
            options=self._captive_options,
            cite=TOOL05.at("scenario B"),
        )
        self._capacity = Parameter(
            f"{key}_capacity",
            "Rated capacity of the captive plants",
            symbol="PP_CP",
            unit="MW",
            timing=Timing.FIXED,
            cite=_B4,
            data_source="Nameplates, or the maker’s specification",
        )
        self._grid = GridSupply(key, self._role, balance)
        self._plants = CaptivePlants(key, self._role, balance)
        all_fuel = tool03.Combustion(f"{key}_fuels", "Fuel burnt in the captive plants")
        self._entered = emissions_entered(f"{key}_CO2", f"{label}: its CO₂", result, TOOL05)
        self.members: tuple[Member, ...] = (
            self._scenario,
            self._consumed,
            *self._grid.members,
            self._captive_option,
            *self._plants.members,
            *all_fuel.members,
            self._capacity,
            self._entered,
        )
        if balance is not None:
            balance.join(self._role, self._drawn)

        words = "CO₂ from electricity consumed"
        self._metered = equation(result, "tCO2", cite=cite, description=words)(self._by_factor)
        self._unmetered = {
            "all_fuel": equation(result, "tCO2", cite=_B3, description=words)(all_fuel),
            "capacity": equation(result, "tCO2", cite=_B4, description=words)(self._by_capacity),
        }

    def __call__(self, y: Scope) -> Expr:
        if y[self._scenario] == "elsewhere":
            return y[self._entered]
        return self._metered(y) if self._is_metered(y) else self._unmetered[self._option(y)](y)

    def _captive_options(self, scope: Scope) -> tuple[Option, ...]:
        compared = self._balance is not None and self._role.name != "leakage"
        unmetered = not self._role.is_baseline and scope[self._scenario] == "captive"
        return (*_BY_FACTOR, *([_COMPARED] if compared else []), *(_UNMETERED if unmetered else ()))

    def _option(self, y: Scope) -> str:
        return y[self._captive_option]

    def _draws_on(self, y: Scope, supply: Supply) -> bool:
        return y[self._scenario] in _SUPPLIED_BY[supply]

    def _is_metered(self, y: Scope) -> bool:
        return y[self._scenario] != "captive" or self._option(y) not in self._unmetered

    def _used(self, y: Scope) -> Expr:
        return maximum(y[self._consumed], 0) if self._role.name == "leakage" else y[self._consumed]

    def _drawn(self, y: Scope, supply: Supply) -> Expr | None:
        return self._used(y) if self._draws_on(y, supply) and self._is_metered(y) else None

    def _by_factor(self, y: Scope) -> Expr:
        used = self._used(y)
        if not self._draws_on(y, "grid"):
            return used * self._captive_factor(y)
        losses = self._grid.losses(y)
        factor = self._grid.factor(y)
        if self._draws_on(y, "captive"):
            factor = _SAFER.of(y, self._role.conservative(factor, self._captive_factor(y)))
        return used * factor * (1 + losses)

    def _captive_factor(self, y: Scope) -> Expr:
        if self._option(y) == "fuel":
            return self._plants(y)

        def of(side: str) -> Expr:
            return default_factor(y, f"captive/{side}", _B2)

        if self._balance is None or self._option(y) == "default":
            return _DEFAULT.of(y, of(self._role.side))
        return _DEFAULT.of(y, self._balance.default(y, self._role, "captive", of))

    def _by_capacity(self, y: Scope) -> Expr:
        lookup = Lookup("tool05-capacity", "captive", why="The tool’s figure for a full year.")
        return y.prorated(y.default(lookup, "EF_CP", "tCO2/MW", _B4) * y[self._capacity])
