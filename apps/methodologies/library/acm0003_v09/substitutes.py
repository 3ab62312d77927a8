"""The fuels that the project brings in, which the text indexes by k."""

from __future__ import annotations

from dataclasses import replace

from ...engine import (
    BELOW_ONE,
    ITEM,
    Choice,
    Collection,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Timing,
    always,
    equation,
    total,
)
from ...engine.roles import Role, marked
from ...tools import fuels
from ..common import biomass as common
from ..common.calorific import BiomassValue, FossilValue
from . import measurement
from .text import ACM0003

_UPPER = fuels.at_limit("upper", "A higher factor raises project emissions.")
_SYMBOL = "FC_PJ,k,y"
_APART = "List each type apart, and split one that has several sources or fates."

WASTES = Collection(
    "wastes",
    "Wastes of fossil origin",
    noun="type of waste",
    index="k",
    cite=ACM0003.para("20(d)", 35),
    help=f"Tyres, plastics, synthetic textiles or rubber. {_APART}",
    when=always,
)
WASTE = fuels.FossilFuel(ACM0003.parameter_table(5), asked=None)
WASTE.type = replace(
    WASTE.type,
    label="IPCC class of waste",
    options=(
        Option("industrial-wastes", "Industrial wastes"),
        Option("municipal-wastes-non-biomass-fraction", "Municipal wastes (non-biomass fraction)"),
        Option("waste-oil", "Waste oil"),
    ),
    help="Only to take IPCC’s CO₂ factor, or to check yours against its range.",
)
WASTE_FIRED = measurement.quantity(_SYMBOL, WASTE.quantity_unit)
WASTE_CALORIFIC = FossilValue(
    measurement.alternative_ncv(
        WASTE.basis, "Net calorific value", {"GJ/t": (5, 47), "GJ/m3": (0.5, 45)}
    ),
    WASTES,
)
WASTE_NCV = WASTE_CALORIFIC.parameter
BIOGENIC_SHARE = Parameter(
    "biogenic_share",
    "Share of its carbon that is biogenic",
    symbol="s_bio,k",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=BELOW_ONE,
    typical={"ratio": (0, 0.7)},
    optional=True,
    cite=ACM0003.parameter_table(6),
    help="For refuse-derived fuel or tyres. That share of the CO₂ factor is not charged, so the "
    "factor has to be that of all the carbon. Leave it empty to have all of it charged.",
    data_source="A radiocarbon or selective-dissolution analysis of the fuel",
)
WASTE_FACTOR = measurement.co2_factor(WASTE, "EF_CO2,k,y", _UPPER)

BIOMASS = Collection(
    "biomass",
    "Biomass",
    noun="type of biomass",
    index="k",
    cite=ACM0003.para("20(d)", 35),
    help=f"Residues, or crops from a dedicated plantation. {_APART}",
    when=always,
)
KIND = Choice(
    "kind",
    "Kind",
    options=(
        Option(
            "residue",
            "Biomass residue",
            "From farming, forestry or their industries. Municipal waste is not one.",
        ),
        Option("plantation", "Cultivated in a dedicated plantation"),
    ),
    cite=ACM0003.para("20(d)"),
    when=always,
)
BIOMASS_FIRED = measurement.quantity(
    _SYMBOL, common.QUANTITY_UNIT, "Quantity fired (dry, if solid)"
)
BIOMASS_FIRED_WET = measurement.quantity(
    "FC_wet,k,y", "t", "Quantity fired, as received", key="FC_wet"
)
MOISTURE = Parameter(
    "moisture",
    "Moisture, as a share of the wet mass",
    symbol="w_k,y",
    unit="ratio",
    bounds=BELOW_ONE,
    cite=ACM0003.para(21),
    data_source="On-site measurement",
    monitoring=Monitoring.at(
        Interval.BATCH, Combined.WEIGHTED_MEAN, measurement.QUALITY_SYSTEM, moisture=True
    ),
)
BIOMASS_CALORIFIC = BiomassValue(
    measurement.alternative_ncv(
        common.MEASURED_BY,
        "Net calorific value (of dry matter, if solid)",
        common.NCV.typical or {},
    ),
    BIOMASS,
    common.MEASURED_BY,
    lambda k: k[MOISTURE],
)
BIOMASS_NCV = BIOMASS_CALORIFIC.parameter

