"""The specific enthalpy of steam or water: entered, or looked up in IAPWS-IF97 from its state."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..engine import (
    ABOVE_ABSOLUTE_ZERO,
    POSITIVE,
    Choice,
    Cite,
    Declaration,
    Exhibit,
    Expr,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Timing,
)
from ..engine.expressions import FUNCTIONS
from ..engine.numbers import format_number
from ..engine.quantities import Input, LookedUp, Name, Origin
from ..engine.units import unit

FORMULATION = "IAPWS-IF97"
CRITICAL_PRESSURE = 22.064  # MPa
CRITICAL_TEMPERATURE = 373.946  # °C
_ERROR_CODES_BELOW = -1000  # seuif97 answers a state that it cannot do with a negative code

_STATES = (
    Option("entered", "Enter the enthalpy", "From your own steam tables or data book."),
    Option("steam", "Superheated steam: give its temperature and pressure"),
    Option("saturated_steam", "Dry saturated steam: give its pressure"),
    Option("water", "Water: give its temperature and pressure"),
    Option("saturated_water", "Condensate or water at its boiling point: give its temperature"),
)


class StateError(ValueError):
    """The steam tables hold no such state."""


def _answered(value: float, limits: str) -> float:
    if value < _ERROR_CODES_BELOW:
        raise StateError(f"{FORMULATION} covers {limits}")
    return value


def enthalpy(pressure: float, temperature: float) -> float:
    """In kJ/kg, at an absolute pressure in MPa and a temperature in °C."""
    import seuif97

    limits = "0.611 kPa to 100 MPa from 0 to 800 °C, and up to 50 MPa from there to 2,000 °C"
    return _answered(seuif97.pt2h(pressure, temperature), limits)


def boiling_point(pressure: float) -> float:
    """In °C, at an absolute pressure in MPa."""
    import seuif97

    return _answered(seuif97.px2t(pressure, 1), "boiling from 0.611 kPa to 22.064 MPa")


def saturated_steam_enthalpy(pressure: float) -> float:
    import seuif97

    return _answered(seuif97.px2h(pressure, 1), "saturated steam from 0.611 kPa to 22.064 MPa")


def saturated_water_enthalpy(temperature: float) -> float:
    import seuif97

    return _answered(seuif97.tx2h(temperature, 0), "boiling water from 0 to 373.946 °C")


def _single_phase_enthalpy(state: str, pressure: float, temperature: float) -> float:
    """A few degrees either side of boiling are 2,000 kJ/kg apart, so the phase is checked."""
    found = enthalpy(pressure, temperature)
    turning = boiling_point(pressure) if pressure < CRITICAL_PRESSURE else CRITICAL_TEMPERATURE
    if (temperature > turning) != (state == "steam"):
        phase = "water" if state == "steam" else "steam"
        raise StateError(f"that is {phase}, as water turns to steam at {turning:.1f} °C there")
    return found


# Each takes the state's pressure, its temperature, or both in that order.
_LOOK_UPS: dict[str, Callable[..., float]] = {
    "steam": partial(_single_phase_enthalpy, "steam"),
    "water": partial(_single_phase_enthalpy, "water"),
    "saturated_steam": saturated_steam_enthalpy,
    "saturated_water": saturated_water_enthalpy,
}
FUNCTIONS.update({f"h_{state}": look_up for state, look_up in _LOOK_UPS.items()})


class Enthalpy:
    """The enthalpy of one flow, on the project or on an item. Calling it gives kJ/kg."""

    def __init__(
        self,
        key: str,
        subject: str,
        symbol: str,
        cite: Cite,
        monitoring: Monitoring | None = None,
    ) -> None:
        """`subject` completes "Temperature of …". Without `monitoring` it is fixed ex ante."""
        timing = Timing.YEARLY if monitoring else Timing.FIXED
        subscript = symbol.partition("_")[2]
        self._state = Choice(
            f"{key}_from",
            f"Enthalpy of {subject}",
            options=_STATES,
            cite=cite,
            help=f"A state is looked up in the {FORMULATION} steam tables.",
        )
        self._entered = Parameter(
            key,
            f"Specific enthalpy of {subject}",
            symbol=symbol,
            unit="kJ/kg",
            timing=timing,
            typical={"kJ/kg": (0, 4500)},
            cite=cite,
            data_source="Steam tables or an engineering data book",
            procedure="Read at the mean temperature and pressure.",
            monitoring=monitoring,
        )
        self._temperature = Parameter(
            f"{key}_temperature",
            f"Temperature of {subject}",
            symbol=f"t_{subscript}",
            unit="°C",
            timing=timing,
            bounds=ABOVE_ABSOLUTE_ZERO,
            cite=cite,
            data_source="On-site measurement",
            monitoring=monitoring,
        )
        self._pressure = Parameter(
            f"{key}_pressure",
            f"Pressure of {subject}",
            symbol=f"P_{subscript}",
            unit="MPa",
            timing=timing,
            bounds=POSITIVE,
            cite=cite,
            help="Absolute. For a gauge reading, choose the unit barg.",
            data_source="On-site measurement",
            monitoring=monitoring,
        )
        self.members: tuple[Declaration, ...] = (
            self._state,
            self._entered,
            self._temperature,
            self._pressure,
        )

    def __call__(self, scope: Scope) -> Expr:
        state = scope[self._state]
        if state == "entered":
            return scope[self._entered]
        needed = {"saturated_steam": [self._pressure], "saturated_water": [self._temperature]}
        given = [scope[p] for p in needed.get(state, [self._pressure, self._temperature])]
        leaves = [leaf for leaf in given if isinstance(leaf, Input)]
        # One look-up serves every year when the state is the same in all.
        period = next((leaf.period for leaf in leaves if leaf.period), None)
        home = scope.narrowed(period, leaves[0].items)
        if self not in home.memo:
            home.memo[self] = self._look_up(home, state, leaves)
        found: Input = home.memo[self]
        return found

    def _look_up(self, home: Scope, state: str, leaves: list[Input]) -> Input:
        entered = self._entered
        name = Name(entered.symbol, entered.label, entered.cite)
        origin = self._origin(home, state, leaves) if all(leaf.known for leaf in leaves) else None
        found = LookedUp(
            name, unit("kJ/kg"), origin, home.period, home.items, function=f"h_{state}", at=leaves
        )
        by_parameter = {leaf.parameter: leaf for leaf in leaves}
        flow = ", ".join(filter(None, [entered.symbol, found.context]))
        pressure = by_parameter.get(self._pressure, "Saturated")
        temperature = by_parameter.get(self._temperature, "Saturated")
        home.show(
            Exhibit(
                f"Enthalpies from {FORMULATION}",
                ("Flow", "Absolute pressure", "Temperature", "Specific enthalpy"),
                ((flow, pressure, temperature, found),),
            )
        )
        return found

    def _origin(self, home: Scope, state: str, leaves: list[Input]) -> Origin | None:
        values = [leaf.value for leaf in leaves]
        stated = " and ".join(f"{format_number(leaf.value)} {leaf.unit}" for leaf in leaves)
        described = f"{state.replace('_', ' ')} at {stated}"
        try:
            value = _LOOK_UPS[state](*values)
        except StateError as error:
            home.reject(
                f"There is no {described}: {error}.",
                "Check the figures and their units (the pressure is absolute), or choose "
                "another state.",
                at=self._state,
            )
            return None
        return Origin("published", f"{FORMULATION}, {described}", value, "kJ/kg")
