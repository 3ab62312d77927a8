"""What the displaced electricity would have emitted (equations 4 to 6, 10 and 11)."""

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
    Severity,
    Timing,
    equation,
    maximum,
    minimum,
    total,
)
from ...tools import tool07, tool09
from . import power_supply, recipients
from .efficiency import Efficiency
from .lifetime import Displaced
from .recipients import RECIPIENTS
from .scenarios import displaced_power, power_case
from .text import ACM0012, YEARLY, BaselineFuel, Link, require_whole

FACTORS_ONCE = Reading(
    ACM0012.eq(4, 7),
    "The f_cap × f_wcm in equations 4 and 7 is struck. Both apply once, in equation 3.",
)
UP_TO_CAPACITY = Reading(
    ACM0012.eq(6, 9),
    "As printed, the old source would be credited its whole capacity even when less is supplied. "
    "It gets the lesser of the two, and the increment is whatever lies beyond. Equation 9 has no "
    "motor efficiency, and none is added.",
)
WITHIN_CAPACITY = Reading(
    ACM0012.para(61, 67),
    "Cases 1a and 2a hold only within the old equipment’s capacity. They name no baseline for "
    "energy beyond it, so that earns nothing.",
)

SOURCES = Collection(
    "power_sources",
    "Sources of electricity before the project",
    noun="source of electricity",
    index="i",
    at_least=1,
    cite=ACM0012.para(62, 65),
    help="Each captive plant, and the grid where it supplied the same recipient alongside. The "
    "grid need not be listed if it would only supply what lies beyond their capacity.",
)
KIND = Choice(
    "kind",
    "Kind of source",
    options=(Option("captive", "An existing fossil captive plant"), Option("grid", "The grid")),
    cite=ACM0012.para(73),
)
OWNER = Link(
    SOURCES, "recipient", "Recipient that the source supplied", recipients.facilities, (KIND,)
)
APPORTIONING = Choice(
    "apportioning",
    "How is the recipient’s electricity shared among its earlier sources?",
    options=(
        Option("history", "As in the three years before the project"),
        Option("stated", "By shares from a procedure of the project’s own"),
    ),
    justify=True,
    cite=ACM0012.para(39),
)
DRAWN_BEFORE = Parameter(
    "EG_historic",
    "Electricity supplied before the project",
    symbol="EG_i,j,x",
    unit="MWh",
    amount=True,
    cite=ACM0012.para(39),
    data_source="The recipient’s meter records and bills",
)
STATED_SHARE = Parameter(
    "share",
    "Share of the recipient’s electricity that the source would have supplied",
    symbol="s_i,j,y",
    unit="ratio",
    bounds=FRACTION,
    cite=ACM0012.para(39),
    data_source="The apportioning procedure, as confirmed at validation",
    monitoring=YEARLY,
)
CAPACITY = Parameter(
    "EG_BL_MAX",
    "Most electricity that the source can supply in a year",
    symbol="EG_BL,MAX,i,j",
    unit="MWh",
    timing=Timing.FIXED,
    amount=True,
    cite=ACM0012.parameter_table(18),
    data_source="The manufacturer’s specification, or the limit of the grid connection",
)
FUEL = BaselineFuel(
    "EF_CO2,is,j", "CO₂ factor of the captive plant’s fuel", ACM0012.parameter_table(29)
)
PLANT_EFFICIENCY = tool09.BaselineEfficiency(
    "eta_plant",
    "Efficiency of the captive plant",
    "η_Plant,i,j",
    ACM0012.parameter_table(1),
    "power",
)
LIFE = Displaced("end_of_life", "End of the captive plant’s lifetime")

NEW_FUEL = BaselineFuel(
    "EF_CO2,NEW,j",
    "CO₂ factor of the new captive plant’s fuel",
    ACM0012.parameter_table(30),
    prefix="new_plant_",
)
NEW_EFFICIENCY = Efficiency(
    "eta_new_plant", "the new captive plant", "η_Plant,NEW,j", "power", lambda j: False
)
NEW_SHARE = Parameter(
    "new_plant_share",
    "Share of its electricity that the new captive plant, not the grid, would supply",
    symbol="s_NEW,j,y",
    unit="ratio",
    bounds=FRACTION,
    cite=ACM0012.para(39),
    data_source="The design of the reference plant",
    monitoring=YEARLY,
)

_PER_SOURCE = (RECIPIENTS, SOURCES)


def is_captive(i: Scope) -> bool:
    return i[KIND] == "captive"


@equation("EF_Elec,is,j,y", "tCO2/MWh", cite=ACM0012.eq(10), per=_PER_SOURCE)
def captive_factor(i: Scope) -> Expr:
    """CO₂ factor of the existing captive plant’s electricity."""
    factor = FUEL(i) / PLANT_EFFICIENCY(i)
    PLANT_EFFICIENCY.check_size(i, lambda: i[CAPACITY])
    return factor


def source_factor(i: Scope) -> Expr:
    if not is_captive(i):
        return tool07.grid_factor(i.site)
    return LIFE.limit(i, captive_factor(i), captive_factor(i), "power")


@equation("EF_NEW,EL,j,y", "tCO2/MWh", cite=ACM0012.eq(11), per=RECIPIENTS)
def new_plant_factor(j: Scope) -> Expr:
    """CO₂ factor of the electricity of a captive plant that would have been built."""
    return NEW_FUEL(j) / NEW_EFFICIENCY(j)


