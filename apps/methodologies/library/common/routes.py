"""What the biomass is used for, in a text that covers more than heat."""

from ...engine import Choice, Option, Scope, always
from . import BM_EN01

ROUTE = Choice(
    "route",
    "What does the biomass generate?",
    options=(
        Option(
            "cogeneration",
            "Both heat and electricity",
            "A sugar or paper mill, say, whose steam serves both turbines and the process.",
        ),
        Option(
            "power",
            "Electricity only",
            "All the steam goes to turbines. Solar heat may be added to it.",
        ),
        Option(
            "heat",
            "Heat only",
            "Boilers, heaters or furnaces. Any power made from their heat does not rise.",
        ),
    ),
    cite=BM_EN01.at("section 4.3"),
    help="Each has its own conditions, scenarios and equations.",
    when=always,
)


def is_heat_only(y: Scope) -> bool:
    """A text that does not ask for the route covers only heat."""
    return ROUTE not in y.evaluation.methodology.owners or y[ROUTE] == "heat"
