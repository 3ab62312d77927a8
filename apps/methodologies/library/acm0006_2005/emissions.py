"""Baseline emissions, project emissions and reductions (equations 1 and 2)."""

from ...engine import Expr, Scope, equation
from . import fossil, heat, methane, power, transport
from .leakage import leakage
from .text import ACM0006


@equation("BE_y", "tCO2e", cite=ACM0006.eq(1))
def baseline(y: Scope) -> Expr:
    """Baseline emissions."""
    return heat.displaced_emissions(y) + power.displaced_emissions(y) + methane.avoided(y)


@equation("PE_y", "tCO2e", cite=ACM0006.eq(2))
def project(y: Scope) -> Expr:
    """Project emissions."""
    # Read first, so that an open choice of transport does not hide what these two ask for.
    on_site, fired = fossil.site_emissions(y), methane.emitted(y)
    return transport.emissions(y) + on_site + fired


@equation("ER_y", "tCO2e", cite=ACM0006.eq(1))
def reductions(y: Scope) -> Expr:
    """Emission reductions."""
    return baseline(y) - project(y) - leakage(y)
