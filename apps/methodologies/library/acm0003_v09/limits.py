"""The conditions of applicability that the figures have to meet."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    Choice,
    Expr,
    NumericCondition,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    all_of,
    always,
    any_of,
    choose,
    constant,
    equation,
    maximum,
    minimum,
)
from ...tools import fuels
from ..common import plant
from . import displacement, fossil, penalty, substitutes
from .substitutes import CLEANER_FUELS
from .text import ACM0003

_START_UP = ACM0003.at("para. 4(b)", "footnote 1")
_CLEANER = ACM0003.para("20(e)")

START_UP_SHARE = Reading(
    _START_UP,
    "The draft does not say what the 3% is a share of. It is tested on all the energy fired, in "
    "each of the three years. That fuel is left out of the baseline’s heat, which can only raise "
    "the fuel penalty.",
)
WITHIN_CAPACITY = Reading(
    ACM0003.para("4(d)"),
    "The draft gives no way to split a year between old and new capacity. A year in which "
    "production exceeds the capacity that existed at validation earns no credits. A part year is "
    "tested at the daily rating or, without one, as if the yearly capacity took 300 days.",
)
PARTIAL = Reading(
    ACM0003.para(3),
    "Replacement is partial. A year with no ordinary fossil fuel left breaks that condition.",
)
_FEWEST_DAYS = constant(300, "d")

EARLIER_USE = Choice(
    "earlier_use",
    "Did the plant fire any alternative or less carbon-intensive fuel in the three years before "
    "the project?",
    options=(
        Option("none", "No, none"),
        Option("start_up", "Only for start-up", "Up to 3%, which is checked from your data."),
        Option(
            "regular",
            "Yes, in normal operation",
            refusal="The methodology does not apply to a plant that already fired such fuels.",
        ),
    ),
    justify=True,
    cite=_START_UP,
    when=always,
)
START_UP_ENERGY = Parameter(
    "E_start_up",
    "Energy of such fuels fired for start-up",
    symbol="E_start-up,x",
    unit="GJ",
    amount=True,
    cite=_START_UP,
    help="Alternative and less carbon-intensive fuels together. Do not list them again among the "
    "ordinary fossil fuels.",
    data_source="The plant’s fuel logs for the three years",
)
CAPACITY = Parameter(
    "capacity",
    "Yearly capacity that existed at validation",
    symbol="CAP",
    unit="t",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    amount=True,
    cite=ACM0003.para("4(d)"),
    help="Tonnes of clinker or quicklime in a full year.",
    data_source="The plant’s permit, or its maker’s data",
)


DAILY_CAPACITY = plant.rating(
    "daily_capacity",
    "Daily rating that existed at validation",
    "CAP_day",
    "Part years and monitoring periods are tested against it.",
    "t/d",
)


@equation("s_start-up", "ratio", cite=_START_UP, yearly=False, readings=(START_UP_SHARE,))
def start_up_share(site: Scope) -> Expr:
    """Highest yearly share of alternative and less carbon-intensive fuels before the project."""
    years = [(x[START_UP_ENERGY], fossil.heat_before(x)) for x in site.history()]
    return maximum(*(start_up / (start_up + ordinary) for start_up, ordinary in years))


@equation("EF_CO2,lowest", "tCO2/GJ", cite=_CLEANER, yearly=False)
def lowest_factor_before(site: Scope) -> Expr:
    """Lowest CO₂ factor of any fuel fired in the three years before the project."""
    # The mean stands in for a fuel of which none was fired: it is never below the lowest.
    average, labels = displacement.factor_before(site), ("it was fired", "none was fired")
    return minimum(
        *(
            choose(fossil.energy_before(i) > 0, i[fossil.FACTOR_BEFORE], average, labels)
            for i in fossil.fired_before(site)
        )
    )


@equation("EF_CO2,highest,y", "tCO2/GJ", cite=_CLEANER)
def highest_cleaner_factor(y: Scope) -> Expr:
    """Highest CO₂ factor of any less carbon-intensive fuel fired in the year."""
    labels = ("it is fired", "none is fired")
    return maximum(
        *(
            choose(substitutes.energy(k) > 0, k[substitutes.CLEANER_FACTOR], 0, labels)
            for k in y.each(CLEANER_FUELS)
        )
    )


def _start_up_is_small(y: Scope) -> Expr | None:
    return start_up_share(y) <= constant(3, "%") if y[EARLIER_USE] == "start_up" else None


def _fuels_are_cleaner(y: Scope) -> Expr | None:
    return highest_cleaner_factor(y) < lowest_factor_before(y) if y.each(CLEANER_FUELS) else None


def _within_capacity(y: Scope) -> Expr:
    y.rely_on(WITHIN_CAPACITY)
    produced, yearly, daily = y[penalty.PRODUCED], y[CAPACITY], y.stated(DAILY_CAPACITY)
    if daily is not None:
        return all_of(produced <= yearly, produced <= daily * plant.hours(y))
    if not y.is_part:
        return produced <= yearly
    if (produced > y.prorated(yearly)).value == 1:
        plant.unchecked(y, DAILY_CAPACITY, "A part year’s production against the daily rating")
    return all_of(produced <= yearly, produced <= yearly / _FEWEST_DAYS * plant.hours(y))


def _is_partial(y: Scope) -> Expr:
    y.rely_on(PARTIAL)
    return any_of(fossil.total_energy(y) > 0, substitutes.total_energy(y) <= 0)


CONDITIONS = (
    NumericCondition(
        "earlier-use",
        "Alternative and less carbon-intensive fuels were at most 3% of the energy before the "
        "project",
        _start_up_is_small,
        _START_UP,
    ),
    NumericCondition(
        "less-carbon-intensive",
        "Each less carbon-intensive fuel gives less CO₂ than every fuel fired before the project",
        _fuels_are_cleaner,
        _CLEANER,
    ),
    NumericCondition(
        "complete-replacement",
        "Some ordinary fossil fuel is still fired, as the methodology covers partial replacement",
        _is_partial,
        PARTIAL.cite,
    ),
    NumericCondition(
        "existing-capacity",
        "Production stays within the capacity that existed at validation",
        _within_capacity,
        WITHIN_CAPACITY.cite,
    ),
)


def cleaner_fuels_are_new(site: Scope) -> None:
    earlier = {i[fossil.FUEL.type]: i.item.name for i in fossil.fired_before(site)}
    for k in site.each(CLEANER_FUELS):
        kind = k[substitutes.CLEANER.type]
        if kind in fuels.WASTES:
            k.reject(
                "This is a waste, so what would have become of it has to be shown (W1 to W6).",
                "List it with the wastes of fossil origin.",
                at=substitutes.CLEANER.type,
            )
        elif kind and kind in earlier:
            k.reject(
                f"It is the same type of fuel as {earlier[kind]}, which the plant fired before. A "
                "less carbon-intensive fuel has to be new to the plant (paragraph 20(e)).",
                "List it with the ordinary fossil fuels, or correct its type.",
                at=substitutes.CLEANER.type,
            )
