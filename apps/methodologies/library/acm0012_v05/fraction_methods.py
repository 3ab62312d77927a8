"""How f_wcm is to be found, and entering a factor that was worked out elsewhere."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    choose,
)
from . import facility
from .text import ACM0012, YEARLY, timeless

STATED_FACTOR = Reading(
    ACM0012.para(112, 118),
    "f_wcm and f_cap may be entered as worked out elsewhere, never above 1. Their equations are "
    "then not checked here, and a finding says so.",
)

_HOURLY = Option("hourly", "From hourly records of everything fed in (equations 36 to 38)")
STATED = Option(
    "stated", "Enter a factor worked out elsewhere", "Reports flag it, and name its source."
)
METHOD = Choice(
    "f_wcm_method",
    "Is fossil fuel used along with the waste energy, and how is it accounted for (f_wcm)?",
    options=(
        Option("pure", "None is used, so f_wcm is 1"),
        _HOURLY,
        Option(
            "header",
            "From the steam that each boiler feeds to a common header (equation 39)",
            "Where the waste stream’s energy cannot be measured hour by hour.",
        ),
        Option(
            "charged",
            "It cannot be apportioned: f_wcm is 1, and the fuel is a project emission",
            "Where it is fired in the recovery boiler itself, or cannot be measured as the "
            "equations need (paragraph 133).",
        ),
        STATED,
    ),
    justify=True,
    cite=ACM0012.para(112, 116, 133),
    when=lambda site: not facility.is_only_pressure(site),
)
HEAT_METHOD = Choice(
    "f_wcm_method",
    "What share of this use’s heat is owed to waste energy (f_wcm,n)?",
    options=(
        Option("plant", "The same as for the whole project", "As for steam from its header."),
        Option("pure", "All of it: no fuel is fired for this use"),
        _HOURLY,
        STATED,
    ),
    cite=ACM0012.para(114),
)


def stated_factor(key: str, label: str, symbol: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="ratio",
        bounds=FRACTION,
        cite=STATED_FACTOR.cite,
        help="Name the calculation as its source, and attach it.",
        data_source="A calculation by the methodology’s equations, made outside this document",
        monitoring=YEARLY,
        result_of=ACM0012,
    )


def read_stated(y: Scope, factor: Parameter) -> Expr:
    y.rely_on(STATED_FACTOR)
    message = (
        f"{factor.key} is entered, not worked out here. It scales the baseline directly, so the "
        "calculation behind it has to be checked, and its inputs added to the monitoring plan."
    )
    timeless(y).report("factor-stated", Severity.WARNING, message, STATED_FACTOR.cite)
    return y[factor]


STATED_FRACTION = stated_factor("f_wcm", "Share of the energy owed to waste energy", "f_wcm,stated")
STATED_HEAT_FRACTION = stated_factor(
    "f_wcm", "Share of its heat owed to waste energy", "f_wcm,n,stated"
)


def method(scope: Scope) -> str:
    """Electricity from waste pressure is metered on its own (paragraph 111)."""
    return "pressure" if facility.is_only_pressure(scope) else scope[METHOD]


def waste_share(part: Expr, rest: Expr) -> Expr:
    return choose(part > 0, part / (part + rest), 0, ("waste energy was used", "none was used"))
