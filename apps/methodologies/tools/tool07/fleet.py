"""The generation and the CO2 of a set of plants, as nodes.

Plants whose CO2 follows from the same formula share one series, so the graph stays small however
long the table is.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cache, reduce
from operator import mul

from ...engine import Expr, Lookup, Scope, Severity, Term, total
from ...engine.inputs import Item
from ...engine.numbers import format_number
from ...engine.quantities import Name, rows_of_formula
from ...engine.table_rows import TableRow, leaf_of
from ..sources import TOOL07
from . import options
from .options import GENERATION, Figure, Part
from .plants import Plant, names
from .uploads import FUEL_SLOTS, RowError, refuse
from .vintage import report, within

_STEP_4 = TOOL07.at("step 4")
_USUAL_FACTORS = (0.1, 3.0)  # t CO2/MWh of a fossil plant; beyond them, suspect a unit
MOST_LISTED = 20  # plants that an exhibit names for one reason to leave them out

_ALIKE = ("E_part", "tCO2", "CO₂ of the plants that have the same kind of data")
_SUBTOTALS = {
    options.BY_FUEL: Term(*_ALIKE, cite=TOOL07.at("step 4", "option A1")),
    options.REPORTED: Term(*_ALIKE, cite=TOOL07.at("step 4", "option A1")),
    options.STATED: Term(*_ALIKE, cite=_STEP_4),
    options.BY_EFFICIENCY: Term(*_ALIKE, cite=TOOL07.at("step 4", "option A2")),
}
_ALL_DISPLACED = Term("EG_PJ,x", "MWh", "Electricity that the project displaces", cite=_STEP_4)
_DISPLACED = Name("EG_PJ,m", "Electricity that the project displaces from each plant", _STEP_4)


@cache
def _generated(plants: Item) -> Term:
    return Term(f"EG_{plants.id},x", "MWh", f"Net generation of the {plants.name}", cite=_STEP_4)


@cache
def _emitted(plants: Item) -> Term:
    return Term(f"E_{plants.id},x", "tCO2", f"CO₂ of the {plants.name}", cite=_STEP_4)


def _generation_of_each(scope: Scope, plants: Sequence[Plant]) -> Expr:
    rows, amounts = [p.row for p in plants], tuple(p.generation for p in plants)
    columns = [plant.generation_column for plant in plants]
    return leaf_of(rows, amounts, GENERATION, "MWh", scope.items, columns)


def generation(group: Scope, plants: Sequence[Plant]) -> Expr:
    """`group` is the scope that names this set, from `within`."""
    if generation not in group.memo:
        summed = group.series_total(_generation_of_each(group, plants), "m") if plants else 0
        group.memo[generation] = _generated(group.item).of(group, summed)
    node: Expr = group.memo[generation]
    return node


def _node(scope: Scope, parts: Sequence[Part], figures: Sequence[Figure]) -> Expr:
    name, in_unit, value, *_ = figures[0]
    if isinstance(value, Lookup):
        return scope.default(value, name.symbol, in_unit, name.cite)
    values = tuple(figure.value for figure in figures if isinstance(figure.value, float))
    columns = [figure.column for figure in figures]
    return leaf_of([part.row for part in parts], values, name, in_unit, scope.items, columns)


def _formula(scope: Scope, parts: Sequence[Part]) -> Expr:
    columns = list(zip(*(part.figures for part in parts), strict=True))
    product: Expr = reduce(mul, (_node(scope, parts, c) for c in columns if not c[0].divides))
    for divisor in (column for column in columns if column[0].divides):
        product = product / _node(scope, parts, divisor)
    return product


def _title(group: Scope, part: Part) -> str:
    lookups = [figure.value for figure in part.figures if isinstance(figure.value, Lookup)]
    rows = (group.tables.find(lookup.table, lookup.key) for lookup in lookups)
    return ", ".join([part.option, *dict.fromkeys(row.label for row in rows if row)])


def emissions(
    group: Scope,
    parts: Iterable[Part],
    scaled: Callable[[Scope, list[TableRow]], Expr] | None = None,
) -> tuple[Expr, dict[TableRow, float]]:
    """The parts' CO2 together, and each row's own in tonnes, before any scaling."""
    alike: dict[object, list[Part]] = {}
    for part in parts:
        shape = [
            (f.name, f.unit, f.divides, f.value if isinstance(f.value, Lookup) else None)
            for f in part.figures
        ]
        if shape:
            alike.setdefault((part.option, *shape), []).append(part)
    subtotals: list[Expr] = []
    by_row: dict[TableRow, float] = {}
    for number, same in enumerate(alike.values(), 1):
        scope = within(group, f"part-{number}", _title(group, same[0]))
        formula = _formula(scope, same)
        tonnes = formula.to("tCO2")
        each = rows_of_formula(tonnes) or [tonnes.value] * len(same)
        for part, emitted in zip(same, each, strict=True):
            by_row[part.row] = by_row.get(part.row, 0.0) + emitted
        if scaled:
            formula = formula * scaled(scope, [part.row for part in same])
        subtotals.append(_SUBTOTALS[same[0].option].of(scope, scope.series_total(formula, "m")))
    return _emitted(group.item).of(group, total(subtotals)), by_row


class Fleet:
    """A set of plants. Those that generated nothing carry no weight, whatever they burnt."""

    def __init__(
        self,
        group: Scope,
        plants: Sequence[Plant],
        *,
        old: Container[Plant] | None = None,
        displaced: Mapping[Plant, float] | None = None,
    ) -> None:
        running = [plant for plant in plants if plant.generation]
        parts = _parts(group, running, old)
        self._options = {part.row: part.option for part in parts}
        if displaced is None:
            self.generation = generation(group, plants)
            self.emissions, self._tonnes = emissions(group, parts)
        else:
            of_row = {plant.row: plant for plant in running}

            def taken(scope: Scope, rows: list[TableRow]) -> Expr:
                amounts = tuple(displaced[of_row[row]] for row in rows)
                return leaf_of(rows, amounts, _DISPLACED, "MWh", scope.items)

            def share(scope: Scope, rows: list[TableRow]) -> Expr:
                return taken(scope, rows) / _generation_of_each(scope, [of_row[r] for r in rows])

            self.generation = _ALL_DISPLACED.of(
                group, group.series_total(taken(group, list(of_row)), "m")
            )
            self.emissions, self._tonnes = emissions(group, parts, share)
        _report_idle(group, plants)
        self._check(group, [plant for plant in running if plant.is_fossil])

    @property
    def factor(self) -> Expr:
        """The mean of the plants' factors, weighted by generation."""
        return self.emissions / self.generation

    def _factor_of(self, plant: Plant) -> float:
        return self._tonnes.get(plant.row, 0.0) / plant.generation

    def cells(self, plant: Plant) -> tuple[str, str]:
        """A plant's factor and its basis, for an exhibit; blank if it carries no weight."""
        if plant.row not in self._options:
            return "", ""
        return format_number(self._factor_of(plant), 4), self._options[plant.row]

    def _check(self, group: Scope, fossil: list[Plant]) -> None:
        if bare := [plant for plant in fossil if self._options[plant.row] == options.NO_DATA]:
            message = (
                "Counted as emitting nothing (option A3), for want of fuel, CO₂ or efficiency: "
                f"{names(bare)}. That lowers the grid factor, and understates any project "
                "emissions that use it."
            )
            report(group, "grid-no-fuel-data", Severity.WARNING, message, _STEP_4)
        rated = [p for p in fossil if self._options[p.row] == options.BY_EFFICIENCY]
        if poor := [plant for plant in rated if options.is_far_below_default(group, plant)]:
            message = (
                f"The efficiency stated is far below TOOL09’s default for: {names(poor)}. That "
                "raises the grid factor, so it has to be justified."
            )
            report(
                group, "grid-low-efficiency", Severity.WARNING, message, TOOL07.parameter_table(6)
            )
        low, high = _USUAL_FACTORS
        with_data = [plant for plant in fossil if plant.row in self._tonnes]
        if odd := [p for p in with_data if self._factor_of(p) < low or self._factor_of(p) > high]:
            message = f"Outside {low:g} to {high:g} t CO₂/MWh: {names(odd)}. Check their units."
            report(group, "grid-unusual-plant", Severity.WARNING, message, _STEP_4)


