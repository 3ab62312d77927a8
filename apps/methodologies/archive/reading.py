"""Building a result again from the lists that `writing` made."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from ..engine import Guard, Methodology, Section, Stage
from ..engine.units import ANY, unit_of_powers
from ..schemes import SCHEMES
from .kinds import ENUMS, NODES, RECORDS, fields_of


class Reader:
    def __init__(
        self,
        methodology: Methodology,
        fields: Mapping[str, Sequence[str]],
        objects: Sequence[Sequence[Any]],
    ) -> None:
        self.methodology, self._fields = methodology, fields
        self._objects: list[Any] = []
        for kind, *stored in objects:
            if kind in NODES:
                self._objects.append(self._node(kind, stored))
            elif kind in RECORDS:
                self._objects.append(self._record(kind, stored))
            else:
                self._objects.append(self._named(kind, stored))

    def value(self, stored: Any) -> Any:
        if type(stored) is not list:
            return stored
        match stored[0]:
            case "@":
                return self._objects[stored[1]]
            case "^":
                return tuple([self._objects[-back] for back in stored[1:]])
            case "t":
                return tuple(map(self.value, stored[1:]))
            case "l":
                return list(map(self.value, stored[1:]))
            case "m":
                parts = list(map(self.value, stored[1:]))
                return dict(zip(parts[::2], parts[1::2], strict=True))
            case "d":
                return date.fromisoformat(stored[1])
            case "r":
                return range(*stored[1:])
        return ENUMS[stored[1]][stored[2]]

    def _node(self, name: str, stored: Sequence[Any]) -> object:
        """It takes its stored value: no constructor works it out again."""
        kind = NODES[name]
        node, given = kind.__new__(kind), dict(zip(self._fields[name], stored, strict=True))
        for field in fields_of(kind):
            setattr(node, field, self.value(given.get(field)))
        return node

    def _record(self, name: str, stored: Sequence[Any]) -> object:
        kind, given = RECORDS[name], zip(self._fields[name], stored, strict=True)
        return kind(**{field: self.value(v) for field, v in given if field in fields_of(kind)})

    def _named(self, kind: str, stored: Sequence[Any]) -> object:
        methodology = self.methodology
        match kind, stored:
            case "unit", [atoms]:
                return ANY if atoms is None else unit_of_powers(map(tuple, atoms))
            case "input", [collection, heading, key]:
                return methodology.placements[collection, heading, key].declaration
            case "page", [key, title, stage]:
                today = (section for section in methodology.sections if section.key == key)
                return next(today, None) or Section(key, title, Stage(stage), ())
            case "condition", [key, label, cite]:
                same = (condition for condition in methodology.conditions if condition.key == key)
                return next(same, None) or Guard(key, label, self.value(cite))
            case "scheme", [key]:
                return SCHEMES[key]
        return methodology
