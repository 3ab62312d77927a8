"""Emissions from processing biomass before it is fired."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    YES_NO,
    Choice,
    Expr,
    Interval,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Scope,
    Timing,
    constant,
    equation,
)
from .. import tool04, tool14
from ..composting import Composting
from ..declaring import CONTINUOUSLY, YEARLY, prescribed
from ..elsewhere import ELSEWHERE, emissions_entered
from ..gwp import GWP_CH4
from ..sources import TOOL16
from .energy import EnergyUse
from .soil import FACTORS

_PROCESSING = TOOL16.at("processing").unconfirmed()

METHOD = Choice(
    "processing_method",
    "Emissions from processing biomass",
    options=(
        Option("none", "None beyond what is counted elsewhere in the project"),
        Option("fuel", "Fossil fuel only", "For loaders and shredders, say."),
        Option("tool", "Any of fuel, electricity, waste, wastewater and additives"),
        ELSEWHERE,
    ),
    cite=TOOL16.at(),
    help="Drying, shredding, pelleting or briquetting, on the site or before it gets there.",
)
_ENTERED = emissions_entered(
    "PE_BP", "Emissions from processing biomass", "PE_BP,entered,y", TOOL16
)


def _whether(key: str, question: str) -> Choice:
    return Choice(f"processing_{key}", question, options=YES_NO, cite=_PROCESSING)


def _amount(key: str, label: str, symbol: str, unit: str) -> Parameter:
    return Parameter(
        f"processing_{key}",
        label,
        symbol=symbol,
        unit=unit,
        amount=True,
        cite=_PROCESSING,
        data_source="The processing plant’s records",
        monitoring=CONTINUOUSLY,
    )


DUMPS = _whether("dumps", "Does solid waste from processing go to a disposal site?")
DUMPED = _amount("W", "Wet mass of processing waste dumped", "W_BP,y", "t")
DIGESTS = _whether("digests", "Does waste from processing go to an anaerobic digester?")
HAS_WASTEWATER = _whether(
    "wastewater",
    "Is wastewater from processing, beyond any counted elsewhere, treated anaerobically with its "
    "methane escaping?",
)
WASTEWATER = _amount("V", "Wastewater from processing", "V_BP,y", "m3")
OXYGEN_DEMAND = Parameter(
    "processing_COD",
    "Mean chemical oxygen demand of that wastewater",
    symbol="COD_BP,y",
    unit="tCOD/m3",
    typical={"tCOD/m3": (0.00005, 0.2)},
    cite=_PROCESSING,
    data_source="Laboratory analysis",
    monitoring=Monitoring.at(Interval.NOT_SET, remark="Samples are taken through the year"),
)
WASTEWATER_FACTOR = Parameter(
    "processing_MCF_WW",
    "Methane correction factor of its treatment",
    symbol="MCF_BP",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=FRACTION,
    cite=_PROCESSING,
)
ADDITIVES = Choice(
    "processing_additives",
    "Additives, such as binders",
    options=(
        Option("minor", "None, or at most 10% of the biomass by mass", "They may be ignored."),
        Option("counted", "More than 10%", "Their manufacture counts."),
    ),
    cite=_PROCESSING,
)
ADDED = _amount("additive_mass", "Mass of additives", "Q_additive,y", "t")
ADDITIVE_FACTOR = Parameter(
    "processing_additive_EF",
    "Emissions from the fuel and electricity that make a tonne of them",
    symbol="EF_additive,y",
    unit="tCO2e/t",
    cite=_PROCESSING,
    data_source="The supplier",
    monitoring=YEARLY,
)

_ENERGY = EnergyUse("processing", "BP", "process the biomass", _PROCESSING)
_DECAY = tool04.Decay(lambda y: y[DUMPED], prefix="processing_", application="project")
_COMPOSTING = Composting("processing_", "processing waste", "PE_comp,BP,y", _PROCESSING)
_DIGESTER = tool14.Digester(
    "processing_digester_", "processing_PE_AD", "Emissions from digesting processing waste"
)

MEMBERS: tuple[Member, ...] = (
    METHOD,
    _ENTERED,
    *_ENERGY.members,
    DUMPS,
    DUMPED,
    *_DECAY.members,
    *_COMPOSTING.members,
    DIGESTS,
    *_DIGESTER.members,
    HAS_WASTEWATER,
    WASTEWATER,
    OXYGEN_DEMAND,
    WASTEWATER_FACTOR,
    ADDITIVES,
    ADDED,
    ADDITIVE_FACTOR,
)


@equation("PE_SW,BP,y", "tCO2e", cite=_PROCESSING)
def _solid_waste(y: Scope) -> Operand:
    """Methane from dumped processing waste."""
    return _DECAY(y) if y.yes(DUMPS) else 0


@equation("PE_AD,BP,y", "tCO2e", cite=_PROCESSING)
def _digestion(y: Scope) -> Operand:
    """Emissions from processing waste that is digested."""
    return _DIGESTER(y) if y.yes(DIGESTS) else 0


@equation("PE_WW,BP,y", "tCO2e", cite=_PROCESSING)
def _wastewater(y: Scope) -> Operand:
    """Methane from the wastewater of processing."""
    if not y.yes(HAS_WASTEWATER):
        return 0
    potential = prescribed(y, FACTORS, "methane-potential", "B_0,BP", "tCH4/tCOD", _PROCESSING)
    return y[GWP_CH4] * y[WASTEWATER] * y[OXYGEN_DEMAND] * potential * y[WASTEWATER_FACTOR]


@equation("PE_additive,y", "tCO2e", cite=_PROCESSING)
def _additives(y: Scope) -> Operand:
    """Emissions from making additives."""
    return y[ADDED] * y[ADDITIVE_FACTOR] if y[ADDITIVES] == "counted" else 0


@equation("PE_BP,tool,y", "tCO2e", cite=_PROCESSING)
def _worked_out(y: Scope) -> Expr:
    """Emissions from the energy, waste and additives of processing."""
    waste = _ENERGY(y) + _solid_waste(y) + _COMPOSTING(y) + _digestion(y) + _wastewater(y)
    return waste + _additives(y)


def processing(y: Scope) -> Expr:
    """The methodology also places `GWP_CH4` and `tool07.MEMBERS`, once."""
    match y[METHOD]:
        case "fuel":
            return _ENERGY.fuel(y)
        case "tool":
            return _worked_out(y)
        case "elsewhere":
            return y[_ENTERED]
    return constant(0, "tCO2e")
