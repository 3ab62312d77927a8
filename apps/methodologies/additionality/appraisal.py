"""The pass that reads additionality's inputs. It is apart from the estimate's, so it stops none."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from .. import schemes
from ..engine import Choice, Option, Result, Scope, UnitBy
from ..engine.equations import UndecidedError
from ..engine.evaluation import Evaluation
from ..engine.numbers import format_number
from ..engine.schemes import AdditionalityRules
from ..engine.unit_table import CURRENCIES
from ..engine.units import Unit, unit, unit_of_powers
from ..tools.sources import TOOL02
from .texts import CASH_FLOWS, Demand, Rules

T = TypeVar("T")

MONEY = "CU"  # in a declared unit, this stands for the project's currency
CURRENCY_OPTIONS = tuple(Option(code, f"{name} ({code})") for code, name in CURRENCIES.items())
CURRENCY = Choice(
    "currency",
    "Currency of the analysis",
    options=CURRENCY_OPTIONS,
    cite=CASH_FLOWS,
    help="Every amount and price is in this currency. Only a credit’s may be in another.",
)


@dataclass(frozen=True)
class PerUnit(UnitBy):
    """Money for each unit of whatever quantity the choice points at."""

    of: Callable[[Scope], Unit]


class MoneyScope(Scope):
    __slots__ = ()

    def unit_of(self, declared: str | UnitBy) -> Unit:
        if isinstance(declared, PerUnit):
            return self.unit_of(MONEY) / declared.of(self)
        if not (isinstance(declared, str) and MONEY in declared):
            return super().unit_of(declared)
        known = appraisal_of(self).units
        if declared not in known:
            powers = ((self[CURRENCY] if a == MONEY else a, n) for a, n in unit(declared).atoms)
            known[declared] = unit_of_powers(powers)
        return known[declared]


class Appraisal(Evaluation):
    def __init__(self, estimate: Result, site: Scope, rules: Rules) -> None:
        super().__init__(estimate.inputs, site.tables, MoneyScope, site.evaluation.read)
        self.tables = site.tables
        self.estimate, self.rules, self._site = estimate, rules, site
        self.units: dict[str, Unit] = {}
        self.memo: dict[object, Any] = {}

    @cached_property
    def is_combined(self) -> bool:
        """Whether the methodology names TOOL02, or else TOOL01."""
        return TOOL02 in self.methodology.tools

    @cached_property
    def of_scheme(self) -> AdditionalityRules:
        """The project's scheme's rules, or else those of the scheme that wrote its methodology."""
        own, home = self.inputs.scheme, schemes.default_for(self.methodology.id)
        return own.additionality or home.additionality or AdditionalityRules()

    def of_estimate(self, function: Callable[[Scope], T]) -> T | None:
        try:
            return function(self._site)
        except UndecidedError:
            return None

    def demanded(self, demand: Demand | None) -> Demand | None:
        return demand if demand and self.of_estimate(demand.when) else None


def appraisal_of(scope: Scope) -> Appraisal:
    assert isinstance(scope.evaluation, Appraisal)
    return scope.evaluation


def percent(share: float, decimals: int = 2) -> str:
    return f"{round(100 * share, decimals) + 0.0:,.{decimals}f}%".replace("-", "−")


def money(amount: float, in_unit: Unit) -> str:
    if abs(amount) >= 1e6:
        return f"{format_number(amount / 1e6, 4)} million {in_unit}"
    return f"{format_number(amount, 4)} {in_unit}"
