"""What an evaluation reports besides numbers."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from .expressions import Expr
from .faults import Address
from .periods import Period


class Severity(StrEnum):
    ERROR = "error"  # a requirement is not met
    WARNING = "warning"  # a validator will ask
    INFO = "info"


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    message: str
    reference: str
    period: Period | None = None
    node: Expr | None = None  # the number that it is about
    address: Address | None = None  # the input that it is about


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
