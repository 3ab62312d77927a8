"""What a quantity is called in a key or a legend."""

import re

from ..engine.defaults import shipped_tables
from ..engine.quantities import Input, Quantity

# The rows of these tables are named after a fuel, a waste or a machine, not after what they give.
_BY_THING = (
    *("ipcc-", "tool04-carbon", "tool04-decay-rates", "tool04-sites"),
    *("tool09-", "tool10-", "tool12-", "tool15-"),
)


def described(quantity: Quantity) -> str:
    """A prescribed figure has only its row's name, so its table may have to say what it is."""
    origin = quantity.origin if isinstance(quantity, Input) and not quantity.parameter else None
    if not (origin and origin.row and origin.row.table.startswith(_BY_THING)):
        return quantity.description
    title = shipped_tables().titles.get(origin.row.table, "Default")
    return f"{re.split(r', | [(]', title)[0]}: {quantity.description}"
