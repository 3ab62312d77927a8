"""The second stage: the tests that a year must pass before its reductions count."""

from __future__ import annotations

from .citations import GENERAL_RULES, Reading
from .declarations import NumericCondition
from .equations import Term, UndecidedError
from .expressions import Expr, all_of, choose, minimum, unknown
from .findings import Severity
from .notation import as_text, layout
from .quantities import Derived, Name
from .scope import Scope
from .units import ONE

BREACH = Reading(
    GENERAL_RULES.at("years in breach"),
    "A year that breaks a condition of applicability earns no credits. Its gain pays off no "
    "deficit; its loss still counts.",
)

_COUNTED = Term("ER_counted,y", "tCO2e", "Reductions that count towards credits", cite=BREACH.cite)

Tests = dict[NumericCondition, Derived]


def tests_of(y: Scope) -> Tests:
    """Each is 1 where it is met. One that does not apply is absent."""
    tests = {}
    for condition in y.evaluation.methodology.conditions:
        try:
            test = condition.test(y)
        except UndecidedError:
            test = unknown()
        if test is None:
            continue
        name = Name(f"met_{condition.key}", condition.label, condition.cite)
        tests[condition] = node = Derived(name, test, ONE, y.period, ())
        if test.value == 0:
            y.rely_on(BREACH)
            message = (
                f"No credits, because this condition is not met: {condition.label.rstrip('.')}. "
                f"It requires {as_text(layout(test))}, and the figures give "
                f"{as_text(layout(test, values=True))}."
            )
            y.report(condition.key, Severity.ERROR, message, condition.cite, node)
    return tests


def counted(y: Scope, reductions: Expr, tests: Tests, eligible: bool) -> Expr:
    """`eligible` is false when a person has said that a condition fails."""
    if not eligible:
        y.rely_on(BREACH)
        return _COUNTED.of(y, minimum(reductions, 0))
    if not tests:
        return reductions
    labels = ("every numeric condition is met", "a numeric condition is broken")
    met = all_of(*tests.values())
    return _COUNTED.of(y, choose(met, reductions, minimum(reductions, 0), labels))
