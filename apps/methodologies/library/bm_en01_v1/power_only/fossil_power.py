"""Step 1.4: the least electricity that the baseline would generate from fossil fuel."""

from __future__ import annotations

from ....engine import (
    YES_NO,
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
    minimum,
    total,
)
from ....tools import fuels
from ...common import BM_EN01
from .. import electricity
from ..site import is_off_grid, is_power_only
from . import plants

METERED_APART = Reading(
    BM_EN01.para(125, 126),
    "A fossil plant with its own meter gives its past electricity directly, as parameter table "
    "27 allows, even if the site also fired biomass. Equation 23 serves for any other.",
)
TECHNICAL_MINIMUM = Reading(
    BM_EN01.para("129(b)"),
    "The text sets an amount of electricity equal to an amount of fuel. The fuel that has to be "
    "co-fired is turned into electricity at the baseline plant’s efficiency on fossil fuel.",
)


def case(y: Scope) -> int:
    if not plants.on_fossil(y):
        return 1
    if is_off_grid(y):
        return 2
    return 3 if electricity.had_fossil_power(y) else 4


PAST_PLANTS = Collection(
    "past_fossil_plants",
    "Plants that fired fossil fuel before the project",
    noun="plant",
    index="p",
    at_least=1,
    cite=BM_EN01.para(124),
    help="List a plant that has no meter of its own once for each fossil fuel that it fired.",
    when=lambda y: is_power_only(y) and case(y) == 3,
)
RECORD = Choice(
    "record",
    "What do its records show?",
    options=(
        Option("metered", "Its electricity", "It fired only fossil fuel, and has its own meter."),
        Option("fuel", "Its fossil fuel", "It also fired biomass, or shares a meter."),
    ),
    cite=METERED_APART.cite,
)
GENERATED = Parameter(
    "EG_FF",
    "Net electricity generated before the project",
    symbol="EG_FF,p,x",
    unit="MWh",
    amount=True,
    cite=BM_EN01.parameter_table(26, 27),
    data_source="The site’s own measurements",
    procedure=electricity.METERED,
)
_FUEL = fuels.FossilFuel(BM_EN01.parameter_table(25), asked=None)
FIRED = Parameter(
    "FF",
    "Fossil fuel fired before the project",
    symbol="FF_m,p,x",
    unit=_FUEL.quantity_unit,
    amount=True,
    cite=BM_EN01.parameter_table(25),
    data_source="The site’s own measurements",
    procedure="Weighed or metered, and checked against the heat generated and receipts.",
)
NCV = _FUEL.ncv(
    fuels.at_limit("lower", "Less fossil power in the past gives no more credits."),
    symbol="NCV_m,x",
    cite=BM_EN01.parameter_table(29),
    data_source="Measurement, or reliable local or national data; failing those, IPCC",
)
PAST_EFFICIENCY = electricity.PlantEfficiency(
    "eta_p_FF", "Efficiency on fossil fuel alone", "η_p,FF", BM_EN01.parameter_table(32)
)
HAS_MINIMUM = Choice(
    "has_fossil_minimum",
    "Does the maker of the new co-fired plant specify a least amount of fossil fuel?",
    options=YES_NO,
    default="no",
    cite=TECHNICAL_MINIMUM.cite,
    help="You may answer no if you do not wish to claim it.",
)
MINIMUM_FUEL = Parameter(
    "FF_BL_min",
    "Fossil fuel that the plant would have to fire in a year",
    symbol="FF_BL,min",
    unit="GJ",
    timing=Timing.FIXED,
    cite=TECHNICAL_MINIMUM.cite,
    data_source="The maker’s technical specification",
)
MEMBERS: tuple[Member, ...] = (
    HAS_MINIMUM,
    MINIMUM_FUEL,
    PAST_PLANTS,
    Each(
        PAST_PLANTS,
        RECORD,
        GENERATED,
        _FUEL.type,
        _FUEL.basis,
        FIRED,
        NCV,
        *PAST_EFFICIENCY.members,
    ),
)


@equation("EG_FF,p,x", "MWh", cite=BM_EN01.eq(23), per=PAST_PLANTS)
def _from_fuel(p: Scope) -> Expr:
    """Electricity that the plant generated from its fossil fuel."""
    return PAST_EFFICIENCY(p) * p[FIRED] * p[NCV]


@equation("EG_FF,x", "MWh", cite=BM_EN01.para(125, 126), readings=(METERED_APART,))
def _generated_before(x: Scope) -> Expr:
    """Electricity generated from fossil fuel before the project."""
    past = x.each(PAST_PLANTS)
    return total(p[GENERATED] if p[RECORD] == "metered" else _from_fuel(p) for p in past)


@equation("EG_FF,min,y", "MWh", cite=BM_EN01.eq(22))
def lowest_earlier_year(y: Scope) -> Expr:
    """Lowest yearly electricity from fossil fuel in the three years before the project."""
    return y.prorated(minimum(*map(_generated_before, y.history(3))))


@equation("EG_FF,min,y", "MWh", cite=BM_EN01.para(129))
def technical_minimum(y: Scope) -> Operand:
    """Electricity from the fossil fuel that a new plant would have to co-fire."""
    if not (plants.firing(y, "co_fired") and y.yes(HAS_MINIMUM)):
        return 0
    y.rely_on(TECHNICAL_MINIMUM)
    return y.prorated(y[MINIMUM_FUEL]) * electricity.FOSSIL_EFFICIENCY(y)
