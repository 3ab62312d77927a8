"""A project's inputs as one flat mapping, so that any of them can be swapped for another's."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..engine import Result, assess
from ..engine.defaults import DefaultTables
from ..engine.faults import Address
from ..engine.inputs import USE_DEFAULT, Answer, Entry, Fact, Inputs, Item, Monitored, Verdict
from ..engine.periods import Period

NOWHERE = Address("", "")


class Place(NamedTuple):
    """`part` is a field of `Inputs`, "tables", "vintages", or "item" for one item of a list."""

    part: str
    address: Address = NOWHERE


Places = dict[Place, Any]
BY_ADDRESS = ("entries", "answers", "verdicts")


def places_of(inputs: Inputs, tables: DefaultTables) -> Places:
    places: Places = {
        Place("scheme"): inputs.scheme,
        Place("crediting_period"): inputs.crediting_period,
        Place("tables"): (tables, inputs.frozen_defaults),
    }
    places |= {Place("facts", Address("facts", key)): fact for key, fact in inputs.facts.items()}
    for key, items in inputs.lists.items():
        places[Place("lists", Address("lists", key))] = tuple(item.id for item in items)
        places |= {Place("item", Address("lists", key, item=item.id)): item for item in items}
    for part in BY_ADDRESS:
        places |= {Place(part, address): said for address, said in getattr(inputs, part).items()}
    if inputs.monitored:
        vintages = inputs.monitored.vintages
        dates = tuple((p.start, p.end, p.monitoring_period) for p in vintages)
        places[Place("vintages")] = _Vintages(dates, vintages)
        for (address, vintage), entry in inputs.monitored.entries.items():
            places.setdefault(Place("monitored", address), {})[vintage] = entry
    return places


@dataclass(frozen=True)
class _Vintages:
    dates: tuple[object, ...]  # periods compare by identity, so these stand in for them
    periods: tuple[Period, ...] = field(compare=False)


def assess_places(places: Places, like: Inputs) -> Result:
    """The result of these inputs, under the title and methodology of `like`."""
    parts: dict[str, dict[Address, Any]] = {}
    for place, said in places.items():
        if said is not None:
            parts.setdefault(place.part, {})[place.address] = said
    lists: dict[str, list[Item]] = {address.key: [] for address in parts.get("lists", {})}
    for address, item in parts.get("item", {}).items():
        lists.setdefault(address.key, []).append(item)
    for address, order in parts.get("lists", {}).items():
        by_id = {item.id: item for item in lists[address.key]}
        lists[address.key] = [by_id[i] for i in dict.fromkeys([*order, *by_id]) if i in by_id]
    monitored = None
    if vintages := places.get(Place("vintages")):
        measured = parts.get("monitored", {}).items()
        entries = {(at, key): entry for at, by_key in measured for key, entry in by_key.items()}
        monitored = Monitored(vintages.periods, entries)
    tables, frozen_defaults = places[Place("tables")]
    inputs = replace(
        like,
        scheme=places[Place("scheme")],
        crediting_period=places[Place("crediting_period")],
        frozen_defaults=frozen_defaults,
        lists={key: tuple(items) for key, items in lists.items()},
        monitored=monitored,
        entries=parts.get("entries", {}),
        facts={address.key: fact for address, fact in parts.get("facts", {}).items()},
        answers=parts.get("answers", {}),
        verdicts=parts.get("verdicts", {}),
    )
    return assess(inputs, tables)


def substance(said: Any) -> Any:
    """What of an input can move a result: all but its names, sources and reasons."""
    match said:
        case Entry():
            if said.origin == USE_DEFAULT:
                return USE_DEFAULT
            return None if said.is_empty else (said.value, said.values, said.unit)
        case Fact():
            return said.value, said.unit
        case Verdict():
            return said.status
        case Answer():
            return said.answer or None
        case Item():
            return said.id
        case dict():
            return {key: substance(v) for key, v in said.items()}
    return said
