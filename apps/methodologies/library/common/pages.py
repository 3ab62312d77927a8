"""The order of a methodology's pages, with those that every methodology has."""

from dataclasses import replace

from ... import additionality, schemes
from ...engine import Section, Stage
from ...tools import tool11

_QUESTIONS = schemes.questions(schemes.SCHEME_PAGE)
_OF_SCHEME = (Section(schemes.SCHEME_PAGE, "Scheme", Stage.DATA, _QUESTIONS),) if _QUESTIONS else ()


def all_pages(*own: Section) -> tuple[Section, ...]:
    """The wizards, renewal, the data, the scheme's questions, and then additionality."""
    added = [member for page in own if page.key == tool11.SECTION.key for member in page.members]
    renewal = replace(tool11.SECTION, members=(*added, *tool11.SECTION.members))
    pages = [page for page in own if page.key != renewal.key]
    steps = max((n for n, page in enumerate(pages, 1) if page.stage is not Stage.DATA), default=0)
    return (*pages[:steps], renewal, *pages[steps:], *_OF_SCHEME, *additionality.SECTIONS)
