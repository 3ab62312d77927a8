"""The grid electricity that the project displaces (equations 8 and 9)."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    Bounds,
    Choice,
    Expr,
    Interval,
    Monitoring,
    NumericCondition,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    always,
    constant,
    equation,
    total,
)
from ...engine.numbers import format_number
from ...tools import tool07
from . import residues, scenarios
from .text import ACM0006, monitored

_GRID = ACM0006.at("displacement of electricity")

INCREASE = Reading(
    ACM0006.eq(9),
    "The left side is printed as the baseline’s generation. It is read as EG_y, the increase over "
    "it, as the words before the equation say. A negative increase keeps its sign.",
)
MARGIN_BY_TOOL = Reading(
    _GRID,
    "The draft takes the combined margin from ACM0002. That procedure is now TOOL07, which is "
    "used here.",
)
OWN_CAPACITY = Reading(
    _GRID,
    "The average grid factor is allowed up to and including 15 MW. In an expansion, that is the "
    "capacity of the new unit, whose generation is the one monitored.",
)

CAPACITY = Parameter(
    "capacity",
    "Installed power capacity of the project plant",
    symbol="CAP",
    unit="MW",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    typical={"MW": (0.05, 500)},
    cite=_GRID,
    help="In an expansion, the new unit alone. It decides which grid factors are allowed.",
    data_source="The generator’s nameplate",
    when=always,
)
GENERATED = Parameter(
    "EG_project_plant",
    "Net electricity generated in the project plant",
    symbol="EG_project plant,y",
    unit="MWh",
    amount=True,
    cite=monitored(11),
    help="Gross generation, less what the plant uses to run itself.",
    data_source="Electricity meters",
    procedure="Calibrated meters on the generator and on the plant’s own supply.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        qa_qc="Checked against sales receipts, if any. Divided by the residues’ energy, it gives a "
        "plausible efficiency, close to that of earlier years.",
    ),
)
OTHER_EFFICIENCY = Parameter(
    "epsilon_other_plants",
    "Net electrical efficiency of the plants that would have fired the residues",
    symbol="ε_other plants",
    unit="MWh/TJ",
    bounds=Bounds(0, constant(1).to("MWh/TJ").value, low_excluded=True),
    typical={"MWh/TJ": (5, 125)},
    cite=monitored(14),
    help="In scenario 3, that of the baseline plant. Otherwise the average of the grid’s plants "
    "that fire the same residues: those with cogeneration if the project has it, and those without "
    "if not. A higher value is the conservative one. It can be entered in %.",
    data_source="Statistics, surveys, studies, measurements or expert judgement, with the reason "
    "for the choice",
    monitoring=Monitoring.at(
        Interval.YEAR, qa_qc="Compared with makers’ data, or with the efficiency of similar plants."
    ),
)
GRID_BASIS = Choice(
    "grid_factor_basis",
    "Emission factor of the displaced electricity",
    options=(
        Option("combined_margin", "The grid’s combined margin"),
        Option("average", "The grid’s average", "Only for a plant of 15 MW or less."),
    ),
    cite=_GRID,
)
AVERAGE_FACTOR = Parameter(
    "EF_grid_average",
    "Average emission factor of the grid",
    symbol="EF_average,y",
    unit="tCO2/MWh",
    typical={"tCO2/MWh": (0, 1.5)},
    cite=_GRID,
    help="The CO₂ of all the grid’s plants over their net generation, with hydro, nuclear and "
    "other low-cost or must-run plants included.",
    data_source="The grid operator’s or the host country’s statistics",
    monitoring=Monitoring.at(Interval.YEAR, qa_qc="Compared with the figures of earlier years."),
)


def _average_is_allowed(y: Scope) -> Expr | None:
    return y[CAPACITY] <= constant(15, "MW") if y[GRID_BASIS] == "average" else None


SMALL_ENOUGH = NumericCondition(
    "average-factor-capacity",
    "A plant that takes the grid’s average factor has at most 15 MW",
    _average_is_allowed,
    _GRID,
)


def average_needs_small_plant(site: Scope) -> None:
    if (allowed := _average_is_allowed(site)) is not None:
        site.require(
            allowed,
            "The grid’s average factor is allowed only up to 15 MW, and this plant has "
            f"{format_number(site[CAPACITY].value)} MW.",
            "Use the combined margin.",
            at=GRID_BASIS,
        )


@equation("EF_electricity,y", "tCO2/MWh", cite=_GRID)
def grid_factor(y: Scope) -> Expr:
    """Emission factor of the displaced electricity."""
    if y[GRID_BASIS] == "average":
        y.rely_on(OWN_CAPACITY)
        return y[AVERAGE_FACTOR]
    y.rely_on(MARGIN_BY_TOOL)
    return tool07.grid_factor(y)


@equation("EG_y", "MWh", cite=ACM0006.eq(9), readings=(INCREASE,))
def _increase(y: Scope) -> Expr:
    """Net electricity beyond what the same residues would have generated anyway."""
    energy = total(residues.energy(i) for i in scenarios.residues_used_anyway(y))
    increase = y[GENERATED] - y[OTHER_EFFICIENCY] * energy
    message = (
        "The plant generates less than the baseline’s plants would have from the same residues, "
        "so its electricity counts against it. Check the generation and their efficiency."
    )
    y.report_if(increase < 0, "generation-below-baseline", Severity.WARNING, message, INCREASE.cite)
    return increase


@equation("EG_y", "MWh", cite=_GRID)
def _all_generation(y: Scope) -> Expr:
    """Net electricity due to the project: all of it, as nobody would have used the residues."""
    return y[GENERATED]


def due_to_project(y: Scope) -> Expr:
    return _increase(y) if scenarios.residues_used_anyway(y) else _all_generation(y)


@equation("BE_electricity,y", "tCO2", cite=ACM0006.eq(8))
def displaced_emissions(y: Scope) -> Expr:
    """CO₂ of the grid electricity displaced."""
    factor = grid_factor(y)
    y.read(GENERATED)
    return due_to_project(y) * factor
