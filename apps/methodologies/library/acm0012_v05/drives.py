"""Mechanical energy, and the motors and turbines that it displaces (equations 7 to 9)."""

from __future__ import annotations

from ...engine import (
    EFFICIENCY,
    Choice,
    Collection,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    UnitBy,
    choose,
    equation,
    maximum,
    total,
)
from ...engine.roles import misprinted
from ...tools import tool07
from . import facility, power_baseline, recipients
from .adjustments import Additional, is_adjusted
from .lifetime import Displaced
from .power_baseline import (
    FACTORS_ONCE,
    SOURCES,
    WITHIN_CAPACITY,
    split_at_capacity,
    within_capacity,
)
from .recipients import RECIPIENTS
from .scenarios import MECHANICAL, displaced_power
from .text import ACM0012, Link, timeless

TRUE_MWH = Reading(
    ACM0012.eq(24, 29),
    "Equation 24 divides by 3.6 × 10⁻⁶ TJ/MWh, which is wrong by a factor of 1,000, and equation "
    "29 does not convert at all. Both convert truly, at 3.6 × 10⁻³ TJ/MWh.",
)
CASES_FOR_ALL = Reading(
    ACM0012.para(46, 67),
    "The three mechanical cases are printed only for motors under baseline scenario 1. They also "
    "serve for turbines and under scenario 2: the old drive counts up to its capacity, and a new "
    "one of the same kind, at its own efficiency, beyond.",
)

DRIVES = Collection(
    "drives",
    "Machines that the project drives",
    noun="machine",
    index="k",
    at_least=1,
    cite=ACM0012.para(66),
    help="Pumps, blowers or compressors. Like machines with like drives can be one entry.",
)
TYPE = Choice(
    "displaces",
    "What would drive the machine without the project?",
    options=(Option("motor", "An electric motor"), Option("turbine", "A steam turbine")),
    cite=ACM0012.para(45),
)
CASE = Choice(
    "case",
    "Would that drive be the existing one?",
    options=(
        Option("2a", "Yes, within its capacity (case 2a)"),
        Option("2b_i", "No, a new one would supply it all (case 2b(i))"),
        Option("2b_ii", "Yes up to its capacity, and a new one beyond (case 2b(ii))"),
    ),
    cite=ACM0012.para(47, 67),
)
OWNER = Link(
    DRIVES, "recipient", "Recipient that runs the machine", recipients.of_drive, (TYPE, CASE)
)
_ENERGY = UnitBy(TYPE, {"motor": "MWh", "turbine": "TJ"})

SUPPLIED = Parameter(
    "MG_PJ",
    "Mechanical energy supplied by the project’s turbine",
    symbol="MG_PJ,j,y",
    unit=_ENERGY,
    amount=True,
    cite=ACM0012.parameter_table(35, 47),
    data_source="Worked out from measured flows, pressures and running hours",
    procedure="From the machine’s performance curve, or from the steam’s flow and its state "
    "before and after the turbine. A national or international standard is followed where there "
    "is one, and downtime is left out.",
    monitoring=Monitoring.at(
        Interval.MONTH,
        qa_qc="Instruments are installed and calibrated as their supplier directs. Performance "
        "curves "
        "are certified.",
        remark="Unless operation is shown to be steady, it is measured continuously",
        hours="normal_only",
    ),
)
SUPPLIED_BEFORE = Parameter(
    "MG_BL",
    "Mechanical energy supplied from the waste energy before the project",
    symbol="MG_BL,j,x",
    unit=_ENERGY,
    amount=True,
    cite=ACM0012.parameter_table(20),
    help="If the turbine also took other steam, count only the waste-heat boiler’s share. Only "
    "back-pressure steam turbines are covered (footnote 21).",
    data_source="The project’s records of the three years before",
)
CAPACITY = Parameter(
    "MG_BL_MAX",
    "Most mechanical energy that the existing drive can supply in a year",
    symbol="MG_BL,MAX,i,j",
    unit=_ENERGY,
    timing=Timing.FIXED,
    amount=True,
    cite=ACM0012.parameter_table(19),
    data_source="The manufacturer’s specification",
)


def _efficiency(key: str, which: str, symbol: str) -> Parameter:
    return Parameter(
        key,
        f"Efficiency of the {which} motor or turbine",
        symbol=symbol,
        unit="ratio",
        timing=Timing.FIXED,
        bounds=EFFICIENCY,
        cite=ACM0012.parameter_table(1),
        data_source="The supplier’s curve of efficiency against load",
    )


OLD_EFFICIENCY = _efficiency("eta_mech", "existing", "η_mech,k")
NEW_EFFICIENCY = _efficiency("eta_mech_new", "new", "η_mech,NEW,k")
LIFE = Displaced("end_of_life", "End of the existing motor’s or turbine’s lifetime")

