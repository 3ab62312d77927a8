"""The questions about a project's start that several schemes' rules read."""

from __future__ import annotations

from datetime import date

from ..engine import YES_NO, Choice, DateParameter, Option, Scope
from ..tools.sources import TOOL01

WHOLE_TOOL = TOOL01.at()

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
SECRETARIAT_NOTICE = DateParameter(
    "notice_to_secretariat", "Date of the notice to the UNFCCC secretariat", cite=WHOLE_TOOL
)


def publication(site: Scope) -> date | None:
    day: date | None = site.ask(PUBLICATION) if site.ask(PUBLISHED) == "yes" else None
    return day
