"""The raw WordprocessingML that python-docx has no objects for."""

from __future__ import annotations

from html import escape
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from ..document import printable

_NAMESPACES = (
    nsdecls("w", "m", "wp", "a", "r", "pic")
    + ' xmlns:wpg="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"'
    + ' xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:root {_NAMESPACES}>{xml}</w:root>"))


def escaped(text: str) -> str:
    return escape(printable(text))


def colour(css: str) -> str:
    return css.removeprefix("#").upper()


def run(text: str, properties: str = "") -> str:
    lines = (f'<w:t xml:space="preserve">{escaped(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{'<w:br/>'.join(lines)}</w:r>"


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escaped(code)} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def field(code: str) -> str:
    """A value that the word processor works out, such as a page number."""
    return field_start(code) + run("–") + field_mark("end")


TAB = "<w:r><w:tab/></w:r>"
