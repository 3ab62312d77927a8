"""What ACM0012 adds to TOOL01 (paragraphs 53 to 55)."""

from ...additionality import Demand, Rules
from . import benchmark, facility, recipients, scenarios
from .text import ACM0012

RULES = Rules(
    investment=Demand(
        scenarios.needs_investment_analysis,
        ACM0012.para(53),
        "Barriers are not enough where part was recovered before, where the facility or a "
        "recipient is greenfield, or where supply goes beyond a recipient’s earlier capacity.",
    ),
    comparison=Demand(
        facility.has_greenfield_part,
        ACM0012.para("53(b)"),
        "A greenfield facility, or added capacity, has to be compared with its real alternatives.",
    ),
    breakdown=ACM0012.para(54),
    unpriced=(facility.STREAMS, ACM0012.para(54)),
    core_weight=lambda site: benchmark.core_weight(site) if recipients.of_power(site) else None,
)
