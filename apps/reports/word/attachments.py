"""What Word keeps in other parts of its file than the body: pictures and the numbering of lists."""

from __future__ import annotations

import io
from typing import Any

from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.parts.numbering import NumberingPart

from ..document import ListItem, Picture, plain
from .shapes import NO_MARGINS
from .xml import elements, escaped

_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"
LEVELS, INDENT = 4, 360


def _abstract(number: int, bullets: bool) -> str:
    levels = (
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/>'
        f'<w:numFmt w:val="{"bullet" if bullets else "decimal"}"/>'
        f'<w:lvlText w:val="{"•" if bullets else f"%{level + 1}."}"/><w:pPr>'
        f'<w:ind w:left="{INDENT * (level + 1)}" w:hanging="{INDENT}"/></w:pPr></w:lvl>'
        for level in range(LEVELS)
    )
    return f'<w:abstractNum w:abstractNumId="{number}">{"".join(levels)}</w:abstractNum>'


def _numbering_of(file: WordFile) -> Any:
    try:
        return file.part.numbering_part.element
    except NotImplementedError:  # the file has none, and python-docx cannot make one
        (root,) = elements("<w:numbering/>")
        part = NumberingPart(
            PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, root, file.part.package
        )
        file.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return root


class Attachments:
    """It adds to the lists that the file already has."""

    def __init__(self, file: WordFile) -> None:
        self.file = file
        self.numbering = _numbering_of(file)
        taken = self.numbering.xpath("w:abstractNum/@w:abstractNumId | w:num/@w:numId")
        self.lists = max((int(key) for key in taken if key.isdigit()), default=0)
        dots, self.numbers = self.lists + 1, self.lists + 2
        at = len(self.numbering.xpath("w:numPicBullet | w:abstractNum"))
        self.numbering[at:at] = elements(_abstract(dots, True) + _abstract(self.numbers, False))
        self.bullets = self._new_list(dots)
        self.counting: dict[int, tuple[int, int]] = {}  # by depth: the list and its next number

    def _new_list(self, abstract: int, override: str = "") -> int:
        self.lists += 1
        kind = f'<w:abstractNumId w:val="{abstract}"/>'
        at = len(self.numbering.xpath("w:numPicBullet | w:abstractNum | w:num"))
        self.numbering[at:at] = elements(f'<w:num w:numId="{self.lists}">{kind}{override}</w:num>')
        return self.lists

    def list_properties(self, item: ListItem) -> str:
        self.counting = {at: state for at, state in self.counting.items() if at <= item.depth}
        its_list = self.bullets
        if item.number is not None:
            its_list, expected = self.counting.get(item.depth, (0, -1))
            if item.number != expected:
                start = f'<w:startOverride w:val="{item.number}"/>'
                override = f'<w:lvlOverride w:ilvl="{item.depth}">{start}</w:lvlOverride>'
                its_list = self._new_list(self.numbers, override)
            self.counting[item.depth] = (its_list, item.number + 1)
        return f'<w:numPr><w:ilvl w:val="{item.depth}"/><w:numId w:val="{its_list}"/></w:numPr>'

    def picture_run(self, picture: Picture, width: float, number: int) -> str:
        """`width` is in EMU, and `number` is unique in the document."""
        bitmap = picture.bitmap
        relation, _ = self.file.part.get_or_add_image(io.BytesIO(bitmap.data))
        size = f'cx="{round(width)}" cy="{round(width * bitmap.height / bitmap.width)}"'
        names = f'id="{number}" name="Picture {number}" descr="{escaped(plain(picture.caption))}"'
        return (
            f"<w:r><w:drawing><wp:inline {NO_MARGINS}><wp:extent {size}/>"
            f"<wp:docPr {names}/><a:graphic>"
            f'<a:graphicData uri="{_PICTURE}"><pic:pic><pic:nvPicPr><pic:cNvPr {names}/>'
            f'<pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="{relation}"/>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm>"
            f'<a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )
