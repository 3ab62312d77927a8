"""What a form's paragraphs are, judged by their styles, their numbering and their look."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE

from .elements import W14, Element, attribute, children, every, find, number, own, tag, text

MARKER = re.compile(r">>+|…+\.?|\.{3,}|-{3,}|\[?(click|tap) (or tap )?(here )?to enter.*", re.I)
_PLACEHOLDER = re.compile(
    r">>|choose an? |click or tap|please add text|example:|add rows|dd[-/]mm|[<\[].*[>\]]$", re.I
)
_ADVICE = re.compile(r"instruct|guidance|hint|placeholder", re.I)
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"]
DEEPEST_STYLE = 20


class Styles:
    def __init__(self, file: WordFile) -> None:
        found = children(file.styles.element, "style")
        self.by_id = {attribute(style, "styleId"): style for style in found}
        defaults = (s for s in found if attribute(s, "default") in ("1", "true"))
        usual = (attribute(s, "styleId") for s in defaults if attribute(s, "type") == "paragraph")
        self.default = next(usual, "")

    def chain(self, style_id: str) -> Iterator[Element]:
        for _ in range(DEEPEST_STYLE):
            if (style := self.by_id.get(style_id)) is None:
                return
            yield style
            style_id = attribute(find(style, "basedOn"))

    def id_of(self, paragraph: Element) -> str:
        return attribute(find(paragraph, "pPr/pStyle")) or self.default

    def name(self, style_id: str) -> str:
        return attribute(find(self.by_id.get(style_id), "name"))

    def named(self, pattern: str, kind: str = "paragraph") -> list[str]:
        return [
            key
            for key, style in self.by_id.items()
            if attribute(style, "type") == kind and re.fullmatch(pattern, self.name(key), re.I)
        ]

    def of_style(self, style_id: str, path: str) -> Element | None:
        found = (find(style, path) for style in self.chain(style_id))
        return next((setting for setting in found if setting is not None), None)

    def of_paragraph(self, paragraph: Element, name: str) -> Element | None:
        direct = find(paragraph, f"pPr/{name}")
        return self.of_style(self.id_of(paragraph), f"pPr/{name}") if direct is None else direct

    def of_run(self, run: Element, paragraph: Element, name: str) -> Element | None:
        found = find(run, f"rPr/{name}")
        for style_id in (attribute(find(run, "rPr/rStyle")), self.id_of(paragraph)):
            found = self.of_style(style_id, f"rPr/{name}") if found is None else found
        return found

    def mostly(self, paragraph: Element, name: str) -> bool:
        """Whether most of its text is bold ("b") or italic ("i")."""
        runs = [(run, len(text(run))) for run in own(paragraph) if run.tag == tag("r")]
        marked = sum(size for run, size in runs if is_on(self.of_run(run, paragraph, name)))
        return marked * 2 > sum(size for _, size in runs)

    def is_instruction(self, paragraph: Element) -> bool:
        """Forms set their advice in italics, or in a style that is named for it."""
        words = text(paragraph)
        if not words or has_boxes(paragraph):
            return False
        if self.mostly(paragraph, "i"):
            return True
        style_id = self.id_of(paragraph)
        # Where a form sets such a style upright by hand, or has it in black, it is for its labels.
        coloured = attribute(self.of_style(style_id, "rPr/color")) not in ("", "auto", "000000")
        plain = not is_on(self.of_style(style_id, "rPr/i"))
        return bool(_ADVICE.search(self.name(style_id)) and coloured and plain)

    def is_unanswered(self, cell: Element) -> bool:
        """Whether it holds nothing but advice and placeholders."""
        return not has_boxes(cell) and all(
            not (words := text(paragraph))
            or MARKER.fullmatch(words)
            or _PLACEHOLDER.match(words)
            or self.is_instruction(paragraph)
            for paragraph in every(cell, "p")
        )


def is_on(setting: Element | None) -> bool:
    return setting is not None and attribute(setting) not in ("0", "false", "off")


def has_boxes(element: Element) -> bool:
    boxes = element.iter(tag("checkBox"), W14 + "checkbox")
    return next(boxes, None) is not None or any("☐" in (t.text or "") for t in every(element, "t"))


class Numbers:
    """Counts the automatic numbers of paragraphs, which have to be given in order."""

    def __init__(self, file: WordFile, styles: Styles) -> None:
        self.styles = styles
        self.levels: dict[str, tuple[str, dict[int, Element]]] = {}
        self.counts: dict[str, dict[int, int]] = defaultdict(dict)
        try:
            root = file.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element  # type: ignore[attr-defined]
        except KeyError:
            return
        abstract = {attribute(a, "abstractNumId"): a for a in children(root, "abstractNum")}
        for listed in children(root, "num"):
            if (key := attribute(find(listed, "abstractNumId"))) in abstract:
                levels = {number(level, "ilvl"): level for level in children(abstract[key], "lvl")}
                self.levels[attribute(listed, "numId")] = key, levels

    def _of(self, paragraph: Element) -> tuple[str, dict[int, Element], int]:
        key, levels = self.levels.get(
            attribute(self.styles.of_paragraph(paragraph, "numPr/numId")), ("", {})
        )
        return key, levels, number(self.styles.of_paragraph(paragraph, "numPr/ilvl"))

    def kind(self, paragraph: Element) -> tuple[str, int]:
        """Its list's format, such as "bullet", and its depth. No format if it is in no list."""
        _, levels, depth = self._of(paragraph)
        return attribute(find(levels.get(depth), "numFmt")), depth

    def count(self, paragraph: Element) -> str:
        key, levels, depth = self._of(paragraph)
        if self.kind(paragraph)[0] in ("", "bullet", "none"):
            return ""
        counts = self.counts[key] = {at: n for at, n in self.counts[key].items() if at <= depth}
        counts[depth] = counts.get(depth, number(find(levels[depth], "start"), default=1) - 1) + 1

        def shown(place: re.Match[str]) -> str:
            at = int(place[1]) - 1
            count, kind = counts.get(at, 1), attribute(find(levels.get(at), "numFmt"))
            letter, roman = chr(ord("a") + (count - 1) % 26), _ROMAN[(count - 1) % 10]
            words = letter if "Letter" in kind else roman if "Roman" in kind else str(count)
            return words.upper() if kind.startswith("upper") else words

        return re.sub(r"%(\d)", shown, attribute(find(levels[depth], "lvlText"))).strip(" .:")
