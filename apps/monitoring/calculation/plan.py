"""The monitoring plan of a project: what each parameter declares, and what its graph implies."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from apps.methodologies.engine import (
    Combined,
    Expr,
    Monitoring,
    Parameter,
    Result,
    Timing,
)
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.expressions import Operation, walk
from apps.methodologies.engine.faults import Address
from apps.methodologies.engine.quantities import Input, Quantity
from apps.methodologies.engine.unit_table import POWER, TEMPERATURE
from apps.methodologies.engine.units import ONE, Unit


@dataclass(frozen=True, eq=False)
class Planned:
    """A monitored parameter of a project."""

    need: Need
    parameter: Parameter
    monitoring: Monitoring
    reference: str

    @property
    def address(self) -> str:
        return str(self.need.address)

    @property
    def label(self) -> str:
        return self.need.label

    @property
    def unit(self) -> Unit:
        return self.need.unit or ONE

    @property
    def is_series(self) -> bool:
        return self.parameter.timing is Timing.SERIES

    @property
    def is_monthly_series(self) -> bool:
        return self.is_series and self.monitoring.combined is Combined.MONTHLY_ROWS

    @property
    def additive(self) -> bool:
        """A series of masses or hours adds up; one of temperatures, loads or samples does not."""
        is_level = self.unit.dimension in ((), TEMPERATURE, POWER) or "/" in str(self.unit)
        return self.parameter.amount or (self.is_series and not is_level)

    @property
    def is_moisture(self) -> bool:
        return self.monitoring.moisture

    @property
    def every_days(self) -> float:
        """How long one sample may stand: 0 for its own batch only, infinity until the next one."""
        return self.monitoring.every_days or 0

    @property
    def samples(self) -> int:
        return self.monitoring.samples or 1

    @property
    def may_be_fixed(self) -> bool:
        return bool(self.monitoring.may_be_fixed)

    @property
    def default(self) -> Input | None:
        if self.monitoring.hours == "abnormal":  # only an estimate may take them to be none
            return None
        return next((x for p, x in self.need.defaults.items() if p and not p.historical), None)

    @property
    def is_balanced(self) -> bool:
        """The text asks for a balance against purchases and stocks."""
        return self.parameter.amount and self.monitoring.balanced


def abnormal_shares(estimate: Result) -> dict[Address, Address]:
    """For an amount that is kept whole, the parameter that takes its share in abnormal hours."""
    keys = {
        declared.monitoring.weighted_by: declared.key
        for declared in estimate.methodology.owners
        if isinstance(declared, Parameter)
        and declared.monitoring
        and declared.monitoring.hours == "abnormal"
    }
    return {
        address: address._replace(key=keys[need.declaration])
        for address, need in estimate.needs.items()
        if isinstance(need.declaration, Parameter) and need.declaration in keys
    }


class Plan:
    def __init__(self, estimate: Result) -> None:
        self.estimate = estimate
        self.parameters: dict[str, Planned] = {}
        self._weights: dict[Planned, tuple[Planned | None, Planned | None]] = {}
        for need in estimate.needs.values():
            declared = need.declaration
            in_a_year = any(not period.historical for period in need.periods)
            if isinstance(declared, Parameter) and declared.monitoring and in_a_year:
                reference = str(estimate.methodology.cite(declared.cite))
                planned = Planned(need, declared, declared.monitoring, reference)
                self.parameters[planned.address] = planned

    @cached_property
    def abnormal_hours(self) -> Planned | None:
        """The parameter whose readings mark time to leave out, unless the equations deduct it."""
        by_kind = {planned.monitoring.hours: planned for planned in self.parameters.values()}
        return None if "operating" in by_kind else by_kind.get("abnormal")

    def weights(self, planned: Planned) -> tuple[Planned | None, Planned | None]:
        """The amount that a property is weighted by, and the moisture that dries that amount."""
        if planned not in self._weights:
            self._weights[planned] = (None, None) if planned.additive else self._find(planned)
        return self._weights[planned]

    def _find(self, planned: Planned) -> tuple[Planned | None, Planned | None]:
        beside = [p for p in self.parameters.values() if p.need.item == planned.need.item]
        partners = [p for p in self._multiplied_with(planned) if p in beside]
        amounts = [p for p in partners if p.additive]
        if declared := planned.monitoring.weighted_by:
            amounts = [p for p in beside if p.parameter is declared]
        elif not amounts and planned.need.item:
            amounts = [p for p in beside if p.additive]
        if len(amounts) != 1:
            return None, None
        return amounts[0], next((p for p in partners if p.is_moisture), None)

    @cached_property
    def _users(self) -> dict[Expr, list[Expr]]:
        users: dict[Expr, list[Expr]] = defaultdict(list)
        for node in walk(year.reductions for year in self.estimate.years):
            for operand in node.operands:
                users[operand].append(node)
        return users

    def _multiplied_with(self, planned: Planned) -> list[Planned]:
        """What stands on the other side of the nearest product that holds a monitored amount."""
        year = next(period for period in planned.need.periods if not period.historical)

        def in_year(node: Expr) -> bool:
            return not isinstance(node, Quantity) or node.period in (None, year)

        queue: list[Expr] = [planned.need.leaves[year]]
        seen = set(queue)
        for node in queue:
            for user in self._users.get(node, ()):
                if user in seen or not in_year(user):
                    continue
                seen.add(user)
                queue.append(user)
                if isinstance(user, Operation) and user.operator == "*":
                    others = walk((o for o in user.operands if o is not node), in_year)
                    names = dict.fromkeys(str(x.address) for x in others if isinstance(x, Input))
                    found = [self.parameters[name] for name in names if name in self.parameters]
                    if any(other.additive for other in found):
                        return found
        return []
