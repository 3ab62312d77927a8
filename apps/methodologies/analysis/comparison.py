"""Why two versions of a project differ: each changed input, and the tonnes that it moved.

The changes are made one at a time, and the project is worked out again after each, so the steps
add up to the whole difference. Where two inputs multiply, the later step holds their joint effect.
Changes that give no result apart, such as a fuel's basis and its unit, share a step.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..engine import InputError, Result
from ..engine.defaults import DefaultTables, shipped_tables
from ..engine.faults import Address
from ..engine.inputs import DETAILS, Fact, Passage
from ..engine.numbers import format_date, format_number
from ..engine.periods import PART_YEAR_BASES, PERIOD_TYPES, YEAR_BASES
from ..project_file import ProjectFile, Tree
from .places import BY_ADDRESS, NOWHERE, Place, Places, assess_places, places_of, substance
from .statements import Statement, cell_text, is_measured, label_of, statement, with_unit

_TITLES = {
    "scheme": "Scheme",
    "crediting_period": "Crediting period",
    "tables": "Default values",
    "vintages": "Monitoring periods",
}


@dataclass(frozen=True)
class Change:
    label: str
    before: Statement
    after: Statement
    address: Address | None = None

    @property
    def rows(self) -> list[tuple[str, str, str]]:
        """Each year or part that differs, with what it was and what it is; "" where absent."""
        old, new = self.before.values, self.after.values
        rows = ((at, old.get(at, ""), new.get(at, "")) for at in old | new)
        return [row for row in rows if row[1] != row[2]]

    @property
    def is_reworded(self) -> bool:
        return self.before.support != self.after.support


@dataclass(frozen=True)
class Step:
    """The first change is the cause. The others had to come with it, or it brought them in."""

    changes: tuple[Change, ...]
    credits: int
    reductions: float


@dataclass(frozen=True, eq=False)
class Comparison:
    before: Result
    after: Result
    steps: tuple[Step, ...]  # in the order in which they were made
    other: tuple[Change, ...]  # words, and inputs that neither version uses

    @property
    def credits(self) -> int:
        return self.after.total_credits - self.before.total_credits

    @property
    def reductions(self) -> float:
        return _reductions(self.after) - _reductions(self.before)

    @property
    def largest_first(self) -> list[Step]:
        return sorted(self.steps, key=lambda step: (-abs(step.credits), -abs(step.reductions)))


def compare_trees(
    before: Tree,
    after: Tree,
    before_tables: DefaultTables | None = None,
    after_tables: DefaultTables | None = None,
) -> Comparison:
    """Raises InputError if either project has faults. One set of tables stands for both."""
    after_tables = after_tables or before_tables
    old, new = ProjectFile(before).assess(before_tables), ProjectFile(after).assess(after_tables)
    return compare(old, new, before_tables, after_tables)


def compare(
    before: Result,
    after: Result,
    before_tables: DefaultTables | None = None,
    after_tables: DefaultTables | None = None,
) -> Comparison:
    """The same for two results, of estimates or monitoring periods, with the tables they used."""
    if before.faults or after.faults:
        raise InputError([*before.faults, *after.faults])
    texts = tuple(_texts(before, after))
    if before.methodology is not after.methodology:
        was, now = (Statement({"": str(result.methodology)}) for result in (before, after))
        step = _step([Change("Methodology", was, now)], before, after)
        return Comparison(before, after, (step,), texts)
    before_tables = before_tables or shipped_tables()
    old = places_of(before.inputs, before_tables)
    new = places_of(after.inputs, after_tables or before_tables)
    walk = _Walk(before, after, old, new)
    steps = tuple(walk.steps())
    other = (walk.change(place) for place in walk.changed if place in walk.quiet)
    return Comparison(before, after, steps, (*texts, *other))


class _Walk:
    """From one version to the other, through versions that each have a result."""

    def __init__(self, before: Result, after: Result, old: Places, new: Places) -> None:
        self.before, self.after, self.old, self.new = before, after, old, new
        pages = {address: rank for rank, address in enumerate(after.needs | before.needs)}
        changed = [place for place in old | new if self._differs(place)]
        self.changed = sorted(
            changed, key=lambda p: -1 if p.part in _TITLES else pages.get(p.address, len(pages))
        )
        # These move nothing by themselves. What is new stands ready until a step calls for it.
        self.quiet = {place for place in changed if not self._counts(place)}
        ready = (place for place in self.quiet if _is_used(place, after))
        self.state = old | {place: new.get(place) for place in ready}

    def _differs(self, place: Place) -> bool:
        old, new = self.old.get(place), self.new.get(place)
        if place.part == "lists" and old is not None and new is not None:
            return [i for i in old if i in new] != [i for i in new if i in old]  # only their order
        if place.part == "tables" and old and new:
            return bool((old[0].rows, old[1]) != (new[0].rows, new[1]))
        return old != new

    def _counts(self, place: Place) -> bool:
        used = _is_used(place, self.before) and _is_used(place, self.after)
        return used and substance(self.old.get(place)) != substance(self.new.get(place))

    def _with(self, places: list[Place]) -> Result:
        changed = {place: self.new.get(place) for place in places}
        return assess_places(self.state | changed, self.before.inputs)

    def steps(self) -> Iterator[Step]:
        pending = [place for place in self.changed if place not in self.quiet]
        current = self.before
        while pending:
            group, reached = self._next(pending)
            self.state |= {place: self.new.get(place) for place in group}
            pending = [place for place in pending if place not in group]
            brought = [
                place
                for place in self.changed
                if place in self.quiet and _is_used(place, current) != _is_used(place, reached)
            ]
            self.quiet -= set(brought)
            yield _step([self.change(place) for place in group + brought], current, reached)
            current = reached

    def _next(self, pending: list[Place]) -> tuple[list[Place], Result]:
        """The first change that gives a result alone or, failing that, the fewest that do."""
        for place in pending if len(pending) > 1 else ():
            if not (result := self._with([place])).faults:
                return [place], result
        group, reached = pending, self.after
        for place in reversed(pending):
            fewer = [other for other in group if other != place]
            if len(fewer) > 1 and not (result := self._with(fewer)).faults:
                group, reached = fewer, result
        return group, reached

    def change(self, place: Place) -> Change:
        old, new = (
            _described(place, result, places.get(place))
            for result, places in ((self.before, self.old), (self.after, self.new))
        )
        if place.address == NOWHERE:
            return Change(_TITLES[place.part], old, new)
        if place.part == "facts":
            fact = self.new.get(place) or self.old[place]
            return Change(fact.label or place.address.key, old, new)
        holder = self.after if self.new.get(place) is not None else self.before
        address = place.address._replace(item="") if place.part == "item" else place.address
        label = label_of(holder, address)
        if place.part == "entries" and is_measured(holder, address):
            label = f"{label} (the estimate)"
        return Change(label, old, new, address)


def _is_used(place: Place, result: Result) -> bool:
    return place.part not in (*BY_ADDRESS, "monitored") or place.address in result.needs


def _reductions(result: Result) -> float:
    return result.totals["reductions"].value


def _step(changes: list[Change], start: Result, end: Result) -> Step:
    moved = end.total_credits - start.total_credits
    return Step(tuple(changes), moved, _reductions(end) - _reductions(start))


def _described(place: Place, result: Result, said: object) -> Statement:
    inputs = result.inputs
    match place.part:
        case "scheme":
            return Statement({"": inputs.scheme.name})
        case "crediting_period":
            period = inputs.crediting_period
            return Statement(
                {
                    "Start": format_date(period.start),
                    "End": format_date(period.end),
                    "Type": PERIOD_TYPES[period.type],
                    "Number": str(period.number),
                    "Years": YEAR_BASES[period.year_basis],
                    "Part years": PART_YEAR_BASES[period.part_years],
                    "Last year of history": str(period.history_year(1).key),
                }
            )
        case "tables":
            return Statement({"Version": result.tables_version} | dict(_default_rows(result)))
        case "vintages":
            vintages = inputs.monitored.vintages if inputs.monitored else ()
            return Statement({vintage.label: vintage.dates for vintage in vintages})
        case "facts":
            if not isinstance(said, Fact):
                return Statement({})
            value = said.answer or with_unit(cell_text(said.value), said.unit)
            return Statement({"": value}, ": ".join(filter(None, [said.origin, said.source])))
        case "item":
            return Statement({"": getattr(said, "name", "")})
        case "entries" if is_measured(result, place.address):
            entry = inputs.entries.get(place.address)
            cells = [("", entry.value), *entry.values.items()] if entry else []
            unit = entry.unit if entry else ""
            return Statement({str(at): with_unit(cell_text(c), unit) for at, c in cells if c})
        case "monitored":
            return statement(result, place.address, earlier=True)
    return statement(result, place.address)


def _default_rows(result: Result) -> Iterator[tuple[str, str]]:
    for row in result.default_rows:
        text = with_unit(format_number(row.value), row.unit)
        if row.lower is not None and row.upper is not None:
            text += f" ({format_number(row.lower)} to {format_number(row.upper)})"
        yield f"{row.label} ({row.table})", text


def _texts(before: Result, after: Result) -> Iterator[Change]:
    old, new = ({"title": r.inputs.title, **r.inputs.details} for r in (before, after))
    for key in old | new:
        if old.get(key, "") != new.get(key, ""):
            was, now = (Statement(support=texts.get(key, "")) for texts in (old, new))
            yield Change(DETAILS.get(key, key.replace("_", " ").capitalize()), was, now)
    for key in {**before.inputs.narrative, **after.inputs.narrative}:
        was, now = (
            Statement(support=result.inputs.narrative.get(key, Passage()).text)
            for result in (before, after)
        )
        if was != now:
            yield Change(f"The PDD’s text: {key}", was, now)
