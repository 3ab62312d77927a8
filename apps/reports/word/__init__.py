"""A document as an editable Word file, with real headings, tables, equations and shapes."""

from __future__ import annotations

import io
from collections.abc import Iterator
from datetime import datetime, time

import docx
from docx.document import Document as WordFile
from docx.oxml.ns import qn
from docx.shared import Mm

from ..document import Document, Styled, printable
from .attachments import Attachments
from .blocks import block_xml, numbered, paragraph, runs
from .styles import styles_xml
from .xml import TAB, elements, field, field_mark, field_start, run

WORD_2013 = "15"  # an earlier compatibility mode does not show grouped shapes


def as_docx(document: Document) -> bytes:
    file = docx.Document()
    file.styles.element[:] = elements(styles_xml())
    file.part.numbering_part.element[:] = []
    file.element.body[:0] = elements("".join(_body(document, Attachments(file))))
    _set_pages(file, document)
    _set_properties(file, document)
    output = io.BytesIO()
    file.save(output)
    return output.getvalue()


def _body(document: Document, attachments: Attachments) -> Iterator[str]:
    yield paragraph("Kind", runs((f"{document.kind} · ", Styled(document.status, "caution"))))
    yield paragraph("Title", run(document.title))
    yield paragraph("Subtitle", run(document.subtitle))
    for number, block in enumerate(document.cover, 1):
        yield block_xml(block, number, attachments)
    yield from _contents(document)
    for number, block in enumerate(document.body, 1 + len(document.cover)):
        yield block_xml(block, number, attachments)


def _contents(document: Document) -> Iterator[str]:
    """A real table of contents. Only the word processor knows the pages, and fills them in."""
    yield paragraph("TOC Heading", run("Contents"))
    opening = field_start(r'TOC \o "1-3" \h \z')
    for heading in document.contents:
        entry = numbered(heading) + TAB + field(rf"PAGEREF {heading.anchor} \h")
        link = f'<w:hyperlink w:anchor="{heading.anchor}">{entry}</w:hyperlink>'
        yield paragraph(f"toc {heading.level}", opening + link)
        opening = ""
    yield paragraph("Table Gap", field_mark("end") + '<w:r><w:br w:type="page"/></w:r>')


def _set_pages(file: WordFile, document: Document) -> None:
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(19)
    section.top_margin, section.bottom_margin = Mm(24), Mm(21)
    section.different_first_page_header_footer = True
    status = runs(Styled(document.status.upper(), "caution"))
    pages = run("Page ") + field("PAGE") + run(" of ") + field("NUMPAGES")
    for part, xml in (
        (section.header, paragraph("header", run(document.running_title) + TAB + status)),
        (section.footer, paragraph("footer", run(document.footer) + TAB + pages)),
    ):
        part.part.element[:] = elements(xml)


def _set_properties(file: WordFile, document: Document) -> None:
    properties = file.core_properties
    properties.title = printable(document.title)
    properties.subject, properties.content_status = document.kind, document.status
    properties.author = properties.last_modified_by = "PDD Workbench"
    properties.comments = ""
    properties.created = properties.modified = datetime.combine(document.generated_on, time())
    compatibility = file.settings.element.find(qn("w:compat"))
    compatibility.addprevious(*elements('<w:updateFields w:val="true"/>'))
    for setting in compatibility.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), WORD_2013)
