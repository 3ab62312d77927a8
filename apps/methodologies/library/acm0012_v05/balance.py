"""Each year's energy balance: checked against what went in, and drawn."""

from __future__ import annotations

from ...engine import (
    Exhibit,
    Expr,
    Flow,
    Guard,
    Parameter,
    Scope,
    Severity,
    all_of,
    any_of,
    constant,
    equation,
    total,
)
from ...engine.guards import Suspect
from ..common import plant
from . import (
    available,
    capping,
    drives,
    emissions,
    facility,
    flaring,
    fraction,
    fraction_methods,
    header,
    heat_supply,
    heat_uses,
    hourly,
    power_supply,
    recipients,
)
from .adjustments import ABNORMAL, ABNORMAL_HOURS, is_adjusted
from .facility import STREAMS
from .recipients import RECIPIENTS
from .text import ACM0012, added

CITE = ACM0012.para(140)
FEEDS_ABOVE, FEEDS_BELOW = 0.01, 0.05  # the shares by which two meters of a stream may differ
PLANT = "Recovery plant"
_REMEDY = "Check the energy supplied and the waste energy, and their units."
_CLEANEST_FUEL = constant(0.05, "tCO2/GJ")  # a little under natural gas
_MOST_STEAM = 1.25  # times the streams' energy, which counts from another reference state
_LEAST_USE = 0.005  # of the waste energy that is said to be used
_FEWEST_HOURS = 0.01  # of the year, in normal operation
_MOST_FLARE_FUEL = 3  # times the useful energy

BALANCE = Guard("energy-balance", "The useful energy is no more than the waste energy gives", CITE)
FEEDS_AGREE = Guard("feeds-beyond-stream", "The hourly feeds add up to the year’s stream", CITE)
NORMAL_HOURS = Guard(
    "no-normal-hours", "The energy was supplied in hours of normal operation", ABNORMAL.cite
)
SAME_KINDS = Guard(
    "new-kind-of-energy",
    "The project makes only the kinds of energy that were recovered before",
    ACM0012.para("4(b)"),
)
FLARE_FUEL = Guard("flare-beyond-gas", "The fuel claimed for flaring fits the gas used", CITE)


def _power_and_drives(y: Scope) -> list[Expr]:
    machines = [k[drives.SUPPLIED] for j in recipients.of_drive(y) for k in drives.of(j)]
    return [*map(power_supply.delivered, recipients.of_power(y)), *machines]


def _with_plant_fraction(y: Scope) -> list[Expr]:
    uses = [n for n in heat_uses.all_uses(y) if fraction.follows_plant(n)]
    return [*_power_and_drives(y), *map(heat_supply.supplied, uses)]


@equation("E_useful,y", "TJ", cite=CITE)
def useful_energy(y: Scope) -> Expr:
    """Useful energy supplied that is owed to waste energy."""
    own = [n for n in heat_uses.all_uses(y) if not fraction.follows_plant(n)]
    parts = [fraction.heat_fraction(n) * heat_supply.supplied(n) for n in own]
    if shared := _with_plant_fraction(y):
        parts.append(fraction.waste_fraction(y) * total(shared))
    return added(parts)


def output(y: Scope) -> Expr:
    return total([*map(heat_supply.supplied, heat_uses.all_uses(y)), *_power_and_drives(y)])


def _likeliest(y: Scope, *among: Parameter) -> Suspect:
    """The largest supply that is entered as such: the first to check when there is too much."""
    power = power_supply.GENERATED if is_adjusted(y) else power_supply.SUPPLIED
    entered = [(j, power) for j in recipients.of_power(y)]
    entered += [(n, heat_supply.NET_HEAT) for n in heat_uses.all_uses(y)]
    entered += [(k, drives.SUPPLIED) for j in recipients.of_drive(y) for k in drives.of(j)]
    read = [(s, p) for s, p in entered if p in s.memo and s[p].known and p in (among or (p,))]
    return max(read, key=lambda pair: pair[0][pair[1]].to("TJ").value, default=None)


def ask_ratings(site: Scope) -> None:
    """They stand on early pages, ahead of all that their tests need."""
    if recipients.of_power(site):
        site.read(plant.RATED_POWER)
    if recipients.of_heat(site):
        site.read(plant.RATED_HEAT)


