"""The view that an equation has of a project: one year (or none), and some items (or none)."""

from __future__ import annotations

from datetime import date
from functools import lru_cache
from typing import Any, NoReturn, overload

from .citations import GENERAL_RULES, Cite, Reading
from .declarations import (
    Choice,
    Collection,
    Condition,
    DateParameter,
    Declaration,
    NumericCondition,
    Parameter,
    Scenarios,
    Table,
    Timing,
    UnitBy,
)
from .defaults import DefaultTables, Lookup
from .equations import UndecidedError, equation
from .evaluation import Evaluation, Held, Need
from .expressions import Expr, as_expr, negate
from .faults import Fault
from .findings import Diagram, Exhibit, Finding, Flow, Requirement, Severity, Wording
from .inputs import Entry, Inputs, Item
from .periods import Period
from .quantities import Derived, Input, Name, Origin, SeriesTotal, default_origin, series_in
from .table_rows import TableRow
from .to_date import accumulated
from .units import ONE, Unit, unit

PART_YEAR = Reading(
    GENERAL_RULES.at("part years"),
    "In a part year, amounts stated for a full year, yearly limits and historical amounts shrink "
    "in proportion to its length.",
)

INPUTS_AGREE = NumericCondition(
    "inputs-agree",
    "The inputs are possible together",
    lambda y: None,
    GENERAL_RULES.at("consistent inputs"),
)


@lru_cache(maxsize=512)
def _required(remedy: str) -> Name:
    return Name("agree", f"The inputs agree. If they do not: {remedy}", INPUTS_AGREE.cite)


