"""The steam tables as functions that a cell's formula may call, such as `steam(45 bar, 440 °C)`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..engine import Expr, Source
from ..engine.expressions import FUNCTIONS, unknown
from ..engine.formulas import CALLS, Function
from ..engine.numbers import UnreadableError, format_number
from ..engine.quantities import LookedUp, Name, Origin
from ..engine.units import unit
from . import steam
from .steam import FORMULATION, StateError

TABLES = Source(FORMULATION, "", "The industrial formulation of the properties of water and steam")
# A gauge and a thermometer seldom agree exactly on saturated steam.
SATURATED_WITHIN = 5.0  # K
HOTTEST = 800.0  # °C


def _dry_steam(pressure: float, temperature: float) -> float:
    if pressure >= steam.CRITICAL_PRESSURE:
        turning = steam.CRITICAL_TEMPERATURE
    else:
        turning = steam.boiling_point(pressure)
        if -SATURATED_WITHIN <= temperature - turning < 0.01:
            return steam.saturated_steam_enthalpy(pressure)
    if temperature < turning:
        raise StateError(f"water boils at {turning:.0f} °C at that pressure")
    if temperature > HOTTEST:
        raise StateError(f"no boiler raises steam above {HOTTEST:.0f} °C")
    return steam.enthalpy(pressure, temperature)


def _expanded(pressure: float, enthalpy: float, exhaust: float) -> float:
    import seuif97

    if exhaust >= pressure:
        raise StateError("the exhaust has to be at a lower pressure than the inlet")
    found: float = seuif97.ps2h(exhaust, seuif97.ph2s(pressure, enthalpy))
    if found < 0:
        raise StateError(f"{FORMULATION} does not cover it")
    return found


FUNCTIONS.update(h_dry_steam=_dry_steam, h_expanded=_expanded, t_boiling=steam.boiling_point)

_PRESSURE, _TEMPERATURE, _ENTHALPY = "MPa", "°C", "kJ/kg"


def _look_up(function: str, name: Name, gives: str, takes: tuple[str, ...], *given: Expr) -> Expr:
    if not all(node.known for node in given):
        return unknown()
    at = [node.to(wanted) for node, wanted in zip(given, takes, strict=True)]
    state = " and ".join(f"{format_number(node.value, 5)} {node.unit}" for node in given)
    try:
        value = FUNCTIONS[function](*(node.value for node in at))
    except StateError as error:
        message = f"The steam tables have no such state as {state}: {error}."
        remedy = "Check the figures. A pressure in bar is absolute, and a gauge reads barg."
        raise UnreadableError(message, remedy) from None
    origin = Origin("published", f"{FORMULATION}, at {state}", value, gives)
    named = Name(name.symbol, f"{name.description}, at {state}", name.cite)
    return LookedUp(named, unit(gives), origin, None, (), function=function, at=at)


def _table(function: str, symbol: str, words: str, gives: str, *takes: str) -> Callable[..., Expr]:
    return partial(_look_up, function, Name(symbol, words, TABLES.at()), gives, takes)


_superheated = _table(
    "h_dry_steam", "h_steam", "Enthalpy of steam", _ENTHALPY, _PRESSURE, _TEMPERATURE
)
_saturated = _table(
    "h_saturated_steam", "h_steam", "Enthalpy of saturated steam", _ENTHALPY, _PRESSURE
)
_water = _table("h_saturated_water", "h_water", "Enthalpy of water", _ENTHALPY, _TEMPERATURE)
_boiling = _table("t_boiling", "t_boiling", "Boiling point", _TEMPERATURE, _PRESSURE)
_expansion = _table(
    "h_expanded",
    "h_isentropic",
    "Enthalpy after an ideal expansion",
    _ENTHALPY,
    _PRESSURE,
    _ENTHALPY,
    _PRESSURE,
)


def _steam(*state: Expr) -> Expr:
    return _superheated(*state) if len(state) == 2 else _saturated(*state)


CALLS.update(
    steam=Function("steam(45 bar, 440 °C), or steam(10 bar) if saturated", range(1, 3), _steam),
    water=Function("water(105 °C)", range(1, 2), _water),
    boiling=Function("boiling(10 bar)", range(1, 2), _boiling),
    expanded=Function("expanded(45 bar, 3300 kJ/kg, 2.5 bar)", range(3, 4), _expansion),
)
