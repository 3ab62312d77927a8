"""What a workbook of each methodology usually stands for. The user confirms or changes it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..inspection.labels import plain
from ..inspection.snapshot import Snapshot


class Substance(NamedTuple):
    id: str
    name: str
    group: str
    words: str
    fuel_type: str = ""


SUBSTANCES = (
    Substance("petcoke", "Petcoke", "fossil", r"pet(roleum)? ?coke", "petroleum-coke"),
    Substance("coal", "Coal", "fossil", r"\bcoal\b|carvao|carbon mineral", "other-bituminous-coal"),
    Substance("lignite", "Lignite", "fossil", "lignite", "lignite"),
    Substance("oil", "Fuel oil", "fossil", r"(fuel|furnace) oil|\bhfo\b", "residual-fuel-oil"),
    Substance("gas", "Natural gas", "fossil", "natural gas", "natural-gas"),
    Substance("diesel", "Diesel", "site", r"diesel|\bhsd\b", "gas-diesel-oil"),
    Substance("husk", "Rice husk", "biomass", r"husk|casca"),
    Substance("bagasse", "Bagasse", "biomass", r"bagasse|bagaco|bagazo"),
    Substance("trash", "Cane trash", "biomass", r"trash|cane lea"),
    Substance("straw", "Straw and stalks", "biomass", r"straw|stalk"),
    Substance("shells", "Shells", "biomass", r"shells?\b"),
    Substance("bunches", "Empty fruit bunches", "biomass", r"\befb\b|bunch"),
    Substance("wood", "Wood residues", "biomass", r"wood|sawdust|\bbark\b"),
    Substance("tyres", "Tyres", "waste", r"tyre|\btires?\b"),
    Substance("plastics", "Plastics", "waste", "plastic"),
    Substance("solvents", "Solvents", "waste", "solvent"),
    Substance("rdf", "Refuse-derived fuel", "waste", r"\b[rs](df|rf)\b|refuse"),
)
ANY_BIOMASS = Substance("biomass", "Biomass residues", "biomass", r"biomass|residue")
# The group of substances that fills each of the methodologies' lists.
GROUPS = {"biomass": "biomass", "residues": "biomass", "wastes": "waste", "fossil_fuels": "fossil"}
GROUPS |= {"plant_fuels": "fossil", "site_fuels": "site", "auxiliary_fuels": "site"}
GROUPS |= {"cofired_fuels": "fossil"}


@dataclass(frozen=True)
class Starter:
    code: str  # as a workbook names the methodology
    signs: str  # words that point to it where it is not named
    answers: Mapping[str, str] = field(default_factory=dict)  # by key, for any item


_COMMON = {
    "kind": "residue",
    "fate": "B3",
    "wastes.fate": "W3",
    "surplus_proof": "survey",
    "residues_from_process": "no",
    "wastewater": "no",
    "grid_method": "entered",
    "EC_PJ_scenario": "grid",
    "EC_PJ_grid_option": "combined_margin",
    "vehicle": "heavy",
    "processing_method": "none",
}
STARTERS = {
    "acm0003-v09.0": Starter(
        r"acm ?0003",
        r"alternative fuel|substitution|co-?processing|fuel penalty|tyre",
        _COMMON | {"product": "clinker", "earlier_use": "none", "fuel_mix": "F2", "fired": "both"},
    ),
    "acm0012-v05.0": Starter(
        r"acm ?00(12|04)",
        r"waste (heat|gas|energy)|\bwhrs?\b|capping|f ?cap|flar|coke oven|blast furnace",
        _COMMON
        | {"facility": "existing", "category": "1", "form": "heat", "role": "grid"}
        | {
            "waste_energy": "W2",
            "grid_power": "P10",
            "flaring": "none",
            "gases_interchangeable": "no",
        }
        | {"f_cap_method": "stated", "f_wcm_method": "stated", "abnormal_operation": "left_out"},
    ),
    "am0036-v06.0": Starter(
        r"am ?0036",
        r"steam|boiler|enthalpy|heat generat|fuel switch",
        _COMMON
        | {"project_type": "fuel_switch", "generates_power": "no", "replaces_equipment": "no"}
        | {"heat": "H2", "biomass_before": "no", "efficiency_basis": "tool"},
    ),
    "acm0006-2005": Starter(
        r"acm ?0006",
        "",  # a draft of 2005, so it is suggested only where it is named
        _COMMON
        | {"project_type": "greenfield", "cogeneration": "no", "power": "P5", "fate": "B1"}
        | {"grid_factor_basis": "combined_margin", "coefficient_basis": "by_energy"}
        | {"leakage_approach": "L2", "anthropogenic": "yes"},
    ),
    "bm-en01-v1.0": Starter(
        r"bm ?en ?01|acm ?0018",
        r"\bccts\b|\bcccs?\b|\bplf\b|export|heat rate|auxiliary|installed capacity",
        _COMMON
        | {"route": "power", "project_type": "greenfield", "other_heat": "no", "power": "P7"}
        | {"grid_connection": "connected", "transport_basis": "hauls"},
    ),
}


def suggested(snapshot: Snapshot) -> tuple[str, str]:
    """The likeliest methodology, and why."""
    texts = [plain(text) for text, _ in zip(snapshot.texts(), range(5_000), strict=False)]

    def count(words: str) -> int:
        return sum(bool(words and re.search(words, text)) for text in texts)

    named = {key: count(starter.code) for key, starter in STARTERS.items()}
    if max(named.values()):
        return max(named, key=named.__getitem__), "The workbook names it."
    signs = {key: count(starter.signs) for key, starter in STARTERS.items()}
    why = "The workbook’s labels point to it." if max(signs.values()) else "Nothing points to one."
    return max(signs, key=signs.__getitem__), why
