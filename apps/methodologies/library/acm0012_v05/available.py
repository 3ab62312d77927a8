"""The most energy that the waste streams can give, by whatever the project's methods measure."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...engine import Expr, Scope, constant, equation, total
from ..common import plant
from . import capping, fraction_methods, hourly, properties
from .facility import BASIS, FORM, STREAMS, USED
from .text import ACM0012

# The share of a stream's energy that the best plant makes into power: a combined cycle for a gas,
# and a steam cycle for heat.
MOST_POWER = {"gas": 0.62, "heat": 0.45, "steam": 0.45, "pressure": 1.0}
# The richest stream of each form: a hydrogen-rich gas, gas at 1,800 °C or slag, steam at 750 °C.
_RICHEST = {
    "mass": ("MJ/kg", {"gas": 60, "heat": 2.8, "steam": 4.1, "pressure": 1}),
    "normal_volume": ("MJ/Nm3", {"gas": 60, "heat": 3.5, "pressure": 1}),
}
_METERS_AGREE = 1.02

WASTE_RATE = plant.rating(
    "rated_waste_energy",
    "Energy that the waste streams bring at full load",
    "CAP_rated,WCM",
    "It enters only the energy balance, for which f_cap’s method gives no figure here.",
)


class Source(NamedTuple):
    words: str  # they follow "more than"
    energy: Expr
    power: Expr  # the most of it that can become electricity or shaft power
    is_measured: bool = False


def measured(y: Scope) -> dict[Scope, Expr]:
    """The energy of every stream, if the project's methods give it."""
    streams, methods = y.each(STREAMS), capping.methods(y)
    if "method_1" in methods:
        return {s: capping.energy_used(s) for s in streams}
    if "method_2" in methods and all(s[BASIS] == "energy" for s in streams):
        return {s: s[USED] for s in streams}
    return {}


@equation("E_max,s,y", "TJ", cite=ACM0012.para(140), per=STREAMS)
def _most(s: Scope) -> Expr:
    """Most energy that the stream can give."""
    if "method_1" in capping.methods(s):
        if s[FORM] != "pressure":
            return capping.energy_used(s)
        # Equation 41 leaves out the work of expansion, which is at most this many times as much.
        expansion = s[properties.NOW.pressure] / s[properties.REFERENCE_PRESSURE]
        return capping.energy_used(s) * expansion**0.5
    if s[BASIS] == "energy":
        return s[USED]
    in_unit, richest = _RICHEST[s[BASIS]]
    return s[USED] * constant(richest[s[FORM]], in_unit)


def waste_feeds(y: Scope) -> list[Scope]:
    """Only those that the equations have read."""
    feeds = y.each(hourly.FEEDS) if hourly.FEEDS in y.memo else []
    return [i for i in feeds if hourly.FED in i.memo and i[hourly.KIND] == "waste"]


def _of(words: str, energies: Mapping[Scope, Expr], is_measured: bool = False) -> Source:
    power = total(MOST_POWER[s[FORM]] * energy for s, energy in energies.items())
    return Source(words, total(energies.values()), power, is_measured)


def sources(y: Scope) -> Iterator[Source]:
    methods, streams = capping.methods(y), y.each(STREAMS)
    best = max(MOST_POWER[s[FORM]] for s in streams)
    if "method_1" in methods or "method_2" in methods:
        is_measured = bool(measured(y))
        words = "the waste streams " + ("carry" if is_measured else "could carry at the very most")
        yield _of(words, {s: _most(s) for s in streams}, is_measured)
    elif "method_3" in methods:
        recovered = _METERS_AGREE * capping.waste_used(y, "method_3")
        is_final = y[capping.RECOVERY] == "direct"
        yield Source("is said to be recovered", recovered, (1 if is_final else best) * recovered)
    elif fraction_methods.method(y) == "hourly" and len(streams) == 1 and waste_feeds(y):
        fed = total(map(hourly.waste_energy, waste_feeds(y)))
        yield Source("the hourly feeds carry", fed, best * fed, is_measured=True)
    elif fraction_methods.method(y) != "header":
        if (rate := y.stated(WASTE_RATE)) is None:
            plant.unchecked(y, WASTE_RATE, "The energy balance")
        else:
            most = (rate * plant.hours(y)).to("TJ")
            yield Source("the waste streams bring at full load", most, best * most)
