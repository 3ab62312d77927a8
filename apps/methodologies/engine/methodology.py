"""A methodology version: its pages of inputs, its equations and its description of itself."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import Enum
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .citations import Cite, Reading, Source
from .declarations import Collection, Declaration, NumericCondition, Predicate, always
from .expressions import Expr

if TYPE_CHECKING:
    from .scope import Scope


class Stage(Enum):
    APPLICABILITY = "applicability"
    BASELINE = "baseline"
    DATA = "data"
    ADDITIONALITY = "additionality"  # what is missing or wrong here stops no result


class Each:
    """Declarations that every item of a list has its own answer to."""

    def __init__(self, collection: Collection, *members: Declaration) -> None:
        self.collection = collection
        self.members = members


Member = Declaration | Each


@dataclass(frozen=True, eq=False)
class Section:
    """One page: a step of a wizard, or a topic of data. A bare `Collection` lists its names."""

    key: str
    title: str
    stage: Stage
    members: tuple[Member, ...]
    intro: str = ""

    def placements(self) -> Iterator[Placement]:
        for member in self.members:
            if isinstance(member, Each):
                for declaration in member.members:
                    yield Placement(declaration, self, member.collection)
            else:
                yield Placement(member, self, None)


@dataclass(frozen=True, eq=False)
class Placement:
    declaration: Declaration
    section: Section
    collection: Collection | None


@dataclass(frozen=True)
class Gas:
    name: str
    included: bool | Predicate
    reason: str
    reason_if_left_out: str = ""  # where `included` depends on the project


@dataclass(frozen=True)
class EmissionSource:
    """A row of the table of sources in the project boundary."""

    side: str  # "Baseline" or "Project activity"
    name: str
    gases: tuple[Gas, ...]
    when: Predicate = always


@dataclass(frozen=True)
class Coverage:
    """What the text numbers. The code cites each place, or `elsewhere` gives the reason."""

    places: tuple[str, ...]
    elsewhere: Mapping[str, str] = field(default_factory=dict)

    @staticmethod
    def numbered(prefix: str, last: int, first: int = 1) -> tuple[str, ...]:
        return tuple(f"{prefix} {number}" for number in range(first, last + 1))


@dataclass(frozen=True)
class Fit:
    """The answers to the questionnaire (see `finder`) for which a methodology is suggested."""

    resources: frozenset[str]
    outputs: frozenset[str]
    schemes: frozenset[str] | None = None  # None: any
    caveat: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Methodology:
    id: str  # as the project file names it; never changes
    source: Source
    summary: str
    fit: Fit
    sections: tuple[Section, ...]
    # The year's ER, built from the three equations below so that the trace reaches them.
    reductions: Callable[[Scope], Expr]
    baseline: Callable[[Scope], Expr]
    project: Callable[[Scope], Expr]
    leakage: Callable[[Scope], Expr]
    sectoral_scopes: Callable[[Scope], tuple[int, ...]]
    boundary: tuple[EmissionSource, ...]
    boundary_cite: Cite
    coverage: Coverage
    conditions: tuple[NumericCondition, ...] = ()
    output: Callable[[Scope], Expr] | None = None  # a year in which this is zero is idle
    rules: tuple[Callable[[Scope], None], ...] = ()  # run once: combinations of choices
    checks: tuple[Callable[[Scope], None], ...] = ()  # run each year: findings and exhibits
    crediting_ends: Callable[[Scope], date | None] | None = None  # the first day without credits
    lifetime_cite: Cite | None = None
    carry_forward_cite: Cite | None = None  # None where the text prints no such rule
    opening_deficit: Callable[[Scope], Expr | None] | None = None  # from an earlier period
    # The last stage. It takes an estimate's `Result`, and gives it with additionality's inputs and
    # findings. It changes no figure.
    demonstrate: Callable[[Any, Scope], Any] | None = None
    readings: tuple[Reading, ...] = ()
    tools: tuple[Source, ...] = ()  # named by the text, whether or not a project's graph uses them
    default_scheme: str = ""  # a key; with none, the first of the schemes
    # Shared code cites one text; these turn its citations and readings into this text's own.
    recite: Mapping[Cite, Cite] = field(default_factory=dict)
    tool_names: Mapping[Source, Source] = field(default_factory=dict)

    def __str__(self) -> str:
        return str(self.source)

    def cite(self, cite: Cite) -> Cite:
        """A citation in this methodology's own numbering."""
        if not (self.recite or self.tool_names):
            return cite
        own = self.recite.get(cite, cite)
        source = self.tool_names.get(own.source)
        return Cite(source, own.places, own.confirmed) if source else own

    @cached_property
    def placements(self) -> dict[tuple[str, str, str], Placement]:
        """Every input in page order, by its list ("" for the project), kind and key."""
        index: dict[tuple[str, str, str], Placement] = {}
        for section in self.sections:
            for placed in section.placements():
                owner = placed.collection.key if placed.collection else ""
                key = (owner, placed.declaration.kind, placed.declaration.key)
                if key in index:
                    raise ValueError(f"{self.id} places {key} twice")
                index[key] = placed
        return index

    @cached_property
    def ranks(self) -> dict[tuple[str, str, str], int]:
        """Each placement's position in page order."""
        return {place: rank for rank, place in enumerate(self.placements)}

    @cached_property
    def conditional(self) -> list[Placement]:
        """The inputs that a `when` asks for."""
        return [placed for placed in self.placements.values() if placed.declaration.when]

    @cached_property
    def owners(self) -> dict[Declaration, set[Collection | None]]:
        """The lists in which each declaration is placed; None stands for the project itself."""
        owners: dict[Declaration, set[Collection | None]] = {}
        for placed in self.placements.values():
            owners.setdefault(placed.declaration, set()).add(placed.collection)
        return owners

    @cached_property
    def _declared(self) -> dict[tuple[str, str], dict[str, Declaration]]:
        index: dict[tuple[str, str], dict[str, Declaration]] = {}
        for (owner, kind, key), placed in self.placements.items():
            index.setdefault((owner, kind), {})[key] = placed.declaration
        return index

    def declared(self, kind: str, collection: str = "") -> Mapping[str, Declaration]:
        return self._declared.get((collection, kind), {})
