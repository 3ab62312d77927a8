"""The crediting schemes. Each is one module, and nothing outside this package names one.

A scheme's warming potentials are in the CSV file beside its module, since admins can edit them.
"""

from ..engine import Declaration
from ..engine.schemes import Scheme
from . import article_6_4, cdm, gold_standard, india_ccts, other, verra
from .pages import LAW_PAGE, RENEWAL_PAGE, SCHEME_PAGE, START_PAGE

__all__ = [
    "LAW_PAGE",
    "RENEWAL_PAGE",
    "SCHEMES",
    "SCHEME_PAGE",
    "START_PAGE",
    "UNDECIDED",
    "default_for",
    "questions",
]

SCHEMES = {
    module.SCHEME.key: module.SCHEME
    for module in (cdm, article_6_4, verra, gold_standard, india_ccts, other)
}
UNDECIDED = other.SCHEME  # for a first estimate, which comes before the choice of a scheme


def default_for(methodology_id: str) -> Scheme:
    """The scheme that wrote a methodology. A project file that names no scheme is under it."""
    own = (scheme for scheme in SCHEMES.values() if methodology_id in scheme.own_methodologies)
    return next(own, cdm.SCHEME)


def questions(page: str) -> tuple[Declaration, ...]:
    """All that any scheme asks on a page. A project is asked what its own scheme's rules read."""
    asked = (question for scheme in SCHEMES.values() for question in scheme.questions.get(page, ()))
    return tuple(dict.fromkeys(asked))
