"""Telling a validator of a default that was typed over in the project's favour."""

from __future__ import annotations

from typing import Literal

from ..engine import Expr, Lookup, Parameter, Scope, Severity, Timing
from ..engine.findings import Finding, Wording
from ..engine.numbers import format_number
from ..engine.quantities import default_origin
from ..engine.units import pretty

Side = Literal["above", "below"]

_NOISE = 1e-9


def _after_number(stated_unit: str) -> str:
    return {"ratio": "", "%": "%"}.get(stated_unit, f" {pretty(stated_unit)}")


def watched(
    scope: Scope,
    parameter: Parameter,
    generous: Side,
    advice: str = "Justify the change.",
    *,
    allowed: bool = False,
    otherwise: Lookup | None = None,
) -> Expr:
    """The input, with a finding if it is on the `generous` side of its default.

    Where the tool has `allowed` a figure of one's own, one with a real source earns only a note.
    `otherwise` is the row to hold it against while no class picks a default.
    """
    value, need = scope[parameter], scope.evaluation.need(parameter, scope.items)
    period = None if parameter.timing is Timing.FIXED else scope.period
    leaf = need.leaves[period]
    if leaf.origin is None or leaf.origin.row:
        return value
    lookup = (parameter.default(scope) if parameter.default else None) or otherwise
    default = default_origin(scope.tables, lookup, leaf.unit) if lookup else None
    if default is None:
        return value
    usual = default.stated * default.factor + default.offset
    excess = leaf.value - usual if generous == "above" else usual - leaf.value
    if excess > _NOISE * abs(usual):
        figure = format_number(default.stated) + _after_number(default.stated_unit)
        vintage = period if period and period.monitoring_period else None
        place = f"{need.label}, {vintage.label}" if vintage else need.label
        text = (
            f"the value entered is {generous} the default of {figure}, in the project’s favour. "
            f"{advice}"
        )
        is_sourced = leaf.origin.source and leaf.origin.kind not in ("", "estimate")
        severity = Severity.INFO if allowed and is_sourced else Severity.WARNING
        cite = str(scope.cite(parameter.cite))
        scope.evaluation.find(
            Finding(
                "default-overridden",
                severity,
                f"{place}: {text}",
                cite,
                vintage,
                address=need.address,
                wording=Wording(need.label, text),
            )
        )
    return value
