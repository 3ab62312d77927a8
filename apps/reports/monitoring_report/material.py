"""What the monitoring report is written from."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from apps.methodologies.engine.crediting import YearResult
from apps.methodologies.engine.numbers import format_date
from apps.monitoring.calculation.comparison import Comparison, comparison_of
from apps.monitoring.calculation.frozen import Frozen

from ..document import Block, Paragraph
from ..sections.material import Material


@dataclass(frozen=True, eq=False, kw_only=True)
class Monitored(Material):
    frozen: Frozen
    version: int
    digest: str
    vintage: YearResult  # the one whose equations are being worked
    caveat: str = ""  # why it claims nothing

    @property
    def worked_year(self) -> YearResult:
        return self.vintage

    @property
    def record(self) -> dict[str, Any]:
        record: dict[str, Any] = self.frozen["record"]
        return record

    @property
    def number(self) -> int:
        return len(self.frozen["periods"])

    @property
    def duration(self) -> str:
        start, end = self.result.years[0].period.start, self.result.years[-1].period.end
        days = (end - start).days + 1
        return f"{format_date(start)} to {format_date(end)} ({days:,} days, both ends counted)"

    @property
    def comparison(self) -> Comparison:
        return comparison_of(self.frozen, self.result.totals["reductions"].value)

    def label_of(self, address: str) -> str:
        return next((n.label for a, n in self.result.needs.items() if str(a) == address), address)

    def note(self, key: str) -> Iterator[Block]:
        """The developer's own words for a section."""
        for words in re.split(r"\n\s*\n", self.record["notes"].get(key, "")):
            if words.strip():
                yield Paragraph(words.strip())


def day(text: str) -> str:
    return format_date(date.fromisoformat(text)) if text else ""
