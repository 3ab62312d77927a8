"""TOOL06: the methane that a flare does not destroy."""

from __future__ import annotations

from ..engine import (
    FRACTION,
    POSITIVE,
    Bounds,
    Choice,
    Equation,
    Expr,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Scope,
    Severity,
    Timing,
    equation,
    maximum,
    minimum,
)
from ..engine.quantities import Input
from .declaring import CONTINUOUSLY, by_class, classes_of
from .elsewhere import ELSEWHERE, emissions_entered
from .gwp import GWP_CH4
from .sources import TOOL06, TOOL14

_DEFAULTS, _TESTS, _MINUTES = TOOL06.para(18, 21, 23), TOOL06.eq(1), TOOL06.para("26(b)")
_UNCERTAINTY = 0.05
_FEWEST_TESTS = 2
_BASES = (
    Option("default", "Option A: the default for its kind"),
    Option("tests", "Option B.1: tests, at least twice a year", "By an accredited body."),
    Option("minutes", "Option B.2: measured in each minute"),
)


def flaring(prefix: str, produced: Equation) -> tuple[tuple[Member, ...], Equation]:
    """The inputs of a digester's flare, and its emissions."""
    flare = Choice(
        f"{prefix}flare",
        "Flaring of biogas",
        options=lambda y: (Option("none", "None"), *classes_of("tool06-flares")(y), ELSEWHERE),
        cite=TOOL14.eq(1),
    )
    basis = Choice(
        f"{prefix}flare_basis",
        "Basis of the flare’s efficiency",
        options=_BASES,
        default="default",
        cite=TOOL06.para(17, 26),
    )
    burning, unlit, exhaust = (
        Parameter(
            f"{prefix}{key}",
            label,
            symbol=f"Q_CH4,{key},y",
            unit="tCH4",
            amount=True,
            cite=cite,
            data_source="Flow meter, gas analyser and flame detector",
            monitoring=CONTINUOUSLY,
        )
        for key, label, cite in (
            ("flared", "Methane sent to the flare while it burns as specified", _DEFAULTS),
            ("vented", "Methane vented, or sent to the flare at any other time", _DEFAULTS),
            ("exhaust", "Methane in the flare’s exhaust while it burns as specified", _MINUTES),
        )
    )
    tested_in, tested_out = (
        Parameter(
            f"{prefix}flare_test_{key}",
            f"Methane in the {gas} during each test",
            symbol=f"F_CH4,{letters},t",
            unit="tCH4",
            timing=Timing.SERIES,
            bounds=POSITIVE if key == "in" else Bounds(0),
            cite=_TESTS,
            help="One row for each test. Each lasts at least an hour, six months after the last.",
            data_source="The accredited body’s report",
            monitoring=Monitoring.at(Interval.DELIVERY, remark="Each test counts as a delivery"),
        )
        for key, gas, letters in (("in", "gas sent to the flare", "RG"), ("out", "exhaust", "EG"))
    )
    efficiency = Parameter(
        f"{prefix}flare_efficiency",
        "Efficiency of the flare",
        symbol="η_flare",
        unit="ratio",
        timing=Timing.FIXED,
        bounds=FRACTION,
        default=by_class("tool06-flares", flare, why="The default for such a flare."),
        cite=_DEFAULTS,
        help="A figure above the default counts only under option B.",
    )
    entered = emissions_entered(f"{prefix}PE_flare", "Emissions from flaring", "E_flare,y", TOOL06)

    def by_default(y: Scope) -> Expr:
        stated = y[efficiency]
        if y.entry(efficiency).is_empty:
            return stated
        lookup = Lookup("tool06-flares", y[flare], why="The most that option A allows.")
        most = y.default(lookup, "η_flare,default", "ratio", _DEFAULTS)
        if (stated > most).value == 1:
            message = (
                "The flare’s efficiency is above the default for its kind, so the default is "
                "taken. An enclosed flare may earn more by measurement, under option B."
            )
            site = y.narrowed(None, ())
            site.report("default-overridden", Severity.WARNING, message, _DEFAULTS, at=efficiency)
        return minimum(stated, most)

    @equation("η_flare,calc,y", "ratio", cite=_TESTS)
    def by_tests(y: Scope) -> Expr:
        """Efficiency of the flare: the mean of its tests, less five points."""
        sent, left = y[tested_in], y[tested_out]
        count = len(sent.series or ()) if isinstance(sent, Input) else 0
        if 0 < count < _FEWEST_TESTS:
            y.reject("It has only one test.", "Give at least two, or take option A.", at=tested_in)
        tests = y.calendar(count or 1, "n_tests,y", "", "Tests of the flare in the year")
        return maximum(1 - y.series_total(left / sent, "t") / tests - _UNCERTAINTY, 0)

    @equation("PE_flare,y", "tCO2e", cite=TOOL14.eq(1))
    def emissions(y: Scope) -> Operand:
        """Methane that the flare does not destroy."""
        if y[flare] in ("none", ELSEWHERE.key):
            return 0 if y[flare] == "none" else y[entered]
        message = "More methane is flared and vented than the digester produces."
        y.require(y[burning] + y[unlit] <= produced(y), message, "Check all three.", at=burning)
        option = "default" if y[flare] == "open" else y[basis]
        if option == "minutes":
            return y[GWP_CH4] * (minimum(y[exhaust], y[burning]) + y[unlit])
        destroyed = by_tests(y) if option == "tests" else by_default(y)
        return y[GWP_CH4] * (y[burning] * (1 - destroyed) + y[unlit])

    members = (flare, basis, burning, unlit, efficiency, tested_in, tested_out, exhaust, entered)
    return members, emissions
