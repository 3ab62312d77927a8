"""TOOL10: the remaining lifetime of equipment."""

from __future__ import annotations

import math
from dataclasses import replace
from datetime import date, timedelta

from ..engine import (
    POSITIVE,
    Bounds,
    Choice,
    DateParameter,
    Declaration,
    Exhibit,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Term,
    Timing,
    constant,
)
from ..engine.equations import UndecidedError
from ..engine.numbers import format_date
from ..engine.periods import add_years
from .declaring import Prerequisite, by_class, classes_of, home_of
from .overrides import watched
from .sources import TOOL10

_TABLE = "tool10-lifetimes"
_RULE = TOOL10.at("options (a) to (c)").unconfirmed()
LONGEST_LIFE = 200  # years; keeps any date within the calendar
WHOLE_DAYS = Reading(
    _RULE,
    "Running hours become years at the stated hours a year. Whole years run to the anniversary, "
    "and what is left is rounded down to a day.",
)

_METHODS = (
    Option("entered", "Enter a date worked out elsewhere", "Reports name its source."),
    Option("manufacturer", "Option (a): the maker’s technical lifetime"),
    Option("expert", "Option (b): an independent expert’s assessment"),
    Option("default", "Option (c): a default for the kind of equipment", "None covers kilns."),
)
_HEADERS = ("Equipment", "Option", "Counted from", "Life from then", "End of its life")
_YEARS_LEFT = Term(
    "T_left", "yr", "Lifetime left from the day counted from", cite=_RULE, readings=(WHOLE_DAYS,)
)


def years_after(day: date, years: float) -> date:
    years = round(max(-LONGEST_LIFE, min(years, LONGEST_LIFE)), 9)
    whole = math.floor(years)
    anniversary, following = add_years(day, whole), add_years(day, whole + 1)
    days = round((years - whole) * (following - anniversary).days, 5)
    return anniversary + timedelta(days=math.floor(days))


class Lifetime:
    """The life of one unit, on the project or on an item. Calling it gives the day it ends."""

    def __init__(
        self, key: str = "end_of_life", label: str = "End of its technical lifetime"
    ) -> None:
        self._label = label
        self._method = Choice(
            f"{key}_option",
            f"{label}: how it is determined",
            options=_METHODS,
            default="entered",
            cite=TOOL10.at(),
        )
        self._entered = DateParameter(
            key,
            label,
            cite=TOOL10.at(),
            help="Nothing is credited against this equipment from this day on.",
            result_of=TOOL10,
        )
        self._maintained = Prerequisite(
            f"{key}_maintained",
            "Was it run and maintained as its supplier advises, with its history on record, and "
            "with no fault, accident or replacement schedule that would retire it early?",
            _RULE,
            "Have an independent expert assess it (option b).",
        )
        self._assessed = Prerequisite(
            f"{key}_assessed",
            "Is the expert independent, and are the method and its conclusion documented?",
            _RULE,
            "Get such an assessment, or choose another option.",
            "It should weigh the operating history, failures, retrofits, maintenance, tests and "
            "the sector’s practice.",
        )
        self._kind = Choice(
            f"{key}_class", "Kind of equipment", options=classes_of(_TABLE), cite=_RULE
        )
        self._basis = Choice(
            f"{key}_basis",
            "Its life is stated in",
            options=(Option("years", "Years"), Option("hours", "Running hours")),
            default="years",
            cite=_RULE,
        )
        self._commissioned = DateParameter(
            f"{key}_commissioned", "First commissioned on", cite=_RULE
        )
        self._read_on = DateParameter(
            f"{key}_read_on", "Day on which those hours were read", cite=_RULE
        )
        self._assessed_on = DateParameter(f"{key}_assessed_on", "Day of the assessment", cite=_RULE)

        def span(name: str, words: str, symbol: str, unit: str, bounds: Bounds) -> Parameter:
            return Parameter(
                f"{key}_{name}",
                words,
                symbol=symbol,
                unit=unit,
                timing=Timing.FIXED,
                bounds=bounds,
                cite=_RULE,
            )

        self._lives: dict[tuple[str, str], Parameter] = {}
        by_kind = by_class(_TABLE, self._kind, why="The default for such equipment.")
        for basis, unit, limit in (("years", "yr", LONGEST_LIFE), ("hours", "h", None)):
            whole = span(basis, "Technical lifetime", "T_tech", unit, replace(POSITIVE, high=limit))
            self._lives |= {
                ("manufacturer", basis): replace(whole, data_source="The maker’s information"),
                ("default", basis): replace(whole, key=f"{key}_default_{basis}", default=by_kind),
                ("expert", basis): replace(
                    span(f"{basis}_left", "Remaining lifetime", "T_expert", unit, Bounds(0, limit)),
                    data_source="The expert’s report",
                ),
            }
        self._run = span(
            "hours_run", "Hours run since it was commissioned", "T_run", "h", Bounds(0)
        )
        self._yearly_hours = span(
            "hours_a_year", "Hours that it would run in a year", "h_year", "h", Bounds(1, 8784)
        )
        self.members: tuple[Declaration, ...] = (
            self._method,
            self._maintained.choice,
            self._assessed.choice,
            self._kind,
            self._basis,
            self._entered,
            self._commissioned,
            self._assessed_on,
            *self._lives.values(),
            self._run,
            self._read_on,
            self._yearly_hours,
        )

    def __call__(self, scope: Scope) -> date:
        home = home_of(scope.narrowed(None, scope.items), self._method)
        if home[self._method] == "entered":
            return home[self._entered]
        if self not in home.memo:
            home.memo[self] = self._worked_out(home)
        ends: date = home.memo[self]
        return ends

    def _worked_out(self, home: Scope) -> date:
        method = home[self._method]
        (self._assessed if method == "expert" else self._maintained).check(home)
        basis = self._basis_of(home, method)
        advice = "Option (c) takes no other figure: choose the option that yours comes from."
        life: Expr = watched(home, self._lives[method, basis], "above", advice)
        counted_from = self._assessed_on if method == "expert" else self._commissioned
        if basis == "hours":
            if method != "expert":
                life, counted_from = life - home[self._run], self._read_on
            life = life / home[self._yearly_hours] * constant(1, "yr")
        years, start = _YEARS_LEFT.of(home, life), home[counted_from]
        if not years.known:
            raise UndecidedError
        ends = years_after(start, years.value)
        line = (
            home.item.name if home.items else self._label,
            next(option.label for option in _METHODS if option.key == method),
            f"{counted_from.label}: {format_date(start)}",
            years,
            format_date(ends),
        )
        note = "Nothing is credited against a unit from the day on which its life ends."
        home.show(Exhibit("Remaining lifetime of equipment", _HEADERS, (line,), note))
        return ends

    def _basis_of(self, home: Scope, method: str) -> str:
        if method != "default":
            return home[self._basis]
        row = home.tables.find(_TABLE, home[self._kind])
        return "hours" if row and row.unit == "h" else "years"
