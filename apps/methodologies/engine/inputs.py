"""A project's inputs as plain, frozen data. Numbers stay as they were typed until they are read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from .defaults import DefaultRow
from .faults import Address
from .findings import Finding
from .items import Item as Item
from .methodology import Methodology
from .periods import CreditingPeriod, Period
from .schemes import Scheme

DETAILS = {
    "participants": "Project participants",
    "host_party": "Host Party",
    "location": "Location",
    "description": "Purpose and general description",
    "technology": "Technologies and measures",
    "pdd_version": "Version of the PDD",
    "completion_date": "Completion date of the PDD",
    "notice": "Notice on the cover",
}


@dataclass(frozen=True)
class Entry:
    """A parameter or a table: one `value`, or `values` by year, each a number or a series."""

    value: str = ""
    values: Mapping[int, str | tuple[str, ...]] = field(default_factory=dict)
    unit: str = ""
    origin: str = ""
    source: str = ""
    procedure: str = ""  # how this project measures it, where that differs from the text
    carried_from: str = ""  # the crediting period that renewal took it from, until it is reviewed
    low: str = ""  # the ends of its range, which `ranges` reads
    high: str = ""
    # Of a monitored parameter. Where one is empty, the documents print a starting text.
    meter: str = ""
    accuracy: str = ""
    calibration: str = ""
    qa_qc: str = ""

    @property
    def is_empty(self) -> bool:
        return not (self.value or self.values)


PROCEDURES = ("procedure", "meter", "accuracy", "calibration", "qa_qc")  # fields of an entry


@dataclass(frozen=True)
class Answer:
    """A choice, or a condition of applicability."""

    answer: str = ""
    justification: str = ""
    origin: str = ""  # ASSUMED while it is only proposed


@dataclass(frozen=True)
class Verdict:
    """A baseline alternative: `selected`, or the ground on which it is ruled out."""

    status: str = ""
    reason: str = ""
    origin: str = ""  # ASSUMED while it is only proposed


@dataclass(frozen=True)
class Fact:
    """Something known of the plant: a number or a formula that cells may name, or an `answer`."""

    label: str = ""
    value: str = ""
    answer: str = ""
    unit: str = ""
    origin: str = ""
    source: str = ""
    low: str = ""
    high: str = ""


ASSUMED = "assumed"  # the origin of whatever nobody has confirmed yet
FROM_FACTS = "facts"  # the origin of an entry that follows the plant's facts
USE_DEFAULT = "default"  # the origin of a monitored entry that asks for the parameter's default


@dataclass(frozen=True)
class Monitored:
    """What was measured in every monitoring period so far. The result is that of the last one.

    An entry holds one vintage's `value`, or its series in `values` under the vintage's `key`.
    """

    vintages: tuple[Period, ...]
    entries: Mapping[tuple[Address, str], Entry]  # by address and the vintage's `id`
    findings: tuple[Finding, ...] = ()  # those of the checks of the last period's readings
    # The deficit that the period before closed with. With it, no earlier period is worked again.
    deficit: float | None = None

    @property
    def earlier(self) -> list[Period]:
        return [vintage for vintage in self.vintages if vintage.monitoring_period != self.number]

    @property
    def number(self) -> int:
        return self.vintages[-1].monitoring_period


@dataclass(frozen=True)
class Passage:
    """What the authors wrote for one section of the PDD."""

    text: str = ""  # Markdown
    complete: bool = False
    drafted: bool = False  # by the product, and nobody has edited or accepted it since


@dataclass(frozen=True)
class Inputs:
    title: str
    methodology: Methodology
    scheme: Scheme
    crediting_period: CreditingPeriod
    details: Mapping[str, str] = field(default_factory=dict)
    entries: Mapping[Address, Entry] = field(default_factory=dict)
    answers: Mapping[Address, Answer] = field(default_factory=dict)
    verdicts: Mapping[Address, Mapping[str, Verdict]] = field(default_factory=dict)
    lists: Mapping[str, tuple[Item, ...]] = field(default_factory=dict)
    frozen_defaults: tuple[DefaultRow, ...] = ()
    monitored: Monitored | None = None  # None for the ex ante estimate
    narrative: Mapping[str, Passage] = field(default_factory=dict)
    facts: Mapping[str, Fact] = field(default_factory=dict)
