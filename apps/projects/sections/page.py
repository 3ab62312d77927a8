"""Laying a section's inputs out as blocks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

from apps.methodologies.engine import (
    Collection,
    DateParameter,
    Parameter,
    Result,
    Scenarios,
    Section,
    Table,
)
from apps.methodologies.engine.declarations import RULED_OUT_BY
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.presentation.naming import input_name

from ..models import Project
from .conflicts import Conflict
from .controls import Alternatives, Control, Day, Names, ParameterRow, Question, Upload
from .form import Form

MOST_YEARS_BESIDE_PANEL = 5
_CONTROLS: dict[type, type[Control]] = {
    Scenarios: Alternatives,
    Collection: Names,
    DateParameter: Day,
    Table: Upload,
}


class Grid:
    """Parameters by years. With several items, each parameter heads a row for each."""

    template = "projects/blocks/grid.html"

    def __init__(self, rows: list[ParameterRow]) -> None:
        self.id = f"grid-{rows[0].need.address.collection}-{rows[0].declaration.key}"
        periods = {period for row in rows if row.by_year for period in row.need.periods}
        self.columns = sorted(periods, key=lambda period: period.key)
        self.span = max(1, len(self.columns))
        self.width = self.span + 4
        items = {row.need.item for row in rows}
        self.by_item = len(items) > 1
        self.is_yearly = any(row.same for row in rows)
        # A parameter's name goes above its row where it would take the room that the years need.
        self.is_stacked = self.by_item or len(self.columns) > 1
        self.shows_symbols_below = self.is_stacked and not self.by_item
        self.item = None if self.by_item else items.pop()
        self.groups = [list(group) for _, group in groupby(rows, lambda row: row.declaration)]
        for row in rows:
            row.lay_out(self.columns)


@dataclass
class ItemCard:
    """The questions about one item of a list."""

    template = "projects/blocks/item.html"

    id: str
    name: str
    controls: list[Control]


class Page(Form):
    grounds = RULED_OUT_BY

    def __init__(
        self,
        project: Project,
        result: Result,
        section: Section,
        *,
        checked: bool = False,
        unsaved: Mapping[str, Conflict] | None = None,
    ) -> None:
        super().__init__(project, result, unsaved)
        self.section, self.checked = section, checked
        self.blocks = list(self._blocks([n for n in result.needs.values() if n.section is section]))

    @property
    def is_wide(self) -> bool:
        """Whether a row of years needs the room of the panel beside the page."""
        yearly = any(isinstance(block, Grid) and block.is_yearly for block in self.blocks)
        return yearly and len(self.result.years) > MOST_YEARS_BESIDE_PANEL

    @property
    def proposed(self) -> int:
        """How many of its answers are only proposed."""
        needs = (assumption.need for assumption in self.result.assumptions)
        here = (need for need in needs if need and need.section is self.section)
        return sum(need.address.kind not in ("parameters", "tables") for need in here)

    @property
    def kept(self) -> list[str]:
        """Entries of this page that the present choices do not call for."""
        inputs, placements = self.result.inputs, self.result.methodology.placements
        given = [at for at, entry in inputs.entries.items() if not entry.is_empty]
        given += [at for at, answer in inputs.answers.items() if answer.answer]
        return [
            input_name(at, self.result) or ""
            for at in given
            if at not in self.result.needs
            and placements[at.collection, at.kind, at.key].section is self.section
        ]

    def _control(self, need: Need) -> Control:
        return _CONTROLS.get(type(need.declaration), Question)(self, need)

    def _blocks(self, needs: list[Need]) -> Iterator[Control | Grid | ItemCard]:
        for collection, grouped in groupby(needs, lambda need: need.address.collection):
            run = list(grouped)
            if collection:
                yield from self._of_items(run)
                continue
            for is_number, group in groupby(run, lambda n: isinstance(n.declaration, Parameter)):
                if is_number:
                    yield Grid([ParameterRow(self, need) for need in group])
                else:
                    yield from map(self._control, group)

    def _of_items(self, needs: list[Need]) -> Iterator[Grid | ItemCard]:
        numbers = [need for need in needs if isinstance(need.declaration, Parameter)]
        for item in self.result.inputs.lists[needs[0].address.collection]:
            asked = [need for need in needs if need.item == item and need not in numbers]
            if asked:
                yield ItemCard(
                    f"card-{asked[0].address}", item.name, list(map(self._control, asked))
                )
        if numbers:
            yield Grid([ParameterRow(self, need) for need in numbers])
