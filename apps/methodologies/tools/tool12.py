"""TOOL12: CO2 from moving freight."""

from __future__ import annotations

from collections.abc import Callable

from ..engine import (
    ITEM,
    POSITIVE,
    Choice,
    Declaration,
    Expr,
    Lookup,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Scope,
    equation,
    rows_of,
)
from .elsewhere import ELSEWHERE, emissions_entered
from .sources import TOOL12
from .tool03 import FuelBurnt

_OPTION_A, _OPTION_B = TOOL12.at("option A"), TOOL12.at("option B")

METHOD = Choice(
    "transport",
    "Transport to the site",
    options=(
        Option("none", "None: it arises on site or is piped"),
        Option("defaults", "Option B: distance, mass and a default factor"),
        Option("fuel", "Option A: the vehicles’ fuel is monitored"),
        ELSEWHERE,
    ),
    cite=TOOL12.at(),
)
VEHICLE = Choice(
    "vehicle",
    "Class of vehicle",
    options=rows_of("tool12-freight"),
    cite=_OPTION_B,
    help="It goes by the vehicle’s gross mass, not its payload.",
)
DISTANCE = Parameter(
    "D",
    "Distance there and back",
    symbol="D_f,y",
    unit="km",
    bounds=POSITIVE,
    cite=_OPTION_B,
    help="The return trip. A one-way distance would halve the emissions.",
    data_source="Odometer or a road map",
    monitoring=Monitoring("Once, and again when the route changes"),
)
HAULED = Parameter(
    "FR",
    "Mass hauled, with its moisture",
    symbol="FR_f,y",
    unit="t",
    amount=True,
    cite=_OPTION_B,
    data_source="The project’s or the haulier’s records",
    monitoring=Monitoring("Continuously"),
)
HAULED_BASIS = Choice(
    "hauled",
    "Mass hauled",
    options=(
        Option("as_fired", "The mass fired, as received"),
        Option("entered", "Entered separately"),
    ),
    default="as_fired",
    cite=_OPTION_B,
)
_FUEL = FuelBurnt("haul_", "Vehicles’ fuel, there and back")
_ENTERED = emissions_entered("PE_TR", "CO₂ from transport", "PE_TR,f,y", TOOL12)


class Freight:
    """The haulage of one item. `mass_fired` gives its mass as received, where that is known."""

    members: tuple[Declaration, ...] = (
        *(METHOD, VEHICLE, HAULED_BASIS, DISTANCE, HAULED),
        *(*_FUEL.members, _ENTERED),
    )

    def __init__(self, mass_fired: Callable[[Scope], Expr | None] = lambda f: None) -> None:
        @equation("PE_TR,f,y", "tCO2", cite=_OPTION_B, per=ITEM)
        def by_default_factor(f: Scope) -> Expr:
            """CO₂ from transport, by distance and mass."""
            mass = mass_fired(f)
            if mass is None or f[HAULED_BASIS] == "entered":
                mass = f[HAULED]
            distance = f[DISTANCE]
            lookup = Lookup("tool12-freight", f[VEHICLE], why="The tool’s factor for this class.")
            return distance * mass * f.default(lookup, "EF_CO2,f", "gCO2/(t km)", _OPTION_B)

        self._by_default_factor = by_default_factor

    def is_hauled(self, f: Scope) -> bool:
        return f[METHOD] != "none"

    def __call__(self, f: Scope) -> Operand:
        match f[METHOD]:
            case "defaults":
                return self._by_default_factor(f)
            case "fuel":
                return _by_fuel(f)
            case "elsewhere":
                return f[_ENTERED]
        return 0


@equation("PE_TR,f,y", "tCO2", cite=_OPTION_A, per=ITEM)
def _by_fuel(f: Scope) -> Expr:
    """CO₂ from transport, by the fuel burnt."""
    return _FUEL(f)
