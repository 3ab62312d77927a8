"""Taking a form's instructions out. Its questions, labels, boxes and tables stay."""

from __future__ import annotations

import copy
import re

from .appearance import MARKER, Styles, has_boxes
from .elements import Element, attribute, children, drop, every, find, remove, tag, text
from .outline import Form, outermost

# A row's first cell is its label, however it is set, unless it starts like this.
_ADVICE = re.compile(
    r"(state|describe|include|provide|add|explain|list|insert|example)\b|dd-|[\[….]", re.I
)


def instructions_of(form: Form) -> list[Element]:
    """To be found before anything is filled in, as our own text has italics too."""
    found = list(form.guide)
    for place in form.places:
        if place.is_pattern:
            found += [outermost(place.heading), *place.content]
    parts = [form.cover, *(place.content for place in form.places if not place.is_pattern)]
    for content in parts:
        for element, following in zip(content, [*content[1:], None], strict=False):
            if element.tag == tag("tbl"):
                found += _in_table(element, form.styles)
            elif _is_advice(element, following, form.styles):
                found.append(element)
    return found


def _is_advice(paragraph: Element, following: Element | None, styles: Styles) -> bool:
    words = text(paragraph)
    is_question = "?" in words or (
        following is not None and following.tag == tag("p") and text(following).startswith("☐")
    )
    is_answered_next = following is not None and has_boxes(following)
    if (is_question and is_answered_next) or MARKER.fullmatch(words) or every(paragraph, "drawing"):
        return False
    border = styles.of_paragraph(paragraph, "pBdr")
    is_boxed = (
        bool(words)
        and border is not None
        and len(border) >= 4
        and outermost(paragraph) is paragraph
    )
    return is_boxed or styles.is_instruction(paragraph)


def _in_table(table: Element, styles: Styles) -> list[Element]:
    rows = [children(row, "tc") for row in children(table, "tr")]
    if (
        len(rows) == 1
        and len(rows[0]) == 1
        and text(table).lower().startswith(("guidance", "note"))
    ):
        return [table]
    found = []
    for at, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            is_label = (column == 0 and len(cells) > 1 and at == 0) or (at == 0 and len(cells) > 2)
            if is_label or (column == 0 and len(cells) > 1 and not _ADVICE.match(text(cell))):
                continue
            paragraphs = children(cell, "p")
            for paragraph, following in zip(paragraphs, [*paragraphs[1:], None], strict=False):
                has_control = bool(every(paragraph, "dropDownList", "comboBox", "date"))
                is_bold = styles.mostly(paragraph, "b")
                if not (has_control or is_bold) and _is_advice(paragraph, following, styles):
                    found.append(paragraph)
    return found


def remove_instructions(form: Form, found: list[Element]) -> None:
    body = form.file.element.body
    for element in found:
        if element in form.guide and (page := find(element, "pPr/sectPr")) is not None:
            _drop_section(
                page, body, is_front=element.getparent() is body and _is_front(form, element)
            )
        parent = element.getparent()
        if (
            parent is not None
            and parent.tag in (tag("tc"), tag("sdtContent"))
            and len(children(parent, "p")) == 1
        ):
            _empty(element)
        else:
            _keep_apart(element)
            remove(element)


def _is_front(form: Form, element: Element) -> bool:
    body = form.file.element.body
    first = outermost(form.places[0].heading)
    return first.getparent() is body and body.index(element) < body.index(first)


def _empty(paragraph: Element) -> None:
    for child in list(paragraph):
        if child.tag not in (tag("pPr"), tag("bookmarkStart"), tag("bookmarkEnd")):
            remove(child)
    drop(paragraph, "numPr")


def _keep_apart(element: Element) -> None:
    """Word joins two tables that nothing stands between."""
    before, after = element.getprevious(), element.getnext()
    while before is not None and before.tag in (tag("bookmarkStart"), tag("bookmarkEnd")):
        before = before.getprevious()
    while after is not None and after.tag in (tag("bookmarkStart"), tag("bookmarkEnd")):
        after = after.getnext()
    if before is not None and after is not None and before.tag == after.tag == tag("tbl"):
        element.addnext(element.makeelement(tag("p")))


def _drop_section(page: Element, body: Element, is_front: bool) -> None:
    """The section that follows inherits headers and footers, so it is given those that go."""
    pages = every(body, "sectPr")
    for following in pages[pages.index(page) + 1 :][:1] if is_front else ():
        for name in ("footerReference", "headerReference"):
            own = {attribute(reference, "type") for reference in children(following, name)}
            for reference in children(page, name):
                if attribute(reference, "type") not in own:
                    following.insert(0, copy.deepcopy(reference))
    page.getparent().remove(page)
