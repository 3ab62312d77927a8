"""A monitoring period that continues a year is worked on the year to date.

Its equations see that year's figures so far, and it takes the difference from the period before.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .citations import GENERAL_RULES, Reading
from .declarations import Combined, Parameter, Timing
from .evaluation import Need
from .expressions import Expr, choose, total
from .quantities import Derived, Input, Name

if TYPE_CHECKING:
    from .scope import Scope

YEAR_TO_DATE = Reading(
    GENERAL_RULES.at("monitoring periods"),
    "Monitoring periods within one calendar year are worked on the year to date, and each takes "
    "the difference, so that together they have the reductions of the year taken whole. If the "
    "year to date falls, what an earlier period earned too much is a deficit.",
)


def accumulated(y: Scope, need: Need, parameter: Parameter) -> Expr:
    """Amounts add up, series follow one another, and anything else is a weighted mean."""
    parts = y.year_to_date()
    nodes: list[Expr] = [part.alone(parameter) for part in parts]
    own = nodes[-1]
    if not isinstance(own, Input):
        return own
    name = Name(f"{own.symbol},YTD", f"{own.description}, in the year to date", YEAR_TO_DATE.cite)
    if parameter.timing is Timing.SERIES:
        return _joined(own, nodes, name, parameter)
    if parameter.amount and own.period is not None:
        return Derived(name, total(nodes), own.unit, y.period, y.items)
    if all(node is own for node in nodes):
        return own
    weights = _weights(parts, need, parameter)
    whole = total(weights)
    mean = total(weight * node for weight, node in zip(weights, nodes, strict=True)) / whole
    labels = ("weighted", "there is nothing to weight it by")
    return Derived(name, choose(whole > 0, mean, own, labels), own.unit, y.period, y.items)


def _joined(own: Input, nodes: list[Expr], name: Name, parameter: Parameter) -> Expr:
    if parameter.monitoring and parameter.monitoring.combined is Combined.MONTHLY_ROWS:
        return own  # decay, which alone reads these, runs from vintage to vintage
    rows: list[float] = []
    for node in nodes:
        if not (isinstance(node, Input) and node.series):
            return node
        rows += node.series
    return Input(
        name,
        own.unit,
        own.origin,
        own.period,
        own.items,
        parameter=parameter,
        address=own.address,
        series=tuple(rows),
    )


def _weights(parts: list[Scope], need: Need, parameter: Parameter) -> list[Expr]:
    beside = _measured_beside(parts, need)
    on_page = [other for other, same_page in beside.items() if same_page]
    declared = parameter.monitoring.weighted_by if parameter.monitoring else None
    candidates = [declared] if declared in beside else [*on_page, *(beside if need.item else ())]
    amount = next((other for other in candidates if other and other.amount), None)
    if amount is None:
        words = "Days from {}".format
        return [x.calendar(x.year.days, "n_days", "", words(x.year.dates)) for x in parts]
    moisture = next((p for p in on_page if p.monitoring and p.monitoring.moisture), parameter)
    if moisture is parameter:
        return [x.alone(amount) for x in parts]
    return [x.alone(amount) * (1 - x.alone(moisture)) for x in parts]


def _measured_beside(parts: list[Scope], need: Need) -> dict[Parameter, bool]:
    """The numbers of the same item that every part states, and whether each is on its page."""
    monitored, address = parts[0].inputs.monitored, need.address
    assert monitored is not None
    found = {}
    for (owner, _, key), placed in parts[0].evaluation.methodology.placements.items():
        other = placed.declaration
        if owner == address.collection and isinstance(other, Parameter) and other.monitoring:
            places = ((address._replace(key=key), part.year.id) for part in parts)
            if other.timing is Timing.YEARLY and all(p in monitored.entries for p in places):
                found[other] = placed.section is need.section
    return found
