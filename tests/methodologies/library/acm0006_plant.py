"""A plant of round numbers for ACM0006.

It fires 100,000 t of husk at 10 GJ/t (1,000 TJ) for 50,000 MWh, on a grid of 0.8 t CO2/MWh.
"""

from tests.methodologies.library.round_numbers import only
from tests.support import Draft, entry

# Each scenario's number, and the heat scenarios that go with it.
TABLE_1 = {
    ("greenfield", "P5", "B3"): ("1", {"H5", "H6", "H7", "H8"}),
    ("greenfield", "P5", "B1"): ("2", {"H5", "H6", "H7", "H8"}),
    ("greenfield", "P3", "B2"): ("3", {"H3"}),
    ("expansion", "P5", "B3"): ("4", {"H5", "H6", "H7", "H8"}),
    ("expansion", "P3", "B2"): ("5", {"H5", "H6", "H7", "H8"}),
}


def residue(name, fate, mass, ncv):
    return {
        "id": name,
        "name": name.capitalize(),
        "scenarios": {"fate": only(fate)},
        "choices": {"leakage_approach": "none", "anthropogenic": "yes"},
        "parameters": {"BF": entry(mass, "t"), "NCV": entry(ncv, "GJ/t")},
    }


def fuel(name, key, quantity, coefficient, unit="t"):
    return {
        "id": name,
        "name": name,
        "choices": {"measured_by": "mass" if unit == "t" else "volume"},
        "parameters": {key: entry(quantity, unit), "COEF": entry(coefficient, f"t/{unit}")},
    }


def plant(project="greenfield", power="P5", fate="B1", heat=None):
    tree = {
        "format": 1,
        "title": "Test",
        "methodology": "acm0006-2005",
        "crediting_period": {"start": "2021-01-01", "end": "2021-12-31"},
        "scenarios": {"power": only(power)} | ({"heat": only(heat)} if heat else {}),
        "choices": {
            "project_type": project,
            "cogeneration": "yes" if heat else "no",
            "residues_from_process": "no",
            "grid_factor_basis": "average",
            "boiler_efficiency_basis": "full",
            "transport": "none",
            "methane": "excluded",
        },
        "parameters": {
            "capacity": entry(10, "MW"),
            "EG_project_plant": entry(50_000, "MWh"),
            "EF_grid_average": entry(0.8, "t/MWh"),
            "epsilon_other_plants": entry(20, "MWh/TJ"),
            "Q": entry(200_000, "GJ"),
            "boiler_NCV": entry(40, "GJ/t"),
            "boiler_COEF": entry(3, "t/t"),
            "GWP_CH4": entry(21, "t/t"),
            "leakage_COEF": entry(0.1, "t/GJ"),
        },
        "lists": {"residues": [residue("husk", fate, 100_000, 10)], "site_fuels": []},
    }
    return Draft(tree)
