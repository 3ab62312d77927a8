"""Opening a stranger's Word file. Nothing in it is fetched or run, here or afterwards."""

from __future__ import annotations

import io
import re
import zipfile

import docx
from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml

from apps.methodologies.engine import Fault, InputError

from .elements import Element, attribute, every, tag

LARGEST_FILE = 20 * 2**20
LARGEST_UNPACKED = 80 * 2**20
LARGEST_XML = 12 * 2**20  # of all its XML parts; a registry's longest has under 3 MB
MOST_PARTS = 2000
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"
_TEMPLATE, _DOCUMENT = b"template.main+xml", b"document.main+xml"
_FETCHING_FIELD = re.compile(r"\s*(DDE|DDEAUTO|INCLUDE\w*|IMPORT|LINK|DATABASE|RD)\b", re.I)
_SAVE_AGAIN = "Open it in Word, and save it as a Word document (.docx)."


def refusal(message: str, remedy: str = _SAVE_AGAIN) -> InputError:
    return InputError([Fault((), message, remedy, "The Word file")])


def open_word(data: bytes) -> WordFile:
    """Raises InputError if the file is damaged, too large, or would run or fetch something."""
    if len(data) > LARGEST_FILE:
        raise refusal(f"It is over {LARGEST_FILE // 2**20} MB.", "Remove its largest pictures.")
    if data.startswith(_OLD_OR_LOCKED):
        raise refusal("It has a password, or is in Word’s old format.")
    try:
        file = docx.Document(_repacked(data))
        if file.element.find(tag("body")) is None or file.styles is None or file.settings is None:
            raise ValueError
        _disarm(file)
    except InputError:
        raise
    except Exception as error:  # a damaged file raises errors of many kinds in zlib and lxml
        raise refusal("It is damaged, or is not a Word document.") from error
    return file


def _repacked(data: bytes) -> io.BytesIO:
    """Checked part by part. A template (.dotx) becomes a document."""
    source, output = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    parts = source.infolist()
    # The reader stops at the size that a part declares, so the declared sizes can be trusted.
    if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > LARGEST_UNPACKED:
        raise refusal("It unpacks to far more than a form holds.", "Use the registry’s blank form.")
    markup = 0
    with zipfile.ZipFile(output, "w") as target:
        for part in {part.filename: part for part in parts}.values():
            name, content = part.filename, source.read(part)
            if re.search(r"vbaProject|activeX", name, re.I):
                raise refusal("It holds macros or ActiveX controls.")
            if b"<" in content[:8]:
                markup += len(content)
                if b"<!DOCTYPE" in content.replace(b"\0", b"") and not name.endswith(".svg"):
                    raise refusal("It declares XML entities, which Word never writes.")
            if markup > LARGEST_XML:
                raise refusal("It is far longer than a form.", "Use the registry’s blank form.")
            is_types = name == "[Content_Types].xml"
            target.writestr(name, content.replace(_TEMPLATE, _DOCUMENT) if is_types else content)
    return output


def _disarm(file: WordFile) -> None:
    """Drops links to outside templates and pictures. A hyperlink waits for a click, so it stays."""
    for part in list(file.part.package.iter_parts()):
        root = getattr(part, "element", None)
        if root is None and part.content_type.endswith(("notes+xml", "comments+xml")):
            _refuse_fetching_fields(parse_xml(part.blob))
        elif root is not None:
            _refuse_fetching_fields(root)
        for key, link in list(part.rels.items()):
            if link.reltype == RELATIONSHIP_TYPE.A_F_CHUNK:
                raise refusal("It holds another document that Word would open inside it.")
            if link.is_external and link.reltype != RELATIONSHIP_TYPE.HYPERLINK:
                del part.rels[key]
                _unlink(root, key)


def _unlink(root: Element | None, key: str) -> None:
    for element in list(root.iter()) if root is not None else ():
        if any("relationships}" in name and at == key for name, at in element.attrib.items()):
            element.getparent().remove(element)


def _refuse_fetching_fields(root: Element) -> None:
    codes = [attribute(field, "instr") for field in every(root, "fldSimple")]
    for mark in every(root, "fldChar", "instrText"):
        if mark.tag == tag("fldChar"):
            codes.append("")
        elif codes:
            codes[-1] += mark.text or ""
    if found := next(filter(None, map(_FETCHING_FIELD.match, codes)), None):
        raise refusal(
            f"It has a field ({found[1].upper()}) that would fetch or run something.",
            "In Word, select everything, press Ctrl+Shift+F9 to unlink it, and save.",
        )
