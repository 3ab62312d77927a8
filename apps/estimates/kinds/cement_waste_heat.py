"""Power from the gases of a cement kiln's preheater and clinker cooler."""

from __future__ import annotations

from apps.methodologies.project_file import Tree

from ..grid import COUNTRY, GRID_FACTOR
from ..plant import Figure, Follows, Kind, Limit, Plant, Step, Stream, Typical
from . import turbine, waste_energy
from .proposing import item, usual, worked


def _load_factor(plant: Plant) -> Typical | Follows:
    """A typical load factor allows for a lack of heat. Once the heat is known, it does not."""
    if plant.is_assumed("clinker"):
        return Typical(60, 78, 92)
    return Follows("kiln_days / 365 d", "It runs whenever the kiln does, as far as the heat goes.")


KILN_DAYS = Figure("kiln_days", "Days that the kiln runs", "d", (30, 365), Typical(280, 320, 340))
ASKED = (
    turbine.size(150),
    turbine.load_factor(_load_factor),
    turbine.auxiliary(Typical(5, 7.5, 12)),
    COUNTRY,
    GRID_FACTOR,
    Figure(
        "clinker",
        "Clinker made in a day",
        "t/d",
        (50, 60_000),
        Follows("clinker_needed", "The kilns are taken to be large enough for the generator."),
        "With less heat than it needs, the plant runs less.",
    ),
    KILN_DAYS,
    Figure(
        "preheater_gas",
        "Temperature of the preheater’s gas",
        "°C",
        (240, 500),
        Typical(260, 320, 400),
    ),
    Figure(
        "cooler_air", "Temperature of the cooler’s air", "°C", (180, 600), Typical(300, 380, 460)
    ),
    turbine.pressure(Typical(8, 13, 22)),
)
BACKGROUND = (
    Figure(
        "temperature",
        "Steam temperature",
        "°C",
        (150, 560),
        Follows("max(preheater_gas, cooler_air) - 40 °C", "It is a little below the hotter gas."),
    ),
    Figure("preheater_flow", "Preheater gas on clinker", "Nm3/kg", (0, 3), Typical(1.3, 1.5, 1.8)),
    Figure("cooler_flow", "Cooler air on clinker", "Nm3/kg", (0.1, 3), Typical(0.6, 1, 1.3)),
    Figure("preheater_exit", "Gas leaving its boiler", "°C", (90, 240), Typical(150, 200, 240)),
    Figure("cooler_exit", "Air leaving its boiler", "°C", (50, 170), Typical(80, 95, 120)),
    Figure(
        "gas_heat", "Specific heat of the gases", "kJ/Nm3/K", (1.2, 1.7), Typical(1.32, 1.38, 1.45)
    ),
    *turbine.BACKGROUND,
)
BALANCE = (
    *turbine.CYCLE,
    turbine.PLANNED,
    Step(
        "preheater_heat",
        "Heat from the preheater, on clinker",
        "preheater_flow * gas_heat * (preheater_gas - preheater_exit)",
        "GJ/t",
    ),
    Step(
        "cooler_heat",
        "Heat from the cooler, on clinker",
        "cooler_flow * gas_heat * (cooler_air - cooler_exit)",
        "GJ/t",
    ),
    Step("waste_heat", "Recoverable heat on clinker", "preheater_heat + cooler_heat", "GJ/t"),
    Step("power_yield", "Electricity on clinker", "waste_heat * cycle_efficiency", "kWh/t"),
    Step(
        "clinker_needed",
        "Clinker that the generator needs",
        "planned_power / power_yield / kiln_days",
        "t/d",
    ),
    Step(
        "gross_power",
        "Gross electricity",
        "min(planned_power, clinker * kiln_days * power_yield)",
        "MWh",
    ),
    *turbine.OUTPUT,
    turbine.STEAM_HEAT,
)


def project(plant: Plant) -> Tree:
    stream = item(
        "kiln-gases",
        "Preheater gas and cooler air",
        choices={"form": "heat", "measured_by": "energy"},
        parameters={
            "Q_WCM": worked("steam_heat", "GJ"),
            "q_wcm_per_t": worked("waste_heat", "GJ/t"),
        },
    )
    unmeasured = usual("yes", "Gases that are vented are seldom metered.")
    choices = {
        "f_cap_method": usual("method_2"),
        "no_waste_history": unmeasured,
        "production_basis": usual("design", "The kilns’ records have not been drawn on yet."),
    }
    production = {"Q_BL_product": worked("clinker * kiln_days", "t")}
    return waste_energy.project(plant, stream, choices, production)


KIND = Kind(
    key="cement-waste-heat",
    title="Cement waste-heat power",
    summary="Power from the hot gases of a kiln’s preheater and clinker cooler.",
    methodology=waste_energy.METHODOLOGY,
    asked=ASKED,
    background=BACKGROUND,
    balance=BALANCE,
    limits=(
        Limit(
            "boiling(pressure)",
            "temperature",
            "pressure",
            "At that pressure water boils at {lesser}, and the steam reaches only {greater}.",
            "Give a lower pressure, or check the temperatures.",
        ),
        Limit(
            "temperature",
            "max(preheater_gas, cooler_air)",
            "temperature",
            "The steam cannot be hotter than the gas that raises it.",
            "Check the temperatures.",
        ),
    ),
    streams=(
        Stream("Preheater", "Boiler", "steam_heat * (preheater_heat / waste_heat)", "heat"),
        Stream("Clinker cooler", "Boiler", "steam_heat * (cooler_heat / waste_heat)", "heat"),
        *turbine.STREAMS,
    ),
    risks=waste_energy.RISKS,
    project=project,
)
