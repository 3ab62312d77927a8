"""What a column of readings can stand for, and how its unit becomes that target's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from apps.methodologies.engine import ABOVE_ABSOLUTE_ZERO, POSITIVE
from apps.methodologies.engine.declarations import NOT_NEGATIVE, Bounds
from apps.methodologies.engine.unit_table import MASS, NORMAL_VOLUME, PRESSURE, VOLUME
from apps.methodologies.engine.units import Unit, UnitError, entry_conversion, unit

from .plan import Plan, Planned

MAIN, CHECK, PURCHASES, STOCK, UNNAMED_FUEL = "main", "check", "purchases", "stock", "unnamed_fuel"
ATMOSPHERE = 101_325  # Pa

# Each part of a heat balance: its label, unit and bounds, and whether its readings add up.
STEAM_PARTS = {
    "steam_flow": ("Steam flow", "t", NOT_NEGATIVE, True),
    "steam_pressure": ("Steam pressure", "MPa", POSITIVE, False),
    "steam_temperature": ("Steam temperature", "°C", ABOVE_ABSOLUTE_ZERO, False),
    "feedwater_flow": ("Feedwater flow", "t", NOT_NEGATIVE, True),
    "feedwater_temperature": ("Feedwater temperature", "°C", NOT_NEGATIVE, False),
    "blowdown_flow": ("Blowdown flow", "t", NOT_NEGATIVE, True),
    "condensate_flow": ("Condensate return flow", "t", NOT_NEGATIVE, True),
    "condensate_temperature": ("Condensate return temperature", "°C", NOT_NEGATIVE, False),
}
ROLES = {
    MAIN: "",
    CHECK: "Check meter or invoice",
    PURCHASES: "Purchases",
    STOCK: "Closing stock",
    UNNAMED_FUEL: "A fuel that the PDD does not name",
} | {role: part[0] for role, part in STEAM_PARTS.items()}


class Conversion(NamedTuple):
    factor: float
    offset: float
    hourly: bool = False  # the readings are rates, to be multiplied by their hours


@dataclass(frozen=True, eq=False)
class Target:
    planned: Planned | None
    role: str
    unit: Unit | None  # None takes readings in any unit, as they are
    bounds: Bounds = NOT_NEGATIVE
    additive: bool = True

    @property
    def address(self) -> str:
        return self.planned.address if self.planned else ""

    @property
    def key(self) -> str:
        return target_key(self.address, self.role)

    @property
    def label(self) -> str:
        parameter = self.planned.label if self.planned else ""
        return " – ".join(filter(None, [parameter, ROLES[self.role]]))

    @property
    def choice_label(self) -> str:
        """With the role first, where a narrow box cannot cut it off."""
        parameter = self.planned.label if self.planned else ""
        return " – ".join(filter(None, [ROLES[self.role], parameter]))

    @property
    def is_pressure(self) -> bool:
        return self.unit is not None and self.unit.dimension == PRESSURE

    def conversion(self, written: str, gauge: bool = False) -> Conversion:
        """Raises UnitError if readings in that unit cannot be this target's."""
        if self.unit is None:
            return Conversion(1, 0)
        given = unit(written)
        try:
            factor, offset = entry_conversion(given, self.unit)
        except UnitError:
            if not self.additive or not given.atoms:
                raise
            try:
                return Conversion(*entry_conversion(given * unit("h"), self.unit), hourly=True)
            except UnitError:
                raise UnitError(f"{given} is the wrong kind of unit") from None
        if gauge and self.is_pressure and not given.offset:
            offset += ATMOSPHERE / self.unit.scale
        return Conversion(factor, offset)

    def takes(self, written: str) -> bool:
        try:
            self.conversion(written)
        except UnitError:
            return False
        return True


AS_WRITTEN = Target(None, UNNAMED_FUEL, None)  # converts nothing


def target_key(address: str, role: str) -> str:
    return f"{address}|{role}"


def _of(planned: Planned) -> Iterator[Target]:
    yield Target(planned, MAIN, planned.unit, planned.parameter.bounds, planned.additive)
    if planned.parameter.amount and not planned.parameter.result_of:
        yield Target(planned, CHECK, planned.unit)
        if planned.unit.dimension in (MASS, VOLUME, NORMAL_VOLUME):
            yield Target(planned, PURCHASES, planned.unit)
            yield Target(planned, STOCK, planned.unit, additive=False)
    if planned.monitoring.from_steam:
        for role, (_, in_unit, bounds, additive) in STEAM_PARTS.items():
            yield Target(planned, role, unit(in_unit), bounds, additive)


def targets_of(plan: Plan) -> dict[str, Target]:
    found = [target for planned in plan.parameters.values() for target in _of(planned)]
    return {target.key: target for target in [*found, AS_WRITTEN]}