_GRID, _NEW_PLANT = Option("grid", "The grid"), Option("new_plant", "A new fossil captive plant")
SUPPLY = Choice(
    "fed_by",
    "What would feed the motor?",
    options=(_GRID, Option("captive", "An existing fossil captive plant"), _NEW_PLANT),
    cite=ACM0012.para(68, 73),
)
INCREMENT_SUPPLY = Choice(
    "increment_fed_by",
    "What would feed the new motor?",
    options=(_GRID, _NEW_PLANT),
    cite=ACM0012.para(72),
)


def _captive_plants(k: Scope) -> tuple[Option, ...]:
    sources = power_baseline.OWNER.of(k.linked(OWNER.choice, RECIPIENTS))
    return tuple(Option(i.item.id, i.item.name) for i in sources if power_baseline.is_captive(i))


PLANT = Choice(
    "captive_plant",
    "Captive plant that fed the motor",
    options=_captive_plants,
    cite=ACM0012.para(68),
)

_LEAST_OF_A_MOTOR = 0.4
_PER_DRIVE = (RECIPIENTS, DRIVES)
_CREDITED = {
    kind: Additional(
        symbol,
        _ENERGY.units[kind],
        "mechanical energy",
        per=_PER_DRIVE,
        supplied=lambda k: k[SUPPLIED],
        before=SUPPLIED_BEFORE,
        equations=equations,
        readings=readings,
    )
    for kind, symbol, equations, readings in (
        ("motor", "MG_i,j,y,mot", (24, 29), (TRUE_MWH,)),
        ("turbine", "MG_k,j,y,tur", (25, 28), ()),
    )
}
_ALTERNATIVES = {"motor": ("M7", "M8"), "turbine": ("M2", "M3")}  # existing, new


def credited(k: Scope) -> Expr:
    energy = _CREDITED[k[TYPE]](k)
    if k[TYPE] == "motor" and is_adjusted(k):
        if facility.was_recovered_before(k):
            misprinted(energy, 1000, "Equation 24 prints 3.6 × 10⁻⁶ TJ/MWh for 3.6 × 10⁻³")
        else:
            misprinted(energy, 0.0036, "Equation 29 does not convert TJ to MWh")
    return energy


def of(j: Scope, kind: str | None = None) -> list[Scope]:
    drives = OWNER.of(j) if recipients.takes_drive(j) else []
    return [k for k in drives if kind in (None, k[TYPE])]


def drives_fit_scenarios(site: Scope) -> None:
    for j in recipients.of_drive(site):
        implied: set[str] = set()
        for k in of(j):
            old, new = _ALTERNATIVES[k[TYPE]]
            needed = {"2a": {old}, "2b_i": {new}, "2b_ii": {old, new}}[k[CASE]]
            implied |= needed
            if absent := sorted(needed - j[MECHANICAL]):
                message = f"This is {' and '.join(absent)}, which {j.item.name} has not selected."
                k.reject(message, "Change the answers here, or the recipient’s baseline.", CASE)
        if spare := sorted(j[MECHANICAL] - implied):
            message = f"{j.item.name} has selected {' and '.join(spare)}, but no machine fits that."
            site.reject(message, "Add the machine, or rule the alternative out.", at=DRIVES)


def _efficiency_of(k: Scope, efficiency: Parameter) -> Expr:
    if k[TYPE] == "motor":
        message = f"No electric motor is less than {_LEAST_OF_A_MOTOR:.0%} efficient."
        remedy = "Check the efficiency and its unit."
        timeless(k).require(k[efficiency] >= _LEAST_OF_A_MOTOR, message, remedy, at=efficiency)
    return k[efficiency]


def _within_old_drive(k: Scope) -> Expr:
    return within_capacity(k, credited(k), k[CAPACITY], "Case 2b would credit it.")


def _old_drive_input(k: Scope, output: Expr, input_factor: Expr) -> Expr:
    efficiency = _efficiency_of(k, OLD_EFFICIENCY)
    return LIFE.limit(k, output / efficiency, input_factor / efficiency, "mechanical")


def baseline_input(k: Scope, input_factor: Expr) -> Expr:
    """The steam or electricity that the baseline's drive would take, at this CO2 factor."""
    if k[CASE] == "2a":
        return _old_drive_input(k, _within_old_drive(k), input_factor)
    if k[CASE] == "2b_i":
        return credited(k) / _efficiency_of(k, NEW_EFFICIENCY)
    k.rely_on(CASES_FOR_ALL)
    within, beyond = split_at_capacity(k, credited(k), k[CAPACITY])
    increment = beyond / _efficiency_of(k, NEW_EFFICIENCY)
    return _old_drive_input(k, within, input_factor) + increment


def _power_baseline_of(k: Scope) -> frozenset[str]:
    """The alternatives that the recipient has selected for its electricity, if it takes any."""
    j = k.narrowed(None, (k.item_of(RECIPIENTS),))
    return frozenset(displaced_power(j) if recipients.takes_power(j) else ())