def _report_idle(group: Scope, plants: Sequence[Plant]) -> None:
    def burnt(plant: Plant) -> bool:
        keys = ("emissions_t_co2", *(f"{slot}_quantity" for slot in FUEL_SLOTS))
        return any(map(plant.row.number, keys))

    if idle := [plant for plant in plants if not plant.generation and burnt(plant)]:
        tonnes = sum(plant.row.number("emissions_t_co2") or 0 for plant in idle)
        stated = f" ({tonnes:,.0f} t CO₂)" if tonnes else ""
        message = (
            f"Fuel or emissions{stated} are left out, as these plants have no generation: "
            f"{names(idle)}. That lowers the grid factor. Check if their generation is missing."
        )
        report(group, "grid-idle-plant", Severity.WARNING, message, _STEP_4)


def _parts(group: Scope, plants: Sequence[Plant], old: Container[Plant] | None) -> list[Part]:
    """With `old` units in a sample, all take option A2, and those the default efficiency."""
    parts, errors = [], []
    for plant in plants:
        try:
            if old is not None and plant.is_fossil:
                parts.append(options.by_efficiency(group, plant, default_only=plant in old))
            else:
                parts += options.parts_of(group, plant)
        except RowError as error:
            errors.append(error)
    if errors:
        refuse(group, *errors)
    return parts


def amount(plants: Iterable[Plant]) -> str:
    """Their generation in MWh, for an exhibit."""
    return format_number(sum(plant.generation for plant in plants))
