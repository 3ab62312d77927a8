"""Paragraphs, tables and equations as WordprocessingML.

Written as text and parsed once: python-docx's own table objects take seconds over a PDD's cells.
"""

from __future__ import annotations

from itertools import accumulate

from apps.methodologies.engine.notation import Symbol

from ..document import (
    Block,
    Cell,
    Equation,
    Figure,
    Heading,
    Math,
    Paragraph,
    Row,
    Styled,
    Table,
    Text,
    plain,
)
from .omml import as_omml
from .shapes import EMU_PER_POINT, as_shapes
from .styles import HEADER_FILL, LOOKS, TEXT_WIDTH, style_id
from .xml import TAB, colour, run

KEEP = "<w:keepNext/>"
CELL_MARGINS = 160


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id(style)}"/>{properties}</w:pPr>{content}</w:p>'


def runs(text: Text, look: str = "") -> str:
    match text:
        case str():
            return run(text, look) if text else ""
        case Styled():
            bold, ink = LOOKS[text.style]
            tint = f'<w:color w:val="{colour(ink)}"/>' if ink else ""
            return runs(text.text, f'<w:b w:val="{int(bold)}"/>{tint}')
        case Math(Symbol(base, subscript)):
            # A lone symbol is ordinary text, which follows its paragraph's size and can be found.
            font = '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/>'
            below = f'{font}<w:vertAlign w:val="subscript"/>'
            return run(base, f"{font}<w:i/>") + runs(subscript, below)
        case Math(box):
            return as_omml(box)
    return "".join(runs(part, look) for part in text)


def block_xml(block: Block, number: int) -> str:
    """`number` is unique in the document; bookmarks and drawings need one."""
    match block:
        case Heading():
            return _heading(block, number)
        case Paragraph():
            return paragraph("Normal" if block.role == "body" else block.role, runs(block.text))
        case Table():
            return _table(block, TEXT_WIDTH) + paragraph(
                "Table Gap", "", '<w:spacing w:after="80"/>'
            )
        case Equation():
            return _equation(block)
        case Figure(drawing):
            shapes = as_shapes(drawing, block.share * TEXT_WIDTH / 20 * EMU_PER_POINT, number)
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
    kept = table.is_short
    rows = (_row(row, table, widths, kept and row is not table.rows[-1]) for row in table.rows)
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
