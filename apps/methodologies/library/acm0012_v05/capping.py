"""f_cap: no credit for more waste energy than the facility gave off before (equations 40 to 45)."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    POSITIVE,
    Choice,
    Expr,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    UnitBy,
    choose,
    constant,
    equation,
    minimum,
    total,
)
from ...engine.roles import Role, marked
from . import facility, properties
from .facility import BASIS, FORM, STREAMS, USED, per_basis
from .fraction_methods import STATED, read_stated, stated_factor
from .practice import PRODUCT_UNITS
from .text import ACM0012, Precondition, timeless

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

# Method 1

RELEASED_BEFORE = Parameter(
    "Q_WCM_BL",
    "Mean yearly quantity in the three years before the project",
    symbol="Q_WCM,BL",
    unit=per_basis(),
    timing=Timing.FIXED,
    amount=True,
    cite=ACM0012.parameter_table(2),
    help="Under normal operation. Where part was recovered, count that part too.",
    data_source="The facility’s flow meters",
)


def _stream_energy(state: properties.State, quantity: Parameter) -> Callable[[Scope], Expr]:
    def energy(s: Scope) -> Expr:
        amount, specific = s[quantity], state.specific_energy(s)
        s.require(
            specific > 0,
            "At this temperature and pressure the stream holds no energy above the reference "
            "state.",
            "Check its figures and their units. A pressure has to be absolute.",
            at=quantity,
        )
        return amount * specific

    return energy


_EQUATION = {"gas": 40, "heat": 40, "pressure": 41, "steam": 42}


def _by_case(
    symbol: str, description: str, body: Callable[[Scope], Expr]
) -> Callable[[Scope], Expr]:
    cases = {
        number: equation(
            symbol, "TJ", cite=ACM0012.eq(number), per=STREAMS, description=description
        )(body)
        for number in (40, 41, 42)
    }
    return lambda s: cases[_EQUATION[s[FORM]]](s)


energy_before = _by_case(
    "E_WCM,BL",
    "Energy of the stream in a mean year before the project",
    _stream_energy(properties.BEFORE, RELEASED_BEFORE),
)
energy_used = _by_case("E_WCM,y", "Energy of the stream used", _stream_energy(properties.NOW, USED))

# Method 2

PRODUCT_UNIT = Choice(
    "product_unit",
    "The product is counted in",
    options=PRODUCT_UNITS,
    default="t",
    cite=ACM0012.parameter_table(11),
)
PRODUCTION_BASIS = Choice(
    "production_basis",
    "Which figures are there for production?",
    options=(
        Option("design", "Only the manufacturer’s"),
        Option("recorded", "The manufacturer’s, and a record since start-up", "The lower counts."),
    ),
    cite=ACM0012.parameter_table(11),
)


def _production(key: str, label: str, symbol: str, source: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit=UnitBy(PRODUCT_UNIT, {option.key: option.key for option in PRODUCT_UNITS}),
        timing=Timing.FIXED,
        amount=True,
        cite=ACM0012.parameter_table(11),
        data_source=source,
    )


_MAKER = "The manufacturer’s data"
DESIGN_PRODUCTION = _production(
    "Q_BL_product", "Yearly production in normal operation", "Q_BL,product", _MAKER
)
RECORDED_PRODUCTION = _production(
    "Q_BL_product_recorded",
    "Mean yearly production since start-up",
    "Q_BL,product,recorded",
    "Audited production records",
)
ADDED_PRODUCTION = _production(
    "Q_BL_product_added",
    "Yearly production of the added capacity in normal operation",
    "Q_BL,product,added",
    _MAKER,
)
# A unit can follow only one choice, and this one follows two.
PER_PRODUCT = {
    product: Parameter(
        f"q_wcm_per_{product}",
        f"Quantity given off per {name} of product",
        symbol="q_wcm,product",
        unit=per_basis(f"{{}}/{product}"),
        timing=Timing.FIXED,
        bounds=POSITIVE,
        cite=ACM0012.parameter_table(12),
        help="Assess it again after any change to the process that affects the waste energy.",
        data_source="The manufacturer, or an independent expert such as a chartered engineer",
    )
    for product, name in (("t", "tonne"), ("m3", "cubic metre"), ("piece", "piece"))
}


def _comparable_streams(y: Scope) -> list[Scope]:
    streams = y.each(STREAMS)
    for s in streams if len(streams) > 1 else ():
        if s[BASIS] != "energy":
            message = "Under method 2, several streams can be added up only as energy."
            timeless(s).give_up(message, "Measure each by its energy content.", at=BASIS)
    return streams


@equation("Q_WCM,BL", per_basis(), cite=ACM0012.eq(44), per=STREAMS, yearly=False)
def design_quantity(s: Scope) -> Expr:
    """Waste energy that the facility gives off in a normal year."""
    production, specific = s[DESIGN_PRODUCTION], s[PER_PRODUCT[s[PRODUCT_UNIT]]]
    if s[PRODUCTION_BASIS] == "recorded":
        production = minimum(s[RECORDED_PRODUCTION], production)
    return production * specific


@equation("Q_WCM,BL,added", per_basis(), cite=ACM0012.eq(44), per=STREAMS, yearly=False)
def added_quantity(s: Scope) -> Expr:
    """Waste energy that the added capacity gives off in a normal year."""
    return s[ADDED_PRODUCTION] * s[PER_PRODUCT[s[PRODUCT_UNIT]]]


# Method 3

RECOVERY = Choice(
    "recovery_case",
    "How is the energy recovered?",
    options=(
        Option("direct", "Straight into the final output, such as steam (case 1)"),
        Option(
            "intermediate",
            "Through water, oil or air that carries it on (case 2)",
            "Both figures are then that carrier’s energy, after the losses of the exchange.",
        ),
    ),
    cite=ACM0012.para(127, 128),
)


def _for_each_case(
    key: str, label: str, symbol: str, table: int, source: str, monitoring: Monitoring | None = None
) -> dict[str, Parameter]:
    return {
        case: Parameter(
            f"{key}{suffix}",
            label.format(energy),
            symbol=symbol,
            unit="TJ",
            timing=Timing.YEARLY if monitoring else Timing.FIXED,
            amount=True,
            cite=ACM0012.parameter_table(table),
            help="State what could be and what is recovered both gross, or both net.",
            data_source=source,
            monitoring=monitoring,
        )
        for case, suffix, energy in (
            ("direct", "", "output energy"),
            ("intermediate", "_intermediate", "intermediate energy"),
        )
    }


RECOVERABLE = _for_each_case(
    "Q_OE_BL",
    "Most {} that could be recovered in a year",
    "Q_OE,BL",
    8,
    "The characteristics of the process and its product: from history, or for a greenfield "
    "facility from the manufacturer",
)
RECOVERED = _for_each_case(
    "Q_OE",
    "Actual {} recovered",
    "Q_OE,y",
    54,
    "Direct measurement",
    Monitoring("Daily, added up yearly", "The meters are calibrated regularly."),
)

# The factor


def methods(y: Scope) -> list[str]:
    """The method for the existing capacity, then that for the new, where there is any."""
    parts = (METHOD, GREENFIELD_METHOD)
    return [y[choice] for choice in parts if choice.when and choice.when(y)]


def waste_used(y: Scope, method: str) -> Expr:
    """What the method's ratio divides by."""
    if method == "method_3":
        return y[RECOVERED[y[RECOVERY]]]
    if method == "method_2":
        return total(s[USED] for s in _comparable_streams(y))
    return total(map(energy_used, y.each(STREAMS)))


