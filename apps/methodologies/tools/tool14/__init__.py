"""TOOL14: emissions from an anaerobic digester."""

from __future__ import annotations

from ...engine import Choice, Expr, Member, Option, Scope, equation
from ..elsewhere import ELSEWHERE, emissions_entered
from ..sources import TOOL14
from .digestate import digestate
from .operation import methane_produced, operation


class Digester:
    """One digester. The methodology also places `GWP_CH4` and `tool07.MEMBERS`, once."""

    def __init__(self, prefix: str, entered_key: str, label: str) -> None:
        method = Choice(
            f"{prefix}method",
            label,
            options=(Option("tool", "Work them out here"), ELSEWHERE),
            cite=TOOL14.at(),
            help="The tool is for covered or enclosed digesters, not for open lagoons or dumps.",
        )
        entered = emissions_entered(entered_key, label, "PE_AD,y", TOOL14)
        methane_inputs, produced = methane_produced(prefix)
        operation_inputs, running = operation(prefix, produced)
        digestate_inputs, leaving = digestate(prefix, produced)
        self.members: tuple[Member, ...] = (
            method,
            entered,
            *methane_inputs,
            *operation_inputs,
            *digestate_inputs,
        )

        @equation("E_AD,y", "tCO2e", cite=TOOL14.eq(1, 5), description=label)
        def emissions(y: Scope) -> Expr:
            return y[entered] if y[method] == ELSEWHERE.key else running(y) + leaving(y)

        self._emissions = emissions

    def __call__(self, y: Scope) -> Expr:
        return self._emissions(y)


_BIOGAS = Digester("digester_", "PE_AD", "Emissions of the digester and its effluent")

MEMBERS: tuple[Member, ...] = _BIOGAS.members


def digester_emissions(y: Scope) -> Expr:
    """The digester's own emissions and those of its effluent, in t CO2e."""
    return _BIOGAS(y)
