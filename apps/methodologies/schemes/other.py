"""Any scheme that has no module of its own. Its rules are the user's to confirm."""

from __future__ import annotations

from datetime import date

from ..engine import YES_NO, Choice, Scope
from ..engine.schemes import Failing, Scheme
from .pages import START_PAGE
from .start import WHOLE_TOOL

CONSIDERED = Choice(
    "credits_considered",
    "Were credits considered before the start, as the scheme’s own rules require?",
    options=YES_NO,
    justify=True,
    cite=WHOLE_TOOL,
)


def _prior_consideration(site: Scope, step: Failing, start: date) -> str:
    if site.ask(CONSIDERED) == "no":
        message = "Credits were not considered before the start."
        step.fail(site, "no-prior-consideration", message, CONSIDERED)
    return "Credits were considered before that."


SCHEME = Scheme(
    "other",
    "Another scheme, such as a voluntary standard",
    questions={START_PAGE: (CONSIDERED,)},
    prior_consideration=_prior_consideration,
)
