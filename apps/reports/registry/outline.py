"""Finding a form's headings, and what stands under each.

No form is known by name. A heading is a paragraph with an outline level, or a numbered one in a
style named as a section's, or one that starts with a section's number. It may stand in a table.
"""

from __future__ import annotations

import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from docx.document import Document as WordFile

from .appearance import MARKER, Numbers, Styles, has_boxes
from .elements import Element, attribute, children, every, find, number, tag, text
from .opening import open_word, refusal

LONGEST_HEADING, LONGEST_TYPED = 300, 160
MOST_PLACES = 600
LONGEST_GUIDANCE = 4000
_TYPED = re.compile(
    r"(?:(?P<top>(?:section|appendix|annex)\s+(?:\d{1,2}|[A-Z]\b))[\s.:–-]*"
    r"|(?P<deep>(?:[A-Z]\d?|\d{1,2})(?:\.\s?\d{1,2})+)\.?\s*)(?P<title>[^\W\d].*|<.*)",
    re.I,
)
_SECTION_STYLE = re.compile(r"section|head|title|^h\d$", re.I)
_NEVER = re.compile(r"^toc|table of|caption|header|footer", re.I)
_GUIDE = re.compile(r"(attachment\W*)?(instructions|guidance) (for|on) (complet|fill)", re.I)
_OF_THE_FORM = re.compile(r"(document|revision|version) (history|information)|.*contents$", re.I)


@dataclass(eq=False)
class Place:
    """A heading, with the paragraphs and tables down to the next."""

    heading: Element
    number: str
    title: str
    level: int
    parent: Place | None = None
    key: str = ""
    content: list[Element] = field(default_factory=list)
    guidance: str = ""
    is_leaf: bool = True

    def __str__(self) -> str:
        return f"{self.number} {self.title}".strip()

    @property
    def tables(self) -> list[Element]:
        return [element for element in self.content if element.tag == tag("tbl")]

    @property
    def marker(self) -> Element | None:
        """The paragraph that says where the answer goes."""
        paragraphs = (element for element in self.content if element.tag == tag("p"))
        return next((p for p in paragraphs if MARKER.fullmatch(text(p))), None)

    @property
    def is_pattern(self) -> bool:
        """Such as "Appendix X: <title>", which is there to be copied."""
        return bool(re.fullmatch(r"[<\[].*[>\]]", self.title))

    @property
    def wants_answer(self) -> bool:
        asks = self.is_leaf or self.marker is not None or bool(self.tables)
        return asks and not self.is_pattern

    def is_within(self, other: Place) -> bool:
        return self is other or (self.parent is not None and self.parent.is_within(other))


@dataclass
class Form:
    file: WordFile
    styles: Styles
    numbers: Numbers
    cover: list[Element]  # all that comes before the first section
    places: list[Place]
    guide: list[Element]  # pages of instructions, before the cover or after the last section

    @property
    def kind(self) -> str:
        """ "report" for a monitoring report's form, and otherwise "pdd"."""
        words = " ".join(map(text, self.cover)).lower()
        return "report" if re.search(r"monitoring (report|period)", words[:600]) else "pdd"


def read_form(data: bytes) -> Form:
    """Raises InputError if it cannot be opened, or has no headings."""
    file = open_word(data)
    styles = Styles(file)
    numbers = Numbers(file, styles)
    cover, places = _Reader(styles, numbers).read(file.element.body)
    if not places:
        raise refusal("No headings were found in it.", "Give its headings Word’s heading styles.")
    if len(places) > MOST_PLACES:
        raise refusal(f"It has over {MOST_PLACES} headings.", "Use the registry’s blank form.")
    first = _first_section(places)
    for place in places[:first]:
        cover += [place.heading, *place.content]
    places = places[first:]
    end = next((n for n, p in enumerate(places) if n and _GUIDE.match(p.title)), len(places))
    attached = places[end:] if not places[end:] or places[end].level == 1 else []
    places = [p for p in places[: len(places) - len(attached)] if not _OF_THE_FORM.match(p.title)]
    if not places:
        raise refusal("No sections were found in it.", "Use the registry’s blank form.")
    _nest(places)
    _name(places)
    repeated = {slug(place.title): place for place in reversed(attached)}
    for place in places:
        twin = repeated.get(slug(place.title))
        place.guidance = _guidance((twin or place).content)
    guide = [*_front_pages(cover), *_from(attached[0].heading if attached else None)]
    return Form(file, styles, numbers, [e for e in cover if e not in guide], places, guide)


