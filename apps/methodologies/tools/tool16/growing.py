"""Emissions from cultivating biomass: soil, fertiliser, lime, energy and clearing."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Collection,
    Each,
    Expr,
    Member,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    equation,
    total,
)
from ..declaring import YEARLY, by_class, classes_of, prescribed, row
from ..elsewhere import ELSEWHERE, emissions_entered
from ..overrides import watched
from ..sources import TOOL16
from . import soil
from .energy import EnergyUse
from .soil import CO2_PER_CARBON, FACTORS, STRATA

_CULTIVATION = TOOL16.at("cultivation")
_MANAGEMENT = TOOL16.at("soil management").unconfirmed()
_CLEARING = TOOL16.at("clearing and burning").unconfirmed()
_RECORDS = "The plantation’s records"
AS_CARBON = Reading(
    _MANAGEMENT,
    "The factors for lime and urea may be meant as CO₂, but the same figures are IPCC’s for "
    "carbon. They are taken as carbon, which gives higher emissions.",
)

METHOD = Choice(
    "cultivation_method",
    "Emissions from cultivation",
    options=(Option("tool", "Work them out here"), ELSEWHERE),
    cite=_CULTIVATION,
)
_ENTERED = emissions_entered("PE_BC", "Emissions from cultivation", "PE_BC,entered,y", TOOL16)

FERTILISED = Parameter(
    "A_FTM",
    "Area fertilised in the year",
    symbol="A_FTM,y",
    unit="ha",
    cite=_MANAGEMENT,
    help="A default rate, or one for every year, shrinks in a part year. With such a rate, give "
    "the area of the whole year.",
    data_source=_RECORDS,
    monitoring=YEARLY,
)
NITROGEN = Parameter(
    "q_N",
    "Nitrogen applied in the year, per hectare",
    symbol="q_N,y",
    unit="tN/ha",
    amount=True,
    default=row(FACTORS, "nitrogen-rate", "The tool’s rate where there are no records."),
    typical={"tN/ha": (0, 1)},
    cite=_MANAGEMENT,
    help="The nitrogen itself, not the mass of fertiliser. Count synthetic and organic.",
    data_source=_RECORDS,
    monitoring=YEARLY,
)
FERTILISER_FACTOR = Parameter(
    "EF_FT",
    "Emissions of making and applying the nitrogen",
    symbol="EF_FT",
    unit="tCO2e/tN",
    timing=Timing.FIXED,
    default=row(FACTORS, "fertiliser"),
    cite=_MANAGEMENT,
)

AMENDMENTS = Collection(
    "soil_amendments",
    "Lime, dolomite and urea applied",
    noun="soil amendment",
    index="a",
    cite=_MANAGEMENT,
)
AMENDMENT_KIND = Choice(
    "amendment", "Kind", options=classes_of("tool16-amendments"), default="", cite=_MANAGEMENT
)
AMENDMENT_RATE = Parameter(
    "q_SA",
    "Applied in the year, per hectare",
    symbol="q_SA,a,y",
    unit="t/ha",
    amount=True,
    typical={"t/ha": (0, 20)},
    cite=_MANAGEMENT,
    data_source=_RECORDS,
    monitoring=YEARLY,
)
AMENDED = Parameter(
    "A_SA",
    "Area treated in the year",
    symbol="A_SA,a,y",
    unit="ha",
    cite=_MANAGEMENT,
    data_source=_RECORDS,
    monitoring=YEARLY,
)
AMENDMENT_CARBON = Parameter(
    "EF_SA",
    "Carbon that a tonne of it releases",
    symbol="EF_SA,a",
    unit="tC/t",
    timing=Timing.FIXED,
    bounds=FRACTION,
    default=by_class("tool16-amendments", AMENDMENT_KIND, why="The factor for this kind."),
    cite=_MANAGEMENT,
)

CLEARING = Choice(
    "clearing",
    "Is vegetation cleared or burnt during the crediting period?",
    options=(
        Option("none", "No"),
        Option("burnt", "Yes, with fire"),
        Option("cleared", "Yes, without fire"),
    ),
    cite=_CLEARING,
    help="Count clearing to establish the plantation in the first year.",
)
CLEARED = Parameter(
    "A_FR",
    "Area cleared or burnt in the year",
    symbol="A_FR,i,y",
    unit="ha",
    amount=True,
    cite=_CLEARING,
    data_source=_RECORDS,
    monitoring=YEARLY,
)
VEGETATION = Parameter(
    "b",
    "Dry biomass lost above ground, per hectare",
    symbol="b_i",
    unit="t/ha",
    timing=Timing.FIXED,
    typical={"t/ha": (0.5, 400)},
    cite=_CLEARING,
    data_source="Sample plots, or published values for the vegetation",
)
ROOTS = Parameter(
    "R",
    "Ratio of roots to shoots",
    symbol="R_i",
    unit="ratio",
    timing=Timing.FIXED,
    typical={"ratio": (0.05, 5)},
    cite=_CLEARING,
    data_source="Published values for the vegetation",
)
_ENERGY = EnergyUse("cultivation", "BC", "grow the biomass", _CULTIVATION)

CULTIVATION_MEMBERS: tuple[Member, ...] = (
    METHOD,
    _ENTERED,
    STRATA,
    Each(STRATA, *soil.ITEM_MEMBERS, CLEARING, CLEARED, VEGETATION, ROOTS),
    FERTILISED,
    NITROGEN,
    FERTILISER_FACTOR,
    AMENDMENTS,
    Each(AMENDMENTS, AMENDMENT_KIND, AMENDMENT_RATE, AMENDED, AMENDMENT_CARBON),
    *_ENERGY.members,
)


@equation("PE_SF,y", "tCO2e", cite=_MANAGEMENT)
def _fertiliser(y: Scope) -> Expr:
    """Emissions from nitrogen fertiliser."""
    return y[NITROGEN] * y[FERTILISED] * watched(y, FERTILISER_FACTOR, "below")


@equation("PE_SA,y", "tCO2", cite=_MANAGEMENT)
def _amendments(y: Scope) -> Expr:
    """CO₂ from lime, dolomite and urea."""
    applied = y.each(AMENDMENTS)
    if applied:
        y.rely_on(AS_CARBON)
    return total(
        a[AMENDMENT_RATE] * a[AMENDED] * watched(a, AMENDMENT_CARBON, "below") * CO2_PER_CARBON
        for a in applied
    )


@equation("PE_BB,i,y", "tCO2e", cite=_CLEARING, per=STRATA)
def _cleared(i: Scope) -> Operand:
    """Emissions from clearing or burning the stratum."""
    if i[CLEARING] == "none":
        return 0
    burnt = i[CLEARING] == "burnt"
    shoots = prescribed(i, FACTORS, "fire", "f_fire", "ratio", _CLEARING) if burnt else 1
    carbon = prescribed(i, FACTORS, "carbon-share", "CF_dm", "tC/t", _CLEARING)
    return CO2_PER_CARBON * carbon * i[CLEARED] * i[VEGETATION] * (shoots + i[ROOTS])


@equation("PE_BB,y", "tCO2e", cite=_CLEARING)
def _clearing(y: Scope) -> Expr:
    """Emissions from clearing and burning."""
    return total(_cleared(i) for i in y.each(STRATA))


@equation("PE_BC,tool,y", "tCO2e", cite=_CULTIVATION)
def _worked_out(y: Scope) -> Expr:
    """Emissions from the plantation’s soil, inputs, energy and clearing."""
    return soil.soil_emissions(y) + _fertiliser(y) + _amendments(y) + _ENERGY(y) + _clearing(y)


def cultivation(y: Scope) -> Expr:
    """The methodology also places `tool07.MEMBERS`, once."""
    return y[_ENTERED] if y[METHOD] == ELSEWHERE.key else _worked_out(y)
