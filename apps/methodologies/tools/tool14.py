"""TOOL14: emissions from an anaerobic digester."""

from ..engine import Expr, Member, Scope
from .elsewhere import emissions_entered
from .sources import TOOL14

_ENTERED = emissions_entered(
    "PE_AD", "Emissions of the digester and its effluent", "PE_AD,y", TOOL14
)

MEMBERS: tuple[Member, ...] = (_ENTERED,)


def digester_emissions(y: Scope) -> Expr:
    """The digester's own emissions and those of its effluent, in t CO2e."""
    return y[_ENTERED]
