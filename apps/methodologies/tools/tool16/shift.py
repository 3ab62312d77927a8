"""Leakage from the activities that a plantation pushes off its land."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Expr,
    Member,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Term,
    choose,
    equation,
    maximum,
)
from ..declaring import YEARLY, prescribed, small_scale_only
from ..elsewhere import ELSEWHERE, emissions_entered
from ..sources import TOOL16

_ASKED = TOOL16.at("shift of pre-project activities")
_SHIFT = _ASKED.unconfirmed()
LIMITS = Reading(
    _SHIFT,
    "A share of exactly 10% bears the leakage. Above 50% the tool cannot be used, so the year’s "
    "whole gain is taken as leakage. This leakage is never negative.",
)

METHOD = Choice(
    "shift_method",
    "What becomes of the earlier use of the plantation’s land?",
    options=(
        Option("abandoned", "The land was abandoned, or would have been"),
        Option("continues", "That use goes on inside the boundary, and yields as much as before"),
        Option("displaced", "Some of it is displaced", "Allowed for small-scale projects only."),
        ELSEWHERE,
    ),
    justify=True,
    cite=_ASKED,
)
_SMALL = small_scale_only(
    "shift_small_scale", _SHIFT, "A large-scale project may not displace any earlier activity."
)
HOUSEHOLDS, PRODUCE = (
    Parameter(
        f"shift_{key}",
        label,
        symbol=f"s_{key},y",
        unit="ratio",
        bounds=FRACTION,
        cite=_SHIFT,
        data_source="A survey of the land’s earlier users",
        monitoring=YEARLY,
    )
    for key, label in (
        ("households", "Share of the land’s households that is displaced"),
        ("produce", "Share of the land’s main produce that is displaced"),
    )
)
_ENTERED = emissions_entered("LE_BC", "Leakage from shifted activities", "LE_BC,entered,y", TOOL16)

SHIFT_MEMBERS: tuple[Member, ...] = (METHOD, _SMALL.choice, HOUSEHOLDS, PRODUCE, _ENTERED)

_LEAKAGE = Term("LE_shift,y", "tCO2e", "Leakage from shifted activities", cite=_SHIFT)


@equation("s_shift,y", "ratio", cite=_SHIFT, readings=(LIMITS,))
def _leaking_share(y: Scope) -> Expr:
    """Share of the year’s gain that is lost through shifted activities."""
    _SMALL.check(y)
    least, most, leaking = (
        prescribed(y, "tool16-leakage", f"shift/{key}", f"s_{key}", "ratio", _SHIFT)
        for key in ("least", "most", "leakage")
    )
    displaced = maximum(y[HOUSEHOLDS], y[PRODUCE])
    too_much = displaced > most
    message = (
        f"No credits: {displaced.value:.1%} of the earlier activity is displaced, and the tool "
        f"cannot be used above {most.value:.0%}."
    )
    y.report_if(too_much, "too-much-displaced", Severity.ERROR, message, _SHIFT)
    within = choose(displaced >= least, leaking, 0, ("leakage counts", "too little to count"))
    return choose(too_much, 1, within, ("beyond the tool’s limit", "within the tool’s limit"))


def shifted_activities(y: Scope, baseline: Expr, project: Expr) -> Expr:
    """Leakage, which for a small-scale project is a share of baseline less project emissions."""
    match y[METHOD]:
        case "elsewhere":
            return y[_ENTERED]
        case "displaced":
            return _LEAKAGE.of(y, _leaking_share(y) * maximum(baseline - project, 0))
    return _LEAKAGE.of(y, 0)
