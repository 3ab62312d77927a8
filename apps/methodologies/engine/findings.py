"""What an evaluation reports besides numbers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, replace
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from .expressions import Expr
from .faults import Address
from .periods import Period, named


class Severity(StrEnum):
    ERROR = "error"  # a requirement is not met
    WARNING = "warning"  # a validator will ask
    INFO = "info"


class Wording(NamedTuple):
    """A yearly finding's message without its year, so that several years can share it."""

    subject: str
    text: str


@dataclass(frozen=True)
class Finding:
    """It is known by its code and its place (see `key`), never by its words."""

    code: str
    severity: Severity
    message: str
    reference: str
    period: Period | None = None  # the first, if it holds in several years
    node: Expr | None = None  # the number that it is about
    address: Address | None = None  # the input that it is about
    _: KW_ONLY
    place: str = ""  # whatever else it is about: some items, a default's row or a meter
    tonnes: float | None = None  # at stake, where the check itself can tell
    wording: Wording | None = None
    by_year: tuple[Finding, ...] = ()  # the findings that were gathered into this one

    @property
    def key(self) -> str:
        """The same in every run that has this finding, and unique within a result."""
        return "@".join(filter(None, [self.code, str(self.address or ""), self.place]))

    @property
    def periods(self) -> list[Period]:
        return [each.period for each in self.by_year or [self] if each.period]

    @property
    def other_years(self) -> list[Finding]:
        """Those of its years whose figures its own message does not give."""
        return [each for each in self.by_year if each.wording != self.by_year[0].wording]


def gathered(findings: Iterable[Finding]) -> list[Finding]:
    """One finding for all the years in which it repeats, each with its own key, gravest first."""
    groups: dict[tuple[object, ...], list[Finding]] = {}
    in_year: Counter[tuple[object, ...]] = Counter()
    for finding in findings:
        kind = (finding.key, finding.severity, finding.reference, finding.period is None)
        in_year[kind, finding.period] += 1
        groups.setdefault((kind, in_year[kind, finding.period]), []).append(finding)
    keys: Counter[str] = Counter()
    distinct = []
    for finding in map(_joined, groups.values()):
        keys[finding.key] += 1
        count = keys[finding.key]
        distinct.append(
            replace(finding, place=f"{finding.place}~{count}") if count > 1 else finding
        )
    return sorted(distinct, key=lambda finding: list(Severity).index(finding.severity))


def _joined(yearly: list[Finding]) -> Finding:
    if len(yearly) == 1:
        return yearly[0]
    first, *_ = yearly = sorted(yearly, key=lambda f: f.period.start if f.period else date.min)
    subject, text = first.wording or Wording("", first.message)
    joined = replace(first, by_year=tuple(yearly))
    where = ", ".join(filter(None, [subject, named(joined.periods)]))
    whose = f" These figures are those of {joined.periods[0].label}." if joined.other_years else ""
    return replace(joined, message=f"{where}: {text}{whose}")


@dataclass(frozen=True)
class Requirement:
    """A test that the inputs must pass together for there to be any result."""

    test: Expr
    message: str  # what is wrong if it fails


@dataclass(frozen=True)
class Exhibit:
    """A table for the results page and the PDD, such as the case that each year took.

    Exhibits with the same title and headers are joined, so each year can add its own row.
    """

    title: str
    headers: tuple[str, ...]
    rows: tuple[tuple[str | Expr, ...], ...]
    note: str = ""


@dataclass(frozen=True)
class Flow:
    source: str
    target: str
    amount: Expr
    kind: str  # "fuel", "heat" or "power"


@dataclass(frozen=True)
class Diagram:
    """Energy flowing between named boxes in one year."""

    title: str
    period: Period
    flows: tuple[Flow, ...]
