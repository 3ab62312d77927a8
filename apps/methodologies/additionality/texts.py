"""The tools behind the demonstration, and what a methodology may add to them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ..engine import Cite, Collection, Expr, Scope, Source
from ..engine.declarations import Predicate
from ..tools.sources import TOOL01, TOOL02

TOOL24 = Source("TOOL24", "v03.1", "Common practice")
TOOL27 = Source("TOOL27", "v06.0", "Investment analysis")

# Inputs cite TOOL01. Where a methodology names TOOL02, these are the same steps there.
FIRST_OF_KIND = TOOL01.at("step 0").unconfirmed()
ALTERNATIVES = TOOL01.at("step 1a")
LAW = TOOL01.at("step 1b")
INVESTMENT = TOOL01.at("step 2")
BARRIERS = TOOL01.at("step 3")
PRACTICE = TOOL01.at("step 4")
WHOLE_TOOL = TOOL01.at()
IN_TOOL02 = {
    FIRST_OF_KIND: TOOL02.at("step 0").unconfirmed(),
    ALTERNATIVES: TOOL02.at("step 1a"),
    LAW: TOOL02.at("step 1b"),
    BARRIERS: TOOL02.at("step 2"),
    INVESTMENT: TOOL02.at("step 3"),
    PRACTICE: TOOL02.at("step 4"),
    WHOLE_TOOL: TOOL02.at(),
}

CASH_FLOWS = TOOL27.at("cash flows")
BENCHMARKS = TOOL27.at("benchmarks")
SENSITIVITY = TOOL27.at("sensitivity")


class Demand(NamedTuple):
    """Something that a methodology insists on for some projects."""

    when: Predicate
    cite: Cite
    reason: str


class Sold(NamedTuple):
    """Electricity that follows from the estimate, and on which a price may rest."""

    key: str
    label: str
    symbol: str
    amount: Callable[[Scope], Expr | None]  # in a year; None where the project has none


@dataclass(frozen=True)
class Rules:
    """A methodology's own additions to its tool. Their functions get the estimate's scope."""

    # The baseline alternatives that stand for the project without credits.
    project_itself: frozenset[str] = frozenset({"P1", "H1", "F1", "M1"})
    investment: Demand | None = None
    comparison: Demand | None = None
    breakdown: Cite | None = None  # the investment has to be itemised
    unpriced: tuple[Collection, Cite] | None = None  # its quantities may not carry a cost
    sold: tuple[Sold, ...] = ()
    # The weight of the core business's benchmark, against that of power production.
    core_weight: Callable[[Scope], Expr | None] | None = None
