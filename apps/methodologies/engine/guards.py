"""The second stage: the tests that a year must pass before its reductions count."""

from __future__ import annotations

from collections.abc import Iterable

from .bounds import slip_in_words, units_that_fit
from .citations import GENERAL_RULES, Cite, Reading
from .declarations import Declaration, NumericCondition, Parameter
from .equations import Term, UndecidedError
from .evaluation import Held
from .expressions import Expr, all_of, as_expr, choose, minimum, unknown
from .findings import Severity
from .notation import as_text, layout
from .numbers import format_number
from .quantities import Derived, Name
from .scope import INPUTS_AGREE, Scope
from .to_date import YEAR_TO_DATE
from .units import ONE, pretty

BREACH = Reading(
    GENERAL_RULES.at("years in breach"),
    "A year that breaks a condition of applicability, or whose figures no plant could have, earns "
    "no credits. Its gain pays off no deficit; its loss still counts.",
)

_COUNTED = Term("ER_counted,y", "tCO2e", "Reductions that count towards credits", cite=BREACH.cite)

Suspect = Parameter | tuple[Scope, Parameter] | None
Tests = dict[NumericCondition, Derived]


_OF_PERIOD = Term(
    "ER_counted,period",
    "tCO2e",
    "Reductions that count towards this period’s credits",
    cite=YEAR_TO_DATE.cite,
)
_MOST_OPERANDS = 100  # a spreadsheet's AND takes 255
_SLIP = 8  # a figure that is out by this factor may be in another unit


class Guard(NumericCondition):
    """What must hold of any real plant. Whatever code has the figures at hand tests it.

    A year that fails earns nothing. Tested in no year, or in a year of history, it binds them all.
    """

    def __init__(self, key: str, label: str, cite: Cite) -> None:
        super().__init__(key, label, lambda y: None, cite)

    def hold(self, y: Scope, test: Expr, message: str, at: Declaration | None = None) -> None:
        """`message` says what is wrong, and how to mend it. `at` is the likeliest input."""
        self._hold(self, y, test, message, at)

    def at_most(self, y: Scope, value: Expr, limit: Expr, message: str, at: Suspect = None) -> None:
        """Two amounts of the year, which `message` gives as {value} and {limit}.

        `at` is the input that `value` grows with, with its own scope if that is not `y`.
        A monitoring period is also tested alone.
        """
        limit = limit.to(value.unit)
        y.memo[self, message] = value, limit
        words = _filled(message, value, limit)
        where, suspect = at if isinstance(at, tuple) else (y, at)
        if suspect and limit.value > 0 and value.value > _SLIP * limit.value:
            words += _slip(where, suspect, value.value / limit.value)
        self.hold(where, value <= limit, words, suspect)
        if y.continues and (before := y.continues.memo.get((self, message))):
            own, room = value - before[0], limit - before[1]
            if (value <= limit).value == 1:
                words = "In this period alone: " + _filled(message, own, room)
                self._hold(PERIOD_ALONE, where, own <= room, words, suspect)

    def _hold(
        self, under: Guard, y: Scope, test: Expr, message: str, at: Declaration | None
    ) -> None:
        if test.known:
            y.evaluation.held.append(Held(under, y.period, test))
        if test.value == 0:
            y.find(self.key, Severity.ERROR, f"No credits. {message}", self.cite, test, at)


NO_ERROR = Guard("no-error", "No other error is found in the figures", BREACH.cite)
PERIOD_ALONE = Guard(
    "period-alone",
    "The monitoring period’s own figures are possible, and its readings have no error",
    YEAR_TO_DATE.cite,
)


def is_guard(condition: NumericCondition) -> bool:
    """As opposed to a condition of applicability that a text states."""
    return isinstance(condition, Guard) or condition is INPUTS_AGREE


def _filled(message: str, value: Expr, limit: Expr) -> str:
    for mark, node in (("{value}", value), ("{limit}", limit)):
        message = message.replace(mark, f"{format_number(node.value)} {pretty(value.unit)}")
    return message


