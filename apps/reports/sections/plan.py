"""Section B.7.3: what has to be measured, and how often."""

from __future__ import annotations

from collections.abc import Iterator

from apps.methodologies.engine import Parameter
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.presentation.procedures import procedures_of

from ..document import Block, Heading, Paragraph, Styled, Text, joined
from ..tables import listing, row
from .description import NOT_STATED
from .material import Material, grouped, some_of, symbol


def instruments(material: Material) -> Iterator[Block]:
    """For a form that asks about calibration apart from the parameters."""
    lines: dict[tuple[str, str, str], dict[str, Text]] = {}
    for need in material.needs(Parameter):
        parameter = need.declaration
        if isinstance(parameter, Parameter) and parameter.monitoring:
            entry = material.result.inputs.entries.get(need.address, Entry())
            how = procedures_of(parameter, need.unit, entry)
            its = lines.setdefault((how.meter, how.accuracy, how.calibration), {})
            its[parameter.symbol] = symbol(parameter.symbol)
    if lines:
        columns = {"Parameters": 0.17, "Equipment": 0.23, "Accuracy": 0.27, "Calibration": 0.33}
        yield listing(
            columns, (row(joined(its.values(), ", "), *how) for how, its in lines.items())
        )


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
        yield Paragraph("Each parameter’s own table gives its method and quality control.", "lead")
        rows = (row(material.prose(when) or NOT_STATED, joined(its)) for when, its in lines.items())
        yield listing({"How often": 0.36, "What is measured": 0.64}, rows)