def slug(title: str) -> str:
    """The same for headings that differ only in case, spacing or punctuation."""
    plain = unicodedata.normalize("NFKD", title.casefold())
    words = "-".join(re.findall(r"[a-z0-9]+", plain.encode("ascii", "ignore").decode()))
    if 0 < len(words) <= 70:
        return words
    return f"{words[:60].strip('-')}-{zlib.crc32((words or plain).encode()):x}".strip("-")


def outermost(element: Element) -> Element:
    """The paragraph or table of the body that it is, or is in."""
    tables = list(element.iterancestors(tag("tbl")))
    return tables[-1] if tables else element


class _Reader:
    def __init__(self, styles: Styles, numbers: Numbers) -> None:
        self.styles, self.numbers = styles, numbers

    def read(self, body: Element) -> tuple[list[Element], list[Place]]:
        cover: list[Element] = []
        places: list[Place] = []
        units, level = list(self._units(body)), 0
        for unit, following in zip(units, [*units[1:], None], strict=False):
            place = self._place(unit, following, level) if unit.tag == tag("p") else None
            if place is None:
                (places[-1].content if places else cover).append(unit)
                continue
            places.append(place)
            level = place.level if self._level(unit) else level
        return cover, places

    def _units(self, holder: Element) -> Iterator[Element]:
        """Paragraphs and tables. A table that only frames headings is looked into."""
        for element in children(holder, "p", "tbl"):
            rows = [children(row, "tc") for row in children(element, "tr")]
            frames = [cells[0] for cells in rows if len(cells) == 1]
            opens = rows and len(rows[0]) == 1 and self._has_heading(rows[0][0])
            if not opens and not (
                frames and len(frames) == len(rows) and any(map(self._has_heading, frames))
            ):
                yield element
                continue
            whole = False
            for cells in rows:
                if len(cells) == 1:
                    yield from self._units(cells[0])
                elif not whole:
                    whole = True
                    yield element

    def _has_heading(self, cell: Element) -> bool:
        return any(self._level(paragraph, in_table=True) for paragraph in children(cell, "p")[:1])

    def _level(self, paragraph: Element, in_table: bool = False) -> int:
        """From 1, or 0 for a paragraph that is no heading."""
        words, style = text(paragraph), self.styles.name(self.styles.id_of(paragraph))
        if not 1 < len(words) <= LONGEST_HEADING or _NEVER.search(style) or MARKER.fullmatch(words):
            return 0
        outline = number(self.styles.of_paragraph(paragraph, "outlineLvl"), default=9) + 1
        listing, depth = self.numbers.kind(paragraph)
        is_styled = outline < 10 or bool(_SECTION_STYLE.search(style))
        typed = _TYPED.fullmatch(words)
        if typed and (is_styled or (not in_table and self._could_be_typed(paragraph, words))):
            return 1 if typed["top"] else typed["deep"].count(".") + 1
        if is_styled and listing not in ("", "bullet", "none"):
            return depth + 1
        if _GUIDE.match(words) and is_styled:
            return 1
        return outline if outline < 10 and not in_table else 0

    def _could_be_typed(self, paragraph: Element, words: str) -> bool:
        """Not a line of a list of contents, nor a sentence that starts with a section's number."""
        links = every(paragraph, "hyperlink", "instrText", "fldSimple")
        is_sentence = words.endswith((".", ",", ";")) or len(words) > LONGEST_TYPED
        return not (links or is_sentence) and (
            words.endswith(">>") or not self.styles.is_instruction(paragraph)
        )

    def _place(self, paragraph: Element, following: Element | None, above: int) -> Place | None:
        counted, words = self.numbers.count(paragraph), text(paragraph)
        level = self._level(paragraph, outermost(paragraph) is not paragraph)
        if not level and counted and following is not None and len(words) <= LONGEST_HEADING:
            is_label = text(following).startswith(">>") and self.styles.mostly(paragraph, "b")
            level = above + 1 if is_label and above else 0
        if not level:
            return None
        typed = _TYPED.fullmatch(words)
        label = (typed["top"] or typed["deep"].replace(" ", "")) if typed else counted
        return Place(
            paragraph,
            label,
            (typed["title"] if typed else words).removesuffix(">>").strip(),
            _depth(label) or level,
        )


