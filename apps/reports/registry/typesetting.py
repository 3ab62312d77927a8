"""Our blocks in a form's own styles, and our values in its cells."""

from __future__ import annotations

import copy
import re
from collections import Counter
from collections.abc import Iterable

from apps.methodologies.presentation.drawing import RED

from ..document import Block, Cell, Text, plain
from ..word.attachments import Attachments
from ..word.blocks import block_xml, runs
from ..word.styles import DARK_AMBER, TEXT_WIDTH
from ..word.xml import colour, elements
from .appearance import is_on
from .elements import (
    W14,
    Element,
    attribute,
    children,
    drop,
    every,
    find,
    new,
    number,
    own,
    properties,
    put,
    remove,
    tag,
    text,
    unwrapped,
)
from .matching import simple
from .outline import Form, section_of

_WARNING_INKS = (colour(DARK_AMBER), colour(RED))  # the only colours of ours that stay
_LINES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="808080"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
SMALL, SMALLER = 18, 16  # in half points
NARROW = 5  # columns, beyond which a table of ours is set smaller
_KEEP, _CENTRED, _LEFT = "<w:keepNext/>", '<w:jc w:val="center"/>', '<w:jc w:val="left"/>'


def _spaced(before: int, after: int, single: bool = False) -> str:
    line = ' w:line="240" w:lineRule="auto"' if single else ""
    return f'<w:spacing w:before="{before}" w:after="{after}"{line}/>'


