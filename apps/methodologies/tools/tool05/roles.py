"""Which side of the account a use of electricity is on, and how the two sides compare."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ...engine import (
    Cite,
    Expr,
    Limit,
    Lookup,
    Reading,
    Scope,
    Term,
    choose,
    maximum,
    minimum,
    total,
)
from ..sources import TOOL05

RoleName = Literal["project", "baseline", "leakage"]
Supply = Literal["grid", "captive"]


@dataclass(frozen=True)
class Role:
    name: RoleName
    symbol: str
    cite: Cite

    @property
    def is_baseline(self) -> bool:
        return self.name == "baseline"

    @property
    def side(self) -> str:
        """Its row in the tool's default tables, where leakage goes with the project."""
        return "baseline" if self.is_baseline else "project"

    @property
    def other_side(self) -> str:
        return "project" if self.is_baseline else "baseline"

    @property
    def limit(self) -> Limit:
        return "lower" if self.is_baseline else "upper"

    def conservative(self, *values: Expr) -> Expr:
        """The value that gives the lowest emission reductions."""
        return minimum(*values) if self.is_baseline else maximum(*values)


ROLES: dict[RoleName, Role] = {
    "project": Role("project", "PE_EC,y", TOOL05.eq(1)),
    "baseline": Role("baseline", "BE_EC,y", TOOL05.eq(2)),
    "leakage": Role("leakage", "LE_EC,y", TOOL05.eq(3)),
}

_COMPARED = Reading(
    TOOL05.at("defaults"),
    "Project and baseline use are compared year by year, over the uses whose electricity is "
    "metered. Where they are equal, project and leakage sources take the high default and "
    "baseline sources the low one.",
)
_USED = {
    side: Term(symbol, "MWh", words, cite=_COMPARED.cite, readings=(_COMPARED,))
    for side, symbol, words in (
        ("project", "EC_P,y", "Electricity used by project and leakage sources"),
        ("baseline", "EC_B,y", "Electricity used by baseline sources"),
    )
}


class Balance:
    """Share one among a methodology's uses if it has baseline and project sources.

    Several defaults depend on which side uses more. A use without a balance stands alone.
    """

    def __init__(self) -> None:
        self._uses: list[tuple[Role, Callable[[Scope, Supply], Expr | None]]] = []

    def join(self, role: Role, drawn: Callable[[Scope, Supply], Expr | None]) -> None:
        self._uses.append((role, drawn))

    def _used(self, y: Scope, side: str, supply: Supply) -> Expr:
        key = (self, side, supply)
        if key not in y.site.memo:
            amounts = [drawn(y.site, supply) for role, drawn in self._uses if role.side == side]
            y.site.memo[key] = _USED[side].of(y.site, total(a for a in amounts if a is not None))
        used: Expr = y.site.memo[key]
        return used

    def outweighs(self, y: Scope, role: Role, supply: Supply) -> Expr:
        """Whether the other side draws more from this supply than the role's own side."""
        return self._used(y, role.other_side, supply) > self._used(y, role.side, supply)

    def default(self, y: Scope, role: Role, supply: Supply, of: Callable[[str], Expr]) -> Expr:
        """The default `of` the role's own side, or of the other side where that uses more."""
        labels = (f"{role.other_side} use is greater", f"{role.other_side} use is not greater")
        return choose(self.outweighs(y, role, supply), of(role.other_side), of(role.side), labels)


def default_factor(y: Scope, key: str, cite: Cite) -> Expr:
    lookup = Lookup("tool05-factors", key, why="The tool’s conservative default.")
    return y.default(lookup, "EF_EL,default", "tCO2/MWh", cite)
