"""The fuel or steam that flaring the waste gas would have taken (equations 31 to 35)."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Combined,
    Expr,
    Interval,
    Monitoring,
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
from ...engine.faults import Address
from . import facility
from .adjustments import ABNORMAL, ABNORMAL_HOURS, in_normal_hours, report_shortfall
from .capping import cap
from .efficiency import Efficiency
from .facility import FORM, STREAMS, USED, per_basis
from .scenarios import WASTE
from .text import ACM0012, BaselineFuel

NOT_CAPPED = Reading(
    ACM0012.eq(31, 32, 34),
    "f_cap does not appear in the equations for flaring, and is not added. A finding marks each "
    "year in which it is below 1.",
)
ABNORMAL_GAS = Reading(
    ACM0012.para("7(d)", 108),
    "In a monitoring period, gas used in abnormal hours earns nothing from flaring. Its share "
    "comes from the dated readings. Without them, a vintage with abnormal hours has no claim for "
    "flaring.",
)


def may_be_flared(s: Scope) -> bool:
    """Paragraph 108 wants the plant's own history, which a greenfield facility lacks."""
    return s[FORM] == "gas" and facility.has_existing_part(s) and s[WASTE] != {"W1"}


ASSIST = Choice(
    "flaring",
    "Is the fuel or steam that flaring took claimed?",
    options=(
        Option("none", "No", "None was used, or there are no records. This is conservative."),
        Option("fuel", "Yes, the gas was flared with fossil fuel"),
        Option("steam", "Yes, the gas was flared with steam"),
        Option("both", "Yes, the gas was flared with both"),
    ),
    cite=ACM0012.para(108),
    help="A claim needs the plant’s own records of the three years before the project.",
    when=may_be_flared,
)


def _record(key: str, label: str, symbol: str, table: int, of_gas: bool = False) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit=per_basis() if of_gas else "TJ",
        amount=True,
        cite=ACM0012.parameter_table(table),
        data_source="Calibrated meters, over the three years before the project",
    )


FLARED = _record("Q_WG_flared", "Gas flared before the project", "Q_WG,Fl,B,x", 10, of_gas=True)
RECOVERED = _record(
    "Q_WG_BL", "Gas used for energy before the project", "Q_WG,BL,x", 23, of_gas=True
)
FUEL_USED = _record("Q_ff_flare", "Fossil fuel used to flare the gas", "Q_ff,fl,B,x", 9)
STEAM_USED = _record("Q_st_flare", "Steam used to flare the gas", "Q_st,fl,B,x", 22)
ABNORMAL_PART = Parameter(
    "s_abnormal",
    "Share of the gas that was used in abnormal hours",
    symbol="s_abnormal,y",
    unit="ratio",
    bounds=FRACTION,
    cite=ABNORMAL_GAS.cite,
    help="Nobody enters this. A monitoring period works it out from its readings.",
    data_source="The readings of the gas, and the operating log",
    monitoring=Monitoring.at(Interval.DAY, Combined.YEARLY_SUM, hours="abnormal", weighted_by=USED),
)
FUEL = BaselineFuel(
    "EF_CO2,fl", "CO₂ factor of the flare’s fuel", ACM0012.parameter_table(38), prefix="flare_"
)
BOILER_FUEL = BaselineFuel(
    "EF_CO2,st",
    "CO₂ factor of the fuel of the boiler that raised the steam",
    ACM0012.parameter_table(38),
    prefix="boiler_",
)
BOILER = Efficiency(
    "eta_boiler", "the boiler that raised the steam", "η_Boiler,fl", "heat", lambda s: True
)


def _per_gas_flared(s: Scope, used: Parameter) -> Expr:
    flared = total(x[FLARED] for x in s.history(3))
    message = "No gas was flared in those years, so nothing was used to flare it."
    s.require(flared > 0, message, "Check the figures, or make no claim for flaring.", at=FLARED)
    return total(x[used] for x in s.history(3)) / flared


