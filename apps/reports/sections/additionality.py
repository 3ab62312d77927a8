"""Section B.5, and the dates of section C that additionality asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import date

from apps.methodologies.additionality import dates, demonstration_of, display, stage_needs
from apps.methodologies.additionality.investment.inputs import LIFETIME
from apps.methodologies.additionality.steps import OUTCOMES, Outcome, Step
from apps.methodologies.engine import Choice, Collection, DateParameter, Declaration, Parameter
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.engine.numbers import format_date, format_number, parse_date

from ..document import Block, Heading, Paragraph, Row, Styled, Text, joined
from ..tables import figure, figures, header, listing, row
from .answers import choice_in_words, evidence, in_sentences
from .material import Material, grouped
from .parameters import NO_SOURCE
from .values import stated_value

NOT_ENTERED = Styled("Not stated", "caution")
MOST_ROWS = 150


def _outcome(outcome: Outcome, words: str) -> Text:
    if outcome is Outcome.SKIPPED:
        return Styled(words, "quiet")
    if outcome is Outcome.OPEN:
        return Styled(words, "caution")
    return Styled(words, "good" if outcome is Outcome.PASSED else "bad")


def demonstration(material: Material) -> Iterator[Block]:
    yield from overview(material)
    yield from steps(material)


def overview(material: Material) -> Iterator[Block]:
    shown = demonstration_of(material.result)
    if shown is None:
        yield Paragraph("Additionality is not tested again when a crediting period is renewed.")
        return
    if not shown.steps:
        words = f"No step of {shown.tool} has been taken in this project’s inputs."
        yield Paragraph((_outcome(shown.outcome, f"{shown.verdict}. "), words))
        return
    lead = f"The steps of {shown.tool} are taken on the alternatives to the project."
    yield Paragraph((_outcome(shown.outcome, f"{shown.verdict}. "), lead), "lead")
    yield listing(
        {"Step": 0.26, "Outcome": 0.13, "Conclusion": 0.61},
        (
            row(
                joined([step.title, Styled(material.cite(step.cite), "quiet")]),
                _outcome(step.outcome, OUTCOMES[step.outcome]),
                material.prose(step.conclusion),
            )
            for step in shown.steps
        ),
    )


def steps(material: Material, wanted: Callable[[str], bool] = lambda key: True) -> Iterator[Block]:
    """Each step's answers, inputs and tables. What belongs to no step has the key ""."""
    shown = demonstration_of(material.result)
    if shown is None or not shown.steps:
        return
    tables = display.grids(shown)
    by_section = grouped(stage_needs(material.result), lambda need: need.section)
    owners: dict[object, Step] = {s: step for step in shown.steps for s in step.sections}
    for step, sections in grouped(by_section, owners.get).items():
        if not wanted(step.key if step else ""):
            continue
        needs = [need for section in sections for need in by_section[section]]
        yield Heading(step.title if step else sections[0].title)
        for section in sections:
            own = [
                n for n in by_section[section] if isinstance(n.declaration, Choice) and not n.item
            ]
            if said := in_sentences(material, own, cited=False):
                yield Paragraph(said)
        if rows := list(_inputs(material, needs)):
            yield listing({"Input": 0.42, "Value and source": 0.58}, rows)
        for grid in tables.get(step.key, ()) if step else ():
            if not grid.is_detail:
                yield from _grid(material, grid)


def _inputs(material: Material, needs: list[Need]) -> Iterator[Row]:
    """A row for each of the project's figures, and one for each item with all of its own."""
    for subject, same in grouped(needs, lambda need: need.item or need).items():
        if not isinstance(subject, Need):
            said = (
                choice_in_words(material, need)
                if isinstance(need.declaration, Choice)
                else (Styled(f"{need.declaration.label}: ", "quiet"), _said(material, need))
                for need in same
            )
            owner = material.result.methodology.declared("lists")[subject.collection]
            noun = owner.noun if isinstance(owner, Collection) else ""
            yield row(joined([subject.name, Styled(noun.capitalize(), "quiet")]), joined(said))
        elif not isinstance(subject.declaration, Choice | Collection):
            yield row(material.prose(subject.declaration.label), _said(material, subject))


def _said(material: Material, need: Need) -> Text:
    inputs, declaration = material.result.inputs, need.declaration
    entry = inputs.entries.get(need.address, Entry())
    value: Text = "See the table below"
    source = entry.source
    if isinstance(declaration, Parameter):
        leaf = need.leaves.get(None)
        if leaf is None or leaf.origin is None:
            return NOT_ENTERED
        value, source = stated_value(leaf), leaf.origin.source
    elif need.faults:
        return NOT_ENTERED
    elif isinstance(declaration, DateParameter):
        value = format_date(parse_date(entry.value))
    sourced = (value, " ", Styled(f"· {source}", "quiet") if source else NO_SOURCE)
    return joined([sourced, evidence(material, need)])


def _grid(material: Material, grid: display.StepTable) -> Iterator[Block]:
    def text(cell: display.StepCell) -> Text:
        return Styled(cell.text, "bad") if cell.alarming else cell.text

    lines = [[material.prose(words) for words in grid.headers]]
    lines += [list(map(text, cells)) for cells in grid.rows[:MOST_ROWS]]
    heads, *body = (
        [figure(words) if n in grid.figures else words for n, words in enumerate(line)]
        for line in lines
    )
    yield Paragraph(Styled(grid.title, "strong"), "lead")
    yield from figures([header(*heads), *(row(*cells) for cells in body)])
    cut = f" {len(grid.rows) - MOST_ROWS:,} more rows are left out." * (len(grid.rows) > MOST_ROWS)
    if grid.note or cut:
        yield Paragraph(material.prose(grid.note + cut), "note")


def _one_input(material: Material, declaration: Declaration) -> Need | None:
    needs = stage_needs(material.result)
    return next((n for n in needs if n.declaration is declaration and not n.faults), None)


def _sourced(material: Material, need: Need, words: str) -> Paragraph:
    source = material.result.inputs.entries.get(need.address, Entry()).source.rstrip(".")
    said = f"{words} (source: {source})." if source else f"{words}."
    return Paragraph(joined([said, evidence(material, need)], " "))


def started_on(material: Material) -> date | None:
    need = _one_input(material, dates.START)
    return parse_date(material.result.inputs.entries[need.address].value) if need else None


def start_date(material: Material) -> Iterator[Block]:
    if (need := _one_input(material, dates.START)) and (day := started_on(material)):
        yield _sourced(material, need, f"The project’s start date is {format_date(day)}")


def lifetime(material: Material) -> Iterator[Block]:
    if (need := _one_input(material, LIFETIME)) and None in need.leaves:
        years = format_number(need.leaves[None].value)
        yield _sourced(material, need, f"The project is expected to operate for {years} years")
