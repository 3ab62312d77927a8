"""The mechanism of Article 6.4 of the Paris Agreement."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from ..engine import Result, Scope, Severity, Source
from ..engine.findings import Finding
from ..engine.schemes import Failing, Scheme
from . import article_6_4_cuts as cuts
from .pages import SCHEME_PAGE, START_PAGE
from .start import NOTIFIED, SECRETARIAT_NOTICE

RULES = Source("Article 6.4 rules", "", "Prior consideration")
NOTICE_RULE = RULES.at("prior consideration").unconfirmed()
NOTICE_DAYS = 180


def _prior_consideration(site: Scope, step: Failing, start: date) -> str:
    notified = site.ask(NOTIFIED)
    day = site.ask(SECRETARIAT_NOTICE) if notified == "yes" else None
    if notified not in (None, "yes"):
        message = "Article 6.4 needs a notice of prior consideration, and none was given."
        step.fail(site, "no-prior-consideration", message, NOTIFIED, cite=NOTICE_RULE)
    elif day and (days := (day - start).days) > NOTICE_DAYS:
        message = f"The notice came {days} days after the start. The limit (unconfirmed) is 180."
        step.fail(site, "late-notice", message, SECRETARIAT_NOTICE, cite=NOTICE_RULE)
    return "The secretariat was told within 180 days."


def _notices(result: Result) -> Iterator[Finding]:
    for need in result.needs.values():
        if need.declaration is cuts.METHOD and need.chosen == ("none",):
            message = (
                "The credits are unadjusted. Article 6.4 lowers the baseline year by year, and no "
                "downward adjustment is entered, so the scheme would issue fewer than these."
            )
            place = str(cuts.METHOD.cite)
            yield Finding(
                "baseline-unadjusted", Severity.WARNING, message, place, address=need.address
            )


SCHEME = Scheme(
    "article-6.4",
    "Paris Agreement, Article 6.4",
    credit="A6.4ER",
    validator="designated operational entity",
    participant="activity participant",
    longest_period={"fixed": 10, "renewable": 5},
    limits_confirmed=True,
    acceptance="Article 6.4 registers new activities under methodologies that it has approved.",
    notices=_notices,
    starting_choices={cuts.METHOD.key: "shares"},
    adjusted_reductions=cuts.adjusted_reductions,
    after_levies=cuts.after_levies,
    adjustments=(cuts.ADJUSTMENT.name.symbol,),
    levies=(cuts.ADAPTATION.name.symbol, cuts.CANCELLED.name.symbol),
    questions={SCHEME_PAGE: cuts.QUESTIONS, START_PAGE: (NOTIFIED, SECRETARIAT_NOTICE)},
    prior_consideration=_prior_consideration,
)
