"""Each year's energy balance: checked against what went in, and drawn."""

from __future__ import annotations

from ...engine import Exhibit, Expr, Flow, Scope, Severity, any_of, equation, total
from ...engine.numbers import format_number
from . import (
    capping,
    drives,
    emissions,
    facility,
    fraction,
    fraction_methods,
    header,
    heat_supply,
    heat_uses,
    hourly,
    power_supply,
    recipients,
)
from .facility import STREAMS
from .recipients import RECIPIENTS
from .text import ACM0012, added

CITE = ACM0012.para(140)
FEED_TOLERANCE = 0.01
PLANT = "Recovery plant"
_REMEDY = "Check the energy supplied and the waste energy, and their units."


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


def _terajoules(energy: Expr) -> str:
    return f"{format_number(energy.to('TJ').value)} TJ"


def _stream_energies(y: Scope) -> list[tuple[Scope, Expr]]:
    """The energy of every stream, if the project's methods give it."""
    streams, methods = y.each(STREAMS), capping.methods(y)
    # Equation 41 leaves out the work of expansion, so it sets no limit on the output.
    if facility.streams_of(y, "pressure"):
        return []
    if "method_1" in methods:
        return [(s, capping.energy_used(s)) for s in streams]
    if "method_2" in methods and all(s[facility.BASIS] == "energy" for s in streams):
        return [(s, s[facility.USED]) for s in streams]
    return []


def check_something_was_used(y: Scope) -> None:
    for method in capping.methods(y):
        if method.startswith("method"):
            y.require(
                any_of(capping.waste_used(y, method) > 0, useful_energy(y) <= 0),
                "Energy is supplied, but no waste energy is used.",
                _REMEDY,
            )


def check_streams(y: Scope) -> None:
    energies = _stream_energies(y)
    useful, available = useful_energy(y), total(energy for _, energy in energies)
    if not (energies and available.value > 0 and (useful > available).value == 1):
        return
    message = (
        f"More useful energy is supplied ({_terajoules(useful)}) than the waste streams carry "
        f"({_terajoules(available)})."
    )
    fuel = emissions.auxiliary_fuel(y)
    if fuel.value > 0:
        message += " Check that the auxiliary fuel can make up the difference."
        y.report("energy-balance", Severity.WARNING, message, CITE, useful)
    elif fuel.known:
        y.reject(message, _REMEDY)


def check_header(y: Scope) -> None:
    if fraction_methods.method(y) != "header" or not (shared := _with_plant_fraction(y)):
        return
    supplied, steam = total(shared), header.net_waste_steam(y) + y[header.OTHER_STEAM]
    if steam.value >= 0 and (supplied > steam).value == 1:
        y.reject(
            f"More energy is delivered ({_terajoules(supplied)}) than the boilers feed to the "
            f"steam header ({_terajoules(steam)}).",
            "Check both sides and their units. Count all the steam that enters the header.",
        )


def check_header_against_streams(y: Scope) -> None:
    if fraction_methods.method(y) == "header" and _with_plant_fraction(y) and _stream_energies(y):
        available = total(energy for _, energy in _stream_energies(y))
        message = (
            "The waste-heat boilers raise more steam than the waste streams carry energy. That "
            "overstates f_wcm or f_cap, unless auxiliary fuel makes up the difference."
        )
        beyond = y[header.WASTE_STEAM] > available
        y.report_if(beyond, "steam-beyond-streams", Severity.WARNING, message, CITE)


def check_feeds(y: Scope) -> None:
    """Too small a yearly quantity raises f_cap. Only what the equations have read is compared."""
    feeds = y.each(hourly.FEEDS) if hourly.FEEDS in y.memo else []
    waste = [i for i in feeds if hourly.FED in i.memo and i[hourly.KIND] == "waste"]
    for s in y.each(STREAMS):
        own = [i for i in waste if i[hourly.STREAM] == s.item.id]
        if own and facility.USED in s.memo:
            fed = total(i.series_total(i[hourly.FED]) for i in own)
            message = (
                "Its hourly feeds add up to more than the quantity used in the year, which "
                "overstates f_cap or f_wcm. Make the two agree."
            )
            beyond = fed > (1 + FEED_TOLERANCE) * s[facility.USED]
            s.report_if(beyond, "feeds-beyond-stream", Severity.ERROR, message, CITE)


def show_factors(y: Scope) -> None:
    share = fraction.waste_fraction(y) if _with_plant_fraction(y) else "By use of heat"
    row = (y.year.label, capping.cap(y), share)
    y.show(Exhibit("The factors that scale the baseline", ("Year", "f_cap", "f_wcm"), (row,)))


def draw_flows(y: Scope) -> None:
    flows = [
        Flow(s.item.name, PLANT, energy, "fuel" if s[facility.FORM] == "gas" else "heat")
        for s, energy in _stream_energies(y)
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
    check_something_was_used,
    check_streams,
    check_header,
    check_header_against_streams,
    check_feeds,
    show_factors,
    draw_flows,
)
