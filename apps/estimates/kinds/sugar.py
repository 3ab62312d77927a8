"""A sugar mill that replaces its low-pressure boilers, and sells the power that it gains.

The old plant fires the mill's bagasse and passes the process steam through back-pressure sets. The
new one raises the same process heat from an extraction turbine, condenses the steam that is left,
and may run on in the off-season. Whatever the bagasse cannot fire is bought.
"""

from __future__ import annotations

from apps.methodologies.engine.numbers import UnreadableError, parse_number
from apps.methodologies.project_file import Tree

from ..grid import COUNTRY, GRID_FACTOR
from ..plant import Figure, Follows, Kind, Limit, Plant, Risk, Step, Stream, Typical
from . import fuels, turbine
from .proposing import assumed, baseline, conditions, end_of_life, item, usual, worked

OVERHAUL = 30  # days of the year in which the plant is taken to stand


def _off_season(plant: Plant) -> Typical:
    season = plant.facts["season"]
    try:
        days = parse_number(season.high or season.value) if season.unit == "d" else 0
    except UnreadableError:
        days = 0
    free = max(0, 365 - OVERHAUL - days)
    return Typical(min(30, free), min(60, free), min(90, free))


ASKED = (
    Figure("size", "Cane crushed in a day", "t/d", (50, 60_000), help="The mean of the season."),
    Figure("season", "Days of crushing in a year", "d", (20, 365), Typical(120, 160, 210)),
    turbine.pressure(Typical(67, 87, 110)),
    Figure(
        "old_pressure",
        "Steam pressure of the old boilers",
        "bar",
        (8, 120),
        Typical(15, 21, 35),
    ),
    Figure("bagasse_share", "Bagasse on cane", "%", (15, 45), Typical(24, 29, 34)),
    Figure("steam_share", "Process steam on cane", "%", (20, 80), Typical(32, 45, 60)),
    Figure(
        "capacity",
        "Rating of the new generator",
        "MW",
        (0.1, 400),
        Follows("rating_needed", "It is sized to use all the bagasse in the season."),
    ),
    Figure(
        "off_season",
        "Days of generation in the off-season",
        "d",
        (0, 345),
        _off_season,
        "On bagasse that is left over, and then on bought fuel.",
    ),
    fuels.fuel_pick("Fuel that is bought"),
    fuels.FATE,
    COUNTRY,
    GRID_FACTOR,
)
BACKGROUND = (
    turbine.TEMPERATURE,
    turbine.auxiliary(Typical(7, 8.5, 11)),
    Figure("off_load", "Load in the off-season", "%", (10, 100), Typical(75, 90, 100)),
    Figure("bagasse_moisture", "Moisture of the bagasse", "%", (30, 60), fuels.BAGASSE.moisture),
    Figure(
        "bagasse_ncv",
        "Net calorific value of the bagasse, dry",
        "GJ/t",
        (14, 19.5),
        fuels.BAGASSE.calorific_value,
    ),
    Figure("boiler_efficiency", fuels.BOILER_EFFICIENCY.label, "%", (40, 95), Typical(83, 88, 92)),
    *turbine.BACKGROUND,
    Figure(
        "process_pressure", "Pressure of the process steam", "bar", (1.5, 5), Typical(2, 2.5, 3)
    ),
    Figure(
        "feedwater", "Temperature of the returned water", "°C", (20, 110), Typical(85, 100, 105)
    ),
    Figure("old_superheat", "Superheat of the old boilers", "°C", (0, 250), Typical(90, 125, 160)),
    Figure(
        "old_efficiency",
        "Efficiency of the old boilers, on the net value as received",
        "%",
        (40, 92),
        Typical(62, 75, 82),
    ),
    Figure(
        "old_turbine",
        "Isentropic efficiency of the old turbines",
        "%",
        (25, 85),
        Typical(50, 62, 72),
    ),
    Figure("old_load", "Load on the old plant in the season", "%", (30, 100), Typical(80, 90, 100)),
    fuels.MOISTURE,
    fuels.CALORIFIC_VALUE,
    fuels.DISTANCE,
    fuels.DIESEL,
)
_MILL = (
    Step("bagasse", "Bagasse from the mill", "size * season * bagasse_share", "t"),
    fuels.as_received(
        "bagasse_wet_ncv",
        "Calorific value of bagasse as received",
        "bagasse_ncv",
        "bagasse_moisture",
    ),
    Step("h_feedwater", "Enthalpy of the returned water", "water(feedwater)", "kJ/kg"),
    Step("h_process", "Enthalpy of the process steam", "steam(process_pressure)", "kJ/kg"),
    Step(
        "process_heat",
        "Heat that the process takes",
        "size * season * steam_share * (h_process - h_feedwater)",
        "GJ",
    ),
)
_NEW_PLANT = (
    *turbine.CYCLE,
    turbine.expansion(
        "h_extraction",
        "Enthalpy at the extraction",
        "pressure",
        "h_live",
        "process_pressure",
        "turbine_efficiency",
    ),
    Step("extracted", "Steam extracted", "process_heat / (h_extraction - h_feedwater)", "t"),
    Step("extracted_heat", "Heat that raises it", "extracted * (h_live - h_feedwater)", "GJ"),
    Step(
        "extracted_power",
        "Electricity from the extracted steam",
        "extracted * (h_live - h_extraction) * generator_efficiency",
        "MWh",
    ),
    Step(
        "heat_at_hand",
        "Heat that the bagasse can raise",
        "bagasse * bagasse_wet_ncv * boiler_efficiency",
        "GJ",
    ),
    Step(
        "possible_power",
        "Electricity if all the bagasse is fired in the season",
        "extracted_power + max(heat_at_hand - extracted_heat, 0 GJ) * cycle_efficiency",
        "MWh",
    ),
    Step("rating_needed", "Rating that this takes", "possible_power / season", "MW"),
    Step(
        "season_power", "Electricity in the season", "min(possible_power, capacity * season)", "MWh"
    ),
    Step("off_power", "Electricity in the off-season", "capacity * off_season * off_load", "MWh"),
    Step("gross_power", "Gross electricity", "season_power + off_power", "MWh"),
    *turbine.OUTPUT,
    Step(
        "steam_heat",
        "Heat in the steam raised",
        "extracted_heat + (max(season_power - extracted_power, 0 MWh) + off_power)"
        " / cycle_efficiency",
        "GJ",
    ),
    Step(
        "boiler_rating",
        "Heat that the boiler raises at full load",
        "max(max(extracted_heat, heat_at_hand) / season, capacity / cycle_efficiency)",
        "MW",
    ),
    Step("bagasse_fired", "Bagasse fired", "bagasse * min(1, steam_heat / heat_at_hand)", "t"),
    fuels.WET_VALUE,
    Step(
        "fuel_fired",
        "Fuel bought, as received",
        "max(steam_heat - heat_at_hand, 0 GJ) / boiler_efficiency / wet_ncv",
        "t",
    ),
)
_OLD_PLANT = (
    Step(
        "h_old",
        "Enthalpy of the old boilers’ steam",
        "steam(old_pressure, boiling(old_pressure) + old_superheat)",
        "kJ/kg",
    ),
    turbine.expansion(
        "h_old_exhaust",
        "Enthalpy after the old turbines",
        "old_pressure",
        "h_old",
        "process_pressure",
        "old_turbine",
    ),
    Step(
        "old_steam", "Steam of the old plant", "process_heat / (h_old_exhaust - h_feedwater)", "t"
    ),
    Step(
        "old_heat",
        "Heat that raises the old plant’s steam",
        "old_steam * (h_old - h_feedwater)",
        "GJ",
    ),
    Step(
        "old_power",
        "Electricity of the old plant",
        "old_steam * (h_old - h_old_exhaust) * generator_efficiency",
        "MWh",
    ),
    Step(
        "old_raised",
        "Heat that the old boilers raise: at least what the mill runs on",
        "max(bagasse_fired * bagasse_wet_ncv * old_efficiency, old_heat)",
        "GJ",
    ),
)


