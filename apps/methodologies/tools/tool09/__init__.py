"""TOOL09: the efficiency of the baseline's boiler or power plant."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from ...engine import (
    EFFICIENCY,
    POSITIVE,
    Choice,
    Cite,
    Declaration,
    Expr,
    Guard,
    Option,
    Parameter,
    Scope,
    Severity,
    Term,
    Timing,
    constant,
    maximum,
)
from ...engine.inputs import Answer
from ...engine.numbers import format_number
from ..declaring import Prerequisite, by_class, classes_of, home_of, tried
from ..overrides import watched
from ..sources import TOOL09
from .by_load import ByLoad, points_of, points_table

_DEFAULT_TABLES = {"boiler": "tool09-boilers", "power": "tool09-power"}
READINGS_PER_LOAD = 3
_OVERALL = "cogeneration/"
_SIZE = Guard(
    "default-for-another-size",
    "A default efficiency is that of a plant of this size",
    TOOL09.at("appendix", "tables 2 and 3"),
)

_UNCHANGED = "no retrofit since then has raised the efficiency"
_INDEPENDENT = "Did an independent body test it to a recognised standard, before the project"
# Each option, and the question that it has to pass.
_OPTIONS = (
    (
        Option("curve", "Option A: the maker’s load-efficiency curve"),
        "Did the curve come with the plant, does it cover the loads met in practice, and is it "
        f"true that {_UNCHANGED}?",
    ),
    (
        Option("load_tests", "Option B: a regression on tests at several loads"),
        f"{_INDEPENDENT} and after maintenance, across its range of loads?",
    ),
    (
        Option("load_history", "Option C: a regression on the last year’s hourly records"),
        "Are the records measured, with no retrofit during that year?",
    ),
    (
        Option("best_year", "Option C: the best of the last three years"),
        "Are the records measured, with no retrofit during those years?",
    ),
    (
        Option("best_point", "Option D: the maker’s efficiency at the best load"),
        f"Is it true that the maker gave no curve, and that {_UNCHANGED}?",
    ),
    (
        Option("tests", "Option E: the highest result of tests"),
        f"{_INDEPENDENT}, in load steps of at least 5% of its rating?",
    ),
)
_DEFAULT = Option("default", "Option F: a default for the kind of plant", "It needs no evidence.")
_ENTERED = Option("entered", "Enter a result worked out elsewhere", "Reports name its source.")
_BY_LOAD = ("curve", "load_tests", "load_history")


def _cite(option: Option) -> Cite:
    cite = TOOL09.at(option.label.partition(":")[0].replace("Option", "option"))
    return cite if option is _DEFAULT else cite.unconfirmed()


class BaselineEfficiency:
    """The efficiency of one plant, on the project or on an item. Calling it gives a ratio.

    It can follow the load only if it is called with a year of the crediting period in view.
    """

    def __init__(
        self, key: str, label: str, symbol: str, cite: Cite, plant: Literal["boiler", "power"]
    ) -> None:
        options = {option.key: option for option, _ in _OPTIONS} | {_DEFAULT.key: _DEFAULT}
        cites = {method: _cite(option) for method, option in options.items()}
        self._method = Choice(
            f"{key}_option",
            f"{label}: how it is determined",
            options=(_ENTERED, *options.values()),
            default=_ENTERED.key,
            cite=TOOL09.at(),
            help="The option is kept for the crediting period. Options A to E need a plant whose "
            "efficiency depends mainly on its load; with several fuels, go by the main one.",
        )
        remedy = "Choose another option. Option F is always allowed."
        self._prerequisites = {
            option.key: Prerequisite(f"{key}_{option.key}_allowed", question, _cite(option), remedy)
            for option, question in _OPTIONS
        }
        self._kind = kind = Choice(
            f"{key}_class",
            "Kind of plant",
            options=self._classes(_DEFAULT_TABLES[plant]),
            cite=cites["default"],
        )
        entered = Parameter(
            key,
            label,
            symbol=symbol,
            unit="ratio",
            timing=Timing.FIXED,
            bounds=EFFICIENCY,
            typical={"ratio": (0.5, 1) if plant == "boiler" else (0.05, 0.65)},
            cite=cite,
            data_source="Determined by the tool for baseline efficiency",
            result_of=TOOL09,
        )
        self._given = {
            "entered": entered,
            "best_point": replace(
                entered,
                key=f"{key}_best_point",
                cite=cites["best_point"],
                help="At the best load, net of auxiliaries, on the net calorific value.",
                data_source="The maker’s specification",
                result_of=None,
            ),
            "default": replace(
                entered,
                key=f"{key}_default",
                cite=cites["default"],
                default=by_class(_DEFAULT_TABLES[plant], kind, why="The default for such a plant."),
                data_source="The tool’s table of defaults",
                result_of=None,
            ),
        }
        self._output, self._fuel = (
            Parameter(
                f"{key}_past_{name}",
                words,
                symbol=f"E_{name},n",
                unit=unit,
                bounds=POSITIVE,
                amount=True,
                cite=cites["best_year"],
                data_source="The plant’s records",
            )
            for name, words, unit in (
                (
                    "output",
                    "Net useful output before the project",
                    "MWh" if plant == "power" else "GJ",
                ),
                ("fuel", "Energy of the fuel fired for it, at the net calorific value", "GJ"),
            )
        )
        self._tests = points_table(
            f"{key}_tests", "Results of the tests", "At least three rows for each step of load."
        )
        self._by_load = ByLoad(key, label)
        self._terms = {method: Term(symbol, "ratio", label, cite=c) for method, c in cites.items()}
        self.members: tuple[Declaration, ...] = (
            self._method,
            *(p.choice for p in self._prerequisites.values()),
            kind,
            *self._given.values(),
            self._output,
            self._fuel,
            self._tests,
            *self._by_load.members,
        )

    def __call__(self, scope: Scope) -> Expr:
        return tried(self._determined, home_of(scope, self._method))

    def _classes(self, table: str) -> Callable[[Scope], tuple[Option, ...]]:
        """A cogeneration row is no electrical efficiency. It stays only where it was chosen."""

        def options(scope: Scope) -> tuple[Option, ...]:
            address = scope.evaluation.need(self._kind, scope.items).address
            chosen = scope.inputs.answers.get(address, Answer()).answer
            offered = classes_of(table)(scope)
            return tuple(o for o in offered if o.key == chosen or not o.key.startswith(_OVERALL))

        return options

    def check_size(self, y: Scope, output: Callable[[], Expr]) -> None:
        """Hold a year's electricity to the capacity that a small plant's default is for."""
        if y[self._method] != _DEFAULT.key:
            return
        kind, _, kilowatts = y[self._kind].partition("/")
        if f"{kind}/" == _OVERALL:
            message = "This default is for heat and power together, not an electrical efficiency."
            y.narrowed(None, y.items).report(
                "overall-efficiency", Severity.WARNING, message, _SIZE.cite
            )
        elif kind.startswith("small-") and kilowatts.isdigit():
            message = (
                f"The default chosen is for a plant of up to {int(kilowatts):,} kW, which cannot "
                "generate that much. Choose the row for the plant’s real size."
            )
            most = constant(int(kilowatts), "kW") * constant(8784, "h")
            _SIZE.hold(y, output() <= most, message, at=self._kind)

    def _determined(self, home: Scope) -> Expr:
        method = home[self._method]
        if method in self._prerequisites:
            self._prerequisites[method].check(home)
        if method == _DEFAULT.key:
            advice = "Option F takes no other figure: choose the option that yours comes from."
            return watched(home, self._given[method], "below", advice)
        if method in self._given:
            return home[self._given[method]]
        if not (method in _BY_LOAD and self._by_load.follows_load(home)):
            home = home.narrowed(None, home.items)
        if self not in home.memo:
            home.memo[self] = self._terms[method].of(home, self._worked_out(home, method))
        efficiency: Expr = home.memo[self]
        return efficiency

    def _worked_out(self, home: Scope, method: str) -> Expr:
        if method == "best_year":
            return maximum(*map(self._of_year, home.history(3)))
        if method == "tests":
            return self._best_test(home)
        if home.period is None:
            return self._by_load.highest(home, method)
        return self._by_load.over_the_year(home, method)

    def _of_year(self, n: Scope) -> Expr:
        efficiency = (n[self._output] / n[self._fuel]).to("ratio")
        message = "The output is more than the energy of the fuel."
        n.require(efficiency <= 1, message, "Check both, and their units.", at=self._output)
        return efficiency

    def _best_test(self, home: Scope) -> Expr:
        points = points_of(home, self._tests)
        for load, count in Counter(load.value for load, _ in points).items():
            if count < READINGS_PER_LOAD:
                home.reject(
                    f"Each load needs {READINGS_PER_LOAD} readings, but "
                    f"{format_number(load)} MW has {count}.",
                    "Add the others, and give all the readings of a step its nominal load.",
                    at=self._tests,
                )
        return maximum(*(efficiency for _, efficiency in points))
