"""A document as HTML, for pdf.css to lay out. Every string is escaped here."""

from __future__ import annotations

from html import escape

from apps.methodologies.presentation.drawing import as_svg
from apps.methodologies.presentation.typeset import box_html

from .document import (
    Block,
    Cell,
    Document,
    Equation,
    Figure,
    Heading,
    Math,
    Paragraph,
    Row,
    Styled,
    Table,
    Text,
    printable,
)


def as_html(document: Document) -> str:
    running = {"title": document.running_title, "status": document.status, "foot": document.footer}
    return printable(
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(document.title)}</title>"
        '<meta name="generator" content="PDD Workbench">'
        f'<meta name="description" content="{escape(f"{document.kind}. {document.status}")}">'
        f'<meta name="dcterms.created" content="{document.generated_on.isoformat()}">'
        '</head><body><section class="cover"><header>'
        + "".join(
            f'<i class="running-{key}" title="{escape(v)}"></i>' for key, v in running.items()
        )
        + f'<p class="kind">{escape(document.kind)} <b>{escape(document.status)}</b></p>'
        f'<p class="title">{escape(document.title)}</p>'
        f'<p class="subtitle">{escape(document.subtitle)}</p></header>'
        f"{''.join(map(_block, document.cover))}</section>"
        f"<nav><h1>Contents</h1>{''.join(map(_contents_entry, document.contents))}</nav>"
        f"{''.join(map(_block, document.body))}</body></html>"
    )


def _numbered(heading: Heading) -> str:
    number = f'<span class="number">{escape(heading.number)} </span>' if heading.number else ""
    return number + escape(heading.title)


def _contents_entry(heading: Heading) -> str:
    kind = "appendix" if heading.is_appendix else f"level-{heading.level}"
    return f'<a class="{kind}" href="#{heading.anchor}">{_numbered(heading)}</a>'


def _text(text: Text) -> str:
    match text:
        case str():
            return escape(text).replace("\n", "<br>")
        case Styled():
            return f'<span class="{text.style}">{_text(text.text)}</span>'
        case Math():
            return box_html(text.box)
    return "".join(map(_text, text))


def _block(block: Block) -> str:
    match block:
        case Heading(level=level):
            anchor = f' id="{block.anchor}"' if block.number else ""
            kind = ' class="appendix"' if block.is_appendix else ""
            return f"<h{level}{anchor}{kind}>{_numbered(block)}</h{level}>"
        case Paragraph():
            return f'<p class="{block.role}">{_text(block.text)}</p>'
        case Table():
            return _table(block)
        case Equation():
            return _equation(block)
        case Figure(drawing):
            caption = f"<figcaption>{escape(drawing.title)}</figcaption>"
            size = f'style="width:{block.share * 100:.1f}%"'
            return f"<figure><div {size}>{as_svg(drawing, 'drawing')}</div>{caption}</figure>"


def _table(table: Table) -> str:
    columns = "".join(f'<col style="width:{width * 100:.2f}%">' for width in table.widths)
    head = "".join(_row(row) for row in table.rows if row.role == "header")
    body = "".join(_row(row) for row in table.rows if row.role != "header")
    classes = f"{table.role} whole" if table.is_short else table.role
    return (
        f'<table class="{classes}"><colgroup>{columns}</colgroup>'
        f"{f'<thead>{head}</thead>' if head else ''}<tbody>{body}</tbody></table>"
    )


def _row(row: Row) -> str:
    tag = "th" if row.role == "header" else "td"
    classes = f"{row.role} whole" if row.is_short else row.role
    return f'<tr class="{classes}">{"".join(_cell(cell, tag) for cell in row.cells)}</tr>'


def _cell(cell: Cell, tag: str) -> str:
    span = f' colspan="{cell.span}"' if cell.span > 1 else ""
    align = ' class="right"' if cell.align == "right" else ""
    return f"<{tag}{span}{align}>{_text(cell.text)}{''.join(map(_table, cell.tables))}</{tag}>"


def _equation(equation: Equation) -> str:
    cite = f"<cite>{escape(equation.citation)}</cite>"
    parts = [f'<p class="caption">{cite}{_text(equation.caption)}</p>']
    for line in equation.lines:
        remark = f' <span class="remark">{escape(line.remark)}</span>' if line.remark else ""
        parts.append(f'<p class="line">{box_html(line.box)}{remark}</p>')
    for symbol, meaning in equation.key:
        parts.append(f'<p class="key"><dfn>{_text(symbol)}</dfn>{_text(meaning)}</p>')
    if equation.note:
        parts.append(f'<p class="more">{escape(equation.note)}</p>')
    whole = " whole" if len(parts) <= 12 else ""
    return f'<div class="equation{whole}">{"".join(parts)}</div>'
