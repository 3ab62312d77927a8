"""What a crediting scheme settles. The schemes themselves are in the package `schemes`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Any, Protocol

from .citations import Cite
from .declarations import Declaration
from .expressions import Expr
from .findings import Finding
from .quantities import Derived

if TYPE_CHECKING:
    from .scope import Scope


class Failing(Protocol):
    """A step of additionality, which a scheme's rule can fail."""

    def fail(
        self,
        scope: Scope,
        code: str,
        message: str,
        at: Declaration | None = None,
        *,
        cite: Cite | None = None,
        remedy: str = "",
    ) -> None: ...


@dataclass(frozen=True)
class AdditionalityRules:
    """How a scheme departs from the additionality tools."""

    first_of_its_kind: bool = True  # whether that may be claimed
    practice_by_thresholds: bool = True  # or else common practice is judged plant by plant
    # Tests beside that of law. It gets the project's lifetime, and gives the words for a pass.
    legal_tests: Callable[[Scope, Failing, float], str] | None = None


@dataclass(frozen=True, eq=False)
class Scheme:
    key: str
    name: str
    credit: str = "credit"
    validator: str = "validation body"
    participant: str = "project participant"
    longest_period: dict[str, int] = field(default_factory=dict)  # years, by type of period
    limits_confirmed: bool = False
    _: KW_ONLY
    host: str = "Host Party"
    country: str = ""  # of a national scheme, which is proposed for the plants there
    outline: str = "the CDM’s outline"  # what its PDD follows
    titles: Mapping[str, str] = field(default_factory=dict)  # of the PDD's sections, by number
    own_methodologies: tuple[str, ...] = ()  # by id: those that only this scheme accepts
    period_rule: str = ""  # said beside `longest_period` to a project that exceeds it
    standing: str = ""  # a few words beside its name, wherever a scheme is chosen
    acceptance: str = ""  # why it may not accept a methodology that it did not write
    notices: Callable[[Any], Iterable[Finding]] | None = None  # about a whole `Result`
    # The answers that a new project starts with, where a stored one must keep the default.
    starting_choices: Mapping[str, str] = field(default_factory=dict)
    separate_verifier: bool = False  # the body that validated may not verify
    # The inputs that its rules read, by the key of the page that asks for them.
    questions: Mapping[str, tuple[Declaration, ...]] = field(default_factory=dict)
    # The test of the project's start date. It gives the words for a pass.
    prior_consideration: Callable[[Scope, Failing, date], str] | None = None
    additionality: AdditionalityRules | None = None
    # Its cuts. The first takes a year's baseline and reductions, the second the year's credits.
    adjusted_reductions: Callable[[Scope, Expr, Expr], Expr] | None = None
    after_levies: Callable[[Scope, Expr], Derived] | None = None
    # The symbols of the amounts that each of the two takes, for pages and documents to tabulate.
    adjustments: tuple[str, ...] = ()
    levies: tuple[str, ...] = ()