def _bagasse() -> Tree:
    return item(
        "bagasse",
        "The mill’s own bagasse",
        choices={
            "kind": "residue",
            "fate": usual("B5", "The mill fires its bagasse today."),
            "fired_before": usual("yes"),
            "basis": "as_received",
            "transport": "none",
        },
        parameters={
            "BF_wet": worked("bagasse_fired", "t"),
            "BF_wet_historic": worked("bagasse_fired", "t"),
            "moisture_historic": worked("bagasse_moisture", "%"),
            "moisture": worked("bagasse_moisture", "%"),
            "NCV": worked("bagasse_ncv", "GJ/t"),
        },
    )


def _old_plant(plant: Plant) -> Tree:
    boilers = {
        "CAP_HG": worked("old_raised / season / old_load", "GJ/h"),
        "LFC_HG": worked("old_load", "%"),
        "eta_BR": worked(
            "old_raised / (bagasse_fired * (1 - bagasse_moisture) * bagasse_ncv)", "%"
        ),
    }
    turbines = {
        "CAP_EG_CG": worked("old_power / season / old_load", "MW"),
        "LFC_EG_CG": worked("old_load", "%"),
        "eta_CG": worked("(process_heat + old_power) / old_heat", "%"),
        "HPR": worked("process_heat / old_power", "ratio"),
    }
    life = {"end_of_life": end_of_life(plant)}
    return {
        "existing_equipment": [item("old-plant", "The old boilers and turbines", parameters=life)],
        "heat_generators": [
            item(
                "old-boilers",
                "Old boilers",
                choices={"fires": usual("biomass")},
                parameters=boilers,
            )
        ],
        "cogeneration_engines": [
            item(
                "old-turbines", "Old turbines", choices={"hpr_basis": "design"}, parameters=turbines
            )
        ],
        "power_engines": [],
    }


