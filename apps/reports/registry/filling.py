"""Putting a project's sections, facts and rows into a form."""

from __future__ import annotations

import io
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..document import Block, Heading, Paragraph, Table
from . import labels
from .appearance import has_boxes
from .contents import Contents
from .elements import (
    Element,
    children,
    every,
    find,
    insert_after,
    new,
    properties,
    put,
    remove,
    tag,
    text,
)
from .framing import after_heading, finish, heading_like, name_project, replace_words
from .instructions import instructions_of, remove_instructions
from .listings import fill_grid, grid_of
from .matching import is_appendix, proposed, simple
from .outline import Form, Place, outermost, read_form
from .records import Listing, Record
from .sections import APPENDIX, LEFT_OUT, SECTIONS, Section
from .typesetting import Typesetter, tick

# Sections whose generated text says no more than this fact, where the form has a cell for it.
_SAID_BY = {
    "scopes": {"scopes"},
    "start_date": {"started"},
    "period_start": {"period_start", "first_start"},
}
# In the places of these, a form's labels ask about this project. Elsewhere, "Country" may not.
_WITH_FACTS = (*_SAID_BY, "location", "parties", "contacts", "period_duration", "period_type")
_PARAMETERS = ("fixed_data", "monitored_data")


@dataclass
class Filled:
    content: bytes
    # What is still to be completed: a place's key (or "" for the cover), its heading, and what.
    gaps: list[tuple[str, str, str]] = field(default_factory=list)


def fill(
    blank: bytes,
    contents: Contents,
    kind: str = "pdd",
    mapping: Mapping[str, str] | None = None,
    *,
    keep_instructions: bool = False,
) -> Filled:
    """With no `mapping`, the proposed one is used. Raises InputError for an unusable form."""
    form = read_form(blank)
    known = {APPENDIX, LEFT_OUT, *(place.key for place in form.places)}
    chosen = proposed(form, kind) | {k: at for k, at in (mapping or {}).items() if at in known}
    filler = _Filler(form, contents, SECTIONS[kind], chosen)
    advice = instructions_of(form)
    filler.fill()
    gaps = filler.gaps()
    if not keep_instructions:
        remove_instructions(form, advice)
    finish(form, contents.title)
    output = io.BytesIO()
    form.file.save(output)
    return Filled(output.getvalue(), gaps)


def own_places(form: Form, mapping: Mapping[str, str]) -> list[Place]:
    """Those that want an answer which none of our sections gives, so the authors write it."""
    taken = set(mapping.values())
    boundary = next((p for p in form.places if p.key == mapping.get("boundary")), None)
    return [
        place
        for place in form.places
        if place.wants_answer and place.key not in taken and not _is_a_side(place, boundary)
    ]


def _is_a_side(place: Place, boundary: Place | None) -> bool:
    """A heading under the boundary's that holds only the table of the baseline, or the project."""
    is_under = boundary is not None and place.parent is boundary and place.marker is None
    return is_under and simple(place.title).startswith(("baseline", "project", "activity"))


