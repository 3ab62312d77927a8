"""Reading a project's numbers and dates into leaves of the graph, and recording their faults."""

from __future__ import annotations

import math
from dataclasses import replace
from datetime import date
from functools import cache

from .bounds import slip_in_words, units_that_fit
from .declarations import ORIGINS, Bounds, Parameter, Timing
from .evaluation import Need
from .expressions import UNKNOWN
from .facts import facts_of, require_value
from .faults import Path, suggest
from .formulas import is_formula, worked
from .inputs import USE_DEFAULT, Entry
from .numbers import UnreadableError, format_number, parse_date, parse_number, quoted
from .periods import Period
from .quantities import Input, Name, Origin, Worked, default_origin
from .scope import Scope
from .units import ONE, UnitError, alternatives, entry_conversion, unit


@cache
def name_of(parameter: Parameter) -> Name:
    return Name(parameter.symbol, parameter.label, parameter.cite)


def describe_bounds(bounds: Bounds, shown_in: str, factor: float = 1, offset: float = 0) -> str:
    """The bounds in words, in the unit that the person is using."""

    def shown(limit: float) -> str:
        suffix = "" if shown_in in ("", "ratio") else f" {shown_in}"
        return format_number((limit - offset) / factor) + suffix

    parts = []
    if bounds.low is not None:
        parts.append(f"{'above' if bounds.low_excluded else 'at least'} {shown(bounds.low)}")
    if bounds.high is not None:
        parts.append(f"{'below' if bounds.high_excluded else 'at most'} {shown(bounds.high)}")
    return " and ".join(parts)


