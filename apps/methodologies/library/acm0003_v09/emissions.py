"""Baseline and project emissions (equations 3, 19 and 20)."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine import (
    YES_NO,
    Choice,
    Expr,
    Operand,
    Reading,
    Scope,
    Severity,
    constant,
    equation,
    total,
)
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
BIOGENIC_PART = Reading(
    ACM0003.parameter_table(6),
    "The draft knows wastes of fossil origin and biomass, but no fuel that is part of each. "
    "Where an analysis shows a waste’s biogenic share of carbon, that share is not charged. It "
    "earns nothing for methane.",
)
_LEAST_OF_A_WASTE = constant(0.06, "tCO2/GJ")  # polyethylene gives about 0.073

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
    charged = [(k, _fossil_part(k)) for k in wastes]
    charged += [(k, k[substitutes.CLEANER_FACTOR]) for k in y.each(substitutes.CLEANER_FUELS)]
    return total(substitutes.energy(k) * factor for k, factor in charged)


def _fossil_part(k: Scope) -> Expr:
    factor, biogenic = k[substitutes.WASTE_FACTOR], k.stated(substitutes.BIOGENIC_SHARE)
    if biogenic is None:
        if (factor < _LEAST_OF_A_WASTE).value == 1:
            message = (
                "Its CO₂ factor is too low for all the carbon of a waste. If biogenic carbon is "
                "left out of it, enter the whole factor and the biogenic share with its source."
            )
            at, cite = substitutes.BIOGENIC_SHARE, BIOGENIC_PART.cite
            k.report("biogenic-share-implied", Severity.WARNING, message, cite, factor, at)
        return factor
    k.rely_on(BIOGENIC_PART)
    if not k.entry(substitutes.BIOGENIC_SHARE).source:
        message = "A biogenic share counts only with the analysis that shows it."
        k.narrowed(None, k.items).reject(message, "Give its source.", substitutes.BIOGENIC_SHARE)
    return factor * (1 - biogenic)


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