def _depth(number: str) -> int:
    """The level that a number such as "B.6.1" shows, whatever list it comes from."""
    is_top = re.match(r"section|appendix|annex", number, re.I)
    return 1 if is_top else number.count(".") + 1 if "." in number else 0


def _first_section(places: list[Place]) -> int:
    """Past the cover's headings, and past any list of contents that was typed out."""
    numbered = [n for n, place in enumerate(places) if place.number]
    if not numbered or numbered[0] * 2 > len(places):
        return 0
    first = places[numbered[0]]
    again = [
        n
        for n in numbered[1:]
        if (places[n].number, slug(places[n].title)) == (first.number, slug(first.title))
    ]
    is_contents = again and not any(place.marker is not None for place in places[: again[0]])
    is_contents = is_contents and again[0] * 2 < len(places)
    return again[0] if is_contents else numbered[0]


def _nest(places: list[Place]) -> None:
    above: list[Place] = []
    for place in places:
        above = [other for other in above if other.level < place.level]
        if above:
            place.parent, above[-1].is_leaf = above[-1], False
        above.append(place)


def _name(places: list[Place]) -> None:
    """Keys hold no numbers, so that they last into a version that renumbers its sections."""
    seen: Counter[str] = Counter()
    for place in places:
        key = slug(place.title)
        if seen[key] and place.parent:
            key = slug(f"{place.parent.title} {place.title}")
        seen[key] += 1
        place.key = key if seen[key] == 1 else f"{key}-{seen[key]}"


def _guidance(content: list[Element]) -> str:
    lines = []
    for element in content:
        if element.tag == tag("p"):
            lines.append(text(element).lstrip("> "))
            continue
        for row in children(element, "tr"):
            cells = [text(cell) for cell in children(row, "tc") if not has_boxes(cell)]
            lines.append(
                ": ".join(
                    cell.lstrip("> ") for cell in cells if not MARKER.fullmatch(cell) and cell
                )
            )
    words = "\n".join(dict.fromkeys(filter(None, lines)))
    return words if len(words) <= LONGEST_GUIDANCE else words[:LONGEST_GUIDANCE] + "…"


def _front_pages(cover: list[Element]) -> list[Element]:
    """A first section of the file that only tells how to complete the rest."""
    ends = (n for n, element in enumerate(cover, 1) if find(element, "pPr/sectPr") is not None)
    pages, rest = cover[: (end := next(ends, 0))], cover[end:]
    has_cover = any(element.tag == tag("tbl") for element in rest)
    return pages if has_cover and any(_GUIDE.match(text(element)) for element in pages) else []


def _from(heading: Element | None) -> list[Element]:
    if heading is None:
        return []
    start = outermost(heading)
    return [start, *(e for e in start.itersiblings() if e.tag != tag("sectPr"))]


def section_of(element: Element, body: Element) -> Element | None:
    """The page settings that hold where an element stands."""
    top = next((a for a in element.iterancestors() if a.getparent() is body), element)
    for later in (top, *top.itersiblings()):
        found = later if later.tag == tag("sectPr") else find(later, "pPr/sectPr")
        if found is not None and attribute(find(found, "pgSz"), "w"):
            return found
    return None
