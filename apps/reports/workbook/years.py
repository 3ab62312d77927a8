"""A sheet with a line for each quantity and a column for each year."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from typing import TypeVar

from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.quantities import Quantity

from ..sections.graph import identity
from . import styles
from .book import Book
from .cells import Cells
from .sheet import Column
from .styles import Style
from .wording import items_of

Q = TypeVar("Q", bound=Quantity)

FIGURES_WIDTH = 13


def _in_order(period: Period | None) -> tuple[int, bool, date]:
    if period is None:
        return 0, False, date.min
    return 1 if period.historical else 2, not period.monitoring_period, period.start


def _fitted(title: str, texts: Iterable[str], widest: int) -> Column:
    return Column(title, min(widest, max(map(len, [title, *texts])) + 3))


def lines_of(quantities: Iterable[Q], unit: Callable[[Q], Hashable]) -> list[list[Q]]:
    """The years of one quantity share a line, and the lines of its items stay together."""
    kinds: dict[Hashable, dict[Hashable, list[Q]]] = {}
    seen: Counter[Hashable] = Counter()
    for quantity in quantities:
        key = identity(quantity), quantity.items, unit(quantity)
        seen[key, quantity.period] += 1
        lines = kinds.setdefault(identity(quantity), {})
        lines.setdefault((key, seen[key, quantity.period]), []).append(quantity)
    return [
        sorted(line, key=lambda quantity: _in_order(quantity.period))
        for lines in kinds.values()
        for line in lines.values()
    ]


class YearSheet:
    """Symbol, description, item and unit; the years that `quantities` have; then `after`."""

    def __init__(
        self,
        book: Book,
        name: str,
        title: str,
        purpose: str,
        quantities: Sequence[Quantity],
        after: Sequence[Column],
    ) -> None:
        self.sheet = book.add_sheet(name, purpose)
        self._result = book.result
        self._has_items = any(quantity.items for quantity in quantities)
        periods = sorted({quantity.period for quantity in quantities}, key=_in_order)
        symbol = _fitted("Symbol", (quantity.symbol for quantity in quantities), 24)
        item = [_fitted("For", map(items_of, quantities), 30)] if self._has_items else []
        before = [symbol, Column("Description", 42), *item, Column("Unit", 12)]
        self._places = {period: len(before) + n for n, period in enumerate(periods)}
        titles = ["Value"] if periods == [None] else map(self._title, periods)
        years = [Column(title, FIGURES_WIDTH, True) for title in titles]
        self.sheet.begin(title, purpose, [*before, *years, *after], frozen=2)

    def _title(self, period: Period | None) -> str:
        if period is None:
            return "All years"
        if period.historical:
            return f"{period.label}\nhistory"
        if period.monitoring_period:
            return period.label.replace(" (", "\n").rstrip(")")
        if self._result.inputs.monitored:
            return f"{period.label}\nestimate"
        return period.label + ("\npart year" if period.is_part else "")

    def line(self, first: Quantity, unit: str, *after: str, style: Style = styles.TEXT) -> int:
        """The words of a line. Its figures go in `cell`."""
        return self.words(first.symbol, first.description, items_of(first), unit, after, style)

    def words(
        self, symbol: str, about: str, item: str, unit: str, after: Sequence[str], style: Style
    ) -> int:
        before = [symbol, about, *([item] if self._has_items else []), unit]
        blanks = [""] * len(self._places)
        quiet_from = len(before) + len(blanks)
        return self.sheet.line(*before, *blanks, *after, style=style, quiet_from=quiet_from)

    def cell(self, row: int, quantity: Quantity) -> Cells:
        return Cells(self.sheet.name, row, self._places[quantity.period])

    @property
    def figures(self) -> Cells:
        """The block of all the years' cells so far."""
        first = min(self._places.values(), default=0)
        return Cells(self.sheet.name, 0, first, self.sheet.row, len(self._places))
