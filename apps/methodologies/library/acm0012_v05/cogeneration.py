"""Baseline scenario 2: one fossil cogeneration plant would supply everything (equation 22)."""

from __future__ import annotations

from ...engine import Expr, Scope, equation, total
from . import drives, heat_supply, heat_uses, power_supply, recipients
from .efficiency import Efficiency
from .lifetime import Displaced, Kind
from .recipients import RECIPIENTS
from .scenarios import cogeneration_exists
from .text import ACM0012, BaselineFuel, added

FUEL = BaselineFuel(
    "EF_CO2,COGEN",
    "CO₂ factor of the cogeneration plant’s fuel",
    ACM0012.parameter_table(31),
    prefix="cogeneration_",
)
EFFICIENCY = Efficiency(
    "eta_cogeneration", "the cogeneration plant", "η_Cogen", "cogeneration", cogeneration_exists
)
LIFE = Displaced(
    "cogeneration_end_of_life", "End of the cogeneration plant’s lifetime", on_item=False
)


@equation("EF_Cogen,y", "tCO2/TJ", cite=ACM0012.eq(22))
def output_factor(y: Scope) -> Expr:
    """CO₂ for a unit of the cogeneration plant’s heat or electricity."""
    return FUEL(y) / EFFICIENCY(y)


@equation("HG_j,y", "TJ", cite=ACM0012.para(89, 100), per=RECIPIENTS)
def heat(j: Scope) -> Expr:
    """Heat that the cogeneration plant would have supplied."""
    return total(map(heat_supply.credited, heat_uses.of(j)))


@equation("E_drive,k,j,y", "TJ", cite=ACM0012.eq(22), per=(RECIPIENTS, drives.DRIVES))
def drive_input(k: Scope) -> Expr:
    """Steam or electricity that the baseline’s turbine or motor would have taken."""
    return drives.baseline_input(k, output_factor(k))


@equation("E_j,y", "TJ", cite=ACM0012.eq(22), per=RECIPIENTS)
def displaced_output(j: Scope) -> Expr:
    """Heat and electricity that the cogeneration plant would have supplied."""
    outputs: dict[Kind, list[Expr]] = {
        "heat": [heat(j)] if recipients.takes_heat(j) else [],
        "power": [power_supply.credited(j).to("TJ")] if recipients.takes_power(j) else [],
    }
    outputs["heat"] += map(drive_input, drives.of(j, "turbine"))
    outputs["power"] += map(drive_input, drives.of(j, "motor"))

    def counted(kind: Kind) -> Expr:
        output = added(outputs[kind])
        return LIFE.limit(j, output, output_factor(j), kind) if cogeneration_exists(j) else output

    return added([counted(kind) for kind in outputs if outputs[kind]])
