"""The steps of ACM0012's wizards for applicability and for the baseline."""

from ...engine import Condition, Each, Scope, Section, Stage
from . import (
    capping,
    evidence,
    facility,
    flaring,
    fraction_methods,
    header,
    practice,
    recipients,
    scenarios,
)
from .facility import STREAMS
from .lifetime import WASTE_SOURCE
from .recipients import RECIPIENTS
from .text import ACM0012


def _generates_more_than_heat(site: Scope) -> bool:
    return bool(recipients.of_power(site) or recipients.of_drive(site))


CONDITIONS = (
    Condition(
        "not_required",
        "No regulation required the facility to recover or use this waste energy before the "
        "project.",
        failure="Recovery that the law requires would happen anyway.",
        cite=ACM0012.para("7(a)"),
    ),
    Condition(
        "pressure_metered",
        "The waste pressure generates only electricity, which is metered on its own.",
        failure="Waste pressure is covered only for electricity that can be measured.",
        cite=ACM0012.para("7(b)"),
        when=lambda site: bool(facility.streams_of(site, "pressure")),
    ),
    Condition(
        "same_energy",
        "The project makes the same kinds of useful energy as the partial recovery would.",
        failure="A project that improves recovery may not change what the energy is used for.",
        cite=ACM0012.para("4(b)"),
        help="If the recovered part made electricity, the project has to make electricity too.",
        when=facility.is_partly_recovered,
    ),
    Condition(
        "no_reaction_recovery",
        "The project does not increase a recovery that supplies heat of reaction.",
        failure="The methodology does not cover more heat of reaction from a stream already used "
        "for it.",
        cite=ACM0012.para(9),
        when=lambda site: facility.is_partly_recovered(site) and bool(recipients.of_heat(site)),
    ),
    Condition(
        "not_single_cycle",
        "The waste energy does not come from a single-cycle power plant, such as a gas turbine or "
        "a diesel generator.",
        failure="From such a plant only heat is covered. For power, see ACM0007.",
        cite=ACM0012.para(10),
        when=_generates_more_than_heat,
    ),
    Condition(
        "tools_apply",
        "The project meets the conditions of each CDM tool that it uses.",
        failure="The methodology relies on those tools.",
        cite=ACM0012.para(15),
    ),
)
INVESTMENT_ANALYSIS = Condition(
    "investment_analysis",
    "An investment analysis identifies the baseline and shows additionality. It breaks the costs "
    "down, and puts no internal price on the waste energy.",
    failure="Barriers alone are not enough for a project of this kind.",
    cite=ACM0012.para(49, 50, 53, 54),
    help="It is required where part was recovered before, where the facility or a recipient is "
    "greenfield, and where supply goes beyond a recipient’s earlier capacity.",
    when=scenarios.needs_investment_analysis,
)
_RULE_OUT = "Rule out each alternative with a reason, and select what remains."

SECTIONS = (
    Section(
        "facility",
        "The waste energy",
        Stage.APPLICABILITY,
        (facility.FACILITY, facility.CATEGORY, STREAMS, Each(STREAMS, facility.FORM)),
    ),
    Section(
        "recipients",
        "Who receives the energy",
        Stage.APPLICABILITY,
        (
            RECIPIENTS,
            Each(
                RECIPIENTS,
                recipients.ROLE,
                recipients.STANDING,
                recipients.TAKES_POWER,
                recipients.TAKES_HEAT,
                recipients.TAKES_DRIVE,
            ),
        ),
        intro="Each recipient has a baseline of its own, so all are named in advance.",
    ),
    Section("conditions", "Conditions", Stage.APPLICABILITY, CONDITIONS),
    evidence.WASTED,
    evidence.OTHER_GASES,
    Section(
        "source-lifetime",
        "Lifetime of the source",
        Stage.APPLICABILITY,
        WASTE_SOURCE.members,
        intro="Credits stop when the furnace, kiln or other equipment that gives off the waste "
        "energy reaches the end of its life (paragraph 11). Of several, take the first to do so.",
    ),
    practice.SECTION,
    Section(
        "waste-scenario",
        "Fate of the waste energy",
        Stage.BASELINE,
        (scenarios.WASTE, Each(STREAMS, flaring.ASSIST)),
        intro=f"{_RULE_OUT} Of several that stay plausible, take the one with the lowest "
        "baseline emissions.",
    ),
    Section(
        "power-scenario",
        "Electricity",
        Stage.BASELINE,
        (Each(RECIPIENTS, scenarios.GRID_POWER, scenarios.POWER, scenarios.POWER_CASE),),
        intro=_RULE_OUT,
    ),
    Section(
        "heat-scenario", "Heat", Stage.BASELINE, (Each(RECIPIENTS, scenarios.HEAT),), _RULE_OUT
    ),
    Section(
        "mechanical-scenario",
        "Mechanical energy",
        Stage.BASELINE,
        (Each(RECIPIENTS, scenarios.MECHANICAL),),
        intro=_RULE_OUT,
    ),
    Section(
        "investment",
        "Investment analysis",
        Stage.BASELINE,
        (scenarios.BEYOND_COGENERATION, INVESTMENT_ANALYSIS),
    ),
    Section(
        "factors",
        "Methods for the two factors",
        Stage.BASELINE,
        (
            capping.METHOD,
            capping.GREENFIELD_METHOD,
            capping.NO_HISTORY.choice,
            capping.NOT_MEASURABLE.choice,
            capping.RECOVERY,
            fraction_methods.METHOD,
            header.NOT_MEASURABLE.choice,
            header.SUPERHEATED.choice,
        ),
        intro="Two factors scale the baseline. f_cap takes out waste energy beyond what the "
        "facility gave off before, and f_wcm takes out what is owed to fossil fuel.",
    ),
)
