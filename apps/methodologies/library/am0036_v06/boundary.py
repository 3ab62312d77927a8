"""The emission sources inside AM0036's project boundary (table 2), and its sectoral scopes."""

from ...engine import Scope
from ..common import boundary, methane
from .emissions import counts_cultivation


def sectoral_scopes(site: Scope) -> tuple[int, ...]:
    """Paragraphs 10 and 11."""
    return (1, 4, 13) if methane.is_claimed(site) else (1, 4)


SOURCES = (
    boundary.baseline_co2("Fossil fuel fired for heat"),
    boundary.RESIDUES,
    boundary.project_co2("Fossil fuel and electricity used on site"),
    boundary.project_co2("Transport of biomass"),
    boundary.FIRING,
    boundary.WASTEWATER,
    boundary.DIGESTER,
    boundary.cultivation(counts_cultivation),
)