def check_ratings(y: Scope) -> None:
    running = plant.hours(y)
    if y[ABNORMAL] == "left_out":
        running = running - y[ABNORMAL_HOURS]
        message = (
            "Nearly every hour was abnormal, yet energy is credited that is said to leave those "
            "hours out. Check the hours, or enter only the energy of normal operation."
        )
        ran = any_of(running >= _FEWEST_HOURS * plant.hours(y), output(y) <= 0)
        NORMAL_HOURS.hold(y, ran, message, at=ABNORMAL_HOURS)
    if supplied := recipients.of_power(y):
        power = y[power_supply.GENERATED] if is_adjusted(y) else None
        plant.within_rating(
            y,
            plant.RATED_POWER,
            total(map(power_supply.delivered, supplied)) if power is None else power,
            _likeliest(y, power_supply.GENERATED, power_supply.SUPPLIED),
            is_all_new=not is_adjusted(y),
            running=running,
        )
    if uses := heat_uses.all_uses(y):
        heat = total(map(heat_supply.supplied, uses))
        suspect = _likeliest(y, heat_supply.NET_HEAT)
        plant.within_rating(y, plant.RATED_HEAT, heat, suspect, running=running)


def check_streams(y: Scope) -> None:
    useful, suspect = useful_energy(y), _likeliest(y)
    fuel = emissions.auxiliary_fuel(y) / _CLEANEST_FUEL if emissions.may_burn_fuel(y) else None
    power = _power_and_drives(y)
    for source in available.sources(y):
        most, most_power = source.energy, source.power
        if fuel is not None:
            most, most_power = most + fuel, most_power + available.MOST_POWER["gas"] * fuel
        message = f"More useful energy is supplied ({{value}}) than {source.words} ({{limit}})."
        BALANCE.at_most(y, useful, most, f"{message} {_REMEDY}", suspect)
        if power and (useful <= most).value == 1:
            message = (
                "The power supplied ({value}) is more than the best plant of its kind makes "
                f"({{limit}}) from what {source.words}. {_REMEDY}"
            )
            from_waste = (fraction.waste_fraction(y) * total(power)).to("TJ")
            BALANCE.at_most(y, from_waste, most_power, message, suspect)
        if fuel is not None and (useful > source.energy).value == (useful <= most).value == 1:
            message = f"More useful energy is supplied than {source.words}."
            message += " Check that the auxiliary fuel can make up the difference."
            y.report("energy-balance", Severity.WARNING, message, CITE, useful)
        if source.is_measured and flaring.is_claimed(y):
            message = (
                f"Almost none of the waste gas that is said to be used gives energy. {_REMEDY}"
            )
            used = any_of(useful <= 0, useful >= _LEAST_USE * source.energy)
            BALANCE.hold(y, used, message)


def check_header(y: Scope) -> None:
    if fraction_methods.method(y) != "header" or not (shared := _with_plant_fraction(y)):
        return
    steam = header.net_waste_steam(y) + y[header.OTHER_STEAM]
    if steam.value >= 0:
        message = (
            "More energy is delivered ({value}) than the boilers feed to the steam header "
            "({limit}). Check both sides and their units. Count all the steam that enters it."
        )
        BALANCE.at_most(y, total(shared).to("TJ"), steam, message, _likeliest(y))
        if (power := _power_and_drives(y)) and (total(shared) <= steam).value == 1:
            message = (
                "The power supplied ({value}) is more than the best turbine makes from the steam "
                "in the header ({limit}). Check both sides and their units."
            )
            most = available.MOST_POWER["steam"] * steam
            BALANCE.at_most(y, total(power).to("TJ"), most, message, _likeliest(y))
    if energies := available.measured(y):
        message = (
            "The waste-heat boilers raise more steam than the waste streams carry energy. That "
            "overstates f_wcm or f_cap, unless auxiliary fuel makes up the difference."
        )
        carried = total(energies.values())
        most = _MOST_STEAM * carried + emissions.auxiliary_fuel(y) / _CLEANEST_FUEL
        BALANCE.hold(y, y[header.WASTE_STEAM] <= most, message, at=header.WASTE_STEAM)
        beyond = all_of(y[header.WASTE_STEAM] > carried, y[header.WASTE_STEAM] <= most)
        y.report_if(beyond, "steam-beyond-streams", Severity.WARNING, message, CITE)


