"""What must hold of any real plant: its rating, its energy balance and its history."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from ...additionality import practice
from ...engine import (
    POSITIVE,
    Declaration,
    Expr,
    Guard,
    Parameter,
    Scope,
    Severity,
    Timing,
    all_of,
    any_of,
    choose,
    constant,
)
from ...engine.citations import GENERAL_RULES
from ...engine.faults import Address
from ...engine.guards import Suspect
from ...engine.inputs import Entry
from ...engine.numbers import UnreadableError, format_date, format_number, parse_date, parse_number
from ...engine.quantities import Input, Name, Origin
from ...engine.units import UnitError, entry_conversion, pretty, unit
from ...schemes.start import START

BALANCE, RATINGS = GENERAL_RULES.at("energy balance"), GENERAL_RULES.at("ratings")
HISTORY = GENERAL_RULES.at("history")

# Shares of the fuel's energy. The best plants that fire biomass make about 47% of it into power.
MOST_POWER = 0.5
LEAST_HEAT, LEAST_COGENERATION, LEAST_POWER = 0.2, 0.1, 0.03
_TRACE = 300  # an earlier amount this many times smaller than today's is a slip of unit
_MOST_YEARS_TO_START = 2
_MOST_YEARS_TO_CREDITS = 6  # where no start is stated

FUEL_BALANCE = Guard(
    "implausible-efficiency", "The output is one that a plant can make from its fuel", BALANCE
)
POWER_RATING = Guard(
    "generation-above-capacity", "Electricity stays within what the rated capacity gives", RATINGS
)
HEAT_RATING = Guard("heat-above-rating", "Heat stays within what the rated capacity gives", RATINGS)
SAME_SCALE = Guard(
    "history-out-of-scale", "Earlier amounts are on the same scale as the project’s", HISTORY
)
_CHECK = "Check the output, the fuels, their units and the moisture."


def rating(key: str, label: str, symbol: str, help: str, in_unit: str = "MW") -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit=in_unit,
        timing=Timing.FIXED,
        bounds=POSITIVE,
        optional=True,
        cite=RATINGS,
        help=help,
        data_source="The nameplates, or the makers’ data",
    )


RATED_POWER = rating(
    "rated_power",
    "Rated electrical capacity",
    "CAP_rated,EL",
    "Of all the generators whose output is entered here. No year can exceed it.",
)
RATED_HEAT = rating(
    "rated_heat",
    "Rated heat output",
    "CAP_rated,H",
    "Of all the units whose heat is entered here. A tonne of steam an hour is about 0.7 MW.",
)


def share_of(part: Expr, fuel: Expr) -> Expr:
    return choose(fuel > 0, part / fuel, 0, ("fuel is fired", "none is fired"))


def hours(y: Scope) -> Expr:
    return y.calendar(24 * y.days, "h_y", "h", "Hours that the year’s figures cover")


def unchecked(y: Scope, missing: Declaration, what: str) -> None:
    message = f"{what} is not checked. Enter “{missing.label}”, so that it can be."
    y.narrowed(None, ()).report("not-checked", Severity.WARNING, message, RATINGS, at=missing)


def _entered(y: Scope, declaration: Declaration) -> Entry:
    """An input of additionality, as typed. Reading it would let its faults stop the result."""
    return y.inputs.entries.get(Address(declaration.kind, declaration.key), Entry())


def _design_capacity(y: Scope) -> Expr | None:
    site, entry = y.narrowed(None, ()), _entered(y, practice.CAPACITY)
    if practice.CAPACITY.key not in site.memo:
        site.memo[practice.CAPACITY.key] = None
        with suppress(UnreadableError, UnitError):
            factor, _ = entry_conversion(unit(entry.unit), unit("MW"))
            origin = Origin(
                entry.origin, entry.source, parse_number(entry.value), entry.unit, factor
            )
            name = Name("CAP_design", "Design capacity, as stated under common practice", RATINGS)
            if origin.stated > 0:
                site.memo[practice.CAPACITY.key] = Input(name, unit("MW"), origin)
    found: Expr | None = site.memo[practice.CAPACITY.key]
    return found


def within_rating(
    y: Scope,
    rated: Parameter,
    output: Expr,
    at: Suspect,
    *,
    is_all_new: bool = False,
    running: Expr | None = None,
) -> None:
    """Where the project `is_all_new`, its design capacity stands in for a rating left empty."""
    is_heat = rated is RATED_HEAT
    capacity, whose = y.stated(rated) if rated.optional else y[rated], "rated capacity"
    if capacity is None and is_all_new:
        capacity, whose = _design_capacity(y), "design capacity stated under common practice"
    if capacity is None:
        unchecked(y, rated, f"The {'heat' if is_heat else 'electricity'} against its rating")
        return
    message = (
        f"The output is {{value}}, but at full load all the time the {whose} gives {{limit}}. "
        f"Check the output, “{rated.label}” and their units."
    )
    most = capacity * (hours(y) if running is None else running)
    (HEAT_RATING if is_heat else POWER_RATING).at_most(y, output, most, message, at)


def output_within_fuel(
    y: Scope, output: Expr, fuel: Expr, least: float, at: Parameter, guard: Guard = FUEL_BALANCE
) -> None:
    """No more than the fuel holds, and, unless the plant stood idle, at least a share of it."""
    message = f"The plant gives {{value}}, but its fuels hold only {{limit}}. {_CHECK}"
    guard.at_most(y, output.to("GJ"), fuel, message, at)
    message = f"The plant gives under {least:.0%} of its fuels’ energy, which none does. {_CHECK}"
    guard.hold(y, any_of(output <= 0, output >= least * fuel), message, at)


def power_within_fuel(
    y: Scope, power: Expr, fuel: Expr, at: Parameter, guard: Guard = FUEL_BALANCE
) -> None:
    message = (
        f"The plant generates {{value}}, but the best plant of its kind would make {{limit}} from "
        f"that fuel ({MOST_POWER:.0%} of its energy). {_CHECK}"
    )
    if (power <= fuel).value == 1:  # beyond that, the whole balance has said so
        guard.at_most(y, power, MOST_POWER * fuel, message, at)


def on_the_same_scale(y: Scope, earlier: Iterable[Expr], now: Expr, at: Parameter) -> None:
    """A history that is a thousand times too small would turn old output into new."""
    amounts = list(earlier)
    least = min((amount.value for amount in amounts if amount.value > 0), default=0)
    message = (
        f"An earlier year has only {format_number(least)} {pretty(now.unit)}, against "
        f"{format_number(now.value)} now. A slip of unit would explain it. Check the unit, or "
        "enter zero for a year that had no more than a trial."
    )
    tests = (any_of(amount <= 0, constant(_TRACE) * amount >= now) for amount in amounts)
    SAME_SCALE.hold(y, all_of(*tests), message, at)


def history_fits_start(y: Scope) -> None:
    """The texts take the years just before the project."""
    needs, period = y.evaluation.needs.values(), y.inputs.crediting_period
    if y is not y.years()[0] or not any(x and x.historical for n in needs for x in n.leaves):
        return
    last, site = y.history(1)[0].year.key, y.narrowed(None, ())
    try:
        start = parse_date(_entered(y, START).value)
        when, most = f"the project started on {format_date(start)}", _MOST_YEARS_TO_START
    except UnreadableError:
        if period.number > 1:
            return
        start = period.start
        when, most = f"crediting starts on {format_date(start)}", _MOST_YEARS_TO_CREDITS
    if not start.year - most <= last <= start.year:
        message = (
            f"The history ends in {last}, but {when}. The methodology takes the years just "
            "before the project. Change the last year of history in the project’s details, or "
            "show why these years stand for them."
        )
        site.report("history-far-from-start", Severity.WARNING, message, HISTORY)
