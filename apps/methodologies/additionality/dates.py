"""The project's start date, and the proof that credits were considered before it."""

from __future__ import annotations

from datetime import date

from .. import schemes
from ..engine import (
    DateParameter,
    Scope,
    Section,
    Severity,
    Stage,
)
from ..engine.numbers import format_date
from ..schemes.start import PUBLICATION, PUBLISHED, publication
from ..schemes.start import START as START
from .steps import Step
from .texts import CASH_FLOWS, WHOLE_TOOL

DECISION = DateParameter(
    "investment_decision",
    "Date of the investment decision",
    cite=CASH_FLOWS,
    help="The analysis has to use what was known on this day.",
)

SECTION = Section(
    schemes.START_PAGE,
    "Start and prior consideration",
    Stage.ADDITIONALITY,
    (DECISION, START, PUBLISHED, PUBLICATION, *schemes.questions(schemes.START_PAGE)),
)


def cut_off(site: Scope) -> date | None:
    """Plants that began operating on or after this day do not count towards common practice."""
    start: date | None = site.ask(START)
    return start and min(start, publication(site) or start)


def prior_consideration(site: Scope) -> Step:
    step = Step("dates", "Start and prior consideration", WHOLE_TOOL, (SECTION,))
    decision, start = site.ask(DECISION), site.ask(START)
    publication(site)
    if start is None:
        return step.conclude(site, None)
    if decision and decision > start:
        message = "The investment decision is dated after the start, when money was committed."
        site.report("decision-after-start", Severity.WARNING, message, CASH_FLOWS)
    if start > site.inputs.crediting_period.start:
        message = "The project’s start date is after the first day of its crediting period."
        site.report("start-after-crediting", Severity.WARNING, message, WHOLE_TOOL)
    words = rule(site, step, start) if (rule := site.inputs.scheme.prior_consideration) else ""
    return step.conclude(site, f"The project started on {format_date(start)}. {words}")
