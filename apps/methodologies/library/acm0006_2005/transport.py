"""CO2 from bringing residues to the plant (equations 3 to 5)."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    Choice,
    Collection,
    Expr,
    Interval,
    Member,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    equation,
    total,
)
from ...engine.roles import Role, marked
from ...tools import fuels
from . import fossil, residues
from .residues import RESIDUES
from .text import ACM0006, monitored

_TRANSPORT = ACM0006.at("transport")

ALL_HAULED = Reading(
    ACM0006.eq(4),
    "The number of trips is worked out from all the residues fired, as printed, even if some "
    "arise on site. Count trips or fuel if only a part is hauled.",
)

METHOD = Choice(
    "transport",
    "How is the transport of residues counted?",
    options=(
        Option("trips", "By distance and the number of trips", "Option 1, equation 3."),
        Option(
            "load",
            "By distance and the average truck load",
            "Option 1, equation 4. All the residues fired count as hauled.",
        ),
        Option("fuel", "By the fuel that the vehicles burn", "Option 2, equation 5."),
        Option("none", "There is none: every residue arises at the site"),
    ),
    cite=_TRANSPORT,
)
_HAULAGE_RECORDS = "The project’s or the hauliers’ records"
DISTANCE = Parameter(
    "AVD",
    "Average distance to the suppliers and back",
    symbol="AVD_y",
    unit="km",
    bounds=POSITIVE,
    typical={"km": (1, 1500)},
    cite=monitored(4),
    help="The return trip. With several suppliers, the mean over all the trucks’ trips.",
    data_source=_HAULAGE_RECORDS,
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, qa_qc="The drivers’ records are compared with maps or another source."
    ),
)
TRIPS = Parameter(
    "N",
    "Number of truck trips",
    symbol="N_y",
    unit="ratio",
    amount=True,
    cite=monitored(5),
    data_source=_HAULAGE_RECORDS,
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        qa_qc="Set against the quantity fired, and the ratio compared with earlier years.",
    ),
)
LOAD_BASIS = Choice(
    "load_measured_by",
    "Truck load measured by",
    options=residues.MASS_OR_VOLUME,
    default="mass",
    cite=monitored(6),
)
LOAD = Parameter(
    "TL",
    "Average truck load",
    symbol="TL_y",
    unit=fuels.unit_by(LOAD_BASIS),
    bounds=POSITIVE,
    typical={"t": (0.5, 45), "m3": (1, 130)},
    cite=monitored(6),
    help="On the same basis, wet or dry, as the quantity fired.",
    data_source="Weighbridge or delivery records",
    monitoring=Monitoring.at(
        Interval.NOT_SET,
        qa_qc="The draft plans none for this parameter.",
        remark="The text asks for regular measurements",
    ),
)
TRUCK_FACTOR = Parameter(
    "EF_km",
    "CO₂ of a truck for each kilometre",
    symbol="EF_km,CO2",
    unit="tCO2/km",
    bounds=POSITIVE,
    typical={"tCO2/km": (0.0001, 0.003)},
    cite=monitored(7),
    data_source="Local or national data; failing those, IPCC",
    monitoring=fossil.REVIEWED,
)
FUELS = Collection(
    "transport_fuels",
    "Fuels burnt to haul residues",
    noun="fuel",
    index="i",
    at_least=1,
    cite=ACM0006.eq(5),
)
FUEL_BURNT = Parameter(
    "F_trans",
    "Quantity burnt by the vehicles",
    symbol="F_Trans,i,y",
    unit=fossil.BURNT.quantity_unit,
    amount=True,
    cite=monitored(8),
    help="There and back.",
    data_source=_HAULAGE_RECORDS,
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, qa_qc="Compared with a rough calculation by distance."
    ),
)

MEMBERS: tuple[Member, ...] = (
    METHOD,
    LOAD_BASIS,
    DISTANCE,
    TRIPS,
    LOAD,
    TRUCK_FACTOR,
    *fossil.members_of(FUELS, FUEL_BURNT),
)


def _distance(y: Scope) -> Expr:
    return marked(y[DISTANCE], Role.RETURN_DISTANCE)


@equation("PET_y", "tCO2", cite=ACM0006.eq(3))
def _by_trips(y: Scope) -> Expr:
    """CO₂ from hauling residues, by the number of trips."""
    return y[TRIPS] * _distance(y) * y[TRUCK_FACTOR]


@equation("PET_y", "tCO2", cite=ACM0006.eq(4), readings=(ALL_HAULED,))
def _by_load(y: Scope) -> Expr:
    """CO₂ from hauling residues, by the average load."""
    load, distance, factor = y[LOAD], _distance(y), y[TRUCK_FACTOR]
    for i in y.each(RESIDUES):
        if i[residues.MEASURED_BY] != y[LOAD_BASIS]:
            y.narrowed(None, ()).give_up(
                f"The truck load is measured by {y[LOAD_BASIS]} and {i.item.name} by "
                f"{i[residues.MEASURED_BY]}, so one cannot be divided by the other.",
                "Measure the load and every residue in the same way, or count the trips.",
                at=LOAD_BASIS,
            )
    return total(i[residues.FIRED] for i in y.each(RESIDUES)) / load * distance * factor


@equation("PET_y", "tCO2", cite=ACM0006.eq(5))
def _by_fuel(y: Scope) -> Expr:
    """CO₂ from hauling residues, by the fuel burnt."""
    return fossil.carbon_dioxide(y, FUELS, FUEL_BURNT)


@equation("PET_y", "tCO2", cite=_TRANSPORT)
def _none(y: Scope) -> float:
    """CO₂ from hauling residues, which all arise at the site."""
    return 0


def is_counted(y: Scope) -> bool:
    return y[METHOD] != "none"


def emissions(y: Scope) -> Expr:
    return {"trips": _by_trips, "load": _by_load, "fuel": _by_fuel, "none": _none}[y[METHOD]](y)
