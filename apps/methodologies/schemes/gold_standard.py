"""Gold Standard for the Global Goals."""

from ..engine.schemes import Scheme
from . import other

SCHEME = Scheme(
    "gold-standard",
    "Gold Standard for the Global Goals",
    credit="GS VER",
    validator="validation and verification body",
    participant="project developer",
    longest_period={"fixed": 5, "renewable": 5},
    period_rule="Gold Standard certifies in cycles of five years, and renewable energy for 15 "
    "years at most, counting any years under the CDM.",
    host="Host country",
    acceptance="Gold Standard keeps its own list of eligible methodologies and project types.",
    questions=other.SCHEME.questions,
    prior_consideration=other.SCHEME.prior_consideration,
)
