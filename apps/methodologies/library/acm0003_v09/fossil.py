"""The kiln's ordinary fossil fuels: before the project, during it, and in the mix of F3."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Collection,
    Expr,
    Option,
    Parameter,
    Scope,
    Timing,
    always,
    equation,
    total,
)
from ...tools import fuels
from ..common.calorific import FossilValue
from . import measurement, scenarios
from .text import ACM0003

FOSSIL_FUELS = Collection(
    "fossil_fuels",
    "Ordinary fossil fuels",
    noun="fossil fuel",
    index="i",
    at_least=1,
    cite=ACM0003.para("37(a)"),
    help="Those that the kiln and precalciner fired in the three years before the project, those "
    "that they go on firing, and any that only the baseline would take up.",
    when=always,
)
FUEL = fuels.FossilFuel(ACM0003.parameter_table(1))
WHEN_FIRED = Choice(
    "fired",
    "When is it fired?",
    options=(
        Option("both", "Before and during the project"),
        Option("before", "Only in the three years before the project"),
        Option("during", "Only during the project"),
        Option("neither", "Only in the baseline’s different mix (F3)"),
    ),
    default="both",
    cite=ACM0003.para(37),
    when=always,
)
IN_F3_MIX = Choice(
    "in_f3_mix",
    "Would the baseline’s mix include it?",
    options=YES_NO,
    cite=ACM0003.para("28(c)"),
    when=scenarios.is_f3,
)

_LOWER = fuels.at_limit("lower", "A lower factor for the displaced fuel gives fewer credits.")
FIRED_BEFORE = Parameter(
    "FC_historic",
    "Quantity fired before the project",
    symbol="FC_i,x",
    unit=FUEL.quantity_unit,
    amount=True,
    cite=ACM0003.parameter_table(1),
    data_source="The plant’s fuel logs for the three years",
    procedure=measurement.METERED,
)
_NCV_BEFORE = FUEL.ncv(
    fuels.at_limit("lower", "Less heat before the project raises the fuel penalty."),
    key="NCV_historic",
    symbol="NCV_i",
    label="Net calorific value before the project",
    timing=Timing.FIXED,
    cite=ACM0003.parameter_table(4),
    data_source=measurement.FOSSIL_SOURCES,
    procedure=f"{measurement.STANDARDS} A value below the IPCC range is explained by the "
    "laboratory, which holds ISO 17025 or meets an equal standard.",
)
CALORIFIC_BEFORE = FossilValue(_NCV_BEFORE, FOSSIL_FUELS)
NCV_BEFORE = CALORIFIC_BEFORE.parameter
FACTOR_BEFORE = FUEL.co2_factor(
    _LOWER,
    key="EF_CO2_historic",
    symbol="EF_CO2,FF,i",
    label="CO₂ emission factor before the project",
    timing=Timing.FIXED,
    cite=ACM0003.parameter_table(4),
    data_source=measurement.FOSSIL_SOURCES,
    procedure=measurement.STANDARDS,
)
FIRED = measurement.quantity("FC_PJ,i,y", FUEL.quantity_unit)
CALORIFIC = FossilValue(measurement.fossil_ncv(FUEL, "NCV_i,y"), FOSSIL_FUELS)
NCV = CALORIFIC.parameter
FACTOR = measurement.co2_factor(FUEL, "EF_CO2,FF,i,y", _LOWER)
FIRED_IN_F3 = Parameter(
    "FC_F3",
    "Quantity that the baseline’s mix would fire",
    symbol="FC_BL,F3,i,y",
    unit=FUEL.quantity_unit,
    amount=True,
    cite=ACM0003.parameter_table(2),
    help="Only the proportions between the fuels affect the result.",
    data_source="The analysis that selected F3",
)


def is_fired_before(i: Scope) -> bool:
    return i[WHEN_FIRED] in ("both", "before")


def is_fired_now(i: Scope) -> bool:
    return i[WHEN_FIRED] in ("both", "during")


def is_in_f3_mix(i: Scope) -> bool:
    return scenarios.is_f3(i) and i.yes(IN_F3_MIX)


def fired_before(y: Scope) -> list[Scope]:
    before = [i for i in y.each(FOSSIL_FUELS) if is_fired_before(i)]
    if not before:
        y.narrowed(None, ()).give_up(
            "No fossil fuel was fired before the project, so there is none to displace.",
            "Add the fuels of the three years before. A new plant cannot use this methodology.",
            at=FOSSIL_FUELS,
        )
    return before


def fired_now(y: Scope) -> list[Scope]:
    return [i for i in y.each(FOSSIL_FUELS) if is_fired_now(i)]


def f3_mix(y: Scope) -> list[Scope]:
    mix = [i for i in y.each(FOSSIL_FUELS) if is_in_f3_mix(i)]
    if not mix:
        y.narrowed(None, ()).give_up(
            "F3 is selected, but none of the fossil fuels is in its mix.",
            "Mark the fuels that the baseline would fire, or select F2.",
            at=scenarios.FUEL_MIX,
        )
    return mix


def every_fuel_has_a_use(site: Scope) -> None:
    for i in site.each(FOSSIL_FUELS):
        if FUEL.is_waste(i):
            i.reject(
                "This is a waste or a waste gas, not an ordinary fossil fuel. A plant that fired "
                "it before, beyond start-up, is not eligible (paragraphs 4(b) and 9(a)).",
                "If the project brings it in, list it with the wastes. Otherwise correct its type.",
                at=FUEL.type,
            )
        elif is_fired_before(i):
            fuels.require_fossil(i, i[FACTOR_BEFORE], at=FACTOR_BEFORE)
        if i[WHEN_FIRED] == "neither" and not is_in_f3_mix(i):
            message = "It is fired neither before nor during the project, nor in a mix under F3."
            i.reject(message, "Say when it is fired, or remove it.", at=WHEN_FIRED)


@equation("E_i,hist", "GJ", cite=ACM0003.eq(5), per=FOSSIL_FUELS, yearly=False)
def energy_before(i: Scope) -> Expr:
    """Energy of the fuel fired in the three years before the project."""
    return total(x[FIRED_BEFORE] for x in i.history()) * i[NCV_BEFORE]


@equation("E_i,y", "GJ", cite=ACM0003.eq(10), per=FOSSIL_FUELS)
def energy(i: Scope) -> Expr:
    """Energy of the ordinary fossil fuel fired."""
    return i[FIRED] * i[NCV]


@equation("E_F3,i,y", "GJ", cite=ACM0003.eq(7), per=FOSSIL_FUELS)
def energy_in_f3(i: Scope) -> Expr:
    """Energy of the fuel in the baseline’s mix."""
    return i[FIRED_IN_F3] * i[NCV]


@equation("E_FF,y", "GJ", cite=ACM0003.eq(10))
def total_energy(y: Scope) -> Expr:
    """Energy of all ordinary fossil fuels fired."""
    return total(energy(i) for i in fired_now(y))


@equation("HG_x", "GJ", cite=ACM0003.eq(12))
def heat_before(x: Scope) -> Expr:
    """Heat from fuel in a year before the project."""
    heat = total(i[FIRED_BEFORE] * i[NCV_BEFORE] for i in fired_before(x))
    x.require(
        heat > 0,
        "No fossil fuel is entered for this year, although the kiln was producing.",
        "Enter the fuels of each of the three years before the project.",
        at=FOSSIL_FUELS,
    )
    return heat