class Scope:
    __slots__ = ("evaluation", "items", "memo", "period")

    def __init__(
        self, evaluation: Evaluation, period: Period | None, items: tuple[Item, ...]
    ) -> None:
        self.evaluation = evaluation
        self.period = period
        self.items = items
        self.memo: dict[object, Any] = {}

    # Reading inputs

    @overload
    def __getitem__(self, declaration: Parameter) -> Expr: ...
    @overload
    def __getitem__(self, declaration: Choice | Condition) -> str: ...
    @overload
    def __getitem__(self, declaration: Scenarios) -> frozenset[str]: ...
    @overload
    def __getitem__(self, declaration: DateParameter) -> date: ...
    @overload
    def __getitem__(self, declaration: Table) -> tuple[TableRow, ...]: ...
    def __getitem__(self, declaration: Declaration) -> Any:
        known = self.memo.get(declaration)
        return self.read(declaration) if known is None else known

    def read(self, declaration: Declaration) -> Any:
        """An input's value. A missing number is an unknown node; anything else missing raises."""
        if declaration not in self.memo:
            self.memo[declaration] = self._at_home(declaration)
        if self.memo[declaration] is None:
            raise UndecidedError
        return self.memo[declaration]

    def ask(self, declaration: Declaration) -> Any:
        """An input, or None while it is open. Unlike `read`, this lets later questions be put."""
        try:
            return self.read(declaration)
        except UndecidedError:
            return None

    def stated(self, parameter: Parameter) -> Expr | None:
        """An optional number, or None if it is left empty."""
        node = self[parameter]
        return None if self.entry(parameter).is_empty else node

    def alone(self, parameter: Parameter) -> Any:
        """As stated for this year or vintage, whatever came before it."""
        if (parameter, "alone") not in self.memo:
            need = self.evaluation.need(parameter, self.items)
            self.memo[parameter, "alone"] = self.evaluation.read(self, need)
        return self.memo[parameter, "alone"]

    def _at_home(self, declaration: Declaration) -> object:
        if isinstance(declaration, Parameter) and declaration.instead:
            other = declaration.instead(self)
            if other is not None:
                return other
        need = self.evaluation.need(declaration, self.items)
        yearly = isinstance(declaration, Parameter) and declaration.timing is not Timing.FIXED
        home = self.narrowed(self.period if yearly else None, (need.item,) if need.item else ())
        if declaration not in home.memo:
            home.memo[declaration] = home._read(need)
        return home.memo[declaration]

    def _read(self, need: Need) -> object:
        if isinstance(need.declaration, Parameter) and self.period in self.evaluation.to_date:
            found: object = accumulated(self, need, need.declaration)
        elif isinstance(need.declaration, Parameter) and self.inputs.monitored:
            found = self.alone(need.declaration)
        else:
            found = self.evaluation.read(self, need)
        return self._for_this_year(found) if isinstance(found, Input) else found

    def _for_this_year(self, leaf: Input) -> Expr:
        is_amount = leaf.parameter is not None and leaf.parameter.amount
        if not (is_amount and self.period and self.is_part and leaf.period is None):
            return leaf
        name = Name(leaf.symbol, f"{leaf.description}, for the part year", PART_YEAR.cite)
        return Derived(name, self.prorated(leaf), leaf.unit, self.period, self.items)

    def entry(self, parameter: Parameter) -> Entry:
        """What a person stated for it: as registered, or for this vintage if it is monitored."""
        address, monitored = (
            self.evaluation.need(parameter, self.items).address,
            self.inputs.monitored,
        )
        if monitored and parameter.monitoring and self.period and self.period.monitoring_period:
            return monitored.entries.get((address, self.period.id), Entry())
        return self.inputs.entries.get(address, Entry())

    def yes(self, choice: Choice) -> bool:
        return self[choice] == "yes"

    def unit_of(self, declared: str | UnitBy) -> Unit:
        return unit(
            declared if isinstance(declared, str) else declared.units[self[declared.choice]]
        )

    def default(self, lookup: Lookup, symbol: str, in_unit: str, cite: Cite) -> Input:
        """A figure of a default table that the text prescribes, so that nobody enters it."""
        home = self.narrowed(None, ())
        if (lookup, symbol) not in home.memo:
            origin = default_origin(self.tables, lookup, unit(in_unit))
            if origin is None:
                message = f"The default table {lookup.table} has no usable row {lookup.key}."
                self.reject(message, "Restore the row, or move the project to tables that have it.")
            label = origin.row.label if origin and origin.row else lookup.key
            home.memo[lookup, symbol] = Input(Name(symbol, label, cite), unit(in_unit), origin)
        leaf: Input = home.memo[lookup, symbol]
        return leaf

    def calendar(self, value: float, symbol: str, in_unit: str, description: str) -> Input:
        """A number that follows from dates, such as the age of a year's waste."""
        origin = Origin("calendar", "The project’s dates", value, in_unit or "ratio")
        name = Name(symbol, description, GENERAL_RULES.at("dates"))
        return Input(name, unit(in_unit), origin, self.period)

    def prorated(self, full_year_amount: Expr) -> Expr:
        """A yearly limit or a historical amount, shrunk if this is a part year."""
        return full_year_amount * year_share(self) if self.is_part else full_year_amount

    def series_total(self, formula: Expr, index: str = "h") -> Expr:
        """Sum a formula of series parameters over their rows."""
        series = series_in(formula)
        lengths = {len(leaf.series or ()) for leaf in series}
        if len(lengths) > 1:
            counts = ", ".join(f"{leaf.symbol} has {len(leaf.series or ())}" for leaf in series)
            address = series[0].address
            assert address is not None
            self.evaluation.needs[address].refuse(
                f"{self.year.label}: series that are summed together differ in length: {counts}.",
                "Give each the same rows.",
                ("values", self.year.id),
            )
        return SeriesTotal(formula, index)

    # Moving about

    def narrowed(self, period: Period | None, items: tuple[Item, ...]) -> Scope:
        same = period is self.period and items == self.items
        return self if same else self.evaluation.scope(period, items)

    def each(self, collection: Collection) -> list[Scope]:
        """This scope for every item of a list. Items of other lists stay in view."""
        scopes: list[Scope] | None = self.memo.get((collection, "each"))
        if scopes is None:
            others = tuple(item for item in self.items if item.collection != collection.key)
            if others != self.items:
                return self.narrowed(self.period, others).each(collection)
            scopes = [self.narrowed(self.period, (*others, item)) for item in self.read(collection)]
            self.memo[collection, "each"] = scopes
        return list(scopes)

    def linked(self, choice: Choice, collection: Collection) -> Scope:
        """The item that a choice with `items_of` options points at."""
        return next(scope for scope in self.each(collection) if scope.item.id == self[choice])

    def history(self, count: int = 3) -> list[Scope]:
        """This scope in each of the years before the project, oldest first."""
        years = map(self.evaluation.history_year, range(count, 0, -1))
        return [self.narrowed(year, self.items) for year in years]

    def years(self) -> list[Scope]:
        """This scope in each year of the crediting period, or in each vintage monitored so far."""
        return [self.narrowed(year, self.items) for year in self.evaluation.years]

    def crediting_years(self) -> list[Scope]:
        """This scope in each year of the whole crediting period, however much is monitored."""
        return [self.narrowed(year, self.items) for year in self.evaluation.crediting_years]

    def years_so_far(self) -> list[Scope]:
        return [scope for scope in self.years() if scope.year.start <= self.year.start]

    def year_to_date(self) -> list[Scope]:
        """This scope in each monitored part of its calendar year so far, itself the last."""
        parts = self.evaluation.to_date.get(self.year, (self.year,))
        return [self.narrowed(part, self.items) for part in parts]

    @property
    def continues(self) -> Scope | None:
        """The vintage before, if this one continues its year."""
        parts = self.evaluation.to_date.get(self.period) if self.period else None
        return self.narrowed(parts[-2], self.items) if parts else None

    @property
    def days(self) -> int:
        """The days that this scope's figures cover: those of the year to date."""
        return sum(part.year.days for part in self.year_to_date())

    @property
    def length(self) -> int:
        """The same in the unit that part years are counted in."""
        return sum(part.year.length for part in self.year_to_date())

    @property
    def is_part(self) -> bool:
        return self.year.is_part and self.length != self.year.full_length

    def at(self, other: Scope) -> Scope:
        """These items in another scope's year."""
        return self.narrowed(other.period, self.items)

    def item_of(self, collection: Collection) -> Item:
        for item in self.items:
            if item.collection == collection.key:
                return item
        raise LookupError(f"No item of {collection.key} is in view")

    @property
    def site(self) -> Scope:
        """The same year with no item."""
        return self.narrowed(self.period, ())

    @property
    def item(self) -> Item:
        return self.items[-1]

    @property
    def year(self) -> Period:
        if self.period is None:
            raise LookupError("No year is in view")
        return self.period

    @property
    def inputs(self) -> Inputs:
        return self.evaluation.inputs

    @property
    def tables(self) -> DefaultTables:
        return self.evaluation.tables

    # Reporting

    def cite(self, cite: Cite) -> Cite:
        return self.evaluation.methodology.cite(cite)

    def rely_on(self, reading: Reading) -> None:
        self.evaluation.readings[reading] = None

    def report(
        self,
        code: str,
        severity: Severity,
        message: str,
        cite: Cite,
        about: Expr | None = None,
        at: Declaration | None = None,
    ) -> None:
        """Raise a finding. An error takes the credits of its year, or with no year of them all."""
        self.find(code, severity, message, cite, about, at)
        if severity is Severity.ERROR:
            self.evaluation.held.append(Held(None, self.period, as_expr(0).to(ONE)))

    def report_if(
        self, test: Expr, code: str, severity: Severity, message: str, cite: Cite
    ) -> None:
        if test.value == 1:
            self.find(code, severity, message, cite, test)
        if severity is Severity.ERROR and test.known:
            self.evaluation.held.append(Held(None, self.period, negate(test)))

    def find(
        self,
        code: str,
        severity: Severity,
        message: str,
        cite: Cite,
        about: Expr | None = None,
        at: Declaration | None = None,
    ) -> None:
        """Record a finding and no more. The scope's items and year are put before the message."""
        self.evaluation.find(
            Finding(
                code,
                severity,
                self._placed(message),
                str(self.cite(cite)),
                self.period,
                about,
                self.evaluation.need(at, self.items).address if at else None,
                place="/".join(f"{item.collection}.{item.id}" for item in self.items),
                wording=Wording(", ".join(item.name for item in self.items), message),
            )
        )

    def reject(self, message: str, remedy: str, at: Declaration | None = None) -> None:
        """Stop the result: the inputs are possible one by one, but not together."""
        if at is None:
            fault = Fault((), self._placed(message), remedy)
            if fault not in self.evaluation.faults:
                self.evaluation.faults.append(fault)
            return
        yearly = isinstance(at, Parameter) and at.timing is not Timing.FIXED and self.period
        below = ("values", self.year.id) if yearly else ()
        year = f"{self.period.label}: " if self.period else ""
        self.evaluation.need(at, self.items).refuse(year + message, remedy, below)

    def require(self, test: Expr, message: str, remedy: str, at: Declaration | None = None) -> None:
        """Reject the inputs unless a test holds. One that is still unknown passes.

        The test stays in the result, so a recalculation that breaks it has no credits either.
        """
        if test.known:
            self.evaluation.requirements.append(Requirement(test, self._placed(message)))
            node = Derived(_required(remedy), test, ONE, self.period, self.items)
            self.evaluation.held.append(Held(INPUTS_AGREE, self.period, node))
        if test.value == 0:
            self.reject(message, remedy, at)

    def give_up(self, message: str, remedy: str, at: Declaration | None = None) -> NoReturn:
        """Reject the inputs and leave the equation around this call unknown."""
        self.reject(message, remedy, at)
        raise UndecidedError

    def show(self, exhibit: Exhibit) -> None:
        self.evaluation.show(exhibit)

    def draw(self, title: str, flows: list[Flow]) -> None:
        self.evaluation.diagrams.append(Diagram(title, self.year, tuple(flows)))

    def _placed(self, message: str) -> str:
        year = [self.period.label] if self.period else []
        place = ", ".join([*(item.name for item in self.items), *year])
        return f"{place}: {message}" if place else message


@equation("f_part,y", "ratio", cite=PART_YEAR.cite, readings=(PART_YEAR,))
def year_share(y: Scope) -> Expr:
    """Share of a full year that this year covers."""
    year = y.year
    if not y.is_part:
        return as_expr(1).to(ONE)
    counted = year.counted_in.capitalize()
    when = "monitored in the year to date" if y.continues else f"from {year.dates}"
    covered = y.calendar(y.length, "n_y", "", f"{counted} {when}")
    return covered / y.calendar(year.full_length, "n_full,y", "", f"{counted} in the full year")
