"""The project's start date, and the proof that credits were considered before it."""

from __future__ import annotations

from calendar import monthrange
from datetime import date

from ..engine import (
    YES_NO,
    Choice,
    DateParameter,
    Option,
    Scope,
    Section,
    Severity,
    Stage,
)
from ..engine.numbers import format_date
from ..engine.periods import add_years
from .appraisal import ask
from .steps import Step
from .texts import ARTICLE_6_4_RULES, CASH_FLOWS, CDM_RULES, INDIAN_RULES, WHOLE_TOOL

NOTICES_SINCE = date(2008, 8, 2)
NOTICE_MONTHS, NOTICE_DAYS = 6, 180
INDIA_OPENS, INDIA_VALIDATES_WITHIN = date(2025, 1, 1), 2  # years

NOTICE_RULE = CDM_RULES.at("prior consideration")
LATER_CDM_RULE = NOTICE_RULE.unconfirmed()
ARTICLE_6_4_RULE = ARTICLE_6_4_RULES.at("prior consideration").unconfirmed()
INDIAN_RULE = INDIAN_RULES.at("start date").unconfirmed()

DECISION = DateParameter(
    "investment_decision",
    "Date of the investment decision",
    cite=CASH_FLOWS,
    help="The analysis has to use what was known on this day.",
)
START = DateParameter(
    "project_start",
    "Start date of the project",
    cite=WHOLE_TOOL,
    help="The first real commitment of money, such as the earliest order for equipment or "
    "construction. Studies and surveys do not count.",
)
PUBLISHED = Choice(
    "pdd_published",
    "Has the PDD been published for comments?",
    options=YES_NO,
    default="no",
    cite=WHOLE_TOOL,
)
PUBLICATION = DateParameter("pdd_publication", "Date of its publication", cite=WHOLE_TOOL)
NOTIFIED = Choice(
    "prior_notice",
    "Was written notice given of the intention to seek credits?",
    options=(
        Option("yes", "Yes"),
        Option("methodology", "No, but a new methodology was proposed for it before the start"),
        Option("no", "No"),
    ),
    cite=WHOLE_TOOL,
)
HOST_NOTICE = DateParameter(
    "notice_to_host", "Date of the notice to the host Party’s authority", cite=NOTICE_RULE
)
SECRETARIAT_NOTICE = DateParameter(
    "notice_to_secretariat", "Date of the notice to the UNFCCC secretariat", cite=WHOLE_TOOL
)
PURSUED = Choice(
    "credits_pursued",
    "Were credits known of and decisive at the start, and pursued ever since?",
    options=(
        Option("continuously", "Yes, with no gap of two years in the evidence"),
        Option("with_gaps", "Yes, with a gap of two to three years"),
        Option("no", "No, or with a gap of over three years"),
    ),
    justify=True,
    cite=LATER_CDM_RULE,
)
VALIDATED = Choice(
    "validation_finished",
    "Has validation been completed?",
    options=YES_NO,
    default="no",
    cite=INDIAN_RULE,
)
VALIDATION = DateParameter("validation_date", "Date of its completion", cite=INDIAN_RULE)
CONSIDERED = Choice(
    "credits_considered",
    "Were credits considered before the start, as the scheme’s own rules require?",
    options=YES_NO,
    justify=True,
    cite=WHOLE_TOOL,
)

SECTION = Section(
    "additionality-dates",
    "Start and prior consideration",
    Stage.ADDITIONALITY,
    (
        DECISION,
        START,
        PUBLISHED,
        PUBLICATION,
        NOTIFIED,
        HOST_NOTICE,
        SECRETARIAT_NOTICE,
        PURSUED,
        VALIDATED,
        VALIDATION,
        CONSIDERED,
    ),
)


def _publication(site: Scope) -> date | None:
    day: date | None = ask(site, PUBLICATION) if ask(site, PUBLISHED) == "yes" else None
    return day


def cut_off(site: Scope) -> date | None:
    """Plants that began operating on or after this day do not count towards common practice."""
    start: date | None = ask(site, START)
    return start and min(start, _publication(site) or start)


