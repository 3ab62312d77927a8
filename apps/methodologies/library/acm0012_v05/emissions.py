"""ACM0012's baseline and project emissions (equations 1 to 3, 12, 22, 46 and 47)."""

from __future__ import annotations

from ...engine import Choice, Expr, Operand, Option, Reading, Scope, Severity, equation, total
from ...tools import tool03, tool05
from . import (
    cogeneration,
    drives,
    fraction_methods,
    heat_baseline,
    power_baseline,
    recipients,
)
from .capping import cap
from .flaring import flaring_emissions
from .fraction import waste_fraction
from .recipients import RECIPIENTS
from .scenarios import MECHANICAL, is_cogeneration
from .text import ACM0012, added

FUEL_ONCE = Reading(
    ACM0012.para(133),
    "Auxiliary fuel is a project emission only where f_wcm has not already accounted for it.",
)

AUXILIARY_FUELS = tool03.Combustion(
    "auxiliary_fuels",
    "Auxiliary fossil fuel",
    help="Fuel that supplements the waste energy, start-up and support firing included. Leave "
    "out any that f_wcm already accounts for.",
)
USES_ELECTRICITY = Choice(
    "uses_electricity",
    "Does the project draw electricity from outside?",
    options=(
        Option(
            "yes",
            "Yes",
            "For gas cleaning, for its auxiliaries, or to replace power that the waste energy "
            "used to generate.",
        ),
        Option("as_before", "Only for gas cleaning that took the same before (paragraph 132)"),
        Option("no", "No: it runs on its own output, and the supply is stated net of that"),
    ),
    justify=True,
    cite=ACM0012.para(131, 132),
)
ELECTRICITY = tool05.ElectricityUse("EC_PJ", "Electricity drawn by the project")


@equation("BE_Elec,y", "tCO2", cite=ACM0012.eq(3))
def electrical(y: Scope) -> Operand:
    """Baseline emissions of electricity, and of motors."""
    with_motors = [j for j in recipients.of_drive(y) if j[MECHANICAL] & {"M7", "M8"}]
    sums = [
        total(map(emissions, supplied))
        for emissions, supplied in (
            (power_baseline.electricity_emissions, recipients.of_power(y)),
            (drives.motor_emissions, with_motors),
        )
        if supplied
    ]
    return cap(y) * waste_fraction(y) * added(sums) if sums else 0


@equation("BE_Ther,y", "tCO2", cite=ACM0012.eq(12))
def thermal(y: Scope) -> Operand:
    """Baseline emissions of heat, and of steam for turbines."""
    supplied = [j for j in recipients.facilities(y) if heat_baseline.needs_boilers(j)]
    return cap(y) * total(map(heat_baseline.thermal_emissions, supplied)) if supplied else 0


@equation("BE_En,y", "tCO2", cite=ACM0012.eq(2))
def separate_generation(y: Scope) -> Expr:
    """Baseline emissions of the energy supplied."""
    return electrical(y) + thermal(y)


@equation("BE_En,y", "tCO2", cite=ACM0012.eq(22))
def cogenerated(y: Scope) -> Expr:
    """Baseline emissions of the energy supplied, from a cogeneration plant."""
    output = total(map(cogeneration.displaced_output, y.each(RECIPIENTS)))
    factor = cogeneration.output_factor(y)
    return cap(y) * waste_fraction(y) * output * factor


@equation("BE_y", "tCO2e", cite=ACM0012.eq(1))
def baseline(y: Scope) -> Expr:
    """Baseline emissions."""
    flaring = flaring_emissions(y)
    return (cogenerated(y) if is_cogeneration(y) else separate_generation(y)) + flaring


def may_burn_fuel(y: Scope) -> bool:
    return fraction_methods.method(y) != "pure"


@equation("PE_AF,y", "tCO2", cite=ACM0012.para(133, 134))
def auxiliary_fuel(y: Scope) -> Operand:
    """CO₂ from auxiliary fossil fuel."""
    if not may_burn_fuel(y):
        return 0
    y.rely_on(FUEL_ONCE)
    emissions = AUXILIARY_FUELS(y)
    if fraction_methods.method(y) == "charged":
        message = "Fossil fuel is said to be fired with the waste energy, but none is charged."
        y.report_if(emissions <= 0, "no-auxiliary-fuel", Severity.WARNING, message, FUEL_ONCE.cite)
    return emissions


def draws_electricity(y: Scope) -> bool:
    return y.yes(USES_ELECTRICITY)


@equation("PE_EL,y", "tCO2", cite=ACM0012.para(135))
def electricity(y: Scope) -> Operand:
    """CO₂ from electricity for gas cleaning and other needs."""
    return ELECTRICITY(y) if draws_electricity(y) else 0


@equation("PE_y", "tCO2e", cite=ACM0012.eq(46))
def project(y: Scope) -> Expr:
    """Project emissions."""
    return auxiliary_fuel(y) + electricity(y)


@equation("LE_y", "tCO2e", cite=ACM0012.para(136))
def leakage(y: Scope) -> Operand:
    """Leakage, of which the methodology counts none."""
    return 0


@equation("ER_y", "tCO2e", cite=ACM0012.eq(47))
def reductions(y: Scope) -> Expr:
    """Emission reductions."""
    return baseline(y) - project(y)
