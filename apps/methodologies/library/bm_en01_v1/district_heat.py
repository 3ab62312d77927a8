"""Heat from a district network, or from plants elsewhere that cannot be identified."""

from ...engine import Choice, Expr, Option, Parameter, Scope, Timing, minimum
from ..common import BM_EN01

CITE = BM_EN01.at("footnote 23")
SUPPLY = Choice(
    "district_supply",
    "How much district heat could the site draw?",
    options=(
        Option("unlimited", "Any amount", "It then displaces all the baseline’s fossil heat."),
        Option("limited", "A limited amount", "Past consumption or a contract has to show it."),
    ),
    default="unlimited",
    cite=CITE,
)
LIMIT = Parameter(
    "HG_DH_max",
    "Most district heat that the site could draw in a year",
    symbol="HG_DH,max",
    unit="GJ",
    timing=Timing.FIXED,
    cite=CITE,
    data_source="Records of past consumption, or the contract for the heat",
)
MEMBERS = (SUPPLY, LIMIT)


def supplied(y: Scope, wanted: Expr) -> Expr:
    """As much of the heat wanted as the network can give."""
    return minimum(wanted, y.prorated(y[LIMIT])) if y[SUPPLY] == "limited" else wanted
