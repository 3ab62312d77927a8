"""One long sheet by someone who grew up with Lotus: =+, chains of plus signs, GWh and kt."""

from .filling import filled, fills

RESULT = "CDM!K30"
SHEETS = {
    "CDM": [
        ["COKE OVEN GAS POWER PLANT"],
        [],
        ["Plant size", "P", 30, "MW"],
        ["Days on line", None, 330, "days"],
        ["Station use", "aux", 9, "%"],
        ["OM emission factor", "EF_OM", 1.02, "kg CO2/kWh"],
        ["BM emission factor", "EF_BM", 0.68, "kg CO2/kWh"],
        ["CM emission factor", "EF_CM", "=+(C6+C7)/2", "kg CO2/kWh"],
        ["Heat value of LDO", None, 10200, "kcal/kg"],
        ["Carbon content of LDO", None, 20.2, "tC/TJ"],
        ["Heat value of natural gas", None, 36.5, "MJ/Nm3"],
        ["Emission factor of natural gas", None, 56.1, "tCO2/TJ"],
        ["Steam pressure", None, 88, "bar"],
        [],
        ["Item", None, "Unit", "FY26", "FY27", "FY28", "FY29", "FY30", "FY31", "FY32", "Total"],
        ["Utilisation", None, "%", 70, 80, 85, 85, 85, 85, 85],
        ["Gross output", None, "GWh"],
        ["Station use", None, "GWh"],
        ["Sent to grid", None, "GWh"],
        ["LDO for start-up", None, "t", 220, 150, 150, 160, 150, 150, 160],
        ["Support gas", None, "'000 Nm3", 900, 700, 650, 650, 650, 650, 650],
        ["Power bought", None, "MWh", 500, 400, 400, 400, 400, 400, 400],
        [],
        ["Displaced grid emissions", None, "tCO2"],
        ["From LDO", None, "tCO2"],
        ["From support gas", None, "tCO2"],
        ["From power bought", None, "tCO2"],
        ["Total project emissions", None, "tCO2"],
        [],
        ["CERs", None, "tCO2"],
        ["CER revenue at 5 EUR", None, "EUR"],
    ]
}
FORMULAS = fills(
    {
        "CDM!D17:J17": "=+$C$3*$C$4*24*D16/100*10^-3",
        "CDM!D18:J18": "=+D17*$C$5%",
        "CDM!D19:J19": "=+D17-D18",
        "CDM!D24:J24": "=+D19*1000*$C$8",
        "CDM!D25:J25": "=+D20*$C$9*4.1868*10^-6*$C$10*(44/12)",
        "CDM!D26:J26": "=+D21*$C$11/1000*$C$12",
        "CDM!D27:J27": "=+D22*$C$8",
        "CDM!D28:J28": "=+D25+D26+D27",
        "CDM!D30:J30": "=INT(D24-D28)",
        "CDM!D31:K31": "=+D30*5",
        "CDM!K30:K30": "=+D30+E30+F30+G30+H30+I30+J30",
    }
)
MISTAKES = {
    "typed over, in the last year": {"CDM!J24": 163000},
    "operating margin": filled("CDM!D24:J24", "=+D19*1000*$C$6"),
    "no 44/12": filled("CDM!D25:J25", "=+D20*$C$9*4.1868*10^-6*$C$10"),
    "gross for net": filled("CDM!D24:J24", "=+D17*1000*$C$8"),
    "a source left out": filled("CDM!D28:J28", "=+D25+D27"),
    "a year left out": {"CDM!K30": "=+D30+E30+F30+H30+I30+J30"},
    "a year twice": {"CDM!K30": "=+D30+E30+F30+F30+G30+H30+I30+J30"},
    "own use added": filled("CDM!D19:J19", "=+D17+D18"),
    "thousands of Nm3": filled("CDM!D26:J26", "=+D21*$C$11/10^6*$C$12"),
    "a factor typed in": filled("CDM!D24:J24", "=+D19*1000*0.91"),
    "no hours in a day": filled("CDM!D17:J17", "=+$C$3*$C$4*D16/100*10^-3"),
}
