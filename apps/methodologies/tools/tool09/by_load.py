"""Options A, B and C: a load-efficiency function, and the loads at which it is read."""

from __future__ import annotations

from dataclasses import replace

from ...engine import (
    EFFICIENCY,
    POSITIVE,
    Bounds,
    Choice,
    Column,
    Declaration,
    Exhibit,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Table,
    Term,
    Timing,
    all_of,
    choose,
    maximum,
    minimum,
)
from ...engine.equations import UndecidedError
from ...engine.quantities import Input, Name
from . import curves
from .curves import REGRESSION, Curve, Point

FEWEST_MEASUREMENTS = 10
MOST_CURVE_POINTS = 30
OUT_OF_RANGE = Reading(
    REGRESSION,
    "The function is not used outside the loads that it was made from. There, and wherever no "
    "load is monitored, its highest value stands.",
)
_COLUMNS = (
    Column("load", "Load", unit="MW", bounds=POSITIVE),
    # Above 1, so that 0.85 typed for 85% is refused and does not multiply the credits.
    Column("efficiency", "Efficiency", unit="%", bounds=Bounds(1, 100, low_excluded=True)),
)
_HIGHEST = Term(
    "η_max",
    "ratio",
    "Highest efficiency on the function",
    cite=REGRESSION,
    readings=(OUT_OF_RANGE,),
)
_AT_LOAD = Term("η_L,t", "ratio", "Baseline efficiency at the load of interval t", cite=REGRESSION)


def points_table(key: str, label: str, help: str) -> Table:
    help += " Give the load as output in MW, and the net efficiency in %."
    return Table(key, label, columns=_COLUMNS, cite=REGRESSION, help=help)


def points_of(scope: Scope, table: Table) -> list[Point]:
    owner = f"{scope.item.name}, " if scope.items else ""
    named = ((line, f"{owner}line {line.line}") for line in scope[table])
    return [(x.leaf("load", "L_m", name), x.leaf("efficiency", "η_m", name)) for x, name in named]


def _extreme(series: Input, value: float, symbol: str) -> Input:
    """One row of a series, as a leaf of its own."""
    assert series.origin is not None
    origin = replace(series.origin, stated=value / series.origin.factor)
    name = Name(symbol, f"One row of “{series.description}”", series.name.cite)
    return Input(name, series.unit, origin, series.period, series.items)


