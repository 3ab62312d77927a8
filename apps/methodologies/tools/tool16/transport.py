"""The large-scale shortcut: a share of the reductions is given up, and no haul is monitored."""

from __future__ import annotations

from ...engine import Choice, Cite, Expr, Option, Reading, Scope, Term, maximum
from ..declaring import prescribed
from ..sources import TOOL16

_SHORTCUT = TOOL16.at("transport").unconfirmed()
AS_LEAKAGE = Reading(
    _SHORTCUT,
    "The share of the reductions that is given up for transport is shown with the leakage. A year "
    "whose reductions are negative gives up nothing, so that its deficit is not made smaller.",
)
_GIVEN_UP = Term(
    "LE_TR,y",
    "tCO2e",
    "Reductions given up in place of monitoring transport",
    cite=_SHORTCUT,
    readings=(AS_LEAKAGE,),
)


class Shortcut:
    """`cite` is where a methodology leaves transport to this tool."""

    def __init__(self, cite: Cite) -> None:
        self.choice = Choice(
            "transport_basis",
            "How transport is accounted for",
            options=(
                Option("hauls", "By the hauls of each kind of biomass"),
                Option(
                    "deduction",
                    "By giving up a tenth of the emission reductions",
                    "For large-scale projects. No haul is monitored. Check that the tool’s "
                    "current text offers this.",
                ),
            ),
            default="hauls",
            cite=cite,
        )

    def is_taken(self, y: Scope) -> bool:
        return y[self.choice] == "deduction"

    def given_up(self, y: Scope, reductions: Expr) -> Expr:
        """`reductions` are those before it, with no transport counted."""
        kept = prescribed(y, "tool16-transport", "kept", "f_TR", "ratio", _SHORTCUT)
        return _GIVEN_UP.of(y, (1 - kept) * maximum(reductions, 0))
