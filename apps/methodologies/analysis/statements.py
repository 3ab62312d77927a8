"""What a project states for one input, in words, whatever kind of input it is."""

from __future__ import annotations

import hashlib
import math
from dataclasses import dataclass, field

from ..engine import Declaration, Parameter, Result, Table
from ..engine.answers import SELECTED, matching_key
from ..engine.declarations import ORIGINS, RULED_OUT_BY
from ..engine.defaults import LIMIT_NAMES
from ..engine.evaluation import Need
from ..engine.faults import Address
from ..engine.inputs import PROCEDURES, USE_DEFAULT, Answer, Entry
from ..engine.numbers import UnreadableError, format_number, parse_number
from ..engine.quantities import Input
from ..engine.units import pretty

Cell = str | tuple[str, ...]


@dataclass(frozen=True)
class Statement:
    values: dict[str, str] = field(default_factory=dict)  # by year or alternative; "" if only one
    support: str = ""  # the source or the justification

    def __str__(self) -> str:
        return "; ".join(f"{at}: {text}" if at else text for at, text in self.values.items())


def declaration_at(result: Result, address: Address) -> Declaration:
    return result.methodology.placements[address.collection, address.kind, address.key].declaration


def label_of(result: Result, address: Address) -> str:
    """Like `Need.label`, but also for an input that the project's choices leave unused."""
    items = result.inputs.lists.get(address.collection, ())
    names = [item.name for item in items if item.id == address.item]
    return ": ".join([*names, declaration_at(result, address).label])


def is_measured(result: Result, address: Address) -> bool:
    """Whether its values are those of a monitoring period, not of the estimate."""
    declaration = declaration_at(result, address)
    monitored = isinstance(declaration, Parameter) and declaration.monitoring
    return bool(result.inputs.monitored and monitored)


def with_unit(text: str, unit: str) -> str:
    return text if unit in ("", "ratio") else f"{text} {pretty(unit)}"


def cell_text(cell: Cell) -> str:
    """A number as it was typed, but grouped; a series by its length and mean."""
    try:
        if isinstance(cell, str):
            return format_number(parse_number(cell), 10)
        mean = math.fsum(map(parse_number, cell)) / len(cell) if cell else math.nan
    except UnreadableError:
        return cell if isinstance(cell, str) else f"{len(cell):,} values"
    return f"{len(cell):,} values, on average {format_number(mean)}"


def statement(result: Result, address: Address, *, earlier: bool = False) -> Statement:
    """With `earlier`, a monitored input shows the periods before the one claimed too."""
    inputs, need = result.inputs, result.needs.get(address)
    if address.kind == "lists":
        names = [item.name for item in inputs.lists.get(address.key, ())]
        return Statement({"": ", ".join(names) or "None"} if address.key in inputs.lists else {})
    if address.kind == "scenarios":
        verdicts = inputs.verdicts.get(address, {})
        words = {SELECTED: "Selected"} | {k: f"Ruled out ({v})" for k, v in RULED_OUT_BY.items()}
        labels = {option.key: f" ({option.label})" for option in (need.options if need else ())}
        return Statement(
            {key: words.get(v.status, v.status) for key, v in verdicts.items() if v.status},
            "\n".join(
                f"{k}{labels.get(k, '')}: {v.reason}" for k, v in verdicts.items() if v.reason
            ),
        )
    if address.kind in ("applicability", "choices"):
        return _answer(inputs.answers.get(address, Answer()), need)
    if is_measured(result, address):
        return _measured(result, address, need, earlier)
    entry = inputs.entries.get(address, Entry())
    if entry.is_empty:
        return _defaults(list(dict.fromkeys(need.defaults.values())) if need else [])
    if isinstance(declaration_at(result, address), Table):
        checksum = hashlib.sha256(entry.value.encode()).hexdigest()[:8]
        lines = len(entry.value.splitlines())
        return Statement({"": f"A table of {lines:,} lines (checksum {checksum})"}, _source(entry))
    cells: dict[str, Cell] = {str(year): cell for year, cell in sorted(entry.values.items())}
    cells = {"": entry.value} if entry.value else cells
    values = {at: with_unit(cell_text(cell), entry.unit) for at, cell in cells.items()}
    return Statement(values, _source(entry))


def _answer(given: Answer, need: Need | None) -> Statement:
    labels = {"yes": "Yes", "no": "No"} | {o.key: o.label for o in (need.options if need else ())}
    key = matching_key(given.answer, list(labels)) or given.answer
    key = key or next(iter(need.chosen if need else ()), "")
    return Statement({"": labels.get(key, key)} if key else {}, given.justification)


def _source(entry: Entry) -> str:
    source = ": ".join(filter(None, [ORIGINS.get(entry.origin), entry.source]))
    return "\n".join(filter(None, [source, *(getattr(entry, part) for part in PROCEDURES)]))


def _defaults(leaves: list[Input]) -> Statement:
    values, sources = {}, []
    for leaf in leaves:
        if (origin := leaf.origin) and origin.lookup:
            at = leaf.period.label if leaf.period and len(leaves) > 1 else ""
            values[at] = with_unit(format_number(origin.stated, 10), origin.stated_unit)
            doubt = "" if origin.row and origin.row.confirmed else ", unconfirmed"
            sources.append(f"Default ({LIMIT_NAMES[origin.lookup.limit]}{doubt}): {origin.source}")
    return Statement(values, "\n".join(dict.fromkeys(sources)))


def _measured(result: Result, address: Address, need: Need | None, earlier: bool) -> Statement:
    assert result.inputs.monitored
    values, sources = {}, []
    for period in (year.period for year in (result.earlier if earlier else []) + result.years):
        entry = result.inputs.monitored.entries.get((address, period.id), Entry())
        if entry.origin == USE_DEFAULT and need and period in need.leaves:
            default = _defaults([need.leaves[period]])
            values[period.label] = str(default)
            sources.append(default.support)
        elif not entry.is_empty:
            cell = entry.value or entry.values.get(period.key, "")
            values[period.label] = with_unit(cell_text(cell), entry.unit)
            sources.append(_source(entry))
    return Statement(values, "\n".join(filter(None, dict.fromkeys(sources))))