CLEANER_FUELS = Collection(
    "cleaner_fuels",
    "Less carbon-intensive fossil fuels",
    noun="fuel",
    index="k",
    cite=ACM0003.para("20(e)"),
    help="Natural gas in a coal-fired kiln, say. It has to be new to the plant, and give less CO₂ "
    "for each GJ than every fuel of the three years before.",
    when=always,
)
CLEANER = fuels.FossilFuel(ACM0003.parameter_table(5))
CLEANER_FIRED = measurement.quantity(_SYMBOL, CLEANER.quantity_unit)
CLEANER_CALORIFIC = FossilValue(measurement.fossil_ncv(CLEANER, "NCV_k,y"), CLEANER_FUELS)
CLEANER_NCV = CLEANER_CALORIFIC.parameter
CLEANER_FACTOR = measurement.co2_factor(CLEANER, "EF_CO2,k,y", _UPPER)

LISTS = (WASTES, BIOMASS, CLEANER_FUELS)
_NCV = {WASTES.key: WASTE_NCV, BIOMASS.key: BIOMASS_NCV, CLEANER_FUELS.key: CLEANER_NCV}
_FOSSIL_ORIGIN = {WASTES.key: (WASTE, WASTE_FIRED), CLEANER_FUELS.key: (CLEANER, CLEANER_FIRED)}


def every(y: Scope) -> list[Scope]:
    found = [k for collection in LISTS for k in y.each(collection)]
    if not found:
        y.narrowed(None, ()).give_up(
            "The project brings in no waste, biomass or less carbon-intensive fuel.",
            "List at least one.",
            at=WASTES,
        )
    return found


def is_residue(k: Scope) -> bool:
    return k[KIND] == "residue"


def residues(y: Scope) -> list[Scope]:
    return [k for k in y.each(BIOMASS) if is_residue(k)]


def uses_biomass(y: Scope) -> bool:
    return bool(y.each(BIOMASS))


def uses_plantations(y: Scope) -> bool:
    return any(not is_residue(k) for k in y.each(BIOMASS))


@equation(_SYMBOL, "t", cite=ACM0003.para(21), per=BIOMASS, readings=(common.DRY_BASIS,))
def _dry_mass(k: Scope) -> Expr:
    """Dry mass fired."""
    return common.dried(k[BIOMASS_FIRED_WET], k[MOISTURE])


def fired(k: Scope) -> Expr:
    """The quantity fired in the year. Solid biomass counts dry."""
    if k.item.collection in _FOSSIL_ORIGIN:
        return k[_FOSSIL_ORIGIN[k.item.collection][1]]
    return _dry_mass(k) if common.is_weighed_wet(k) else marked(k[BIOMASS_FIRED], Role.DRY_MASS)


def as_received(k: Scope) -> Expr | None:
    """The mass that was hauled, where the quantity fired tells it."""
    if k.item.collection in _FOSSIL_ORIGIN:
        fuel, quantity = _FOSSIL_ORIGIN[k.item.collection]
        return k[quantity] if k[fuel.basis] == "mass" else None
    return k[BIOMASS_FIRED_WET] if common.is_weighed_wet(k) else None


@equation("E_k,y", "GJ", cite=ACM0003.eq(4), per=ITEM)
def energy(k: Scope) -> Expr:
    """Energy of the alternative or less carbon-intensive fuel fired."""
    ncv = k[_NCV[k.item.collection]]
    return fired(k) * ncv


@equation("E_AF,y", "GJ", cite=ACM0003.eq(4))
def total_energy(y: Scope) -> Expr:
    """Energy of all alternative and less carbon-intensive fuels fired."""
    return total(energy(k) for k in every(y))
