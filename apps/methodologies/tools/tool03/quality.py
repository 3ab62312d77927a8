"""The tool's checks on a fuel's data: the order of its sources, and the IPCC range."""

from __future__ import annotations

from ...engine import Limit, Lookup, Parameter, Scope, Severity
from ...engine.numbers import format_number
from ...engine.quantities import Quantity, default_origin
from ...engine.units import pretty
from ..fuels import LIQUIDS
from ..sources import TOOL03

_MONITORED = TOOL03.at("data and parameters monitored")
_LIMITS: tuple[Limit, ...] = ("lower", "upper")


def _origin(i: Scope, parameter: Parameter) -> str:
    entry = i.entry(parameter)
    return "" if entry.is_empty else entry.origin


def _warn(i: Scope, message: str) -> None:
    i.narrowed(None, i.items).report("fuel-data-source", Severity.WARNING, message, _MONITORED)


def check_published(i: Scope, fuel_type: str, *parameters: Parameter) -> None:
    """A regional or national default is allowed for liquid fuels alone."""
    for parameter in parameters if fuel_type and fuel_type not in LIQUIDS else ():
        if _origin(i, parameter) == "published":
            _warn(
                i,
                f"“{parameter.label}” is a published figure, but a national default is allowed "
                "only for liquid fuels. Use invoices or measurements, or IPCC’s upper limit.",
            )


def check_carbon_source(i: Scope, carbon: Parameter) -> None:
    if _origin(i, carbon) == "published":
        _warn(
            i,
            "The carbon share is a published figure, but it has to come from invoices or "
            "measurements. Without those, use option B.",
        )


def check_invoice_is_whole(i: Scope, ncv: Parameter, factor: Parameter) -> None:
    from_elsewhere = i.entry(ncv).is_empty or _origin(i, ncv) not in ("supplier", "")
    if _origin(i, factor) == "supplier" and from_elsewhere:
        _warn(
            i,
            "The supplier’s CO₂ factor counts only if the supplier also gives the calorific "
            "value, both measured on this fuel.",
        )


def ipcc_range(i: Scope, table: str, fuel_type: str, unit: str) -> tuple[float, float] | None:
    """The fuel's limits in this unit, if it has any on this basis."""
    lower, upper = (
        default_origin(i.tables, Lookup(table, fuel_type, limit), i.unit_of(unit))
        for limit in _LIMITS
    )
    return (lower.stated * lower.factor, upper.stated * upper.factor) if lower and upper else None


def check_range(i: Scope, value: Quantity, limits: tuple[float, float] | None) -> None:
    if limits is None or not value.known:
        return
    low, high = limits
    if not low * (1 - 1e-9) <= value.value <= high * (1 + 1e-9):
        message = (
            f"{value.description}: {format_number(value.value, 4)} {pretty(value.unit)} is outside "
            f"IPCC’s range ({format_number(low, 4)} to {format_number(high, 4)}). Have the "
            "laboratory explain it, or measure again."
        )
        i.report("outside-default-range", Severity.WARNING, message, _MONITORED, value)


def carbon_range(i: Scope, fuel_type: str) -> tuple[float, float] | None:
    """IPCC gives carbon by energy, so the share by mass follows from both its ranges."""
    ncv = ipcc_range(i, "ipcc-ncv", fuel_type, "GJ/t")
    factor = ipcc_range(i, "ipcc-co2", fuel_type, "tCO2/GJ")
    if ncv is None or factor is None:
        return None
    return ncv[0] * factor[0] * 12 / 44, min(1, ncv[1] * factor[1] * 12 / 44)
