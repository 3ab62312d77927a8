"""A submission's automatic findings, each with the tonnes that hang on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from apps.methodologies.analysis.sensitivity import STEP, Swing, WhatIf
from apps.methodologies.checking.materiality import threshold
from apps.methodologies.engine import Condition, Parameter, Result, Scenarios, Severity
from apps.methodologies.engine.crediting import TONNES
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.expressions import Expr, walk
from apps.methodologies.engine.findings import Finding, gathered
from apps.methodologies.engine.numbers import format_tonnes
from apps.methodologies.engine.periods import named
from apps.methodologies.engine.quantities import Derived, Input

from .models import Submission

Stake = tuple[float, str]  # tonnes, and how they were reached


@dataclass(frozen=True)
class WeighedFinding:
    finding: Finding
    tonnes: float | None  # None where no figure can be put on it
    basis: str

    @property
    def key(self) -> str:
        """The same in every revision that has this finding."""
        return self.finding.key


@dataclass(frozen=True)
class Materiality:
    percent: float
    tonnes: float

    def __str__(self) -> str:
        share = f"{self.percent:g}% of the reductions"
        return f"{format_tonnes(self.tonnes)} t CO₂e: {share}, by the CDM’s large-scale bands"


def materiality(submission: Submission) -> Materiality | None:
    """The overstatement from which a claim is materially wrong. An estimate has none."""
    summary = submission.summary
    reductions = summary["totals"]["reductions"]
    if not submission.calculation_id or reductions <= 0:
        return None
    share = threshold(reductions / summary["crediting_years"])
    return Materiality(100 * share, share * reductions)


def unsourced(result: Result) -> list[Need]:
    """The entered numbers that name no source."""
    return [
        need
        for need in result.needs.values()
        if any(leaf.origin and not leaf.origin.source for leaf in need.leaves.values())
    ]


def automatic_findings(submission: Submission) -> list[Finding]:
    cautions = (
        Finding(
            c["code"],
            Severity(c["severity"]),
            c["message"],
            "Earlier reviews",
            place=c.get("place", ""),
        )
        for c in submission.content["cautions"]
    )
    return [*gathered(cautions), *submission.result.findings]


class Stakes:
    def __init__(self, submission: Submission) -> None:
        self.result, self._submission = submission.result, submission

    @cached_property
    def swings(self) -> list[Swing]:
        return self._submission.swings()

    @cached_property
    def _what_if(self) -> WhatIf:
        return WhatIf(self.result)

    @cached_property
    def findings(self) -> list[WeighedFinding]:
        """The most tonnes first; then those without a figure, the gravest first."""
        weighed = [
            WeighedFinding(finding, *(self._stake(finding) or (None, "")))
            for finding in automatic_findings(self._submission)
        ]
        gravity = list(Severity)
        return sorted(weighed, key=lambda a: (-(a.tonnes or 0), gravity.index(a.finding.severity)))

    def _stake(self, finding: Finding) -> Stake | None:
        if self.result.faults:
            return None
        if finding.tonnes is not None:
            return abs(finding.tonnes), "from the readings concerned"
        need = self.result.needs.get(finding.address) if finding.address else None
        if finding.severity is Severity.ERROR or (
            need and isinstance(need.declaration, Condition | Scenarios)
        ):
            return self._resting_on(finding)
        if need and (stake := self._within_range(finding, need)):
            return stake
        node = finding.node
        if isinstance(node, Derived) and node.unit.dimension == TONNES.dimension and node.known:
            amounts = [abs(each.to(TONNES).value) for each in _nodes(finding)]
            return max(amounts), "the amount itself" + ", in its largest year" * (len(amounts) > 1)
        return self._swing(self._leaves(finding, need))

    def _resting_on(self, finding: Finding) -> Stake:
        years = [year for year in self.result.years if year.period in finding.periods]
        words = (
            f"all reductions of {named(year.period for year in years)}"
            if years
            else "all reductions"
        )
        return max(sum(year.reductions.value for year in years or self.result.years), 0), words

    def _within_range(self, finding: Finding, need: Need) -> Stake | None:
        """What the credits would do if an odd value were an ordinary one."""
        leaves = {period: leaf for period, leaf in need.leaves.items() if leaf.series is None}
        typical = need.declaration.typical if isinstance(need.declaration, Parameter) else None
        if finding.code == "outside-default-range" and need.defaults.keys() & leaves.keys():
            values = {leaves[p]: d.value for p, d in need.defaults.items() if p in leaves}
            words = "against the default value"
        elif finding.code == "unusual-value" and typical and str(need.unit) in typical:
            low, high = typical[str(need.unit)]
            values = {leaf: float(min(max(leaf.value, low), high)) for leaf in leaves.values()}
            words = "against the nearest usual value"
        else:
            return None
        moved = self._what_if.moved_by(values)
        return None if math.isnan(moved) else (abs(moved), words)

    def _leaves(self, finding: Finding, need: Need | None) -> Iterator[Input]:
        if need:
            yield from (x for s in self.swings if s.address == need.address for x in s.leaves)
        elif finding.node is not None:
            yield from (node for node in walk(_nodes(finding)) if isinstance(node, Input))
        elif finding.code == "no-source":
            yield from (leaf for need in unsourced(self.result) for leaf in need.leaves.values())
        elif finding.code in ("unconfirmed-default", "default-from-file"):
            for leaf in (leaf for swing in self.swings for leaf in swing.leaves):
                row = leaf.origin.row if leaf.origin else None
                if row and row.place == finding.place:
                    yield leaf

    def _swing(self, leaves: Iterable[Input]) -> Stake | None:
        concerned = set(leaves)
        swings = [swing for swing in self.swings if concerned.intersection(swing.leaves)]
        which = "the value" if len(swings) == 1 else "the weightiest input behind it"
        return (swings[0].size, f"if {which} is {STEP:.0%} out") if swings else None


def _nodes(finding: Finding) -> list[Expr]:
    return [each.node for each in finding.by_year or [finding] if each.node is not None]