@equation("FF_WG", per_basis("GJ/{}"), cite=ACM0012.eq(33), per=STREAMS, yearly=False)
def fuel_rate(s: Scope) -> Expr:
    """Fossil fuel used for a unit of gas flared."""
    return _per_gas_flared(s, FUEL_USED)


@equation("SF_WG", per_basis("GJ/{}"), cite=ACM0012.eq(35), per=STREAMS, yearly=False)
def steam_rate(s: Scope) -> Expr:
    """Steam used for a unit of gas flared."""
    return _per_gas_flared(s, STEAM_USED)


def _includes_abnormal_gas(s: Scope) -> bool:
    """Monitored gas is never cut like the energy supplied, as f_cap divides by all of it."""
    is_monitored = bool(s.year.monitoring_period)
    return is_monitored and s[ABNORMAL] == "left_out" and s[ABNORMAL_HOURS].value > 0


def _is_dated(s: Scope) -> bool:
    address = Address(ABNORMAL_PART.kind, ABNORMAL_PART.key, STREAMS.key, s.item_of(STREAMS).id)
    return s.inputs.monitored is not None and (address, s.year.id) in s.inputs.monitored.entries


def _beyond_history(s: Scope, used: Expr) -> Expr:
    gas = facility.from_existing_part(s, used)
    if facility.was_recovered_before(s):
        gas = gas - s.prorated(maximum(*(x[RECOVERED] for x in s.history(3))))
        report_shortfall(s, gas, "gas recovered")
    return gas


@equation("Q_WG,net,y", per_basis(), cite=ACM0012.eq(32, 34), per=STREAMS)
def no_longer_flared(s: Scope) -> Expr:
    """Waste gas that would have been flared."""
    if not _includes_abnormal_gas(s):
        return _beyond_history(s, in_normal_hours(s, s[USED]))
    s.rely_on(ABNORMAL_GAS)
    if _is_dated(s):
        return _beyond_history(s, s[USED] * (1 - s[ABNORMAL_PART]))
    message = (
        "Nothing is claimed for flaring, as it is not known how much of the gas was used in "
        "abnormal hours. Import dated readings of both, or have those hours’ share deducted."
    )
    s.report("abnormal-gas", Severity.WARNING, message, ABNORMAL.cite, s[ABNORMAL_HOURS])
    return minimum(_beyond_history(s, s[USED]), 0)


@equation("Q_ff,y", "TJ", cite=ACM0012.eq(32), per=STREAMS)
def flare_fuel(s: Scope) -> Expr:
    """Fossil fuel that flaring the gas would have taken."""
    return no_longer_flared(s) * fuel_rate(s)


@equation("Q_ff,st,y", "TJ", cite=ACM0012.eq(34), per=STREAMS)
def boiler_fuel(s: Scope) -> Expr:
    """Fossil fuel that raising the flare’s steam would have taken."""
    return no_longer_flared(s) * steam_rate(s) / BOILER(s)


def flared_with(y: Scope, assist: str) -> list[Scope]:
    return [s for s in y.each(STREAMS) if may_be_flared(s) and s[ASSIST] in (assist, "both")]


def is_claimed(y: Scope) -> bool:
    return bool(flared_with(y, "fuel") or flared_with(y, "steam"))


@equation("BE_flst,y", "tCO2", cite=ACM0012.eq(31))
def flaring_emissions(y: Scope) -> Expr:
    """Baseline emissions of flaring the waste gas."""
    if is_claimed(y):
        y.rely_on(NOT_CAPPED)
        message = (
            "More waste energy is used than the baseline gave off (f_cap is below 1), but the "
            "claim for flaring is not capped. A validator may ask for that."
        )
        y.report_if(cap(y) < 1, "flaring-not-capped", Severity.WARNING, message, NOT_CAPPED.cite)
    with_fuel = [flare_fuel(s) * FUEL(s) for s in flared_with(y, "fuel")]
    return total([*with_fuel, *(boiler_fuel(s) * BOILER_FUEL(s) for s in flared_with(y, "steam"))])
