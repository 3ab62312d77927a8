"""Writing a posted page's fields into a project's tree.

Only fields that the person changed are written, so two people can work on one project. If both
changed the same field, the second keeps their text on the page, and chooses whose stands.
"""

from __future__ import annotations

import copy
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from apps.defaults.services import tables_of
from apps.methodologies.engine import (
    Collection,
    Parameter,
    Result,
    Timing,
)
from apps.methodologies.engine.faults import Address
from apps.methodologies.engine.numbers import quoted
from apps.methodologies.project_file import editing
from apps.methodologies.project_file.structure import LONGEST_NAME, MOST_ITEMS, new_item_id

from ..models import Project
from ..recent import assessed
from .conflicts import Conflict
from .fields import Field, fingerprint, parse_field, tidy
from .typed_units import has_unit, without_units

ANSWERS = ("choices", "scenarios", "applicability")
LONGEST_LOGGED = 200
AWAITS_CHOICE = "?"  # in place of a fingerprint


@dataclass
class Saved:
    result: Result
    unsaved: dict[str, Conflict] = field(default_factory=dict)  # by field name
    problems: list[str] = field(default_factory=list)
    affected: dict[str, str] = field(default_factory=dict)


def _shown(data: Mapping[str, Any]) -> dict[str, Any]:
    try:
        shown = json.loads(data.get("shown", ""))
    except (ValueError, RecursionError):
        return {}
    return shown if isinstance(shown, dict) else {}


