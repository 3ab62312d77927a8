"""Leakage from what leaves a digester: storing, dumping and composting (equations 5 to 8)."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    Choice,
    Combined,
    Equation,
    Expr,
    Interval,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    choose,
    constant,
    equation,
)
from .. import tool04
from ..composting import Composting
from ..declaring import CONTINUOUSLY, YEARLY, classes_of, prescribed
from ..gwp import GWP_CH4
from ..sources import TOOL14
from .operation import CONSTANTS, Part

_MEASURED = TOOL14.eq(6)
ONE_METRE = Reading(
    _MEASURED,
    "For a lagoon exactly 1 m deep the text gives both no leakage and a factor of 0.2. The "
    "leakage is counted.",
)


def _by_default_share(
    prefix: str, state: str, symbol: str, number: int, produced: Equation
) -> Part:
    cite, table = TOOL14.eq(number), f"tool14-{state}-digestate"
    kind = Choice(
        f"{prefix}{state}_class",
        f"Kind of digester, for its {state} digestate",
        options=classes_of(table),
        cite=cite,
    )
    description = f"Methane from {state} digestate, by default"

    @equation(f"LE_{state},default,y", "tCO2e", cite=cite, description=description)
    def emissions(y: Scope) -> Expr:
        return prescribed(y, table, y[kind], symbol, "ratio", cite) * produced(y) * y[GWP_CH4]

    return (kind,), emissions


def _liquid(prefix: str, produced: Equation) -> Part:
    method = Choice(
        f"{prefix}liquid",
        "Liquid digestate kept in an unaerated lagoon 1 m deep or more",
        options=(
            Option("none", "None", "It is treated in air or spread on land, say."),
            Option("measured", "Option 1: its volume and oxygen demand are measured"),
            Option("default", "Option 2: a default share of the methane produced"),
        ),
        cite=TOOL14.eq(6, 7),
        help="Digestate is liquid below 20% total solids.",
    )
    volume = Parameter(
        f"{prefix}Q_stored",
        "Liquid digestate stored",
        symbol="Q_stored,y",
        unit="m3",
        amount=True,
        cite=_MEASURED,
        data_source="Flow meter",
        monitoring=CONTINUOUSLY,
    )
    demand = Parameter(
        f"{prefix}COD",
        "Mean chemical oxygen demand of the digestate",
        symbol="P_COD,y",
        unit="tCOD/m3",
        typical={"tCOD/m3": (0.00005, 0.2)},
        cite=_MEASURED,
        data_source="Laboratory analysis",
        monitoring=Monitoring.at(Interval.MONTH, Combined.YEARLY_MEAN),
    )
    depth = Parameter(
        f"{prefix}lagoon_depth",
        "Depth of the lagoon",
        symbol="d_lagoon,y",
        unit="m",
        bounds=POSITIVE,
        typical={"m": (0.2, 30)},
        cite=_MEASURED,
        monitoring=YEARLY,
    )
    default_inputs, by_default = _by_default_share(prefix, "liquid", "F_ww", 7, produced)

    @equation("MCF_lagoon,y", "ratio", cite=_MEASURED)
    def lagoon_factor(y: Scope) -> Expr:
        """Methane correction factor of the lagoon."""
        deep, shallow = (
            prescribed(y, CONSTANTS, f"lagoon/{key}", f"MCF_{key}", "ratio", _MEASURED)
            for key in ("deep", "shallow")
        )
        if y[depth].value == 1:
            y.rely_on(ONE_METRE)
        lesser = choose(y[depth] >= constant(1, "m"), shallow, 0, ("1 m or more", "under 1 m"))
        return choose(y[depth] >= constant(2, "m"), deep, lesser, ("2 m or more", "under 2 m"))

    @equation("LE_liquid,y", "tCO2e", cite=method.cite)
    def emissions(y: Scope) -> Operand:
        """Methane from stored liquid digestate."""
        if y[method] != "measured":
            return by_default(y) if y[method] == "default" else 0
        potential = prescribed(y, CONSTANTS, "methane-potential", "B_0", "tCH4/tCOD", _MEASURED)
        return y[volume] * y[demand] * potential * lagoon_factor(y) * y[GWP_CH4]

    return (method, volume, demand, depth, *default_inputs), emissions


def _solid(prefix: str, produced: Equation) -> Part:
    method = Choice(
        f"{prefix}solid",
        "Solid digestate sent to a disposal site or an anaerobic stockpile",
        options=(
            Option("none", "None"),
            Option("decay", "Option 1: the model of decay at disposal sites"),
            Option("default", "Option 2: a default share of the methane produced"),
        ),
        cite=TOOL14.eq(8),
    )
    dumped = Parameter(
        f"{prefix}W",
        "Wet mass of digestate dumped",
        symbol="W_digestate,y",
        unit="t",
        amount=True,
        cite=method.cite,
        data_source="Weighbridge records",
        monitoring=CONTINUOUSLY,
    )
    decay = tool04.Decay(lambda y: y[dumped], prefix=prefix, application="project")
    default_inputs, by_default = _by_default_share(prefix, "solid", "F_SD", 8, produced)

    @equation("LE_solid,y", "tCO2e", cite=method.cite)
    def emissions(y: Scope) -> Operand:
        """Methane from dumped solid digestate."""
        if y[method] == "none":
            return 0
        return decay(y) if y[method] == "decay" else by_default(y)

    return (method, *default_inputs, dumped, *decay.members), emissions


def digestate(prefix: str, produced: Equation) -> Part:
    liquid_inputs, liquid = _liquid(prefix, produced)
    solid_inputs, solid = _solid(prefix, produced)
    composting = Composting(prefix, "digestate", "LE_comp,y", TOOL14.eq(5))

    @equation("LE_AD,y", "tCO2e", cite=TOOL14.eq(5))
    def emissions(y: Scope) -> Expr:
        """Emissions from the digestate."""
        return liquid(y) + solid(y) + composting(y)

    return (*liquid_inputs, *solid_inputs, *composting.members), emissions
