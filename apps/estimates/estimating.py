"""A first estimate. The methodology works out its credits, as it does any project's."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from apps.methodologies.analysis.ranges import spread
from apps.methodologies.engine import InputError, Result, Severity
from apps.methodologies.engine.defaults import DefaultTables, shipped_tables
from apps.methodologies.engine.findings import Diagram
from apps.methodologies.engine.inputs import Fact
from apps.methodologies.engine.numbers import format_tonnes
from apps.methodologies.project_file import ProjectFile, Tree, editing

from .drafting import Balance, plant_of, tree_of
from .plant import Figure, Kind, Pick, Plant, Risk
from .reading import in_words, read_facts
from .wording import span_of

DRAWS = 1000
NO_CLAIM = (
    "This is a first estimate from typical values. It does not say that the project is eligible "
    "under any methodology or scheme, or that it is additional."
)


@dataclass(frozen=True)
class Line:
    """One fact as it is shown."""

    asked: Figure | Pick
    fact: Fact
    value: float | str
    assumed: bool
    moves: float  # credits a year, between the tenth and ninetieth percentile of its own range

    @property
    def text(self) -> str:
        if isinstance(self.asked, Pick):
            return self.asked.options.get(str(self.value), "Not stated")
        return in_words(float(self.value), self.asked.unit)

    @property
    def span(self) -> str:
        return span_of(self.fact)

    def as_json(self) -> dict[str, Any]:
        low, high = (float(end) if end else None for end in (self.fact.low, self.fact.high))
        return {
            "key": self.asked.key,
            "label": self.asked.label,
            "value": self.value,
            "unit": self.fact.unit,
            "assumed": self.assumed,
            "low": low,
            "high": high,
            "source": self.fact.source,
            "moves": round(self.moves),
        }


@dataclass(frozen=True)
class Outcomes:
    risk: Risk
    good: int
    bad: int


def _first_year(plant: Plant, answers: Mapping[tuple[str, ...], str] | None = None) -> Result:
    tree: Tree = tree_of(plant, years=1)
    if answers:
        tree = copy.deepcopy(tree)
        for path, answer in answers.items():
            editing.put(tree, path, answer)
    return ProjectFile(tree).assess(plant.tables)


class Estimate:
    """Making one raises InputError if a fact is impossible. Its figures are for a full year."""

    def __init__(
        self, kind: Kind, given: Mapping[str, Fact], tables: DefaultTables | None = None
    ) -> None:
        self.kind, self.given = kind, given
        self.plant = plant_of(kind, given, tables or shipped_tables())
        self.balance = Balance(self.plant)
        self.result = _first_year(self.plant)
        # An answer that the methodology refuses is possible. It only earns nothing.
        if any(f.missing or "scenarios" not in f.path for f in self.result.faults):
            raise InputError(self.result.faults)
        self.central = 0 if self.result.faults else self.result.total_credits
        drawn = spread(self.result, DRAWS)
        self.low, self.high = map(int, (drawn.low, drawn.high) if drawn else [self.central] * 2)
        self._moves = {v.path[-1]: width for v, width in (drawn.widths if drawn else {}).items()}

    @classmethod
    def of(
        cls, kind: Kind, typed: Mapping[str, str], tables: DefaultTables | None = None
    ) -> Estimate:
        return cls(kind, read_facts(kind, typed), tables)

    @cached_property
    def lines(self) -> dict[str, Line]:
        def line(asked: Figure | Pick) -> Line:
            key = asked.key
            fact = self.plant.facts.get(key, Fact(asked.label))
            value = fact.answer if isinstance(asked, Pick) else self.balance.value(asked)
            value = value if isinstance(value, str) else float(f"{value:.10g}")
            return Line(asked, fact, value, self.plant.is_assumed(key), self._moves.get(key, 0))

        return {key: line(asked) for key, asked in self.kind.facts.items()}

    @property
    def asked(self) -> list[Line]:
        return [self.lines[fact.key] for fact in self.kind.asked]

    @property
    def background(self) -> list[Line]:
        return [self.lines[fact.key] for fact in self.kind.background]

    @property
    def worth_asking(self) -> list[Line]:
        """The assumed facts that would narrow the range most."""
        moving = (x for x in self.lines.values() if x.moves > 0.01 * self.central)
        return sorted(moving, key=lambda line: -line.moves)[:4]

    @property
    def errors(self) -> list[str]:
        """Why the methodology withholds the credits, if it does."""
        found = (f for f in self.result.findings if f.severity is Severity.ERROR)
        errors = [fault.message for fault in self.result.faults] or [f.message for f in found]
        if errors or self.central:
            return errors
        year = self.result.years[0]
        saved, own, leaked = (
            format_tonnes(x.value) for x in (year.baseline, year.project, year.leakage)
        )
        return [
            f"Nothing is left to credit. The baseline is {saved} t a year, against {own} t of the "
            f"project’s own emissions and {leaked} t of leakage."
        ]

    @cached_property
    def outcomes(self) -> list[Outcomes]:
        return list(self._outcomes())

    def _outcomes(self) -> Iterator[Outcomes]:
        for risk in self.kind.risks:
            good, bad = self._credits(risk.good_facts), self._credits(risk.bad_facts, risk)
            yield Outcomes(risk, good, bad)

    def _credits(self, picked: Mapping[str, str], failed: Risk | None = None) -> int:
        answers = failed.bad_answers if failed else {}
        if not answers and all(self.plant.answer(key) == word for key, word in picked.items()):
            return self.central
        changed = {key: replace(self.plant.facts[key], answer=word) for key, word in picked.items()}
        result = _first_year(replace(self.plant, facts=self.plant.facts | changed), answers)
        return 0 if result.faults else result.total_credits

    @property
    def diagram(self) -> Diagram:
        return self.balance.diagram(self.result.years[0].period)

    def summary(self, price: float | None = None) -> dict[str, Any]:
        """What `pdd estimate --json` prints."""
        credits = {"low": self.low, "central": self.central, "high": self.high}
        revenue = {} if price is None else {key: n * price for key, n in credits.items()}
        return {
            "kind": self.kind.key,
            "methodology": self.kind.methodology,
            "facts": [line.as_json() for line in self.asked],
            "background": [line.as_json() for line in self.background],
            "credits_a_year": credits,
            **({"revenue_a_year": revenue} if revenue else {}),
            "worth_asking": [line.asked.key for line in self.worth_asking],
            "risks": [
                {
                    "question": each.risk.question,
                    "outcomes": [
                        {"answer": each.risk.good, "credits": each.good},
                        {"answer": each.risk.bad, "credits": each.bad},
                    ],
                }
                for each in self.outcomes
            ],
            "balance": [
                {
                    "key": step.key,
                    "label": step.label,
                    "formula": step.formula,
                    "value": self.balance[step.key].to(step.unit).value,
                    "unit": step.unit,
                }
                for step in self.kind.balance
            ],
            "errors": self.errors,
            "notice": NO_CLAIM,
        }
