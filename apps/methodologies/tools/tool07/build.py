"""Step 5: the build margin of one year of a plant table, or the default that replaces it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date

from ...engine import (
    ITEM,
    Choice,
    DateParameter,
    Exhibit,
    Expr,
    Lookup,
    Option,
    Reading,
    Scope,
    Term,
    constant,
    equation,
)
from ...engine.numbers import format_date, format_number, quoted
from ...engine.periods import add_years
from ..sources import TOOL07
from . import must_run, outside, plants
from .fleet import MOST_LISTED, Fleet, amount, generation
from .plants import Plant
from .sample import Sample, draw, newest_first
from .uploads import PLANTS, UNITS, RowError, refuse
from .vintage import updates_build_margin, within

_STEP_5 = TOOL07.at("step 5")
_SIMPLIFIED = TOOL07.at("step 6", "simplified combined margin")
_OLD_AFTER = 10  # years
_SAME_DAY = Reading(
    _STEP_5,
    "Units commissioned on the same day are taken in the order of their names. Imports are in "
    "neither the sample nor the total of which it takes 20%.",
)
_WITH_REGISTERED = Reading(
    _STEP_5,
    "The sample reaches 20% of all generation, registered units included, as India’s Central "
    "Electricity Authority counts it. The tool leaves registered units out of that total.",
)

BASIS = Choice(
    "grid_bm_basis",
    "Build margin",
    options=(
        Option("plants", "From the table of plants", "It has to list each unit, with its date."),
        Option("units", "From a separate table of units", "If the plants are whole stations."),
        Option(
            "simplified",
            "No data can be had: use the simplified combined margin",
            "It takes the average operating margin.",
        ),
    ),
    default="plants",
    cite=_STEP_5,
)
DRAWN_ON = DateParameter(
    "grid_sample_date",
    "Day on which the build margin’s sample is drawn",
    cite=_STEP_5,
    help="Submission for validation or renewal; for a margin that is updated yearly, registration. "
    "Units are old if they were commissioned over ten years before it.",
)
TOTAL = Choice(
    "grid_sample_total",
    "The sample has to reach 20% of",
    options=(
        Option("unregistered", "Generation without registered CDM units", "The tool’s rule."),
        Option("all", "All generation", "As India’s Central Electricity Authority counts it."),
    ),
    default="unregistered",
    cite=_STEP_5,
)
SIMPLIFIED = Choice(
    "grid_simplified",
    "Which describes the host country?",
    options=(
        Option(
            "least_developed",
            "Least developed, a small island state, or under ten registered projects",
            "The operating margin takes all the weight.",
        ),
        Option("renewable", "Another, with renewables over 20% of its capacity"),
        Option("gas", "Another, with fewer renewables, that burns natural gas for power"),
        Option("no_gas", "Another, with fewer renewables and no gas-fired power"),
    ),
    justify=True,
    cite=_SIMPLIFIED,
)

_TARGET = Term("EG_20%", "MWh", "Generation that the sample has to reach", cite=_STEP_5)
_WITHOUT_OLD = Term(
    "EF_sample",
    "tCO2/MWh",
    "Factor of a sample in which registered units replace those over ten years old",
    cite=TOOL07.at("step 5", "registered units"),
)
_WITH_OLD = Term(
    "EF_sample",
    "tCO2/MWh",
    "Factor of a sample with units over ten years old, which take default efficiencies",
    cite=TOOL07.at("step 5", "old units"),
)


def is_simplified(scope: Scope) -> bool:
    return scope[BASIS] == "simplified"


def is_waived(scope: Scope) -> bool:
    return is_simplified(scope) and scope[SIMPLIFIED] == "least_developed"


def default_margin(scope: Scope) -> Expr:
    lookup = Lookup("tool07-build-margin", scope[SIMPLIFIED], why="No data on units can be had.")
    return scope.default(lookup, "EF_grid,BM", "tCO2/MWh", _SIMPLIFIED)


def _units(x: Scope) -> list[Plant]:
    listed = plants.listed(x, UNITS if x[BASIS] == "units" else PLANTS)
    units = [unit for unit in listed if unit.is_in_grid]
    if undated := [unit for unit in units if unit.commissioned is None]:
        message = f"{quoted(undated[0].name)} has no date in the column commissioned"
        more = f", nor have {len(undated) - 1:,} more." if len(undated) > 1 else "."
        remedy = "The build margin needs it. Fill it in, or give a separate table of units."
        refuse(x, RowError(undated[0].row, message + more, remedy))
    return newest_first(units)


def _target(x: Scope, units: Sequence[Plant]) -> Expr:
    whole = must_run.whole_grid(x)
    registered = [unit for unit in units if unit.registered]
    if registered and x[TOTAL] == "all":
        x.rely_on(_WITH_REGISTERED)
    elif registered:
        plants.confirm_blanks(x, registered)
        whole = whole - generation(within(x, "CDM", "registered units"), registered)
    return _TARGET.of(x, constant(20, "%") * whole)


@equation("EF_BM,x", "tCO2/MWh", cite=_STEP_5, per=ITEM, yearly=False, readings=(_SAME_DAY,))
def margin(x: Scope) -> Expr:
    """Build margin of a year."""
    units = _units(x)
    target, drawn_on = _target(x, units), x[DRAWN_ON]
    last_day = date(drawn_on.year, 12, 31) if updates_build_margin(x) else drawn_on
    built = [u for u in units if not u.retrofit and (u.commissioned or date.min) <= last_day]
    sample = draw(built, target.value, add_years(drawn_on, -_OLD_AFTER))
    plants.confirm_blanks(x, list(sample.taken))
    table = UNITS if x[BASIS] == "units" else PLANTS
    if sum(unit.generation for unit in units) > must_run.whole_grid(x).value * 1.01:
        message = f"In {x.item.name} the units generate more than all the grid’s plants."
        x.give_up(message, "Check that both tables cover the same grid and year.", at=table)
    if not (sample.generation and sample.reaches(target.value)):
        x.give_up(
            f"In {x.item.name} the units that can be taken generate {amount(sample.taken)} MWh, "
            f"and the sample has to reach {format_number(target.value)} MWh.",
            "List older units too, and check the day on which the sample is drawn.",
            at=table,
        )
    group = within(x, "BM", "build margin")
    since = add_years(drawn_on, -_OLD_AFTER)
    old = {unit for unit in sample.taken if (unit.commissioned or date.min) < since}
    fleet = Fleet(group, list(sample.taken), old=old if sample.has_old_units else None)
    _show(x, units, sample, fleet, target, last_day)
    factor = fleet.factor
    if sample.has_registered_step:
        factor = (_WITH_OLD if sample.has_old_units else _WITHOUT_OLD).of(x, factor)
    if x[outside.OFF_GRID] == "default_both":
        return outside.with_default(x, factor, fleet.generation, fleet.generation)
    return factor


def _why_not(unit: Plant, sample: Sample, last_day: date) -> str:
    if unit.retrofit:
        return "capacity from a retrofit"
    if (unit.commissioned or date.min) > last_day:
        return f"commissioned after {format_date(last_day)}"
    if unit.registered:
        return "a registered CDM unit"
    return "over ten years old" if unit in sample.dropped else "the sample is complete"


def _rows(
    units: Sequence[Plant], sample: Sample, fleet: Fleet, last_day: date
) -> Iterator[tuple[str, ...]]:
    end = 1 + max(
        n for n, unit in enumerate(units) if unit in sample.taken or unit in sample.dropped
    )
    older = units[end:] if len(units) - end > MOST_LISTED else []
    so_far = 0.0
    for unit in units[: len(units) - len(older)]:
        head = (unit.name, format_date(unit.commissioned or date.min), amount([unit]))
        if unit in sample.taken:
            so_far += unit.generation
            yield *head, format_number(so_far), *fleet.cells(unit), f"Taken: {sample.taken[unit]}"
        else:
            yield *head, "", "", "", f"Left out: {_why_not(unit, sample, last_day)}"
    if older:
        yield f"{len(older):,} older units", "", "", "", "", "", "Left out: the sample is complete"


def _show(
    x: Scope, units: Sequence[Plant], sample: Sample, fleet: Fleet, target: Expr, last_day: date
) -> None:
    summary = (x.item.name, target, fleet.generation, f"{len(sample.taken):,}", fleet.emissions)
    headers = ("Year", "20% of generation", "The sample’s generation", "Units", "CO₂")
    x.show(Exhibit("The build margin’s sample", headers, (summary,)))
    columns = ("Unit", "Commissioned", "Net generation (MWh)", "Sample so far (MWh)")
    x.show(
        Exhibit(
            f"Units in the build margin, {x.item.name}",
            (*columns, "t CO₂/MWh", "Basis", "Why"),
            tuple(_rows(units, sample, fleet, last_day)),
            "Newest first. The sample is the five newest units or the newest 20%, whichever "
            "generates more.",
        )
    )
