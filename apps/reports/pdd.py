"""The PDD of a result. It needs no database and no Django settings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from types import MappingProxyType
from typing import Literal

from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.numbers import format_date

from .document import Block, Document, Heading, Paragraph
from .outline import OUTLINE
from .sections import description
from .sections.material import Material

Format = Literal["pdf", "docx"]

BLANK = Paragraph("This section is deliberately left blank.", "blank")
NO_EVIDENCE: Mapping[str, Sequence[str]] = MappingProxyType({})


def render(
    result: Result,
    format: Format,
    *,
    run_id: str = "",
    evidence: Mapping[str, Sequence[str]] = NO_EVIDENCE,
    generated_on: date | None = None,
) -> bytes:
    """The PDD as a file. `evidence` holds file names by `str(Address)`.

    Raises InputError if the result has faults, as some of its figures are then unknown.
    """
    document = build(result, run_id=run_id, evidence=evidence, generated_on=generated_on)
    # Each renderer's library takes a second or so to import.
    if format == "pdf":
        from .pdf import as_pdf

        return as_pdf(document)
    if format == "docx":
        from .word import as_docx

        return as_docx(document)
    raise ValueError(f"The format is pdf or docx, not {format!r}")


def build(
    result: Result,
    *,
    run_id: str = "",
    evidence: Mapping[str, Sequence[str]] = NO_EVIDENCE,
    generated_on: date | None = None,
) -> Document:
    """What `render` writes, before it takes either format."""
    if result.faults:
        raise InputError(result.faults)
    material = Material(result, run_id, evidence, generated_on or date.today())
    stamp = [
        str(result.methodology),
        f"Run {run_id}" if run_id else "",
        format_date(material.generated_on),
    ]
    return Document(
        title=" ".join(result.inputs.title.split()),
        kind="Project design document",
        subtitle="A PDD-style document that follows the CDM’s outline. It is not an official form.",
        status="Draft",
        footer=" · ".join(filter(None, stamp)),
        generated_on=material.generated_on,
        cover=tuple(description.cover(material)),
        body=tuple(_body(material)),
    )


def _body(material: Material) -> Iterator[Block]:
    for part in OUTLINE:
        title = part.title.format(participants=material.participants)
        yield Heading(title, part.level, part.number)
        if not any(other.number.startswith(f"{part.number}.") for other in OUTLINE):
            yield from (list(part.write(material)) if part.write else []) or [BLANK]
