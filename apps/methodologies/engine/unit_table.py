"""The closed vocabulary of units, spelt as plant engineers spell them.

A general units library reads `MT` as megatesla and `ton` as the US ton, and accepts hundreds of
names that here could only be typing errors. The tests check these factors against Pint.
"""

from typing import NamedTuple

Dimension = tuple[tuple[str, int], ...]


class Atom(NamedTuple):
    scale: float  # in kg, m, s, K and mol
    dimension: Dimension
    offset: float = 0.0  # added after scaling, for readings on a shifted scale


def _family(dimension: Dimension, scales: dict[str, float]) -> dict[str, Atom]:
    return {name: Atom(scale, dimension) for name, scale in scales.items()}


def _mass_of(substance: str) -> dict[str, Atom]:
    scales = {f"t{substance}": 1e3, f"kg{substance}": 1.0, f"g{substance}": 1e-3}
    return _family((("mass", 1), (substance.removesuffix("e"), 1)), scales)


# Counted as dimensions inside equations, so that methane without its GWP fails to add to CO2.
SUBSTANCES = frozenset({"CO2", "CH4", "N2O", "C", "N", "COD"})

MASS: Dimension = (("mass", 1),)
VOLUME: Dimension = (("length", 3),)
NORMAL_VOLUME: Dimension = (("length", 3), ("normal", 1))
ENERGY: Dimension = (("length", 2), ("mass", 1), ("time", -2))
POWER: Dimension = (("length", 2), ("mass", 1), ("time", -3))
PRESSURE: Dimension = (("length", -1), ("mass", 1), ("time", -2))
TEMPERATURE: Dimension = (("temperature", 1),)

# Each is a dimension of its own, so that no two are ever added. CU stands for any other.
CURRENCIES = {
    "INR": "Indian rupee",
    "USD": "US dollar",
    "EUR": "Euro",
    "BDT": "Bangladeshi taka",
    "BRL": "Brazilian real",
    "CLP": "Chilean peso",
    "CNY": "Chinese yuan",
    "COP": "Colombian peso",
    "EGP": "Egyptian pound",
    "GBP": "Pound sterling",
    "IDR": "Indonesian rupiah",
    "JPY": "Japanese yen",
    "KES": "Kenyan shilling",
    "KRW": "South Korean won",
    "LKR": "Sri Lankan rupee",
    "MXN": "Mexican peso",
    "MYR": "Malaysian ringgit",
    "NGN": "Nigerian naira",
    "NPR": "Nepalese rupee",
    "PHP": "Philippine peso",
    "PKR": "Pakistani rupee",
    "THB": "Thai baht",
    "TRY": "Turkish lira",
    "VND": "Vietnamese dong",
    "ZAR": "South African rand",
    "CU": "Another currency",
}
MULTIPLES: dict[str, float] = {"thousand": 1e3, "lakh": 1e5, "million": 1e6, "crore": 1e7}

_KCAL = 4186.8  # the International Table calorie, as steam tables use
_ATMOSPHERE = 101_325.0
_KGF = 9.80665

