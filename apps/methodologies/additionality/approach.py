"""How additionality is shown, first of its kind, and the tests of law and lock-in."""

from __future__ import annotations

from .. import schemes
from ..engine import YES_NO, Choice, Option, Reading, Scope, Section, Severity, Stage
from ..engine.periods import add_years
from .appraisal import appraisal_of
from .steps import Step
from .texts import FIRST_OF_KIND, LAW, TOOL24, WHOLE_TOOL

LONGEST_FIRST_OF_KIND = 10  # years of crediting

STILL_LAWFUL = Reading(
    WHOLE_TOOL,
    "The tool ends the test for a project that is the first of its kind. Its alternatives and the "
    "law are still checked here, since a project that the law requires would happen anyway.",
)

ROUTE = Choice(
    "additionality_route",
    "What keeps the project from going ahead without credits?",
    options=(
        Option("investment", "It does not pay", "Shown by an investment analysis."),
        Option("barriers", "Barriers stop it", "Shown by a barrier analysis."),
        Option("both", "Both", "One of the two has to hold."),
    ),
    cite=WHOLE_TOOL,
    help="Your answer opens the other pages of this stage.",
)
OTHER_MEASURE = "other"
MEASURE = Choice(
    "additionality_measure",
    "What kind of measure is the project?",
    options=(
        Option("fuel_switch", "A switch of fuel or feedstock"),
        Option("technology_switch", "A switch of technology", "With efficiency and renewables."),
        Option("methane_destruction", "Destroying methane"),
        Option("methane_avoidance", "Keeping methane from forming"),
        Option(OTHER_MEASURE, "None of these", "Common practice is then judged plant by plant."),
    ),
    cite=TOOL24.at("measures"),
)
FIRST = Choice(
    "first_of_its_kind",
    "Is it claimed to be the first of its kind?",
    options=YES_NO,
    default="no",
    cite=WHOLE_TOOL,
    help="The claim needs a fixed crediting period of at most ten years.",
)
NONE_EARLIER = Choice(
    "none_earlier",
    "Is it true that no plant in the area had this output and technology in commercial operation "
    "before the project’s start or the PDD’s publication, whichever came first?",
    options=YES_NO,
    justify=True,
    cite=FIRST_OF_KIND,
)
REQUIRED = Choice(
    "required_by_law",
    "Is the project the only lawful alternative?",
    options=(
        Option("no", "No, the baseline obeys every binding law and regulation"),
        Option(
            "unenforced",
            "The baseline breaks only rules that are systematically not enforced",
            "Show that they are widely broken.",
        ),
        Option("yes", "Yes"),
    ),
    justify=True,
    cite=LAW,
    help="Name the laws that you looked at, including those with aims other than the climate.",
)

SECTION = Section(
    "additionality",
    "Approach",
    Stage.ADDITIONALITY,
    (ROUTE, MEASURE, FIRST, NONE_EARLIER),
    intro="Show that the project would not happen without credits. The alternatives are those of "
    "the baseline step. Nothing in this stage changes the emission figures, and you can calculate "
    "them before it is complete.",
)
LAW_SECTION = Section(
    schemes.LAW_PAGE,
    "Legal requirements",
    Stage.ADDITIONALITY,
    (REQUIRED, *schemes.questions(schemes.LAW_PAGE)),
)


def first_of_its_kind(site: Scope) -> Step | None:
    """None unless it is claimed. A claim that fails only leaves the other steps to be taken."""
    measure = site.ask(MEASURE)
    if not appraisal_of(site).of_scheme.first_of_its_kind or site.ask(FIRST) != "yes":
        return None
    step = Step("first_of_its_kind", "First of its kind", FIRST_OF_KIND, (SECTION,))
    period = site.inputs.crediting_period
    obstacles = {
        "an earlier plant has the same output and technology": site.ask(NONE_EARLIER) == "no",
        "the measure is not one of the four that may claim it": measure == OTHER_MEASURE,
        "the crediting period is renewable": period.type != "fixed",
        "the crediting period is over ten years": (
            period.end >= add_years(period.start, LONGEST_FIRST_OF_KIND)
        ),
    }
    if reasons := " and ".join(words for words, holds in obstacles.items() if holds):
        message = f"The project is not the first of its kind, as {reasons}."
        site.report("not-first-of-its-kind", Severity.WARNING, message, FIRST_OF_KIND)
        return step.skip(f"{message} The other steps decide.")
    site.rely_on(STILL_LAWFUL)
    return step.conclude(site, "No earlier plant in the area has this output and technology.")


def legal_requirements(site: Scope, lifetime: float = 0) -> Step:
    """`lifetime` is the project’s, in years, if an investment analysis states it."""
    step = Step("law", "Legal requirements", LAW, (LAW_SECTION,))
    required = site.ask(REQUIRED)
    if required == "yes":
        message = "The project is the only lawful alternative, so it is not additional."
        step.fail(site, "required-by-law", message, REQUIRED)
    words = "The law does not require the project."
    if required == "unenforced":
        words = "The only rules that would require the project are systematically not enforced."
    if tests := appraisal_of(site).of_scheme.legal_tests:
        words += f" {tests(site, step, lifetime)}"
    return step.conclude(site, words)