class Editor:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.tree = project.tree
        self._original = copy.deepcopy(self.tree)
        self.unsaved: dict[str, Conflict] = {}
        self.problems: list[str] = []
        self.changed_answers: list[str] = []
        self.log: dict[str, object] = {}

    @cached_property
    def before(self) -> Result:
        """The result before the edit. Most edits can do without it, which saves half their time."""
        return assessed(self._original, tables_of(self.project.table_version_id))

    def field(self, name: str) -> Field | None:
        return parse_field(name, self.project.methodology, self.tree)

    def apply_text(self, data: Mapping[str, Any]) -> None:
        shown = _shown(data)
        posted = {name: tidy(data[name]) for name in data if ":" in name}
        changed = {n: text for n, text in posted.items() if fingerprint(text) != shown.get(n)}
        changed |= self._units_taken_out(changed, posted)
        verb, _, chosen = str(data.get("action", "")).partition(" ")
        if verb == "theirs":
            changed.pop(chosen, None)
        for name in list(changed):
            place, is_mine = self.field(name), (verb, chosen) == ("mine", name)
            if place and (theirs := self._changed_meanwhile(place, changed[name], shown)):
                if not is_mine:
                    mine = changed.pop(name)
                    seen = AWAITS_CHOICE if place.part == "same" else str(shown[name])
                    self.unsaved[name] = Conflict(name, self._label(place), mine, theirs, seen)
                elif self._is_hidden(place):
                    same = Field(place.address, place.declaration, "same")
                    self._set_same_every_year(same, not place.year)
        fields = {name: self.field(name) for name in changed}
        for name, its_field in fields.items():
            if its_field is None:
                self._removed_meanwhile(changed[name])
            elif its_field.path:
                self._set(its_field, changed[name], its_field.read(self.tree), posted)
        for name, its_field in fields.items():
            match its_field:
                case Field(declaration=Parameter(timing=Timing.YEARLY), part="same"):
                    self._set_same_every_year(its_field, changed[name] == "yes")
                case Field(declaration=Collection(), part="new"):
                    typed = data.getlist(name) if hasattr(data, "getlist") else [data[name]]
                    for item in filter(None, map(tidy, typed)):
                        self._add_item(its_field, item)
                case Field(declaration=Collection(), part="none"):
                    if not editing.get(self.tree, its_field.address.path):
                        stated: list[object] | None = [] if changed[name] == "yes" else None
                        editing.put(self.tree, its_field.address.path, stated)
                        self.log[name] = changed[name]

    def _units_taken_out(self, changed: dict[str, str], posted: dict[str, str]) -> dict[str, str]:
        rows: dict[Address, dict[str, str]] = {}
        for name, text in changed.items():
            if (place := self.field(name)) and place.is_number:
                rows.setdefault(place.address, {})[place.part] = text
        fields: dict[str, str] = {}
        for address, typed in rows.items():
            need = self.before.needs.get(address) if any(map(has_unit, typed.values())) else None
            if need is None or need.unit is None:
                continue
            entry = editing.get(self.tree, address.path) or {}
            held = {"value": entry.get("value"), **(entry.get("values") or {})}
            others = [text for part, text in held.items() if part not in typed]
            others += (entry.get("set_aside") or {}).values()
            shown = posted.get(f"{address}:unit", "")
            numbers, its_unit = without_units(typed, others, shown, need.unit)
            numbers |= {"unit": its_unit} if its_unit != shown else {}
            fields |= {f"{address}:{part}": text for part, text in numbers.items()}
        return fields

    def _removed_meanwhile(self, text: str) -> None:
        if text:
            self.problems.append(f"{quoted(text)} was not saved: someone has removed its item.")

    def _label(self, place: Field) -> str:
        need = self.before.needs.get(place.address)
        label = need.label if need else place.declaration.label
        return f"{label}, {place.year}" if place.year else label

    def _is_hidden(self, place: Field) -> bool:
        """Whether its row now has one value for every year instead of years, or the reverse."""
        is_yearly = place.is_number and getattr(place.declaration, "timing", None) is Timing.YEARLY
        entry = editing.get(self._original, place.address.path) if is_yearly else None
        own, other = ("values", "value") if place.year else ("value", "values")
        return entry is not None and other in entry and own not in entry

    def _changed_meanwhile(self, place: Field, text: str, shown: dict[str, Any]) -> str:
        """What someone else has done to this field since the page showed it, if anything."""
        if place.name not in shown:
            return ""
        if self._is_hidden(place):
            return "made this the same every year" if place.year else "given this year by year"
        if place.part == "same":
            row = filter(None, (self.field(n) for n in shown if n.startswith(f"{place.address}:")))
            numbers = [(f.read(self._original), shown[f.name]) for f in row if f.is_number]
            differs = any(now and fingerprint(now) != seen for now, seen in numbers)
            is_pending = shown[place.name] == AWAITS_CHOICE
            return "changed its figures" if differs or is_pending else ""
        stored = place.read(self._original)
        # A field with nothing stored may have shown a default, so it cannot be in conflict.
        if stored in ("", text) or shown[place.name] == fingerprint(stored):
            return ""
        return f"changed this to {quoted(stored)}"

    def _set(self, place: Field, text: str, stored: str, posted: dict[str, str]) -> None:
        if text == stored:
            return
        if place.address.kind == "lists":
            if not (text and place.path and editing.get(self.tree, place.path[:-1])):
                return
            text = text[:LONGEST_NAME]
        place.write(self.tree, text)
        self.log[place.name] = [stored[:LONGEST_LOGGED], text[:LONGEST_LOGGED]]
        if text and place.is_number:
            self._keep_the_unit(place, posted)
        if stored and place.address.kind in ANSWERS and place.part.endswith(("answer", "status")):
            self.changed_answers.append(place.declaration.label)

    def _keep_the_unit(self, place: Field, posted: dict[str, str]) -> None:
        """A number means the unit that stood beside it, even if nobody touched the picker."""
        unit = Field(place.address, place.declaration, "unit")
        if not unit.read(self.tree):
            unit.write(self.tree, posted.get(unit.name, ""))

    def _set_same_every_year(self, place: Field, same: bool) -> None:
        assert isinstance(place.declaration, Parameter)
        need = self.before.needs.get(place.address)
        entry = dict(editing.get(self.tree, place.address.path) or {})
        # An amount for a part year is not that of a full year, so neither stands for the other.
        periods = need.periods if need else []
        years = [str(p.key) for p in periods if not (p.is_part and place.declaration.amount)]
        values = {y: v for y, v in (entry.pop("values", None) or {}).items() if isinstance(v, str)}
        value = entry.pop("value", None)
        if same:
            distinct = {values[year] for year in years if year in values}
            entry["value"] = value or (distinct.pop() if len(distinct) == 1 else "")
            if values and (not entry["value"] or set(values) - set(years)):
                entry["set_aside"] = values
        else:
            restored = values or entry.pop("set_aside", None) or {}
            entry["values"] = (dict.fromkeys(years, value) if value else {}) | restored
        editing.put(self.tree, place.address.path, entry)
        self.log[place.name] = [value or values, entry.get("value") or entry.get("values")]

    def _add_item(self, place: Field, name: str) -> None:
        items = editing.get(self.tree, place.address.path) or []
        if len(items) >= MOST_ITEMS:
            self.problems.append(f"A list holds at most {MOST_ITEMS} items.")
            return
        removed = self.project.evidence.filter(address__startswith=f"{place.address}.")
        taken = {item["id"] for item in items} | {e.address.split(".")[2] for e in removed}
        item = {"id": new_item_id(name, taken), "name": name[:LONGEST_NAME]}
        editing.put(self.tree, place.address.path, [*items, item])
        self.log[place.name] = item

    def remove_item(self, target: str) -> str | None:
        """Gives the address that it had."""
        place = self.field(target)
        if not (place and place.address.kind == "lists"):
            return None
        path = (*place.address.path, place.part)
        if not (item := editing.get(self.tree, path)):
            return None
        self.log[f"remove {target}"] = item  # in full, so that it can be typed in again
        editing.put(self.tree, path, None)
        if not editing.get(self.tree, place.address.path):
            editing.put(self.tree, place.address.path, None)  # "none" has to be said
        return ".".join(path)
