"""A section's text as blocks of the document, with its live values and pictures filled in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import TypeGuard

from markdown_it.tree import SyntaxTreeNode as Node

from ..document import (
    Block,
    Cell,
    Heading,
    ListItem,
    Paragraph,
    Picture,
    Row,
    Style,
    Styled,
    Text,
    plain,
)
from ..sections.material import Material
from ..tables import figures
from .pictures import PictureError, bitmap
from .references import Value, live_values
from .syntax import TooDeepError, parse

MOST_PICTURES = 20  # in one section
MOST_CELLS = 5000
MOST_QUOTED = 50_000  # characters
DEEPEST_LIST = 3
UNEDITED = "Caption"  # what the editor puts under a new image, to be typed over
_STYLES: dict[str, Style] = {"strong": "strong", "em": "emphasis"}


@dataclass(frozen=True)
class Prose:
    blocks: tuple[Block, ...]
    problems: tuple[str, ...]  # each is marked among the blocks too
    pictures: frozenset[str]  # the names that it asks for


class Author:
    """Reads the texts of one project."""

    def __init__(self, material: Material, images: Mapping[str, bytes]) -> None:
        self.material, self.images = material, images

    @cached_property
    def values(self) -> dict[str, Value]:
        return live_values(self.material)

    def prose(self, text: str) -> Prose:
        reader = _Reader(lambda: self.values, self.images)
        try:
            blocks = tuple(reader.blocks(parse(text).children))
        except TooDeepError:
            problem = "The text is nested too deeply to format. Flatten its lists and quotations."
            return Prose((Paragraph(problem, "alert"), Paragraph(text)), (problem,), frozenset())
        return Prose(blocks, tuple(dict.fromkeys(reader.problems)), frozenset(reader.pictures))


class _Reader:
    def __init__(
        self, values: Callable[[], Mapping[str, Value]], images: Mapping[str, bytes]
    ) -> None:
        self.values, self.images = values, images
        self.problems: list[str] = []
        self.pictures: list[str] = []
        self.cells = self.quoted = 0

    def alert(self, problem: str) -> Paragraph:
        self.problems.append(problem)
        return Paragraph(problem, "alert")

    def blocks(self, nodes: Iterable[Node], depth: int = 0) -> Iterator[Block]:
        for node in nodes:
            match node.type:
                case "heading":
                    if title := plain(self.text(node.children)):
                        yield Heading(title)
                case "paragraph":
                    yield from self.paragraph(node.children[0].children)
                case "bullet_list" | "ordered_list":
                    yield from self.items(node, depth)
                case "blockquote":
                    for block in self.blocks(node.children, depth):
                        yield Paragraph(block.text, "quote") if _is_body(block) else block
                case "table":
                    yield from self.table(node)

    def paragraph(self, nodes: list[Node]) -> Iterator[Block]:
        """A picture stands on its own, and so divides the paragraph that it is in."""
        for is_image, run in groupby(nodes, lambda node: node.type == "image"):
            parts = list(run)
            if is_image:
                yield from map(self.picture, parts)
                continue
            text = self.text(parts[parts[0].type == "softbreak" :])
            if plain(text).strip():
                yield Paragraph(text)

    def items(self, node: Node, depth: int) -> Iterator[Block]:
        level, first = min(depth, DEEPEST_LIST), int(node.attrs.get("start", 1))
        for position, item in enumerate(node.children):
            number = first + position if node.type == "ordered_list" else None
            blocks = list(self.blocks(item.children, depth + 1))
            words: list[Text] = []
            while blocks and _is_body(leading := blocks[0]):
                words += ["\n", leading.text]
                del blocks[0]
            yield ListItem(tuple(words[1:]), level, number)
            yield from blocks

    def table(self, node: Node) -> Iterator[Block]:
        lines = [line.children for part in node.children for line in part.children]
        self.cells += sum(map(len, lines))
        if self.cells > MOST_CELLS:
            yield self.alert(f"The tables have over {MOST_CELLS:,} cells. Attach them as evidence.")
            return
        rows = [Row(tuple(map(self.cell, cells))) for cells in lines]
        for table in figures([replace(rows[0], role="header"), *rows[1:]]):
            yield replace(table, role="list") if len(table.widths) <= 5 else table

    def cell(self, node: Node) -> Cell:
        right = "right" in str(node.attrs.get("style", ""))
        return Cell(self.text(node.children), align="right" if right else "left")

    def picture(self, node: Node) -> Block:
        name = str(node.attrs["src"])
        self.pictures.append(name)
        if len(self.pictures) > MOST_PICTURES:
            return self.alert(f"A section shows {MOST_PICTURES} images at most. Move some.")
        if name not in self.images:
            return self.alert(f"The image “{name}” is not among the project’s files. Upload it.")
        caption = self.text(node.children)
        try:
            return Picture(
                name, bitmap(self.images[name]), () if plain(caption) == UNEDITED else caption
            )
        except PictureError as error:
            return self.alert(f"The image “{name}” cannot be shown. {error}")

    def text(self, nodes: Iterable[Node]) -> Text:
        return tuple(map(self.inline, nodes))

    def inline(self, node: Node) -> Text:
        match node.type:
            case "softbreak" | "hardbreak":
                return "\n"
            case "inline":
                return self.text(node.children)
            case "strong" | "em":
                return Styled(self.text(node.children), _STYLES[node.type])
            case "subscript":
                return Styled(node.content, "subscript")
            case "superscript":
                return Styled(node.content, "superscript")
            case "reference":
                return self.value(node.content)
            case "link":
                words, address = self.text(node.children), str(node.attrs["href"])
                return words if plain(words) == address else (words, f" ({address})")
            case "image":
                name = node.attrs["src"]
                self.problems.append(f"The image “{name}” needs a paragraph of its own.")
                return Styled(f"[image out of place: {name}]", "bad")
        return node.content

    def of_a_year(self, name: str) -> Value | None:
        if not name.startswith(("parameters.", "lists.")):
            return None
        return next((v for key, v in self.values().items() if key.startswith(f"{name}@")), None)

    def value(self, name: str) -> Text:
        value = self.values().get(name)
        if value is None and (year := self.of_a_year(name)):
            label = year.label.rpartition(", ")[0]
            self.problems.append(
                f"“{label}” now differs from year to year. Pick the year to quote."
            )
            return Styled(f"[differs by year: {label}]", "bad")
        if value is None:
            self.problems.append(f"{{{{{name}}}}} names no value of this project. Pick it again.")
            return Styled(f"[no such value: {name}]", "bad")
        if not value.text:
            self.problems.append(f"“{value.label}” has no value yet. Complete the inputs.")
            return Styled(f"[not known yet: {name}]", "bad")
        self.quoted += len(value.text)
        if self.quoted > MOST_QUOTED:
            self.problems.append(f"Live values add over {MOST_QUOTED:,} characters. Quote fewer.")
            return Styled(f"[not shown: {name}]", "bad")
        return Styled(value.text, "live")


def _is_body(block: Block) -> TypeGuard[Paragraph]:
    return isinstance(block, Paragraph) and block.role == "body"
