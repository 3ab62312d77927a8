"""A financial modeller's layout: constants, units and totals to the left of a dated timeline."""

from datetime import date

from .filling import filled, fills

RESULT = "Carbon!E21"
_ = None
SHEETS = {
    "Inputs": [
        [_, "Landfill-bound RDF fired", 24000, "t p.a.", "Feasibility study"],
        [_, "Growth in RDF", 0.04, "fraction", "Plan"],
        [_, "RDF LHV", 15500, "kJ/kg", "Lab"],
        [_, "RDF fossil CO2 factor", 36, "kg CO2/GJ", "Lab"],
        [_, "Petcoke CO2 factor", 97.5, "kg CO2/GJ", "IPCC"],
        [_, "Coal CO2 factor", 94.6, "kg CO2/GJ", "IPCC"],
        [_, "Heat penalty", 0.03, "fraction", "Kiln trial"],
        [_, "Shredder power", 35, "kWh/t", "Vendor"],
        [_, "Grid intensity", 640, "g CO2/kWh", "Utility"],
        [_, "kg per tonne", 1000, "kg/t"],
        [_, "Discount rate", 0.11, "fraction", "Treasury"],
    ],
    "Carbon": [
        [
            _,
            "Period ending",
            "Constant",
            "Unit",
            "Total",
            *(date(y, 12, 31) for y in range(2027, 2035)),
        ],
        [_, "Operating flag", _, "flag", _, 0, 1, 1, 1, 1, 1, 1, 1],
        [],
        ["Fuel"],
        [_, "RDF available", _, "t", _, "=Inputs!C1"],
        [_, "RDF fired", _, "t"],
        [_, "Heat from RDF", _, "GJ"],
        [_, "Less heat penalty", _, "GJ"],
        [_, "Heat displaced", _, "GJ"],
        [],
        ["Without the project"],
        [_, "Lowest factor of the kiln fuels", "=MIN(Inputs!C5:C6)", "kg CO2/GJ"],
        [_, "Reference emissions", _, "tCO2e"],
        [],
        ["With the project"],
        [_, "Combustion", _, "tCO2e"],
        [_, "Shredding", _, "tCO2e"],
        [_, "Activity emissions", _, "tCO2e"],
        [],
        ["Outcome"],
        [_, "Net abatement", _, "tCO2e"],
        [_, "Cumulative abatement", _, "tCO2e", _, "=F21"],
    ],
}
FORMULAS = fills(
    {
        "Carbon!G5:M5": "=F5*(1+Inputs!$C$2)",
        "Carbon!F6:M6": "=F5*F$2",
        "Carbon!F7:M7": "=F6*Inputs!$C$3/1000",
        "Carbon!F8:M8": "=-F7*Inputs!$C$7",
        "Carbon!F9:M9": "=SUM(F7:F8)",
        "Carbon!F13:M13": "=F9*$C12/Inputs!$C$10",
        "Carbon!F16:M16": "=F7*Inputs!$C$4/Inputs!$C$10",
        "Carbon!F17:M17": "=F6*Inputs!$C$8*Inputs!$C$9/10^6",
        "Carbon!F18:M18": "=SUM(F16:F17)",
        "Carbon!F21:M21": "=F13-F18",
        "Carbon!G22:M22": "=F22+G21",
        "Carbon!E6:E9": "=SUM(F6:M6)",
        "Carbon!E21:E21": "=SUM(F21:M21)",
    }
)
MISTAKES = {
    "the highest factor": {"Carbon!C12": "=MAX(Inputs!C5:C6)"},
    "the penalty's sign": filled("Carbon!F8:M8", "=F7*Inputs!$C$7"),
    "before the penalty": filled("Carbon!F13:M13", "=F7*$C12/Inputs!$C$10"),
    "no anchor": filled("Carbon!F16:M16", "=F7*Inputs!C4/Inputs!$C$10"),
    "a short total": {"Carbon!E21": "=SUM(F21:L21)"},
    "a plug": {"Carbon!J21": "=J13-J18+1500"},
    "grams as kilograms": filled("Carbon!F17:M17", "=F6*Inputs!$C$8*Inputs!$C$9/10^3"),
    "typed zeros": {"Carbon!I16": 0, "Carbon!J16": 0},
    "a typed total": {"Carbon!E21": 190000},
    "kg twice": filled("Carbon!F16:M16", "=F7*Inputs!$C$4/Inputs!$C$10/1000"),
}
