"""AM0036's baseline, project and leakage emissions (equations 1, 10, 11 and 14)."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Operand,
    Parameter,
    Reading,
    Scope,
    equation,
)
from ...tools import tool03, tool07
from ...tools.tool16 import diversion, plantations
from ..common import (
    AM0036,
    allocation,
    biomass,
    digester,
    displaced_fuel,
    history,
    supply,
    wastewater,
)
from ..common.methane import ResidueMethane

CO_FIRED = Reading(
    AM0036.para(55),
    "Fossil fuel co-fired in the heat generators is not a project emission: equation 3 already "
    "leaves its heat out of the credit.",
)
NO_LOSSES = Reading(
    AM0036.para(56),
    "The equation for electricity has no number in the draft and is counted as equation 11. It "
    "has no term for grid losses, and none is added.",
)
DIGESTER = Reading(
    AM0036.para("63(b)"),
    "The text takes the digester’s emissions from the wastewater methodologies. They are worked "
    "out by TOOL14, or entered. Those of sludge spread on land, which that tool leaves out, are "
    "entered.",
)

METHANE = ResidueMethane(allocation.kept_from_fate, allocation.due_to_project)
SITE_FUELS = tool03.Combustion(
    "site_fuels",
    "Other fossil fuel burnt on site",
    help="Fuel for handling or treating the biomass, as in loaders and shredders. Not what is "
    "co-fired in the heat generators.",
)
ELECTRICITY = Parameter(
    "EC_PJ",
    "Grid electricity used because of the project",
    symbol="EC_PJ,y",
    unit="MWh",
    amount=True,
    cite=AM0036.parameter_table(12),
    data_source="On-site measurement",
    procedure="Electricity meters.",
    monitoring=Monitoring.at(Interval.CONTINUOUS, Combined.YEARLY_SUM, "Checked against invoices."),
)
FORESTRY_PROJECT = Choice(
    "plantation_registered",
    "Is the whole plantation registered as an afforestation or reforestation project?",
    options=YES_NO,
    justify=True,
    cite=AM0036.para("53(f)"),
    help="If so, its cultivation is counted there and not here.",
)


@equation("BE_y", "tCO2e", cite=AM0036.eq(1))
def baseline(y: Scope) -> Expr:
    """Baseline emissions."""
    return displaced_fuel.emissions(y) + METHANE.baseline(y)


@equation("PE_FF,y", "tCO2", cite=AM0036.para(55), readings=(CO_FIRED,))
def site_fuel(y: Scope) -> Expr:
    """CO₂ from fossil fuel burnt on site, outside the heat generators."""
    return SITE_FUELS(y)


@equation("PE_EC,y", "tCO2", cite=AM0036.eq(11), readings=(NO_LOSSES,))
def electricity(y: Scope) -> Expr:
    """CO₂ from grid electricity used on site."""
    return y[ELECTRICITY] * tool07.grid_factor(y)


@equation("PE_BG,y", "tCO2e", cite=AM0036.para(63))
def biogas(y: Scope) -> Operand:
    """Emissions from producing biogas."""
    if not supply.counts_digester(y):
        return 0
    y.rely_on(DIGESTER)
    return digester.emissions(y)


def counts_cultivation(y: Scope) -> bool:
    return supply.uses_plantations(y) and not y.yes(FORESTRY_PROJECT)


@equation("PE_BC,y", "tCO2e", cite=AM0036.para(64))
def cultivation(y: Scope) -> Operand:
    """Emissions from cultivating biomass."""
    return plantations.cultivation(y) if counts_cultivation(y) else 0


@equation("PE_y", "tCO2e", cite=AM0036.eq(10))
def project(y: Scope) -> Expr:
    """Project emissions."""
    fuel_and_power = site_fuel(y) + electricity(y) + supply.transport(y)
    methane = fuel_and_power + METHANE.project(y) + wastewater.wastewater_emissions(y)
    return methane + biogas(y) + cultivation(y)


@equation("LE_BR,Div,y", "tCO2", cite=diversion.DIVERSION)
def diverted_residues(y: Scope) -> Operand:
    """Leakage from residues that others would have used."""
    residues = biomass.of_kind(y, "residue")
    return diversion.diversion(y, residues, lambda k: k[biomass.FATE], history.energy_with_fate)


@equation("LE_y", "tCO2e", cite=AM0036.para(65, 66))
def leakage(y: Scope) -> Expr:
    """Leakage."""
    diverted = diverted_residues(y)
    if not supply.uses_plantations(y):
        return diverted
    return diverted + plantations.shifted_activities(y, baseline(y), project(y))


@equation("ER_y", "tCO2e", cite=AM0036.eq(14))
def reductions(y: Scope) -> Expr:
    """Emission reductions."""
    return baseline(y) - project(y) - leakage(y)
