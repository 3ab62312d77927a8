"""Two boilers in blocks side by side, with one typical year that is multiplied by ten."""

from .filling import filled

RESULT = "Result!C7"
_ = None
SHEETS = {
    "Boilers": [
        ["Boiler 1 (wood chips)", _, _, _, "Boiler 2 (bagasse)"],
        ["Steam output", 12, "t/h", _, "Steam output", 20, "t/h"],
        ["Hours run", 7800, "h/yr", _, "Hours run", 4300, "h/yr"],
        ["Heat added", 2.41, "GJ/t", _, "Heat added", 2.62, "GJ/t"],
        ["Heat supplied", "=B2*B3*B4/1000", "TJ/yr", _, "Heat supplied", "=F2*F3*F4/1000", "TJ/yr"],
        ["Boiler efficiency", 78, "%", _, "Boiler efficiency", 70, "%"],
        ["NCV (dry)", 18.1, "MJ/kg", _, "NCV (dry)", 17.3, "MJ/kg"],
        ["Moisture", 35, "%", _, "Moisture", 50, "%"],
        [
            "Fuel, dry",
            "=B5/(B6/100)/B7*1000",
            "t/yr",
            _,
            "Fuel, dry",
            "=F5/(F6/100)/F7*1000",
            "t/yr",
        ],
        ["Fuel, wet", "=B9/(1-B8/100)", "t/yr", _, "Fuel, wet", "=F9/(1-F8/100)", "t/yr"],
        ["Haul, return trip", 80, "km", _, "Haul, return trip", 30, "km"],
    ],
    "Emissions": [
        ["Baseline efficiency", _, 0.9],
        ["Coal emission factor", "tCO2/TJ", 94.6],
        ["Freight factor", "g CO2 per tonne-km", 245],
        ["CH4 from firing (30 kg/TJ x 1.37)", "kg CH4/TJ", 41.1],
        ["GWP of CH4", _, 28],
        [],
        ["Heat from both boilers", "TJ/yr", "=Boilers!B5+Boilers!F5"],
        ["Coal saved", "TJ/yr", "=C7/C1"],
        ["BE", "tCO2/yr", "=C8*C2"],
        [],
        ["Transport, boiler 1", "tCO2/yr", "=Boilers!B10*Boilers!B11*C3/1E6"],
        ["Transport, boiler 2", "tCO2/yr", "=Boilers!F10*Boilers!F11*C3/1E6"],
        [
            "Methane from firing",
            "tCO2e/yr",
            "=(Boilers!B9*Boilers!B7+Boilers!F9*Boilers!F7)/1000*C4/1000*C5",
        ],
        ["PE", "tCO2e/yr", "=SUM(C11:C13)"],
    ],
    "Result": [
        ["Baseline emissions", "tCO2e/yr", "=Emissions!C9"],
        ["Project emissions", "tCO2e/yr", "=Emissions!C14"],
        ["Leakage", "tCO2e/yr", 350],
        ["Annual emission reductions", "tCO2e/yr", "=ROUNDDOWN(C1-C2-C3,0)"],
        [],
        ["Crediting period", "years", 10],
        ["Emission reductions over the crediting period", "tCO2e", "=C4*C6"],
    ],
}
FORMULAS = {}
MISTAKES = {
    "one boiler twice": {"Emissions!C7": "=Boilers!B5+Boilers!B5"},
    "a short sum": {"Emissions!C14": "=SUM(C12:C13)"},
    "leakage left out": {"Result!C4": "=ROUNDDOWN(C1-C2,0)"},
    "GJ as TJ": {"Boilers!F5": "=F2*F3*F4"},
    "no margin on methane": {"Emissions!C4": 30},
    "a percentage as a fraction": {"Boilers!B9": "=B5/B6/B7*1000"},
    "a link typed over": {"Result!C1": 52000},
    "project emissions added": {"Result!C4": "=ROUNDDOWN(C1+C2-C3,0)"},
    "a factor as text": {"Result!C3": "350 t"},
    "an old potential": filled("Emissions!C5:C5", "=21"),
}
