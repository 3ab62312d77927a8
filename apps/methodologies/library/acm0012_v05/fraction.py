"""f_wcm: the share of the useful energy that is owed to waste energy (equations 36 to 39)."""

from __future__ import annotations

from ...engine import (
    ABOVE_ABSOLUTE_ZERO,
    FRACTION,
    POSITIVE,
    Choice,
    Collection,
    Expr,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    choose,
    constant,
    equation,
    total,
)
from ...engine.quantities import Input
from ...tools.fuels import FossilFuel, unit_by
from . import facility, heat_supply, properties, recipients, scenarios
from .facility import STREAMS
from .heat_supply import USES
from .properties import REFERENCE_TEMPERATURE
from .text import ACM0012, FUEL_DATA, IPCC_DEFAULT, YEARLY, Precondition, ask, timeless

HOURLY_SUMS = Reading(
    ACM0012.eq(36, 37, 38),
    "These are sums over the hours of the year. Fossil fuel brings its calorific value and no "
    "sensible heat.",
)
HEADER_SERVES_HEAT = Reading(
    ACM0012.eq(39),
    "The steam header may be used where the waste stream’s energy cannot be measured hour by "
    "hour. It also serves for heat that is drawn from that header.",
)
STATED_FACTOR = Reading(
    ACM0012.para(112, 118),
    "f_wcm and f_cap may be entered as worked out elsewhere, never above 1. Their equations are "
    "then not checked here, and a finding says so.",
)

_HOURLY = Option("hourly", "From hourly records of everything fed in (equations 36 to 38)")
STATED = Option(
    "stated", "Enter a factor worked out elsewhere", "Reports flag it, and name its source."
)
METHOD = Choice(
    "f_wcm_method",
    "Is fossil fuel used along with the waste energy, and how is it accounted for (f_wcm)?",
    options=(
        Option("pure", "None is used, so f_wcm is 1"),
        _HOURLY,
        Option(
            "header",
            "From the steam that each boiler feeds to a common header (equation 39)",
            "Where the waste stream’s energy cannot be measured hour by hour.",
        ),
        Option(
            "charged",
            "It cannot be apportioned: f_wcm is 1, and the fuel is a project emission",
            "Where it is fired in the recovery boiler itself, or cannot be measured as the "
            "equations need (paragraph 133).",
        ),
        STATED,
    ),
    justify=True,
    cite=ACM0012.para(112, 116, 133),
    when=lambda site: not facility.is_only_pressure(site),
)
HEAT_METHOD = Choice(
    "f_wcm_method",
    "What share of its heat is owed to waste energy (f_wcm,n)?",
    options=(
        Option("plant", "The same as for the whole project", "As for steam from its header."),
        Option("pure", "All of it: no fuel is fired for this use"),
        _HOURLY,
        STATED,
    ),
    cite=ACM0012.para(114),
)


def stated_factor(key: str, label: str, symbol: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="ratio",
        bounds=FRACTION,
        cite=STATED_FACTOR.cite,
        help="Name the calculation as its source, and attach it.",
        data_source="A calculation by the methodology’s equations, made outside this document",
        monitoring=YEARLY,
        result_of=ACM0012,
    )


def read_stated(y: Scope, factor: Parameter) -> Expr:
    y.rely_on(STATED_FACTOR)
    message = (
        f"{factor.key} is entered, not worked out here. It scales the baseline directly, so the "
        "calculation behind it has to be checked, and its inputs added to the monitoring plan."
    )
    timeless(y).report("factor-stated", Severity.WARNING, message, STATED_FACTOR.cite)
    return y[factor]


STATED_FRACTION = stated_factor("f_wcm", "Share of the energy owed to waste energy", "f_wcm,stated")
STATED_HEAT_FRACTION = stated_factor(
    "f_wcm", "Share of its heat owed to waste energy", "f_wcm,n,stated"
)


def method(scope: Scope) -> str:
    """Electricity from waste pressure is metered on its own (paragraph 111)."""
    return "pressure" if facility.is_only_pressure(scope) else scope[METHOD]


# The steam header

NOT_MEASURABLE = Precondition(
    "hourly_energy_unknown",
    "Is it impossible to measure the waste stream’s energy hour by hour?",
    ACM0012.para(116),
    "The steam header may stand in only where that energy cannot be measured",
    "Work f_wcm out from hourly records.",
)
SUPERHEATED = Precondition(
    "header_superheated",
    "Does every boiler feed superheated steam to the header, with its flow and state monitored?",
    ACM0012.para(117),
    "Equation 39 needs monitored, superheated steam from every boiler",
    "Work f_wcm out another way.",
)


def _header_steam(key: str, label: str, place: str, help: str = "") -> Parameter:
    return Parameter(
        key,
        label,
        symbol=f"{key},y",
        unit="TJ",
        amount=True,
        cite=ACM0012.at(place),
        help=help,
        data_source="Steam meters and steam tables",
        procedure="The metered steam, times its enthalpy less that of the feed water, each at "
        "the measured temperature and pressure.",
        monitoring=Monitoring("Continuously", "The meters are calibrated regularly."),
    )


