"""What every rule is given, and what it gives back."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from textwrap import shorten

from .book import Book, is_small
from .formulas import (
    At,
    Node,
    Number,
    Ref,
    address,
    formula_text,
    numbers_in,
    ref_to,
    refs_in,
    terms,
)
from .labels import Labels
from .meanings import Meaning, meanings_of
from .totals import find_years, followed
from .units import Kind

ERROR, WARNING, INFO = "error", "warning", "info"
Run = list[At]
_LONGEST_LIST = 1_000  # a longer column is a log or a database, and not a list of parameters


@dataclass
class Suspicion:
    code: str
    severity: str
    cells: Sequence[At]  # where the mistake is
    message: str
    mend: dict[At, Node | float] = field(default_factory=dict)
    related: Sequence[At] = ()
    if_harmless: str | None = INFO  # its severity if the mend moves nothing; None drops it
    only_if_it_gains: bool = False
    effect: float | None = None  # where no mend can give it
    least: float = 0  # the tonnes below which a gain is not worth reporting


def figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:,.6g}"


class Case:
    def __init__(self, book: Book, labels: Labels, total: At | None) -> None:
        self.book, self.labels, self.total, self.label = book, labels, total, labels.of
        # What the result rests on. With no result, everything counts.
        self.live = book.upstream([total]) if total else set(book.cells)
        if total and total not in book.trees:  # a typed total stands for its years
            self.live |= book.upstream(find_years(book, labels, total))
        # The auditor fills these: the mends of errors, and those of errors and warnings.
        self.sure_mends: dict[At, Node | float] = {}
        self.likely_mends: dict[At, Node | float] = {}
        self._lines: dict[At, list[At]] = {}
        self._counterparts: dict[At, dict[object, At]] = {}

    def means(self, at: At, *any_of: Meaning) -> bool:
        return not meanings_of(self.label(at)).isdisjoint(any_of)

    def kind(self, at: At) -> Kind | None:
        unit = self.label(at).unit
        return unit.kind.timeless if unit else None

    def is_emission(self, at: At) -> bool:
        """Whether a cell may be in tonnes of CO₂."""
        unit = self.label(at).unit
        return unit is None or (unit.kind.timeless == Kind(mass=1) and unit.scale >= 1000)

    def name(self, at: At, dated: bool = False) -> str:
        label = self.label(at)
        when = f" of {label.period}" if dated and label.period else ""
        return (
            f"“{shorten(label.text, 70, placeholder='…')}”{when} ({address(at)})"
            if label.text
            else address(at)
        )

    def line(self, at: At) -> list[At]:
        """The cells that give the same quantity for each period."""
        if at not in self._lines:
            found = sorted([at, *self._onward(at, -1), *self._onward(at, 1)])
            self._lines |= dict.fromkeys(found, found)
        return self._lines[at]

    def _onward(self, at: At, way: int) -> Iterator[At]:
        """A line goes on over one empty cell or subtotal."""
        label, step, gaps = self.label(at), 0, 0
        down, along = (0, 1) if label.across else (1, 0)
        while label.period and gaps < 2:
            step, gaps = step + way, gaps + 1
            cell = at[0], at[1] + step * down, at[2] + step * along
            if cell not in self.book.cells or not (other := self.label(cell)).period:
                continue
            is_heading = self.labels.period(cell) and not self.labels.period(at)
            if other.across != label.across or is_heading:
                return
            is_again = label.across and other.period == label.period  # a second table beside it
            if gaps > 1 and (
                other.texts != label.texts or is_again or not self._follows(cell, way)
            ):
                return
            gaps = 0
            yield cell

    def _follows(self, cell: At, way: int) -> bool:
        """Whether a period comes after the one across a gap, and does not start the years anew."""
        label = self.label(cell)
        back = (
            (cell[0], cell[1], cell[2] - 2 * way)
            if label.across
            else (cell[0], cell[1] - 2 * way, cell[2])
        )
        other = self.label(back)
        numbers = [[int(n) for n in re.findall(r"\d+", x.period)] for x in (other, label)][::way]
        return numbers[0] <= numbers[1]

    @cached_property
    def sides(self) -> dict[At, int]:
        """1 for a cell that is added on its way to the result, -1 if taken off, and 0 for both."""
        found, waiting = dict.fromkeys(filter(None, [self.total]), 1), [self.total]
        while waiting and (at := waiting.pop()):
            for sign, part in terms(self.book.trees[at]) if at in self.book.trees else ():
                areas = (area for ref in refs_in(part) if is_small(area := ref.area(at)))
                for cell in (cell for area in areas for cell in self.book.within(area)):
                    side = sign * found[at]
                    if found.get(cell) not in (side, 0):
                        found[cell] = 0 if cell in found else side
                        waiting.append(cell)
        return found

    def counterpart(self, source: At, at: At) -> At | None:
        """The cell in `source`'s line for the period of `at`."""
        line, own = self.line(source), self.line(at)
        if len(line) == 1:
            return source
        if len(line) == len(own) and len(line) < 500:
            return line[own.index(at)]
        if line[0] not in self._counterparts:
            self._counterparts[line[0]] = {self.label(cell).period: cell for cell in line}
        return self._counterparts[line[0]].get(self.label(at).period)

    def with_each(
        self, run: Iterable[At], source: At, change: Callable[[Node, Ref], Node]
    ) -> dict[At, Node | float]:
        """A mend that brings `source`, or its cell of the same period, into each formula."""
        is_constant = len(self.line(source)) == 1
        return {
            at: change(
                self.book.trees.get(at) or Number(self.book.number(at) or 0),
                ref_to(own, at, anchored=is_constant),
            )
            for at in run
            if (own := self.counterpart(source, at))
        }

    @cached_property
    def runs(self) -> list[Run]:
        """The copies of one formula within a line. A rule need only look at the first."""
        found: dict[tuple[At, int], Run] = defaultdict(list)
        for at, tree in self.book.trees.items():
            if not self.labels.period(at):
                found[self.line(at)[0], id(tree)].append(at)
        return list(found.values())

    @cached_property
    def live_runs(self) -> list[Run]:
        return [run for run in self.runs if not self.live.isdisjoint(run)]

    @cached_property
    def quantities(self) -> list[list[At]]:
        """Every labelled line of figures, and every labelled figure that stands alone."""
        found: dict[At, list[At]] = defaultdict(list)
        heights = Counter((sheet, column) for sheet, _, column in self.book.cells)
        for at in self.book.cells:
            if heights[at[0], at[2]] > _LONGEST_LIST:
                continue
            if self.labels.is_figure(at) and self.label(at).texts:
                found[self.line(at)[0]].append(at)
        return list(found.values())

    @cached_property
    def kilocalorie(self) -> float:
        """In kilojoules, as this workbook has it."""
        typed = (n for run in self.runs[:2_000] for n in numbers_in(self.book.trees[run[0]]))
        return next((number for number in typed if 4.18 <= number < 4.19), 4.1868)

    def is_live(self, cells: Iterable[At]) -> bool:
        return not self.live.isdisjoint(cells)

    def is_idle(self, at: At) -> bool:
        """Whether neither a cell nor the one that it repeats reaches the result."""
        return at not in self.live and followed(self.book, at) not in self.live

    def meaning(self, *any_of: Meaning, live: bool | None = None) -> Iterator[list[At]]:
        for line in self.quantities:
            if self.means(line[0], *any_of) and live in (None, self.is_live(line)):
                yield line

    def live_readers(self, line: Iterable[At]) -> list[At]:
        found = (r for at in line for r in self.book.readers.get(at, ()) if r in self.live)
        return list(dict.fromkeys(found))

    def downstream(self, line: Iterable[At], steps: int) -> list[At]:
        found = layer = self.live_readers(line)
        for _ in range(steps - 1):
            found = [*found, *(layer := self.live_readers(layer))]
        return list(dict.fromkeys(found))

    def upstream(self, at: At, steps: int) -> list[At]:
        found = layer = self.book.near_reads(at)
        for _ in range(steps - 1):
            layer = list(
                dict.fromkeys(c for cell in layer[:200] for c in self.book.near_reads(cell))
            )
            found = [*found, *layer]
        return found


def proposal(mend: dict[At, Node | float]) -> str:
    """What the first of the mended cells probably should be."""
    at, new = next(iter(mend.items()))
    text = figure(new) if isinstance(new, int | float) else formula_text(new, at)
    rest = ", and the others likewise" if len(mend) > 1 else ""
    return f"{address(at)} probably should be {text}{rest}."
