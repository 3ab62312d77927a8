"""From the facts that are stated to a whole plant, and from the plant to a project's tree."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from datetime import date

from apps.methodologies.engine import Expr, Fault, Flow, InputError
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.facts import Facts
from apps.methodologies.engine.findings import Diagram
from apps.methodologies.engine.formulas import parse
from apps.methodologies.engine.inputs import ASSUMED, FROM_FACTS, Fact
from apps.methodologies.engine.numbers import UnreadableError
from apps.methodologies.engine.periods import DAY, Period, add_years
from apps.methodologies.project_file import FORMAT, Tree
from apps.methodologies.schemes import UNDECIDED

from .plant import UNCONFIRMED, Figure, Follows, Kind, Pick, Plant
from .reading import in_words, require_possible

YEARS = 10


def next_new_year() -> date:
    return date(date.today().year + 1, 1, 1)


def usual_fact(fact: Figure | Pick, plant: Plant) -> Fact | None:
    """What stands for a fact that is not stated. None if it has to be, or may stay open."""
    if isinstance(fact, Pick):
        answer = fact.usual(plant) if callable(fact.usual) else fact.usual
        usual = Fact(fact.label, answer=answer, origin=ASSUMED, source="The usual answer.")
        return usual if answer else None
    typical = fact.typical(plant) if callable(fact.typical) else fact.typical
    if typical is None:
        return None
    if isinstance(typical, Follows):
        formula = f"={typical.formula}"
        return Fact(fact.label, formula, unit=fact.unit, origin=ASSUMED, source=typical.why)
    low, value, high = (f"{number:g}" for number in typical[:3])
    source = typical.source or UNCONFIRMED
    return Fact(fact.label, value, "", fact.unit, ASSUMED, source, low, high)


def plant_of(
    kind: Kind, given: Mapping[str, Fact], tables: DefaultTables, start: date | None = None
) -> Plant:
    """Every fact, stated or assumed, and then the balance. Nothing is checked yet."""
    stated = {key: given[key] for key in kind.facts if key in given}
    plant = Plant(kind, tables, start or next_new_year(), stated)
    for key, fact in kind.facts.items():
        if known := plant.facts.pop(key, None) or usual_fact(fact, plant):  # in the kind's order
            plant.facts[key] = known
    for step in kind.balance:
        formula = f"={step.formula}"
        plant.facts[step.key] = Fact(step.label, formula, unit=step.unit, origin=FROM_FACTS)
    return plant


class Balance:
    """A plant's facts as nodes. Making one raises InputError if the plant cannot be."""

    def __init__(self, plant: Plant) -> None:
        self.plant = plant
        if "size" not in plant.facts:
            size = plant.kind.facts["size"]
            assert isinstance(size, Figure)
            remedy = f"Give it in {size.unit}: it is all that a first number needs."
            raise InputError([Fault(("facts", "size"), "It is missing.", remedy, size.label, True)])
        unworkable: list[Fault] = []
        self._facts = Facts(plant.facts, unworkable)
        faults = list(self._impossible()) or list(self._at_odds())
        for step in () if faults else plant.kind.balance:
            self._facts(step.key)
        if faults or unworkable:
            raise InputError(faults or unworkable)

    def __getitem__(self, formula: str) -> Expr:
        return parse(f"={formula}", self._facts)

    def value(self, figure: Figure) -> float:
        """In the figure's own unit."""
        return self[figure.key].to(figure.unit).value

    def diagram(self, year: Period) -> Diagram:
        streams = self.plant.kind.streams
        flows = (Flow(each.source, each.target, self[each.formula], each.kind) for each in streams)
        return Diagram("The balance of a full year", year, tuple(flows))

    def _impossible(self) -> Iterator[Fault]:
        for key, figure in self.plant.kind.facts.items():
            if isinstance(figure, Figure) and not self.plant.is_assumed(key) and self[key].known:
                try:
                    require_possible(figure, self.value(figure))
                except UnreadableError as error:
                    yield Fault(("facts", key), error.message, error.remedy, figure.label)

    def _at_odds(self) -> Iterator[Fault]:
        kind = self.plant.kind
        for limit in kind.limits:
            lesser, greater = self[limit.lesser], self[limit.greater]
            if (lesser > greater).value == 1:
                shown = [in_words(node.value, str(node.unit), 3) for node in (lesser, greater)]
                message = limit.message.format(lesser=shown[0], greater=shown[1])
                label = kind.facts[limit.fact].label
                yield Fault(("facts", limit.fact), message, limit.remedy, label)


def facts_tree(facts: Mapping[str, Fact]) -> Tree:
    return {
        key: {k: text for k, text in asdict(fact).items() if text} for key, fact in facts.items()
    }


def title_of(plant: Plant) -> str:
    size, country = plant.facts.get("size", Fact()), plant.kind.facts["country"]
    assert isinstance(country, Pick)
    parts = (
        plant.kind.title,
        f"{size.value.lstrip('=')} {size.unit}".strip(),
        country.options.get(plant.answer("country"), "").split(" (")[0],
    )
    return ", ".join(filter(None, parts))[:200]


def tree_of(plant: Plant, years: int = YEARS) -> Tree:
    """A project that calculates as it stands. Its scheme is still to be chosen."""
    country = plant.kind.facts["country"]
    assert isinstance(country, Pick)
    host = country.options.get(plant.answer("country"))
    end = add_years(plant.start, years) - DAY
    return {
        "format": str(FORMAT),
        "title": title_of(plant),
        "methodology": plant.kind.methodology,
        "scheme": UNDECIDED.key,
        "crediting_period": {"start": str(plant.start), "end": str(end), "type": "fixed"},
        **({"details": {"host_party": host}} if host else {}),
        "estimate": plant.kind.key,
        "facts": facts_tree(plant.facts),
        **plant.kind.project(plant),
    }
