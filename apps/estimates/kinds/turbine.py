"""The facts and steps of a steam turbine that ends in a condenser, which four kinds share."""

from __future__ import annotations

from collections.abc import Callable

from ..plant import Figure, Follows, Limit, Plant, Step, Stream, Typical

_CONDENSING = (
    "The range is from MassEngineers, on the isentropic efficiency of condensing turbines."
)


def size(most: float) -> Figure:
    return Figure("size", "Rating of the generator", "MW", (0.05, most))


def load_factor(typical: Typical | Callable[[Plant], Typical | Follows]) -> Figure:
    return Figure("load_factor", "Load factor", "%", (2, 100), typical, "Of 8,760 hours, gross.")


def auxiliary(typical: Typical) -> Figure:
    label = "Power that the plant uses itself"
    return Figure("auxiliary", label, "%", (0, 40), typical, "A share of gross generation.")


def pressure(typical: Typical) -> Figure:
    help = "Absolute. For a gauge reading, type barg after it."
    return Figure("pressure", "Steam pressure", "bar", (5, 200), typical, help)


TEMPERATURE = Figure(
    "temperature",
    "Steam temperature",
    "°C",
    (150, 620),
    Follows(
        "min(boiling(pressure) + 205 °C, 540 °C)",
        "The usual superheat for the pressure. Unconfirmed: no publication stands behind it.",
    ),
)
BACKGROUND = (
    Figure(
        "turbine_efficiency",
        "Isentropic efficiency of the turbine",
        "%",
        (35, 93),
        Typical(70, 80, 90, _CONDENSING),
    ),
    Figure(
        "generator_efficiency",
        "Efficiency of the generator and gearbox",
        "%",
        (80, 99.5),
        Typical(93, 96, 98),
    ),
    Figure(
        "condenser_pressure",
        "Pressure in the condenser, absolute",
        "bar",
        (0.02, 1.1),
        Typical(0.07, 0.1, 0.2),
    ),
)


def expansion(key: str, label: str, inlet: str, enthalpy: str, exhaust: str, eta: str) -> Step:
    ideal = f"expanded({inlet}, {enthalpy}, {exhaust})"
    return Step(key, label, f"{enthalpy} - {eta} * ({enthalpy} - {ideal})", "kJ/kg")


CYCLE = (
    Step("h_live", "Enthalpy of the live steam", "steam(pressure, temperature)", "kJ/kg"),
    expansion(
        "h_exhaust",
        "Enthalpy at the condenser",
        "pressure",
        "h_live",
        "condenser_pressure",
        "turbine_efficiency",
    ),
    Step(
        "h_condensate", "Enthalpy of the condensate", "water(boiling(condenser_pressure))", "kJ/kg"
    ),
    Step(
        "cycle_efficiency",
        "Electricity from each unit of heat in condensed steam",
        "(h_live - h_exhaust) * generator_efficiency / (h_live - h_condensate)",
        "%",
    ),
)
PLANNED = Step(
    "planned_power", "Electricity at the load factor", "size * 8760 h * load_factor", "MWh"
)
OUTPUT = (
    Step("own_power", "Electricity that the plant uses itself", "gross_power * auxiliary", "MWh"),
    Step("net_power", "Net electricity", "gross_power - own_power", "MWh"),
)
STEAM_HEAT = Step("steam_heat", "Heat in the steam raised", "gross_power / cycle_efficiency", "GJ")
NOT_WATER = Limit(
    "boiling(pressure) - 5 °C",
    "temperature",
    "temperature",
    "At that pressure, water below {lesser} is not steam.",
    "Give a higher temperature, or a lower pressure.",
)
STREAMS = (
    Stream("Boiler", "Turbine", "steam_heat", "heat"),
    Stream("Turbine", "Condenser and losses", "steam_heat - gross_power", "heat"),
    Stream("Turbine", "Own use", "own_power", "power"),
    Stream("Turbine", "Grid or works", "net_power", "power"),
)
