"""What a project assumes, listed by the credits a year that each assumption moves."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from apps.methodologies.analysis.ranges import widths
from apps.methodologies.analysis.sensitivity import STEP, WhatIf, largest
from apps.methodologies.engine import Choice, Result, assess
from apps.methodologies.engine.assumptions import Assumption
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.inputs import Answer
from apps.methodologies.engine.periods import DAY, add_years
from apps.methodologies.engine.recalculation import Edit
from apps.methodologies.project_file import ProjectFile

from .drafting import plant_of, tree_of
from .following import stated
from .plant import Pick, Plant

MOST_TRIED = 6  # a choice with more options is not worked out for each


@dataclass(frozen=True)
class Stake:
    assumption: Assumption
    moves: float | None  # None where it cannot be told without other inputs


def _of_numbers(result: Result) -> Iterator[Stake]:
    """Across its range or, if it has none, when it is a tenth lower or higher."""
    numbers = [each for each in result.assumptions if each.nodes]
    ranged = {variable.path: width for variable, width in widths(result).items()}
    changes = [[Edit(n, f) for n in each.nodes] for each in numbers for f in (1 - STEP, 1 + STEP)]
    moved = WhatIf(result).moved_by_each(changes)
    for each, down, up in zip(numbers, moved[::2], moved[1::2], strict=True):
        yield Stake(each, ranged.get(each.path, largest((down, up))) / result.crediting_years)


class _OtherAnswers:
    """Each is tried on the first year alone, which keeps the page quick."""

    def __init__(self, result: Result, tables: DefaultTables, plant: Plant | None) -> None:
        period = result.inputs.crediting_period
        end = min(period.end, add_years(period.start, 1) - DAY)
        self.inputs = replace(result.inputs, crediting_period=replace(period, end=end))
        self.tables, self.plant = tables, plant
        self.all_credits = result.annual_average("credits")
        self.first = assess(self.inputs, tables)

    def moves(self, assumption: Assumption) -> float | None:
        need = assumption.need
        if need is None:
            return self._of_fact(assumption.path[-1])
        if not isinstance(need.declaration, Choice):
            # A condition, a baseline or the end of a lifetime decides whether there are credits.
            return self.all_credits
        others = [option for option in need.options if option.key not in need.chosen]
        if any(option.refusal for option in others):
            return self.all_credits
        moved = []
        for option in others if len(others) <= MOST_TRIED and not self.first.faults else ():
            answers = {**self.inputs.answers, need.address: Answer(option.key)}
            other = assess(replace(self.inputs, answers=answers), self.tables)
            if not other.faults:
                moved.append(other.annual_average("credits") - self.first.annual_average("credits"))
            elif not all(fault.missing for fault in other.faults):
                return self.all_credits
        return largest(moved) if any(moved) or len(moved) == len(others) else None

    def _of_fact(self, key: str) -> float | None:
        plant = self.plant
        pick = plant.kind.facts.get(key) if plant else None
        if plant is None or not isinstance(pick, Pick):
            return None

        def credits(answer: str) -> float:
            given = stated(plant) | {key: replace(plant.facts[key], answer=answer)}
            tree = tree_of(plant_of(plant.kind, given, self.tables), years=1)
            return ProjectFile(tree).assess(self.tables).totals["credits"].value

        own = credits(plant.answer(key))
        return largest(credits(answer) - own for answer in pick.options)


def stakes(
    result: Result, tables: DefaultTables, plant: Plant | None, in_full: bool
) -> list[Stake]:
    """The weightiest first. Without `in_full`, other answers are not tried."""
    found = [] if result.faults else list(_of_numbers(result))
    weighed = {stake.assumption for stake in found}
    rest = [each for each in result.assumptions if each not in weighed]
    tried = _OtherAnswers(result, tables, plant) if rest and in_full and not result.faults else None
    found += [Stake(each, tried.moves(each) if tried else None) for each in rest]
    return sorted(found, key=lambda stake: -(stake.moves or 0))
