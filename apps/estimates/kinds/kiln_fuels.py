"""A cement kiln that takes part of its heat from residues or wastes instead of coal."""

from __future__ import annotations

from dataclasses import replace

from apps.methodologies.project_file import Tree

from ..grid import COUNTRY, GRID_FACTOR
from ..plant import Figure, Kind, Plant, Risk, Step, Stream, Typical
from . import fuels
from .cement_waste_heat import KILN_DAYS
from .proposing import baseline, conditions, item, usual, worked

_WASTE_FATES = {"burnt": "W1", "dumped": "W3", "used": "W4"}
ASKED = (
    Figure("size", "Clinker made in a day", "t/d", (50, 60_000)),
    KILN_DAYS,
    Figure("heat_use", "Heat for a tonne of clinker", "GJ/t", (2.5, 8), Typical(2.8, 3.2, 3.8)),
    Figure("substitution", "Share of the heat to be replaced", "%", (0.5, 90), Typical(8, 15, 22)),
    replace(
        fuels.OLD_FUEL, options={k: fuels.FOSSIL[k][0] for k in ("coal", "lignite", "petcoke")}
    ),
    fuels.fuel_pick("Alternative fuel", fuels.RESIDUES | fuels.WASTES),
    fuels.MOISTURE,
    fuels.FATE,
    fuels.AT_HAND,
    fuels.DISTANCE,
    COUNTRY,
)
BACKGROUND = (
    fuels.CALORIFIC_VALUE,
    Figure(
        "waste_co2",
        "CO₂ from a waste of fossil origin",
        "tCO2/TJ",
        (0, 150),
        lambda plant: fuels.fuel_of(plant).fossil_co2 or Typical(0, 0, 0),
    ),
    fuels.OLD_CALORIFIC_VALUE,
    Figure("extra_heat", "Extra heat that the new fuel costs", "%", (0, 50), Typical(0, 5, 15)),
    Figure(
        "power_use", "Electricity for a tonne of the fuel", "kWh/t", (0, 150), Typical(10, 25, 50)
    ),
    fuels.DIESEL,
    GRID_FACTOR,
)
BALANCE = (
    Step("clinker", "Clinker made in a year", "size * kiln_days", "t"),
    Step("kiln_heat", "Heat that the kiln takes today", "clinker * heat_use", "GJ"),
    fuels.WET_VALUE,
    Step(
        "fuel_needed",
        "Alternative fuel needed, as received",
        "kiln_heat * substitution * (1 + extra_heat) / wet_ncv",
        "t",
    ),
    fuels.FIRED,
    Step(
        "heat_replaced",
        "Fossil heat replaced",
        "kiln_heat * substitution * fuel_fired / fuel_needed",
        "GJ",
    ),
    Step("fossil_before", "Fossil fuel fired before", "kiln_heat / fossil_ncv", "t"),
    Step(
        "fossil_fired", "Fossil fuel still fired", "(kiln_heat - heat_replaced) / fossil_ncv", "t"
    ),
)


def _alternative(plant: Plant) -> Tree:
    """It stands in the methodology's list of wastes, or in that of biomass."""
    fate, name = plant.answer("fate"), fuels.fuel_of(plant).name
    code = (_WASTE_FATES if fuels.is_waste(plant) else fuels.FATE_CODES)[fate]
    scenarios = {"fate": baseline({code: f"{fuels.FATES[fate]}."}, others="None is usual here.")}
    if fuels.is_waste(plant):
        hauled, distance = fuels.haul(plant)
        figures = {
            "FC": worked("fuel_fired", "t"),
            "NCV": worked("wet_ncv", "GJ/t"),
            "EF_CO2": worked("waste_co2", "tCO2/TJ"),
            **distance,
        }
        waste = item("waste", name, scenarios=scenarios, choices=hauled, parameters=figures)
        return {"wastes": [waste], "biomass": []}
    residue = fuels.bought_residue(plant) | {"scenarios": scenarios}
    del residue["choices"]["fate"]
    residue["parameters"]["FC_wet"] = residue["parameters"].pop("BF_wet")
    return {"wastes": [], "biomass": [residue]}


def project(plant: Plant) -> Tree:
    name, ipcc_type = fuels.FOSSIL[plant.answer("old_fuel")]
    fossil = {
        "FC": worked("fossil_fired", "t"),
        "FC_historic": worked("fossil_before", "t"),
        "NCV": worked("fossil_ncv", "GJ/t"),
        "NCV_historic": worked("fossil_ncv", "GJ/t"),
    }
    return {
        "applicability": conditions(
            "existing_plant",
            "needs_investment",
            "combustion_only",
            "no_efficiency_measures",
            "not_processed",
            "storage",
            "biomass_tool_applies",
        ),
        "scenarios": {"fuel_mix": baseline({"F2": "The kiln can carry on as it is."}, "F1")},
        "choices": {
            "product": "clinker",
            "earlier_use": usual("none", "The kiln has fired only fossil fuel."),
            "methane": "excluded",
            "additional_electricity": usual("yes", "Conveyors and feeders are added."),
            **fuels.LEAKAGE,
        },
        "parameters": {
            "P": worked("clinker", "t"),
            "P_historic": worked("clinker", "t"),
            "capacity": worked("size * 365 d", "t"),
            "daily_capacity": worked("size", "t/d"),
            "EC_PJ": worked("fuel_fired * power_use", "MWh"),
            "EF_grid": worked("grid_factor", "tCO2/MWh"),
        },
        "lists": {
            **_alternative(plant),
            "cleaner_fuels": [],
            "fossil_fuels": [
                item("fossil", name, choices={"fuel_type": ipcc_type}, parameters=fossil)
            ],
            "site_fuels": [fuels.handling_diesel()],
        },
    }


KIND = Kind(
    key="kiln-fuels",
    title="Alternative fuels in a kiln",
    summary="Husk, straw, tyres or plastics in place of some of a cement kiln’s coal.",
    methodology="acm0003-v09.0",
    asked=ASKED,
    background=BACKGROUND,
    balance=BALANCE,
    streams=(
        Stream("Alternative fuel", "Kiln", "fuel_fired", "fuel"),
        Stream("Fossil fuel", "Kiln", "fossil_fired", "fuel"),
        Stream("Kiln", "Burning the clinker", "kiln_heat", "heat"),
        Stream("Kiln", "Extra losses", "heat_replaced * extra_heat", "heat"),
    ),
    risks=(
        replace(fuels.DIVERTED, good="No: it would be burnt, with no use of its energy"),
        Risk(
            "Has the kiln fired such fuels in the last three years?",
            "No, or only to start up",
            "Yes, in normal operation",
            bad_answers={("choices", "earlier_use", "answer"): "regular"},
        ),
    ),
    project=project,
)
