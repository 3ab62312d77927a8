"""What the baseline has to supply: the project's process heat and electricity (steps 1.1, 2.1)."""

from __future__ import annotations

from dataclasses import replace

from ....engine import (
    POSITIVE,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    constant,
    equation,
)
from ...common import BM_EN01
from ..electricity import AUXILIARY, GROSS, METERED
from ..site import is_off_grid

IMPORTS_TWICE = Reading(
    BM_EN01.eq(1, 4, 46),
    "Electricity that the project imports is part of the demand that the baseline meets, and is "
    "also charged as a project emission. Both stand as printed.",
)

_CONTINUOUS = Monitoring.at(Interval.CONTINUOUS, remark="The readings are added up as needed")
PROCESS_HEAT = Parameter(
    "HC_BL",
    "Process heat supplied",
    symbol="HC_BL,y",
    unit="GJ",
    amount=True,
    cite=BM_EN01.at("para. 39", "parameter table 49"),
    help="As metered with the project: the baseline has to supply the same. Count heat sent to "
    "steam drives and to a district network. Leave out heat that dries the biomass.",
    data_source="On-site measurement",
    procedure="Enthalpy of the steam or hot water sent to the process, less that of feedwater, "
    "blowdown and returned condensate, from flows, temperatures and pressures.",
    monitoring=replace(_CONTINUOUS, from_steam=True),
)
IMPORTS = Parameter(
    "EL_PJ_imp",
    "Electricity imported from the grid",
    symbol="EL_PJ,imp,y",
    unit="MWh",
    amount=True,
    cite=BM_EN01.parameter_table(51),
    help="By the whole site, not the power plant alone.",
    data_source="On-site measurement",
    procedure=METERED,
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, Combined.YEARLY_SUM, "Checked against purchase receipts."
    ),
)
HOURS = Parameter(
    "LOC",
    "Hours for which the facility that uses the heat runs",
    symbol="LOC_y",
    unit="h",
    amount=True,
    cite=BM_EN01.parameter_table(57),
    help="Each baseline unit’s yearly limit is its capacity times its load factor times this.",
    data_source="On-site records",
    monitoring=Monitoring.at(Interval.NOT_SET, Combined.YEARLY_SUM, remark="A log is kept"),
)


def _enthalpy(name: str, label: str, table: int, help: str) -> Parameter:
    return Parameter(
        f"h_{name}",
        label,
        symbol=f"h_{name},y",
        unit="GJ/t",
        bounds=POSITIVE,
        typical={"GJ/t": (0.2, 3.8)},
        cite=BM_EN01.parameter_table(table),
        help=help,
        data_source="On-site measurement",
        procedure="From steam tables, at the measured temperature and pressure.",
        monitoring=_CONTINUOUS,
    )


HIGH_ENTHALPY = _enthalpy(
    "HIGH",
    "Specific enthalpy of the steam at the heat generators",
    55,
    "If the baseline has several headers, take the one that gives the lowest baseline emissions.",
)
LOW_ENTHALPY = _enthalpy(
    "LOW", "Specific enthalpy of the steam at the process", 54, "Where the heat is finally used."
)


def hours_fit_year(y: Scope) -> None:
    # A leap year's share is allowed too, so that one figure can stand for every year.
    most = constant(max(y.days, 366 * y.length / y.year.full_length), "d")
    message = f"The year has only {y.days * 24:,} hours."
    y.require(y[HOURS] <= most, message, "Enter the hours of operation in this year.", at=HOURS)


@equation("r_h,y", "ratio", cite=BM_EN01.para(66))
def extraction_yield(y: Scope) -> Expr:
    """Process heat for each unit of heat that is drawn straight from the header."""
    y.require(
        y[LOW_ENTHALPY] <= y[HIGH_ENTHALPY],
        "The steam holds more energy at the process than where it is generated.",
        "Check the two enthalpies: they may be the wrong way round.",
        at=LOW_ENTHALPY,
    )
    return y[LOW_ENTHALPY] / y[HIGH_ENTHALPY]


@equation("EL_BL,y", "MWh", cite=BM_EN01.eq(4))
def electricity(y: Scope) -> Expr:
    """Electricity that the baseline has to supply."""
    gross, auxiliary = y[GROSS], y[AUXILIARY]
    supplied = gross
    if not is_off_grid(y):
        y.rely_on(IMPORTS_TWICE)
        supplied = gross + y[IMPORTS]
    y.require(
        auxiliary <= supplied,
        "The plant uses more electricity than the site generates and imports.",
        "Check the three amounts and their units.",
        at=AUXILIARY,
    )
    return supplied - auxiliary
