"""A sheet for each year, filled in like a form, and a summary that collects them."""

from .filling import fills

RESULT = "Summary!B8"
YEARS = [f"Y{year}" for year in range(2026, 2031)]


def _year(n):
    return [
        [f"Briquette boiler, {2026 + n}"],
        ["Steam delivered", 88000 + 1500 * n, "tonnes"],
        ["Enthalpy gain", "=Constants!$B$1", "kcal/kg"],
        ["Useful heat", "=B2*B3*4.186/10^6", "TJ"],
        ["Furnace oil avoided", "=B4/Constants!$B$2", "TJ"],
        ["Baseline", "=B5*Constants!$B$3", "t CO2"],
        ["Briquettes hauled", 19000 + 300 * n, "tonnes"],
        ["Electricity for fans", 610000 + 4000 * n, "kWh"],
        ["Haulage", "=B7/Constants!$B$4*Constants!$B$5*2*Constants!$B$6/1000", "t CO2"],
        ["Fans", "=B8/1000*Constants!$B$7", "t CO2"],
        ["Project", "=SUM(B9:B10)", "t CO2"],
        ["Saving", "=B6-B11", "t CO2"],
    ]


SHEETS = {
    "Summary": [
        ["Carbon savings"],
        ["Vintage", "t CO2 saved"],
        *([2026 + n, f"='{year}'!B12"] for n, year in enumerate(YEARS)),
        ["All vintages", "=SUM(B3:B7)"],
    ],
    "Constants": [
        ["Enthalpy gain of steam", 585, "kcal/kg"],
        ["Efficiency of the old boiler", 0.86],
        ["Furnace oil factor", 77.4, "t CO2/TJ"],
        ["Payload", 9, "t/trip"],
        ["Distance to supplier (one way)", 45, "km"],
        ["Lorry factor", 0.95, "kg CO2/km"],
        ["Grid factor", 0.72, "t CO2/MWh"],
    ],
    **{year: _year(n) for n, year in enumerate(YEARS)},
}
FORMULAS = fills({})


def _every_year(cell, formula):
    return {f"{year}!{cell}": formula for year in YEARS}


MISTAKES = {
    "typed over on one sheet": {"Y2028!B6": 21500},
    "one sheet's sum is short": {"Y2029!B11": "=SUM(B10:B10)"},
    "one way": _every_year("B9", "=B7/Constants!$B$4*Constants!$B$5*Constants!$B$6/1000"),
    "no 4.186": _every_year("B4", "=B2*B3/10^6"),
    "one sheet twice": {"Summary!B6": "='Y2030'!B12"},
    "the wrong row of a sheet": {"Summary!B5": "='Y2028'!B6"},
    "project added": _every_year("B12", "=B6+B11"),
    "kg for t": {"Constants!B3": 77400},
    "an efficiency in percent": {"Constants!B2": 86},
}
