"""The fossil fuels that the project co-fires or the baseline would fire, and all fuels' energy."""

from __future__ import annotations

from dataclasses import replace

from ...engine import (
    Choice,
    Collection,
    Each,
    Expr,
    Interval,
    Limit,
    Member,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    equation,
    total,
)
from ...engine.quantities import Input
from ...tools import fuels
from ..common import BM_EN01, heat
from ..common.biomass import BIOMASS
from ..common.calorific import FossilValue
from . import residues
from .site import makes_power

TWO_LIMITS = Reading(
    BM_EN01.parameter_table(46, 64),
    "A fuel’s CO₂ factor may serve both the baseline and the project. An entered value serves "
    "both. The IPCC default is taken at its lower limit in the baseline and at its upper limit "
    "in the project.",
)

FUELS = Collection(
    "plant_fuels",
    "Fossil fuels of the plant and of the baseline",
    noun="fossil fuel",
    index="f",
    cite=BM_EN01.para(37, 181),
    help="Those that the site’s heat generators co-fire with the project, and those that the "
    "baseline would fire. RDF and RPF belong here, with all their carbon.",
    when=makes_power,
)
_FUEL = fuels.FossilFuel(BM_EN01.parameter_table(46))
CO_FIRED = Choice(
    "co_fired",
    "Is it fired with the project?",
    options=(Option("yes", "Yes"), Option("no", "No: only in the baseline")),
    default="yes",
    cite=BM_EN01.para("181(a)"),
)
FIRED = Parameter(
    "FC",
    "Quantity fired in all the site’s heat generators",
    symbol="FC_f,y",
    unit=_FUEL.quantity_unit,
    amount=True,
    cite=BM_EN01.para("181(a)"),
    data_source="On-site measurement",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, qa_qc="Reconciled with invoices and changes in stock.", balanced=True
    ),
)
_LOWER: tuple[Limit, str] = ("lower", "A lower factor for the baseline’s fuel gives fewer credits.")
_UPPER: tuple[Limit, str] = ("upper", "A higher value for the project’s fuel gives fewer credits.")
_NCV = _FUEL.ncv(
    fuels.at_limit(*_UPPER),
    symbol="NCV_f,y",
    cite=BM_EN01.para(182),
    data_source=heat.FOSSIL_NCV.data_source,
    procedure=heat.FOSSIL_NCV.procedure,
    monitoring=heat.FOSSIL_NCV.monitoring,
)
_CALORIFIC = FossilValue(_NCV, FUELS)
NCV = _CALORIFIC.parameter
FACTOR = _FUEL.co2_factor(
    lambda f: _UPPER if f.yes(CO_FIRED) else _LOWER,
    symbol="EF_FF,f,y",
    cite=BM_EN01.parameter_table(46),
    data_source=heat.FOSSIL_FACTOR.data_source,
    procedure=heat.FOSSIL_FACTOR.procedure,
    monitoring=heat.FOSSIL_FACTOR.monitoring,
)
MEMBERS: tuple[Member, ...] = (
    FUELS,
    Each(FUELS, _FUEL.type, CO_FIRED, _FUEL.basis, FIRED, *_CALORIFIC.members, FACTOR),
)


def _factor_at(f: Scope, factor: Parameter, limit: Limit, why: str) -> Expr:
    """An entered CO2 factor as it stands, or the IPCC default at this limit."""
    node = f[factor]
    lookup = node.origin.lookup if isinstance(node, Input) and node.origin else None
    if lookup is None or lookup.limit == limit:
        return node
    f.rely_on(TWO_LIMITS)
    other = replace(lookup, limit=limit, why=why)
    return f.default(other, f"EF_CO2,{limit}", "tCO2/GJ", factor.cite)


def lower_factor(f: Scope) -> Expr:
    return _factor_at(f, FACTOR, *_LOWER)


def baseline_factor(f: Scope) -> Expr:
    if f.memo.get(_FUEL) is None:
        f.memo[_FUEL] = _FUEL.displaced(f, lower_factor(f), FACTOR)
    factor: Expr = f.memo[_FUEL]
    return factor


def is_waste(f: Scope) -> bool:
    return _FUEL.is_waste(f)


def _co_fired(y: Scope) -> list[Scope]:
    return [f for f in y.each(FUELS) if f.yes(CO_FIRED)]


@equation("E_f,y", "GJ", cite=BM_EN01.para("7(b)"), per=FUELS)
def _energy(f: Scope) -> Expr:
    """Energy of the fossil fuel fired with the project."""
    return f[FIRED] * f[NCV]


@equation("E_FF,y", "GJ", cite=BM_EN01.para("7(b)"))
def _fossil_energy(y: Scope) -> Expr:
    """Energy of all fossil fuels fired with the project."""
    return total(map(_energy, _co_fired(y)))


@equation("E_total,y", "GJ", cite=BM_EN01.para("7(b)"))
def _fuel_energy(y: Scope) -> Expr:
    """Energy of all fuels fired."""
    fossil = _fossil_energy(y)
    return fossil + total(map(residues.energy, y.each(BIOMASS)))


def fossil_energy(y: Scope) -> Expr:
    return _fossil_energy(y) if makes_power(y) else heat.fossil_energy(y)


def fuel_energy(y: Scope) -> Expr:
    return _fuel_energy(y) if makes_power(y) else heat.fuel_energy(y)


@equation("PE_FF,HG,y", "tCO2", cite=BM_EN01.para("181(a)", 182))
def co_firing_emissions(y: Scope) -> Expr:
    """CO₂ from fossil fuel fired in the site’s heat generators."""
    if makes_power(y):
        return total(_energy(f) * f[FACTOR] for f in _co_fired(y))
    return total(
        heat.fossil_fuel_energy(i) * _factor_at(i, heat.FOSSIL_FACTOR, *_UPPER)
        for i in y.each(heat.FOSSIL_FUELS)
    )
