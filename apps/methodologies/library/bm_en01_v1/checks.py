"""Whether a BM EN01 project's figures are those of a real plant, and its answers agree."""

from __future__ import annotations

from ...engine import YES_NO, Choice, Condition, Expr, Parameter, Scope, Severity, Term, Timing
from ...tools.tool16.diversion import UNUSED_FATES
from ..common import BM_EN01, biomass, heat, history, plant, supply
from . import fuels, residues, scenarios
from .cogeneration.demand import PROCESS_HEAT
from .electricity import AUXILIARY, GROSS
from .site import is_cogeneration, is_power_only, makes_power

_MOST_USUAL_POWER = 0.42

OUTSIDE_HEAT = Parameter(
    "outside_heat",
    "Most solar or bought heat that the plant takes in a year",
    symbol="HG_outside",
    unit="GJ",
    timing=Timing.FIXED,
    amount=True,
    optional=True,
    cite=plant.BALANCE,
    help="It enters only the energy balance. Leave it empty if all the heat comes from fuel.",
    data_source="The design of the solar field, or the contract for the heat",
)
PROCESSED_ELSEWHERE = Choice(
    "processed_elsewhere",
    "Is it bought as pellets, briquettes or the like from a plant outside the project’s boundary?",
    options=YES_NO,
    default="",
    cite=BM_EN01.para("21(k)"),
    help="If so, its fate is B4.",
    when=lambda k: biomass.is_residue(k) and k[biomass.FATE] in UNUSED_FATES,
)
PLANTATION_IS_NEW = Condition(
    "plantation_is_new",
    "The site fired no biomass from a dedicated plantation before the project.",
    failure="The methodology does not apply if the baseline grows biomass in plantations.",
    cite=BM_EN01.para(12),
    when=lambda y: makes_power(y) and supply.uses_plantations(y) and history.has_history(y),
)
_IMPLIED = Term("η_PJ,y", "ratio", "Output for each unit of fuel energy", cite=GROSS.cite)


def output(y: Scope) -> Expr:
    """A plant that draws power for itself is not idle: the equations charge that power."""
    if not makes_power(y):
        return y[heat.HEAT]
    power = y[GROSS] + y[AUXILIARY]
    return power + y[PROCESS_HEAT] if is_cogeneration(y) else power


def within_rating(y: Scope) -> None:
    is_all_new = y[history.PROJECT_TYPE] != "expansion"
    plant.within_rating(y, plant.RATED_POWER, y[GROSS], GROSS, is_all_new=is_all_new)
    if is_cogeneration(y):
        plant.within_rating(y, plant.RATED_HEAT, y[PROCESS_HEAT], PROCESS_HEAT)


def energy_balance(y: Scope) -> None:
    outside, given = y.stated(OUTSIDE_HEAT), y[GROSS]
    fuel = fuels.fuel_energy(y)
    taken = fuel if outside is None else fuel + y.prorated(outside)
    if is_cogeneration(y):
        at = GROSS if (y[GROSS] > y[PROCESS_HEAT]).value == 1 else PROCESS_HEAT
        plant.output_within_fuel(y, y[PROCESS_HEAT] + given, taken, plant.LEAST_COGENERATION, at)
    else:
        plant.output_within_fuel(y, given, taken, plant.LEAST_POWER, GROSS)
    plant.power_within_fuel(y, given, taken, GROSS)
    ratio = _IMPLIED.of(y, plant.share_of(given, taken))
    if _MOST_USUAL_POWER < ratio.value <= plant.MOST_POWER:
        message = (
            f"The plant’s electricity is {ratio.value:.0%} of its fuels’ energy, which few plants "
            "reach. Check the output, the fuels, their units and the moisture."
        )
        y.report("implausible-efficiency", Severity.WARNING, message, GROSS.cite, ratio)


def history_is_to_scale(y: Scope) -> None:
    for k in filter(residues.is_shared, y.each(biomass.BIOMASS)):
        history.check_scale(k, k.history(3))


def history_fits_answers(site: Scope) -> None:
    listed = biomass.of_kind(site, "residue")
    improves = site[history.PROJECT_TYPE] == "efficiency"
    if improves and not (residues.in_baseline(site) or any(map(residues.was_fired, listed))):
        site.reject(
            "A project that improves a biomass plant fired biomass before, but none of the "
            "listed types was fired, or would be fired without the project.",
            "Mark the types that were, or change what the project does.",
            at=history.PROJECT_TYPE,
        )
    for k in listed if is_power_only(site) and "P2" in site[scenarios.POWER] else ():
        if k[biomass.FATE] != "B5" and residues.was_fired(k) and not k.yes(residues.CONTINUES):
            k.reject(
                "Under P2 the plants carry on with the fuels of the last three years, and this "
                "was one of them (paragraphs 24(b) and 117(f)).",
                "Answer yes, or select the scenario in which their fuels change.",
                at=residues.CONTINUES,
            )


def supply_fits_answers(site: Scope) -> None:
    for k in biomass.of_kind(site, "residue"):
        if k[biomass.FATE] in UNUSED_FATES and k.yes(PROCESSED_ELSEWHERE):
            message = "Biomass that is processed outside the project’s boundary counts as B4."
            remedy = "Choose B4, or bring the processing plant into the boundary."
            k.reject(message, remedy, at=biomass.FATE)
    for k in filter(history.was_fired, biomass.of_kind(site, "plantation")):
        k.reject(
            "The site fired plantation biomass before, so the baseline grows it (paragraph 12).",
            "Check the answer. If it is right, this methodology cannot be used.",
            at=history.FIRED_BEFORE,
        )


OF_POWER = (within_rating, energy_balance, history_is_to_scale)
