"""The record of one pass over a project: what was asked for, what was wrong, what was found."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from .citations import Reading
from .declarations import Declaration, NumericCondition, Option
from .defaults import DefaultTables
from .expressions import Expr
from .faults import Address, Fault, Path
from .findings import Diagram, Exhibit, Finding, Requirement
from .inputs import Inputs, Item
from .methodology import Section
from .periods import Period, years_to_date
from .quantities import Input
from .table_rows import TableRow
from .units import Unit

if TYPE_CHECKING:
    from .scope import Scope


@dataclass(eq=False)
class Need:
    """An input that the project's choices call for. Forms and report tables list these."""

    address: Address
    declaration: Declaration
    section: Section
    item: Item | None
    options: tuple[Option, ...] = ()
    chosen: tuple[str, ...] = ()
    unit: Unit | None = None
    # The leaf for each year that read it (None: no year), whether entered, default or missing.
    leaves: dict[Period | None, Input] = field(default_factory=dict)
    defaults: dict[Period | None, Input] = field(default_factory=dict)
    missing_years: list[Period] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)  # what a validator will miss; stops no result
    rows: tuple[TableRow, ...] = ()  # of a table, as read
    likelier_units: tuple[str, ...] = ()  # in which a suspect figure would be right

    @property
    def label(self) -> str:
        return (
            f"{self.item.name}: {self.declaration.label}" if self.item else self.declaration.label
        )

    @property
    def periods(self) -> list[Period]:
        return sorted((p for p in self.leaves if p), key=lambda period: period.start)

    def refuse(self, message: str, remedy: str, below: Path = (), *, missing: bool = False) -> None:
        fault = Fault((*self.address.path, *below), message, remedy, self.label, missing)
        if fault not in self.faults:
            self.faults.append(fault)


class Held(NamedTuple):
    """One test of a guard. Without a year of the crediting period, it binds them all."""

    guard: NumericCondition | None  # None for an error finding that no guard declares
    period: Period | None
    test: Expr


class Evaluation:
    def __init__(
        self,
        inputs: Inputs,
        tables: DefaultTables,
        make_scope: Callable[[Evaluation, Period | None, tuple[Item, ...]], Scope],
        read: Callable[[Scope, Need], object],
    ) -> None:
        self.read = read
        self.inputs = inputs
        self.methodology = inputs.methodology
        self.tables = tables.overlaid(inputs.frozen_defaults).corrected
        self.crediting_years = inputs.crediting_period.years()
        self.years = inputs.monitored.vintages if inputs.monitored else self.crediting_years
        self.to_date = years_to_date(self.years)
        self.needs: dict[Address, Need] = {}
        self.faults: list[Fault] = []  # those that belong to no one input
        self.findings: list[Finding] = []
        self.requirements: list[Requirement] = []
        self.held: list[Held] = []
        self.readings: dict[Reading, None] = {}
        self.exhibits: dict[tuple[str, tuple[str, ...]], Exhibit] = {}
        self.diagrams: list[Diagram] = []
        self._make_scope = make_scope
        self._found: set[Finding] = set()
        self._scopes: dict[tuple[Period | None, tuple[Item, ...]], Scope] = {}
        self._history: dict[int, Period] = {}
        self._needs_in_view: dict[tuple[Declaration, tuple[Item, ...]], Need] = {}

    def scope(self, period: Period | None = None, items: tuple[Item, ...] = ()) -> Scope:
        scope = self._scopes.get((period, items))
        if scope is None:
            scope = self._scopes[period, items] = self._make_scope(self, period, items)
        return scope

    def history_year(self, back: int) -> Period:
        if back not in self._history:
            self._history[back] = self.inputs.crediting_period.history_year(back)
        return self._history[back]

    def need(self, declaration: Declaration, items: tuple[Item, ...]) -> Need:
        """Record that an input is called for: the innermost item's own, or else the project's."""
        need = self._needs_in_view.get((declaration, items))
        if need is None:
            need = self._needs_in_view[declaration, items] = self._need(declaration, items)
        return need

    def _need(self, declaration: Declaration, items: tuple[Item, ...]) -> Need:
        kind, key, placements = declaration.kind, declaration.key, self.methodology.placements
        for item in (*reversed(items), None):
            placed = placements.get((item.collection if item else "", kind, key))
            if placed and placed.declaration is declaration:
                break
        else:
            raise LookupError(
                f"{self.methodology.id} has no place for {declaration.key} in {items}"
            )
        address = Address(kind, key, item.collection, item.id) if item else Address(kind, key)
        if address not in self.needs:
            self.needs[address] = Need(address, declaration, placed.section, item)
        return self.needs[address]

    def find(self, finding: Finding) -> None:
        if finding not in self._found:
            self._found.add(finding)
            self.findings.append(finding)

    def show(self, exhibit: Exhibit) -> None:
        key = (exhibit.title, exhibit.headers)
        earlier = self.exhibits.get(key)
        self.exhibits[key] = (
            replace(earlier, rows=earlier.rows + exhibit.rows) if earlier else exhibit
        )
