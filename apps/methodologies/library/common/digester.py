"""Emissions from producing biogas that no registered project accounts for."""

from __future__ import annotations

from ...engine import Choice, Expr, Member, Option, Parameter, Scope, Severity
from ...tools import tool14
from ...tools.declaring import YEARLY
from . import AM0036

CITE = AM0036.para("63(b)(i)")
SLUDGE = Choice(
    "digester_sludge",
    "Is sludge from the digester spread on land?",
    options=(
        Option("no", "No, or its emissions are already in the result entered"),
        Option("yes", "Yes", "TOOL14 leaves them out, so they are entered."),
    ),
    default="",
    cite=CITE,
)
SLUDGE_EMISSIONS = Parameter(
    "PE_sludge",
    "Emissions from spreading the sludge on land",
    symbol="PE_sludge,y",
    unit="tCO2e",
    amount=True,
    cite=CITE,
    data_source="A calculation under a wastewater methodology, such as ACM0014 or AMS-III.H",
    monitoring=YEARLY,
)
MEMBERS: tuple[Member, ...] = (*tool14.MEMBERS, SLUDGE, SLUDGE_EMISSIONS)


def emissions(y: Scope) -> Expr:
    """Those of the digester, of its effluent and of its sludge."""
    digester = tool14.digester_emissions(y)
    if not y[SLUDGE]:
        message = (
            "It is not stated whether the digester’s sludge is spread on land, so nothing is "
            "counted for that. Answer the question."
        )
        y.narrowed(None, ()).report("sludge-not-stated", Severity.WARNING, message, CITE)
    return digester + y[SLUDGE_EMISSIONS] if y.yes(SLUDGE) else digester