class _Filler:
    def __init__(
        self,
        form: Form,
        contents: Contents,
        sections: tuple[Section, ...],
        mapping: Mapping[str, str],
    ) -> None:
        self.form, self.contents, self.mapping = form, contents, mapping
        self.setter = Typesetter(form)
        self.at: dict[str, list[Section]] = {}
        for section in sections:
            self.at.setdefault(mapping[section.key], []).append(section)
        self.written: set[Place] = set()
        self.copies: list[Element] = []  # of the form's table for a parameter
        self.listed: dict[tuple[str, str], Element] = {}  # tables filled, by section and topic

    def fill(self) -> None:
        self._cover()
        for place in self.form.places:
            self._listings(place)
        self._appendix()
        for place in self.form.places:
            self._place(place)

    def _keys(self, place: Place | None) -> list[str]:
        return [section.key for section in self.at.get(place.key, ())] if place else []

    def _cover(self) -> None:
        tables = [element for element in self.form.cover if element.tag == tag("tbl")]
        with_facts = []
        for table in tables:
            for listing in self.contents.listings:
                grid = grid_of(table, listing) if "cover" in listing.sections else None
                if grid and listing.rows:
                    fill_grid(grid, listing.rows[:1], self.setter)
            with_facts += [table] * bool(labels.fill_facts(table, self.contents.facts, self.setter))
            self._tick(table)
        for element in self.form.cover:
            for paragraph in every(element, "p"):
                name_project(paragraph, self.contents.title)
        first = outermost(self.form.places[0].heading)
        warnings = self.setter.blocks(self.contents.warnings, self.setter.width_at(first))
        if with_facts:
            insert_after(with_facts[0], warnings)
        for element in () if with_facts else warnings:
            first.addprevious(element)

    def _tick(self, element: Element) -> None:
        if has_boxes(element):
            tick(element, "|".join(self.contents.ticks))

    def _listings(self, place: Place) -> None:
        is_side = "boundary" in self._keys(place.parent)
        keys = self._keys(place) or (["boundary"] if is_side else [])
        for listing in self.contents.listings:
            if listing.sections and not set(listing.sections) & set(keys):
                continue
            rows = (
                _of_side(listing, place)
                if is_side and listing.topic == "boundary"
                else listing.rows
            )
            grids = ((table, grid_of(table, listing)) for table in place.tables)
            for table, grid in grids if rows else ():
                # Elsewhere, a table of reductions by date may be for something else.
                is_meant = listing.sections or "estimates" in keys or (grid and grid.closing)
                if grid and is_meant:
                    fill_grid(grid, rows, self.setter)
                    self.written.add(place)
                    self.listed.update({(key, listing.topic): table for key in keys})
                    self._name_methodology(table)
                    break

    def _name_methodology(self, table: Element) -> None:
        """As in a first row that reads "Methodology ID: [state it]"."""
        first = children(children(table, "tr")[0], "tc")
        if len(first) == 1 and "methodolog" in text(first[0]).lower():
            name = str(self.contents.facts["methodology"]).partition(":")[0]
            for paragraph in every(first[0], "p"):
                replace_words(paragraph, re.compile(r"\[.*\]"), name)

    def _place(self, place: Place) -> None:
        sections, facts = self.at.get(place.key, []), set()
        if any(section.key in _WITH_FACTS for section in sections):
            for table in place.tables:
                facts |= labels.fill_facts(table, self.contents.facts, self.setter)
        for element in place.content if sections else ():
            self._tick(element)
        if facts:
            self.written.add(place)
        parts = [(s, self._blocks(s, facts)) for s in sections]
        own_text = self.contents.own_text(place.key)
        parts = [(section, blocks) for section, blocks in parts if blocks]
        if not (parts or own_text):
            return
        self.written.add(place)
        anchor, marker = self._anchor(place)
        anchor = self._write(anchor, own_text)
        for position, (section, blocks) in enumerate(parts):
            is_guest = position > 0 and not isinstance(blocks[0], Heading) and len(blocks) > 1
            title: list[Block] = [Heading(section.title)] if is_guest else []
            anchor = self._section(place, anchor, section, title + blocks)
        if marker is not None:
            remove(marker)

    def _blocks(self, section: Section, facts: set[str]) -> list[Block]:
        blocks = self.contents.sections.get(section.key, [])
        if _SAID_BY.get(section.key, set()) & facts:
            return blocks[1:]
        if section.key == "parties" and "participants" in facts:
            return [b for b in blocks if not (isinstance(b, Table) and b.topic == "parties")]
        return blocks

    def _section(
        self, place: Place, anchor: Element, section: Section, blocks: list[Block]
    ) -> Element:
        """Where the form's own table stands for one of ours, what follows ours follows it."""
        pattern = next(
            (t for t in place.tables if t.getparent() is not None and labels.is_for_parameters(t)),
            None,
        )
        ours = [block for block in blocks if isinstance(block, Table) and block.role == "form"]
        if section.key in _PARAMETERS and pattern is not None and ours:
            self._write(anchor, [block for block in blocks if not any(block is t for t in ours)])
            start = pattern.getprevious()
            last = labels.fill_parameters(pattern, ours, self.setter)
            self.copies += [e for e in _between(start, last) if e.tag == tag("tbl")]
            return last
        waiting: list[Block] = []
        for block in blocks:
            theirs = (
                self.listed.get((section.key, block.topic)) if isinstance(block, Table) else None
            )
            if theirs is None:
                waiting.append(block)
                continue
            is_here = theirs in place.tables
            if (
                not is_here
                and waiting
                and isinstance(last_one := waiting[-1], Paragraph)
                and last_one.role == "lead"
            ):
                waiting.pop()
            anchor, waiting = self._write(anchor, waiting), []
            anchor = theirs if is_here and _precedes(anchor, theirs) else anchor
        return self._write(anchor, waiting)

    def _write(self, anchor: Element, blocks: list[Block]) -> Element:
        made = self.setter.blocks(blocks, self.setter.width_at(anchor))
        if made and made[0].tag == anchor.tag == tag("tbl"):
            made.insert(0, new("p"))
        last = insert_after(anchor, made)
        page = find(anchor, "pPr/sectPr")
        if page is not None and made:  # the section ends after our text, not before it
            put(properties(last := insert_after(last, [new("p")])), page)
            return last.getprevious()
        return last

    def _anchor(self, place: Place) -> tuple[Element, Element | None]:
        """After which our text goes, and the marker whose place it takes."""
        if (marker := place.marker) is not None and not self._is_in_rows(marker, place):
            return marker, marker
        anchor = after_heading(place)
        for element in place.content:
            is_advice = element.tag == tag("p") and (
                not text(element) or self.form.styles.is_instruction(element)
            )
            if not is_advice or element.getparent() is not anchor.getparent():
                break
            anchor = element if text(element) else anchor
        return anchor, None

    def _is_in_rows(self, marker: Element, place: Place) -> bool:
        return outermost(marker) in place.tables

    def _appendix(self) -> None:
        sections = [s for s in self.at.get(APPENDIX, ()) if self.contents.sections.get(s.key)]
        if not sections:
            return
        places = self.form.places
        tops = [p for p in places if p.parent is None and not p.is_pattern] or places
        appendices = [p for p in tops if is_appendix(p)]
        model, last = (appendices or tops)[-1], places[-1]
        anchor = outermost(
            next(
                (
                    e
                    for e in reversed(last.content)
                    if e.getparent() is not None and not self._is_closing(e)
                ),
                last.heading,
            )
        )
        if anchor.getparent().tag == tag("sdtContent"):
            anchor = anchor.getparent().getparent()
        heading = heading_like(model, len(appendices) + 1, "Further information")
        anchor = insert_after(anchor, [new("p"), heading])
        for section in sections:
            blocks = self.contents.sections[section.key]
            anchor = self._write(anchor, [Heading(section.title), *blocks])

    def _is_closing(self, element: Element) -> bool:
        """The blank lines, or the rule of dashes, with which a form ends."""
        return element.tag == tag("p") and not text(element).strip("- ")

    def gaps(self) -> list[tuple[str, str, str]]:
        found = []
        if blanks := self._blanks(self.form.cover):
            found.append(("", "Cover", blanks))
        mapped = set(self.mapping.values())
        own = own_places(self.form, self.mapping)
        for place in self.form.places:
            is_empty = place not in self.written and (place in own or place.key in mapped)
            if blanks := ("Nothing is written." if is_empty else self._blanks(place.content)):
                found.append((place.key, str(place), blanks))
        if rows := sorted({label for table in self.copies for label in self._blank_labels(table)}):
            found.append(("", "The parameters’ tables", f"Empty: {'; '.join(rows)}."))
        return found

    def _blank_labels(self, table: Element) -> list[str]:
        styles = self.form.styles
        return [
            label[:60]
            for label, cells in labels.labelled(table)
            if label
            and self.setter.filled.isdisjoint(cells)
            and any(map(styles.is_unanswered, cells))
        ]

    def _blanks(self, content: list[Element]) -> str:
        present = [element for element in content if element.getparent() is not None]
        tables = [element for element in present if element.tag == tag("tbl")]
        blanks = list(
            dict.fromkeys(label for table in tables for label in self._blank_labels(table))
        )
        is_open = any(
            has_boxes(e) and "☒" not in text(e) and not every(e, "checked") for e in present
        )
        more = f"; and {len(blanks) - 6} more" if len(blanks) > 6 else ""
        said = [f"Empty in its tables: {'; '.join(blanks[:6])}{more}."] * bool(blanks)
        return " ".join(said + ["There are boxes to tick."] * is_open)


def _of_side(listing: Listing, place: Place) -> list[Record]:
    word = simple(place.title).partition(" ")[0].replace("activity", "project")
    return [row for row in listing.rows if str(row["side"]).lower().startswith(word)]


def _between(start: Element | None, last: Element) -> list[Element]:
    parent = last.getparent()
    return list(parent[0 if start is None else parent.index(start) + 1 : parent.index(last) + 1])


def _precedes(first: Element, second: Element) -> bool:
    return any(later is second for later in first.itersiblings())
