"""Values that no plant has. The ranges are wide, so that only a slip falls outside one."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..case import ERROR, WARNING, Case, Suspicion, figure
from ..flow import KCAL
from ..formulas import At, numbers_in
from ..meanings import Meaning
from ..units import CARBON, HEAT, PLAIN, Kind, Unit, read_unit

_SHARES = (
    Meaning.MOISTURE,
    Meaning.OWN_USE,
    Meaning.GRID_LOSSES,
    Meaning.EFFICIENCY,
    Meaning.LOAD,
    Meaning.OXIDATION,
    Meaning.CAP,
    Meaning.WASTE_SHARE,
)
_SLIPS = (1e3, 1e-3, 1e6, 1e-6, KCAL / 1e3, 1e3 / KCAL, KCAL, 1 / KCAL, 100, 0.01, 10, 0.1)


class Range(NamedTuple):
    what: str
    low: float
    high: float
    unit: str


# The first two hold every fuel of the IPCC's 2006 Guidelines, volume 2, tables 1.2 and 1.4.
_CALORIFIC = Range("a fuel’s calorific value", 1.1, 125, "GJ/t")
_FUEL_FACTOR = Range("a fuel’s CO₂ factor", 12, 310, "tCO2/TJ")
_GRID_FACTOR = Range("a grid’s emission factor", 0.01, 1.6, "tCO2/MWh")
_DENSITY = Range("a liquid fuel’s density", 0.45, 1.2, "kg/l")
_FREIGHT = Range("a freight factor", 10, 1500, "gCO2/tkm")


def _range_of(case: Case, at: At, unit: Unit) -> Range | None:
    words = case.label(at).words
    if unit.kind == Kind(mass=-1, energy=1) and case.means(at, Meaning.CALORIFIC):
        return _CALORIFIC
    is_co2 = unit.gas in ("CO2", "C") or ("co2" in words and not unit.gas)
    if unit.kind == Kind(mass=1, energy=-1) and is_co2 and not case.means(at, Meaning.METHANE):
        return _GRID_FACTOR if "wh" in unit.text.lower() else _FUEL_FACTOR
    if unit.kind == Kind(distance=-1) and is_co2:
        return _FREIGHT
    is_liquid = any(word in words for word in ("diesel", "hsd", "oil"))
    return (
        _DENSITY
        if unit.kind == Kind(mass=1, volume=-1) and "densit" in words and is_liquid
        else None
    )


def out_of_range(case: Case) -> Iterator[Suspicion]:
    book = case.book
    for line in case.quantities:
        typed = [at for at in line if at in case.live and book.is_input(at) and book.values[at]]
        if not typed:
            yield from _computed_shares(case, line)
            continue
        unit = case.label(typed[0]).unit
        if unit and (known := _range_of(case, typed[0], unit)):
            yield from _outside(case, typed, unit, known)
        elif unit is None or unit.kind == PLAIN:
            yield from _shares(case, typed, unit)
        elif unit.kind == Kind(hours=1) and case.means(typed[0], Meaning.HOURS):
            for at in (at for at in typed if book.values[at] > 8784 and len(line) > 1):
                message = f"{case.name(at, dated=True)} is more hours than a year has."
                yield Suspicion("out-of-range", WARNING, [at], message, {at: 8760.0})
        yield from _outliers(case, typed)


def _outside(case: Case, typed: list[At], unit: Unit, known: Range) -> Iterator[Suspicion]:
    usual = read_unit(known.unit)
    assert usual
    for at in typed:
        entered = case.book.values[at]
        value = entered * unit.scale / usual.scale
        message = f"{case.name(at)} is {figure(entered)} {unit.text}, but "
        if known is _FUEL_FACTOR and unit.gas == "CO2" and 12 < value < 31:
            is_converted = any(
                44 in numbers_in(case.book.trees[r]) for r in case.live_readers([at])
            )
            is_fossil = any(
                w in case.label(at).words for w in ("coal", "diesel", "oil", "gas", "coke")
            )
            if is_fossil and not is_converted:
                message += "that is the fuel’s carbon, and not its CO₂."
                yield Suspicion("out-of-range", WARNING, [at], message, {at: entered * CARBON})
        elif (
            known is _FUEL_FACTOR
            and unit.gas == "C"
            and 50 < entered * unit.scale / CARBON / usual.scale < 115
        ):
            message += "that is the fuel’s CO₂, and not its carbon."
            yield Suspicion("out-of-range", WARNING, [at], message, {at: entered / CARBON})
        elif value > known.high or 0 < value < known.low:
            middle = math.sqrt(known.low * known.high) if known is not _GRID_FACTOR else 0.7
            fitting = [s for s in _SLIPS if 0.3 < value * s / middle < 4 and value * s < known.high]
            message += f"{known.what} lies between {known.low:g} and {known.high:g} {known.unit}."
            mend = {at: entered * fitting[0]} if fitting else {}
            severity = ERROR if value > known.high else WARNING
            yield Suspicion("out-of-range", severity, [at], message, {**mend})


def _shares(case: Case, typed: list[At], unit: Unit | None) -> Iterator[Suspicion]:
    """20 where 0.2 is meant."""
    book, first = case.book, typed[0]
    is_fraction = unit is not None and (unit.text.lower() == "fraction" or unit.text == "%")
    if not (case.means(first, *_SHARES) or (unit and unit.text.lower() == "fraction")):
        return
    if unit and unit.scale != 1:
        wrong = [at for at in typed if "%" in unit.text and book.values[at] > 110]
        mend = {}
    else:
        readers = case.downstream(typed[:1], 2)
        if any({100, 0.01} & set(numbers_in(book.trees[r])) for r in readers) or "%" in "".join(
            book.cells[r].formula for r in readers
        ):
            return
        wrong = [at for at in typed if 1.1 < book.values[at] <= 100]
        mend = {at: book.values[at] / 100 for at in wrong if book.values[at] > 1.5}
    if wrong and (
        unit
        or not case.means(first, Meaning.OWN_USE, Meaning.GRID_LOSSES)
        or _in_one_less(case, first)
    ):
        value = figure(book.values[wrong[0]])
        message = f"{case.name(wrong[0])} is {value}, which is more than the whole of a share."
        severity = ERROR if is_fraction else WARNING
        yield Suspicion("unit", severity, wrong, message, {**mend}, case.live_readers(wrong))


def _in_one_less(case: Case, at: At) -> bool:
    return any(1 in numbers_in(case.book.trees[r]) for r in case.live_readers([at]))


def _outliers(case: Case, typed: list[At]) -> Iterator[Suspicion]:
    """One year entered in another unit than the rest, or with a digit too many."""
    values = sorted(case.book.values[at] for at in typed)
    if not 3 < len(values) < 400 or values[0] <= 0:
        return
    middle = values[len(values) // 2]
    odd = [at for at in typed if not 0.25 < case.book.values[at] / middle < 4]
    if len(odd) == 1:
        value = case.book.values[at := odd[0]]
        power = round(math.log10(value / middle))
        is_part_year = power == -1 and at in (typed[0], typed[-1])
        if power and not is_part_year and 0.7 < value / 10**power / middle < 1.4:
            message = (
                f"{case.name(at, dated=True)} is {figure(value)}, where the other periods are near "
                f"{figure(middle)}."
            )
            yield Suspicion("out-of-range", WARNING, [at], message, {at: value / 10**power})


def _computed_shares(case: Case, line: list[At]) -> Iterator[Suspicion]:
    unit = case.label(line[0]).unit
    if (
        unit
        and unit.text == "%"
        and case.means(line[0], Meaning.EFFICIENCY, Meaning.LOAD, Meaning.CAP)
    ):
        over = [at for at in line if case.book.values[at] * unit.scale > 1.05]
        if over and case.book.refs(over[0]):
            share = case.book.values[over[0]] * unit.scale
            message = (
                f"{case.name(over[0], dated=True)} comes to {share:.0%}, which no plant reaches."
            )
            yield Suspicion("energy-balance", WARNING, over, message)
    elif (
        case.means(line[0], Meaning.CAP)
        and case.is_live(line)
        and case.kind(line[0]) in (None, PLAIN)
    ):
        over = [at for at in line if 1.0001 < case.book.values[at] < 3 and at in case.book.trees]
        if over:
            message = (
                f"{case.name(over[0], dated=True)} is above 1, so it raises what it should cap."
            )
            yield Suspicion("method", ERROR, over, message, dict.fromkeys(over, 1.0))


def energy_balance(case: Case) -> Iterator[Suspicion]:
    """Every line that looks like an input is added up, so the test errs toward silence."""
    taken_in: dict[str, float] = defaultdict(float)
    sources: dict[str, list[At]] = defaultdict(list)

    def joules(at: At) -> float:
        unit = case.label(at).unit
        return case.book.values[at] * unit.scale if unit and unit.kind == HEAT else 0

    for line in case.meaning(Meaning.ENERGY_IN):
        for at in filter(joules, line):
            taken_in[case.label(at).period] += joules(at)
            sources[case.label(at).period].append(at)

    for line in case.meaning(Meaning.ENERGY_OUT, live=True):
        over = [at for at in line if 0 < 1.02 * taken_in[case.label(at).period] < joules(at)]
        # Far beyond that, the main fuel's energy is simply not on a line of its own.
        over = [at for at in over if joules(at) < 2.5 * taken_in[case.label(at).period]]
        if over and case.label(over[0]).period:
            period = case.label(over[0]).period
            message = (
                f"{case.name(over[0], dated=True)} is {joules(over[0]) / taken_in[period]:.0%} of "
                "the energy that goes in. No plant gives out more than it takes."
            )
            yield Suspicion("energy-balance", WARNING, over, message, related=sources[period])
