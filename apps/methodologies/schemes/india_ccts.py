"""The offset mechanism of India's Carbon Credit Trading Scheme."""

from __future__ import annotations

from datetime import date

from ..engine import YES_NO, Choice, Condition, DateParameter, Option, Scope, Source
from ..engine.numbers import format_date
from ..engine.periods import add_years
from ..engine.schemes import AdditionalityRules, Failing, Scheme
from ..tools.sources import TOOL11
from .pages import LAW_PAGE, RENEWAL_PAGE, START_PAGE
from .start import PUBLICATION, START, publication

KEY = "india-ccts"
RULES = Source("India’s offset rules", "", "Start date, regulatory analysis and lock-in")
START_RULE = RULES.at("start date").unconfirmed()
LEGAL_TESTS = RULES.at("BM-T-001").unconfirmed()
OPENS, VALIDATED_WITHIN = date(2025, 1, 1), 2  # years
SHORT_LIFE = 10  # years, within which the rules see no lock-in

VALIDATED = Choice(
    "validation_finished",
    "Has validation been completed?",
    options=YES_NO,
    default="no",
    cite=START_RULE,
)
VALIDATION = DateParameter("validation_date", "Date of its completion", cite=START_RULE)
SUPPORTED = Choice(
    "required_or_supported",
    "Does a law require the activity even indirectly, or would a support scheme with a "
    "quantitative target bring the same reductions?",
    options=YES_NO,
    justify=True,
    cite=LEGAL_TESTS,
)
LOCK_IN = Choice(
    "lock_in",
    "Could the project lock in high emissions or a wasteful use of resources?",
    options=(
        Option("no", "No"),
        Option("short_life", "No: its proven lifetime is ten years or less"),
        Option("yes", "Yes"),
    ),
    justify=True,
    cite=LEGAL_TESTS,
)
STILL_SURPLUS_TO_LAW = Condition(
    "renewal_regulation",
    "The regulatory analysis has been repeated, and no law now requires the project.",
    failure="India’s offset mechanism repeats the regulatory analysis at each renewal.",
    cite=TOOL11.at("step 1.1, with BM-T-001").unconfirmed(),
    when=lambda site: site.inputs.crediting_period.number > 1 and site.inputs.scheme.key == KEY,
)


def _prior_consideration(site: Scope, step: Failing, start: date) -> str:
    if start < OPENS:
        message = f"The project started before {format_date(OPENS)}, the earliest allowed."
        step.fail(site, "start-too-early", message, START, cite=START_RULE)
    due = add_years(start, VALIDATED_WITHIN)
    day = site.ask(VALIDATION) if site.ask(VALIDATED) == "yes" else None
    if day and day > due:
        message = f"Validation ended on {format_date(day)}, over two years after the start."
        step.fail(site, "late-validation", message, VALIDATION, cite=START_RULE)
    elif not day and (published := publication(site)) and published > due:
        message = (
            f"The PDD was published on {format_date(published)}, so validation cannot end within "
            "two years of the start."
        )
        step.fail(site, "late-validation", message, PUBLICATION, cite=START_RULE)
    if day:
        return "It was validated within two years."
    return f"Validation has to be completed by {format_date(due)}."


def _legal_tests(site: Scope, step: Failing, lifetime: float) -> str:
    if site.ask(SUPPORTED) == "yes":
        message = "A law or a support scheme would bring the same reductions anyway."
        step.fail(site, "required-by-law", message, SUPPORTED, cite=LEGAL_TESTS)
    if site.ask(LOCK_IN) == "yes":
        message = "The project risks locking in emissions or waste, so it is not additional."
        step.fail(site, "lock-in", message, LOCK_IN, cite=LEGAL_TESTS)
    elif site.ask(LOCK_IN) == "short_life" and lifetime > SHORT_LIFE:
        message = f"The investment analysis gives a lifetime of {lifetime:g} years, not ten."
        remedy = "Show in another way that nothing is locked in."
        step.fail(site, "lock-in", message, LOCK_IN, cite=LEGAL_TESTS, remedy=remedy)
    return "No support scheme would bring the same reductions, and nothing is locked in."


SCHEME = Scheme(
    KEY,
    "India’s Carbon Credit Trading Scheme, offset mechanism",
    credit="CCC",
    validator="accredited carbon verification agency",
    participant="non-obligated entity",
    longest_period={"fixed": 10, "renewable": 5},
    country="India",
    host="Country",  # a national scheme has no Parties
    outline="the CDM’s outline, in the terms of India’s offset mechanism",
    titles={
        "A.1": "Objectives and general description",
        "A.4": "Non-obligated entities",
        "B": "Application of the methodology",
        "B.1": "References to the methodology and tools",
        "B.2": "Applicability of the methodology",
        "B.6.4": "Summary of ex ante emission reductions and Carbon Credit Certificates",
        "F": "Approvals and clearances",
    },
    own_methodologies=("bm-en01-v1.0",),
    acceptance="India’s offset mechanism approves methodologies of its own.",
    separate_verifier=True,
    questions={
        START_PAGE: (VALIDATED, VALIDATION),
        LAW_PAGE: (SUPPORTED, LOCK_IN),
        RENEWAL_PAGE: (STILL_SURPLUS_TO_LAW,),
    },
    prior_consideration=_prior_consideration,
    # Its counterpart of TOOL02 adds two tests, and has no step 0.
    additionality=AdditionalityRules(
        first_of_its_kind=False, practice_by_thresholds=False, legal_tests=_legal_tests
    ),
)