WASTE_STEAM = _header_steam(
    "ST_whr", "Steam from the waste-heat boilers to the header", "parameter table 57"
)
VENTED_STEAM = _header_steam(
    "ST_vent", "Steam vented", "para. 117(c)", "All of it counts against the waste-heat boilers."
)
OTHER_STEAM = _header_steam(
    "ST_other", "Steam from other boilers to the header", "parameter table 58"
)


def _share(part: Expr, rest: Expr) -> Expr:
    return choose(part > 0, part / (part + rest), 0, ("waste energy was used", "none was used"))


@equation("ST_whr,net,y", "TJ", cite=ACM0012.para("117(c)"))
def net_waste_steam(y: Scope) -> Expr:
    """Steam from waste energy, less what was vented."""
    y.require(
        y[VENTED_STEAM] <= y[WASTE_STEAM],
        "More steam is vented than the waste-heat boilers raise.",
        "Check both figures and their units.",
        at=VENTED_STEAM,
    )
    return y[WASTE_STEAM] - y[VENTED_STEAM]


@equation("f_wcm,y", "ratio", cite=ACM0012.eq(39), readings=(HEADER_SERVES_HEAT,))
def by_header(y: Scope) -> Expr:
    """Share of the energy owed to waste energy, from the steam header."""
    NOT_MEASURABLE.check(y)
    SUPERHEATED.check(y)
    return _share(net_waste_steam(y), y[OTHER_STEAM])


# Hourly records

FEEDS = Collection(
    "hourly_feeds",
    "What is fed in, hour by hour",
    noun="feed",
    index="i",
    at_least=1,
    cite=ACM0012.eq(36, 37),
    help="The waste streams, and every fuel that is fired with them.",
)
MAIN_UNIT = "main unit"  # no item's id holds a space


def _units_fed(scope: Scope) -> tuple[Option, ...]:
    main = [Option(MAIN_UNIT, "The project’s generating unit")] if method(scope) == "hourly" else []
    uses = [] if scenarios.is_cogeneration(scope) else heat_supply.all_uses(scope)
    return (*main, *(Option(n.item.id, n.item.name) for n in uses if n[HEAT_METHOD] == "hourly"))


FED_TO = Choice("fed_to", "Where is it fed?", options=_units_fed, cite=ACM0012.eq(36, 37))
KIND = Choice(
    "kind",
    "What is it?",
    options=(
        Option("waste", "One of the project’s waste streams"),
        Option("fossil", "A fossil fuel"),
        Option("other", "Another stream, which the project does not claim"),
    ),
    cite=ACM0012.para(113, 115),
)
STREAM = Choice(
    "stream",
    "Which stream?",
    options=lambda i: tuple(
        Option(s.item.id, s.item.name)
        for s in i.site.each(STREAMS)
        if s[facility.FORM] != "pressure"
    ),
    cite=ACM0012.para(113),
)
FUEL = FossilFuel(ACM0012.parameter_table(41), asked=None)
FED = Parameter(
    "Q_h",
    "Quantity in each hour",
    symbol="Q_i,h",
    unit=FUEL.quantity_unit,
    timing=Timing.SERIES,
    cite=ACM0012.parameter_table(39, 40),
    help="Give every feed the same hours. An estimate may use longer, equal steps.",
    data_source="The project’s flow meters",
    monitoring=Monitoring("Continuously", "The meters are calibrated regularly."),
)
FEED_TEMPERATURE = Parameter(
    "t_h",
    "Temperature in each hour",
    symbol="t_i,h",
    unit="°C",
    timing=Timing.SERIES,
    bounds=ABOVE_ABSOLUTE_ZERO,
    cite=ACM0012.parameter_table(44),
    data_source="A temperature logger",
    monitoring=Monitoring("Continuously, averaged hourly"),
)
FUEL_NCV = FUEL.ncv(
    IPCC_DEFAULT, cite=ACM0012.parameter_table(41), data_source=FUEL_DATA, monitoring=YEARLY
)
OTHER_NCV = Parameter(
    "NCV_other",
    "Net calorific value",
    symbol="NCV_i,y",
    unit=unit_by(FUEL.basis, "GJ/{}"),
    cite=ACM0012.parameter_table(41),
    help="Zero for a stream that brings only heat.",
    data_source="Laboratory analysis",
    monitoring=Monitoring("Monthly"),
)
OTHER_SPECIFIC_HEAT = Parameter(
    "Cp",
    "Specific heat",
    symbol="Cp_i",
    unit=unit_by(FUEL.basis, "MJ/({} K)"),
    bounds=POSITIVE,
    cite=ACM0012.parameter_table(42),
    data_source="An engineering data book",
    monitoring=properties.SPECIFIC_HEAT.monitoring,
)


@equation("E_FF,i,y", "TJ", cite=ACM0012.eq(36, 38), per=FEEDS)
def fuel_energy(i: Scope) -> Expr:
    """Energy of the fossil fuel fed in."""
    return i.series_total(i[FED] * i[FUEL_NCV])