def project(plant: Plant) -> Tree:
    carries_on = "The old plant can carry on as it is."
    return {
        "applicability": conditions(
            "biomass_types", "not_processed", "storage", "process_unchanged"
        ),
        "scenarios": {
            "power": baseline({"P2": carries_on, "P7": "The grid would supply the rest."}, "P1"),
            "heat": baseline({"H2": carries_on}, "H1"),
        },
        "choices": {
            "route": "cogeneration",
            "project_type": usual("efficiency"),
            "residues_from_process": "yes",
            "grid_connection": usual("connected"),
            "mechanical_power": usual("no"),
            "methane": "excluded",
            "wastewater": usual("no"),
            "processing_method": usual("none"),
            **fuels.LEAKAGE,
        },
        "parameters": {
            "EL_PJ_gross": worked("gross_power", "MWh"),
            "rated_power": worked("capacity", "MW"),
            "rated_heat": worked("boiler_rating", "MW"),
            "EL_PJ_aux": worked("own_power", "MWh"),
            "EL_PJ_imp": assumed("0", "MWh"),
            "HC_BL": worked("process_heat", "GJ"),
            "LOC": worked("season", "h"),
            "h_HIGH": worked("h_old", "GJ/t"),
            "h_LOW": worked("min(h_process, h_old)", "GJ/t"),
            "EF_grid": worked("grid_factor", "tCO2/MWh"),
        },
        "lists": {
            "biomass": [_bagasse(), fuels.bought_residue(plant, fired_before=usual("no"))],
            **_old_plant(plant),
            "plant_fuels": [],
            "site_fuels": [fuels.handling_diesel()],
        },
    }


KIND = Kind(
    key="sugar-cogeneration",
    title="Sugar cogeneration",
    summary="High-pressure boilers at a sugar mill, which then has power to sell.",
    methodology="bm-en01-v1.0",
    asked=ASKED,
    background=BACKGROUND,
    balance=(*_MILL, *_NEW_PLANT, *_OLD_PLANT),
    limits=(
        turbine.NOT_WATER,
        Limit(
            "season + off_season",
            "365 d",
            "off_season",
            "The season and the off-season come to {lesser}, which is more than a year.",
            "Shorten one of them.",
        ),
        Limit(
            "old_pressure",
            "pressure",
            "pressure",
            "The new boiler would work below the {lesser} of the old ones.",
            "Check the two pressures.",
        ),
        Limit(
            "old_heat / (size * season * bagasse_wet_ncv * 92%)",
            "bagasse_share",
            "steam_share",
            "No boiler could raise that much process steam from the mill’s bagasse.",
            "Check both shares. A mill that fires coal as well needs a project of its own.",
        ),
        Limit(
            "capacity",
            "rating_needed * 3",
            "capacity",
            "The mill’s bagasse could drive less than a third of that generator.",
            "Check the rating and the cane, or estimate it as biomass power.",
        ),
    ),
    streams=(
        Stream("Bagasse", "Boiler", "bagasse_fired", "fuel"),
        Stream("Bought fuel", "Boiler", "fuel_fired", "fuel"),
        Stream("Boiler", "Turbine", "steam_heat", "heat"),
        Stream("Turbine", "Process", "process_heat", "heat"),
        Stream(
            "Turbine", "Condenser and losses", "steam_heat - process_heat - gross_power", "heat"
        ),
        Stream("Turbine", "Own use", "own_power", "power"),
        Stream("Turbine", "In place of the old sets", "min(old_power, net_power)", "power"),
        Stream("Turbine", "Additional export", "max(net_power - old_power, 0 MWh)", "power"),
    ),
    risks=(
        fuels.DIVERTED,
        Risk(
            "Does the project let the mill crush more cane?",
            "No",
            "Yes",
            bad_answers={("applicability", "process_unchanged", "answer"): "no"},
        ),
    ),
    project=project,
)
