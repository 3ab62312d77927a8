"""What belongs in each section, by its key. It is general advice, not a scheme's instructions."""

from __future__ import annotations

from typing import NamedTuple


class Guidance(NamedTuple):
    advice: tuple[str, ...]
    needed: bool = True  # whether a complete document has the authors' own words here
    starter: str = ""  # text to begin from


def _write(*advice: str, starter: str = "") -> Guidance:
    return Guidance(advice, True, starter)


def _optional(*advice: str, starter: str = "") -> Guidance:
    return Guidance(advice, False, starter)


def _table(*columns: str) -> str:
    rows = (columns, ["---"] * len(columns), [""] * len(columns))
    return "".join(f"| {' | '.join(cells)} |\n" for cells in rows)


_CONTACT = ("Country", "Address", "Telephone", "E-mail", "Website", "Contact person")

GUIDANCE = {
    "description": _write(
        "Say what the project does and why, what stood at the site before, and what would have "
        "happened without it.",
        "Give the expected reductions as live values, and the contribution to sustainable "
        "development.",
        starter="The project is expected to reduce emissions by {{average.reductions}} a year, and "
        "by {{total.reductions}} from {{period.start}} to {{period.end}}.\n",
    ),
    "location": _write(
        "Give the region, the town and the coordinates, so that the site can be told from any "
        "other. A map helps.",
        starter="| Place | |\n| --- | --- |\n| Region | |\n| Town | |\n| Coordinates | |\n",
    ),
    "technology": _write(
        "List the main equipment with its capacity, efficiency and life, and how it is laid out.",
        "Say what it replaces, what stays in use, and where the meters are.",
        starter=_table("Equipment", "Capacity", "New or existing"),
    ),
    "parties": _optional("Say which participants are public or private, and who leads."),
    "public_funding": _write(
        "Say whether the project receives public funding, and from whom. If it does, affirm in "
        "Appendix 2 that no development aid is diverted."
    ),
    "history": _write(
        "Say whether this project, or an earlier one at the site, was ever registered, rejected "
        "or withdrawn under this or another scheme."
    ),
    "debundling": _write(
        "For a small-scale project, show that it is not a part split off a larger one. For any "
        "other, say that this does not apply."
    ),
    "references": _optional("Name any standardized baseline, clarification or deviation used."),
    "applicability": _optional(
        "Each condition is justified on its own page, and printed from there. Add here only what "
        "concerns them all."
    ),
    "boundary": _write(
        "Say which plant, sites, transport and grids lie within the boundary. A site plan with "
        "the flows of fuel and energy helps."
    ),
    "baseline": _write(
        "Describe the scenario that was selected, and the laws and policies that bear on it. The "
        "alternatives and their grounds are printed from the baseline's pages."
    ),
    "additionality": _optional(
        "Set out the argument in brief: why the project would not have gone ahead without the "
        "credits, and when they were first considered."
    ),
    "methodological_choices": _optional(
        "Explain any choice that needs more than the justification entered with it."
    ),
    "fixed_data": _optional("Add what concerns several of the fixed parameters, such as a survey."),
    "calculation": _optional("State the assumptions behind the forecast, such as the load factor."),
    "estimates": _optional("Explain any year that stands out from the others."),
    "monitored_data": _optional("Add what concerns several of the monitored parameters."),
    "sampling": _write(
        "For whatever is found from samples, give the population, the method, the sample's size, "
        "and the confidence and precision aimed at. If nothing is, say so."
    ),
    "monitoring_plan": _write(
        "Say who measures, checks and reports, how meters are calibrated, how long records are "
        "kept, and what is done when data are missing.",
        starter=_table("Role", "Responsibility"),
    ),
    "start_date": _write(
        "Say what marks the start, such as the first order for equipment, and what proves it."
    ),
    "lifetime": _write("Say how long the plant is expected to run, and on whose word."),
    "period_type": _optional("The type is set with the project's dates."),
    "period_start": _optional("Say if the start depends on registration or on commissioning."),
    "period_duration": _optional("The length follows from the project's dates."),
    "environmental_impacts": _write(
        "Summarise the effects on air, water, soil and people, across borders too, and how each "
        "is limited.",
        starter=_table("Impact", "Measure"),
    ),
    "impact_assessment": _write(
        "Say whether the law asks for an impact assessment. If so, give its conclusions and the "
        "approval's reference."
    ),
    "consultation": _write(
        "Say who was invited, how and when, and how they could comment. Attach the invitations "
        "and the attendance list."
    ),
    "comments": _write(
        "Summarise every comment, the unfavourable ones too, and say which group made it.",
        starter=_table("From", "Comment"),
    ),
    "responses": _write("Say what was done about each comment, or why nothing was."),
    "approval": _write(
        "List the approvals and authorizations that the scheme asks for, with their dates, and "
        "say which are still awaited."
    ),
    "contacts": _write(
        "Give one table for each participant.",
        starter="| Organisation | {{details.participants}} |\n| --- | --- |\n"
        + "".join(f"| {field} | |\n" for field in _CONTACT),
    ),
    "funding_affirmation": _optional("Needed only if section A.5 names public funding."),
    "applicability_background": _optional("Background that is too long for section B.2."),
    "calculation_background": _optional("Surveys, test results and other data behind B.6."),
    "monitoring_background": _optional("Meter lists, line diagrams and procedures behind B.7."),
    "comments_report": _optional("The minutes of the consultation, or a fuller report of it."),
    "changes": _optional(
        "After registration, list each change to the design or the monitoring plan, with its date.",
        starter=_table("Date", "Change", "Reason"),
    ),
    "basis": _optional("Say how any unconfirmed value below was checked, before a validator asks."),
}
