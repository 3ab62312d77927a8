"""What part a cell plays in a calculation of reductions."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..case import Case, Run
from ..formulas import At, factors, terms
from ..labels import plain
from ..meanings import Meaning
from ..totals import followed
from ..units import PLAIN, TONNES, Kind

PER_ENERGY, _PER_MASS = Kind(mass=1, energy=-1), Kind(mass=-1, energy=1)


def reads(case: Case, at: At, test: Callable[[At], bool]) -> bool:
    return any(test(cell) or test(followed(case.book, cell)) for cell in case.book.near_reads(at))


def is_product(case: Case, at: At) -> bool:
    return any(len(factors(part)) > 1 for _, part in terms(case.book.trees[at]))


def feeds(case: Case, at: At, meaning: Meaning) -> bool:
    return any(case.means(cell, meaning) for cell in (at, *case.downstream([at], 2)))


def is_baseline(case: Case, at: At) -> bool:
    is_gain = feeds(case, at, Meaning.BASELINE) or (case.sides.get(at) == 1 and case.kind(at))
    unit = case.label(at).unit
    is_gas = unit is None or bool(unit.gas) or reads(case, at, lambda c: case.kind(c) == PER_ENERGY)
    return bool(is_gain) and is_gas and case.is_emission(at) and is_product(case, at)


def uses_dry_mass(case: Case, at: At) -> bool:
    def is_per_dry(cell: At) -> bool:
        unit = case.label(cell).unit
        is_dry = case.means(cell, Meaning.DRY) or (unit is not None and "dry" in unit.text)
        return is_dry and case.kind(cell) in (_PER_MASS, PLAIN)

    return reads(case, at, is_per_dry)


def is_dry_mass(case: Case, at: At) -> bool:
    unit = case.label(at).unit
    is_dry = case.means(at, Meaning.DRY) or (unit is not None and "dry" in unit.text)
    return is_dry and case.kind(at) in (None, TONNES)


def is_grid_emission(case: Case, at: At) -> bool:
    is_grid = reads(
        case,
        at,
        lambda c: case.means(c, Meaning.GRID, Meaning.COMBINED) and case.kind(c) == PER_ENERGY,
    )
    return is_grid and case.kind(at) != PER_ENERGY


def earliest(case: Case, runs: list[Run]) -> list[Run]:
    """Of formulas that follow from one another, the first, so that a share is applied once."""
    cells = {at for run in runs for at in run}
    return [run for run in runs if cells.isdisjoint(set(case.upstream(run[0], 5)) - set(run))]


def is_share(case: Case, at: At) -> bool:
    return case.kind(at) in (None, PLAIN) and case.book.number(at) is not None


def is_aside(case: Case, at: At) -> bool:
    label = case.label(at)
    told = plain(" ".join([*label.notes, label.section[:60]]))
    before = at[0], at[1], at[2] - 1
    is_a_case = (  # such as the low and high values beside the one in use
        not label.period
        and case.book.is_input(before)
        and case.label(before).unit == label.unit
        and not set(case.label(before).texts).isdisjoint(label.texts)
    )
    return is_a_case or case.means(at, Meaning.MEMO) or bool(re.search(Meaning.MEMO.value[0], told))
