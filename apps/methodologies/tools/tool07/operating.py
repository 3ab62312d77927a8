"""Step 4: the operating margin of one year of a plant table."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ...engine import (
    ITEM,
    Choice,
    Exhibit,
    Expr,
    Option,
    Reading,
    Scope,
    Severity,
    Term,
    choose,
    equation,
)
from ...engine.numbers import format_number
from ..sources import TOOL07
from . import build, hourly, must_run, options, outside, plants
from .fleet import MOST_LISTED, Fleet, amount, emissions, generation
from .plants import Plant, names
from .uploads import FUELS, RowError, refuse, rows_in
from .vintage import report, within, year_of

_STEP_3 = TOOL07.at("step 3")
_ADJUSTED, _OPTION_B = TOOL07.at("step 4", "simple adjusted"), FUELS.cite
_WEIGHTED = Reading(
    _STEP_3,
    "In the mean of three years, each year weighs as much as the plants in its margin generate.",
)

METHOD = Choice(
    "grid_om_method",
    "Operating margin",
    options=(
        Option(
            "simple",
            "Simple",
            "All but the low-cost and must-run plants, which have to supply less than half.",
        ),
        Option(
            "adjusted",
            "Simple adjusted",
            "Must-run plants count for the hours in which they are on the margin.",
        ),
        Option(
            "dispatch",
            "Dispatch data",
            "The units dispatched last in each hour. It is updated every year.",
        ),
        Option("average", "Average", "All plants, must-run ones too."),
    ),
    cite=_STEP_3,
)
DATA = Choice(
    "grid_om_data",
    "Fuel data for the operating margin",
    options=(
        Option("plants", "Option A: plant by plant"),
        Option("system", "Option B: totals for the grid", "Only if there are none by plant."),
    ),
    default="plants",
    cite=TOOL07.at("step 4"),
)

_MEAN_FACTORS = {
    "m": Term("EF_m,x", "tCO2/MWh", "Factor of the plants that are not must-run", cite=_ADJUSTED),
    "k": Term("EF_k,x", "tCO2/MWh", "Factor of the must-run plants and imports", cite=_ADJUSTED),
}
_LAMBDA = Term("λ_x", "ratio", "Share of hours with must-run plants on the margin", cite=_ADJUSTED)


def method(scope: Scope) -> str:
    return "average" if build.is_simplified(scope) else scope[METHOD]


def _supply(x: Scope) -> list[Plant]:
    """The plants in the margin, or in either part of the adjusted one."""
    surveyed = outside.counts_surveyed(x)
    connected = [plant for plant in plants.of_grid(x) if surveyed or plant.type != "off-grid"]
    if method(x) != "simple":
        return connected
    with_imports = any(p.type == "import" for p in connected) and outside.imports_stay_in_margin(x)
    return [p for p in connected if not p.is_low_cost or (with_imports and p.type == "import")]


def _group(x: Scope) -> Scope:
    return within(x, "OM", "operating margin")


@equation("EG_x", "MWh", cite=_STEP_3, per=ITEM, yearly=False, readings=(_WEIGHTED,))
def weight(x: Scope) -> Expr:
    """Generation that weights a year’s operating margin."""
    return generation(_group(x), _supply(x))


def margin(x: Scope) -> Expr:
    x.read(outside.ANNEX_I)
    return _with_off_grid(x) if x[outside.OFF_GRID].startswith("default") else _of_grid(x)


@equation("EF_OM,off,x", "tCO2/MWh", cite=outside.OFF_GRID_CITE, per=ITEM, yearly=False)
def _with_off_grid(x: Scope) -> Expr:
    """Operating margin of a year, with off-grid plants by default."""
    if method(x) not in ("simple", "average"):
        message = "The default for off-grid plants is worked out for the simple or average margin."
        x.narrowed(None, ()).give_up(message, "Choose one of those.", at=outside.OFF_GRID)
    return outside.with_default(x, _of_grid(x), weight(x), must_run.whole_grid(x))


def _of_grid(x: Scope) -> Expr:
    if method(x) == "simple":
        must_run.require_simple_allowed(x, at=METHOD)
    if method(x) in ("simple", "average") and x[DATA] == "system":
        return _by_system_totals(x)
    return _BY_PLANT[method(x)](x)


def _of_year(
    words: str, *places: str, readings: tuple[Reading, ...] = ()
) -> Callable[[Callable[[Scope], Expr]], Callable[[Scope], Expr]]:
    cite, description = TOOL07.at("step 4", *places), f"{words} of a year"
    return equation(
        "EF_OM,x",
        "tCO2/MWh",
        cite=cite,
        per=ITEM,
        yearly=False,
        readings=readings,
        description=description,
    )


def _running(x: Scope) -> list[Plant]:
    supply = _supply(x)
    if not any(plant.generation for plant in supply):
        x.give_up("No plant in the operating margin generates anything.", "Check the plant table.")
    return supply


def _by_plant(x: Scope) -> Expr:
    supply = _running(x)
    fleet = Fleet(_group(x), supply)
    why = "Taken: all plants count" if method(x) == "average" else "Taken: not must-run"
    _show(x, [(p, "Taken: imports" if p.type == "import" else why, fleet) for p in supply])
    return fleet.factor


@_of_year("Operating margin by fuel totals", "option B")
def _by_system_totals(x: Scope) -> Expr:
    rows, supply = rows_in(x, FUELS, year_of(x)), _running(x)
    if fossil := [plant for plant in plants.of_grid(x) if plant.must_run and plant.is_fossil]:
        message = f"Option B allows no fossil plant to be must-run: {names(fossil)}."
        x.give_up(message, "Give the fuel plant by plant.", at=DATA)
    try:
        parts = [options.fuel_burnt(x, row, "fuel") for row in rows]
        own = [
            part for p in supply if p.is_fossil and p.generation for part in options.parts_of(x, p)
        ]
    except RowError as error:
        refuse(x, error)
    if all(part.option != options.NO_DATA for part in own):
        message = "Option B is for grids with no data by plant, but every fossil plant has some."
        report(x, "grid-option-b", Severity.WARNING, message, _OPTION_B)
    imports = Fleet(within(x, "imports", "imports"), [p for p in supply if p.type == "import"])
    _show(x, [(plant, "Taken: its generation counts", imports) for plant in supply])
    burnt, _ = emissions(_group(x), parts)
    return (burnt + imports.emissions) / generation(_group(x), supply)


@_of_year("Simple adjusted operating margin", "simple adjusted")
def _adjusted(x: Scope) -> Expr:
    supply = _running(x)
    low_cost = [plant for plant in supply if plant.must_run or plant.type == "import"]
    others = [plant for plant in supply if not (plant.must_run or plant.type == "import")]
    factors, fleets, taken = [], [], []
    for key, name, members in (
        ("m", "plants that are not must-run", others),
        ("k", "must-run plants and imports", low_cost),
    ):
        group = within(x, key, name)
        fleet = Fleet(group, members)
        fleets.append(fleet)
        labels = ("they generate", "there are none")
        factors.append(
            _MEAN_FACTORS[key].of(group, choose(fleet.generation > 0, fleet.factor, 0, labels))
        )
        taken += [(plant, f"Taken with the {name}", fleet) for plant in members]
    _show(x, taken)
    if x[hourly.LAMBDA] == "default":
        share = hourly.default_lambda(x)
    else:
        whole = generation(_group(x), supply)
        share = _LAMBDA.of(x, hourly.lambda_from_loads(x, fleets[1].generation, whole))
    return (1 - share) * factors[0] + share * factors[1]


@_of_year("Dispatch data operating margin", "dispatch data", readings=(hourly.WHOLE_UNITS,))
def _dispatch(x: Scope) -> Expr:
    displaced = hourly.displaced(x)
    fleet = Fleet(within(x, "PJ", "displaced electricity"), list(displaced), displaced=displaced)
    _show(
        x,
        [(p, f"Taken: {format_number(mwh)} MWh displaced", fleet) for p, mwh in displaced.items()],
        left_out="never in the top slice",
    )
    return fleet.factor


_BY_PLANT = {
    "simple": _of_year("Simple operating margin", "simple")(_by_plant),
    "average": _of_year("Average operating margin", "average")(_by_plant),
    "adjusted": _adjusted,
    "dispatch": _dispatch,
}


def _left_out(rest: Sequence[Plant], why: str) -> Iterator[tuple[str, ...]]:
    for kind in dict.fromkeys(plant.type for plant in rest):
        same = [plant for plant in rest if plant.type == kind]
        reason = f"Left out: {'off the grid' if kind == 'off-grid' else why}"
        if len(same) > MOST_LISTED:
            yield f"{len(same):,} plants", kind, amount(same), "", "", reason
        else:
            yield from ((plant.name, kind, amount([plant]), "", "", reason) for plant in same)


def _show(
    x: Scope, taken: Sequence[tuple[Plant, str, Fleet]], left_out: str = "low-cost or must-run"
) -> None:
    rows = [(p.name, p.type, amount([p]), *fleet.cells(p), why) for p, why, fleet in taken]
    chosen = {plant for plant, _, _ in taken}
    rest = [plant for plant in plants.of_grid(x) if plant not in chosen]
    headers = ("Plant", "Type", "Net generation (MWh)", "t CO₂/MWh", "Basis", "Why")
    note = f"{len(taken):,} of {len(taken) + len(rest):,} are taken."
    title = f"Plants in the operating margin, {x.item.name}"
    x.show(Exhibit(title, headers, (*rows, *_left_out(rest, left_out)), note))
