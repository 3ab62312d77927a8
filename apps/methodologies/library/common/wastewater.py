"""Methane from the wastewater of treating biomass (AM0036, equation 13)."""

from ...engine import (
    FRACTION,
    YES_NO,
    Choice,
    Interval,
    Member,
    Monitoring,
    Operand,
    Parameter,
    Scope,
    Timing,
    always,
    equation,
)
from ...tools.gwp import GWP_CH4
from . import AM0036

HAS_WASTEWATER = Choice(
    "wastewater",
    "Is wastewater from treating the biomass handled anaerobically, with its methane escaping?",
    options=YES_NO,
    cite=AM0036.para(62),
    when=always,
)
WASTEWATER = Parameter(
    "V_WW",
    "Wastewater generated",
    symbol="V_WW,y",
    unit="m3",
    amount=True,
    cite=AM0036.parameter_table(20),
    data_source="On-site measurement",
    monitoring=Monitoring.at(Interval.CONTINUOUS, remark="The readings are added up as needed"),
)
OXYGEN_DEMAND = Parameter(
    "COD_WW",
    "Mean chemical oxygen demand of the wastewater",
    symbol="COD_WW,y",
    unit="tCOD/m3",
    typical={"tCOD/m3": (0.00005, 0.2)},
    cite=AM0036.parameter_table(21),
    data_source="On-site measurement",
    monitoring=Monitoring.at(Interval.HALF_YEAR, samples=3),
)
METHANE_POTENTIAL = Parameter(
    "B_o_WW",
    "Methane potential of the wastewater",
    symbol="B_o,WW",
    unit="tCH4/tCOD",
    timing=Timing.FIXED,
    typical={"tCH4/tCOD": (0.1, 0.3)},
    cite=AM0036.eq(13),
)
WASTEWATER_FACTOR = Parameter(
    "MCF_WW",
    "Methane correction factor of the wastewater’s treatment",
    symbol="MCF_WW",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=FRACTION,
    cite=AM0036.eq(13),
)
MEMBERS: tuple[Member, ...] = (
    HAS_WASTEWATER,
    WASTEWATER,
    OXYGEN_DEMAND,
    METHANE_POTENTIAL,
    WASTEWATER_FACTOR,
)


@equation("PE_WW,y", "tCO2e", cite=AM0036.eq(13))
def wastewater_emissions(y: Scope) -> Operand:
    """Methane from the wastewater of treating biomass."""
    if not y.yes(HAS_WASTEWATER):
        return 0
    load = y[GWP_CH4] * y[WASTEWATER] * y[OXYGEN_DEMAND]
    return load * y[METHANE_POTENTIAL] * y[WASTEWATER_FACTOR]
