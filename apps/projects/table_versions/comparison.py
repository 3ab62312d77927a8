"""One project worked out under two sets of default tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from apps.defaults.changes import RowChange, RowName, changed_names, name_of, row_changes
from apps.methodologies.engine import Fault, Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.findings import Finding
from apps.methodologies.project_file import ProjectFile, Tree


def without_frozen(tree: Tree) -> Tree:
    return {key: value for key, value in tree.items() if key != "defaults"}


def _moved(before: Result, after: Result, column: str) -> float | None:
    if before.faults or after.faults:
        return None
    return after.totals[column].value - before.totals[column].value


@dataclass(frozen=True)
class Comparison:
    before: Result
    after: Result

    @property
    def credits(self) -> float | None:
        """The change over the crediting period. None unless both sides have a result."""
        return _moved(self.before, self.after, "credits")

    @property
    def reductions(self) -> float | None:
        return _moved(self.before, self.after, "reductions")

    @property
    def changed_rows(self) -> list[RowName]:
        """The rows that the project uses, on either side, and that differ."""
        return changed_names(self.before.default_rows, self.after.default_rows)

    @property
    def new_faults(self) -> list[Fault]:
        return [fault for fault in self.after.faults if fault not in self.before.faults]

    @property
    def mended_faults(self) -> list[Fault]:
        return [fault for fault in self.before.faults if fault not in self.after.faults]

    @property
    def new_findings(self) -> list[Finding]:
        known = {(finding.code, finding.message) for finding in self.before.findings}
        new = (f for f in self.after.findings if (f.code, f.message) not in known)
        return [finding for finding in new if finding.code != "default-from-file"]

    def years(self) -> Iterator[tuple[str, float, float, float]]:
        """Each year's credits before and after, and their change."""
        for old, new in zip(self.before.years, self.after.years, strict=True):
            was, now = old.figures["credits"].value, new.figures["credits"].value
            yield old.period.label, was, now, now - was


@dataclass(frozen=True)
class Step:
    """What the rows of one key add to the steps before it. With no rows, it is the remainder."""

    rows: list[RowChange]
    effect: Comparison


def steps(tree: Tree, whole: Comparison, old: DefaultTables, new: DefaultTables) -> list[Step]:
    """The change made one key at a time, so that the parts add up to the whole."""
    tables = old.overlaid(whole.before.inputs.frozen_defaults)
    target = new.overlaid(whole.after.inputs.frozen_defaults)
    file, reached, found = ProjectFile(without_frozen(tree)), whole.before, []
    differing = set(changed_names(tables.rows, target.rows))
    for name in filter(differing.__contains__, whole.changed_rows):
        rows = [row for row in tables.rows if name_of(row) != name]
        rows += [row for row in target.rows if name_of(row) == name]
        tables = replace(tables, rows=tuple(rows))
        result = file.assess(tables)
        was, now = (
            [row for row in side.default_rows if name_of(row) == name]
            for side in (whole.before, whole.after)
        )
        found.append(Step(list(row_changes(was, now)), Comparison(reached, result)))
        reached = reached if result.faults else result
    remainder = Comparison(reached, whole.after)
    return [*found, Step([], remainder)] if remainder.reductions or remainder.credits else found
