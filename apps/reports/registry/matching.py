"""Proposing which of our sections goes under which of a form's headings."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .outline import Form, Place
from .sections import APPENDIX, LEFT_OUT, SECTIONS, Section

# They repeat what other sections or the cover say, so they go only where they are asked for.
_REPEATS = ("parties", "scopes", "calibration", "parameters")


def simple(words: str) -> str:
    """For matching: in lower case, with no punctuation and no "(s)"."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"\((s|ies)\)", "", words.lower())))


def is_appendix(place: Place) -> bool:
    top = place
    while top.parent:
        top = top.parent
    return top.number.lower().startswith(("appendix", "annex"))


def _above(place: Place) -> str:
    return f"{_above(place.parent)} {simple(place.title)}" if place.parent else simple(place.title)


def asked_at(section: Section, places: list[Place]) -> Place | None:
    allowed = [
        place
        for place in places
        if (section.in_appendix or not is_appendix(place))
        and re.search(section.within, _above(place))
    ]
    for pattern in section.asked_as:
        found = [
            place
            for place in allowed
            if re.search(pattern, simple(place.title))
            or (pattern.startswith("^appendix") and re.search(pattern, simple(str(place))))
        ]
        if found:
            return next((place for place in found if place.wants_answer), found[0])
    return None


def proposed(form: Form, kind: str) -> dict[str, str]:
    """For each of our sections, the key of a place, or `APPENDIX` or `LEFT_OUT`."""
    sections = {section.key: section for section in SECTIONS[kind]}
    own = {key: asked_at(section, form.places) for key, section in sections.items()}

    def place_of(key: str) -> str:
        for _ in sections:  # two sections may each go beside the other
            if place := own.get(key):
                return place.key
            key = sections[key].beside if key in sections else ""
        return APPENDIX

    return {
        key: LEFT_OUT if key in _REPEATS and not own[key] else place_of(key) for key in sections
    }


def carried_over(
    earlier: Mapping[str, str], earlier_proposal: Mapping[str, str], form: Form, kind: str
) -> dict[str, str]:
    """A new version keeps the mapping where its headings agree, and gets a proposal elsewhere."""
    places = {place.key for place in form.places}

    def lasts(key: str, place: str) -> bool:
        was_chosen = place != earlier_proposal.get(key)
        return place in places or (was_chosen and place in (APPENDIX, LEFT_OUT))

    fresh = proposed(form, kind)
    return fresh | {
        key: place for key, place in earlier.items() if key in fresh and lasts(key, place)
    }
