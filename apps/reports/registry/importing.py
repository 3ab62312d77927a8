"""Bringing the text of a PDD that was written in Word into the narrative, heading by heading."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from apps.methodologies.project_file.narrative import SECTIONS, narrative_key

from ..narrative.drafts import literal
from .appearance import MARKER, is_on
from .elements import Element, attribute, children, own, raw_text, tag, text
from .matching import asked_at
from .outline import Form, Place, read_form
from .sections import OF_THE_PDD

# What is printed under these is generated, and an old copy of it would contradict the new.
GENERATED = ("references", "applicability", "fixed_data", "estimates", "monitored_data", "basis")
_EMBED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}embed"
StorePicture = Callable[[bytes], str]  # gives its name, or nothing if it cannot be used


@dataclass
class Found:
    texts: dict[str, Callable[[StorePicture], str]] = field(default_factory=dict)  # by section
    left_out: list[str] = field(default_factory=list)  # headings


def read_narrative(data: bytes) -> Found:
    """Raises InputError if the file cannot be used."""
    form, found = read_form(data), Found()
    keys: dict[Place, str] = {}
    for section in OF_THE_PDD:
        if place := asked_at(section, form.places):
            keys.setdefault(place, section.key)
    for place in form.places:
        parts = [place] if place in keys or not _inherits(place, keys) else []
        parts += [p for p in form.places if parts and _inherits(p, keys) is place]
        key = keys.get(place) or narrative_key("pdd", place.key)
        if not any(_has_words(form, part) for part in parts):
            continue
        if key in GENERATED or (place in keys and key not in SECTIONS):
            found.left_out.append(str(place))
        else:
            found.texts[key] = _Writer(form, parts).write
    return found


def _inherits(place: Place, keys: dict[Place, str]) -> Place | None:
    """An author's own subheading, which has no number, stays within its section."""
    above = None if place in keys or place.number else place.parent
    return above if above is None or above in keys else _inherits(above, keys)


def _is_answer(form: Form, paragraph: Element) -> bool:
    words = text(paragraph)
    style = form.styles.name(form.styles.id_of(paragraph)).lower()
    return bool(words) and not MARKER.fullmatch(words) and not style.startswith("instruction")


def _has_words(form: Form, place: Place) -> bool:
    return any(e.tag == tag("p") and _is_answer(form, e) for e in place.content) or any(
        not form.styles.is_unanswered(cell)
        for table in place.tables
        for row in children(table, "tr")[1:]
        for cell in children(row, "tc")[1:]
    )


class _Writer:
    def __init__(self, form: Form, places: list[Place]) -> None:
        self.form, self.places = form, places

    def write(self, store: StorePicture) -> str:
        blocks: list[str] = []
        for position, place in enumerate(self.places):
            blocks += [f"# {literal(place.title)}"] * bool(position)
            for element in place.content:
                is_table = element.tag == tag("tbl")
                blocks += [self._table(element)] if is_table else self._paragraph(element, store)
        whole = "\n\n".join(filter(None, blocks))
        return re.sub(r"^( *(?:-|1\.) .*)\n\n(?= *(?:-|1\.) )", r"\1\n", whole, flags=re.M)

    def _paragraph(self, paragraph: Element, store: StorePicture) -> Iterator[str]:
        if _is_answer(self.form, paragraph):
            kind, depth = self.form.numbers.kind(paragraph)
            marker = "" if kind in ("", "none") else "- " if kind == "bullet" else "1. "
            words = re.sub(r"^(\\>)+\s*", "", self._inline(paragraph))
            yield ("   " * min(depth, 3) + marker if marker else "") + words
        related = self.form.file.part.related_parts
        for node in own(paragraph):
            if node.tag.endswith("}blip") and node.get(_EMBED) in related:
                name = store(related[node.get(_EMBED)].blob)
                yield f"![]({name})" if name else "[A picture could not be brought in.]"

    def _inline(self, paragraph: Element) -> str:
        def marks(run: Element) -> str:
            of = self.form.styles.of_run
            raised = {"subscript": "~", "superscript": "^"}.get(
                attribute(of(run, paragraph, "vertAlign"))
            )
            if raised and text(run).isalnum():
                return raised
            return "**" * is_on(of(run, paragraph, "b")) + "*" * is_on(of(run, paragraph, "i"))

        parts = []
        for mark, runs in groupby((n for n in own(paragraph) if n.tag == tag("r")), marks):
            words = "".join(map(raw_text, runs))
            before, after = " " * words[:1].isspace(), " " * words[-1:].isspace()
            parts.append(
                f"{before}{mark}{literal(words)}{mark}{after}" if words.strip() else before
            )
        return " ".join("".join(parts).split())

    def _table(self, table: Element) -> str:
        rows = [[literal(text(c)) for c in children(row, "tc")] for row in children(table, "tr")]
        rows = [cells for cells in rows if any(cells)]
        width = max(map(len, rows), default=0)
        lines = [cells + [""] * (width - len(cells)) for cells in rows]
        lines[1:1] = [["---"] * width] * bool(rows)
        return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
