"""f_cap: no credit for more waste energy than the facility gave off before (equations 40 to 45)."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    Choice,
    Expr,
    Option,
    Reading,
    Scope,
    any_of,
    choose,
    constant,
    equation,
    minimum,
    total,
)
from ...engine.roles import Role, marked
from . import facility
from .facility import FORM, STREAMS, USED
from .fraction_methods import STATED, read_stated, stated_factor
from .text import ACM0012, Precondition
from .waste_before import (
    ADDED_PRODUCTION,
    DESIGN_PRODUCTION,
    PER_PRODUCT,
    PRODUCT_UNIT,
    PRODUCTION_BASIS,
    RECORDED_PRODUCTION,
    RECOVERABLE,
    RECOVERED,
    RECOVERY,
    RELEASED_BEFORE,
    added_quantity,
    can_be_added_up,
    design_quantity,
    energy_before,
    energy_used,
)

__all__ = [
    "ADDED_PRODUCTION",
    "DESIGN_PRODUCTION",
    "GREENFIELD_METHOD",
    "MEAN_NOT_MAXIMUM",
    "METHOD",
    "NEVER_ABOVE_ONE",
    "NOT_MEASURABLE",
    "NO_HISTORY",
    "PER_PRODUCT",
    "PRODUCTION_BASIS",
    "PRODUCT_UNIT",
    "RECORDED_PRODUCTION",
    "RECOVERABLE",
    "RECOVERED",
    "RECOVERY",
    "RELEASED_BEFORE",
    "STATED_CAP",
    "added_quantity",
    "added_ratio",
    "cap",
    "design_quantity",
    "energy_before",
    "energy_used",
    "methods",
    "methods_keep_their_order",
    "uncapped_ratio",
    "waste_used",
]

NEVER_ABOVE_ONE = Reading(
    ACM0012.para(118),
    "f_cap is never above 1. It is 1 for a greenfield facility, although this paragraph also "
    "sends those to method 2: where the project has such data, the lower counts.",
)
MEAN_NOT_MAXIMUM = Reading(
    ACM0012.para(119),
    "The paragraph caps at the most waste energy of three years, but its equations define the "
    "mean. The mean is used, which is lower. Several streams are added up as energy.",
)

STREAM_BY_STREAM = Reading(
    ACM0012.eq(43),
    "Several streams that are measured by mass or volume cannot be added up under method 2. Each "
    "has its own ratio and the lowest counts, which is never above that of their energies.",
)

_METHOD_2 = Option(
    "method_2",
    "Method 2: from the waste energy per unit of product",
    "By the manufacturer’s data, or an independent expert’s assessment.",
)
_METHOD_3 = Option(
    "method_3",
    "Method 3: from the most energy that could be recovered",
    "Only where the waste energy cannot be measured at all.",
)
METHOD = Choice(
    "f_cap_method",
    "How is the waste energy before the project established (f_cap)?",
    options=(
        Option(
            "method_1",
            "Method 1: from three years of measurements",
            "This has to be used if the data exist.",
        ),
        _METHOD_2,
        _METHOD_3,
        STATED,
    ),
    cite=ACM0012.para(118),
    help="Waste energy beyond that level earns no credits. The methods are in order of preference.",
    when=facility.has_existing_part,
)


def _greenfield_methods(site: Scope) -> tuple[Option, ...]:
    uncapped = Option("none", "No: f_cap is 1, as for any greenfield facility")
    return (uncapped, _METHOD_2, *(() if facility.is_expanded(site) else (_METHOD_3,)))


GREENFIELD_METHOD = Choice(
    "f_cap_greenfield_method",
    "Are there design data on the waste energy of the new capacity (f_cap)?",
    options=_greenfield_methods,
    justify=True,
    cite=ACM0012.para(118),
    help="If there are, they have to be used, and can only lower the credits.",
    when=facility.has_greenfield_part,
)
NO_HISTORY = Precondition(
    "no_waste_history",
    "Are three years of data on the waste energy released unavailable?",
    ACM0012.para(118),
    "Where those data exist, method 1 comes first",
    "Choose method 1.",
)
NOT_MEASURABLE = Precondition(
    "waste_not_measurable",
    "Is it technically infeasible to measure the waste energy, or to state it per unit of product?",
    ACM0012.para(118, 126),
    "Method 3 is only for waste energy that cannot be measured",
    "Choose method 1 or 2.",
)
STATED_CAP = stated_factor("f_cap", "Cap on the waste energy", "f_cap,stated")


def methods(y: Scope) -> list[str]:
    """The method for the existing capacity, then that for the new, where there is any."""
    parts = (METHOD, GREENFIELD_METHOD)
    return [y[choice] for choice in parts if choice.when and choice.when(y)]


def waste_used(y: Scope, method: str) -> Expr:
    """What the method's ratio divides by."""
    if method == "method_3":
        return y[RECOVERED[y[RECOVERY]]]
    if method == "method_2":
        used = [s[USED] for s in y.each(STREAMS)]
        return total(used) if can_be_added_up(y) else any_of(*(amount > 0 for amount in used))
    return total(map(energy_used, y.each(STREAMS)))


