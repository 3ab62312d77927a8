"""What a kind of plant declares: the facts that it asks, its balance, and the project to follow."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.faults import Path
from apps.methodologies.engine.inputs import ASSUMED, Fact
from apps.methodologies.project_file import Tree

UNCONFIRMED = "A typical value. Unconfirmed: no publication stands behind it."


class Typical(NamedTuple):
    """What stands for a figure until it is stated. With no source, it shows as unconfirmed."""

    low: float
    value: float
    high: float
    source: str = ""


class Follows(NamedTuple):
    """A figure that follows from the others until it is stated."""

    formula: str
    why: str


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    unit: str
    possible: tuple[float, float]
    typical: Typical | Follows | Callable[[Plant], Typical | Follows] | None = (
        None  # None: it must be given
    )
    help: str = ""


@dataclass(frozen=True)
class Pick:
    """A fact that is one of several words. With no `usual` one, it may stay open."""

    key: str
    label: str
    options: Mapping[str, str]
    usual: str | Callable[[Plant], str] = ""
    help: str = ""
    aliases: Mapping[str, str] = field(default_factory=dict)


class Step(NamedTuple):
    """One line of a balance, in the formulas that any cell takes."""

    key: str
    label: str
    formula: str
    unit: str


class Limit(NamedTuple):
    """Facts that are possible one by one, but not together: `lesser` may not pass `greater`.

    Both are formulas, and `message` may show their values by those names.
    """

    lesser: str
    greater: str
    fact: str  # the one at which to say so
    message: str
    remedy: str


class Stream(NamedTuple):
    """An arrow of the flow diagram."""

    source: str
    target: str
    formula: str
    kind: str


@dataclass(frozen=True)
class Risk:
    """A question whose answer could sink the project. Each side changes facts, or the project."""

    question: str
    good: str
    bad: str
    good_facts: Mapping[str, str] = field(default_factory=dict)
    bad_facts: Mapping[str, str] = field(default_factory=dict)
    bad_answers: Mapping[Path, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class Kind:
    key: str
    title: str
    summary: str
    methodology: str
    asked: tuple[Figure | Pick, ...]  # at most twelve, the size first
    background: tuple[Figure, ...]  # what a client seldom knows at first
    balance: tuple[Step, ...]
    limits: tuple[Limit, ...] = ()
    streams: tuple[Stream, ...]
    risks: tuple[Risk, ...]
    project: Callable[[Plant], Tree]  # the methodology's answers and inputs

    @cached_property
    def facts(self) -> dict[str, Figure | Pick]:
        return {fact.key: fact for fact in (*self.asked, *self.background)}


@dataclass(frozen=True)
class Plant:
    """One plant. Each fact's typical value may look at those stated, and those before it."""

    kind: Kind
    tables: DefaultTables
    start: date
    facts: dict[str, Fact] = field(default_factory=dict)

    def answer(self, key: str) -> str:
        return self.facts[key].answer if key in self.facts else ""

    def is_assumed(self, key: str) -> bool:
        return key not in self.facts or self.facts[key].origin == ASSUMED