def _supply_factor(k: Scope, choice: Choice) -> Expr:
    alternative = {"grid": "P10", "captive": "P6", "new_plant": "P8"}[k[choice]]
    if (selected := _power_baseline_of(k)) and alternative not in selected:
        message = (
            f"The motor is fed as under {alternative}, but the recipient’s baseline for "
            f"electricity is {' with '.join(sorted(selected))}. Make them agree, or justify it."
        )
        timeless(k).report("motor-supply", Severity.WARNING, message, SUPPLY.cite)
    if k[choice] == "grid":
        return tool07.grid_factor(k.site)
    if k[choice] == "new_plant":
        return power_baseline.new_plant_factor(k)
    return power_baseline.source_factor(_captive_plant(k))


def _captive_plant(k: Scope) -> Scope:
    if not _captive_plants(k):
        message = "No captive plant is listed among this recipient’s sources of electricity."
        timeless(k).give_up(message, "Add the plant, or change what feeds the motor.", at=PLANT)
    i = k.linked(PLANT, SOURCES)
    return i.narrowed(i.period, (i.item_of(RECIPIENTS), i.item))


@equation("EF_Elec,k,j,y", "tCO2/MWh", cite=ACM0012.para(73), per=_PER_DRIVE)
def motor_factor(k: Scope) -> Expr:
    """CO₂ factor of the electricity that would have fed the motor."""
    return _supply_factor(k, SUPPLY)


@equation("EF_incr,k,j,y", "tCO2/MWh", cite=ACM0012.para(73), per=_PER_DRIVE)
def increment_factor(k: Scope) -> Expr:
    """CO₂ factor of the electricity that would have fed the new motor."""
    return _supply_factor(k, INCREMENT_SUPPLY)


def _drawn(k: Scope) -> Expr:
    """The electricity that is credited at `motor_factor`."""
    if k[CASE] != "2b_ii":
        return baseline_input(k, motor_factor(k))
    within, _ = split_at_capacity(k, credited(k), k[CAPACITY])
    return LIFE.limit(k, within, motor_factor(k), "mechanical")


@equation(
    "f_room,i,j,y",
    "ratio",
    cite=WITHIN_CAPACITY.cite,
    per=(RECIPIENTS, SOURCES),
    readings=(WITHIN_CAPACITY,),
)
def room_for_motors(i: Scope) -> Expr:
    """Share of the motors’ electricity that the captive plant could supply beside the rest."""
    motors = of(i.narrowed(i.period, i.items[:1]), "motor")
    drawn = total(_drawn(k) for k in motors if k[SUPPLY] == "captive" and k[PLANT] == i.item.id)
    room = maximum(0, i.prorated(i[power_baseline.CAPACITY]) - power_baseline.displaced(i))
    message = "With the motors, it would supply more than it could. Their excess earns nothing."
    i.report_if(drawn > room, "beyond-capacity", Severity.WARNING, message, WITHIN_CAPACITY.cite)
    return choose(drawn > room, room / drawn, 1, ("its capacity is exceeded", "it has room"))


def _supply_emissions(k: Scope) -> Expr:
    emissions = _drawn(k) * motor_factor(k)
    if k[SUPPLY] == "captive" and "P6" in _power_baseline_of(k):
        return emissions * room_for_motors(_captive_plant(k))
    return emissions


@equation("BE_ME,k,j,y", "tCO2", cite=ACM0012.eq(7), per=_PER_DRIVE, readings=(FACTORS_ONCE,))
def case_2a(k: Scope) -> Expr:
    """Baseline emissions of the existing motor (case 2a)."""
    return _supply_emissions(k)


@equation("BE_ME,k,j,y", "tCO2", cite=ACM0012.eq(8), per=_PER_DRIVE)
def case_2b_i(k: Scope) -> Expr:
    """Baseline emissions of a new motor (case 2b(i))."""
    return _supply_emissions(k)


@equation("BE_ME,k,j,y", "tCO2", cite=ACM0012.eq(9), per=_PER_DRIVE)
def case_2b_ii(k: Scope) -> Expr:
    """Baseline emissions of the existing motor, and of a new one beyond it (case 2b(ii))."""
    _, beyond = split_at_capacity(k, credited(k), k[CAPACITY])
    return _supply_emissions(k) + beyond * increment_factor(k)


@equation("BE_ME,j,y", "tCO2", cite=ACM0012.para(67), per=RECIPIENTS)
def motor_emissions(j: Scope) -> Expr:
    """Baseline emissions of the electric motors displaced."""
    cases = {"2a": case_2a, "2b_i": case_2b_i, "2b_ii": case_2b_ii}
    return total(cases[k[CASE]](k) for k in of(j, "motor"))
