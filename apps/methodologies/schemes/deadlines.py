"""The days by which a scheme wants a notice given, or validation finished."""

from __future__ import annotations

from datetime import date, timedelta
from typing import NamedTuple

from ..engine.faults import Address
from ..engine.inputs import Answer, Entry, Inputs
from ..engine.numbers import UnreadableError, parse_date
from ..engine.periods import add_years
from . import article_6_4, cdm, india_ccts
from .start import NOTIFIED, PUBLISHED, START


class Deadline(NamedTuple):
    day: date
    task: str
    is_notice: bool


def deadlines(inputs: Inputs) -> list[Deadline]:
    """Those that the inputs do not show as met. None until the project's start date is entered."""

    def answer(key: str) -> str:
        return inputs.answers.get(Address("choices", key), Answer()).answer

    try:
        start = parse_date(inputs.entries.get(Address(START.kind, START.key), Entry()).value)
    except UnreadableError:
        return []
    if inputs.crediting_period.number > 1 or start.year > date.max.year - 10:
        return []
    scheme, notified = inputs.scheme, answer(NOTIFIED.key)
    is_excused = notified == "methodology" or answer(PUBLISHED.key) == "yes"
    if scheme is cdm.SCHEME and notified != "yes" and not is_excused and start >= cdm.NOTICES_SINCE:
        task = "Give the host Party and the secretariat notice of prior consideration"
        return [Deadline(start + timedelta(cdm.NOTICE_DAYS), task, True)]
    if scheme is article_6_4.SCHEME and notified != "yes":
        task = "Give the secretariat notice of prior consideration (the limit is unconfirmed)"
        return [Deadline(start + timedelta(article_6_4.NOTICE_DAYS), task, True)]
    if scheme is india_ccts.SCHEME and answer(india_ccts.VALIDATED.key) != "yes":
        day = add_years(start, india_ccts.VALIDATED_WITHIN)
        return [Deadline(day, "Have the validation completed", False)]
    return []
