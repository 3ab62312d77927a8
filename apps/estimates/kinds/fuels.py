"""The fuels that a plant may buy or give up, and the facts and steps that all buyers share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from apps.methodologies.project_file import Tree

from ..plant import Figure, Follows, Pick, Plant, Risk, Step, Typical
from .proposing import item, usual, worked


class Fuel(NamedTuple):
    name: str
    calorific_value: Typical  # GJ/t, net, of dry matter
    moisture: Typical  # % of the wet mass
    fossil_co2: Typical | None = None  # t/TJ; only a waste of fossil origin has any


_SUPPLIERS = "BioEnergy Consult, Energy Potential of Bagasse"
BAGASSE = Fuel("Bagasse", Typical(16, 17.3, 18.3), Typical(45, 48, 52, _SUPPLIERS))
RESIDUES = {
    "rice-husk": Fuel("Rice husk", Typical(13, 14.5, 16.5), Typical(8, 10, 15)),
    "rice-straw": Fuel("Rice straw", Typical(12.5, 14.3, 17), Typical(10, 15, 25)),
    "wheat-straw": Fuel("Wheat straw", Typical(15.5, 17, 18), Typical(8, 12, 20)),
    "maize-straw": Fuel("Maize straw", Typical(15, 16.5, 17.8), Typical(10, 20, 40)),
    "mustard-stalk": Fuel("Mustard stalk", Typical(14.5, 16, 17.5), Typical(7, 10, 18)),
    "cotton-stalk": Fuel("Cotton stalk", Typical(15.5, 17, 18.3), Typical(10, 15, 35)),
    "cane-trash": Fuel("Cane trash", Typical(15, 16.3, 17.5), Typical(10, 20, 45)),
    "bagasse": BAGASSE,
    "groundnut-shell": Fuel("Groundnut shell", Typical(16, 17.5, 19), Typical(7, 10, 14)),
    "coconut-shell": Fuel("Coconut shell", Typical(17.5, 19, 20.5), Typical(6, 11, 20)),
    "palm-kernel-shell": Fuel("Palm kernel shell", Typical(17.5, 19, 20.5), Typical(11, 18, 25)),
    "empty-fruit-bunches": Fuel(
        "Empty fruit bunches", Typical(15.5, 17.3, 18.5), Typical(45, 62, 70)
    ),
    "sawdust": Fuel("Sawdust", Typical(17.5, 18.8, 19.8), Typical(10, 40, 55)),
    "wood-chips": Fuel("Chips of waste wood", Typical(17.5, 18.7, 19.8), Typical(20, 40, 55)),
    "briquettes": Fuel("Briquettes of crop residue", Typical(14, 16, 18), Typical(6, 10, 14)),
}
WASTES = {
    "tyres": Fuel("Scrap tyres", Typical(24, 28, 33), Typical(0, 1, 5), Typical(80, 85, 88)),
    "plastics": Fuel("Waste plastics", Typical(22, 33, 42), Typical(1, 8, 25), Typical(70, 75, 85)),
}
FOSSIL = {
    "coal": ("Coal", "other-bituminous-coal"),
    "lignite": ("Lignite", "lignite"),
    "petcoke": ("Petroleum coke", "petroleum-coke"),
    "fuel-oil": ("Fuel oil", "residual-fuel-oil"),
    "natural-gas": ("Natural gas", "natural-gas"),
}
FATES = {
    "burnt": "It is burnt, with no use of its energy",
    "dumped": "It is dumped or left to rot",
    "used": "Others would use it",
}
FATE_CODES = {"burnt": "B3", "dumped": "B1", "used": "B4"}


def fuel_of(plant: Plant) -> Fuel:
    return (RESIDUES | WASTES)[plant.answer("fuel")]


def is_waste(plant: Plant) -> bool:
    return plant.answer("fuel") in WASTES


def fuel_pick(label: str, among: Mapping[str, Fuel] = RESIDUES) -> Pick:
    names = {key: fuel.name for key, fuel in among.items()}
    return Pick("fuel", label, names, "rice-husk", aliases={"husk": "rice-husk"})


def _fossil_calorific_value(plant: Plant) -> Typical:
    row = plant.tables.find("ipcc-ncv", FOSSIL[plant.answer("old_fuel")][1])
    if row is None or row.unit != "GJ/t":
        return Typical(10, 25, 50)
    return Typical(row.lower or row.value, row.value, row.upper or row.value, row.source)


FATE = Pick(
    "fate",
    "What becomes of that fuel without the project",
    FATES,
    lambda plant: "dumped" if is_waste(plant) else "burnt",
)
MOISTURE = Figure(
    "moisture", "Moisture of that fuel", "%", (0, 72), lambda plant: fuel_of(plant).moisture
)
CALORIFIC_VALUE = Figure(
    "dry_ncv",
    "Net calorific value of that fuel, dry",
    "GJ/t",
    (10, 45),
    lambda plant: fuel_of(plant).calorific_value,
)
AT_HAND = Figure(
    "fuel_at_hand",
    "Fuel that can be had in a year",
    "t",
    (1, 2e7),
    Follows("fuel_needed", "As much as the plant needs is taken to be at hand."),
    "As received. With less than it needs, the plant runs less.",
)
DISTANCE = Figure(
    "distance",
    "Haul, one way",
    "km",
    (0, 2000),
    Typical(20, 50, 120),
    "0 if it arises on the site.",
)
DIESEL = Figure(
    "diesel_use", "Diesel for handling a tonne of fuel", "kg/t", (0, 20), Typical(0.3, 1, 2)
)
OLD_FUEL = Pick(
    "old_fuel",
    "Fossil fuel that it replaces",
    {key: name for key, (name, _) in FOSSIL.items()},
    "coal",
    aliases={"oil": "fuel-oil", "gas": "natural-gas"},
)
OLD_CALORIFIC_VALUE = Figure(
    "fossil_ncv", "Net calorific value of the fossil fuel", "GJ/t", (4, 56), _fossil_calorific_value
)
BOILER_EFFICIENCY = Figure(
    "boiler_efficiency",
    "Efficiency of the new boiler, on the net value as received",
    "%",
    (40, 95),
    Typical(80, 86, 91),
)


def as_received(key: str, label: str, dry: str, moisture: str) -> Step:
    """By ISO 1928, formula 18: the water weighs, and takes 2.443 GJ/t to evaporate."""
    return Step(key, label, f"{dry} * (1 - {moisture}) - 2.443 GJ/t * {moisture}", "GJ/t")


WET_VALUE = as_received("wet_ncv", "Net calorific value as received", "dry_ncv", "moisture")
FIRED = Step("fuel_fired", "Fuel fired, as received", "min(fuel_needed, fuel_at_hand)", "t")
LEAKAGE = {"leakage_fuel": usual("lignite")}
SURPLUS = usual("survey", "A survey of the region has to show that enough is left unused.")

DIVERTED = Risk(
    "Would anyone else have used the fuel that is bought?",
    "No: it would be burnt in the open",
    "Yes, or nobody can show otherwise",
    good_facts={"fate": "burnt"},
    bad_facts={"fate": "used"},
)


def haul(plant: Plant) -> tuple[Tree, Tree]:
    """The choices and the parameters of the fuel's transport."""
    if plant.facts["distance"].value == "0":
        return {"transport": "none"}, {}
    return {"transport": "defaults", "vehicle": "heavy"}, {"D": worked("2 * distance", "km")}


def bought_residue(plant: Plant, **more_choices: Tree) -> Tree:
    """The residue as an item of AM0036's and BM EN01's list of biomass."""
    fate, (hauled, distance) = plant.answer("fate"), haul(plant)
    return item(
        "bought",
        fuel_of(plant).name,
        choices={
            "kind": "residue",
            "fate": usual(FATE_CODES[fate], f"{FATES[fate]}."),
            "surplus_proof": SURPLUS,
            "basis": "as_received",
            **hauled,
            **more_choices,
        },
        parameters={
            "BF_wet": worked("fuel_fired", "t"),
            "moisture": worked("moisture", "%"),
            "NCV": worked("dry_ncv", "GJ/t"),
            **distance,
        },
    )


def handling_diesel() -> Tree:
    return item(
        "diesel",
        "Diesel for handling the fuel",
        choices={"fuel_type": "gas-diesel-oil"},
        parameters={"FC": worked("fuel_fired * diesel_use", "t")},
    )
