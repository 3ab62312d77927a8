"""Power from a gas that a steel, coke or sponge-iron works flares or vents."""

from __future__ import annotations

from typing import NamedTuple

from apps.methodologies.project_file import Tree

from ..grid import COUNTRY, GRID_FACTOR
from ..plant import Figure, Follows, Kind, Limit, Pick, Plant, Step, Stream, Typical
from . import turbine, waste_energy
from .proposing import item, usual, worked


class Gas(NamedTuple):
    name: str
    calorific_value: Typical | None  # MJ/Nm³; None for a gas that is only hot
    temperature: Typical  # °C, at the boiler


_CLEANED = Typical(25, 40, 60)
GASES = {
    "blast-furnace": Gas("Blast-furnace gas", Typical(2.7, 3.3, 4), _CLEANED),
    "coke-oven": Gas("Coke-oven gas", Typical(15.5, 17.5, 20), _CLEANED),
    "converter": Gas("Converter gas", Typical(6, 7.8, 9.2), _CLEANED),
    "sponge-iron": Gas("Hot gas from a sponge-iron kiln", None, Typical(850, 950, 1050)),
}
ASKED = (
    turbine.size(1500),
    turbine.load_factor(Typical(55, 77, 92)),
    turbine.auxiliary(Typical(6, 9, 12)),
    COUNTRY,
    GRID_FACTOR,
    Pick("gas", "The gas", {key: gas.name for key, gas in GASES.items()}, "blast-furnace"),
    Figure(
        "gas_ncv",
        "Net calorific value of the gas",
        "MJ/Nm3",
        (0, 45),
        lambda plant: GASES[plant.answer("gas")].calorific_value or Typical(0, 0, 0),
    ),
    Figure(
        "gas_temperature",
        "Temperature of the gas",
        "°C",
        (5, 1500),
        lambda plant: GASES[plant.answer("gas")].temperature,
    ),
    Figure(
        "gas_at_hand",
        "Gas that is wasted today",
        "Nm3/h",
        (10, 1e7),
        Follows("gas_needed", "As much as the plant needs is taken to be at hand."),
        "The mean of the whole year. With less than it needs, the plant runs less.",
    ),
    turbine.pressure(Typical(45, 67, 130)),
    turbine.TEMPERATURE,
)
BALANCE = (
    *turbine.CYCLE,
    turbine.PLANNED,
    Step("gas_energy", "Energy in the gas", "gas_ncv + specific_heat * gas_temperature", "MJ/Nm3"),
    Step(
        "gas_needed",
        "Gas needed, as a mean of the year",
        "planned_power / cycle_efficiency / boiler_efficiency / gas_energy / 8760 h",
        "Nm3/h",
    ),
    Step("gas_used", "Gas used, as a mean of the year", "min(gas_needed, gas_at_hand)", "Nm3/h"),
    Step("gas_heat", "Energy in the gas used", "gas_used * 8760 h * gas_energy", "GJ"),
    Step("gross_power", "Gross electricity", "planned_power * gas_used / gas_needed", "MWh"),
    *turbine.OUTPUT,
    turbine.STEAM_HEAT,
)


def project(plant: Plant) -> Tree:
    gas = GASES[plant.answer("gas")]
    burns = plant.facts["gas_ncv"].value != "0"
    state = {"t": worked("gas_temperature", "°C")}
    state |= {"NCV": worked("gas_ncv", "MJ/Nm3")} if burns else {}
    unclaimed = {"answer": "none", "justification": "Nothing is claimed for flaring."}
    stream = item(
        "gas",
        gas.name,
        choices={
            "form": "gas" if burns else "heat",
            "measured_by": "normal_volume",
            "above_ambient_pressure": usual("no"),
            "flaring": unclaimed,
        },
        parameters={
            "Q_WCM": worked("gas_used * 8760 h", "Nm3"),
            "Q_WCM_BL": worked("gas_at_hand * 8760 h", "Nm3"),
            "Cp": worked("specific_heat", "kJ/(Nm3 K)"),
            **state,
            **{f"{key}_BL": dict(entry) for key, entry in state.items()},
        },
    )
    return waste_energy.project(plant, stream, {"f_cap_method": usual("method_1")}, {})


KIND = Kind(
    key="waste-gas-power",
    title="Waste-gas power",
    summary="Power from gas that a steel, coke or sponge-iron works flares or vents.",
    methodology=waste_energy.METHODOLOGY,
    asked=ASKED,
    background=(
        Figure("boiler_efficiency", "Efficiency of the boiler", "%", (40, 95), Typical(80, 87, 92)),
        Figure(
            "specific_heat",
            "Specific heat of the gas",
            "kJ/Nm3/K",
            (1.2, 1.9),
            Typical(1.35, 1.45, 1.55),
        ),
        *turbine.BACKGROUND,
    ),
    balance=BALANCE,
    limits=(
        turbine.NOT_WATER,
        Limit(
            "specific_heat * temperature",
            "gas_ncv + specific_heat * gas_temperature",
            "gas_ncv",
            "That gas is neither hot nor rich enough to raise the steam.",
            "Check its calorific value and its temperature.",
        ),
    ),
    streams=(Stream("Waste gas", "Boiler", "gas_heat", "fuel"), *turbine.STREAMS),
    risks=waste_energy.RISKS,
    project=project,
)
