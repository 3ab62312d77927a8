"""The PDD of a result. It needs no database and no Django settings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from types import MappingProxyType
from typing import Literal

from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.inputs import Passage
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.project_file.narrative import OPENINGS

from .document import Block, Document, Heading, Paragraph
from .narrative.guidance import GUIDANCE
from .narrative.prose import Author
from .outline import GENERATED_FIRST, Part, outline_of
from .sections import description
from .sections.material import Material

Format = Literal["pdf", "docx"]

BLANK = Paragraph("This section is deliberately left blank.", "blank")
UNWRITTEN = Paragraph("This section has not been written yet.", "blank")
DRAFTED = Paragraph("This text was drafted automatically. Nobody has reviewed it yet.", "notice")
NO_EVIDENCE: Mapping[str, Sequence[str]] = MappingProxyType({})
NO_IMAGES: Mapping[str, bytes] = MappingProxyType({})


def render(
    result: Result,
    format: Format,
    *,
    run_id: str = "",
    evidence: Mapping[str, Sequence[str]] = NO_EVIDENCE,
    generated_on: date | None = None,
    images: Mapping[str, bytes] = NO_IMAGES,
    submitted: bool = False,
) -> bytes:
    """The PDD as a file. `evidence` holds file names by `str(Address)`.

    `images` are those that the narrative shows, by name. Unless `submitted`, it is marked a draft.
    Raises InputError if the result has faults, as some of its figures are then unknown.
    """
    document = build(
        result,
        run_id=run_id,
        evidence=evidence,
        generated_on=generated_on,
        images=images,
        submitted=submitted,
    )
    return as_file(document, format)


def as_file(document: Document, format: Format) -> bytes:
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
    images: Mapping[str, bytes] = NO_IMAGES,
    submitted: bool = False,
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
    unfinished: list[str] = []
    body = tuple(_body(Author(material, images), unfinished))
    cover = list(description.cover(material))
    if unfinished:
        words = f"A value, image or table cannot be shown in {', '.join(unfinished)}."
        cover.insert(0, Paragraph(f"{words} Each place is marked in red.", "alert"))
    follows = result.inputs.scheme.outline
    return Document(
        title=" ".join(result.inputs.title.split()),
        kind="Project design document",
        subtitle=f"A PDD-style document that follows {follows}. It is not an official form.",
        status="Submitted" if submitted else "Draft",
        footer=" · ".join(filter(None, stamp)),
        generated_on=material.generated_on,
        cover=tuple(cover),
        body=body,
    )


def _body(author: Author, unfinished: list[str]) -> Iterator[Block]:
    """Adds to `unfinished` the number of each section whose text has a problem."""
    material = author.material
    narrative = material.result.inputs.narrative
    for part in outline_of(material.result.inputs.scheme, narrative):
        yield Heading(part.title, part.level, part.number)
        if part.key:
            own, problems = written(author, part.key)
            unfinished += [part.number] if problems else []
            generated = list(part.write(material)) if part.write else []
            blocks = generated + own if part.key in GENERATED_FIRST else own + generated
            is_needed = part.key in GUIDANCE and GUIDANCE[part.key].needed
            is_owed = is_needed and not narrative.get(part.key, Passage()).complete
            yield from blocks or [UNWRITTEN if is_owed else BLANK]


def written(author: Author, key: str) -> tuple[list[Block], tuple[str, ...]]:
    """The authors' own words for a section, and any problems with them."""
    passage = author.material.result.inputs.narrative.get(key, Passage())
    prose = author.prose(passage.text)
    mark = [DRAFTED] if passage.drafted and prose.blocks else []
    return [*opening(author.material, Part("", "", key=key)), *mark, *prose.blocks], prose.problems


def opening(material: Material, part: Part) -> Iterator[Block]:
    """The plain text among the project's details that begins a section, if any does."""
    if part.key in OPENINGS:
        yield from description.detail(part.key)(material)
