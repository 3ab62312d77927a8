"""The share of the reductions above which a misstatement is material."""

from ..engine.citations import GENERAL_RULES

CITE = GENERAL_RULES.at("materiality, large-scale projects")


def threshold(yearly_reductions: float) -> float:
    """The CDM's three bands for large-scale projects, which India's scheme has too."""
    if yearly_reductions >= 500_000:
        return 0.005
    return 0.01 if yearly_reductions > 300_000 else 0.02