def _main_used(y: Scope) -> Expr:
    return facility.from_existing_part(y, waste_used(y, methods(y)[0]))


_RATIO = "Waste energy of the baseline over that used, before the limit of 1"


def _released_before(y: Scope) -> Expr:
    y.rely_on(MEAN_NOT_MAXIMUM)
    return y.prorated(total(map(energy_before, y.each(STREAMS))))


@equation("r_cap,y", "ratio", cite=ACM0012.eq(40), description=_RATIO)
def ratio_of_gas_or_heat(y: Scope) -> Expr:
    return _released_before(y) / _main_used(y)


@equation("r_cap,y", "ratio", cite=ACM0012.eq(41), description=_RATIO)
def ratio_of_pressure(y: Scope) -> Expr:
    return _released_before(y) / _main_used(y)


@equation("r_cap,y", "ratio", cite=ACM0012.eq(42), description=_RATIO)
def ratio_of_steam(y: Scope) -> Expr:
    return _released_before(y) / _main_used(y)


@equation("r_cap,y", "ratio", cite=ACM0012.eq(40, 41, 42), description=_RATIO)
def ratio_of_several_forms(y: Scope) -> Expr:
    return _released_before(y) / _main_used(y)


def _by_design(
    y: Scope, design: Callable[[Scope], Expr], part: Callable[[Scope, Expr], Expr]
) -> Expr:
    streams = y.each(STREAMS)
    if can_be_added_up(y):
        return y.prorated(total(map(design, streams))) / part(y, waste_used(y, "method_2"))
    y.rely_on(STREAM_BY_STREAM)
    labels = ("the stream was used", "it was not")
    ratios = (
        choose(s[USED] > 0, y.prorated(design(s)) / part(y, s[USED]), 1, labels) for s in streams
    )
    return minimum(*ratios)


@equation("r_cap,y", "ratio", cite=ACM0012.eq(43), description=_RATIO)
def ratio_by_production(y: Scope) -> Expr:
    return _by_design(y, design_quantity, facility.from_existing_part)


@equation("r_cap,y", "ratio", cite=ACM0012.eq(45), description=_RATIO)
def ratio_of_recoverable_energy(y: Scope) -> Expr:
    return y.prorated(y[RECOVERABLE[y[RECOVERY]]]) / _main_used(y)


_RATIO_OF_FORM = {
    "gas": ratio_of_gas_or_heat,
    "heat": ratio_of_gas_or_heat,
    "pressure": ratio_of_pressure,
    "steam": ratio_of_steam,
}


def uncapped_ratio(y: Scope) -> Expr:
    method = methods(y)[0]
    if method == "method_2":
        return ratio_by_production(y)
    if method != "method_1":
        return ratio_of_recoverable_energy(y)
    ratios = {_RATIO_OF_FORM[s[FORM]] for s in y.each(STREAMS)}
    return (ratios.pop() if len(ratios) == 1 else ratio_of_several_forms)(y)


def _added_used(y: Scope) -> Expr:
    return facility.from_greenfield_part(y, waste_used(y, "method_2"))


@equation("r_cap,added,y", "ratio", cite=ACM0012.eq(43))
def added_ratio(y: Scope) -> Expr:
    """Design waste energy of the added capacity over that used, before the limit of 1."""
    return _by_design(y, added_quantity, facility.from_greenfield_part)


def _at_most_one(ratio: Expr, used: Expr) -> Expr:
    return choose(used > 0, minimum(ratio, 1), 1, ("waste energy was used", "none was used"))


def methods_keep_their_order(site: Scope) -> None:
    if facility.has_existing_part(site) and site[METHOD] in ("method_2", "method_3"):
        NO_HISTORY.check(site)
    if "method_3" in methods(site):
        NOT_MEASURABLE.check(site)


@equation("f_cap,y", "ratio", cite=ACM0012.para(118), readings=(NEVER_ABOVE_ONE,))
def cap(y: Scope) -> Expr:
    """Share of the waste energy used that the baseline would have given off too."""
    main, *added = methods(y)
    if main == "none":
        factor = constant(1)
    elif main == "stated":
        factor = read_stated(y, STATED_CAP)
    else:
        factor = _at_most_one(uncapped_ratio(y), _main_used(y))
    if added == ["method_2"]:
        factor = minimum(factor, _at_most_one(added_ratio(y), _added_used(y)))
    return marked(factor, Role.CAP)
