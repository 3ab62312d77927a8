"""The draft, and how to cite it. It numbers its equations and parameters, but no paragraphs."""

from ...engine import Cite, Source

ACM0006 = Source(
    "ACM0006",
    "(2005 draft)",
    "Grid-connected electricity generation from biomass residues",
    standing="First draft of 22 June 2005, headed ACMXXXX. It is superseded, and is not an "
    "approved version",
)

APPLICABILITY = ACM0006.at("applicability")
TABLE_1 = ACM0006.at("table 1")
LEAKAGE = ACM0006.at("leakage")


def monitored(number: int) -> Cite:
    """A row of the monitoring methodology's tables."""
    return ACM0006.at(f"monitored parameter {number}")
