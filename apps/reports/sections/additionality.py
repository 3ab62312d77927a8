"""Section B.5, and the dates of section C that additionality asks for."""

from __future__ import annotations

from collections.abc import Iterator

from apps.methodologies.additionality import dates, demonstration_of, display, stage_needs
from apps.methodologies.additionality.demonstration import Demonstration
from apps.methodologies.additionality.investment.inputs import LIFETIME
from apps.methodologies.additionality.steps import OUTCOMES, Outcome, Step
from apps.methodologies.engine import Choice, Collection, DateParameter, Declaration, Parameter
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Answer, Entry
from apps.methodologies.engine.numbers import format_date, parse_date

from ..document import Block, Heading, Paragraph, Row, Styled, Text, joined
from ..tables import band, figure, figures, header, listing, row
from .answers import NO_JUSTIFICATION, evidence
from .material import Material, grouped
from .parameters import NO_SOURCE
from .values import stated_value

NOT_ENTERED = Styled("Missing or wrong", "caution")
MOST_ROWS = 150


def _outcome(outcome: Outcome, words: str) -> Text:
    if outcome is Outcome.SKIPPED:
        return Styled(words, "quiet")
    if outcome is Outcome.OPEN:
        return Styled(words, "caution")
    return Styled(words, "good" if outcome is Outcome.PASSED else "bad")


def demonstration(material: Material) -> Iterator[Block]:
    shown = demonstration_of(material.result)
    if shown is None:
        yield Paragraph("Additionality is not tested again when a crediting period is renewed.")
        return
    if not shown.steps:
        words = f"No step of {shown.tool} has been taken in this project’s inputs."
        yield Paragraph((_outcome(shown.outcome, f"{shown.verdict}. "), words))
        return
    lead = f"The steps of {shown.tool} are taken on the alternatives of section B.4."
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
    yield from _steps_in_full(material, shown)


def _steps_in_full(material: Material, shown: Demonstration) -> Iterator[Block]:
    tables = display.grids(shown)
    by_section = grouped(stage_needs(material.result), lambda need: need.section)
    owners: dict[object, Step] = {s: step for step in shown.steps for s in step.sections}
    for step, sections in grouped(by_section, owners.get).items():
        rows: list[Row] = []
        for section in sections:
            if len(sections) > 1:
                rows.append(band(section.title, 2))
            rows += _inputs(material, by_section[section])
        yield Heading(step.title if step else sections[0].title)
        yield listing({"Question or input": 0.42, "Answer, and its basis": 0.58}, rows)
        for grid in tables.get(step.key, ()) if step else ():
            if not grid.is_detail:
                yield from _grid(material, grid)


def _inputs(material: Material, needs: list[Need]) -> Iterator[Row]:
    """A row for each of the project's inputs, and one for each item with all of its own."""
    listed = {need.address.collection for need in needs}
    for subject, same in grouped(needs, lambda need: need.item or need).items():
        if not isinstance(subject, Need):
            said = (
                (Styled(f"{need.declaration.label.rstrip('?')}: ", "quiet"), _said(material, need))
                if _needs_its_label(need)
                else _said(material, need)
                for need in same
            )
            owner = material.result.methodology.declared("lists")[subject.collection]
            noun = owner.noun if isinstance(owner, Collection) else ""
            yield row(joined([subject.name, Styled(noun.capitalize(), "quiet")]), joined(said))
        elif subject.address.key not in listed:
            yield row(material.prose(subject.declaration.label), _said(material, subject))


def _needs_its_label(need: Need) -> bool:
    return not isinstance(need.declaration, Choice) or need.declaration.justify or not need.chosen


def _said(material: Material, need: Need) -> Text:
    inputs, declaration = material.result.inputs, need.declaration
    if isinstance(declaration, Choice):
        chosen = [option.label for option in need.options if option.key in need.chosen]
        why = inputs.answers.get(need.address, Answer()).justification
        answer: Text = chosen[0] if chosen else NOT_ENTERED if need.faults else "Not stated"
        basis = NO_JUSTIFICATION if need.gaps else Styled(why, "quiet")
        return joined([answer, basis, evidence(material, need)])
    if isinstance(declaration, Collection):
        names = "; ".join(item.name for item in inputs.lists.get(declaration.key, ()))
        return NOT_ENTERED if need.faults else names or "None"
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


def _one_input(material: Material, declaration: Declaration) -> Iterator[Block]:
    for need in stage_needs(material.result):
        if need.declaration is declaration and not need.faults:
            yield Paragraph(_said(material, need))


def start_date(material: Material) -> Iterator[Block]:
    return _one_input(material, dates.START)


def lifetime(material: Material) -> Iterator[Block]:
    return _one_input(material, LIFETIME)
