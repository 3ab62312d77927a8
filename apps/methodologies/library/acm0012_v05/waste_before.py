"""The waste energy that the facility gave off before, by each of f_cap's three methods."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    POSITIVE,
    Choice,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Timing,
    UnitBy,
    equation,
    minimum,
)
from . import properties
from .facility import BASIS, FORM, STREAMS, USED, per_basis
from .practice import PRODUCT_UNITS
from .text import ACM0012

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


EQUATION_OF_FORM = {"gas": 40, "heat": 40, "pressure": 41, "steam": 42}


def _by_case(
    symbol: str, description: str, body: Callable[[Scope], Expr]
) -> Callable[[Scope], Expr]:
    cases = {
        number: equation(
            symbol, "TJ", cite=ACM0012.eq(number), per=STREAMS, description=description
        )(body)
        for number in (40, 41, 42)
    }
    return lambda s: cases[EQUATION_OF_FORM[s[FORM]]](s)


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
    justify=True,
    cite=ACM0012.parameter_table(11),
    help="The manufacturer’s figure alone serves only a new facility, or one with no records.",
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


def can_be_added_up(y: Scope) -> bool:
    """Tonnes or cubic metres of two streams hold different amounts of energy."""
    streams = y.each(STREAMS)
    return len(streams) == 1 or all(s[BASIS] == "energy" for s in streams)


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
    Monitoring.at(Interval.DAY, Combined.YEARLY_SUM, "The meters are calibrated regularly."),
)
