"""AM0036's baseline scenario (paragraphs 20 to 31)."""

from ...engine import Each, Option, Reading, Scenarios, Scope, Section, Severity, Stage
from ...tools.tool16 import diversion
from ..common import AM0036, NOT_ADDITIONAL, biomass, heat, history, supply

ELIGIBLE_SCENARIOS = Reading(
    AM0036.para(22, 37, 38),
    "The draft lists no eligible heat scenarios. Any but H1 is accepted, as cases A and B need "
    "only that fossil fuel would go on being fired. A new site can only be H6.",
)

HEAT = Scenarios(
    "heat",
    "How the heat would be generated without the project",
    options=(
        Option("H1", "The project itself, without credits", refusal=NOT_ADDITIONAL),
        Option("H2", "The existing equipment carries on with the same fuels, or less biomass"),
        Option("H3", "The existing equipment carries on with other fuels"),
        Option("H4", "The existing equipment is improved"),
        Option("H5", "As H2, with new equipment added that fires the same fuels"),
        Option("H6", "New equipment takes the place of the existing"),
    ),
    cite=AM0036.para(22),
    help="An unlawful alternative stays in only if that law is systematically not enforced "
    "(paragraph 31).",
)


def heat_scenario_fits_site(site: Scope) -> None:
    (scenario,) = site[HEAT]
    if scenario != "H2":
        site.rely_on(ELIGIBLE_SCENARIOS)
    if not history.has_history(site) and scenario != "H6":
        message = f"{scenario} needs existing equipment, but the site generates no heat today."
        site.reject(message, "Select H6, or change what the project does.", at=HEAT)
    elif scenario == "H3" and not site.yes(heat.NEW_FUEL):
        message = (
            "Under H3 the fuels change. If the baseline would take up a fuel that the site has "
            "not fired, say so and list it: it may set the displaced fuel’s factor."
        )
        site.report("baseline-fuel", Severity.WARNING, message, AM0036.para(33))
    if scenario in ("H4", "H5", "H6"):
        message = (
            f"Under {scenario} the baseline has new or improved equipment. The baseline "
            "efficiency has to be that equipment’s, not the old one’s."
        )
        site.report("baseline-equipment", Severity.WARNING, message, AM0036.para(35))


RULES = (heat_scenario_fits_site, history.fates_fit_case, supply.proof_is_asked)

SECTIONS = (
    Section(
        "heat-scenario",
        "Heat",
        Stage.BASELINE,
        (HEAT,),
        intro="Rule out each alternative with a reason, and select the most plausible.",
    ),
    Section(
        "fates",
        "Fate of the biomass",
        Stage.BASELINE,
        (
            history.BIOMASS_BEFORE,
            Each(
                biomass.BIOMASS,
                history.FIRED_BEFORE,
                biomass.FATE,
                diversion.PROOF,
                biomass.BIOGAS_FATE,
            ),
        ),
        intro="Where residues were fired before, the fate is that of the quantity beyond the "
        "historical level (paragraph 25).",
    ),
)
