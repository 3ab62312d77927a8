"""From energy supplied to energy credited: less abnormal hours, and less what was recovered
anyway (equations 23 to 30)."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    Choice,
    Cite,
    Combined,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    always,
    choose,
    constant,
    equation,
    maximum,
    mean,
)
from ...engine.equations import Per
from ..common import plant
from . import facility, fraction
from .practice import practice_factor
from .text import ACM0012, DEFAULTS, timeless

ABNORMAL_SHARE = Reading(
    ACM0012.para("7(d)"),
    "Energy from abnormal hours is left out. Where only yearly totals are known, they shrink by "
    "those hours’ share of the operating hours, before anything else is deducted. The waste "
    "energy that f_cap divides by is not reduced.",
)
BELOW_HISTORY = Reading(
    ACM0012.eq(23, 26, 32, 34),
    "A year that recovers less than before the project gives a negative amount. It keeps its "
    "sign and lowers the baseline.",
)

FROM_WASTE_ALONE = Reading(
    ACM0012.eq(3, 23),
    "The output that the history is deducted from is that of the waste stream alone. With other "
    "fuel, it is f_wcm times the total, less the history. Equation 3 applies f_wcm afterwards, so "
    "the history is divided by it here.",
)

ABNORMAL = Choice(
    "abnormal_operation",
    "Do your figures include energy from hours of abnormal operation?",
    options=(
        Option("left_out", "No: those hours are left out, or there are none"),
        Option(
            "in_totals",
            "Yes: only yearly totals are known",
            "Their share of the operating hours is deducted.",
        ),
    ),
    cite=ACM0012.para("7(d)"),
    help="Waste energy from emergencies, shutdowns and other upsets earns no credits.",
    when=always,
)
_NONE_COUNTED = Lookup(
    DEFAULTS, "abnormal-hours", why="The estimate’s figures leave those hours out already."
)


def _unless_in_totals(y: Scope) -> Lookup | None:
    """A monitoring period still has to log them."""
    return None if y[ABNORMAL] == "in_totals" or y.inputs.monitored else _NONE_COUNTED


ABNORMAL_HOURS = Parameter(
    "h_abnormal",
    "Hours of abnormal operation",
    symbol="h_abnormal,y",
    unit="h",
    amount=True,
    default=_unless_in_totals,
    cite=ACM0012.parameter_table(60),
    help="Emergencies, shutdowns, off-specification product or operation outside its limits, in "
    "any part of the facility that affects the waste energy.",
    data_source="The facility’s operating log",
    procedure="The start, end and cause of each event are logged.",
    monitoring=Monitoring.at(
        Interval.DAY,
        Combined.YEARLY_SUM,
        "Compared with the meters’ own records.",
        hours="abnormal",
    ),
)
OPERATING_HOURS = Parameter(
    "h_operating",
    "Hours in which the project supplied energy, abnormal ones included",
    symbol="h_operating,y",
    unit="h",
    amount=True,
    cite=ACM0012.parameter_table(60),
    data_source="The facility’s operating log",
    procedure="Each start and stop is logged.",
    monitoring=Monitoring.at(
        Interval.DAY,
        Combined.YEARLY_SUM,
        "Compared with the meters’ own records.",
        hours="operating",
    ),
)


def check_hours(y: Scope) -> None:
    # An estimate shared out by months can exceed a short half-year's own hours a little.
    longest = maximum(constant(y.days, "d"), y.prorated(constant(366, "d")))
    counted = [ABNORMAL_HOURS, *([OPERATING_HOURS] if y[ABNORMAL] == "in_totals" else [])]
    for hours in counted:
        message = "That is more hours than the year has."
        y.require(y[hours] <= longest, message, "Check the value and its unit.", at=hours)


@equation("f_normal,y", "ratio", cite=ABNORMAL_SHARE.cite, readings=(ABNORMAL_SHARE,))
def normal_share(y: Scope) -> Expr:
    """Share of the operating hours in which operation was normal."""
    abnormal, operating = y[ABNORMAL_HOURS], y[OPERATING_HOURS]
    y.require(
        abnormal <= operating,
        "There are more abnormal hours than operating hours.",
        "Count only the abnormal hours in which energy was supplied.",
        at=ABNORMAL_HOURS,
    )
    return choose(operating > 0, 1 - abnormal / operating, 0, ("it operated", "it stood still"))


def in_normal_hours(y: Scope, amount: Expr) -> Expr:
    return amount * normal_share(y) if y[ABNORMAL] == "in_totals" else amount


def is_adjusted(scope: Scope) -> bool:
    return facility.is_partly_recovered(scope) or facility.is_expanded(scope)


def report_shortfall(y: Scope, gain: Expr, what: str) -> None:
    if gain.value < 0:
        y.rely_on(BELOW_HISTORY)
        message = f"There is less {what} than before the project. The shortfall counts against it."
        y.report("below-history", Severity.WARNING, message, BELOW_HISTORY.cite, gain)


class Additional:
    """One form of energy, beyond what would have been recovered without the project."""

    def __init__(
        self,
        symbol: str,
        unit: str,
        energy: str,
        *,
        per: Per,
        supplied: Callable[[Scope], Expr],
        before: Parameter,
        equations: tuple[int, int],  # for an existing facility, and for a greenfield one
        share: Parameter | None = None,
        readings: tuple[Reading, ...] = (),
    ) -> None:
        self._supplied, self._before, self._share, self._energy = supplied, before, share, energy
        description = f"{energy.capitalize()} beyond what would have been recovered anyway"

        def cited(cite: Cite) -> Callable[[Scope], Expr]:
            declare = equation(
                symbol, unit, cite=cite, per=per, readings=readings, description=description
            )
            return declare(self._additional)

        greenfield = cited(ACM0012.eq(equations[1]))
        self._by_facility = {
            "existing": cited(ACM0012.eq(equations[0])),
            "greenfield": greenfield,
            "added": greenfield,
            "expanded": cited(ACM0012.eq(*equations)),
        }

    def __call__(self, y: Scope) -> Expr:
        if not is_adjusted(y):
            return in_normal_hours(y, self._supplied(y))
        return self._by_facility[y[facility.FACILITY]](y)

    def _as_total(self, y: Scope, from_waste: Expr) -> Expr:
        share = fraction.of_output(y, is_heat=self._energy == "heat")
        if share is None:
            return from_waste
        y.rely_on(FROM_WASTE_ALONE)
        return choose(share > 0, from_waste / share, from_waste, ("waste energy was used", "none"))

    def _additional(self, y: Scope) -> Expr:
        energy = in_normal_hours(y, self._supplied(y))
        if facility.has_greenfield_part(y):
            energy = energy * (1 - facility.from_greenfield_part(y, practice_factor(y)))
        if facility.was_recovered_before(y):
            before = mean(x[self._before] for x in y.history(3))
            message = (
                f"No {self._energy} is stated for the years before the project, so none is "
                "deducted. The project may make only the kinds of energy that were made before."
            )
            if before.value == 0:
                timeless(y).report("no-history", Severity.WARNING, message, ACM0012.para("4(b)"))
            earlier = [x[self._before] for x in y.history(3)]
            plant.on_the_same_scale(y, earlier, self._supplied(y), self._before)
            energy = energy - self._as_total(y, y.prorated(before))
            if self._supplied(y).value > 0:
                report_shortfall(y, energy, self._energy)
        return y[self._share] * energy if self._share else energy