def _slip(y: Scope, parameter: Parameter, excess: float) -> str:
    need = y.evaluation.need(parameter, y.items)
    leaf = need.leaves.get(y.period)
    if leaf is None or leaf.origin is None or not leaf.value > 0:
        return ""
    most, origin = leaf.value / excess, leaf.origin
    units = units_that_fit(origin.stated, origin.stated_unit, leaf.unit, most / 200, most)
    need.likelier_units = units or need.likelier_units
    return f" {slip_in_words(units)}" if units else ""


def _named(y: Scope, condition: NumericCondition, test: Expr) -> Derived:
    name = Name(f"met_{condition.key}", condition.label, condition.cite)
    if test.value == 0 and condition is not INPUTS_AGREE:
        y.rely_on(BREACH)
    return Derived(name, test, ONE, y.period, ())


def tests_of(y: Scope) -> Tests:
    """The text's conditions. Each is 1 where it is met; one that does not apply is absent."""
    tests = {}
    for condition in y.evaluation.methodology.conditions:
        try:
            test = condition.test(y)
        except UndecidedError:
            test = unknown()
        if test is None:
            continue
        tests[condition] = node = _named(y, condition, test)
        if test.value == 0:
            message = (
                f"No credits, because this condition is not met: {condition.label.rstrip('.')}. "
                f"It requires {as_text(layout(test))}, and the figures give "
                f"{as_text(layout(test, values=True))}."
            )
            y.find(condition.key, Severity.ERROR, message, condition.cite, node)
    return tests


def guards_of(years: Iterable[Scope], held: Iterable[Held]) -> dict[Scope, Tests]:
    """For each year, one test of each guard: that all which was held under it holds."""
    scopes = {y.period: y for y in years}
    found: dict[Scope, dict[NumericCondition, list[Expr]]] = {y: {} for y in scopes.values()}
    for guard, period, test in held:
        if period is None or period.historical:
            bound = list(scopes.values())
        else:
            bound = [scopes[period]] if period in scopes else []
        for y in bound:
            found[y].setdefault(guard or NO_ERROR, []).append(test)
    return {
        y: {guard: _named(y, guard, _all(tests)) for guard, tests in of_year.items()}
        for y, of_year in found.items()
    }


def hold_readings(site: Scope) -> None:
    """An error in a monitoring period's readings takes that period's credits."""
    monitored = site.inputs.monitored
    if monitored and any(found.severity is Severity.ERROR for found in monitored.findings):
        own = (v for v in monitored.vintages if v.monitoring_period == monitored.number)
        site.evaluation.held += [Held(PERIOD_ALONE, v, as_expr(0).to(ONE)) for v in own]


def _all(tests: list[Expr]) -> Expr:
    if len(tests) > _MOST_OPERANDS:
        starts = range(0, len(tests), _MOST_OPERANDS)
        return _all([all_of(*tests[start : start + _MOST_OPERANDS]) for start in starts])
    return all_of(*tests) if len(tests) > 1 else tests[0]


def _unless_failed(met: Expr, reductions: Expr) -> Expr:
    labels = ("every numeric condition is met", "a numeric condition is broken")
    return choose(met, reductions, minimum(reductions, 0), labels)


def counted(y: Scope, reductions: Expr, tests: Tests, eligible: bool) -> Expr:
    """Of the year to date. `eligible` is false when a person has said that a condition fails."""
    if not eligible:
        y.rely_on(BREACH)
        return _COUNTED.of(y, minimum(reductions, 0))
    met = [test for condition, test in tests.items() if condition is not PERIOD_ALONE]
    return _COUNTED.of(y, _unless_failed(all_of(*met), reductions)) if met else reductions


def counted_in_period(y: Scope, to_date: Expr, before: Expr | None, tests: Tests) -> Expr:
    """What a vintage adds to its year."""
    own = to_date if before is None else to_date - before
    if PERIOD_ALONE in tests:
        own = _unless_failed(tests[PERIOD_ALONE], own)
    return own if own is to_date else _OF_PERIOD.of(y, own)
