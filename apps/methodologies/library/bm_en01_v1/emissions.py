"""Project emissions, leakage and emission reductions on every route (equations 45 to 52)."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...engine import Equation, Expr, Operand, Reading, Scope, equation
from ...tools import tool03, tool05
from ...tools.declaring import tried
from ...tools.tool16 import diversion, plantations, processing, transport
from ..common import BM_EN01, biomass, digester, supply, wastewater
from ..common.routes import ROUTE
from . import fuels, heat_only, methane, residues
from .cogeneration import baseline as cogeneration
from .cogeneration.demand import IMPORTS
from .power_only import baseline as power_only
from .site import is_off_grid

UNDER_BIOMASS = Reading(
    BM_EN01.at("eq. 50", "eq. 51", "para. 183"),
    "Equation 51 is empty, and no equation has a term for wastewater. Wastewater from treating "
    "biomass, and fuel for handling it, are counted with the emissions of the biomass.",
)

AUXILIARY_FUELS = tool03.Combustion(
    "site_fuels",
    "Fossil fuel for auxiliary equipment",
    help="Pumps, fans and standby sets. Not the heat generators, and not the handling of biomass.",
)
ELECTRICITY_USE = tool05.ElectricityUse("EC_PJ", "Electricity that the plant uses")
TRANSPORT_SHORTCUT = transport.Shortcut(BM_EN01.para(180))


@equation("PE_BC,y", "tCO2e", cite=BM_EN01.para("180(a)"))
def _cultivation(y: Scope) -> Operand:
    """Emissions from cultivating biomass."""
    return plantations.cultivation(y) if supply.uses_plantations(y) else 0


@equation("PE_processing,y", "tCO2e", cite=BM_EN01.para("180(c)", "180(e)", 183))
def _processing(y: Scope) -> Expr:
    """Emissions from handling and processing biomass, with its wastewater."""
    return wastewater.wastewater_emissions(y) + processing.processing(y)


@equation("PE_Biomass,y", "tCO2e", cite=BM_EN01.para(180), readings=(UNDER_BIOMASS,))
def _biomass(y: Scope) -> Expr:
    """Emissions from growing, hauling and processing the biomass."""
    if TRANSPORT_SHORTCUT.is_taken(y):
        return _cultivation(y) + _processing(y)
    return _cultivation(y) + supply.transport(y) + _processing(y)


def plantation_is_hauled(site: Scope) -> None:
    if not TRANSPORT_SHORTCUT.is_taken(site):
        supply.plantation_is_hauled(site)


@equation("PE_FF,aux,y", "tCO2", cite=BM_EN01.para("181(b)"))
def _auxiliary_fuel(y: Scope) -> Expr:
    """CO₂ from fossil fuel for auxiliary equipment."""
    return AUXILIARY_FUELS(y)


@equation("PE_FF,y", "tCO2", cite=BM_EN01.para(181))
def _fossil_fuel(y: Scope) -> Expr:
    """CO₂ from fossil fuel burnt at the site."""
    return fuels.co_firing_emissions(y) + _auxiliary_fuel(y)


@equation("PE_GR1,y", "tCO2", cite=BM_EN01.eq(46))
def _imports(y: Scope) -> Operand:
    """CO₂ from electricity that the site imports."""
    return 0 if is_off_grid(y) else cogeneration.grid_factor(y) * y[IMPORTS]


@equation("PE_GR2,y", "tCO2", cite=BM_EN01.eq(47))
def _lost_power(y: Scope) -> Expr:
    """CO₂ from making up for electricity that the site no longer generates."""
    return cogeneration.grid_factor(y) * cogeneration.offset(y)


@equation("PE_BG,y", "tCO2e", cite=BM_EN01.para(188, 202))
def _biogas(y: Scope) -> Operand:
    """Emissions from producing biogas."""
    return digester.emissions(y) if supply.counts_digester(y) else 0


@equation("PE_EC,plant,y", "tCO2", cite=BM_EN01.para(198))
def _electricity_used(y: Scope) -> Expr:
    """CO₂ from the electricity that the plant uses."""
    return ELECTRICITY_USE(y)


@equation("PE_y", "tCO2e", cite=BM_EN01.eq(45))
def _cogeneration_project(y: Scope) -> Expr:
    """Project emissions."""
    energy = _biomass(y) + _fossil_fuel(y) + _imports(y) + _lost_power(y)
    return energy + methane.from_firing(y) + _biogas(y)


@equation("PE_y", "tCO2e", cite=BM_EN01.eq(49))
def _power_project(y: Scope) -> Expr:
    """Project emissions."""
    return _biomass(y) + _fossil_fuel(y) + methane.from_firing(y) + _biogas(y)


@equation("PE_y", "tCO2e", cite=BM_EN01.eq(50))
def _heat_project(y: Scope) -> Expr:
    """Project emissions."""
    energy = _biomass(y) + _fossil_fuel(y) + _electricity_used(y)
    return energy + methane.from_firing(y) + _biogas(y)


def _by_route(**equations: Equation) -> Callable[[Scope], Expr]:
    return partial(tried, lambda y: equations[y[ROUTE]](y))


baseline = _by_route(
    cogeneration=cogeneration.emissions, power=power_only.emissions, heat=heat_only.emissions
)
project = _by_route(cogeneration=_cogeneration_project, power=_power_project, heat=_heat_project)


@equation("LE_BR,Div,y", "tCO2", cite=diversion.DIVERSION)
def _diverted(y: Scope) -> Operand:
    """Leakage from residues that others would have used."""
    listed = biomass.of_kind(y, "residue")
    return diversion.diversion(
        y, listed, lambda k: k[biomass.FATE], residues.energy_with_stated_fate
    )


@equation("LE_y", "tCO2e", cite=BM_EN01.para(203, 205))
def leakage(y: Scope) -> Expr:
    """Leakage."""
    leaked: Expr = _diverted(y)
    if supply.uses_plantations(y):
        leaked += plantations.shifted_activities(y, baseline(y), project(y))
    if TRANSPORT_SHORTCUT.is_taken(y):
        leaked += TRANSPORT_SHORTCUT.given_up(y, baseline(y) - project(y) - leaked)
    return leaked


@equation("ER_y", "tCO2e", cite=BM_EN01.eq(52))
def reductions(y: Scope) -> Expr:
    """Emission reductions."""
    return baseline(y) - project(y) - leakage(y)
