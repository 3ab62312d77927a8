"""The fossil heat that a cogeneration plant displaces (equation 10)."""

from __future__ import annotations

from ...engine import (
    EFFICIENCY,
    Choice,
    Interval,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    equation,
    maximum,
)
from ...tools import fuels
from ..common.plant import RATED_HEAT
from . import scenarios
from .applicability import COGENERATION
from .fossil import Fuel
from .text import ACM0006, monitored

_HEAT = ACM0006.at("displacement of heat")

OPTION_E = Reading(
    _HEAT,
    "The draft credits heat under “option (e)”, which its list does not have. That is read as H6, "
    "boilers on fossil fuel. Under any other heat scenario, heat earns nothing.",
)

SUPPLIED = Parameter(
    "Q",
    "Net heat generated from residues in the project plant",
    symbol="Q_y",
    unit="GJ",
    amount=True,
    cite=monitored(12),
    help="Less the heat that the plant uses to run itself.",
    data_source="On-site measurement",
    procedure="Calibrated meters for the flow, temperature and pressure of the heat carrier.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        qa_qc="Checked against sales receipts, if any. Divided by the residues’ energy, it gives a "
        "plausible thermal efficiency, close to that of earlier years.",
        from_steam=True,
    ),
)
EFFICIENCY_BASIS = Choice(
    "boiler_efficiency_basis",
    "Efficiency of the baseline boiler",
    options=(
        Option("higher", "Option 1: the higher of its measured and its rated efficiency"),
        Option("full", "Option 2: 100%", "Conservative, and it needs no evidence."),
    ),
    cite=_HEAT,
)


def _efficiency(key: str, label: str, symbol: str, data_source: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="ratio",
        timing=Timing.FIXED,
        bounds=EFFICIENCY,
        typical={"ratio": (0.5, 1)},
        cite=_HEAT,
        help="On the fuel’s net calorific value.",
        data_source=data_source,
    )


MEASURED = _efficiency(
    "epsilon_measured",
    "Boiler efficiency measured before the project",
    "ε_measured",
    "A test of the existing boilers",
)
RATED = _efficiency(
    "epsilon_manufacturer",
    "Boiler efficiency stated by its maker",
    "ε_manufacturer",
    "The maker’s data for the existing boilers",
)
FUEL = Fuel(
    fuels.at_limit("lower", "A lower factor for the displaced fuel gives fewer credits."),
    prefix="boiler_",
    ncv_row=13,
    ncv_limit=fuels.at_limit("upper", "A higher calorific value means less fuel displaced."),
    whose="the baseline boiler’s fuel",
)

MEMBERS: tuple[Member, ...] = (
    RATED_HEAT,
    SUPPLIED,
    EFFICIENCY_BASIS,
    MEASURED,
    RATED,
    *FUEL.choices,
    *FUEL.parameters,
)


@equation("ε_boiler", "ratio", cite=_HEAT, yearly=False)
def boiler_efficiency(site: Scope) -> Operand:
    """Efficiency of the boiler that would have raised the heat."""
    return maximum(site[MEASURED], site[RATED]) if site[EFFICIENCY_BASIS] == "higher" else 1


@equation("BE_heat,y", "tCO2", cite=ACM0006.eq(10))
def displaced_emissions(y: Scope) -> Operand:
    """CO₂ of the fossil heat displaced."""
    if y.yes(COGENERATION):
        y.rely_on(OPTION_E)
    if not scenarios.displaces_fossil_heat(y):
        return 0
    FUEL.check_is_fossil(y)
    return y[SUPPLIED] / (boiler_efficiency(y) * y[FUEL.ncv]) * FUEL.coefficient(y)
