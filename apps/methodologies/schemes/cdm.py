"""The Clean Development Mechanism."""

from __future__ import annotations

from calendar import monthrange
from collections.abc import Iterator
from datetime import date

from ..engine import Choice, DateParameter, Option, Result, Scope, Severity, Source
from ..engine.findings import Finding
from ..engine.numbers import format_date
from ..engine.schemes import Failing, Scheme
from .pages import START_PAGE
from .start import NOTIFIED, SECRETARIAT_NOTICE, publication

RULES = Source("CDM rules", "", "Start date and prior consideration (EB 48, annex 61)")
NOTICE_RULE = RULES.at("prior consideration")
LATER_CDM_RULE = NOTICE_RULE.unconfirmed()
NOTICES_SINCE = date(2008, 8, 2)
LAST_DAY = date(2020, 12, 31)
NOTICE_MONTHS, NOTICE_DAYS = 6, 180

HOST_NOTICE = DateParameter(
    "notice_to_host", "Date of the notice to the host Party’s authority", cite=NOTICE_RULE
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


def _months_after(day: date, months: int) -> date:
    years, month = divmod(day.month - 1 + months, 12)
    year = day.year + years
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _prior_consideration(site: Scope, step: Failing, start: date) -> str:
    if start < NOTICES_SINCE:
        pursued = site.ask(PURSUED)
        if pursued == "no":
            message = "Credits were not decisive at the start, or not pursued continuously."
            step.fail(site, "no-prior-consideration", message, PURSUED, cite=LATER_CDM_RULE)
        elif pursued == "with_gaps":
            message = "A gap of two to three years in pursuing credits is the validator’s to judge."
            site.report("prior-consideration-gap", Severity.WARNING, message, LATER_CDM_RULE)
        return "Credits were decisive then, and have been pursued since."
    if (publication(site) or start) < start:
        return "The PDD was published before that, so no notice was due."
    notified = site.ask(NOTIFIED)
    if notified == "methodology":
        return "A new methodology was proposed before that, so no notice was due."
    if notified == "no":
        message = "No notice was given, and the PDD was not published before the start."
        step.fail(site, "no-prior-consideration", message, NOTIFIED, cite=NOTICE_RULE)
    due = _months_after(start, NOTICE_MONTHS)
    recipients = {HOST_NOTICE: "host Party’s authority", SECRETARIAT_NOTICE: "secretariat"}
    for notice, recipient in recipients.items() if notified == "yes" else ():
        day = site.ask(notice) or start
        told = f"The {recipient} was told on {format_date(day)}"
        if day > due:
            message = f"{told}, over six months after the start. It was due by {format_date(due)}."
            step.fail(site, "late-notice", message, notice, cite=NOTICE_RULE)
        elif (day - start).days > NOTICE_DAYS:
            message = f"{told}: within six months, but not the 180 days of later CDM rules."
            site.report("notice-after-180-days", Severity.WARNING, message, LATER_CDM_RULE)
    return "The host Party and the secretariat were told within six months."


def _notices(result: Result) -> Iterator[Finding]:
    if result.years and result.years[-1].period.end > LAST_DAY:
        message = (
            "The CDM is closed to reductions after 2020: it registers, renews and issues nothing "
            "for them. To earn credits for later years, choose a scheme that is open."
        )
        yield Finding("scheme-closed", Severity.WARNING, message, "Decision 2/CMP.16, para. 7")


SCHEME = Scheme(
    "cdm",
    "Clean Development Mechanism",
    credit="CER",
    validator="designated operational entity",
    longest_period={"fixed": 10, "renewable": 7},
    limits_confirmed=True,
    standing="closed to reductions after 2020",
    notices=_notices,
    questions={START_PAGE: (NOTIFIED, HOST_NOTICE, SECRETARIAT_NOTICE, PURSUED)},
    prior_consideration=_prior_consideration,
)
