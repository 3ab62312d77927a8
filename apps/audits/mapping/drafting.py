"""A project drafted from a workbook. What the workbook does not say is marked as assumed."""

from __future__ import annotations

import re
from dataclasses import asdict, dataclass, field, replace
from datetime import date, timedelta
from typing import Any

from apps.methodologies.engine import (
    Choice,
    Collection,
    Condition,
    DateParameter,
    Parameter,
    Result,
    Scenarios,
    Stage,
)
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import ASSUMED
from apps.methodologies.engine.periods import add_years
from apps.methodologies.project_file import FORMAT, ProjectFile, Tree
from apps.methodologies.project_file.editing import put
from apps.methodologies.schemes import default_for

from ..inspection.labels import DAY_ZERO
from ..inspection.report import Report
from ..inspection.snapshot import Line, Snapshot
from ..inspection.units import TONNES, Kind
from . import matching
from .matching import told
from .starters import ANY_BIOMASS, GROUPS, STARTERS, SUBSTANCES, Substance, suggested

MOST_ROUNDS = 25
_UNSAID = "Assumed when the project was drafted from a workbook."


@dataclass
class Mapping:
    """What the user confirms. `answers` and `lines` go by the address of the input."""

    methodology: str
    start: str
    end: str
    answers: dict[str, str] = field(default_factory=dict)
    lines: dict[str, dict[str, Any] | None] = field(default_factory=dict)  # None: left empty
    typed: dict[str, str] = field(default_factory=dict)  # for inputs that no line gives

    def as_data(self) -> dict[str, Any]:
        return asdict(self)


def mark_of(line: Line) -> dict[str, Any]:
    """What finds a line again in a revised workbook, even if its rows have moved."""
    return {"address": line.address, "texts": line.texts, "unit": line.unit}


def found_again(mark: dict[str, Any], lines: list[Line]) -> Line | None:
    sheet = mark["address"].rpartition("!")[0]
    alike = [line for line in lines if line.texts == mark["texts"]]
    in_place = [line for line in lines if line.address == mark["address"]]
    on_sheet = [line for line in alike if line.address.rpartition("!")[0] == sheet]
    for found in ([x for x in in_place if x in alike], on_sheet, alike):
        if len(found) == 1:
            return found[0]
    return None if alike else next((x for x in in_place if x.unit == mark["unit"]), None)


def proposed(snapshot: Snapshot, report: Report) -> Mapping:
    periods = [year["period"] for year in report.years]
    years = [int(found[0]) for p in periods if (found := re.search(r"(19|20)\d\d", p))]
    start, end = _stated_day(snapshot, "start|from"), _stated_day(snapshot, r"\bend|until")
    if start is None or (years and start.year != years[0]):
        dated = (re.search(r"(?:from|start).{0,20}(20\d\d)", text) for text in snapshot.texts())
        year = years[0] if years else next((int(d[1]) for d in dated if d), date.today().year + 1)
        start, end = date(year, 1, 1), None
    end = end or add_years(start, min(len(periods) or 7, 10)) - timedelta(days=1)
    return Mapping(suggested(snapshot)[0], start.isoformat(), end.isoformat())


def _stated_day(snapshot: Snapshot, words: str) -> date | None:
    for name, sheet in snapshot.sheets.items():
        for row, column in snapshot.places(name) if len(sheet["cells"]) < 20_000 else ():
            cell = snapshot.cell((name, row, column))
            is_day = re.fullmatch(r"20\d\d-\d\d-\d\d", cell.text)
            if is_day and cell.number and re.search(words, cell.label, re.IGNORECASE):
                return DAY_ZERO + timedelta(int(cell.number))
    return None