ATOMS: dict[str, Atom] = {
    **_family((), {"%": 0.01}),
    **_family(MASS, {"t": 1e3, "kg": 1, "kt": 1e6, "Gg": 1e6, "g": 1e-3, "mg": 1e-6}),
    **_family(MASS, {"quintal": 100, "lb": 0.45359237}),
    **_family(VOLUME, {"m3": 1, "L": 1e-3, "kL": 1}),
    **_family(NORMAL_VOLUME, {"Nm3": 1, "kNm3": 1e3}),
    **_family((("length", 1),), {"km": 1e3, "m": 1, "mm": 1e-3, "mi": 1609.344}),
    **_family((("length", 2),), {"ha": 1e4, "m2": 1, "km2": 1e6, "cm2": 1e-4}),
    **_family((("length", 2),), {"acre": 4046.8564224}),
    **_family((("time", 1),), {"h": 3600, "d": 86_400, "yr": 8760 * 3600, "min": 60, "s": 1}),
    **_family((("time", 1),), {"month": 730 * 3600}),
    **_family(ENERGY, {"J": 1, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9, "TJ": 1e12, "PJ": 1e15}),
    **_family(ENERGY, {"kWh": 3.6e6, "MWh": 3.6e9, "GWh": 3.6e12, "MU": 3.6e12}),
    **_family(ENERGY, {"kcal": _KCAL, "Gcal": _KCAL * 1e6, "MMBtu": 1.05505585262e9}),
    **_family(POWER, {"kW": 1e3, "MW": 1e6, "GW": 1e9}),
    **_family(PRESSURE, {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "bar": 1e5, "atm": _ATMOSPHERE}),
    **_family((("length", 1), ("mass", 1), ("time", -2)), {"kgf": _KGF}),
    **_family((("amount", 1),), {"mol": 1, "kmol": 1e3}),
    **_family((("count", 1),), {"piece": 1}),
    **_family((), MULTIPLES),
    **{code: Atom(1, ((code, 1),)) for code in CURRENCIES},
    "barg": Atom(1e5, PRESSURE, _ATMOSPHERE),
    "K": Atom(1, TEMPERATURE),
    "°C": Atom(1, TEMPERATURE, 273.15),
    "°F": Atom(5 / 9, TEMPERATURE, 459.67 * 5 / 9),
    **_mass_of("CO2"),
    **_mass_of("CO2e"),
    **_mass_of("CH4"),
    **_mass_of("N2O"),
    **_mass_of("C"),
    **_mass_of("N"),
    **_mass_of("COD"),
}

# Other spellings, matched without regard to case.
ALIASES: dict[str, str] = {
    **dict.fromkeys(("tonne", "tonnes", "ton", "tons", "mt"), "t"),
    **dict.fromkeys(("litre", "litres", "liter", "liters", "ltr"), "L"),
    **dict.fromkeys(("hr", "hrs", "hour", "hours"), "h"),
    **dict.fromkeys(("day", "days"), "d"),
    **dict.fromkeys(("y", "a", "year", "years"), "yr"),
    **dict.fromkeys(("degc", "c"), "°C"),
    **dict.fromkeys(("percent", "pct"), "%"),
    "degf": "°F",
    "months": "month",
    "pieces": "piece",
    "kgs": "kg",
    "cum": "m3",
    "bara": "bar",
    "lakhs": "lakh",
    "crores": "crore",
}

# Case is all that tells these from another unit (Mt is a million tonnes, MT one; Mg is not mg).
AMBIGUOUS = frozenset({"Mt", "Mg", "MG", "Mm", "MM", "nm3", "mPa"})

PLAIN_NUMBER = frozenset({"", "1", "-", "ratio", "fraction"})

# What a unit picker offers in place of each member.
PICKER_FAMILIES: tuple[tuple[str, ...], ...] = (
    ("t", "kg", "kt"),
    ("m3", "L", "kL"),
    ("Nm3", "kNm3"),
    ("km", "m", "mi"),
    ("ha", "km2", "acre"),
    ("h", "d"),
    ("GJ", "TJ", "MJ", "kJ", "MWh", "kWh", "GWh", "kcal", "Gcal"),
    ("MW", "kW"),
    ("°C", "K", "°F"),
    *((f"t{name}", f"kg{name}", f"g{name}") for name in ("CO2", "CO2e", "CH4", "COD")),
)
PICKER_EXTRAS: dict[Dimension, tuple[str, ...]] = {
    (): ("%",),
    PRESSURE: ("kPa", "MPa", "bar", "barg", "kgf/m2", "kgf/cm2"),
    POWER: ("MW", "kW", "GJ/h"),
    **{((code, 1),): (f"thousand {code}", f"million {code}") for code in CURRENCIES},
    (("INR", 1),): tuple(f"{multiple} INR" for multiple in MULTIPLES),
}
