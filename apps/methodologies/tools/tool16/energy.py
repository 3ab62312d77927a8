"""The fuel and electricity of one step in supplying biomass."""

from __future__ import annotations

from ...engine import YES_NO, Choice, Cite, Expr, Member, Operand, Scope, equation
from .. import tool03, tool05


class EnergyUse:
    """`step` is a verb phrase, such as "grow the biomass"; `tag` marks its keys and symbols."""

    def __init__(self, key: str, tag: str, step: str, cite: Cite) -> None:
        fuel = tool03.Combustion(
            f"{key}_fuels",
            f"Fossil fuel burnt to {step}",
            help="Leave out transport to the plant, and fuel that is listed elsewhere.",
            symbol=f"PE_FC,{tag},y",
        )
        uses_power = Choice(
            f"{key}_electricity",
            f"Is electricity used to {step}, beyond what is counted elsewhere?",
            options=YES_NO,
            cite=cite,
        )
        power = tool05.ElectricityUse(f"EC_{tag}", f"Electricity used to {step}", f"EC_{tag},y")
        self.members: tuple[Member, ...] = (*fuel.members, uses_power, *power.members)

        @equation(f"PE_EC,{tag},y", "tCO2", cite=cite, description=f"CO₂ from power to {step}")
        def electricity(y: Scope) -> Operand:
            return power(y) if y.yes(uses_power) else 0

        self.fuel, self._electricity = fuel, electricity

    def __call__(self, y: Scope) -> Expr:
        return self.fuel(y) + self._electricity(y)
