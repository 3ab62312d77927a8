"""Efficiency as a function of load: a maker's curve, or the upper bound of a regression."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...engine import Expr, Scope, Term, choose, constant, maximum, minimum, total
from ..sources import TOOL09

REGRESSION = TOOL09.at("load-efficiency function").unconfirmed()
STEPS = 10  # a regression is shown, and its highest value sought, at this many equal steps

Point = tuple[Expr, Expr]  # load and efficiency
# Sums a formula of load and efficiency over all the measurements.
Summer = Callable[[Callable[[Expr, Expr], Expr]], Expr]


@dataclass(frozen=True)
class Curve:
    at: Callable[[Scope, Expr], Expr]
    points: Sequence[Point]  # by rising load; the first and last bound the range


def summing(points: Sequence[Point]) -> Summer:
    return lambda formula: total(formula(load, efficiency) for load, efficiency in points)


def interpolated(points: Sequence[Point]) -> Curve:
    """Straight lines between points of distinct loads."""
    ordered = sorted(points, key=lambda point: point[0].value)

    def at(scope: Scope, load: Expr) -> Expr:
        first, *rest = (
            (high, before + (after - before) / (high - low) * (load - low))
            for (low, before), (high, after) in reversed(list(pairwise(ordered)))
        )
        value = first[1]
        for high, line in rest:
            value = choose(load <= high, line, value)
        return value

    return Curve(at, ordered)


def _term(symbol: str, unit: str, description: str) -> Term:
    return Term(symbol, unit, description, cite=REGRESSION)


_COUNT = _term("n_fit", "ratio", "Number of measurements")
_LOWEST = _term("L_min", "MW", "Lowest load measured")
_HIGHEST = _term("L_max", "MW", "Highest load measured")
_MEAN_LOAD = _term("L_mean", "MW", "Mean load measured")
_LEVEL = _term("b_0", "ratio", "Mean efficiency measured")
_SPREAD = _term("S_1", "ratio", "Sum of squares of the linear term")
_SKEW = _term("a_2", "ratio", "Part of the squared load that the linear term explains")
_BEND_SPREAD = _term("S_2", "ratio", "Sum of squares of the quadratic term")
_SLOPES = (
    _term("b_1", "ratio", "Coefficient of the linear term"),
    _term("b_2", "ratio", "Coefficient of the quadratic term"),
)
_ERROR = _term("s_fit", "ratio", "Standard error of the regression")
_TERMS = (
    _term("p_1,L", "ratio", "Linear term at a load"),
    _term("p_2,L", "ratio", "Quadratic term at a load"),
)
_FITTED = _term("f_L", "ratio", "Efficiency that the regression gives at a load")
_FITTED_ERROR = _term("SE_L", "ratio", "Standard error of that efficiency")
_STEP = _term("L_step", "MW", "Load at a step of the measured range")
_BOUND = _term("η_step", "ratio", "Upper 95% bound of the efficiency at that step")


def fitted(scope: Scope, over: Summer, lowest: Expr, highest: Expr, quadratic: bool) -> Curve:
    """Least squares in orthogonal polynomials, so that each coefficient is one plain quotient."""
    lowest, highest = _LOWEST.of(scope, lowest), _HIGHEST.of(scope, highest)
    count = _COUNT.of(scope, over(lambda load, _: load > 0))
    mean_load = _MEAN_LOAD.of(scope, over(lambda load, _: load) / count)
    level = _LEVEL.of(scope, over(lambda _, efficiency: efficiency) / count)

    def linear(load: Expr) -> Expr:
        return (load - mean_load) / highest

    spread = _SPREAD.of(scope, over(lambda load, _: linear(load) ** 2))
    terms = [(linear, spread)]
    if quadratic:
        skew = _SKEW.of(scope, over(lambda load, _: linear(load) ** 3) / spread)

        def bend(load: Expr) -> Expr:
            offset = linear(load)
            return offset**2 - skew * offset - spread / count

        terms.append((bend, _BEND_SPREAD.of(scope, over(lambda load, _: bend(load) ** 2))))

    def slope(term: Callable[[Expr], Expr], squares: Expr) -> Expr:
        return over(lambda load, efficiency: term(load) * efficiency) / squares

    slopes = [name.of(scope, slope(*term)) for name, term in zip(_SLOPES, terms, strict=False)]

    def expected(values: list[Expr]) -> Expr:
        return total([level, *(b * value for b, value in zip(slopes, values, strict=True))])

    def residual(load: Expr, efficiency: Expr) -> Expr:
        return (efficiency - expected([term(load) for term, _ in terms])) ** 2

    error = _ERROR.of(scope, (over(residual) / (count - (len(terms) + 1))) ** 0.5)

    def upper_bound(here: Scope, load: Expr) -> Expr:
        values: list[Expr] = [
            name.of(here, term(load)) for name, (term, _) in zip(_TERMS, terms, strict=False)
        ]
        shares = (value**2 / squares for value, (_, squares) in zip(values, terms, strict=True))
        doubt = _FITTED_ERROR.of(here, error * total([1 / count, *shares]) ** 0.5)
        return minimum(_FITTED.of(here, expected(values)) + constant(1.96) * doubt, 1)

    between = (lowest + (highest - lowest) * (n / STEPS) for n in range(1, STEPS))
    loads = [lowest, *(_STEP.of(scope, load) for load in between), highest]
    return Curve(
        upper_bound, [(load, _BOUND.of(scope, upper_bound(scope, load))) for load in loads]
    )


def best_of(curve: Curve) -> Expr:
    return maximum(*(efficiency for _, efficiency in curve.points))
