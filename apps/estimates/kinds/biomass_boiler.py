"""A boiler that raises process steam from bought residues instead of fossil fuel."""

from __future__ import annotations

from apps.methodologies.project_file import Tree

from ..grid import COUNTRY, GRID_FACTOR
from ..plant import Figure, Follows, Kind, Limit, Plant, Risk, Step, Stream, Typical
from . import fuels, turbine
from .proposing import baseline, conditions, end_of_life, item, usual, worked

_TOOL09 = (
    "CDM TOOL09 v03.0, appendix, table 1, for coal and oil. The range is unconfirmed; it ends at "
    "the 100% that the methodology allows where nothing is measured."
)
ASKED = (
    Figure("size", "Rating of the boiler", "t/h", (0.1, 1000), help="Of steam."),
    Figure("load_factor", "Load factor", "%", (2, 100), Typical(45, 70, 90), "Of 8,760 hours."),
    Figure(
        "pressure",
        "Steam pressure",
        "bar",
        (1, 200),
        Typical(6, 11, 25),
        "Absolute. For a gauge reading, type barg after it.",
    ),
    Figure(
        "temperature",
        "Steam temperature",
        "°C",
        (99, 620),
        Follows("boiling(pressure)", "The steam is taken to be saturated."),
    ),
    Figure("feedwater", "Feedwater temperature", "°C", (1, 300), Typical(40, 90, 130)),
    fuels.OLD_FUEL,
    Figure(
        "old_efficiency",
        "Efficiency of the old boiler",
        "%",
        (40, 100),
        Typical(78, 90, 100, _TOOL09),
        "On the net calorific value.",
    ),
    fuels.fuel_pick("Biomass fired"),
    fuels.MOISTURE,
    fuels.FATE,
    fuels.AT_HAND,
    COUNTRY,
)
BACKGROUND = (
    fuels.CALORIFIC_VALUE,
    fuels.BOILER_EFFICIENCY,
    fuels.OLD_CALORIFIC_VALUE,
    Figure("fossil_share", "Fossil fuel still fired, by energy", "%", (0, 50), Typical(0, 3, 15)),
    Figure(
        "power_use", "Extra electricity for a tonne of steam", "kWh/t", (0, 60), Typical(4, 9, 18)
    ),
    fuels.DISTANCE,
    fuels.DIESEL,
    GRID_FACTOR,
)
BALANCE = (
    Step(
        "enthalpy_rise",
        "Heat that a tonne of steam takes up",
        "steam(pressure, max(temperature, boiling(pressure))) - water(feedwater)",
        "GJ/t",
    ),
    Step("planned_steam", "Steam at the load factor", "size * 8760 h * load_factor", "t"),
    fuels.WET_VALUE,
    Step(
        "fuel_needed",
        "Biomass needed, as received",
        "planned_steam * enthalpy_rise / boiler_efficiency * (1 - fossil_share) / wet_ncv",
        "t",
    ),
    fuels.FIRED,
    Step("steam_raised", "Steam raised", "planned_steam * fuel_fired / fuel_needed", "t"),
    Step("steam_heat", "Heat in the steam raised", "steam_raised * enthalpy_rise", "GJ"),
    Step("fuel_heat", "Heat in all the fuel", "steam_heat / boiler_efficiency", "GJ"),
    Step("fossil_fired", "Fossil fuel still fired", "fuel_heat * fossil_share / fossil_ncv", "t"),
    Step(
        "fossil_before", "Fossil fuel fired before", "steam_heat / old_efficiency / fossil_ncv", "t"
    ),
)


def project(plant: Plant) -> Tree:
    name, ipcc_type = fuels.FOSSIL[plant.answer("old_fuel")]
    old_fuel = {
        "FC": worked("fossil_fired", "t"),
        "FC_historic": worked("fossil_before", "t"),
        "NCV": worked("fossil_ncv", "GJ/t"),
    }
    return {
        "applicability": conditions(
            "needs_investment", "biomass_types", "not_processed", "storage", "tools_apply"
        ),
        "scenarios": {"heat": baseline({"H2": "The present boiler can carry on as it is."}, "H1")},
        "choices": {
            "project_type": usual("fuel_switch"),
            "generates_power": usual("no"),
            "residues_from_process": usual("no"),
            "replaces_equipment": usual("yes"),
            "biomass_before": usual("no", "The site has fired only fossil fuel."),
            "methane": "excluded",
            "wastewater": usual("no"),
            **fuels.LEAKAGE,
        },
        "parameters": {
            "HG_PJ_total": worked("steam_heat", "GJ"),
            "rated_heat": worked("size * enthalpy_rise", "MW"),
            "eta_heat_FF": worked("old_efficiency", "%"),
            "EC_PJ": worked("steam_raised * power_use", "MWh"),
            "EF_grid": worked("grid_factor", "tCO2/MWh"),
        },
        "lists": {
            "biomass": [fuels.bought_residue(plant)],
            "existing_equipment": [
                item("boiler", "The old boiler", parameters={"end_of_life": end_of_life(plant)})
            ],
            "fossil_fuels": [
                item("fossil", name, choices={"fuel_type": ipcc_type}, parameters=old_fuel)
            ],
            "site_fuels": [fuels.handling_diesel()],
        },
    }


KIND = Kind(
    key="biomass-boiler",
    title="Biomass boiler",
    summary="Process steam from husk, straw or wood waste, in place of coal, oil or gas.",
    methodology="am0036-v06.0",
    asked=ASKED,
    background=BACKGROUND,
    balance=BALANCE,
    limits=(
        turbine.NOT_WATER,
        Limit(
            "feedwater",
            "boiling(pressure)",
            "feedwater",
            "At that pressure, water boils at {greater}.",
            "Give a lower feedwater temperature, or a higher pressure.",
        ),
    ),
    streams=(
        Stream("Biomass", "Boiler", "fuel_fired", "fuel"),
        Stream("Fossil fuel", "Boiler", "fossil_fired", "fuel"),
        Stream("Boiler", "Process", "steam_heat", "heat"),
        Stream("Boiler", "Losses", "fuel_heat - steam_heat", "heat"),
    ),
    risks=(
        fuels.DIVERTED,
        Risk(
            "Could the present boiler fire this biomass with no real investment?",
            "No: it has to be rebuilt or replaced",
            "Yes",
            bad_answers={("applicability", "needs_investment", "answer"): "no"},
        ),
    ),
    project=project,
)
