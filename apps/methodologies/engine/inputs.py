"""A project's inputs as plain, frozen data. Numbers stay as they were typed until they are read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .defaults import DefaultRow
from .faults import Address
from .methodology import Methodology
from .periods import CreditingPeriod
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

    @property
    def is_empty(self) -> bool:
        return not (self.value or self.values)


@dataclass(frozen=True)
class Answer:
    """A choice, or a condition of applicability."""

    answer: str = ""
    justification: str = ""


@dataclass(frozen=True)
class Verdict:
    """A baseline alternative: `selected`, or the ground on which it is ruled out."""

    status: str = ""
    reason: str = ""


class Item(NamedTuple):
    collection: str
    id: str
    name: str
    letter: str = "m"  # what sums over its list are indexed by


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
