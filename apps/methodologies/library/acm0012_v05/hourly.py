"""f_wcm from hourly records of everything that is fed in (equations 36 to 38)."""

from __future__ import annotations

from ...engine import (
    ABOVE_ABSOLUTE_ZERO,
    POSITIVE,
    Choice,
    Collection,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    equation,
    total,
)
from ...engine.quantities import Input
from ...tools.fuels import FossilFuel, unit_by
from . import facility, heat_uses, properties, scenarios
from .facility import STREAMS
from .fraction_methods import HEAT_METHOD, method, waste_share
from .heat_uses import PER_USE
from .properties import REFERENCE_TEMPERATURE
from .text import ACM0012, FUEL_DATA, IPCC_DEFAULT, YEARLY, ask, timeless

HOURLY_SUMS = Reading(
    ACM0012.eq(36, 37, 38),
    "These are sums over the hours of the year. Fossil fuel brings its calorific value and no "
    "sensible heat.",
)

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
    uses = [] if scenarios.is_cogeneration(scope) else heat_uses.all_uses(scope)
    return (*main, *(Option(n.item.id, n.item.name) for n in uses if n[HEAT_METHOD] == "hourly"))


FED_TO = Choice("fed_to", "Unit that takes the feed", options=_units_fed, cite=ACM0012.eq(36, 37))
KIND = Choice(
    "kind",
    "Kind of feed",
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
    monitoring=Monitoring.at(Interval.CONTINUOUS, qa_qc="The meters are calibrated regularly."),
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
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, Combined.HOURLY_MEAN, "The logger is calibrated regularly."
    ),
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
    monitoring=properties.NOW.calorific_value.monitoring,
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
        if count > y.days * 24:
            message = f"There are {count:,} rows, more than the year has hours."
            i.reject(message, "Keep only this year’s hours.", at=FED)
        elif count != rows[0][1]:
            message = (
                f"Its rows number {count:,}, but those of {rows[0][0].item.name} {rows[0][1]:,}."
            )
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
    return waste_share(total(map(waste_energy, waste)), rest)


@equation("f_wcm,y", "ratio", cite=ACM0012.eq(36), readings=(HOURLY_SUMS,))
def by_hours(y: Scope) -> Expr:
    """Share of the energy owed to waste energy, from hourly records."""
    return _by_hours(y, MAIN_UNIT, "the generating unit")


@equation("f_wcm,n,y", "ratio", cite=ACM0012.eq(37), per=PER_USE, readings=(HOURLY_SUMS,))
def heat_by_hours(n: Scope) -> Expr:
    """Share of this use’s heat owed to waste energy, from hourly records."""
    return _by_hours(n, n.item.id, n.item.name)
