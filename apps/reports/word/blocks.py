"""Paragraphs, tables and equations as WordprocessingML.

Written as text and parsed once: python-docx's own table objects take seconds over a PDD's cells.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate

from apps.methodologies.engine.notation import Symbol

from ..document import (
    Block,
    Cell,
    Equation,
    Figure,
    Heading,
    ListItem,
    Math,
    Paragraph,
    Picture,
    Row,
    Styled,
    Table,
    Text,
    plain,
)
from .attachments import Attachments
from .omml import as_omml
from .shapes import EMU_PER_POINT, as_shapes
from .styles import ACCENTS, HEADER_FILL, LOOKS, TEXT_WIDTH, style_id
from .xml import TAB, colour, run

KEEP = "<w:keepNext/>"
CELL_MARGINS = 160
_RUN_PROPERTIES = ("b", "i", "color", "vertAlign")  # in the schema's order


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id(style)}"/>{properties}</w:pPr>{content}</w:p>'


def runs(text: Text, look: Mapping[str, str] | None = None) -> str:
    look = look or {}
    match text:
        case str():
            marks = (f'<w:{key} w:val="{look[key]}"/>' for key in _RUN_PROPERTIES if key in look)
            return run(text, "".join(marks)) if text else ""
        case Styled(inner, style) if style in ACCENTS:
            return runs(inner, {**look, **ACCENTS[style]})
        case Styled(inner, style):
            bold, ink = LOOKS[style]
            tint = {"color": colour(ink)} if ink else {}
            return runs(inner, {**look, "b": str(int(bold)), **tint})
        case Math(Symbol(base, subscript)):
            # A lone symbol is ordinary text, which follows its paragraph's size and can be found.
            font = '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/>'
            below = f'{font}<w:vertAlign w:val="subscript"/>'
            return run(base, f"{font}<w:i/>") + (run(subscript, below) if subscript else "")
        case Math(box):
            return as_omml(box)
    return "".join(runs(part, look) for part in text)


def block_xml(block: Block, number: int, attachments: Attachments, width: int = TEXT_WIDTH) -> str:
    """`number` is unique in the document; bookmarks and drawings need one."""
    full_width = width / 20 * EMU_PER_POINT
    match block:
        case Heading():
            return _heading(block, number)
        case Paragraph():
            return paragraph("Normal" if block.role == "body" else block.role, runs(block.text))
        case ListItem():
            return paragraph("List Paragraph", runs(block.text), attachments.list_properties(block))
        case Picture():
            image = attachments.picture_run(block, block.share * full_width, number)
            return paragraph("Figure", image) + paragraph("caption", runs(block.caption))
        case Table():
            return _table(block, width) + paragraph("Table Gap", "", '<w:spacing w:after="80"/>')
        case Equation():
            return _equation(block)
        case Figure(drawing):
            shapes = as_shapes(drawing, block.share * full_width, number)
            return paragraph("Figure", shapes) + paragraph("caption", run(drawing.title))


def _heading(heading: Heading, number: int) -> str:
    if not heading.number:
        return paragraph(f"heading {heading.level}", run(heading.title))
    return paragraph(
        f"heading {heading.level}",
        f'<w:bookmarkStart w:id="{number}" w:name="{heading.anchor}"/>'
        f'{numbered(heading)}<w:bookmarkEnd w:id="{number}"/>',
    )


def numbered(heading: Heading) -> str:
    gap = run(". ") if heading.is_appendix else TAB
    return run(heading.number) + gap + run(heading.title)


def _equation(equation: Equation) -> str:
    caption = runs((equation.caption, Styled(f"\u2003{equation.citation}", "quiet")))
    parts = [paragraph("Equation Caption", caption)]
    for line in equation.lines:
        # With text beside it, even a space, an equation stays at the left and wraps with the line.
        remark = runs(Styled(f"\u2003{line.remark}", "quiet"))
        parts.append(
            paragraph("Equation", as_omml(line.box) + remark, KEEP if equation.key else "")
        )
    parts += [paragraph("Equation Key", runs(name) + TAB + runs(m)) for name, m in equation.key]
    return "".join(parts) + (paragraph("Note", run(equation.note)) if equation.note else "")


def _table(table: Table, width: int) -> str:
    widths = [round(share * width) for share in table.widths]
    grid = "".join(f'<w:gridCol w:w="{column}"/>' for column in widths)
    whole = table.is_short
    kept = [*(whole or following.continues for following in table.rows[1:]), False]
    rows = (_row(row, table, widths, keep) for row, keep in zip(table.rows, kept, strict=False))
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="Ruled"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        f"{''.join(rows)}</w:tbl>"
    )


def _row(row: Row, table: Table, widths: list[int], with_next: bool) -> str:
    properties = "<w:cantSplit/>" if row.is_short else ""
    properties += "<w:tblHeader/>" if row.role == "header" else ""
    ends = accumulate(cell.span for cell in row.cells)
    cells = []
    for cell, end in zip(row.cells, ends, strict=True):
        is_label = table.role == "form" and row.role == "body" and end == 1
        shown = Cell(Styled(cell.text, "quiet")) if is_label else cell
        cells.append(_cell(shown, row, sum(widths[end - cell.span : end]), with_next))
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _cell(cell: Cell, row: Row, width: int, with_next: bool) -> str:
    span = f'<w:gridSpan w:val="{cell.span}"/>' if cell.span > 1 else ""
    fill = HEADER_FILL if row.role in ("header", "total") else ""
    properties = (KEEP if with_next else "") + f'<w:jc w:val="{cell.align}"/>'
    style = "Table Text" if row.role == "body" else "Table Heading"
    text = Styled(cell.text, "good") if row.role == "band" else cell.text
    content = paragraph(style, runs(text), properties) if plain(text) or not cell.tables else ""
    for inner in cell.tables:
        content += _table(inner, width - CELL_MARGINS) + paragraph("Table Gap", "")
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{span}{fill}</w:tcPr>{content}</w:tc>'
