"""Net heat from the flows, temperatures and pressures of a boiler, by IAPWS-IF97."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache

import numpy as np

from apps.methodologies.tools import steam as tables

from .series import Floats, Mask

NEAR_BOILING = 5  # K; a thermometer in saturated steam may read this much low
NEEDS = {
    "steam_flow": ("steam_pressure", "feedwater_temperature"),
    "condensate_flow": ("condensate_temperature",),
}


@lru_cache(maxsize=4096)
def _turning_point(pressure: float) -> float:
    below_critical = pressure < tables.CRITICAL_PRESSURE
    return tables.boiling_point(pressure) if below_critical else tables.CRITICAL_TEMPERATURE


def steam_enthalpy(pressure: float, temperature: float) -> float:
    """In kJ/kg, from MPa absolute and °C. Well below boiling it is water, and counts as such."""
    boiling = _turning_point(pressure)
    if pressure < tables.CRITICAL_PRESSURE and boiling - NEAR_BOILING <= temperature <= boiling:
        return tables.saturated_steam_enthalpy(pressure)
    return tables.enthalpy(pressure, temperature)


def water_enthalpy(pressure: float, temperature: float) -> float:
    if temperature >= _turning_point(pressure):
        return tables.saturated_water_enthalpy(temperature)
    return tables.enthalpy(pressure, temperature)


def _blowdown_enthalpy(pressure: float) -> float:
    return tables.saturated_water_enthalpy(tables.boiling_point(pressure))


def _carried(mass: Floats, enthalpy: Callable[..., float], *state: Floats) -> Floats:
    """GJ in a flow of tonnes. With no flow, no state is needed; an impossible state is a gap."""
    energy = np.where(mass == 0, 0.0, np.nan)
    wanted = (mass > 0) & ~np.isnan(np.sum(state, axis=0))

    def looked_up(point: tuple[float, ...]) -> float:
        try:
            return enthalpy(*point)
        except tables.StateError:
            return np.nan

    points = list(zip(*(numbers[wanted].tolist() for numbers in state), strict=True))
    found = {point: looked_up(point) for point in set(points)}
    energy[wanted] = mass[wanted] * np.array([found[point] for point in points]) / 1000
    return energy


def net_heat(parts: Mapping[str, Floats]) -> Floats:
    """GJ: the steam's enthalpy, less that of feedwater, blowdown and returned condensate.

    With no temperature the steam is saturated. With no feedwater meter, the feedwater is what
    closes the balance of mass.
    """
    steam, pressure = parts["steam_flow"], parts["steam_pressure"]
    nothing = np.zeros(len(steam))
    blowdown = parts.get("blowdown_flow", nothing)
    condensate = parts.get("condensate_flow", nothing)
    feedwater = parts.get("feedwater_flow", np.maximum(steam + blowdown - condensate, 0))
    if "steam_temperature" in parts:
        raised = _carried(steam, steam_enthalpy, pressure, parts["steam_temperature"])
    else:
        raised = _carried(steam, tables.saturated_steam_enthalpy, pressure)
    returned = parts.get("condensate_temperature", nothing)
    deducted = (
        _carried(feedwater, water_enthalpy, pressure, parts["feedwater_temperature"])
        + _carried(blowdown, _blowdown_enthalpy, pressure)
        + _carried(condensate, water_enthalpy, pressure, returned)
    )
    # A boiler that stands still often logs nothing but its zero flow.
    return np.where((steam == 0) & np.isnan(deducted), 0.0, raised - deducted)


def not_steam(parts: Mapping[str, Floats]) -> Mask:
    """Where something flows that, by its temperature and pressure, is water."""
    flagged = np.zeros(len(parts["steam_flow"]), dtype=np.bool_)
    if "steam_temperature" in parts:
        flowing = np.where(parts["steam_flow"] > 0, 1000.0, 0.0)  # so that GJ reads as °C
        boiling = _carried(flowing, _turning_point, parts["steam_pressure"])
        flagged = (flowing > 0) & (parts["steam_temperature"] < boiling - NEAR_BOILING)
    return flagged