class ByLoad:
    def __init__(self, key: str, label: str) -> None:
        self._label = label
        self._curve = points_table(
            f"{key}_curve", "The maker’s load-efficiency curve", "One row for each point."
        )
        self._tests = points_table(
            f"{key}_load_tests", "Tests across the load range", "One row for each of ten or more."
        )
        self._past_load = Parameter(
            f"{key}_past_load",
            "Load in each hour of the last year before the project",
            symbol="L_x",
            unit="MW",
            timing=Timing.SERIES,
            bounds=POSITIVE,
            cite=REGRESSION,
            help="Hourly or finer. Leave out the hours when it stood still.",
            data_source="The plant’s logs",
        )
        self._past_efficiency = replace(
            self._past_load,
            key=f"{key}_past_efficiency",
            label="Efficiency in each of those hours",
            symbol="η_x",
            unit="ratio",
            bounds=EFFICIENCY,
            help="",
        )
        self._shape = Choice(
            f"{key}_fit",
            "Shape of the regression",
            options=(Option("quadratic", "A parabola"), Option("linear", "A straight line")),
            default="quadratic",
            cite=REGRESSION,
        )
        self._reading = Choice(
            f"{key}_read_at",
            "Load at which the function is read",
            options=(
                Option("highest", "Where the efficiency is highest", "No load need be monitored."),
                Option("loads", "At the project’s loads in each year"),
            ),
            cite=REGRESSION,
        )
        monitored = Monitoring.at(Interval.HOUR)
        self._load = Parameter(
            f"{key}_load",
            "Load in each interval",
            symbol="L_t",
            unit="MW",
            timing=Timing.SERIES,
            cite=REGRESSION,
            help="One row for each hour or, in an estimate, for each band of load.",
            data_source="Output meters",
            monitoring=monitored,
        )
        self._hours = replace(
            self._load,
            key=f"{key}_hours",
            label="Length of each interval",
            symbol="h_t",
            unit="h",
            help="",
        )
        self.members: tuple[Declaration, ...] = (
            self._shape,
            self._reading,
            self._curve,
            self._tests,
            self._past_load,
            self._past_efficiency,
            self._load,
            self._hours,
        )

    def follows_load(self, scope: Scope) -> bool:
        """A methodology that wants one efficiency for all years gets the highest."""
        in_project = scope.period is not None and not scope.period.historical
        return in_project and scope[self._reading] == "loads"

    def highest(self, scope: Scope, method: str) -> Expr:
        return self._function(scope, method)[1]

    def over_the_year(self, y: Scope, method: str) -> Expr:
        """The output divided by the fuel that the baseline plant would have needed for it."""
        load, hours = y[self._load], y[self._hours]
        curve, highest = self._function(y, method)
        in_range = all_of(load >= curve.points[0][0], load <= curve.points[-1][0])
        labels = ("within the function’s range", "outside it")
        efficiency = _AT_LOAD.of(y, choose(in_range, curve.at(y, load), highest, labels))
        output = y.series_total(load * hours, "t")
        mean = output / y.series_total(load * hours / efficiency, "t")
        return choose(output > 0, mean, highest, ("the plant runs", "the plant stands still"))

    def _function(self, scope: Scope, method: str) -> tuple[Curve, Expr]:
        home = scope.narrowed(None, scope.items)
        if self not in home.memo:
            build = {
                "curve": self._makers,
                "load_tests": self._tested,
                "load_history": self._logged,
            }
            curve = build[method](home)
            title = ": ".join([*(item.name for item in home.items), self._label])
            rows = tuple((load, efficiency.to("%")) for load, efficiency in curve.points)
            home.show(Exhibit(f"{title}, by load", ("Load", "Efficiency"), rows))
            home.memo[self] = curve, _HIGHEST.of(home, curves.best_of(curve))
        function: tuple[Curve, Expr] = home.memo[self]
        return function

    def _makers(self, home: Scope) -> Curve:
        points = points_of(home, self._curve)
        distinct = len({load.value for load, _ in points})
        if not 2 <= distinct == len(points) <= MOST_CURVE_POINTS:
            message = f"A curve needs 2 to {MOST_CURVE_POINTS} points, each at its own load."
            home.give_up(
                message, "Correct the rows, or use option D for one point.", at=self._curve
            )
        return curves.interpolated(points)

    def _tested(self, home: Scope) -> Curve:
        points = points_of(home, self._tests)
        loads = [load for load, _ in points]
        quadratic = self._is_quadratic(home, [load.value for load in loads], self._tests)
        ends = minimum(*loads), maximum(*loads)
        return curves.fitted(home, curves.summing(points), *ends, quadratic)

    def _logged(self, home: Scope) -> Curve:
        (n,) = home.history(1)
        load, efficiency = n[self._past_load], n[self._past_efficiency]
        if not (isinstance(load, Input) and load.series):
            raise UndecidedError
        quadratic = self._is_quadratic(n, list(load.series), self._past_load)
        lowest = _extreme(load, min(load.series), "L_x,lowest")
        highest = _extreme(load, max(load.series), "L_x,highest")
        return curves.fitted(
            home, lambda f: n.series_total(f(load, efficiency), "x"), lowest, highest, quadratic
        )

    def _is_quadratic(self, scope: Scope, loads: list[float], source: Declaration) -> bool:
        quadratic = scope[self._shape] == "quadratic"
        levels = 3 if quadratic else 2
        if len(loads) < FEWEST_MEASUREMENTS or len(set(loads)) < levels:
            scope.give_up(
                f"The regression needs {FEWEST_MEASUREMENTS} or more measurements, at {levels} or "
                f"more loads. There are {len(loads)}, at {len(set(loads))}.",
                "Add measurements, or choose an option with a constant efficiency.",
                at=source,
            )
        return quadratic