class Draft:
    """Raises InputError if the dates make no crediting period."""

    def __init__(self, snapshot: Snapshot, mapping: Mapping, file_name: str) -> None:
        self.lines = matching.with_masses(snapshot.lines)
        self.mapping, self.file_name = mapping, file_name
        self.starter = STARTERS[mapping.methodology]
        self.chosen: dict[str, Line | None] = {}
        years = int(mapping.end[:4]) - int(mapping.start[:4])
        scheme = default_for(mapping.methodology)
        self.tree: Tree = {
            "format": str(FORMAT),
            "title": file_name.rpartition(".")[0] or file_name,
            "methodology": mapping.methodology,
            "scheme": scheme.key,
            "crediting_period": {
                "start": mapping.start,
                "end": mapping.end,
                "type": "renewable"
                if years + 1 == scheme.longest_period.get("renewable") == 7
                else "fixed",
            },
        }
        seen: set[object] = set()
        for _ in range(MOST_ROUNDS):  # each answer may call for more
            self.result: Result = ProjectFile(self.tree).assess()
            fresh = [need for need in self._needs if need.address not in seen]
            seen.update(need.address for need in fresh if not _is_number(need))
            if not [need for need in fresh if self._answer(need)]:
                break
        for _ in range(2):  # and so may a figure
            for need in self.inputs:
                self._map(need)
            self.result = ProjectFile(self.tree).assess()

    @property
    def _needs(self) -> list[Need]:
        """Additionality changes no figure, so it is left for the project's own pages."""
        needs = self.result.needs.values()
        return [need for need in needs if need.section.stage is not Stage.ADDITIONALITY]

    @property
    def inputs(self) -> list[Need]:
        return [need for need in self._needs if _is_number(need)]

    @property
    def questions(self) -> list[Need]:
        """The choices that were answered for the user."""
        return [
            n for n in self._needs if isinstance(n.declaration, Choice | Scenarios) and n.chosen
        ]

    def confirmed(self) -> Mapping:
        """The mapping with all that was proposed written into it."""
        lines = {key: mark_of(line) if line else None for key, line in self.chosen.items()}
        answers = {str(need.address): need.chosen[0] for need in self.questions}
        return replace(self.mapping, answers=answers, lines=lines)

    def _map(self, need: Need) -> None:
        key = str(need.address)
        if key in self.mapping.lines:
            mark = self.mapping.lines[key]
            line = mark and found_again(mark, self.lines)
            line = line if line and matching.fits(need, line) else None
        else:
            best = matching.candidates(need, self.lines)[:1]
            line = best[0] if best and matching.score(need, best[0]) >= matching.ENOUGH else None
        self.chosen[key] = line
        if line:
            put(self.tree, need.address.path, matching.entry(need, line, self.file_name))
        elif typed := self.mapping.typed.get(key):
            put(self.tree, need.address.path, {"value": typed, "unit": str(need.unit or "ratio")})

    def _answer(self, need: Need) -> bool:
        asked, path = need.declaration, need.address.path
        if isinstance(asked, Collection):
            items = [{"id": s.id, "name": s.name} for s in self._substances(asked.key)]
            fallback = [{"id": "main", "name": asked.noun.capitalize()}] * min(asked.at_least, 1)
            self.tree.setdefault("lists", {})[asked.key] = items or fallback
            return True
        is_open = any(fault.missing for fault in need.faults)
        if isinstance(asked, Condition):
            put(self.tree, path, {"answer": "yes", "origin": ASSUMED})
        elif isinstance(asked, DateParameter) and is_open:
            after = date.fromisoformat(self.mapping.end) + timedelta(days=1)
            put(self.tree, path, {"value": after.isoformat(), "origin": ASSUMED, "source": _UNSAID})
        elif isinstance(asked, Choice | Scenarios) and need.options:
            keys = [option.key for option in need.options]
            offered = (self.mapping.answers.get(str(need.address)), *self._likely(need))
            answer = next((key for key in offered if key in keys), keys[0] if is_open else None)
            if answer is None or need.chosen == (answer,):
                return False
            if isinstance(asked, Choice):
                put(self.tree, path, {"answer": answer, "origin": ASSUMED})
                return True
            for key in keys:
                status = "selected" if key == answer else "unrealistic"
                put(
                    self.tree,
                    (*path, key),
                    {"status": status, "reason": _UNSAID, "origin": ASSUMED},
                )
        else:
            return False
        return True

    def _has(self, words: str, need: Need | None = None, kind: Kind | None = None) -> bool:
        own = next((s for s in SUBSTANCES if need and need.item and s.id == need.item.id), None)
        return any(
            re.search(words, text := told(line))
            and (kind is None or (line.kind and Kind(*line.kind).timeless == kind))
            and (not own or re.search(own.words, text) or not _names_a_fuel(text))
            for line in self.lines
            if line.is_live
        )

    def _likely(self, need: Need) -> tuple[str | None, ...]:
        """What the workbook shows, and then what is usual."""
        key, answers = need.declaration.key, self.starter.answers
        own = next((s for s in SUBSTANCES if need.item and s.id == need.item.id), None)
        shown: tuple[str | None, ...] = ()
        if key == "fuel_type" and own:
            shown = (own.fuel_type,)
        elif key == "fate" and own and own.group == "waste":
            factors = [x for x in self.lines if x.kind == list(Kind(mass=1, energy=-1))]
            is_free = any(re.search(own.words, told(x)) and not any(x.values) for x in factors)
            shown = ("W1",) if is_free else ()  # only a waste that was incinerated has no CO₂
        elif key == "methane":
            shown = ("included" if self._has("methane|ch4") else "excluded",)
        elif key == "basis":
            shown = ("as_received" if self._has("moisture", need) else "dry",)
        elif key == "measured_by" and own:
            is_volume = self._has(own.words, need, Kind(volume=1)) and own.id == "gas"
            shown = ("volume" if is_volume else "mass",)
        elif key == "transport":
            shown = ("defaults", "load") if self._has("", need, Kind(distance=1)) else ("none",)
        elif key == "vehicle":
            shown = ("light",) if self._has("light (vehicle|truck)") else ()
        elif key in ("uses_electricity", "additional_electricity"):
            is_drawn = self._has("drawn|import|extra|additional|handling", kind=Kind(energy=1))
            shown = ("yes" if is_drawn else "no",)
        return (*shown, answers.get(f"{need.address.collection}.{key}"), answers.get(key))

    def _substances(self, collection: str) -> list[Substance]:
        """Those of this list's group that the workbook gives an amount of."""
        amounts = [
            told(line)
            for line in self.lines
            if line.is_live and line.kind and not re.search("co2|ch4", told(line))
            if Kind(*line.kind).timeless in (TONNES, Kind(volume=1))
        ]
        group = GROUPS.get(collection)
        lists = {key for _, _, key in self.result.methodology.placements}
        # A methodology with no list of co-fired fuels counts them among those of the site.
        groups = (group, "fossil") if group == "site" and "fossil_fuels" not in lists else (group,)
        groups = (group,) if "plant_fuels" in lists else groups
        found = [
            substance
            for substance in SUBSTANCES
            if substance.group in groups and any(re.search(substance.words, t) for t in amounts)
        ]
        is_unnamed = group == "biomass" and any(re.search(ANY_BIOMASS.words, t) for t in amounts)
        return found or [ANY_BIOMASS] * is_unnamed


def _names_a_fuel(text: str) -> bool:
    return any(re.search(substance.words, text) for substance in SUBSTANCES)


def _is_number(need: Need) -> bool:
    return isinstance(need.declaration, Parameter)