def _shaded(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' + _spaced(80, 80)


_HANGING = '<w:ind w:left="1960" w:hanging="1680"/>'
# What each of our styles adds to the form's body text: bold, size, and a paragraph's properties.
_ADDED: dict[str, tuple[bool, int, str]] = {
    "Heading4": (True, 0, _KEEP + _spaced(200, 80)),
    "Lead": (False, 0, _KEEP + _spaced(80, 100)),
    "Normal": (False, 0, _spaced(80, 100)),
    "Note": (False, SMALL, _spaced(80, 100)),
    "Notice": (False, 0, _shaded("FBF4EA")),
    "Alert": (True, 0, _shaded("FBEEED")),
    "Quote": (False, 0, '<w:ind w:left="567"/>'),
    "TableGap": (False, 8, _spaced(0, 60, True)),
    "EquationCaption": (False, SMALL, _KEEP + _spaced(160, 40) + _LEFT),
    "Equation": (False, 0, _spaced(20, 60, True) + '<w:ind w:left="280"/>' + _LEFT),
    "EquationKey": (False, SMALL, _spaced(0, 0, True) + _HANGING + _LEFT),
    "Figure": (False, 0, _KEEP + _spaced(120, 40, True) + _CENTRED),
    "Caption": (False, SMALL, _CENTRED),
}
_IN_A_CELL = _spaced(40, 40, True) + '<w:ind w:left="0" w:right="0" w:firstLine="0"/>'


class Typesetter:
    def __init__(self, form: Form) -> None:
        self.form, self.styles = form, form.styles
        self.attachments = Attachments(form.file)
        ids = form.file.element.xpath("//*[local-name()='docPr']/@id")
        self.count = max((int(n) for n in ids if n.isdigit() and int(n) < 2**30), default=0) + 1000
        markers = [place.marker for place in form.places if place.marker is not None]
        answers = Counter(map(self.styles.id_of, markers)).most_common(1)
        self.body = self._upright([key for key, _ in answers], self.styles.default)
        usual = next((m for m in markers if self.styles.id_of(m) == self.body), None)
        self.font = _font_of(usual)
        self.in_cells = self._upright(self.styles.named("table ?(text|body|cell)"), self.body)
        self.caption = next(iter(self.styles.named("caption")), "")
        self.filled: set[Element] = set()  # cells
        self.model = self._model_table()

    def _upright(self, candidates: list[str], otherwise: str) -> str:
        plain_ones = (key for key in candidates if not is_on(self.styles.of_style(key, "rPr/i")))
        return next(plain_ones, otherwise)

    def _model_table(self) -> Element | None:
        """The first of the form's own tables with a row of headings, which ours are made like."""
        for table in (table for place in self.form.places for table in place.tables):
            rows = [children(row, "tc") for row in children(table, "tr")]
            if len(rows) > 2 and len(rows[0]) > 2 and all(map(text, rows[0])):
                return copy.deepcopy(table)
        return None

    def width_at(self, element: Element) -> int:
        cell = next(element.iterancestors(tag("tc")), None)
        page = section_of(element, self.form.file.element.body)
        margins = sum(number(find(page, "pgMar"), side) for side in ("left", "right"))
        width = number(find(page, "pgSz"), "w", TEXT_WIDTH + margins) - margins
        return max(width - (0 if cell is None else 300), 2000)

    def blocks(self, blocks: Iterable[Block], width: int) -> list[Element]:
        parts = []
        for block in blocks:
            self.count += 1
            parts.append(block_xml(block, self.count, self.attachments, width))
        made = elements("".join(parts))
        for element in made:
            for paragraph in every(element, "p"):
                if next(paragraph.iterancestors(tag("txbxContent")), None) is None:
                    self._restyle(paragraph)
                else:  # a figure's label, which the form's indent would push out of its box
                    put(properties(paragraph), new("ind", left=0, right=0, firstLine=0))
                    put(
                        properties(paragraph),
                        new("spacing", before=0, after=0, line=240, lineRule="auto"),
                    )
            for table in every(element, "tbl"):
                self._like_the_forms(table)
        return made

    def _restyle(self, paragraph: Element) -> None:
        ours, settings = attribute(find(paragraph, "pPr/pStyle")), properties(paragraph)
        table = next(paragraph.iterancestors(tag("tbl")), None)
        style, (bold, size, added) = self.body, _ADDED.get(ours, (False, 0, ""))
        if ours in ("TableText", "TableHeading") and table is not None:
            is_wide = len(every(table, "gridCol")) > NARROW or table.getparent().tag == tag("tc")
            style, added = self.in_cells, _IN_A_CELL
            bold, size = ours == "TableHeading", SMALLER if is_wide else SMALL
        elif ours == "Caption" and self.caption:
            style, size = self.caption, 0
        self._set_style(settings, style)
        is_hanging = number(self.styles.of_style(style, "pPr/ind"), "hanging") > 0
        if is_hanging and find(settings, "numPr") is None:
            put(settings, new("ind", left=0, firstLine=0))
        for setting in elements(added):
            put(settings, setting)
        if ours == "TableGap":
            put(settings, elements(f'<w:rPr><w:sz w:val="{size}"/></w:rPr>')[0])
        self._dress(paragraph, self.font, bold, size)

    def _set_style(self, settings: Element, style: str) -> None:
        if style:
            put(settings, new("pStyle", val=style))
        else:
            drop(settings, "pStyle")
        if self.styles.of_style(style, "pPr/numPr") is not None and find(settings, "numPr") is None:
            put(settings, elements('<w:numPr><w:numId w:val="0"/></w:numPr>')[0])

    def _dress(
        self, paragraph: Element, font: list[Element], bold: bool = False, size: int = 0
    ) -> None:
        for ink in [node for node in own(paragraph) if node.tag == tag("color")]:
            if attribute(ink) not in _WARNING_INKS:
                ink.getparent().remove(ink)
        for run in children(paragraph, "r"):
            look = properties(run)
            added = [new("b")] * bold + [new("sz", val=size), new("szCs", val=size)] * bool(size)
            for setting in (*added, *map(copy.deepcopy, font)):
                if look.find(setting.tag) is None:
                    put(look, setting)

    def _like_the_forms(self, table: Element) -> None:
        settings = properties(table)
        drop(settings, "tblStyle")
        for name in ("tblStyle", "tblBorders", "tblCellMar"):
            if (setting := find(self.model, f"tblPr/{name}")) is not None:
                put(settings, copy.deepcopy(setting))
        style = attribute(find(settings, "tblStyle"))
        ruled = (
            find(settings, "tblBorders") is not None
            or self.styles.of_style(style, "tblPr/tblBorders") is not None
        )
        if not ruled:
            put(settings, elements(f"<w:tblBorders>{_LINES}</w:tblBorders>")[0])
        if self.model is None:
            return
        model_rows = children(self.model, "tr")
        heading, usual = (children(row, "tc")[-1] for row in model_rows[:2])
        has_heading = any(find(row, "trPr/tblHeader") is not None for row in children(table, "tr"))
        look = {"firstRow": int(has_heading), "firstColumn": 0, "noHBand": 1, "noVBand": 1}
        put(settings, new("tblLook", val="0620" if has_heading else "0600", **look))
        for row in children(table, "tr"):
            is_heading = find(row, "trPr/tblHeader") is not None
            for cell in children(row, "tc"):
                self._like(cell, heading if is_heading else usual, is_heading)

    def _like(self, cell: Element, model: Element, is_heading: bool) -> None:
        settings = properties(cell)
        drop(settings, "shd")
        for name in ("tcBorders", "shd"):
            if (setting := find(model, f"tcPr/{name}")) is not None:
                put(settings, copy.deepcopy(setting))
        run = next((run for run in every(model, "r") if text(run)), None)
        if is_heading and run is not None:
            paragraph = next(run.iterancestors(tag("p")))
            ink = self.styles.of_run(run, paragraph, "color")
            for ours in every(cell, "r") if ink is not None else ():
                put(properties(ours), copy.deepcopy(ink))

    def fill(self, cell: Element, value: Text | Cell) -> None:
        """Puts a value in place of all that a cell of the form holds."""
        self.filled.add(unwrapped(cell))
        first = next(iter(every(cell, "p")), None)
        style = self.styles.id_of(first) if first is not None else self.in_cells
        style = self._upright([style], self.in_cells)
        font = _font_of(first) or self.font
        content, tables = (value.text, value.tables) if isinstance(value, Cell) else (value, ())
        (paragraph,) = elements(f"<w:p><w:pPr/>{runs(content)}</w:p>")
        settings = properties(paragraph)
        self._set_style(settings, style)
        for setting in elements(_IN_A_CELL + '<w:jc w:val="left"/>'):
            put(settings, setting)
        if (alignment := find(first, "pPr/jc")) is not None and attribute(alignment) != "both":
            put(settings, copy.deepcopy(alignment))
        shaded = attribute(find(cell, "tcPr/shd"), "fill") not in ("", "auto", "FFFFFF")
        sample = next((run for run in every(cell, "r") if text(run)), None)
        ink = self.styles.of_run(sample, first, "color") if shaded and sample is not None else None
        self._dress(paragraph, [*font, ink] if attribute(ink).upper() == "FFFFFF" else font)
        if len(children(next(cell.iterancestors(tag("tr"))), "tc")) > NARROW:
            for run in children(paragraph, "r"):
                put(properties(run), new("sz", val=SMALLER))
        old = [child for child in cell if child.tag in (tag("p"), tag("tbl"), tag("sdt"))]
        cell.extend([paragraph] if plain(content) or not tables else [])
        cell.extend(self.blocks(tables, _width_of(cell) - 240))
        for child in old:
            remove(child)


def _font_of(paragraph: Element | None) -> list[Element]:
    """The typeface and size that are set by hand where the form wants its answer."""
    holders = [] if paragraph is None else [*every(paragraph, "r")[:1], find(paragraph, "pPr")]
    found = {
        name: find(holder, f"rPr/{name}")
        for holder in reversed(holders)
        for name in ("rFonts", "sz", "szCs")
        if find(holder, f"rPr/{name}") is not None
    }
    return [copy.deepcopy(setting) for setting in found.values()]


def columns_of(cell: Element) -> range:
    """The columns of its table's grid that a cell covers."""
    row = next(cell.iterancestors(tag("tr")))
    start = number(find(row, "trPr/gridBefore"))
    for other in children(row, "tc"):
        span = max(number(find(other, "tcPr/gridSpan"), default=1), 1)
        if other is cell:
            return range(start, start + span)
        start += span
    return range(0)


def _width_of(cell: Element) -> int:
    grid = every(next(cell.iterancestors(tag("tbl"))), "gridCol")
    covered = columns_of(cell)
    return max(sum(number(column, "w") for column in grid[covered.start : covered.stop]), 2400)


def tick(holder: Element, pattern: str) -> bool:
    """Ticks each box whose label, the words that follow it in its paragraph, matches."""
    ticked = False
    for paragraph in every(holder, "p"):
        boxes: list[tuple[Element, list[str]]] = []
        for node in own(paragraph):
            if node.tag in (tag("checkBox"), W14 + "checkbox"):
                boxes.append((node, []))
            elif node.tag == tag("t") and boxes:
                boxes[-1][1].append(node.text or "")
        for box, label in boxes:
            if re.search(pattern, simple("".join(label))):
                _tick(box)
                ticked = True
    return ticked


def _tick(box: Element) -> None:
    if box.tag == tag("checkBox"):
        drop(box, "default", "checked")
        box.extend([new("default", val=1), new("checked", val=1)])
        return
    for state in box.iter(W14 + "checked"):
        state.set(W14 + "val", "1")
    for shown in every(next(box.iterancestors(tag("sdt"))), "t"):
        shown.text = (shown.text or "").replace("☐", "☒")
