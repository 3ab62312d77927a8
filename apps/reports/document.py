"""A document as plain data. The PDF and Word renderers each turn it into their own format."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

from apps.methodologies.engine.notation import Box, as_text
from apps.methodologies.presentation.drawing import Drawing

KEPT_WHOLE = 20  # lines; anything taller may run over a page's end
FIGURE_ROOM = (720, 900)  # a page, in a drawing's own units
PICTURE_ROOM = (720, 640)  # in pixels; less than a page, so that text can stand beside it

# Characters that XML, and so a Word file, cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


# "live" is a value that the authors' text quotes. It stands out only while they write.
Style = Literal[
    "strong", "quiet", "good", "caution", "bad", "emphasis", "subscript", "superscript", "live"
]


@dataclass(frozen=True)
class Styled:
    text: Text
    style: Style


@dataclass(frozen=True)
class Math:
    box: Box


# A string is never markup. A newline in it breaks the line.
Text = str | Styled | Math | tuple["Text", ...]


@dataclass(frozen=True)
class Heading:
    """Levels 1 to 3 are the outline's, and stand in the contents. Level 4 divides a section."""

    title: str
    level: int = 4
    number: str = ""

    @property
    def anchor(self) -> str:
        return "section_" + re.sub(r"\W", "_", self.number)

    @property
    def is_appendix(self) -> bool:
        return self.number.startswith("Appendix")


@dataclass(frozen=True)
class Paragraph:
    text: Text
    # A lead stays on the page of what it introduces.
    role: Literal["body", "lead", "note", "blank", "notice", "alert", "quote"] = "body"


@dataclass(frozen=True)
class ListItem:
    text: Text
    depth: int = 0  # 0 to 3
    number: int | None = None  # None for a bullet


@dataclass(frozen=True)
class Cell:
    text: Text = ""
    span: int = 1
    align: Literal["left", "right"] = "left"
    tables: tuple[Table, ...] = ()  # below the text


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    role: Literal["body", "header", "band", "total"] = "body"
    continues: bool = False  # it makes no sense without the row above, so stays on its page

    @property
    def height(self) -> int:
        """Roughly, in lines."""
        return max(
            sum(1 + len(line) // 70 for line in plain(cell.text).split("\n"))
            + sum(table.height for table in cell.tables)
            for cell in self.cells
        )

    @property
    def is_short(self) -> bool:
        return self.height <= KEPT_WHOLE


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...]
    widths: tuple[float, ...]  # shares of the width at hand
    # A form has a label and its value in each row; figures are set small and tight.
    role: Literal["list", "form", "figures"] = "list"
    topic: str = ""  # what it lists, where a registry's form may have a table of its own for that

    @property
    def height(self) -> int:
        return sum(row.height for row in self.rows)

    @property
    def is_short(self) -> bool:
        return self.height <= (KEPT_WHOLE // 2 if self.role == "list" else KEPT_WHOLE)


@dataclass(frozen=True)
class EquationLine:
    box: Box
    remark: str = ""  # the items or years that it holds for, or the branch taken


@dataclass(frozen=True)
class Equation:
    caption: Text
    citation: str
    lines: tuple[EquationLine, ...]
    key: tuple[tuple[Math, Text], ...] = ()  # symbols and what they mean
    note: str = ""


@dataclass(frozen=True)
class Figure:
    drawing: Drawing

    @property
    def share(self) -> float:
        """How much of the page's width it takes: full size, unless it has to shrink to fit."""
        return _share(self.drawing.width, self.drawing.height, FIGURE_ROOM)


@dataclass(frozen=True)
class Bitmap:
    data: bytes
    format: Literal["png", "jpeg"]
    width: int
    height: int


@dataclass(frozen=True)
class Picture:
    name: str
    bitmap: Bitmap
    caption: Text = ""

    @property
    def share(self) -> float:
        return _share(self.bitmap.width, self.bitmap.height, PICTURE_ROOM)


def _share(width: float, height: float, room: tuple[int, int]) -> float:
    return min(1, width / room[0], width / height * room[1] / room[0])


Block = Heading | Paragraph | ListItem | Table | Equation | Figure | Picture


@dataclass(frozen=True)
class Document:
    title: str
    kind: str  # what sort of document it is
    subtitle: str
    status: str  # marked on every page
    footer: str
    generated_on: date
    cover: tuple[Block, ...]
    body: tuple[Block, ...]

    @property
    def contents(self) -> list[Heading]:
        return [block for block in self.body if isinstance(block, Heading) and block.level <= 3]

    @property
    def running_title(self) -> str:
        return self.title if len(self.title) <= 90 else self.title[:89].rstrip() + "…"


def joined(parts: Iterable[Text], separator: str = "\n") -> Text:
    """The parts that are not empty, with a separator between them."""
    return tuple(piece for part in parts if plain(part) for piece in (separator, part))[1:]


def plain(text: Text) -> str:
    match text:
        case str():
            return text
        case Styled():
            return plain(text.text)
        case Math():
            return as_text(text.box)
    return "".join(map(plain, text))


def texts(block: Block) -> Iterator[Text]:
    """Everything that a block says, in reading order."""
    match block:
        case Heading():
            yield f"{block.number} {block.title}".strip()
        case Paragraph() | ListItem():
            yield block.text
        case Picture():
            yield block.caption
        case Figure():
            yield block.drawing.title
        case Equation():
            yield from (block.caption, block.citation)
            yield from ((Math(line.box), " ", line.remark) for line in block.lines)
            yield from ((symbol, " ", meaning) for symbol, meaning in block.key)
            yield block.note
        case Table():
            for row in block.rows:
                yield joined((cell.text for cell in row.cells), " | ")
                yield from (t for cell in row.cells for inner in cell.tables for t in texts(inner))


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)