def check_feeds(y: Scope) -> None:
    """Too small a yearly quantity raises f_cap, and feeds of a few good hours raise f_wcm."""
    waste = available.waste_feeds(y)
    all_by_hours = fraction_methods.method(y) == "hourly" and all(
        fraction.follows_plant(n) or n[fraction_methods.HEAT_METHOD] == "hourly"
        for n in heat_uses.all_uses(y)
    )
    for s in y.each(STREAMS):
        own = [i for i in waste if i[hourly.STREAM] == s.item.id]
        if not (own and facility.USED in s.memo):
            continue
        fed, used = total(i.series_total(i[hourly.FED]) for i in own), s[facility.USED]
        message = (
            "Its hourly feeds add up to more than the quantity used in the year, which "
            "overstates f_cap or f_wcm. Make the two agree."
        )
        FEEDS_AGREE.hold(s, fed <= (1 + FEEDS_ABOVE) * used, message, at=facility.USED)
        if all_by_hours:
            message = (
                "Its hourly feeds cover only part of the quantity used in the year, so f_wcm "
                "does not stand for the year. Enter the feeds of every hour."
            )
            FEEDS_AGREE.hold(s, fed >= (1 - FEEDS_BELOW) * used, message, at=facility.USED)


def check_kinds(y: Scope) -> None:
    if not facility.was_recovered_before(y):
        return
    machines = [k for j in recipients.of_drive(y) for k in drives.of(j)]
    for energy, takers, before, supplied in (
        (
            "electricity",
            recipients.of_power(y),
            power_supply.GENERATED_BEFORE,
            power_supply.delivered,
        ),
        ("heat", heat_uses.all_uses(y), heat_supply.HEAT_BEFORE, heat_supply.supplied),
        ("mechanical energy", machines, drives.SUPPLIED_BEFORE, lambda k: k[drives.SUPPLIED]),
    ):
        if takers:
            made = total(x[before] for taker in takers for x in taker.history(3))
            message = (
                f"The project supplies {energy}, but none was recovered before it. In category 2 "
                "it may make only the kinds of energy that were made before. Check the history."
            )
            is_old = any_of(made > 0, total(map(supplied, takers)) <= 0)
            SAME_KINDS.hold(takers[0], is_old, message, at=before)


def check_flaring(y: Scope) -> None:
    """The claim for flaring escapes f_cap, so nothing else would hold it."""
    fuels = [*map(flaring.flare_fuel, flaring.flared_with(y, "fuel"))]
    fuels += map(flaring.boiler_fuel, flaring.flared_with(y, "steam"))
    if fuels:
        message = (
            "Flaring the gas would have taken several times the energy that the project gets "
            "from it. Check the gas used, the records of flaring, and their units."
        )
        useful = useful_energy(y)
        fits = total(fuels) <= _MOST_FLARE_FUEL * useful
        FLARE_FUEL.hold(y, any_of(useful <= 0, fits), message)


def show_factors(y: Scope) -> None:
    share = fraction.waste_fraction(y) if _with_plant_fraction(y) else "By use of heat"
    row = (y.year.label, capping.cap(y), share)
    y.show(Exhibit("The factors that scale the baseline", ("Year", "f_cap", "f_wcm"), (row,)))


def draw_flows(y: Scope) -> None:
    flows = [
        Flow(s.item.name, PLANT, energy, "fuel" if s[facility.FORM] == "gas" else "heat")
        for s, energy in available.measured(y).items()
    ]
    if fraction_methods.method(y) == "header" and _with_plant_fraction(y):
        flows.append(Flow("Other boilers", PLANT, y[header.OTHER_STEAM], "heat"))
    for j in y.each(RECIPIENTS):
        name = j.item.name
        if recipients.takes_power(j):
            flows.append(Flow(PLANT, name, power_supply.delivered(j), "power"))
        if recipients.takes_heat(j):
            flows.append(Flow(PLANT, name, heat_supply.delivered(j), "heat"))
        flows += [
            Flow(PLANT, f"{name}: {k.item.name}", k[drives.SUPPLIED], "power") for k in drives.of(j)
        ]
    y.draw("Energy in the project", flows)


CHECKS = (
    check_ratings,
    check_streams,
    check_header,
    check_feeds,
    check_kinds,
    check_flaring,
    show_factors,
    draw_flows,
)
