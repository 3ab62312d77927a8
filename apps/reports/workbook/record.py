"""What was settled before the formulas were written: choices, dates, selections and readings."""

from __future__ import annotations

from collections.abc import Iterator

from apps.methodologies.engine import (
    Choice,
    Collection,
    Condition,
    DateParameter,
    Expr,
    Result,
    Scenarios,
)
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Answer, Entry
from apps.methodologies.presentation.naming import in_words

from ..sections.material import grouped, is_test
from . import styles
from .book import Book
from .cells import Cells
from .sheet import Column, Sheet
from .wording import cited, unit_of


def _answers(result: Result, need: Need) -> Iterator[tuple[str, str]]:
    """The answer and its ground, unless the input is a number or a table."""
    inputs, declaration = result.inputs, need.declaration
    if isinstance(declaration, DateParameter):
        entry = inputs.entries.get(need.address, Entry())
        yield entry.value, entry.source
    elif isinstance(declaration, Collection):
        yield "; ".join(item.name for item in inputs.lists.get(declaration.key, ())) or "None", ""
    elif isinstance(declaration, Scenarios):
        verdicts = inputs.verdicts.get(need.address, {})
        for option in need.options:
            if option.key in need.chosen and option.key in verdicts:
                yield f"{option.key}: {option.label}", verdicts[option.key].reason
    elif isinstance(declaration, Choice | Condition):
        labels = {option.key: option.label for option in need.options}
        given = inputs.answers.get(need.address, Answer())
        for key in filter(None, need.chosen):
            unasked = "" if given.answer else " (default)"
            yield labels.get(key, key.capitalize()) + unasked, given.justification


def write_choices(book: Book) -> None:
    result = book.result
    purpose = "What decided which formulas there are. Change it in the product, and export again."
    sheet = book.add_sheet("Choices", purpose)
    widths = {"Question": 60, "For": 20, "Answer": 42, "Justification or source": 56}
    columns = [*(Column(*column) for column in widths.items()), Column("Reference", 34)]
    sheet.begin("Choices and dates", purpose, columns)
    answered = [(need, said) for need in result.needs.values() for said in _answers(result, need)]
    for section, in_section in grouped(answered, lambda pair: pair[0].section).items():
        sheet.band(section.title)
        for need, (answer, ground) in in_section:
            item, reference = need.item.name if need.item else "", need.declaration.cite
            words = need.declaration.label, item, answer, ground, cited(result, reference)
            sheet.line(*words, quiet_from=3)


def write_exhibits(book: Book) -> None:
    exhibits = [exhibit for exhibit in book.result.exhibits if exhibit.rows]
    if not exhibits:
        return
    purpose = "Tables of the results page. Black figures follow the inputs; grey ones do not."
    sheet = book.add_sheet("Exhibits", purpose)
    count = max(4, *(len(exhibit.headers) for exhibit in exhibits))
    sheet.set_columns([Column("", 34), *[Column("", 24)] * (count - 1)])
    sheet.title("Exhibits")
    sheet.text(sheet.cell(0)._replace(width=count), purpose, styles.NOTE)
    sheet.row += 1
    for exhibit in exhibits:
        sheet.heading(exhibit.title)
        for place, title in enumerate(exhibit.headers):
            figures = any(isinstance(row[place], Expr) for row in exhibit.rows)
            side = styles.RIGHT if figures else styles.INDENTED if place else {}
            sheet.text(sheet.cell(place), title, styles.HEADER | side)
        sheet.row += 1
        for row in exhibit.rows:
            for place, cell in enumerate(row):
                _write_cell(book, sheet, sheet.cell(place), cell)
            sheet.row += 1
        if exhibit.note:
            sheet.text(sheet.cell(0)._replace(width=count), exhibit.note, styles.NOTE)
            sheet.row += 1


def _write_cell(book: Book, sheet: Sheet, at: Cells, cell: str | Expr) -> None:
    if isinstance(cell, str) or not cell.known:
        words = cell if isinstance(cell, str) else "–"
        sheet.text(at, words, styles.QUIET | (styles.INDENTED if at.column else {}))
        return
    digits = styles.YES_NO if is_test(cell) else styles.worked_out([cell.value])
    if unit_of(cell) not in ("", "ratio"):
        digits = {"num_format": f'{digits["num_format"]}" {unit_of(cell)}"'}
    book.show(sheet, at, cell, styles.FORMULA | digits)


def write_findings(book: Book) -> None:
    result = book.result
    purpose = "What the product found on export, and how it reads unclear places of the texts."
    sheet = book.add_sheet("Findings", purpose)
    columns = [Column("Kind", 12), Column("Text", 120), Column("Reference", 36)]
    sheet.begin("Findings and readings", purpose, columns)
    sheet.band("Findings, for the inputs as exported")
    for finding in result.findings:
        message = in_words(finding.message, result)
        sheet.line(finding.severity.capitalize(), message, finding.reference, quiet_from=2)
    if not result.findings:
        sheet.line("", "None.")
    sheet.band("Readings that the result relies on")
    for reading in result.readings:
        sheet.line("Reading", reading.text, cited(result, reading.cite), quiet_from=2)
