"""Copying a project into its next crediting period."""

from __future__ import annotations

import copy
import math
import re

from ..engine import Fault, InputError, Parameter, Result, Timing
from ..engine.defaults import DefaultTables
from ..engine.faults import Address
from ..engine.inputs import PROCEDURES
from ..engine.numbers import format_number
from ..engine.periods import DAY, CreditingPeriod, add_years
from ..engine.quantities import Quantity
from ..tools import tool11
from . import ProjectFile, editing
from .structure import LONGEST_NAME
from .syntax import Tree

_OLD_DOCUMENT = ("pdd_version", "completion_date")
_PERIOD_IN_TITLE = re.compile(r" \(crediting period \d\)$")
_TAKEN = "Taken from crediting period"
_TAKEN_BEFORE = re.compile(rf"^({_TAKEN}|{tool11.CARRIED_OVER}) \d(: )?")


def renewed(
    tree: Tree, tables: DefaultTables | None = None, monitored: Result | None = None
) -> Tree:
    """The project in its next period. `tables` are those that the ending period was worked on.

    Choices, fixed values and history stay. Values entered for the old years go, and so are asked
    for again. One value for all years stays, marked so that a finding asks for its review.
    `monitored` is the result of the last monitoring period. If that ends with the crediting period,
    it gives the deficit and the undecayed waste. If it ends sooner, the estimate's stand in, but
    never for a larger monitored deficit.
    Raises InputError if the period cannot be renewed or the tree cannot be read.
    """
    new = copy.deepcopy(tree)
    if faults := ProjectFile(new).structure_faults():
        raise InputError(faults)
    result = ProjectFile(new).assess(tables)
    period = result.inputs.crediting_period
    _refuse_unless_renewable(period)

    for address in result.inputs.entries:
        _renew_entry(new, address, result)
    for placed in tool11.SECTION.placements():
        editing.put(new, (placed.declaration.kind, placed.declaration.key), None)
    carry_balances(new, result, monitored)
    new.pop("defaults", None)
    for key in _OLD_DOCUMENT:
        editing.put(new, ("details", key), None)
    suffix = f" (crediting period {period.number + 1})"
    stem = _PERIOD_IN_TITLE.sub("", result.inputs.title)
    new["title"] = stem[: LONGEST_NAME - len(suffix)] + suffix
    new["crediting_period"] |= _next_period(result)
    return new


def _refuse_unless_renewable(period: CreditingPeriod) -> None:
    if period.type != "renewable":
        message = "A fixed crediting period cannot be renewed."
        remedy = "If the project was registered as renewable, correct the type first."
        raise InputError([Fault(("crediting_period", "type"), message, remedy)])
    if period.number >= tool11.LAST_PERIOD:
        message = "The crediting period has been renewed twice, which is the most allowed."
        remedy = "If this is not the third period, correct its number first."
        raise InputError([Fault(("crediting_period", "number"), message, remedy)])


def _next_period(result: Result) -> dict[str, str]:
    """As long as the last, in whole years, and within what the scheme allows."""
    period = result.inputs.crediting_period
    start = period.end + DAY
    years = next(n for n in range(1, len(result.years) + 1) if add_years(period.start, n) >= start)
    years = min(years, result.inputs.scheme.longest_period.get(period.type, years))
    return {
        "start": start.isoformat(),
        "end": (add_years(start, years) - DAY).isoformat(),
        "number": str(period.number + 1),
        # History is what came before the project, not before this period.
        "last_history_year": str(period.history_year(1).key),
    }


