"""The emission sources inside BM EN01's project boundary (table 2), and its sectoral scopes."""

from ...engine import Scope
from ..common import boundary, methane, supply
from ..common.routes import is_heat_only
from .site import is_cogeneration, is_off_grid, is_power_only


def sectoral_scopes(site: Scope) -> tuple[int, ...]:
    """Paragraphs 15 to 17, in the Indian numbering: 1 energy, 2 industries, 3 waste."""
    if is_heat_only(site):
        return (1, 2)
    return (1, 3) if is_power_only(site) and methane.is_claimed(site) else (1,)


SOURCES = (
    boundary.baseline_co2("Generation of electricity and heat", is_cogeneration),
    boundary.baseline_co2("Generation of electricity", is_power_only),
    boundary.baseline_co2("Fossil fuel fired for heat", is_heat_only),
    boundary.RESIDUES,
    boundary.project_co2("Fossil fuel used on site"),
    boundary.project_co2(
        "Electricity drawn by the site",
        lambda y: is_heat_only(y) or (is_cogeneration(y) and not is_off_grid(y)),
    ),
    boundary.project_co2("Transport and processing of biomass, on site and off"),
    boundary.FIRING,
    boundary.WASTEWATER,
    boundary.DIGESTER,
    boundary.cultivation(supply.uses_plantations),
)
