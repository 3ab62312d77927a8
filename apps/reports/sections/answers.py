"""A project's choices and their justifications, in sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator

from apps.methodologies.engine import Choice, Collection, Option, Stage
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Answer

from ..document import Block, Paragraph, Styled, Text, joined
from .material import Material, capitalised, grouped
from .statements import listed, lowered, statement

NO_JUSTIFICATION = Styled("No justification is given.", "caution")
_FOR_ITEMS = re.compile(r"For (each of )?“.*?”, (?!“)")  # said once for sentences in a row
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
    """A paragraph for each topic of one stage. Items that answer alike share a sentence."""
    needs = [need for need in material.needs(Choice, Collection) if need.section.stage is stage]
    for section, in_section in grouped(needs, lambda need: need.section).items():
        if said := in_sentences(material, in_section):
            yield Paragraph((Styled(f"{section.title}. ", "strong"), said))


def in_sentences(material: Material, needs: list[Need], cited: bool = True) -> Text:
    """Choices and lists. A place in the text is cited where it differs from the one before."""
    sentences: list[Text] = []
    last_cite, last_subject = None, ""
    for declaration, same in grouped(needs, lambda need: need.declaration).items():
        for (_, grounds), alike in grouped(
            same, lambda n: (n.chosen, _grounds(material, n))
        ).items():
            if words := _stated(material, alike):
                subject = found[0] if (found := _FOR_ITEMS.match(words)) else ""
                if subject and subject == last_subject:
                    words = capitalised(words.removeprefix(subject))
                last_subject = subject
                is_new = cited and declaration.cite != last_cite and declaration.cite.places
                placed = (material.cited(words.removesuffix("."), declaration.cite), ".")
                sentences += [placed if is_new else material.prose(words), grounds]
                last_cite = declaration.cite
    return joined(sentences, " ")


def choice_in_words(material: Material, need: Need) -> Text:
    """One choice, where the item that it is of goes without saying."""
    words = _stated(material, [need], with_items=False)
    return joined([material.prose(words), _grounds(material, need)], " ")


def _stated(material: Material, alike: list[Need], with_items: bool = True) -> str:
    need, lists = alike[0], material.result.inputs.lists
    declaration = need.declaration
    if not isinstance(declaration, Choice):
        names = [f"“{item.name}”" for item in lists.get(need.address.key, ())]
        subject = lowered(declaration.label)
        return (
            f"The list of {subject} holds {listed(names)}."
            if names
            else f"The list of {subject} is empty."
        )
    option = next((option for option in need.options if option.key in need.chosen), None)
    if option is None:
        return ""
    named = any(
        i.id == option.key and i.name == option.label for own in lists.values() for i in own
    )
    items = [each.item.name for each in alike if each.item and with_items]
    return statement(declaration, option, items, named)


def _grounds(material: Material, need: Need) -> Text:
    why = material.result.inputs.answers.get(need.address, Answer()).justification.strip()
    why += "." if why and why[-1] not in ".!?" else ""
    files = evidence(material, need)
    reason = Styled(why, "emphasis") if why else NO_JUSTIFICATION if need.gaps else ""
    return joined([reason, (files, ".") if files else ""], " ")
