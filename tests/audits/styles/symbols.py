"""An engineer's sheet of bare symbols, with look-ups, a waste-gas cap and years as 1 to 6."""

from .filling import filled, fills

RESULT = "calc!I14"
SHEETS = {
    "in": [
        ["key", "val", "unit"],
        ["EF_grid_CM", 0.79, "t/MWh"],
        ["Q_WCM_BL", 410, "10^6 Nm3"],
        ["f_wcm", 0.94, "-"],
        ["TDL", 0.08, "-"],
        ["NCV_NG", 0.0348, "GJ/Nm3"],
        ["EF_NG", 0.0561, "t/GJ"],
    ],
    "calc": [
        ["year", None, 1, 2, 3, 4, 5, 6, "sum"],
        ["Q_WCM_y", "10^6 Nm3", 395, 420, 445, 450, 430, 455],
        ["EG_unit1", "MWh", 61000, 64000, 66000, 66500, 64000, 67000],
        ["EG_unit2", "MWh", 30000, 33000, 35500, 36000, 34000, 36500],
        ["EG_unit3", "MWh", 12000, 12500, 12800, 12900, 12500, 13000],
        ["EG_y", "MWh"],
        ["FC_NG", "Nm3", 410000, 380000, 380000, 390000, 380000, 380000],
        ["EC_PJ", "kWh", 820000, 800000, 810000, 800000, 805000, 800000],
        ["f_cap", "-"],
        ["BE_y", "t"],
        ["PE_FC", "t"],
        ["PE_EC", "t"],
        ["PE_y", "t"],
        ["ER_y", "t"],
    ],
}
_GRID = 'INDEX(in!$B$2:$B$7,MATCH("EF_grid_CM",in!$A$2:$A$7,0))'
FORMULAS = fills(
    {
        "calc!C6:H6": "=SUM(C3:C5)",
        "calc!C9:H9": "=IF(C2>in!$B$3,in!$B$3/C2,1)",
        "calc!C10:H10": f"=C9*in!$B$4*C6*{_GRID}",
        "calc!C11:H11": "=PRODUCT(C7,in!$B$6,in!$B$7)",
        "calc!C12:H12": f"=C8/1000*{_GRID}*(1+in!$B$5)",
        "calc!C13:H13": "=C11+C12",
        "calc!C14:H14": "=FLOOR(C10-C13,1)",
        "calc!I10:I14": "=SUM(C10:H10)",
    }
)
MISTAKES = {
    "no cap": filled("calc!C10:H10", f"=in!$B$4*C6*{_GRID}"),
    "no share of waste": filled("calc!C10:H10", f"=C9*C6*{_GRID}"),
    "kWh as MWh": filled("calc!C12:H12", f"=C8*{_GRID}*(1+in!$B$5)"),
    "no losses": filled("calc!C12:H12", f"=C8/1000*{_GRID}"),
    "a unit left out": filled("calc!C6:H6", "=SUM(C3:C4)"),
    "a cap typed as 1": {"calc!F9": 1},
    "an anchored year": filled("calc!C10:H10", f"=$C$9*in!$B$4*C6*{_GRID}"),
    "a part twice": filled("calc!C14:H14", "=FLOOR(C10-C13-C12,1)"),
    "a digit too many": {"calc!E4": 355000},
    "text with a space": {"calc!G3": "64 000"},
}
