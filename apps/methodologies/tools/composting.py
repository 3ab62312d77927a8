"""TOOL13 in outline: the gases of composting, by its default factors."""

from __future__ import annotations

from ..engine import (
    YES_NO,
    Choice,
    Cite,
    Declaration,
    Expr,
    Operand,
    Option,
    Parameter,
    Scope,
    Severity,
    Timing,
    equation,
)
from . import gwp
from .declaring import CONTINUOUSLY, row
from .elsewhere import ELSEWHERE, emissions_entered
from .overrides import watched
from .sources import TOOL13

_DEFAULTS = TOOL13.at("default factors").unconfirmed()


class Composting:
    """Composting of one material. Calling it gives the year's emissions."""

    def __init__(self, prefix: str, material: str, symbol: str, asked_by: Cite) -> None:
        method = Choice(
            f"{prefix}composting",
            f"Composting of {material}",
            options=(
                Option("none", "None is composted"),
                Option("defaults", "By mass and default factors", "Count its fuel and power too."),
                ELSEWHERE,
            ),
            cite=asked_by,
        )
        mass = Parameter(
            f"{prefix}composted",
            f"Wet mass of {material} composted",
            symbol="Q_comp,y",
            unit="t",
            amount=True,
            cite=_DEFAULTS,
            data_source="Weighbridge records",
            monitoring=CONTINUOUSLY,
        )
        methane, nitrous_oxide = (
            Parameter(
                f"{prefix}compost_EF_{gas}",
                f"{name.replace('-', ' ').capitalize()} from a wet tonne composted",
                symbol=f"EF_{gas},comp",
                unit=f"t{gas}/t",
                timing=Timing.FIXED,
                default=row("tool13-composting", name),
                cite=_DEFAULTS,
            )
            for gas, name in (("CH4", "methane"), ("N2O", "nitrous-oxide"))
        )
        potential = gwp.nitrous_oxide(f"{prefix}GWP_N2O")
        entered = emissions_entered(
            f"{prefix}compost_emissions",
            f"Emissions from composting {material}",
            "E_comp,y",
            TOOL13,
        )
        dumped = Choice(
            f"{prefix}compost_dumped",
            f"Is the compost of {material} stored without air, or sent to a disposal site?",
            options=YES_NO,
            default="",
            cite=asked_by,
            help="If so, its methane is leakage, which TOOL04 works out.",
        )
        leakage = emissions_entered(
            f"{prefix}compost_leakage",
            f"Leakage from the compost of {material}",
            "LE_comp,y",
            TOOL13,
        )
        self.members: tuple[Declaration, ...] = (
            method,
            mass,
            methane,
            nitrous_oxide,
            potential,
            dumped,
            leakage,
            entered,
        )

        @equation(symbol, "tCO2e", cite=asked_by, description=f"Gases from composting {material}")
        def emissions(y: Scope) -> Operand:
            match y[method]:
                case "defaults":
                    ch4, n2o = (watched(y, gas, "below") for gas in (methane, nitrous_oxide))
                    gases = y[mass] * (ch4 * y[gwp.GWP_CH4] + n2o * y[potential])
                    if not y[dumped]:
                        message = "Leakage from the compost is not checked. Answer the question."
                        site = y.narrowed(None, ())
                        site.report("not-checked", Severity.WARNING, message, asked_by, at=dumped)
                    return gases + y[leakage] if y.yes(dumped) else gases
                case "elsewhere":
                    return y[entered]
            return 0

        self._emissions = emissions

    def __call__(self, y: Scope) -> Expr:
        return self._emissions(y)