class _ParameterReader:
    def __init__(self, scope: Scope, need: Need, parameter: Parameter) -> None:
        self.scope, self.need, self.parameter = scope, need, parameter
        self.entry = scope.inputs.entries.get(need.address, Entry())
        self.unit = need.unit = scope.unit_of(parameter.unit)
        self.bounds = parameter.bounds_in(self.unit)

    def read(self) -> Input:
        period = self.scope.period
        if period is None and self.parameter.timing is not Timing.FIXED:
            raise LookupError(f"{self.parameter.key} is yearly, but was read outside any year")
        if period and period.monitoring_period and self.parameter.monitoring:
            return self._as_monitored(period)
        default = self._default()
        if self.entry.is_empty and self.parameter.optional:
            return self._leaf(None, period)
        if self.entry.is_empty:
            return self._missing(period) if default is None else default
        if self.entry.origin and self.entry.origin not in ORIGINS:
            remedy = suggest(self.entry.origin, ORIGINS)
            self.need.refuse(f"{quoted(self.entry.origin)} is not an origin.", remedy, ("origin",))
        if self.entry.values and (self.entry.value or period is None):
            remedy = "Keep `value` alone." if period is None else "Keep one of the two."
            self.need.refuse("It has `values` by year where one `value` stands for all.", remedy)
            return self._leaf(None, period)
        if self.entry.value and self.parameter.timing is not Timing.SERIES:
            timeless = (x for x in self.need.leaves.values() if x.period is None)
            shared = next((x for x in timeless if x not in self.need.defaults.values()), None)
            return self._number(self.entry.value, None, ("value",)) if shared is None else shared
        assert period is not None
        return self._as_fixed(period) if period.monitoring_period else self._of_year(period)

    def _as_monitored(self, period: Period) -> Input:
        """Only what is stated for the vintage counts: never the estimate, nor a default unasked."""
        monitored, default = self.scope.inputs.monitored, self._default()
        assert monitored is not None
        self.entry = monitored.entries.get((self.need.address, period.id), Entry())
        below = ("values", period.id)
        if self.entry.origin == USE_DEFAULT:
            if default is not None:
                return default
            self.need.refuse(f"{period.label}: it has no default.", "Measure it.", below)
            return self._leaf(None, period)
        if self.entry.is_empty:
            return self._missing(period)
        if self.parameter.timing is Timing.SERIES and not self.entry.value:
            return self._of_year(period)
        if self.parameter.timing is Timing.SERIES or not self.entry.value:
            self.need.refuse(f"{period.label}: it has the wrong shape.", "Import it again.", below)
            return self._leaf(None, period)
        return self._number(self.entry.value, period, below)

    def _as_fixed(self, period: Period) -> Input:
        """A vintage's part of values that were fixed ex ante for each year, shared by days."""
        shares = {
            year: days / (year.days if self.parameter.amount else period.days)
            for year in self.scope.evaluation.crediting_years
            if (days := year.days_shared(period.start, period.end))
        }
        origins = [self._of_year(year).origin for year in shares]
        known = [origin for origin in origins if origin]
        if not known or len(known) < len(origins):
            return self._leaf(None, period)
        if list(shares.values()) == [1]:
            return self._leaf(known[0], period)
        stated = sum(o.stated * share for o, share in zip(known, shares.values(), strict=True))
        years = " and ".join(year.label for year in shares)
        source = f"{self.entry.source} (the figure for {years}, shared by days)".strip()
        return self._leaf(replace(known[0], stated=stated, source=source), period)

    def _of_year(self, period: Period) -> Input:
        cell = self.entry.values.get(period.key)
        below = ("values", period.id)
        if not cell:
            self._conversion()
            return self._missing(period)
        if self.parameter.timing is Timing.SERIES:
            return self._series((cell,) if isinstance(cell, str) else cell, period, below)
        if not isinstance(cell, str):
            self.need.refuse(f"{period.label} holds a list.", "Give one number.", below)
            return self._leaf(None, period)
        return self._number(cell, period, below)

    def _default(self) -> Input | None:
        lookup = self.parameter.default(self.scope) if self.parameter.default else None
        origin = default_origin(self.scope.tables, lookup, self.unit) if lookup else None
        if origin is None:
            return None
        same = (leaf for leaf in self.need.defaults.values() if leaf.origin == origin)
        dated = lookup is not None and lookup.on is not None
        leaf = next(same, None)
        if leaf is None:
            leaf = self._leaf(origin, self.scope.period if dated else None)
        self.need.defaults[self.scope.period] = leaf
        return leaf

    def _missing(self, period: Period | None) -> Input:
        if period is None:
            self.need.refuse("No value is entered.", MISSING_REMEDY, missing=True)
        else:
            self.need.missing_years.append(period)
        return self._leaf(None, period)

    def _conversion(self) -> tuple[float, float] | None:
        examples = ", ".join(alternatives(self.unit)[:3])
        if not self.entry.unit and self.unit is not ONE:
            self.need.refuse("No unit is given.", f"Give one such as {examples}.", ("unit",))
            return None
        try:
            return entry_conversion(unit(self.entry.unit), self.unit, self.parameter.amount)
        except UnitError as error:
            remedy = f"Use a unit such as {examples}"
            if not isinstance(self.parameter.unit, str):
                remedy += f", or change “{self.parameter.unit.choice.label}”"
            self.need.refuse(f"The unit cannot be used: {error}.", f"{remedy}.", ("unit",))
            return None

    def _checked(self, text: str, place: str, below: Path) -> float | None:
        """The number as typed, if it can be read and is possible."""
        conversion = self._conversion()
        try:
            stated = parse_number(text)
        except UnreadableError as error:
            self.need.refuse(place + error.message, error.remedy, below)
            return None
        if conversion is None:
            return None
        factor, offset = conversion
        bounds, whose = self._of_its_class() or (self.bounds, "")
        if not bounds.holds(stated * factor + offset):
            limits = describe_bounds(bounds, self.entry.unit, factor, offset)
            message = f"{place}{text} is not possible{whose}: it must be {limits}."
            self.need.refuse(message, self._remedy(stated, bounds), below)
            return None
        return stated

    def _of_its_class(self) -> tuple[Bounds, str] | None:
        default = self.need.defaults.get(self.scope.period)
        origin = default.origin if default is not None else None
        if not (origin and origin.row and origin.lookup and origin.lookup.is_class):
            return None
        if origin.row.lower is None or origin.row.upper is None:
            return None
        least, most = origin.row.lower / BELOW_CLASS, origin.row.upper * ABOVE_CLASS
        bounds = self.bounds.within(least * origin.factor, most * origin.factor)
        return bounds, f" for the type chosen ({origin.row.label})"

    def _remedy(self, stated: float, bounds: Bounds) -> str:
        low, high = (self.parameter.typical or {}).get(str(self.unit), (-math.inf, math.inf))
        usual = bounds.within(low, high)
        assert usual.low is not None
        assert usual.high is not None
        units = units_that_fit(stated, self.entry.unit, self.unit, usual.low, usual.high)
        if stated <= 0 or not units:
            return "Check the value and its unit."
        self.need.likelier_units = units
        return slip_in_words(units)

    def _origin(self, stated: float) -> Origin:
        factor, offset = self._conversion() or (1.0, 0.0)
        entry = self.entry
        return Origin(entry.origin, entry.source, stated, entry.unit or "ratio", factor, offset)

    def _number(self, text: str, period: Period | None, below: Path) -> Input:
        place = f"{period.label}: " if period else ""
        if is_formula(text):
            return self._formula(text, period, place, below)
        stated = self._checked(text, place, below)
        return self._leaf(None if stated is None else self._origin(stated), period)

    def _formula(self, text: str, period: Period | None, place: str, below: Path) -> Input:
        if (conversion := self._conversion()) is None:
            return self._leaf(None, period)
        facts, beside = facts_of(self.scope), unit(self.entry.unit)
        try:
            body = worked(text, facts, beside, self.unit, self.parameter.amount)
            require_value(body)
        except UnreadableError as error:
            self.need.refuse(place + error.message, error.remedy, below)
            return self._leaf(None, period)
        factor, offset = conversion
        stated = (body.value - offset) / factor
        if not body.known or self._checked(f"{stated:.13g}", place, below) is None:
            return self._leaf(None, period)
        return Worked.of(self._leaf(self._origin(stated), period), body)

    def _series(self, cells: tuple[str, ...], period: Period, below: Path) -> Input:
        origin, values = self._origin(UNKNOWN), []
        for row, text in enumerate(cells, 1):
            stated = self._checked(text, f"{period.label}, row {row}: ", below)
            if stated is not None:
                values.append(stated * origin.factor + origin.offset)
            elif len(self.need.faults) >= MOST_FAULTS_IN_A_SERIES:
                break
        if len(values) < len(cells):
            return self._leaf(None, period)
        return self._leaf(origin, period, tuple(values))

    def _leaf(
        self, origin: Origin | None, period: Period | None, series: tuple[float, ...] | None = None
    ) -> Input:
        return Input(
            name_of(self.parameter),
            self.unit,
            origin,
            period,
            (self.need.item,) if self.need.item else (),
            parameter=self.parameter,
            address=self.need.address,
            series=series,
        )


MISSING_REMEDY = "Enter it with its unit. Zero has to be entered too."
MOST_FAULTS_IN_A_SERIES = 50
BELOW_CLASS, ABOVE_CLASS = 3, 1.5  # the factors by which a figure may miss its class's limits


def read_parameter(scope: Scope, need: Need, parameter: Parameter) -> Input:
    leaf = need.leaves[scope.period] = _ParameterReader(scope, need, parameter).read()
    return leaf


def read_date(scope: Scope, need: Need) -> date | None:
    text = scope.inputs.entries.get(need.address, Entry()).value
    if not text:
        need.refuse("No date is entered.", "Enter it as year-month-day.", missing=True)
        return None
    try:
        return parse_date(text)
    except UnreadableError as error:
        need.refuse(error.message, error.remedy, ("value",))
        return None
