"""The emission sources inside ACM0012's project boundary (table 2)."""

from ...engine import EmissionSource, Gas, Scope
from ...engine.declarations import Predicate
from . import emissions, flaring, heat_baseline, recipients
from .scenarios import is_cogeneration, selected


def _source(side: str, name: str, counted: Predicate, otherwise: str) -> EmissionSource:
    small = "Left out for simplicity" + (", which is conservative." if side == "Baseline" else ".")
    others = (Gas(gas, False, small) for gas in ("CH₄", "N₂O"))
    return EmissionSource(side, name, (Gas("CO₂", counted, "A main source.", otherwise), *others))


def _displaces_power(site: Scope) -> bool:
    motors = any(selected(j) & {"M7", "M8"} for j in recipients.facilities(site))
    return not is_cogeneration(site) and (motors or bool(recipients.of_power(site)))


def _displaces_boilers(site: Scope) -> bool:
    supplied = recipients.facilities(site)
    return not is_cogeneration(site) and any(map(heat_baseline.needs_boilers, supplied))


_NOT_DISPLACED = "The project displaces none."

SOURCES = (
    _source(
        "Baseline", "Electricity from the grid or a captive plant", _displaces_power, _NOT_DISPLACED
    ),
    _source(
        "Baseline",
        "Fossil fuel for process heat, heat of reaction or turbine steam",
        _displaces_boilers,
        _NOT_DISPLACED,
    ),
    _source("Baseline", "Fossil fuel in a cogeneration plant", is_cogeneration, _NOT_DISPLACED),
    _source(
        "Baseline",
        "Fossil fuel or steam for flaring",
        flaring.is_claimed,
        "Not claimed, which is conservative.",
    ),
    _source(
        "Project activity",
        "Auxiliary fossil fuel",
        emissions.may_burn_fuel,
        "The project fires none.",
    ),
    _source(
        "Project activity",
        "Electricity for gas cleaning, for other needs, or to replace earlier captive power",
        emissions.draws_electricity,
        "The project draws no more than was drawn before.",
    ),
)
