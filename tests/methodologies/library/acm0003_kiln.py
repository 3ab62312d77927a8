"""A kiln of round numbers for ACM0003.

It makes 100,000 t a year. It fired 14,000 t of coal at 25 GJ/t and 0.095 t CO2/GJ, so 3.5 GJ for a
tonne. It now fires 10,000 t of that coal and 100,000 GJ of tyres, with no fuel penalty.
"""

from tests.methodologies.library.round_numbers import enter, only
from tests.support import Draft, entry

COAL, TYRES, HUSK = "lists.fossil_fuels.coal", "lists.wastes.tyres", "lists.biomass.husk"
GAS = "lists.cleaner_fuels.gas"


def item(name, choices=None, scenarios=None, **parameters):
    return {
        "id": name,
        "name": name.capitalize(),
        "choices": choices or {},
        "scenarios": scenarios or {},
        "parameters": {key: entry(*given) for key, given in parameters.items()},
    }


def fossil(name, before, now, ncv, factor, **choices):
    return item(
        name,
        choices,
        FC_historic=(before, "t"),
        NCV_historic=(ncv, "GJ/t"),
        EF_CO2_historic=(factor, "t/GJ"),
        FC=(now, "t"),
        NCV=(ncv, "GJ/t"),
        EF_CO2=(factor, "t/GJ"),
    )


def substitute(name, mass, ncv, factor=None, scenarios=None, **choices):
    figures = {"FC": (mass, "t"), "NCV": (ncv, "GJ/t")}
    figures |= {"EF_CO2": (factor, "t/GJ")} if factor else {}
    return item(name, {"transport": "none"} | choices, scenarios, **figures)


def waste(name, fate, mass, ncv, factor):
    return substitute(name, mass, ncv, factor, {"fate": only(fate)})


def residue(name, fate, mass, ncv):
    choices = {"kind": "residue", "basis": "dry", "surplus_proof": "survey"}
    return substitute(name, mass, ncv, None, {"fate": only(fate)}, **choices)


def kiln(mix="F2", fate="W3"):
    tree = {
        "format": 1,
        "title": "Test",
        "methodology": "acm0003-v09.0",
        "crediting_period": {"start": "2021-01-01", "end": "2021-12-31"},
        "scenarios": {"fuel_mix": only(mix)},
        "choices": {
            "product": "clinker",
            "earlier_use": "none",
            "methane": "included",
            "additional_electricity": "no",
            **dict.fromkeys(("upstream_method", "cultivation_method", "shift_method"), "elsewhere"),
        },
        "parameters": {
            "P_historic": entry(100_000, "t"),
            "P": entry(100_000, "t"),
            "capacity": entry(120_000, "t/yr"),
            "GWP_CH4": entry(25, "t/t"),
        },
        "lists": {
            "fossil_fuels": [fossil("coal", 14_000, 10_000, 25, 0.095, in_f3_mix="yes")],
            "wastes": [waste("tyres", fate, 4_000, 25, 0.085)],
            **{key: [] for key in ("biomass", "cleaner_fuels", "site_fuels")},
        },
    }
    return enter(Draft(tree), COAL, FC_F3=(8_000, "t"))


def firing(collection, fuel):
    """The kiln with 100,000 GJ of another fuel in place of the tyres."""
    return kiln().set("lists.wastes", []).add(collection, fuel)


def husk_kiln(fate="B3"):
    return firing("biomass", residue("husk", fate, 8_000, 12.5))


def crop_kiln(scenario="R1"):
    scenarios = {"plantation": only(scenario)}
    crop = substitute("crop", 8_000, 12.5, None, scenarios, kind="plantation", basis="dry")
    return enter(firing("biomass", crop), PE_BC=(700, "t"), LE_BC=(300, "t"))


def gas_kiln(factor=0.056):
    return enter(firing("cleaner_fuels", substitute("gas", 2_000, 50, factor)), LE_US=(0, "t"))


def with_oil(draft, before=0, now=0, f3=0):
    """Oil of 40 GJ/t and 0.075 t CO2/GJ."""
    draft.add("fossil_fuels", fossil("oil", before, now, 40, 0.075, in_f3_mix="yes"))
    return enter(draft, "lists.fossil_fuels.oil", FC_F3=(f3, "t"))


def credits(draft):
    return draft.calculate().total_credits


def with_landfill(draft):
    shares = {"phi": 0.85, "f": 0.2, "MCF": 0.8, "DOC_f": 0.5, "DOC": 0.4, "OX": 0.1, "F": 0.5}
    enter(draft, HUSK, **{key: (share, "ratio") for key, share in shares.items()})
    return enter(draft, HUSK, k=(0.03, "1/yr"))
