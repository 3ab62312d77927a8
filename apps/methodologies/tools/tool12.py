"""TOOL12: CO2 from moving freight."""

from __future__ import annotations

from collections.abc import Callable

from ..engine import (
    ITEM,
    POSITIVE,
    Bounds,
    Choice,
    Column,
    Declaration,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Scope,
    Table,
    equation,
    rows_of,
    total,
)
from ..engine.answers import matching_key
from ..engine.expressions import unknown
from ..engine.faults import suggest
from ..engine.numbers import quoted
from ..engine.roles import Role, marked
from .declaring import prescribed, small_scale_only
from .elsewhere import ELSEWHERE, emissions_entered
from .sources import TOOL12, TOOL16
from .tool03 import FuelBurnt

_OPTION_A, _OPTION_B = TOOL12.at("option A"), TOOL12.at("option B")
_FLAT_RATE = TOOL16.at("transport").unconfirmed()
_FACTORS = "tool12-freight"

METHOD = Choice(
    "transport",
    "Transport to the site",
    options=(
        Option("none", "None: it arises on site or is piped"),
        Option("defaults", "Option B: distance, mass and a default factor"),
        Option("routes", "Option B, over several legs or routes"),
        Option(
            "fuel",
            "Option A: the vehicles’ fuel is monitored",
            "Biofuel takes the factor of the fossil fuel that it replaces.",
        ),
        Option("flat", "A flat rate for each tonne of biomass", "Small-scale projects only."),
        ELSEWHERE,
    ),
    cite=TOOL12.at(),
)
VEHICLE = Choice(
    "vehicle",
    "Class of vehicle",
    options=rows_of(_FACTORS),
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
    monitoring=Monitoring.at(
        Interval.ONCE, may_be_fixed=True, remark="It is found again when the route changes"
    ),
)
HAULED = Parameter(
    "FR",
    "Mass hauled, with its moisture",
    symbol="FR_f,y",
    unit="t",
    amount=True,
    cite=_OPTION_B,
    data_source="The project’s or the haulier’s records",
    monitoring=Monitoring.at(Interval.CONTINUOUS),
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
ROUTES = Table(
    "haul_routes",
    "Legs and routes",
    columns=(
        Column("leg", "Name", "text"),
        Column("vehicle", "Class of vehicle (light, heavy or rail)", "text"),
        Column("return_km", "Distance there and back", unit="km"),
        Column("share", "Share of the mass that takes it", unit="%", bounds=Bounds(0, 1000)),
    ),
    cite=_OPTION_B,
    help="Legs in a row, such as field to depot and depot to plant, each carry 100%. Routes side "
    "by side share 100%. A leg before drying may carry more than 100%.",
)
_SMALL = small_scale_only("haul_small_scale", _FLAT_RATE, "Use option A or B.")
_FUEL = FuelBurnt("haul_", "Vehicles’ fuel, there and back")
_ENTERED = emissions_entered("PE_TR", "CO₂ from transport", "PE_TR,f,y", TOOL12)


class Freight:
    """The haulage of one item. `mass_fired` gives its mass as received, where that is known."""

    members: tuple[Declaration, ...] = (
        METHOD,
        _SMALL.choice,
        VEHICLE,
        HAULED_BASIS,
        DISTANCE,
        ROUTES,
        HAULED,
        *_FUEL.members,
        _ENTERED,
    )

    def __init__(self, mass_fired: Callable[[Scope], Expr | None] = lambda f: None) -> None:
        def hauled(f: Scope) -> Expr:
            mass = mass_fired(f)
            if mass is None or f[HAULED_BASIS] == "entered":
                return marked(f[HAULED], Role.WET_MASS)
            return mass

        @equation("PE_TR,f,y", "tCO2", cite=_OPTION_B, per=ITEM)
        def by_default_factor(f: Scope) -> Expr:
            """CO₂ from transport, by distance and mass."""
            if f[METHOD] == "routes":
                return hauled(f) * _over_routes(f)
            return marked(f[DISTANCE], Role.RETURN_DISTANCE) * hauled(f) * _factor(f, f[VEHICLE])

        @equation("PE_TR,f,y", "tCO2", cite=_FLAT_RATE, per=ITEM)
        def by_flat_rate(f: Scope) -> Expr:
            """CO₂ from transport, at a flat rate."""
            _SMALL.check(f)
            rate = prescribed(f, "tool16-factors", "transport", "EF_TR", "tCO2/t", _FLAT_RATE)
            return hauled(f) * rate

        self._by_default_factor, self._by_flat_rate = by_default_factor, by_flat_rate

    def is_hauled(self, f: Scope) -> bool:
        return f[METHOD] != "none"

    def __call__(self, f: Scope) -> Operand:
        match f[METHOD]:
            case "defaults" | "routes":
                return self._by_default_factor(f)
            case "flat":
                return self._by_flat_rate(f)
            case "fuel":
                return _by_fuel(f)
            case "elsewhere":
                return f[_ENTERED]
        return 0


@equation("PE_TR,f,y", "tCO2", cite=_OPTION_A, per=ITEM)
def _by_fuel(f: Scope) -> Expr:
    """CO₂ from transport, by the fuel burnt."""
    return _FUEL(f)


def _factor(f: Scope, vehicle: str) -> Expr:
    lookup = Lookup(_FACTORS, vehicle, why="The tool’s factor for this class.")
    return f.default(lookup, "EF_CO2,f", "gCO2/(t km)", _OPTION_B)


@equation("EF_routes,f", "tCO2/t", cite=_OPTION_B, per=ITEM, yearly=False)
def _over_routes(f: Scope) -> Expr:
    """CO₂ from hauling a tonne of it, over all its legs and routes."""
    classes = [row.key for row in f.tables.table(_FACTORS)]
    legs, shares = [], []
    for line in f[ROUTES]:
        typed = line.text("vehicle")
        vehicle = matching_key(typed, classes)
        if vehicle is None:
            message = f"Line {line.line}, vehicle: {quoted(typed)} is not a class."
            f.reject(message, suggest(typed, classes), at=ROUTES)
        name = ", ".join([*(item.name for item in f.items), line.text("leg")])
        shares.append(line.leaf("share", "s_leg", name))
        factor = _factor(f, vehicle) if vehicle else unknown()
        distance = marked(line.leaf("return_km", "D_leg", name), Role.RETURN_DISTANCE)
        legs.append(distance * shares[-1] * factor)
    f.require(
        total(shares) >= 1,
        "The shares add up to less than 100%, so some of the mass is not hauled.",
        "Add the other routes. Give 0 km to any part that arises on site.",
        at=ROUTES,
    )
    return total(legs)