def _main_used(y: Scope) -> Expr:
    return facility.from_existing_part(y, waste_used(y, methods(y)[0]))


def _ratio(*numbers: int) -> Callable[[Scope], Expr]:
    def ratio(y: Scope) -> Expr:
        return y.prorated(_available(y)) / _main_used(y)

    description = "Waste energy of the baseline over that used, before the limit of 1"
    return equation("r_cap,y", "ratio", cite=ACM0012.eq(*numbers), description=description)(ratio)


def _available(y: Scope) -> Expr:
    method = methods(y)[0]
    if method == "method_1":
        y.rely_on(MEAN_NOT_MAXIMUM)
        return total(map(energy_before, y.each(STREAMS)))
    if method == "method_2":
        return total(map(design_quantity, _comparable_streams(y)))
    return y[RECOVERABLE[y[RECOVERY]]]


_RATIOS = {number: _ratio(number) for number in (40, 41, 42, 43, 45)}
_MIXED_RATIO = _ratio(40, 41, 42)


def uncapped_ratio(y: Scope) -> Expr:
    method = methods(y)[0]
    if method != "method_1":
        return _RATIOS[43 if method == "method_2" else 45](y)
    numbers = {_EQUATION[s[FORM]] for s in y.each(STREAMS)}
    return (_RATIOS[numbers.pop()] if len(numbers) == 1 else _MIXED_RATIO)(y)


def _added_used(y: Scope) -> Expr:
    return facility.from_greenfield_part(y, waste_used(y, "method_2"))


@equation("r_cap,added,y", "ratio", cite=ACM0012.eq(43))
def added_ratio(y: Scope) -> Expr:
    """Design waste energy of the added capacity over that used, before the limit of 1."""
    return y.prorated(total(map(added_quantity, _comparable_streams(y)))) / _added_used(y)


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
