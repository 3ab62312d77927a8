"""Changes to a form's own frame: its headings, its placeholders and its settings."""

from __future__ import annotations

import copy
import re

from ..document import printable
from ..word import WORD_2013
from ..word.xml import elements, run
from .elements import (
    Element,
    attribute,
    children,
    clone,
    every,
    find,
    insert_after,
    new,
    own,
    properties,
    tag,
    text,
)
from .matching import is_appendix, simple
from .outline import Form, Place, outermost

_PROJECT_NAME = re.compile(r"[\[<](project (name|title)|(name|title) of (the )?project)[\]>]", re.I)


def after_heading(place: Place) -> Element:
    """A heading that is a table's row is followed by the table's end, which is moved up to it."""
    table = outermost(place.heading)
    if table is place.heading or any(
        e.getparent() is place.heading.getparent() and text(e) for e in place.content
    ):
        return place.heading
    rows = children(table, "tr")
    at = next(n for n, row in enumerate(rows, 1) if place.heading in row.iter())
    if rows[at:] and table not in place.tables:
        rest = copy.deepcopy(table)
        rest[:] = [child for child in rest if child.tag in (tag("tblPr"), tag("tblGrid"))]
        rest.extend(rows[at:])
        insert_after(table, [new("p"), rest])
    return table


def heading_like(model: Place, count: int, title: str) -> Element:
    """A new appendix's heading, in the frame and the style of one of the form's own."""
    heading = clone(model.heading)
    is_typed = bool(model.number) and simple(text(model.heading)).startswith(simple(model.number))
    is_numbered = is_typed and is_appendix(model)
    look = next((find(r, "rPr") for r in every(heading, "r") if text(r)), None)
    heading[:] = [
        properties(heading),
        *elements(run(f"Appendix {count}: {title}" if is_numbered else title)),
    ]
    if look is not None:
        heading[-1][0] = look
    table = outermost(model.heading)
    if table is model.heading:
        return heading
    row = next(row for row in children(table, "tr") if model.heading in row.iter())
    frame, row = clone(table), clone(row)
    cell = children(row, "tc")[0]
    cell[:] = [properties(cell), heading]
    frame[:] = [*(c for c in frame if c.tag in (tag("tblPr"), tag("tblGrid"))), row]
    return frame


def replace_words(paragraph: Element, pattern: re.Pattern[str], words: str) -> None:
    """Word may have split the placeholder over several runs."""
    nodes = [node for node in own(paragraph) if node.tag == tag("t")]
    found = pattern.search("".join(node.text or "" for node in nodes))
    at = 0
    for node in nodes if found else ():
        assert found is not None
        old, start, end = node.text or "", found.start() - at, found.end() - at
        at += len(old)
        if end > 0 and start < len(old):
            node.text = old[: max(start, 0)] + (printable(words) if start >= 0 else "") + old[end:]
            node.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


def name_project(paragraph: Element, title: str) -> None:
    replace_words(paragraph, _PROJECT_NAME, title)


def finish(form: Form, title: str) -> None:
    file = form.file
    for part in file.part.package.iter_parts():
        if part.content_type.endswith(("header+xml", "footer+xml")):
            for paragraph in every(part.element, "p"):
                name_project(paragraph, title)
    file.core_properties.title = printable(title)[:255]
    for element in file.element.body.iter(tag("tbl")):
        following = element.getnext()
        if element.getparent().tag == tag("tc") and following is None:
            element.addnext(new("p"))
    for setting in every(file.settings.element, "compatSetting"):
        if attribute(setting, "name") == "compatibilityMode":
            setting.set(tag("val"), WORD_2013)
    codes = (node.text or "" for node in every(file.element, "instrText"))
    settings = file.settings.element
    if (
        any(code.strip().startswith("TOC") for code in codes)
        and find(settings, "updateFields") is None
    ):
        later = ("hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "docVars", "rsids")
        for setting in children(settings, *later)[:1]:
            setting.addprevious(new("updateFields", val="true"))
