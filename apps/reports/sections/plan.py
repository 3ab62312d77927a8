"""Section B.7.3: what has to be measured, and how often."""

from __future__ import annotations

from collections.abc import Iterator

from apps.methodologies.engine import Parameter

from ..document import Block, Heading, Paragraph, Styled, Text, joined
from ..tables import listing, row
from .description import NOT_STATED
from .material import Material, grouped, some_of, symbol


def schedule(material: Material) -> Iterator[Block]:
    lines: dict[str, list[Text]] = {}
    for parameter, needs in grouped(material.needs(Parameter), lambda n: n.declaration).items():
        if isinstance(parameter, Parameter) and parameter.monitoring:
            items = some_of(need.item.name for need in needs if need.item)
            name = (symbol(parameter.symbol), " ", material.prose(parameter.label))
            line = (name, Styled(f" ({items})", "quiet") if items else "")
            lines.setdefault(parameter.monitoring.frequency.rstrip("."), []).append(line)
    if lines:
        yield Heading("Schedule of measurements")
        yield Paragraph("Section B.7.1 gives the method and the quality control of each.", "lead")
        rows = (row(material.prose(when) or NOT_STATED, joined(its)) for when, its in lines.items())
        yield listing({"How often": 0.36, "What is measured": 0.64}, rows)
