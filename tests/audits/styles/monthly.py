"""A monitoring sheet: months down, with a subtotal for each quarter, and one closing block."""

from datetime import date

from .filling import filled, fills

RESULT = "Result!B9"
MONTHS = [2, 3, 4, 6, 7, 8, 10, 11, 12, 14, 15, 16]  # rows
QUARTERS = [5, 9, 13, 17]


def _rows():
    yield ["Month", "Export, kWh", "Import, kWh", "Net, MWh", "Coal fired, MT", "Coal CO2, t"]
    for month in range(1, 13):
        yield [
            date(2025, month, 1),
            4_100_000 + 37_000 * month,
            21_000 + 900 * month,
            None,
            60 + month,
        ]
        if month % 3 == 0:
            yield [f"Quarter {month // 3}"]
    yield ["Grand total"]


SHEETS = {
    "Log": list(_rows()),
    "Result": [
        ["Registered grid emission factor (tCO2/MWh)", 0.86],
        ["Calorific value of coal (kcal/kg)", 4100],
        ["Emission factor of coal (tCO2/TJ)", 96.1],
        ["Meter error deduction", 0.002],
        [],
        ["Net electricity after deduction (MWh)", "=Log!D18*(1-B4)"],
        ["Baseline emissions (tCO2e)", "=ROUNDDOWN(B6*B1,0)"],
        ["Project emissions (tCO2e)", "=ROUNDUP(Log!F18,0)"],
        ["Emission reductions claimed (tCO2e)", "=B7-B8"],
        ["Estimate in the PDD (tCO2e)", 43000],
    ],
}


def _monthly(column, formula):
    every = filled(f"Log!{column}2:{column}16", formula)
    return {f"Log!{column}{row}": every[f"Log!{column}{row}"] for row in MONTHS}


FORMULAS = (
    _monthly("D", "=(B2-C2)/1000")
    | _monthly("F", "=E2*Result!$B$2*4.187/1000000*Result!$B$3")
    | fills({f"Log!B{row}:F{row}": f"=SUM(B{row - 3}:B{row - 1})" for row in QUARTERS})
    | filled("Log!B18:F18", "=B5+B9+B13+B17")
)
MISTAKES = {
    "subtotals and months": {"Log!D18": "=SUM(D2:D17)"},
    "a month typed": {"Log!D7": 4650},
    "imports added": _monthly("D", "=(B2+C2)/1000"),
    "imports left out": _monthly("D", "=B2/1000"),
    "a quarter's sum is short": {"Log!F13": "=SUM(F10:F11)"},
    "a quarter left out": {"Log!F18": "=F5+F9+F13"},
    "the month before": {"Log!D11": "=(B11-C10)/1000"},
    "baseline rounded up": {"Result!B7": "=ROUNDUP(B6*B1,-2)"},
    "no deduction": {"Result!B6": "=Log!D18"},
    "kcal as kJ": _monthly("F", "=E2*Result!$B$2/1000000*Result!$B$3"),
}
