"""A document as HTML, for pdf.css to lay out. Every string is escaped here."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import dataclass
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
    ListItem,
    Math,
    Paragraph,
    Picture,
    Row,
    Styled,
    Table,
    Text,
    plain,
    printable,
)

LONGEST_LABEL = 24  # characters that fit before a form's tab stop
_SPOKEN = re.compile(r'<span class="math-spoken">[^<]*</span>')  # for screen readers alone


@dataclass(frozen=True)
class _Medium:
    width: Callable[[float], str]  # the attribute that gives an element this share of the width
    address: Callable[[Picture], str]


def _embedded(picture: Picture) -> str:
    return f"data:image/{picture.bitmap.format};base64,{b64encode(picture.bitmap.data).decode()}"


_PRINT = _Medium(lambda share: f'style="width:{share * 100:.2f}%"', _embedded)


def page_html(blocks: Iterable[Block], address: Callable[[Picture], str]) -> str:
    """Blocks for a web page, whose policy allows no style attribute."""
    medium = _Medium(lambda share: f'width="{share * 100:.2f}%"', address)
    return printable("".join(_block(block, medium) for block in blocks))


def as_html(document: Document) -> str:
    running = {"title": document.running_title, "status": document.status, "foot": document.footer}
    contents = "".join(map(_contents_entry, document.contents))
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
        + (f"<nav><h1>Contents</h1>{contents}</nav>" if contents else "")
        + f"{_SPOKEN.sub('', ''.join(map(_block, document.body)))}</body></html>"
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


def _block(block: Block, medium: _Medium = _PRINT) -> str:
    match block:
        case Heading(level=level):
            anchor = f' id="{block.anchor}"' if block.number else ""
            kind = ' class="appendix"' if block.is_appendix else ""
            return f"<h{level}{anchor}{kind}>{_numbered(block)}</h{level}>"
        case Paragraph():
            return f'<p class="{block.role}">{_text(block.text)}</p>'
        case ListItem(text, depth, number):
            marker = f'<span class="marker">{"•" if number is None else f"{number}."} </span>'
            return f'<p class="item depth-{depth}">{marker}{_text(text)}</p>'
        case Picture(name, _, words):
            about = f'src="{escape(medium.address(block))}" alt="{escape(plain(words) or name)}"'
            caption = f"<figcaption>{_text(words)}</figcaption>" if plain(words) else ""
            return f"<figure><img {about} {medium.width(block.share)}>{caption}</figure>"
        case Table() if medium is _PRINT and _is_plain_form(block):
            return _fields(block)
        case Table():
            return _table(block, medium)
        case Equation():
            return _equation(block)
        case Figure(drawing):
            caption = f"<figcaption>{escape(drawing.title)}</figcaption>"
            size = medium.width(block.share)
            return f"<figure><div {size}>{as_svg(drawing, 'drawing')}</div>{caption}</figure>"


def _fields(table: Table) -> str:
    """A form as lines with a tab in each, which WeasyPrint sets far faster than a table."""
    lines = []
    for row in table.rows:
        if row.role == "header":
            lines.append(f'<p class="title">{_text(row.cells[0].text)}</p>')
            continue
        label, value = row.cells
        lines.append(f"<p>{_text(label.text)}\t{_text(value.text)}</p>")
        lines += (_table(inner, _PRINT) for inner in value.tables)
    return f'<div class="fields{" whole" * table.is_short}">{"".join(lines)}</div>'


def _is_plain_form(table: Table) -> bool:
    labels = (plain(row.cells[0].text) for row in table.rows if row.role != "header")
    return table.role == "form" and all(len(label) <= LONGEST_LABEL for label in labels)


def _table(table: Table, medium: _Medium) -> str:
    columns = "".join(f"<col {medium.width(width)}>" for width in table.widths)
    head = "".join(_row(row, medium) for row in table.rows if row.role == "header")
    body = "".join(_row(row, medium) for row in table.rows if row.role != "header")
    classes = f"{table.role} whole" if table.is_short else table.role
    return (
        f'<table class="{classes}"><colgroup>{columns}</colgroup>'
        f"{f'<thead>{head}</thead>' if head else ''}<tbody>{body}</tbody></table>"
    )


def _row(row: Row, medium: _Medium) -> str:
    tag = "th" if row.role == "header" else "td"
    classes = f"{row.role} whole" if row.is_short else row.role
    classes += " continues" if row.continues else ""
    cells = "".join(_cell(cell, tag, medium) for cell in row.cells)
    return f'<tr class="{classes}">{cells}</tr>'


def _cell(cell: Cell, tag: str, medium: _Medium) -> str:
    span = f' colspan="{cell.span}"' if cell.span > 1 else ""
    align = ' class="right"' if cell.align == "right" else ""
    tables = "".join(_table(table, medium) for table in cell.tables)
    return f"<{tag}{span}{align}>{_text(cell.text)}{tables}</{tag}>"


def _equation(equation: Equation) -> str:
    cite = f"<cite>{escape(equation.citation)}</cite>"
    parts = [f'<p class="caption">{_text(equation.caption)} {cite}</p>']
    for line in equation.lines:
        remark = f' <span class="remark">{escape(line.remark)}</span>' if line.remark else ""
        parts.append(f'<p class="line">{box_html(line.box)}{remark}</p>')
    for symbol, meaning in equation.key:
        parts.append(f'<p class="key"><dfn>{_text(symbol)}</dfn>{_text(meaning)}</p>')
    if equation.note:
        parts.append(f'<p class="more">{escape(equation.note)}</p>')
    whole = " whole" if len(parts) <= 12 else ""
    return f'<div class="equation{whole}">{"".join(parts)}</div>'
