"""What the sections are written from, and the ways of wording it that they share."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TypeVar

from apps.methodologies.engine import Cite, Collection, Expr, Result, Stage
from apps.methodologies.engine.crediting import YearResult
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Item
from apps.methodologies.engine.notation import symbol_box
from apps.methodologies.engine.numbers import format_number, format_tonnes
from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.schemes import Scheme
from apps.methodologies.engine.units import Unit, pretty
from apps.methodologies.presentation.naming import is_test as is_test
from apps.methodologies.presentation.naming import split_symbols

from ..document import Math, Styled, Text

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

MOST_NAMED = 6


@dataclass(frozen=True, eq=False)
class Material:
    result: Result
    run_id: str
    evidence: Mapping[str, Sequence[str]]
    generated_on: date

    @property
    def participants(self) -> str:
        return participants_of(self.result.inputs.scheme)

    @property
    def host(self) -> str:
        return self.result.inputs.scheme.host

    @property
    def credits(self) -> str:
        return f"{self.result.inputs.scheme.credit}s"

    @cached_property
    def worked_year(self) -> YearResult:
        """The full, credited year nearest to the average of such years, or the best there is."""

        def standing(year: YearResult) -> tuple[bool, bool, float]:
            period, ends = year.period, self.result.crediting_ends
            whole = ends is None or period.end < ends
            return whole, year.credits.value > 0, period.length / period.full_length

        best = max(map(standing, self.result.years))
        years = [year for year in self.result.years if standing(year) == best]
        average = sum(year.reductions.value for year in years) / len(years)
        return min(years, key=lambda year: round(abs(year.reductions.value - average)))

    def needs(self, *kinds: type) -> list[Need]:
        """Those of the emission reductions. Section B.5 presents additionality's own."""
        needs = (n for n in self.result.needs.values() if isinstance(n.declaration, kinds))
        return [need for need in needs if need.section.stage is not Stage.ADDITIONALITY]

    def cite(self, cite: Cite) -> str:
        """Places of one kind share their word: "para. 57, 67"."""
        own = self.result.methodology.cite(cite)
        parts, last = [str(own.source)], ""
        for place in own.places:
            kind, _, number = place.rpartition(" ")
            parts.append(number if kind == last and number[:1].isdigit() else place)
            last = kind
        return ", ".join(parts) + ("" if own.confirmed else " (unconfirmed)")

    def cited(self, words: str, cite: Cite) -> Text:
        """Words and their place. The methodology's own name goes without saying."""
        place = self.cite(cite).removeprefix(f"{self.result.methodology}, ")
        return (self.prose(words), Styled(f" ({place})".replace(". ", ".\u00a0"), "quiet"))

    def for_each(self, items: Iterable[Item | None]) -> str:
        """What an item's own input is of, as its label alone may not say."""
        lists = self.result.methodology.declared("lists")
        owners = (lists.get(item.collection) for item in items if item)
        nouns = dict.fromkeys(owner.noun for owner in owners if isinstance(owner, Collection))
        return f", for each {' or '.join(nouns)}" if nouns else ""

    def files(self, need: Need) -> str:
        return ", ".join(self.evidence.get(str(need.address), ()))

    @cached_property
    def _bases(self) -> set[str]:
        return {symbol_box(quantity.symbol).base for quantity in self.result.quantities}

    def prose(self, words: str) -> Text:
        """A methodology's or the engine's own words, with the symbols in them typeset."""
        parts = [
            symbol(t) if is_symbol else t for t, is_symbol in split_symbols(words, self._bases)
        ]
        return tuple(parts) if len(parts) > 1 else words


def participants_of(scheme: Scheme) -> str:
    """The scheme's word, in the plural."""
    return re.sub("y$", "ie", scheme.participant) + "s"


def symbol(name: str) -> Math:
    return Math(symbol_box(name))


def grouped(things: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return groups


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def some_of(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    rest = len(distinct) - MOST_NAMED
    return ", ".join(distinct[:MOST_NAMED]) + (f" and {rest:,} more" if rest > 0 else "")


def years_in_words(periods: Iterable[Period]) -> str:
    """ "2021, 2023 to 2026"."""
    runs: list[list[Period]] = []
    for period in sorted(set(periods), key=lambda period: period.key):
        if runs and runs[-1][-1].key == period.key - 1:
            runs[-1].append(period)
        else:
            runs.append([period])
    return ", ".join(r[0].label + (f" to {r[-1].label}" if len(r) > 1 else "") for r in runs)


def unit_text(unit: Unit | str) -> str:
    """Nothing for a plain number."""
    return "" if str(unit) == "ratio" else pretty(unit)


def with_unit(value: float, unit: Unit | str, digits: int = 7) -> str:
    return f"{format_number(value, digits)}\u00a0{unit_text(unit)}".strip()


def is_noise(node: Expr) -> bool:
    """What floating-point subtraction leaves of a true zero."""
    return bool(node.operands) and abs(node.value) < 1e-9


def value_text(node: Expr) -> str:
    if is_test(node) and node.known:
        return "true" if node.value else "false"
    # Two decimals at least, or rounding down would seem to lose a tonne.
    digits = max(7, len(f"{abs(node.value):.0f}") + 2)
    return "0" if is_noise(node) else format_number(node.value, digits)


def aligned(nodes: Sequence[Expr | None]) -> list[str]:
    """A row or column of values with the same decimals: enough for five digits of the largest."""
    numbers = [
        node.value for node in nodes if node is not None and node.known and not is_noise(node)
    ]
    largest = max(map(abs, numbers), default=0)
    most = min(max(4 - math.floor(math.log10(largest)), 0), 9) if largest else 0
    decimals = next(
        d for d in range(most + 1) if all(round(n, d) == round(n, most) for n in numbers)
    )

    def shown(node: Expr) -> str:
        vanishes = node.value and not is_noise(node) and not round(node.value, decimals)
        return (
            value_text(node) if is_test(node) or vanishes else format_tonnes(node.value, decimals)
        )

    return ["–" if node is None else shown(node) for node in nodes]
