"""Why a number is what it is: one quantity of a result, with links down to its inputs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.engine import Expr, Reading, Result
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.defaults import LIMIT_NAMES
from apps.methodologies.engine.expressions import Branch, Operation, walk
from apps.methodologies.engine.faults import Address
from apps.methodologies.engine.notation import formula, layout
from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.quantities import Derived, Input, Quantity, Worked, named_operands
from apps.methodologies.engine.units import pretty
from apps.methodologies.presentation.naming import is_test
from apps.methodologies.presentation.typeset import box_html

from .evidence import Attached, by_address
from .models import Project, Run
from .sections.progress import need_url

MOST_LISTED = 150


def value_text(node: Expr, digits: int = 9) -> str:
    if isinstance(node, Input) and node.series is not None:
        return f"{len(node.series):,} values"
    if is_test(node) and node.known:
        return "yes" if node.value else "no"
    return format_number(node.value, digits)


@dataclass(frozen=True)
class TracedQuantity:
    """A quantity in a table of the trace."""

    trace: Trace
    quantity: Quantity

    @property
    def url(self) -> str | None:
        return self.trace.url(self.quantity)

    @property
    def value(self) -> str:
        return value_text(self.quantity)

    @property
    def unit(self) -> str:
        return pretty(self.quantity.unit) if self.quantity.unit.atoms else ""

    @property
    def is_input(self) -> bool:
        return isinstance(self.quantity, Input)

    @property
    def origin(self) -> str:
        origin = self.quantity.origin if isinstance(self.quantity, Input) else None
        if origin is None:
            return str(self.trace.result.cite(self.quantity))
        if origin.row and origin.lookup:
            return f"Default ({LIMIT_NAMES[origin.lookup.limit]}): {origin.source}"
        return (
            ": ".join(filter(None, [ORIGINS.get(origin.kind), origin.source])) or "No source given"
        )

    @property
    def unconfirmed(self) -> bool:
        origin = self.quantity.origin if isinstance(self.quantity, Input) else None
        row = origin.row if origin else None
        return not self.quantity.name.cite.confirmed or bool(row and not row.confirmed)


class Trace:
    """The trace of any result. `page` is the address that explains the quantity named by `?q=`.

    With `editable`, inputs link to that project's pages.
    """

    def __init__(
        self,
        result: Result,
        page: str,
        evidence: Iterable[Attached] = (),
        editable: Project | None = None,
    ) -> None:
        self.result, self._page, self._files, self._editable = result, page, evidence, editable

    @classmethod
    def of_run(cls, run: Run, result: Result) -> Trace:
        page = reverse("projects:trace", args=[run.project_id, run.number])
        return cls(result, page, run.evidence.all(), run.project)

    def edit_url(self, address: Address | None) -> str | None:
        need = self.result.needs.get(address) if address else None
        return need_url(self._editable, need) if need and self._editable else None

    def url(self, node: Expr | None) -> str | None:
        """The page of a quantity; for an unnamed node, that of the first quantity in it."""
        if node is not None and not isinstance(node, Quantity):
            node = next(named_operands(node), None)
        key = self.result.keys.get(node) if node is not None else None
        return f"{self._page}?{urlencode({'q': key})}" if key else None

    def explain(self, quantity: Quantity) -> dict[str, object]:
        """The context of projects/trace_body.html."""
        methodology = self.result.methodology
        below = [n for n in quantity.walk() if isinstance(n, Input) and n is not quantity]
        operands = list(dict.fromkeys(named_operands(quantity)))
        context: dict[str, object] = {
            "line": TracedQuantity(self, quantity),
            "quantity": quantity,
            "cite": self.result.cite(quantity),
            "readings": [Reading(methodology.cite(r.cite), r.text) for r in quantity.name.readings],
            "operands": self._lines(operands),
            "inputs": self._lines(list(below)) if set(below) - set(operands) else [],
            "input_count": len(below),
            "users": self._lines(self.result.users_of(quantity)),
            "other_years": self._lines(self._in_each_year(quantity)),
        }
        if isinstance(quantity, Worked):
            context["worked_from"] = mark_safe(box_html(layout(quantity.body), self.url))
        if isinstance(quantity, Derived):
            context["in_symbols"] = mark_safe(box_html(formula(quantity), self.url))
            context["in_values"] = mark_safe(box_html(formula(quantity, values=True), self.url))
            context["branches"] = list(self._branches(quantity))
        elif isinstance(quantity, Input):
            context["evidence"] = by_address(self._files).get(str(quantity.address), [])
            context["edit_url"] = self.edit_url(quantity.address)
        return context

    def _lines(self, quantities: list[Quantity]) -> list[TracedQuantity]:
        return [TracedQuantity(self, quantity) for quantity in quantities[:MOST_LISTED]]

    def _in_each_year(self, quantity: Quantity) -> list[Quantity]:
        same = [
            other
            for other in self.result.quantities
            if other.period
            and (other.symbol, other.items) == (quantity.symbol, quantity.items)
            and other.description == quantity.description
        ]
        return sorted(same, key=lambda q: q.period.key if q.period else 0) if len(same) > 1 else []

    def _branches(self, quantity: Derived) -> Iterator[tuple[str, SafeString]]:
        """Each decision within the quantity's own formula, and what came of it."""
        for node in walk([quantity.body], lambda node: not isinstance(node, Quantity)):
            if not isinstance(node, Branch | Operation) or len(node.operands) == 1:
                continue
            if (winner := node.winner) is None:
                continue
            about = node.operands[0] if isinstance(node, Branch) else winner
            named = about if isinstance(about, Quantity) else next(named_operands(about), None)
            context = f" ({named.context})" if named is not None and named.context else ""
            if isinstance(node, Branch):
                outcome = "holds" if about.value else "does not hold"
                words = f"{node.label[:1].upper()}{node.label[1:]}{context}, as this test {outcome}"
                words = words if node.label else f"This test {outcome}{context}"
            else:
                words = f"The {'lowest' if node.operator == 'min' else 'highest'} is taken{context}"
            while isinstance(about, Branch) and about.winner is not None:
                about = about.winner
            yield words, mark_safe(box_html(layout(about), self.url))