def _months_after(day: date, months: int) -> date:
    years, month = divmod(day.month - 1 + months, 12)
    year = day.year + years
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _under_cdm(site: Scope, step: Step, start: date) -> str:
    if start < NOTICES_SINCE:
        pursued = ask(site, PURSUED)
        if pursued == "no":
            message = "Credits were not decisive at the start, or not pursued continuously."
            step.fail(site, "no-prior-consideration", message, PURSUED, cite=LATER_CDM_RULE)
        elif pursued == "with_gaps":
            message = "A gap of two to three years in pursuing credits is the validator’s to judge."
            site.report("prior-consideration-gap", Severity.WARNING, message, LATER_CDM_RULE)
        return "Credits were decisive then, and have been pursued since."
    if (_publication(site) or start) < start:
        return "The PDD was published before that, so no notice was due."
    notified = ask(site, NOTIFIED)
    if notified == "methodology":
        return "A new methodology was proposed before that, so no notice was due."
    if notified == "no":
        message = "No notice was given, and the PDD was not published before the start."
        step.fail(site, "no-prior-consideration", message, NOTIFIED, cite=NOTICE_RULE)
    due = _months_after(start, NOTICE_MONTHS)
    recipients = {HOST_NOTICE: "host Party’s authority", SECRETARIAT_NOTICE: "secretariat"}
    for notice, recipient in recipients.items() if notified == "yes" else ():
        day = ask(site, notice) or start
        told = f"The {recipient} was told on {format_date(day)}"
        if day > due:
            message = f"{told}, over six months after the start. It was due by {format_date(due)}."
            step.fail(site, "late-notice", message, notice, cite=NOTICE_RULE)
        elif (day - start).days > NOTICE_DAYS:
            message = f"{told}: within six months, but not the 180 days of later CDM rules."
            site.report("notice-after-180-days", Severity.WARNING, message, LATER_CDM_RULE)
    return "The host Party and the secretariat were told within six months."


def _under_article_6_4(site: Scope, step: Step, start: date) -> str:
    notified = ask(site, NOTIFIED)
    day = ask(site, SECRETARIAT_NOTICE) if notified == "yes" else None
    if notified not in (None, "yes"):
        message = "Article 6.4 needs a notice of prior consideration, and none was given."
        step.fail(site, "no-prior-consideration", message, NOTIFIED, cite=ARTICLE_6_4_RULE)
    elif day and (days := (day - start).days) > NOTICE_DAYS:
        message = f"The notice came {days} days after the start. The limit (unconfirmed) is 180."
        step.fail(site, "late-notice", message, SECRETARIAT_NOTICE, cite=ARTICLE_6_4_RULE)
    return "The secretariat was told within 180 days."


def _in_india(site: Scope, step: Step, start: date) -> str:
    if start < INDIA_OPENS:
        message = f"The project started before {format_date(INDIA_OPENS)}, the earliest allowed."
        step.fail(site, "start-too-early", message, START, cite=INDIAN_RULE)
    due = add_years(start, INDIA_VALIDATES_WITHIN)
    day = ask(site, VALIDATION) if ask(site, VALIDATED) == "yes" else None
    if day and day > due:
        message = f"Validation ended on {format_date(day)}, over two years after the start."
        step.fail(site, "late-validation", message, VALIDATION, cite=INDIAN_RULE)
    elif not day and (published := _publication(site)) and published > due:
        message = (
            f"The PDD was published on {format_date(published)}, so validation cannot end within "
            "two years of the start."
        )
        step.fail(site, "late-validation", message, PUBLICATION, cite=INDIAN_RULE)
    if day:
        return "It was validated within two years."
    return f"Validation has to be completed by {format_date(due)}."


def _elsewhere(site: Scope, step: Step, start: date) -> str:
    if ask(site, CONSIDERED) == "no":
        message = "Credits were not considered before the start."
        step.fail(site, "no-prior-consideration", message, CONSIDERED)
    return "Credits were considered before that."


_BY_SCHEME = {"cdm": _under_cdm, "article-6.4": _under_article_6_4, "india-ccts": _in_india}


def prior_consideration(site: Scope) -> Step:
    step = Step("dates", "Start and prior consideration", WHOLE_TOOL, (SECTION,))
    decision, start = ask(site, DECISION), ask(site, START)
    _publication(site)
    if start is None:
        return step.conclude(site, None)
    if decision and decision > start:
        message = "The investment decision is dated after the start, when money was committed."
        site.report("decision-after-start", Severity.WARNING, message, CASH_FLOWS)
    if start > site.inputs.crediting_period.start:
        message = "The project’s start date is after the first day of its crediting period."
        site.report("start-after-crediting", Severity.WARNING, message, WHOLE_TOOL)
    words = _BY_SCHEME.get(site.inputs.scheme.key, _elsewhere)(site, step, start)
    return step.conclude(site, f"The project started on {format_date(start)}. {words}")
