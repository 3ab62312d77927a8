"""Heat from biomass, and the fossil fuel that it displaces (AM0036, equations 2 to 6)."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Collection,
    Combined,
    Each,
    Expr,
    Interval,
    Limit,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    equation,
    maximum,
    minimum,
    total,
)
from ...tools import fuels, tool09
from . import AM0036, biomass, history
from .biomass import BIOMASS
from .calorific import FossilValue
from .plant import share_of
from .routes import is_heat_only

GARBLED_EQ_2 = Reading(
    AM0036.eq(2),
    "The equation is garbled in the draft. It is read as biomass heat times the fossil factor, "
    "divided by the baseline efficiency, as paragraph 33 describes it.",
)
BELOW_HISTORY = Reading(
    AM0036.eq(4, 5),
    "In a year with less biomass heat than in the past, these go negative. The baseline emissions "
    "keep that sign, and no biomass counts as due to the project.",
)
BASELINE_BIOGAS = Reading(
    AM0036.para("28(b)"),
    "Biogas that would have been used anyway (BG3) belongs to the baseline. It counts in the fuel "
    "fired, but not in the biomass share. Equations 4 to 6 are also worked with it as a residue, "
    "in the history as well, and the lower result counts: other biomass that only takes its "
    "place earns nothing.",
)
BASELINE_FUEL = Reading(
    AM0036.para(33, 34),
    "The text looks only at fuels that were or are fired. A fuel that the baseline would have "
    "taken up is counted with them, which can only lower the factor.",
)

FOSSIL_FUELS = Collection(
    "fossil_fuels",
    "Fossil fuels of the heat generators",
    noun="fossil fuel",
    index="i",
    at_least=1,
    cite=AM0036.para(34),
    help="Those fired before the project, those co-fired now, and any that the baseline would "
    "take up. RDF and RPF belong here.",
    when=is_heat_only,
)
FOSSIL = fuels.FossilFuel(AM0036.parameter_table(11))
IN_BASELINE = Choice(
    "in_baseline",
    "Would the baseline fire it, even if the site never has?",
    options=YES_NO,
    cite=AM0036.para(33),
)
_FUEL_DATA = "Measurement, or reliable local or national data; failing those, IPCC"
_LABORATORY = "A reputed laboratory, to international standards."
_SAMPLED = Monitoring.at(
    Interval.HALF_YEAR,
    qa_qc="Compared with IPCC. More data are gathered if it is far from that.",
    samples=3,
    may_be_fixed=True,
    remark="A value that is not measured is reviewed yearly",
)


def _ncv_limit(i: Scope) -> tuple[Limit, str]:
    if i.year.historical:
        return "lower", "Less fossil energy in the past raises the historical share of biomass."
    return "upper", "More fossil energy lowers the share of heat that is credited to biomass."


_FOSSIL_NCV = FOSSIL.ncv(
    _ncv_limit,
    symbol="NCV_i",
    cite=AM0036.parameter_table(14),
    data_source=_FUEL_DATA,
    procedure=_LABORATORY,
    monitoring=_SAMPLED,
)
_CALORIFIC = FossilValue(_FOSSIL_NCV, FOSSIL_FUELS)
FOSSIL_NCV = _CALORIFIC.parameter
FOSSIL_FACTOR = FOSSIL.co2_factor(
    fuels.at_limit("lower", "A lower factor for the displaced fuel gives fewer credits."),
    cite=AM0036.parameter_table(7),
    data_source=_FUEL_DATA,
    procedure=_LABORATORY,
    monitoring=_SAMPLED,
)
IS_CO_FIRED = Choice(
    "co_fired",
    "Is it fired with the project?",
    options=(Option("yes", "Yes"), Option("no", "No: the project gives it up altogether")),
    default="yes",
    cite=AM0036.parameter_table(11),
    help="Say yes if it may be needed even for starting up, so that it is monitored.",
)
FOSSIL_FIRED = Parameter(
    "FC",
    "Quantity co-fired",
    symbol="FC_i,y",
    unit=FOSSIL.quantity_unit,
    amount=True,
    cite=AM0036.parameter_table(11),
    data_source="On-site measurement",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        Combined.YEARLY_SUM,
        "A yearly energy balance from purchases and changes in stock.",
        balanced=True,
    ),
)
FOSSIL_FIRED_BEFORE = Parameter(
    "FC_historic",
    "Fired before the project",
    symbol="FC_i,n",
    unit=FOSSIL.quantity_unit,
    amount=True,
    cite=AM0036.parameter_table(5),
    data_source="The site’s own measurements",
    procedure="Weighed or metered, and checked against the heat generated and receipts.",
)
HEAT = Parameter(
    "HG_PJ_total",
    "Heat generated from all fuels",
    symbol="HG_PJ,total,y",
    unit="GJ",
    amount=True,
    cite=AM0036.parameter_table(8),
    help="Net heat passed to the steam or other carrier, in all units at the site.",
    data_source="On-site measurement",
    procedure="Enthalpy of the steam or hot fluid, less that of feedwater, blowdown and returned "
    "condensate, from flows, temperatures and pressures.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        Combined.YEARLY_SUM,
        "Heat divided by fuel energy gives a plausible efficiency, close to that of earlier years.",
        from_steam=True,
    ),
)
EFFICIENCY_BASIS = Choice(
    "efficiency_basis",
    "Baseline efficiency",
    options=(
        Option("tool", "Determined by TOOL09"),
        Option("full", "100%, the methodology’s conservative default"),
    ),
    default="tool",
    cite=AM0036.parameter_table(2),
)
_EFFICIENCY_LABEL = "Net efficiency of the baseline equipment on fossil fuel"
EFFICIENCY = tool09.BaselineEfficiency(
    "eta_heat_FF", _EFFICIENCY_LABEL, "η_heat,FF", AM0036.parameter_table(2), "boiler"
)


def creditable(y: Scope) -> list[Scope]:
    """The biomass whose heat can earn credits."""
    kept = [
        k for k in y.each(BIOMASS) if not (biomass.is_biogas(k) and k[biomass.BIOGAS_FATE] == "BG3")
    ]
    if len(kept) < len(y.each(BIOMASS)):
        y.rely_on(BASELINE_BIOGAS)
    return kept


@equation("E_i,y", "GJ", cite=AM0036.eq(3), per=FOSSIL_FUELS)
def fossil_fuel_energy(i: Scope) -> Operand:
    """Energy of the fossil fuel co-fired."""
    return i[FOSSIL_FIRED] * i[FOSSIL_NCV] if i.yes(IS_CO_FIRED) else 0


@equation("E_FF,y", "GJ", cite=AM0036.eq(3))
def fossil_energy(y: Scope) -> Expr:
    """Energy of all fossil fuels co-fired."""
    return total(fossil_fuel_energy(i) for i in y.each(FOSSIL_FUELS))


@equation("E_total,y", "GJ", cite=AM0036.eq(3))
def fuel_energy(y: Scope) -> Expr:
    """Energy of all fuels fired."""
    fossil = fossil_energy(y)
    return total(biomass.energy(k) for k in y.each(BIOMASS)) + fossil


@equation("HG_PJ,biomass,total,y", "GJ", cite=AM0036.eq(3))
def total_biomass_heat(y: Scope) -> Expr:
    """Heat generated from biomass."""
    heat, fuel = y[HEAT], fuel_energy(y)
    return heat * share_of(total(biomass.energy(k) for k in creditable(y)), fuel)


def _energy_before(kinds: list[Scope]) -> Expr:
    before = [k for k in kinds if k.yes(history.FIRED_BEFORE)]
    return total(history.biomass_fired(k) * k[biomass.NCV] for k in before)


@equation("E_total,n", "GJ", cite=AM0036.eq(6))
def fuel_energy_before(n: Scope) -> Expr:
    """Energy of all fuels fired before the project."""
    fossil = total(i[FOSSIL_FIRED_BEFORE] * i[FOSSIL_NCV] for i in n.each(FOSSIL_FUELS))
    fuel = _energy_before(n.each(BIOMASS)) + fossil
    n.require(
        fuel > 0,
        "No fuel was fired in this year of history.",
        "Enter its fuels, or take five years of history and leave this one out.",
        at=history.HEAT,
    )
    return fuel


@equation("s_biomass,n", "ratio", cite=AM0036.eq(6))
def historical_share(n: Scope) -> Expr:
    """Share of heat generated from biomass before the project."""
    fuel = fuel_energy_before(n)
    return _energy_before(creditable(n)) / fuel


@equation("s_all,n", "ratio", cite=BASELINE_BIOGAS.cite)
def _share_with_biogas(n: Scope) -> Expr:
    """Share of heat from biomass before the project, with the baseline’s biogas."""
    return _energy_before(n.each(BIOMASS)) / fuel_energy_before(n)


@equation("HG_above_all,y", "GJ", cite=BASELINE_BIOGAS.cite)
def _above_history_with_biogas(y: Scope) -> Expr:
    """Biomass heat beyond the years before the project, with the baseline’s biogas in both."""
    now = y[HEAT] * share_of(total(map(biomass.energy, y.each(BIOMASS))), fuel_energy(y))
    level = maximum(*(n[history.HEAT] * _share_with_biogas(n) for n in history.years(y)))
    share = maximum(*map(_share_with_biogas, history.years(y)))
    return now - maximum(y.prorated(level), y[HEAT] * share)


@equation("HG_biomass,historic,n", "GJ", cite=AM0036.at("eq. 6", "parameter table 3"))
def historical_biomass_heat(n: Scope) -> Expr:
    """Heat generated from biomass before the project."""
    return n[history.HEAT] * historical_share(n)


@equation("HG_above_level,y", "GJ", cite=AM0036.eq(4))
def heat_above_best_year(y: Scope) -> Expr:
    """Biomass heat beyond the highest of the years before the project."""
    best = maximum(*(historical_biomass_heat(n) for n in history.years(y)))
    return total_biomass_heat(y) - y.prorated(best)


@equation("HG_above_share,y", "GJ", cite=AM0036.eq(5))
def heat_above_best_share(y: Scope) -> Expr:
    """Biomass heat beyond the highest share of the years before the project."""
    best = maximum(*(historical_share(n) for n in history.years(y)))
    return total_biomass_heat(y) - y[HEAT] * best


@equation("HG_PJ,biomass,y", "GJ", cite=AM0036.para(39, 42))
def project_biomass_heat(y: Scope) -> Expr:
    """Heat from the biomass that is fired because of the project."""
    whole = total_biomass_heat(y)
    if not history.is_case_b(y):
        return whole
    limits = [heat_above_best_year(y), heat_above_best_share(y)]
    if len(creditable(y)) < len(y.each(BIOMASS)):
        limits.append(_above_history_with_biogas(y))
    extra = minimum(*limits)
    if extra.value < 0 < y[HEAT].value:
        y.rely_on(BELOW_HISTORY)
        message = "Biomass heat is below its historical level, so baseline emissions are negative."
        y.report("below-history", Severity.WARNING, message, AM0036.eq(4, 5), extra)
    return extra


def baseline_may_change_fuel(y: Scope) -> bool:
    return not history.has_history(y) or y.yes(NEW_FUEL)


NEW_FUEL = Choice(
    "baseline_changes_fuel",
    "Would the baseline take up a fossil fuel that the site has not fired?",
    options=YES_NO,
    default="no",
    cite=AM0036.para(33),
)

FOSSIL_MEMBERS: tuple[Member, ...] = (
    FOSSIL_FUELS,
    NEW_FUEL,
    Each(
        FOSSIL_FUELS,
        FOSSIL.type,
        IS_CO_FIRED,
        FOSSIL.basis,
        IN_BASELINE,
        FOSSIL_FIRED,
        *_CALORIFIC.members,
        FOSSIL_FACTOR,
    ),
)
