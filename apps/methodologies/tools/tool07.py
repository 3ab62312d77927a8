"""TOOL07: the emission factor of an electricity grid."""

from ..engine import Expr, Member, Monitoring, Parameter, Scope
from .sources import TOOL07

GRID_FACTOR = Parameter(
    "EF_grid",
    "Grid emission factor (combined margin)",
    symbol="EF_grid,y",
    unit="tCO2/MWh",
    typical={"tCO2/MWh": (0, 1.5)},
    cite=TOOL07.at("step 6"),
    data_source="The host country’s published combined margin, or a calculation by TOOL07",
    monitoring=Monitoring("Once at the start, or every year, as chosen under the tool"),
    result_of=TOOL07,
)

MEMBERS: tuple[Member, ...] = (GRID_FACTOR,)


def grid_factor(y: Scope) -> Expr:
    """The combined margin in t CO2/MWh."""
    return y[GRID_FACTOR]
