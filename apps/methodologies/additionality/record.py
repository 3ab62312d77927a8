"""A demonstration as pages and documents show it. This much of it is kept with a run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..engine import Expr
from ..engine.quantities import Derived


class StepCell(NamedTuple):
    text: str
    node: Expr | None = None
    alarming: bool = False


@dataclass(frozen=True)
class StepTable:
    """The columns in `figures` hold numbers."""

    title: str
    headers: tuple[str, ...]
    rows: list[list[StepCell]]
    figures: range
    note: str = ""
    is_detail: bool = False  # a page folds it away


class Variation(NamedTuple):
    """A variable that the sensitivity analysis has to change."""

    label: str
    nodes: tuple[Expr, ...]
    break_even: float | None


@dataclass(frozen=True)
class CashFlows:
    """The investment analysis as a spreadsheet lays it out."""

    years: list[str]
    bands: list[tuple[str, list[Expr]]]  # a heading, and what is worked out under it
    margin: Derived
    headline: Derived
    variations: list[Variation]


@dataclass(frozen=True)
class Record:
    tables: dict[str, list[StepTable]]
    cash_flows: CashFlows | None
    quotable: list[tuple[str, str, str]]
    as_json: dict[str, Any]
