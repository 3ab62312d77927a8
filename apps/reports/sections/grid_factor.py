"""The parameter table of a combined margin that is worked out here, and so has no input."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from apps.methodologies.engine.quantities import Derived, Input, Quantity
from apps.methodologies.tools.sources import TOOL07

from ..document import Text, joined
from .graph import below, taken_operands
from .material import Material, grouped, symbol, with_unit, years_in_words

COMBINED = "EF_grid,y"


class GridFactor(NamedTuple):
    nodes: list[Derived]
    is_updated: bool  # each year, rather than fixed ex ante
    fields: dict[str, Text]


def _values(nodes: list[Quantity]) -> Text:
    by_value = grouped(nodes, lambda node: with_unit(node.value, node.unit))
    if len(by_value) == 1:
        return next(iter(by_value))
    dated = (
        f"{v} in {years_in_words(q.period for q in qs if q.period)}" for v, qs in by_value.items()
    )
    return "; ".join(dated)


def grid_factors(material: Material) -> Iterator[GridFactor]:
    result = material.result
    own = (q for q in result.quantities if isinstance(q, Derived) and q.known)
    combined = (q for q in own if q.symbol == COMBINED and q.name.cite.source.code == TOOL07.code)
    for nodes in grouped(combined, lambda node: node.name).values():
        under = below(nodes, operands=taken_operands)
        leaves = [q for q in under if isinstance(q, Input) and q.origin]
        parts = grouped((q for node in nodes for q in taken_operands(node)), lambda q: q.symbol)
        is_updated = any(
            q.period and not q.period.historical and q.symbol.endswith(("OM,y", "BM,y"))
            for alike in parts.values()
            for q in alike
            if not isinstance(q, Input) or (q.parameter and q.parameter.monitoring)
        )
        sources = dict.fromkeys(
            leaf.origin.source.rstrip(".")
            for leaf in leaves
            if leaf.origin and leaf.origin.source and not leaf.symbol.startswith("w_")
        )
        fields: dict[str, Text] = {
            "Data unit": with_unit(0, nodes[0].unit).partition("\u00a0")[2],
            "Values applied": _values(list(nodes)),
            "Source of data": "; ".join(list(sources)[:4]),
            "Worked out as": joined(
                ((symbol(name), " = ", _values(alike)) for name, alike in parts.items()), "; "
            ),
        }
        if is_updated:
            fields["Monitoring frequency"] = "Every year, from the latest data that are published."
            fields["QA/QC procedures"] = "The data are checked against their publication."
        else:
            fields["Choice of data"] = "It is fixed ex ante for the crediting period."
        yield GridFactor(nodes, is_updated, fields)
