"""f_wcm: the share of the useful energy that is owed to waste energy."""

from __future__ import annotations

from ...engine import Expr, Scope, constant, equation
from . import scenarios
from .fraction_methods import (
    HEAT_METHOD,
    STATED_FRACTION,
    STATED_HEAT_FRACTION,
    method,
    read_stated,
)
from .header import by_header
from .heat_uses import PER_USE
from .hourly import by_hours, heat_by_hours
from .text import ACM0012


@equation("f_wcm,y", "ratio", cite=ACM0012.para(111, 112, 133))
def without_equation(y: Scope) -> Expr:
    """Share of the energy owed to waste energy."""
    return read_stated(y, STATED_FRACTION) if method(y) == "stated" else constant(1)


def waste_fraction(y: Scope) -> Expr:
    return {"hourly": by_hours, "header": by_header}.get(method(y), without_equation)(y)


@equation("f_wcm,n,y", "ratio", cite=ACM0012.para(114), per=PER_USE)
def heat_without_equation(n: Scope) -> Expr:
    """Share of this use’s heat owed to waste energy."""
    if n[HEAT_METHOD] == "plant":
        return waste_fraction(n)
    return read_stated(n, STATED_HEAT_FRACTION) if n[HEAT_METHOD] == "stated" else constant(1)


def heat_fraction(n: Scope) -> Expr:
    return heat_by_hours(n) if n[HEAT_METHOD] == "hourly" else heat_without_equation(n)


def follows_plant(n: Scope) -> bool:
    """Whether a use of heat takes the whole project's f_wcm."""
    return scenarios.is_cogeneration(n) or n[HEAT_METHOD] == "plant"


def of_output(scope: Scope, is_heat: bool) -> Expr | None:
    """The f_wcm that will scale a form of energy; None where the project's answers make it 1."""
    if is_heat and not follows_plant(scope):
        return None if scope[HEAT_METHOD] == "pure" else heat_fraction(scope)
    return waste_fraction(scope) if method(scope) in ("hourly", "header", "stated") else None
