"""The table of a project's choices and their justifications."""

from __future__ import annotations

import re
from collections.abc import Iterator

from apps.methodologies.engine import Choice, Collection, Option, Stage
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Answer

from ..document import Block, Row, Styled, Text, joined
from ..tables import band, listing, row
from .material import Material, grouped

NO_JUSTIFICATION = Styled("No justification is given.", "caution")
_CODE = re.compile(r"[A-Z]{1,3}\d{1,2}[a-z]?")  # as the texts name alternatives: H2, BG1


def option_in_words(material: Material, option: Option) -> Text:
    coded = _CODE.fullmatch(option.key) and option.key not in option.label
    return material.prose(f"{option.key}: {option.label}" if coded else option.label)


def for_items(needs: list[Need]) -> Text:
    names = ", ".join(dict.fromkeys(need.item.name for need in needs if need.item))
    return Styled(f"{names}: ", "strong") if names else ""


def evidence(material: Material, need: Need) -> Text:
    files = material.files(need)
    return Styled(f"Evidence: {files}", "quiet") if files else ""


def choices(material: Material, stage: Stage) -> Iterator[Block]:
    """The choices and lists of one stage, by topic. Items that answer alike share a line."""
    needs = [
        need
        for need in material.needs(Choice, Collection)
        if need.section.stage is stage and (need.chosen or isinstance(need.declaration, Collection))
    ]
    rows: list[Row] = []
    for section, in_section in grouped(needs, lambda need: need.section).items():
        rows.append(band(section.title, 2))
        for declaration, alike in grouped(in_section, lambda need: need.declaration).items():
            by_answer = grouped(alike, lambda need: _answer(material, need))
            answers = joined((for_items(same), answer) for answer, same in by_answer.items())
            rows.append(row(material.cited(declaration.label, declaration.cite), answers))
    if rows:
        yield listing({"Question": 0.46, "Answer and justification": 0.54}, rows)


def _answer(material: Material, need: Need) -> Text:
    inputs = material.result.inputs
    if not isinstance(need.declaration, Choice):
        return "; ".join(item.name for item in inputs.lists.get(need.address.key, ())) or "None"
    given = inputs.answers.get(need.address, Answer())
    chosen = [option_in_words(material, o) for o in need.options if o.key in need.chosen]
    answer = (*chosen, "" if given.answer else Styled(" (default)", "quiet"))
    why = Styled(given.justification, "quiet") if not need.gaps else NO_JUSTIFICATION
    return joined([answer, why, evidence(material, need)])
