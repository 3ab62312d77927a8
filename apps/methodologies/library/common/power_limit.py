"""A heat project may not raise the power that is generated from its heat."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Condition,
    Expr,
    Interval,
    Monitoring,
    NumericCondition,
    Parameter,
    Scope,
    equation,
    maximum,
)
from . import AM0036, history
from .routes import is_heat_only

GENERATES_POWER = Choice(
    "generates_power",
    "Is any of the heat used to generate power?",
    options=YES_NO,
    cite=AM0036.para("3(a)"),
    when=is_heat_only,
)
POWER = Parameter(
    "EG",
    "Electricity generated at the site",
    symbol="EG_y",
    unit="MWh",
    amount=True,
    cite=AM0036.parameter_table(19),
    data_source="On-site measurement",
    monitoring=Monitoring.at(Interval.YEAR),
)
POWER_BEFORE = Parameter(
    "EG_historic",
    "Electricity generated before the project",
    symbol="EG_n",
    unit="MWh",
    amount=True,
    cite=AM0036.parameter_table(6),
    data_source="The site’s own measurements",
)


def generates_power(y: Scope) -> bool:
    return is_heat_only(y) and y.yes(GENERATES_POWER)


CAPACITY_UNCHANGED = Condition(
    "power_capacity",
    "The installed power capacity stays at its level before the project, throughout "
    "the crediting period.",
    failure="A project that adds power capacity needs a methodology for power.",
    cite=AM0036.para("3(a)(i)"),
    help="Yearly generation is checked from your data.",
    when=generates_power,
)


def power_needs_history(site: Scope) -> None:
    if generates_power(site) and not history.has_history(site):
        site.reject(
            "A new site that generates power raises power generation, which heat projects "
            "may not do.",
            "Use a methodology or route for biomass power or cogeneration.",
            at=GENERATES_POWER,
        )


@equation("EG_hist", "MWh", cite=AM0036.parameter_table(6), yearly=False)
def highest_power(site: Scope) -> Expr:
    """Highest yearly electricity generation before the project."""
    return maximum(*(n[POWER_BEFORE] for n in history.years(site)))


def _power_limit(y: Scope) -> Expr | None:
    if not (generates_power(y) and history.has_history(y)):
        return None
    return y[POWER] <= 1.1 * y.prorated(highest_power(y))


CONDITION = NumericCondition(
    "power-increase",
    "Power generation is at most 10% above its best year before the project",
    _power_limit,
    AM0036.para("3(a)(ii)"),
)
