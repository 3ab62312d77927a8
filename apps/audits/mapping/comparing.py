"""A project's result beside a workbook's, and the first cell at which they part."""

from __future__ import annotations

import re
from dataclasses import asdict, dataclass
from typing import Any

from apps.methodologies.engine import Result
from apps.methodologies.engine.crediting import TONNES, YearResult

from ..inspection.report import Report, tonnes
from ..inspection.snapshot import Shown, Snapshot
from ..inspection.units import Kind, read_unit

_SIDES = {"BASELINE": "baseline", "PROJECT": "project", "LEAKAGE": "leakage"}


@dataclass(frozen=True)
class Comparison:
    ours: float
    theirs: float
    years: list[dict[str, Any]]  # each with period, cell, theirs, ours and difference
    parting: str | None  # a cell
    message: str

    @property
    def difference(self) -> float:
        return self.theirs - self.ours

    @property
    def agrees(self) -> bool:
        return self.parting is None

    def summary(self) -> dict[str, Any]:
        return asdict(self) | {"difference": self.difference, "agrees": self.agrees}


def _near(theirs: float, ours: float, slack: float) -> bool:
    """Whole tonnes, and constants such as 4.186 for 4.1868, make no difference."""
    return abs(theirs - ours) <= slack + 2.5e-4 * abs(ours)


def compared(result: Result, snapshot: Snapshot, report: Report) -> Comparison | None:
    """None while either side has no figure."""
    if result.faults or report.recalculated is None or report.result_cell is None:
        return None
    ours, theirs = result.totals["reductions"].value, report.recalculated
    by_key = {year.period.key: year for year in result.years}
    rows, first = [], None
    for place, own in enumerate(report.years):
        named = re.search(r"(19|20)\d\d", own["period"])
        year = by_key.get(int(named[0])) if named else next(iter(result.years[place:]), None)
        if year is None or own["value"] is None:
            continue
        value = year.reductions.value
        rows.append(
            {**own, "theirs": own["value"], "ours": value, "difference": own["value"] - value}
        )
        if first is None and not _near(own["value"], value, 3):
            first = own["cell"], year
    if first:
        cell, words = _Descent(result, snapshot, first[1]).parting(first[0])
        return Comparison(ours, theirs, rows, cell, words)
    if _near(theirs, ours, 3 * len(result.years)):
        return Comparison(ours, theirs, rows, None, "The two agree, within rounding.")
    words = f"They part at the total, {report.result_cell}."
    if len(rows) not in (0, len(result.years)) or len(rows) != len(report.years):
        words += " The two do not cover the same years."
    return Comparison(ours, theirs, rows, report.result_cell, words)


class _Descent:
    """From a year's reductions down through the emissions that the project has no equal of."""

    def __init__(self, result: Result, snapshot: Snapshot, year: YearResult) -> None:
        self.snapshot, self.year = snapshot, year
        self.ours = [
            q.value * q.unit.scale / TONNES.scale
            for q in result.quantities
            if q.known and q.period is year.period and q.unit.dimension == TONNES.dimension
        ]
        self.mended = {cell for line in snapshot.lines for cell in line.mended_cells}
        self.sides = {
            cell: _SIDES[meaning]
            for line in snapshot.lines
            for meaning in line.meanings
            if meaning in _SIDES
            for cell in line.cells
        }

    def _emissions_under(self, cell: Shown) -> list[Shown]:
        read = (own for area in cell.reads for own in self.snapshot.within(area, 40))
        return [own for own in read if own.number is not None and self._is_emission(own)]

    def _is_emission(self, cell: Shown) -> bool:
        unit = read_unit(cell.unit)
        if unit is None:
            return cell.address in self.sides
        return unit.kind.timeless == Kind(mass=1) and unit.gas == "CO2"

    def _differs(self, cell: Shown, depth: int = 0) -> bool:
        if not cell.number or any(_near(cell.number, value, 1) for value in self.ours):
            return False
        under = self._emissions_under(cell) if depth < 6 else []
        is_subtotal = under and _near(cell.number, sum(own.number or 0 for own in under), 1)
        return not is_subtotal or any(self._differs(own, depth + 1) for own in under)

    def parting(self, address: str) -> tuple[str, str]:
        path = self.snapshot.within(address, 1)
        while len(path) < 12:
            under = [own for own in self._emissions_under(path[-1]) if self._differs(own)]
            # The project has the mended figures, so a cell that a mend moves differs too.
            read = (own for area in path[-1].reads for own in self.snapshot.within(area, 40))
            under = [own for own in read if own.address in self.mended] or under
            if not under:
                break
            path.append(under[0])
        cell = path[-1]
        side = next((self.sides[c.address] for c in path[1:] if c.address in self.sides), None)
        top = next((c for c in path[1:] if c.address in self.sides), path[0])
        name = {"baseline": "baseline emissions", "project": "project emissions"}.get(side or "")
        ours = self.year.figures[side or "reductions"].value
        return cell.address, (
            f"They first part at {cell.address} (“{cell.label}”, {self.year.period.label}). For "
            f"that year’s {name or side or 'reductions'}, the workbook has "
            f"{tonnes(top.number or 0)} t and the project has {tonnes(ours)} t."
        )
