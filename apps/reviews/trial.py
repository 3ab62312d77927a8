"""Trying other values on a submission. A trial lives in the page's address; nothing is stored.

`input` names each input on the page, and `ADDRESS:YEAR`, `ADDRESS:` or `ADDRESS:%` holds its value.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from urllib.parse import urlencode

from apps.methodologies.analysis.comparison import Comparison, compare
from apps.methodologies.analysis.statements import Cell, cell_text, is_measured, statement
from apps.methodologies.engine import (
    Choice,
    Condition,
    DateParameter,
    Fault,
    Parameter,
    Timing,
    assess,
)
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.findings import Finding
from apps.methodologies.engine.formulas import is_formula
from apps.methodologies.engine.inputs import USE_DEFAULT, Answer, Entry
from apps.methodologies.engine.numbers import UnreadableError, parse_number
from apps.methodologies.engine.units import pretty

from . import additionality
from .models import Submission

MOST_INPUTS = 40
SOURCE = "Tried by the reviewer"


@dataclass(frozen=True)
class Box:
    name: str
    label: str
    submitted: str
    typed: str


@dataclass(frozen=True)
class TriedInput:
    need: Need
    boxes: list[Box]
    unit: str = ""
    percent: Box | None = None
    options: Sequence[tuple[str, str]] = ()


def can_be_tried(need: Need) -> bool:
    return isinstance(need.declaration, Parameter | DateParameter | Choice | Condition)


class Trial:
    def __init__(self, submission: Submission, picked: list[str], typed: Mapping[str, str]) -> None:
        self.submission, self.base = submission, submission.assess()
        self._picked, self._typed = list(dict.fromkeys(filter(None, picked)))[:MOST_INPUTS], typed
        self.rows: list[TriedInput] = []
        self._faults: list[Fault] = []
        self._inputs = self.base.inputs
        self.result = self.base
        # Choices first, as they settle which values are asked for; then what they leave missing.
        while needs := self._next_needs():
            for need in needs:
                self.rows.append(self._apply(need))
            if self._inputs is not self.result.inputs:
                self.result = assess(self._inputs, submission.tables)

    def _next_needs(self) -> list[Need]:
        shown = {row.need.address for row in self.rows}
        needs = [
            need
            for need in self.result.needs.values()
            if can_be_tried(need) and need.address not in shown
            if str(need.address) in self._picked
            or any(f.missing and f in self.result.faults for f in need.faults)
        ]
        return [n for n in needs if isinstance(n.declaration, Choice | Condition)] or needs

    def _box(self, need: Need, part: str, label: str, submitted: str) -> Box:
        name = f"{need.address}:{part}"
        return Box(name, label, submitted, self._typed.get(name, "").strip()[:100])

    def _apply(self, need: Need) -> TriedInput:
        address, inputs = need.address, self._inputs
        if isinstance(need.declaration, Choice | Condition):
            box = self._box(need, "", "", str(statement(self.base, address)))
            if box.typed:
                given = replace(inputs.answers.get(address, Answer("", SOURCE)), answer=box.typed)
                self._inputs = replace(inputs, answers={**inputs.answers, address: given})
            options = [(option.key, option.label) for option in need.options]
            return TriedInput(need, [box], options=options or [("yes", "Yes"), ("no", "No")])
        numeric = isinstance(need.declaration, Parameter)
        percent = self._box(need, "%", "", "") if numeric else None
        factor = self._factor(need, percent)
        if is_measured(self.result, address):
            return self._measured(need, percent, factor)
        entry = _with_default(inputs.entries.get(address, Entry()), need)
        boxes, tried = self._tried(need, entry, factor)
        if tried != entry:
            self._inputs = replace(inputs, entries={**inputs.entries, address: tried})
        return TriedInput(need, boxes, _unit(entry), percent)

    def _measured(self, need: Need, percent: Box | None, factor: float | None) -> TriedInput:
        assert self._inputs.monitored
        entries, boxes = dict(self._inputs.monitored.entries), []
        for period in (year.period for year in self.result.years if year.period in need.leaves):
            entry = entries.get((need.address, period.id), Entry())
            if entry.origin == USE_DEFAULT or entry.is_empty:
                origin = need.leaves[period].origin
                stated = (repr(origin.stated), origin.stated_unit) if origin else ("", need.unit)
                entry = Entry(stated[0], unit=str(stated[1] or ""))
            own, tried = self._tried(need, entry, factor, period.id, period.label)
            boxes += [replace(box, label=f"{box.label}, {_unit(entry)}".strip(", ")) for box in own]
            if tried != entry:
                entries[need.address, period.id] = tried
        if entries != self._inputs.monitored.entries:
            monitored = replace(self._inputs.monitored, entries=entries)
            self._inputs = replace(self._inputs, monitored=monitored)
        return TriedInput(need, boxes, percent=percent)

    def _tried(
        self, need: Need, entry: Entry, factor: float | None, part: str = "", label: str = ""
    ) -> tuple[list[Box], Entry]:
        """The boxes for an entry, and the entry with what was typed in them."""
        boxes: list[Box] = []

        def cell(old: Cell, its_part: str, its_label: str) -> Cell:
            if isinstance(old, str):
                boxes.append(self._box(need, its_part, its_label, cell_text(old)))
                if boxes[-1].typed:
                    return boxes[-1].typed
            return old if factor is None or not old else _scaled(old, factor)

        if entry.values:
            values = {y: cell(old, str(y), str(y)) for y, old in sorted(entry.values.items())}
            tried = replace(entry, values=values)
        elif getattr(need.declaration, "timing", None) is Timing.SERIES:
            tried = entry
        else:
            tried = replace(entry, value=str(cell(entry.value, part, label)))
        return boxes, entry if tried == entry else replace(tried, origin="", source=SOURCE)

    def _factor(self, need: Need, percent: Box | None) -> float | None:
        if not (percent and percent.typed):
            return None
        try:
            return 1 + parse_number(percent.typed.removesuffix("%")) / 100
        except UnreadableError as error:
            self._faults.append(Fault((), error.message, error.remedy, need.label))
            return None

    @property
    def faults(self) -> list[Fault]:
        return [*self._faults, *self.result.faults]

    @property
    def is_changed(self) -> bool:
        return self._inputs is not self.base.inputs

    @cached_property
    def comparison(self) -> Comparison | None:
        if self.faults or self.base.faults or not self.is_changed:
            return None
        return compare(self.base, self.result, self.submission.tables)

    @property
    def new_findings(self) -> list[Finding]:
        """But for those that only say that a value was tried."""
        known = {finding.message for finding in self.base.findings}
        new = (f for f in self.result.findings if f.message not in known)
        return [f for f in new if f.code != "not-used" and SOURCE not in f.message]

    @property
    def shifts(self) -> list[additionality.Shift]:
        return additionality.shifts(self.base, self.result)

    @property
    def query(self) -> str:
        return urlencode(list(self._pairs()))

    def _pairs(self) -> Iterator[tuple[str, str]]:
        for row in self.rows:
            yield "input", str(row.need.address)
            yield from ((b.name, b.typed) for b in (*row.boxes, row.percent) if b and b.typed)

    def in_words(self) -> str:
        """A start for the text of a finding."""
        if (comparison := self.comparison) is None:
            return ""
        changes = [
            f"{change.label}{f' ({at})' if at else ''} at {now} in place of {was or 'nothing'}"
            for step in comparison.steps
            for change in step.changes
            for at, was, now in change.rows
            if now
        ]
        was, now = self.base.total_credits, self.result.total_credits
        credits = f"stay at {was:,}" if was == now else f"are {now:,} and not {was:,}"
        shifted = (f"\n{shift.title}: {shift.after}" for shift in self.shifts if shift.after)
        return f"With {'; '.join(changes)}, the credits {credits}.{''.join(shifted)}"


def _unit(entry: Entry) -> str:
    return "" if entry.unit == "ratio" else pretty(entry.unit)


def _with_default(entry: Entry, need: Need) -> Entry:
    """An empty entry as the default that stands for it, so that it can be changed."""
    if not entry.is_empty:
        return entry
    origins = {p: leaf.origin for p, leaf in need.defaults.items() if leaf.origin}
    if not origins:
        return Entry(unit=str(need.unit or ""))
    first = next(iter(origins.values()))
    if len({origin.stated for origin in origins.values()}) == 1:
        return Entry(repr(first.stated), unit=first.stated_unit)
    values = {period.key: repr(origin.stated) for period, origin in origins.items() if period}
    return Entry(values=values, unit=first.stated_unit)


def _scaled(cell: Cell, factor: float) -> Cell:
    def scale(text: str) -> str:
        if is_formula(text):
            return f"=({text[1:]}) * {factor:.12g}"
        try:
            return f"{parse_number(text) * factor:.12g}"
        except UnreadableError:  # a year that nothing reads may hold anything
            return text

    return scale(cell) if isinstance(cell, str) else tuple(map(scale, cell))
