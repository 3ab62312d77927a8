"""Step 1.3: the electricity that the baseline would generate from biomass."""

from __future__ import annotations

from ....engine import (
    Choice,
    Expr,
    Interval,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    equation,
    maximum,
    total,
)
from ...common import BM_EN01, biomass
from ...common.biomass import BIOMASS, QUANTITY_UNIT
from .. import residues, scenarios
from . import plants
from .plants import FIRES

MOST_EFFICIENT = Reading(
    BM_EN01.para("117(e)"),
    "Biomass that more than one baseline plant could fire is all taken at the highest of their "
    "efficiencies. The text sets no limit on a plant’s use of biomass, and none is applied.",
)

ONLY_IN = Choice(
    "only_plant",
    "The only baseline plant that would fire it",
    options=lambda k: tuple(Option(p.item.id, p.item.name) for p in plants.on_biomass(k.site)),
    default="",
    cite=BM_EN01.para(115, 116),
    help="Leave this empty if more than one could. The most efficient is then assumed.",
)
IN_BIOMASS_ONLY = Parameter(
    "BR_BL_BR_only",
    "Part that the baseline would fire in biomass-only boilers (dry, if solid)",
    symbol="BR_BL,BR-only,k,y",
    unit=QUANTITY_UNIT,
    amount=True,
    cite=BM_EN01.parameter_table(59),
    help="The rest of what the baseline would fire is co-fired.",
    data_source="On-site measurement",
    procedure="Weighed, corrected for moisture, and checked against the heat and receipts.",
    monitoring=Monitoring.at(Interval.YEAR),
)


def _plants_for(k: Scope) -> list[Scope]:
    able = plants.on_biomass(k.site)
    only = k[ONLY_IN] if len(able) > 1 else ""
    return [p for p in able if only in ("", p.item.id)]


def kinds_of_plant(y: Scope) -> set[str]:
    """Whether the baseline's biomass goes to biomass-only plants, co-fired ones or both."""
    return {p[FIRES] for k in residues.in_baseline(y) for p in _plants_for(k)}


@equation(
    "BR_BL,co-fired,k,y",
    QUANTITY_UNIT,
    cite=BM_EN01.at("eq. 19", "eq. 28", "parameter table 60"),
    per=BIOMASS,
)
def _co_fired_part(k: Scope) -> Expr:
    """Part that the baseline would co-fire with fossil fuel."""
    whole, part = residues.baseline_quantity(k), k[IN_BIOMASS_ONLY]
    message = "This is more than the baseline would fire of it in all."
    k.require(part <= whole, message, "Lower it to the quantity that is B5.", at=IN_BIOMASS_ONLY)
    return whole - part


def _generated(y: Scope, kind: str) -> Expr:
    """Electricity from the biomass that goes to one kind of plant."""
    terms = []
    for k in residues.in_baseline(y):
        able = _plants_for(k)
        efficiencies = [plants.BIOMASS_EFFICIENCY(p) for p in able if p[FIRES] == kind]
        if not efficiencies:
            continue
        if len(efficiencies) == len(able):
            quantity: Expr = residues.baseline_quantity(k)
        else:
            quantity = k[IN_BIOMASS_ONLY] if kind == "biomass" else _co_fired_part(k)
        best = efficiencies[0]
        if len(efficiencies) > 1:
            k.rely_on(MOST_EFFICIENT)
            best = maximum(*efficiencies)
        terms.append(best * quantity * k[biomass.NCV])
        for p in able if len(able) == 1 else ():
            plants.BIOMASS_EFFICIENCY.check_size(p, lambda: total(terms))
    return total(terms)


@equation("EG_BL,BR-only,y", "MWh", cite=BM_EN01.at("eq. 18", "para. 138"))
def from_biomass_only_plants(y: Scope) -> Expr:
    """Electricity that the baseline would generate in biomass-only boilers."""
    return _generated(y, "biomass")


@equation("EG_BL,co-fired,y", "MWh", cite=BM_EN01.eq(18))
def _from_co_fired_plants(y: Scope) -> Expr:
    """Electricity that the baseline would generate from the biomass that it co-fires."""
    return _generated(y, "co_fired")


@equation("EG_BL,BR,y", "MWh", cite=BM_EN01.eq(18, 19))
def electricity(y: Scope) -> Operand:
    """Electricity that the baseline would generate from biomass."""
    kinds = kinds_of_plant(y)
    if len(kinds) > 1:
        return from_biomass_only_plants(y) + _from_co_fired_plants(y)
    return _generated(y, kinds.pop()) if kinds else 0


def biomass_has_a_plant(site: Scope) -> None:
    at = plants.PLANTS if scenarios.has_power_plants(site) else scenarios.POWER
    residues.require_a_place_to_fire(site, plants.on_biomass(site), "power plant", at)