def _renew_entry(tree: Tree, address: Address, result: Result) -> None:
    placed = result.methodology.placements[address.collection, address.kind, address.key]
    parameter, entry = placed.declaration, editing.get(tree, address.path)
    if not isinstance(parameter, Parameter) or not entry:
        return
    if parameter.timing is Timing.FIXED:
        if parameter in tool11.OPENED_BY.values():
            editing.put(tree, address.path, None)
        return
    need = result.needs.get(address)
    periods = need.periods if need else []
    if periods and all(period.historical for period in periods):
        return
    first_year = result.years[0].period.key
    entered = result.inputs.entries[address]
    history = {y: cell for y, cell in (entry.get("values") or {}).items() if int(y) < first_year}
    kept = {key: entry[key] for key in ("unit", *PROCEDURES) if key in entry}
    if entered.values and history:
        kept = entry | {"values": history}
    elif entered.value and not _lapses(parameter):
        kept = entry | _carried(_TAKEN_BEFORE.sub("", entered.source), result)
    editing.put(tree, address.path, kept or None)


def _lapses(parameter: Parameter) -> bool:
    """A tool's result holds only for its own years, and warming potentials move with the date."""
    return parameter.result_of is not None or parameter.symbol.startswith("GWP_")


def _carried(source: str, result: Result) -> dict[str, str]:
    number = str(result.inputs.crediting_period.number)
    words = ": ".join(filter(None, [f"{_TAKEN} {number}", source]))
    return {"source": words, "carried_from": number}


def _balances(result: Result) -> dict[Address, Quantity]:
    """Any deficit, and waste still to decay, by the place where the next period takes them."""
    closing: list[tuple[Parameter, Quantity]] = [(tool11.DEFICIT, result.years[-1].deficit)]
    closing += [
        (tool11.OPENED_BY[q.name], q) for q in result.quantities if q.name in tool11.OPENED_BY
    ]
    return {
        Address(parameter.kind, parameter.key, *(q.items[-1][:2] if q.items else ())): q
        for parameter, q in closing
        if math.isfinite(q.value)
    }


def carry_balances(tree: Tree, estimate: Result, monitored: Result | None) -> None:
    """What the old period cannot give is asked for."""
    balances = _balances(estimate)
    about = {"origin": "estimate"} | _carried("an estimate, not its monitored close", estimate)
    if monitored:
        last, period = monitored.years[-1].period, estimate.inputs.crediting_period
        if last.end == period.end:
            balances = _balances(monitored)
            source = (
                f"The close of monitoring period {last.monitoring_period}, the last of crediting "
                f"period {period.number}"
            )
            about = {"origin": "measured", "source": source}
        else:
            deficit = Address(tool11.DEFICIT.kind, tool11.DEFICIT.key)
            if deficit in balances and monitored.years[-1].deficit.value > balances[deficit].value:
                balances[deficit] = monitored.years[-1].deficit
    for address, closing in balances.items():
        # Monitoring rests on an earlier run, which may list an item that has since been removed.
        if not address.collection or editing.get(tree, address.path[:3]):
            entry = {"value": repr(closing.value + 0.0), "unit": str(closing.unit)}
            editing.put(tree, address.path, entry | about)


def estimated_balances(result: Result) -> list[Address]:
    """The opening balances of a renewed period that only stand in for monitored ones."""
    opening = (tool11.DEFICIT, *tool11.OPENED_BY.values())
    return [
        address
        for address, need in result.needs.items()
        if need.declaration in opening
        and (entry := result.inputs.entries.get(address))
        and entry.carried_from
    ]


def lost_balances(renewal: Result, monitored: Result) -> dict[Address, str]:
    """Where a renewed period does not open with what monitoring closed with, and how it differs.

    A larger deficit loses nothing. Undecayed waste counts only once monitoring has reached the end.
    """
    is_closed = monitored.years[-1].period.end + DAY >= renewal.inputs.crediting_period.start
    lost = {}
    for address, closing in _balances(monitored).items():
        need = renewal.needs.get(address)
        if need is None or not need.leaves:
            continue
        opening = next(iter(need.leaves.values()))
        closed = closing.value * closing.unit.scale / opening.unit.scale
        matters = opening.value < closed if need.declaration is tool11.DEFICIT else is_closed
        if matters and not math.isclose(opening.value, closed, rel_tol=1e-6, abs_tol=1e-3):
            lost[address] = (
                f"This period opens with {format_number(opening.value)}, but the monitoring of the "
                f"last crediting period closed with {format_number(closed)}."
            )
    return lost
