"""Baseline and project emissions (equations 3, 19 and 20)."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine import YES_NO, Choice, Expr, Operand, Reading, Scope, equation, total
from ...engine.equations import UndecidedError
from ...engine.expressions import unknown
from ...tools import tool03, tool05, tool12
from ...tools.tool16 import plantations
from . import displacement, methane, scenarios, substitutes
from .text import ACM0003

STRUCK_SECTIONS = Reading(
    ACM0003.at("sections 5.3 and 5.4.2"),
    "These sections are struck out. Sections 5.5 and 5.4.1 take their place.",
)
ZERO_FACTORS = Reading(
    ACM0003.parameter_table(6),
    "Waste under W1, residues and cultivated biomass have a CO₂ factor of zero, and so add no "
    "term. Waste under W3 and less carbon-intensive fossil fuels carry their own.",
)

SITE_FUELS = tool03.Combustion(
    "site_fuels",
    "Additional fossil fuel burnt outside the kiln",
    help="For drying, shredding or moving the project’s fuels, or for flue gas treatment that "
    "they make necessary, on site or off it.",
)
USES_ELECTRICITY = Choice(
    "additional_electricity",
    "Does the project use any additional electricity?",
    options=YES_NO,
    justify=True,
    cite=ACM0003.para(67, 68),
    help="Name each use: shredders, dryers, conveyors, flue gas treatment.",
)
ELECTRICITY = tool05.ElectricityUse("EC_PJ", "Additional electricity used")
FREIGHT = tool12.Freight(substitutes.as_received)


@equation("BE_y", "tCO2e", cite=ACM0003.eq(3))
def baseline(y: Scope) -> Expr:
    """Baseline emissions."""
    return displacement.displaced_emissions(y) + methane.avoided(y)


@equation("PE_k,y", "tCO2", cite=ACM0003.eq(20), readings=(ZERO_FACTORS,))
def combustion(y: Scope) -> Expr:
    """CO₂ from firing the alternative and less carbon-intensive fuels."""
    wastes = filter(scenarios.is_landfilled, y.each(substitutes.WASTES))
    charged = [(k, substitutes.WASTE_FACTOR) for k in wastes]
    charged += [(k, substitutes.CLEANER_FACTOR) for k in y.each(substitutes.CLEANER_FUELS)]
    return total(substitutes.energy(k) * k[factor] for k, factor in charged)


@equation("PE_FC,y", "tCO2", cite=ACM0003.at("para. 69", "parameter table 8"))
def site_fuel(y: Scope) -> Expr:
    """CO₂ from additional fossil fuel."""
    return SITE_FUELS(y)


@equation("PE_EC,add,y", "tCO2", cite=ACM0003.at("para. 70", "parameter table 9"))
def electricity(y: Scope) -> Operand:
    """CO₂ from additional electricity."""
    return ELECTRICITY(y) if y.yes(USES_ELECTRICITY) else 0


def _hauls(y: Scope) -> Iterator[Operand]:
    for k in substitutes.every(y):
        try:
            if FREIGHT.is_hauled(k):
                yield FREIGHT(k)
        except UndecidedError:
            yield unknown()  # and the other fuels are still asked about


@equation("PE_T,y", "tCO2", cite=ACM0003.para(71))
def transport(y: Scope) -> Expr:
    """CO₂ from hauling the project’s fuels to the plant."""
    return total(_hauls(y))


@equation("PE_BC,y", "tCO2e", cite=ACM0003.para(72))
def _no_cultivation(y: Scope) -> float:
    """Emissions from cultivating biomass, of which there is none."""
    return 0


@equation("PE_y", "tCO2e", cite=ACM0003.eq(19), readings=(STRUCK_SECTIONS,))
def project(y: Scope) -> Expr:
    """Project emissions."""
    energy_use = combustion(y) + site_fuel(y) + electricity(y) + transport(y)
    cultivation = plantations.cultivation if substitutes.uses_plantations(y) else _no_cultivation
    return energy_use + cultivation(y)
