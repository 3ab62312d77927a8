"""The facility that gives off the waste energy, and the streams that carry it."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Collection,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    UnitBy,
    always,
)
from .text import ACM0012

ADDED_CAPACITY = Reading(
    ACM0012.para("7(c)", 35),
    "Added capacity counts as a greenfield facility, but no equation joins it to the existing "
    "one. The useful energy is split by the added capacity’s share of the waste energy. That "
    "share takes f_practice and earns nothing from flaring, the rest is held to its history, and "
    "the lower of the two parts’ f_cap applies to the whole.",
)

FACILITY = Choice(
    "facility",
    "Which facility gives off the waste energy?",
    options=(
        Option(
            "existing",
            "An existing facility, at its present capacity",
            "It ran for at least three years before the project started.",
        ),
        Option("greenfield", "A greenfield facility", "New, or run for under three years."),
        Option(
            "added",
            "Only capacity that is added to an existing facility, or replaces part of it",
            "This counts as a greenfield facility.",
        ),
        Option("expanded", "Both an existing facility and capacity that is added to it"),
    ),
    cite=ACM0012.para("7(c)", 24),
    when=always,
)
CATEGORY = Choice(
    "category",
    "Without the project, would any of this waste energy be recovered?",
    options=(
        Option("1", "No, it would all be flared, vented or left unused (category 1)"),
        Option("2", "Some would, or all of it less efficiently (category 2)"),
    ),
    cite=ACM0012.para(4, 5),
    help="Choose category 2 if that holds for any one stream (paragraph 93). Where capacity is "
    "added to an existing facility and both are used, answer for the existing part.",
    when=always,
)
STREAMS = Collection(
    "waste_streams",
    "Streams that carry the waste energy",
    noun="stream",
    index="s",
    at_least=1,
    cite=ACM0012.para(2, 25),
    help="The text calls each a waste energy carrying medium (WECM). Gases that are mixed before "
    "they are metered can be one stream.",
    when=always,
)
FORM = Choice(
    "form",
    "What is recovered from the stream?",
    options=(
        Option("gas", "Waste gas that burns", "Such as blast-furnace gas or a tail gas."),
        Option("heat", "Waste heat", "Such as kiln exhaust or the air from a clinker cooler."),
        Option("steam", "The enthalpy of waste steam"),
        Option("pressure", "Waste pressure", "As in a top-gas expansion turbine."),
    ),
    cite=ACM0012.para(24, 120),
    when=always,
)


def _bases(s: Scope) -> tuple[Option, ...]:
    bases = (
        Option("mass", "Mass"),
        Option("normal_volume", "Volume at normal conditions (Nm³)"),
        Option("energy", "Energy content", "Serves f_cap by method 2, and flaring."),
    )
    return tuple(o for o in bases if o.key != "normal_volume" or s[FORM] != "steam")


BASIS = Choice(
    "measured_by", "Measured by", options=_bases, default="mass", cite=ACM0012.parameter_table(28)
)


def per_basis(pattern: str = "{}", mass: str = "t") -> UnitBy:
    """A unit such as "kJ/{}", with the stream's own unit of quantity filled in."""
    names = {"mass": mass, "normal_volume": "Nm3", "energy": "TJ"}
    return UnitBy(BASIS, {key: pattern.format(name) for key, name in names.items()})


USED = Parameter(
    "Q_WCM",
    "Quantity used to generate energy",
    symbol="Q_WCM,y",
    unit=per_basis(),
    amount=True,
    cite=ACM0012.parameter_table(28),
    data_source="The project’s flow meters",
    procedure="Metered before the point of use. Metering in the exhaust needs a proven technical "
    "obstacle, a meter calibrated for the conditions there, and no fossil fuel fired with it.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        qa_qc="Meters are calibrated regularly, and a spare stands in meanwhile.",
    ),
)
ADDED_SHARE = Parameter(
    "s_added",
    "Share of the waste energy used that comes from the added capacity",
    symbol="s_added,y",
    unit="ratio",
    bounds=FRACTION,
    cite=ADDED_CAPACITY.cite,
    data_source="Separate metering of the old and the new production lines",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, Combined.YEARLY_SUM, "Compared with each line’s output."
    ),
)


def has_existing_part(scope: Scope) -> bool:
    return scope[FACILITY] in ("existing", "expanded")


def has_greenfield_part(scope: Scope) -> bool:
    return scope[FACILITY] != "existing"


def is_expanded(scope: Scope) -> bool:
    return scope[FACILITY] == "expanded"


def is_partly_recovered(scope: Scope) -> bool:
    return scope[CATEGORY] == "2"


def was_recovered_before(scope: Scope) -> bool:
    return is_partly_recovered(scope) and has_existing_part(scope)


def streams_of(scope: Scope, form: str) -> list[Scope]:
    return [s for s in scope.site.each(STREAMS) if s[FORM] == form]


def is_only_pressure(scope: Scope) -> bool:
    return len(streams_of(scope, "pressure")) == len(scope.each(STREAMS))


def added_share(y: Scope) -> Expr:
    y.rely_on(ADDED_CAPACITY)
    return y[ADDED_SHARE]


def ask_added_share(y: Scope) -> None:
    """It stands on the first page of data, ahead of every equation that reads it."""
    if is_expanded(y):
        added_share(y)


def from_existing_part(y: Scope, amount: Expr) -> Expr:
    return amount * (1 - added_share(y)) if is_expanded(y) else amount


def from_greenfield_part(y: Scope, amount: Expr) -> Expr:
    return amount * added_share(y) if is_expanded(y) else amount
