"""The baseline scenarios for power, heat, mechanical power and land (paragraphs 11, 23 to 34)."""

from __future__ import annotations

from ...engine import YES_NO, Choice, Condition, Expr, Option, Reading, Scenarios, Scope, Severity
from ...engine.numbers import format_number
from ..common import BM_EN01, NOT_ADDITIONAL, history, supply
from .site import is_off_grid, makes_heat, makes_power

ELIGIBLE = Reading(
    BM_EN01.para(11, 24),
    "P8 to P10 are listed as alternatives, but not among the eligible baselines. A project that "
    "selects one of them cannot use the methodology.",
)
LAND_USES = Reading(
    BM_EN01.para(12, 32),
    "The text asks what the land would have been used for, but lists no alternatives. L1 to L3 "
    "are this product’s own list, and L1 is the baseline that paragraph 12 bars.",
)

EXISTING = frozenset({"P2", "P3", "P4", "H2", "H3", "H4", "M2", "M4"})
_NOT_ELIGIBLE = "Only P2 to P7 are eligible baselines for power."
_SOLAR_ONLY = "An alternative only for a project that uses solar heat."
_COMBINE = "Select every one that is part of the most plausible baseline."


def _without_credits(key: str) -> Option:
    return Option(key, "The project itself, without credits", refusal=NOT_ADDITIONAL)


POWER = Scenarios(
    "power",
    "How the electricity would be generated without the project",
    options=(
        _without_credits("P1"),
        Option("P2", "The site’s power plants carry on as in the last three years"),
        Option("P3", "The site’s power plants carry on, under other conditions"),
        Option("P4", "The site’s power plants are retrofitted"),
        Option("P5", "New power plants, unlike the project’s, are built at the site"),
        Option("P6", "Particular plants elsewhere supply it, not through the grid"),
        Option("P7", "The grid supplies it"),
        Option(
            "P8",
            "New power-only plants fire as much biomass as the project, or less",
            _SOLAR_ONLY,
            _NOT_ELIGIBLE,
        ),
        Option(
            "P9", "New power-only plants fire more biomass than the project", refusal=_NOT_ELIGIBLE
        ),
        Option("P10", "A new solar thermal plant, with no biomass", _SOLAR_ONLY, _NOT_ELIGIBLE),
    ),
    several=True,
    cite=BM_EN01.para("11(a)", 24),
    help=_COMBINE,
    when=makes_power,
)
HEAT = Scenarios(
    "heat",
    "How the heat would be generated without the project",
    options=(
        _without_credits("H1"),
        Option("H2", "The site’s plants carry on as in the last three years"),
        Option("H3", "The site’s plants carry on, under other conditions"),
        Option("H4", "The site’s plants are retrofitted"),
        Option("H5", "New plants, unlike the project’s, are built at the site"),
        Option("H6", "Particular plants elsewhere supply it"),
        Option("H7", "District heating supplies it", "District heat counts as free of emissions."),
    ),
    several=True,
    cite=BM_EN01.para("11(b)", 25),
    help=_COMBINE,
    when=makes_heat,
)
OFF_SITE_KNOWN = Choice(
    "off_site_heat_known",
    "Can the plants that would supply heat from elsewhere be identified?",
    options=(
        Option("yes", "Yes", "They are described like the site’s own heat generators."),
        Option("no", "No", "Their heat is treated as district heat."),
    ),
    cite=BM_EN01.at("footnote 23"),
    when=lambda y: makes_heat(y) and "H6" in y[HEAT],
)
DRIVES_MACHINES = Choice(
    "mechanical_power",
    "Does any of the project’s heat drive machines through steam turbines?",
    options=YES_NO,
    cite=BM_EN01.para("11(c)", "23(c)"),
    help="Mill drives, shredders or pumps, say. That heat counts as process heat.",
    when=makes_heat,
)


def _drives_machines(y: Scope) -> bool:
    return makes_heat(y) and y.yes(DRIVES_MACHINES)


MECHANICAL = Scenarios(
    "mechanical",
    "How the machines would be driven without the project",
    options=(
        _without_credits("M1"),
        Option("M2", "By the same steam turbines as today"),
        Option("M3", "By new steam turbines"),
        Option("M4", "By the existing electric motors"),
        Option("M5", "By new electric motors"),
    ),
    several=True,
    cite=BM_EN01.para("11(c)", 26),
    help=_COMBINE,
    when=_drives_machines,
)
MECHANICAL_CONDITIONS = (
    Condition(
        "turbines_as_efficient",
        "The baseline’s steam drives are at least as efficient as the project’s.",
        failure="The methodology takes the drives’ heat demand to be the same in both.",
        cite=BM_EN01.para("11(c)(i)"),
        when=lambda y: _drives_machines(y) and bool(y[MECHANICAL] & {"M2", "M3"}),
    ),
    Condition(
        "motors_not_replaced",
        "No steam turbine of the project does work that a motor would do in the baseline.",
        failure="Its steam would be counted as process heat that the baseline never needed.",
        cite=BM_EN01.para("11(c)(ii)"),
        when=lambda y: _drives_machines(y) and bool(y[MECHANICAL] & {"M4", "M5"}),
    ),
)
LAND = Scenarios(
    "land",
    "What the plantation’s land would be used for without the project",
    options=(
        Option(
            "L1",
            "A dedicated plantation of biomass",
            refusal="The methodology does not apply if the baseline grows biomass in plantations.",
        ),
        Option("L2", "Its present use, or its lying idle, continues"),
        Option("L3", "It is put to another use"),
    ),
    several=True,
    cite=BM_EN01.para(12, 32),
    when=supply.uses_plantations,
)


def has_power_plants(y: Scope) -> bool:
    """The baseline has power plants of its own, at the site or off it."""
    return makes_power(y) and y[POWER] != {"P7"}


def has_district_heat(y: Scope) -> bool:
    return "H7" in y[HEAT] or ("H6" in y[HEAT] and not y.yes(OFF_SITE_KNOWN))


def has_heat_generators(y: Scope) -> bool:
    return bool(y[HEAT] - {"H6", "H7"}) or ("H6" in y[HEAT] and y.yes(OFF_SITE_KNOWN))


def _asked(site: Scope) -> list[Scenarios]:
    return [group for group in (POWER, HEAT, MECHANICAL) if group.when and group.when(site)]


def keeps_existing_plant(site: Scope) -> bool:
    return any(site[group] & EXISTING for group in _asked(site))


def scenarios_fit_site(site: Scope) -> None:
    for group in () if history.has_history(site) else _asked(site):
        if existing := sorted(site[group] & EXISTING):
            message = f"{existing[0]} needs existing plant, but the site has none today."
            site.reject(message, "Rule it out, or change what the project does.", at=group)
    if makes_power(site) and is_off_grid(site) and "P7" in site[POWER]:
        message = "P7 takes electricity from the grid, but the site is off-grid."
        site.reject(message, "Rule it out, or change the grid connection.", at=POWER)


def note_readings(site: Scope) -> None:
    if makes_power(site):
        site.rely_on(ELIGIBLE)
    if supply.uses_plantations(site):
        site.rely_on(LAND_USES)


def check_grid_is_a_scenario(y: Scope, from_grid: Expr) -> None:
    if from_grid.value > 0 and "P7" not in y[POWER]:
        message = (
            f"The baseline’s own plants leave {format_number(from_grid.value)} MWh to the grid, "
            "but P7 is not selected. Select it, or check their capacities."
        )
        y.report("grid-not-selected", Severity.WARNING, message, POWER.cite, from_grid)