def _stream_energy(i: Scope, specific_heat: Expr, calorific_value: Expr | None) -> Expr:
    specific = specific_heat * (i[FEED_TEMPERATURE] - i[REFERENCE_TEMPERATURE])
    if calorific_value is not None:
        specific = specific + calorific_value
    energy = i.series_total(i[FED] * specific)
    i.require(
        energy >= 0,
        "Over the year it is colder than the reference temperature, so it brings no energy.",
        "Check the temperatures and their unit.",
        at=FEED_TEMPERATURE,
    )
    return energy


@equation("E_other,i,y", "TJ", cite=ACM0012.eq(36), per=FEEDS)
def other_energy(i: Scope) -> Expr:
    """Energy of a stream that the project does not claim."""
    return _stream_energy(i, i[OTHER_SPECIFIC_HEAT], i[OTHER_NCV])


@equation("E_WCM,i,y", "TJ", cite=ACM0012.eq(36), per=FEEDS)
def waste_energy(i: Scope) -> Expr:
    """Energy of the waste stream fed in."""
    s = i.linked(STREAM, STREAMS)
    properties.require_quantity(s, "Equation 36")
    if s[facility.BASIS] != i[FUEL.basis]:
        message = f"It is not measured in the same way as the stream {s.item.name}."
        timeless(i).give_up(message, "Measure both by mass, or both in Nm³.", at=FUEL.basis)
    burns = s[facility.FORM] == "gas"
    calorific_value = s[properties.NOW.calorific_value] if burns else None
    return _stream_energy(i, s[properties.SPECIFIC_HEAT], calorific_value)


def _check_rows(y: Scope, feeds: list[Scope]) -> None:
    """A fuel's record that stops short would raise f_wcm."""
    leaves = [(i, i[FED]) for i in feeds]
    rows = [(i, len(x.series)) for i, x in leaves if isinstance(x, Input) and x.series]
    for i, count in rows:
        if count > y.year.days * 24:
            message = f"There are {count:,} rows, more than the year has hours."
            i.reject(message, "Keep only this year’s hours.", at=FED)
        elif count != rows[0][1]:
            message = f"It has {count:,} rows, but {rows[0][0].item.name} has {rows[0][1]:,}."
            i.reject(message, "Give every feed the same hours, with 0 where none was fed.", FED)


def _by_hours(y: Scope, unit_key: str, unit_name: str) -> Expr:
    feeds = y.site.each(FEEDS)
    ask(feeds, KIND)
    if [option.key for option in _units_fed(y)] != [MAIN_UNIT]:
        ask(feeds, FED_TO)
        feeds = [i for i in feeds if i[FED_TO] == unit_key]
    waste = [i for i in feeds if i[KIND] == "waste"]
    if not waste:
        message = f"No waste stream is listed as fed to {unit_name}."
        y.narrowed(None, ()).give_up(message, "Add it to the list.", at=FEEDS)
    _check_rows(y, feeds)
    energies = {"fossil": fuel_energy, "other": other_energy}
    rest = total(energies[i[KIND]](i) for i in feeds if i[KIND] != "waste")
    return _share(total(map(waste_energy, waste)), rest)


@equation("f_wcm,y", "ratio", cite=ACM0012.eq(36), readings=(HOURLY_SUMS,))
def by_hours(y: Scope) -> Expr:
    """Share of the energy owed to waste energy, from hourly records."""
    return _by_hours(y, MAIN_UNIT, "the generating unit")


_PER_USE = (recipients.RECIPIENTS, USES)


@equation("f_wcm,n,y", "ratio", cite=ACM0012.eq(37), per=_PER_USE, readings=(HOURLY_SUMS,))
def heat_by_hours(n: Scope) -> Expr:
    """Share of this use’s heat owed to waste energy, from hourly records."""
    return _by_hours(n, n.item.id, n.item.name)


# The factors


@equation("f_wcm,y", "ratio", cite=ACM0012.para(111, 112, 133))
def without_equation(y: Scope) -> Expr:
    """Share of the energy owed to waste energy."""
    return read_stated(y, STATED_FRACTION) if method(y) == "stated" else constant(1)


def waste_fraction(y: Scope) -> Expr:
    return {"hourly": by_hours, "header": by_header}.get(method(y), without_equation)(y)


@equation("f_wcm,n,y", "ratio", cite=ACM0012.para(114), per=_PER_USE)
def heat_without_equation(n: Scope) -> Expr:
    """Share of this use’s heat owed to waste energy."""
    if n[HEAT_METHOD] == "plant":
        return waste_fraction(n)
    return read_stated(n, STATED_HEAT_FRACTION) if n[HEAT_METHOD] == "stated" else constant(1)


def heat_fraction(n: Scope) -> Expr:
    return heat_by_hours(n) if n[HEAT_METHOD] == "hourly" else heat_without_equation(n)


def follows_plant(n: Scope) -> bool:
    """Whether a use of heat takes the whole project's f_wcm."""
    return scenarios.is_cogeneration(n) or n[HEAT_METHOD] == "plant"
