"""What the displaced heat and turbine steam would have emitted (equations 12 and 21)."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Collection,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    equation,
    total,
)
from . import drives, heat_supply, heat_uses, recipients
from .efficiency import Efficiency
from .fraction import heat_fraction, waste_fraction
from .lifetime import Displaced
from .recipients import RECIPIENTS
from .scenarios import selected
from .text import ACM0012, YEARLY, BaselineFuel, Link, added, require_whole, timeless

GARBLED_EQ_12 = Reading(
    ACM0012.eq(12),
    "The equation is garbled. Each use’s heat takes its own f_wcm,n, the turbines’ steam takes "
    "f_wcm, and their sum takes the recipient’s EF_heat and then f_cap.",
)


def needs_boilers(j: Scope) -> bool:
    return recipients.takes_heat(j) or bool(selected(j) & {"M2", "M3"})


SOURCES = Collection(
    "heat_sources",
    "Boilers, heaters and furnaces of the baseline",
    noun="boiler, heater or furnace",
    index="i",
    at_least=1,
    cite=ACM0012.eq(21),
    help="Those that would supply the heat, or the steam for turbines, without the project. The "
    "text calls them element processes.",
)
STANDING = Choice(
    "standing",
    "Does the unit exist?",
    options=(
        Option("existing", "Yes (H6 or M2)"),
        Option("new", "No, it would have been built (H7 or M3)"),
    ),
    cite=ACM0012.para(86, 87),
)
OWNER = Link(
    SOURCES,
    "recipient",
    "Recipient that the unit would supply",
    lambda y: [j for j in recipients.facilities(y) if needs_boilers(j)],
    (STANDING,),
)


def _exists(i: Scope) -> bool:
    return i[STANDING] == "existing"


SHARE = Parameter(
    "ws",
    "Share of the recipient’s heat that the unit would have supplied",
    symbol="ws_i,j",
    unit="ratio",
    bounds=FRACTION,
    cite=ACM0012.parameter_table(27, 37),
    data_source="The recipient’s records of its use of heat",
    procedure="Estimated from the heat that each unit supplied, or was designed to supply.",
    monitoring=YEARLY,
)
FUEL = BaselineFuel("EF_CO2,i,j", "CO₂ factor of the baseline fuel", ACM0012.parameter_table(36))
EFFICIENCY = Efficiency("eta_EP", "the unit", "η_EP,i,j", "heat", _exists)
LIFE = Displaced("end_of_life", "End of the boiler’s, heater’s or furnace’s lifetime")


def _sources(j: Scope) -> list[Scope]:
    """A recipient's sources of heat, once they agree with the alternatives selected."""
    sources, chosen = OWNER.of(j), selected(j)
    for standing, alternatives in (("existing", ("H6", "M2")), ("new", ("H7", "M3"))):
        listed = [i for i in sources if i[STANDING] == standing]
        wanted = [key for key in alternatives if key in chosen]
        if listed and not wanted:
            message = f"{j.item.name} has selected neither {' nor '.join(alternatives)}."
            remedy = "Change this answer, or the recipient’s baseline."
            timeless(listed[0]).reject(message, remedy, at=STANDING)
        if wanted and not listed:
            message = f"{j.item.name} has selected {wanted[0]}, but no {standing} unit is listed."
            remedy = "Add the unit, or rule the alternative out."
            j.narrowed(None, ()).reject(message, remedy, at=SOURCES)
    return sources


@equation("EF_heat,j,y", "tCO2/TJ", cite=ACM0012.at("eq. 21", "parameter table 59"), per=RECIPIENTS)
def heat_factor(j: Scope) -> Expr:
    """CO₂ factor of the heat that the baseline would have supplied."""
    sources = _sources(j)
    if len(sources) == 1:
        return _source_factor(sources[0])
    shares = [i[SHARE] for i in sources]
    require_whole(sources[-1], shares, f"the heat sources of {j.item.name}", SHARE)
    return total(i[SHARE] * _source_factor(i) for i in sources)


@equation("EF_EP,i,j,y", "tCO2/TJ", cite=ACM0012.eq(21), per=(RECIPIENTS, SOURCES))
def _source_factor(i: Scope) -> Expr:
    """CO₂ factor of this unit’s heat."""
    factor = FUEL(i) / EFFICIENCY(i)
    return LIFE.limit(i, factor, factor, "heat") if _exists(i) else factor


@equation("ST_k,j,y", "TJ", cite=ACM0012.eq(12), per=(RECIPIENTS, drives.DRIVES))
def turbine_steam(k: Scope) -> Expr:
    """Steam that the baseline’s turbine would have taken."""
    return drives.baseline_input(k, heat_factor(k))


@equation("BE_Ther,j,y", "tCO2", cite=ACM0012.eq(12), per=RECIPIENTS, readings=(GARBLED_EQ_12,))
def thermal_emissions(j: Scope) -> Expr:
    """Baseline emissions of the recipient’s heat and turbine steam, before the cap."""
    factor, parts = heat_factor(j), []
    if uses := heat_uses.of(j):
        parts.append(total(heat_fraction(n) * heat_supply.credited(n) for n in uses))
    if turbines := drives.of(j, "turbine"):
        parts.append(waste_fraction(j) * total(map(turbine_steam, turbines)))
    return added(parts) * factor