def _sources(j: Scope) -> list[Scope]:
    """A recipient's earlier sources, once they agree with the alternatives selected."""
    sources, chosen = OWNER.of(j), displaced_power(j)
    listed = {"P6" if is_captive(i) else "P10" for i in sources}
    grid_is_increment = power_case(j) == "1b_ii" and "P8" not in chosen
    expected = chosen - {"P8"} - ({"P10"} if grid_is_increment else set())
    names = {"P6": "a captive plant (P6)", "P10": "the grid (P10)"}
    for key in sorted((expected - listed) | (listed - chosen)):
        state = "selected but not listed" if key in chosen else "listed but not selected"
        j.narrowed(None, ()).reject(
            f"For {j.item.name}, {names.get(key, key)} is {state}.",
            "Make this list agree with the recipient’s baseline for electricity.",
            at=SOURCES,
        )
    return sources


@equation("s_i,j", "ratio", cite=ACM0012.para(39), per=_PER_SOURCE, yearly=False)
def historical_share(i: Scope) -> Expr:
    """Share of the recipient’s electricity that this source supplied before the project."""

    def drawn(source: Scope) -> Expr:
        return total(x[DRAWN_BEFORE] for x in source.history(3))

    together = total(map(drawn, OWNER.of(i.narrowed(None, i.items[:1]))))
    message = "None of the recipient’s sources supplied anything, so there are no proportions."
    i.require(together > 0, message, "Check the figures, or state the shares.", at=DRAWN_BEFORE)
    return drawn(i) / together


@equation("EG_i,j,y", "MWh", cite=ACM0012.parameter_table(26), per=_PER_SOURCE)
def displaced(i: Scope) -> Expr:
    """Electricity that would have been sought from this source."""
    j = i.narrowed(i.period, i.items[:1])
    sources, energy = OWNER.of(j), power_supply.credited(j)
    if len(sources) == 1:
        return energy
    if j[APPORTIONING] == "history":
        return historical_share(i) * energy
    shares = [source[STATED_SHARE] for source in sources]
    require_whole(sources[-1], shares, f"the electricity sources of {j.item.name}", STATED_SHARE)
    return i[STATED_SHARE] * energy


def within_capacity(y: Scope, energy: Expr, capacity: Expr, remedy: str) -> Expr:
    """For the cases that allow nothing beyond the old equipment's capacity."""
    limit = y.prorated(capacity)
    if (energy > limit).value == 1:
        y.rely_on(WITHIN_CAPACITY)
        message = f"More is supplied than it could deliver, and the excess earns nothing. {remedy}"
        y.report("beyond-capacity", Severity.WARNING, message, WITHIN_CAPACITY.cite, energy)
    return minimum(energy, limit)


def split_at_capacity(y: Scope, energy: Expr, capacity: Expr) -> tuple[Expr, Expr]:
    """What the old equipment could have supplied, and the increment."""
    y.rely_on(UP_TO_CAPACITY)
    limit = y.prorated(capacity)
    return minimum(energy, limit), maximum(0, energy - limit)


@equation("BE_EL,j,y", "tCO2", cite=ACM0012.eq(4), per=RECIPIENTS, readings=(FACTORS_ONCE,))
def case_1a(j: Scope) -> Expr:
    """Baseline emissions of the electricity supplied (case 1a)."""
    chosen = displaced_power(j)
    if "P6" in chosen:
        return total(_within_source(i) * source_factor(i) for i in _sources(j))
    energy = power_supply.credited(j)
    if "P8" not in chosen:
        return energy * tool07.grid_factor(j.site)
    if "P10" not in chosen:
        return energy * new_plant_factor(j)
    share = j[NEW_SHARE]
    return energy * (share * new_plant_factor(j) + (1 - share) * tool07.grid_factor(j.site))


def _within_source(i: Scope) -> Expr:
    if not is_captive(i):
        return displaced(i)
    return within_capacity(i, displaced(i), i[CAPACITY], "Case 1b would credit it.")


@equation("BE_EL,j,y", "tCO2", cite=ACM0012.eq(5), per=RECIPIENTS)
def case_1b_i(j: Scope) -> Expr:
    """Baseline emissions of the electricity supplied (case 1b(i))."""
    return power_supply.credited(j) * new_plant_factor(j)


@equation("BE_EL,j,y", "tCO2", cite=ACM0012.eq(6), per=RECIPIENTS)
def case_1b_ii(j: Scope) -> Expr:
    """Baseline emissions of the electricity supplied (case 1b(ii))."""
    builds = "P8" in displaced_power(j)
    beyond_factor = new_plant_factor(j) if builds else tool07.grid_factor(j.site)

    def of_source(i: Scope) -> Expr:
        if not (builds or is_captive(i)):
            return displaced(i) * beyond_factor
        within, beyond = split_at_capacity(i, displaced(i), i[CAPACITY])
        return within * source_factor(i) + beyond * beyond_factor

    return total(map(of_source, _sources(j)))


def electricity_emissions(j: Scope) -> Expr:
    power_supply.credited(j)  # asked for at once, though its sources are on a later page
    return {"1a": case_1a, "1b_i": case_1b_i, "1b_ii": case_1b_ii}[power_case(j)](j)
