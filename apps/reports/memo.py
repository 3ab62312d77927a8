"""The memo that goes with a PDD: the product's own findings, and how it read the texts."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.numbers import format_date

from .document import Block, Document, Heading, Paragraph
from .sections import basis
from .sections.material import Material

_PARTS = {
    "Findings": basis.findings,
    "Readings of the texts": basis.readings,
    "Results worked out elsewhere": basis.entered_results,
    "Record": basis.record,
}


def build(result: Result, *, run_id: str = "", generated_on: date | None = None) -> Document:
    if result.faults:
        raise InputError(result.faults)
    material = Material(result, run_id, {}, generated_on or date.today())
    stamp = [
        str(result.methodology),
        run_id and f"Run {run_id}",
        format_date(material.generated_on),
    ]
    return Document(
        title=" ".join(result.inputs.title.split()),
        kind="Memo on the calculation",
        subtitle="For the authors of the PDD and its validator. It is not part of the PDD.",
        status="Memo",
        footer=" · ".join(filter(None, stamp)),
        generated_on=material.generated_on,
        cover=(),
        body=tuple(_body(material)),
    )


def _body(material: Material) -> Iterator[Block]:
    for number, (title, write) in enumerate(_PARTS.items(), 1):
        yield Heading(title, 1, str(number))
        yield from list(write(material)) or [Paragraph("None.")]
