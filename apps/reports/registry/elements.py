"""Reading and changing the elements of someone else's WordprocessingML."""

from __future__ import annotations

import copy
import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

Element = Any  # lxml has no types of its own
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
W14 = "{http://schemas.microsoft.com/office/word/2010/wordml}"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_WRAPPERS = (W + "sdt", W + "sdtContent", W + "customXml", W + "ins")
_SPACES = {W + "tab": " ", W + "br": " ", W + "cr": " ", W + "noBreakHyphen": "-"}

# The order that the schema gives the children of each kind of properties.
_ORDER = {
    W + "pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr "
    "suppressLineNumbers pBdr shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct "
    "topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd snapToGrid spacing ind "
    "contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment "
    "textboxTightWrap outlineLvl divId cnfStyle rPr sectPr",
    W + "rPr": "ins del rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow "
    "emboss imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs "
    "highlight u effect bdr shd fitText vertAlign rtl cs em lang",
    W + "tcPr": "cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection "
    "tcFitText vAlign hideMark",
    W + "tblPr": "tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize "
    "tblW jc tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook",
}


def tag(name: str) -> str:
    return W + name


def every(element: Element, *names: str) -> list[Element]:
    return list(element.iter(*map(tag, names)))


def find(element: Element | None, path: str) -> Element | None:
    return None if element is None else element.find("/".join(map(tag, path.split("/"))))


def attribute(element: Element | None, name: str = "val") -> str:
    return "" if element is None else str(element.get(tag(name), ""))


def number(element: Element | None, name: str = "val", default: int = 0) -> int:
    given = attribute(element, name)
    return int(given) if re.fullmatch(r"-?\d{1,9}", given) else default


def new(name: str, /, **attributes: object) -> Element:
    return etree.Element(tag(name), {tag(key): str(value) for key, value in attributes.items()})


def children(element: Element, *names: str) -> list[Element]:
    """Those of these kinds, looking through any content control that is wrapped round them."""
    wanted, found = tuple(map(tag, names)), []
    for child in element:
        if child.tag in wanted:
            found.append(child)
        elif child.tag in _WRAPPERS:
            found += children(child, *names)
    return found


def own(element: Element) -> Iterator[Element]:
    """Its descendants in order, but not those of a text box or of deleted text."""
    for child in element:
        if child.tag not in (W + "txbxContent", W + "del", W + "pPr", _FALLBACK):
            yield child
            yield from own(child)


def raw_text(element: Element) -> str:
    parts = (
        (node.text or "")
        if node.tag == W + "t"
        else _SPACES.get(node.tag, " " * (node.tag == W + "p"))
        for node in own(element)
    )
    return "".join(parts)


def text(element: Element) -> str:
    return " ".join(raw_text(element).replace("\u200e", "").split())


def properties(element: Element) -> Element:
    """Its `pPr`, `rPr`, `tcPr` or `tblPr`, made if it has none."""
    name = element.tag.removeprefix(W) + "Pr"
    found = find(element, name)
    if found is None:
        element.insert(0, found := new(name))
    return found


def put(holder: Element, setting: Element) -> None:
    """Sets one property, where the schema wants it."""
    order = [tag(name) for name in _ORDER[holder.tag].split()]
    for old in holder.findall(setting.tag):
        holder.remove(old)
    earlier = order[: order.index(setting.tag)]
    holder.insert(max((n for n, c in enumerate(holder, 1) if c.tag in earlier), default=0), setting)


def drop(element: Element, *names: str) -> None:
    for found in every(element, *names):
        found.getparent().remove(found)


def clone(element: Element) -> Element:
    """A copy without what has to be unique in a document."""
    twin = copy.deepcopy(element)
    drop(twin, "bookmarkStart", "bookmarkEnd", "footnoteReference", "endnoteReference", "sectPr")
    drop(twin, "commentRangeStart", "commentRangeEnd", "commentReference", "permStart", "permEnd")
    drop(twin, "id", "dataBinding", "drawing", "pict")
    for node in twin.iter():
        for name in ("paraId", "textId"):
            node.attrib.pop(W14 + name, None)
    return twin


def remove(element: Element) -> None:
    """Takes it out, but leaves its bookmarks and any section break, on which others rely."""
    parent = element.getparent()
    if parent is None:
        return
    for mark in every(element, "bookmarkStart", "bookmarkEnd", "permStart", "permEnd"):
        element.addprevious(mark)
    if find(element, "pPr/sectPr") is not None:
        element[:] = [find(element, "pPr")]
        put(properties(element), unnumbered := new("numPr"))
        unnumbered.append(new("numId", val=0))
        return
    parent.remove(element)
    blocks = children(parent, "p", "tbl") if parent.tag == W + "tc" else None
    if blocks is not None and (not blocks or blocks[-1].tag != W + "p"):
        parent.append(new("p"))  # a cell has to end in a paragraph


def unwrapped(element: Element) -> Element:
    """Frees it from the content control that it alone fills."""
    content = element.getparent()
    if content.tag == W + "sdtContent" and len(children(content, "p", "tc", "tr", "tbl")) == 1:
        control = content.getparent()
        for child in list(content):
            control.addprevious(child)
        control.getparent().remove(control)
    return element


def insert_after(anchor: Element, added: list[Element]) -> Element:
    """Gives the last of them, after which more can follow."""
    for element in added:
        anchor.addnext(element)
        anchor = element
    return anchor
