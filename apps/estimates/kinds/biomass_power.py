"""A new plant that makes only electricity, from bought residues."""

from __future__ import annotations

from apps.methodologies.project_file import Tree

from ..grid import COUNTRY, GRID_FACTOR
from ..plant import Kind, Plant, Risk, Step, Stream, Typical
from . import fuels, turbine
from .proposing import assumed, baseline, conditions, usual, worked

BALANCE = (
    *turbine.CYCLE,
    turbine.PLANNED,
    fuels.WET_VALUE,
    Step(
        "fuel_needed",
        "Biomass needed, as received",
        "planned_power / cycle_efficiency / boiler_efficiency / wet_ncv",
        "t",
    ),
    fuels.FIRED,
    Step("gross_power", "Gross electricity", "planned_power * fuel_fired / fuel_needed", "MWh"),
    *turbine.OUTPUT,
    turbine.STEAM_HEAT,
)
STORED = Risk(
    "Will any biomass be stored for more than a year?",
    "No",
    "Yes",
    bad_answers={("applicability", "storage", "answer"): "no"},
)


def project(plant: Plant) -> Tree:
    return {
        "applicability": conditions("no_cogeneration", "biomass_types", "not_processed", "storage"),
        "scenarios": {"power": baseline({"P7": "The site has no power plant today."}, "P1")},
        "choices": {
            "route": "power",
            "project_type": usual("greenfield"),
            "other_heat": usual("no"),
            "residues_from_process": usual("no"),
            "grid_connection": usual("connected"),
            "methane": "included",
            "wastewater": usual("no"),
            "processing_method": usual("none"),
            **fuels.LEAKAGE,
        },
        "parameters": {
            "EL_PJ_gross": worked("gross_power", "MWh"),
            "rated_power": worked("size", "MW"),
            "EL_PJ_aux": worked("own_power", "MWh"),
            "GWP_CH4": assumed("28", "tCO2e/tCH4"),  # AR5's, until a scheme is chosen
            "EF_grid": worked("grid_factor", "tCO2/MWh"),
        },
        "lists": {
            "biomass": [fuels.bought_residue(plant)],
            "plant_fuels": [],
            "site_fuels": [fuels.handling_diesel()],
        },
    }


KIND = Kind(
    key="biomass-power",
    title="Biomass power",
    summary="A new power plant on husk, straw or wood waste, which sells to the grid.",
    methodology="bm-en01-v1.0",
    asked=(
        turbine.size(500),
        turbine.load_factor(Typical(40, 70, 90)),
        turbine.auxiliary(Typical(8, 11, 15)),
        COUNTRY,
        GRID_FACTOR,
        turbine.pressure(Typical(45, 67, 110)),
        turbine.TEMPERATURE,
        fuels.fuel_pick("Biomass fired"),
        fuels.MOISTURE,
        fuels.FATE,
        fuels.AT_HAND,
        fuels.DISTANCE,
    ),
    background=(fuels.CALORIFIC_VALUE, fuels.BOILER_EFFICIENCY, *turbine.BACKGROUND, fuels.DIESEL),
    balance=BALANCE,
    limits=(turbine.NOT_WATER,),
    streams=(Stream("Biomass", "Boiler", "fuel_fired", "fuel"), *turbine.STREAMS),
    risks=(fuels.DIVERTED, STORED),
    project=project,
)
