"""Turning a result into plain lists.

`objects` has one entry for each node and record, after those that it refers to: its kind, then its
fields in the order of `fields[kind]`. A value is a JSON scalar, or a list that starts with a tag:

    ["@", n]   objects[n]                 ["^", n...]  a node's operands, counted back from it
    ["t", ...] a tuple                    ["l", ...]   a list
    ["m", key, value, ...] a mapping      ["d", "2027-01-31"]  a date
    ["r", start, stop] a range            ["e", kind, name]    a member of an enumeration

Entries whose kind starts with a small letter stand for a unit, or for a part of the methodology.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from enum import Enum
from typing import Any

from ..engine import Cite, Declaration, Expr, Methodology, NumericCondition, Reading, Section
from ..engine.expressions import walk
from ..engine.quantities import Name
from ..engine.schemes import Scheme
from ..engine.units import ANY, Unit
from .kinds import ENUMS, NODES, RECORDS, fields_of

_KINDS = {kind: name for name, kind in (NODES | RECORDS | ENUMS).items()}
_SCALARS = (str, float, int, bool, type(None))


class Writer:
    def __init__(self, methodology: Methodology) -> None:
        self.methodology = methodology
        self.fields: dict[str, tuple[str, ...]] = {}
        self.objects: list[list[Any]] = []
        self._written: dict[int, tuple[list[Any], object]] = {}  # by identity, so kept alive
        self._places = {p.declaration: place for place, p in methodology.placements.items()}

    def value(self, value: Any) -> Any:
        kind = type(value)
        if kind in _SCALARS:
            return value
        if written := self._written.get(id(value)):
            return written[0]
        if kind is tuple or kind is list:
            return ["t" if kind is tuple else "l", *map(self.value, value)]
        if isinstance(value, Expr):
            return self._graph(value)
        if isinstance(value, Enum):
            return ["e", _KINDS[kind], value.name]
        if kind in _KINDS:
            return self._record(value)
        if isinstance(value, Mapping):
            return ["m", *(self.value(part) for pair in value.items() for part in pair)]
        if isinstance(value, date):
            return ["d", value.isoformat()]
        if isinstance(value, range):
            return ["r", value.start, value.stop]
        return float(value) if isinstance(value, float) else self._add(value, self._named(value))

    def _add(self, original: object, entry: list[Any]) -> list[Any]:
        reference = ["@", len(self.objects)]
        self.objects.append(entry)
        self._written[id(original)] = reference, original
        return reference

    def _entry(self, of: Any, but: str = "") -> list[Any]:
        kind: Any = type(of)
        name = _KINDS[kind]
        fields = self.fields[name] = fields_of(kind)
        return [name, *(None if f == but else self.value(getattr(of, f)) for f in fields)]

    def _graph(self, root: Expr) -> list[Any]:
        written = self._written
        for node in walk([root], lambda node: id(node) not in written):
            if id(node) not in written:
                entry, here = self._entry(node, but="operands"), len(self.objects)
                back = (here - written[id(operand)][0][1] for operand in node.operands)
                entry[1 + self.fields[entry[0]].index("operands")] = ["^", *back]
                self._add(node, entry)
        return written[id(root)][0]

    def _record(self, record: Any) -> list[Any]:
        # Citations are stored in the methodology's own numbering, which a correction may change.
        cited = record
        if isinstance(record, Name | Reading):
            cited = replace(record, cite=self.methodology.cite(record.cite))
        return self._add(record, self._entry(cited))

    def _named(self, part: object) -> list[Any]:
        match part:
            case Unit():
                return ["unit", None if part is ANY else part.atoms]
            case Declaration():
                return ["input", *self._places[part]]
            case Section():
                return ["page", part.key, part.title, part.stage.value]
            case NumericCondition():
                cite: Cite = self.methodology.cite(part.cite)
                return ["condition", part.key, part.label, self.value(cite)]
            case Scheme():
                return ["scheme", part.key]
            case Methodology():
                return ["methodology"]
        raise TypeError(f"A {type(part).__name__} cannot be kept until `archive.kinds` lists it")
