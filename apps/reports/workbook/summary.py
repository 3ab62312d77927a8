"""The first sheet: the result, whether it is still the one exported, and a guide to the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from apps.methodologies.engine import Result, Table
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_date, format_tonnes
from apps.methodologies.engine.quantities import Input
from apps.methodologies.presentation.cuts import cut_columns

from ..sections.material import some_of
from . import styles
from .book import Book
from .cells import Cells, literal, numeral
from .formulas import RELATIVE_TOLERANCE, TOLERANCE
from .sheet import Column, Sheet
from .styles import Style
from .wording import is_looked_up

_COLUMNS = [
    Column("Year", 22),
    Column("From", 11, True),
    Column("To", 11, True),
    *(Column(f"{title}\nt CO₂e", 17.5, True) for title in COLUMNS.values()),
    Column("Deficit carried\nt CO₂e", 14, True),
]
_FIRST_FIGURE = 3
_MOST_COUNTED = 100  # blocks of inputs in one formula
_KEY = [
    ("Entered", styles.ENTERED, "An input, as it was entered. Change it, and the rest follows."),
    ("Default", styles.DEFAULT, "A figure from a default table. It can be changed too."),
    ("Fixed on export", styles.FIXED, "Worked out by the product. It follows no other cell."),
    ("Formula", styles.FORMULA, "Everything else. Its only numbers are the text’s own constants "
     "and the factors between units."),
]  # fmt: skip


def _beside(sheet: Sheet, first: int = 1) -> Cells:
    return sheet.cell(first)._replace(width=len(_COLUMNS) - first)


def _pair(sheet: Sheet, label: str, words: str, style: Style = styles.QUIET) -> None:
    sheet.text(sheet.cell(0), label, style)
    sheet.text(_beside(sheet), words)
    sheet.row += 1


def _facts(book: Book) -> Iterator[tuple[str, str]]:
    result, inputs = book.result, book.result.inputs
    source, crediting = result.methodology.source, inputs.crediting_period
    yield "Project", " ".join(inputs.title.split())
    yield "Notice", inputs.details.get("notice", "")
    yield "Methodology", f"{source}: {source.title}. {source.standing}".strip()
    yield "Scheme", inputs.scheme.name
    yield "Crediting period", f"{format_date(crediting.start)} to {format_date(crediting.end)}"
    if inputs.monitored:
        start, end = result.years[0].period.start, result.years[-1].period.end
        dates = f"{format_date(start)} to {format_date(end)}"
        yield "Monitoring period", f"Number {inputs.monitored.number}, {dates}"
    stamp = [format_date(book.generated_on), f"default tables {result.tables_version}"]
    yield "Exported", "; ".join(filter(None, [*stamp, book.reference]))


def write_results(book: Book, sheet: Sheet) -> None:
    result = book.result
    sheet.set_columns(_COLUMNS)
    sheet.worksheet.set_portrait()
    monitored = result.inputs.monitored
    sheet.title("Emission reductions, " + ("as monitored" if monitored else "estimated ex ante"))
    for label, words in _facts(book):
        if words:
            _pair(sheet, label, words)
    sheet.heading("Result")
    sheet.header(_COLUMNS)
    for year in result.years:
        sheet.text(sheet.cell(0), year.period.label)
        sheet.day(sheet.cell(1), year.period.start)
        sheet.day(sheet.cell(2), year.period.end)
        for place, node in enumerate([*year.figures.values(), year.deficit], _FIRST_FIGURE):
            digits = styles.WHOLE if node is year.credits else styles.TONNES
            book.show(sheet, sheet.cell(place), node, styles.FORMULA | digits)
        sheet.row += 1
    row = sheet.line("Total", style=styles.TEXT | styles.TOTAL)
    for place, (column, node) in enumerate(result.totals.items(), _FIRST_FIGURE):
        digits = styles.WHOLE if column == "credits" else styles.TONNES
        at = Cells(sheet.name, row, place)
        book.define(sheet, at, node, styles.FORMULA | styles.TOTAL | digits)
        book.name(f"total_{column}", at)
    if not monitored:
        row, years = sheet.line("Annual average"), _years_in(result)
        for place, column in enumerate(COLUMNS, _FIRST_FIGURE):
            formula, value = f"=total_{column}/{years}", result.annual_average(column)
            at = Cells(sheet.name, row, place)
            sheet.formula(at, formula, value, styles.FORMULA | styles.TONNES)
    _write_cuts(book, sheet)


def _write_cuts(book: Book, sheet: Sheet) -> None:
    result, cuts = book.result, cut_columns(book.result)
    if not cuts:
        return
    sheet.heading("What the scheme takes")
    sheet.header([*_COLUMNS[:_FIRST_FIGURE], *(Column(cut.title, 17.5, True) for cut in cuts)])
    for year, *nodes in zip(result.years, *(cut.years for cut in cuts), strict=True):
        sheet.text(sheet.cell(0), year.period.label)
        sheet.day(sheet.cell(1), year.period.start)
        sheet.day(sheet.cell(2), year.period.end)
        for place, node in enumerate(nodes, _FIRST_FIGURE):
            book.show(sheet, sheet.cell(place), node, styles.FORMULA | styles.TONNES)
        sheet.row += 1
    if result.after_levies is not None:
        row = sheet.line("Total", style=styles.TEXT | styles.TOTAL)
        at = Cells(sheet.name, row, _FIRST_FIGURE + len(cuts) - 1)
        book.define(sheet, at, result.after_levies, styles.FORMULA | styles.TOTAL | styles.WHOLE)
        book.name("net_credits", at)


def _years_in(result: Result) -> str:
    parts = [year.period for year in result.years if year.period.is_part]
    shares = [f"{part.length}/{part.full_length}" for part in parts]
    whole = str(len(result.years) - len(parts))
    return f"({'+'.join([whole, *shares])})" if parts else whole


def write_guide(book: Book, sheet: Sheet, leaves: Sequence[Input]) -> None:
    """Once every other sheet exists."""
    sheet.heading("Checks")
    _write_checks(book, sheet)
    sheet.heading("What does not follow a change")
    for label, words in _limits(book.result, leaves):
        _pair(sheet, label, words)
    sheet.heading("Sheets")
    for other in book.sheets[1:]:
        sheet.link(sheet.cell(0), Cells(other.name, 0, 0), other.name)
        sheet.text(_beside(sheet), other.purpose)
        sheet.row += 1
    sheet.heading("Key")
    for label, style, words in _KEY:
        _pair(sheet, label, words, style | {"align": "left"})
    sheet.text(sheet.cell(0), f"“{TOLERANCE}” in a formula", styles.QUIET)
    sheet.number(sheet.cell(1), RELATIVE_TOLERANCE, styles.FIXED | {"num_format": "0E+00"})
    book.name(TOLERANCE, sheet.cell(1))
    words = (
        "Two numbers that differ by less than this share count as equal, so that the noise of "
        "binary arithmetic cannot tip a test. For the same reason, credits are rounded to six "
        "decimals before they are rounded down."
    )
    sheet.text(_beside(sheet, 2), words, styles.TEXT | styles.INDENTED)


def _write_checks(book: Book, sheet: Sheet) -> None:
    def check(label: str, holds: str, well: str, ill: str) -> None:
        at = _beside(sheet)
        sheet.text(sheet.cell(0), label, styles.QUIET)
        sheet.formula(at, f"=IF({holds},{literal(well)},{literal(ill)})", well, styles.TEXT)
        book.alarm(sheet, at, f"={at.in_row(0).seen_from(at.sheet)}<>{literal(well)}")
        sheet.row += 1

    credits, reductions = book.result.total_credits, book.result.totals["reductions"].value
    exported = f"{format_tonnes(reductions, 2)} t CO₂e and {credits:,} credits"
    check(
        "Totals",
        f"AND(total_credits={credits},ABS(total_reductions-({numeral(reductions)}))<0.005)",
        "They are those that the product calculated.",
        f"They have changed. The product calculated {exported}.",
    )
    # A spreadsheet takes an empty cell for zero, which the product never does.
    for start in range(0, len(book.required), _MOST_COUNTED):
        blocks = book.required[start : start + _MOST_COUNTED]
        ranges = ",".join(block.seen_from(sheet.name) for block, _ in blocks)
        check(
            "Inputs",
            f"COUNT({ranges})>={sum(count for _, count in blocks)}",
            "Every input holds a number.",
            "An input is empty or is not a number. Do not rely on the result.",
        )


def _limits(result: Result, leaves: Sequence[Input]) -> Iterator[tuple[str, str]]:
    yield (
        "Choices and dates",
        "They decided which formulas there are, the length of each year, the end of any "
        "equipment’s lifetime and the row of each default table. Change them in the product, "
        "and export again.",
    )
    fixed = [x for x in leaves if is_looked_up(x) and x.origin and x.origin.kind != "calendar"]
    if fixed:
        yield (
            "Figures fixed on export",
            f"No formula gives {some_of(leaf.symbol for leaf in fixed)}. The source beside each "
            "says what it came from. An enthalpy from the steam tables (IAPWS-IF97), for one, "
            "stays as it is when its pressure or temperature is changed here.",
        )
    if any(isinstance(need.declaration, Table) for need in result.needs.values()):
        yield (
            "Rows of tables",
            "Their figures are live, but the product chose which rows count and in what order: "
            "for a grid, the units in each margin, each one’s option and the band of a default "
            "lambda. A large change could alter that choice, and it does not do so here.",
        )
    if result.inputs.monitored:
        yield (
            "Readings",
            "Each monitored input is the figure for its vintage, after gaps and late calibrations "
            "were treated. The monitoring report shows how it follows from the readings.",
        )
    yield (
        "Refusals and findings",
        "The product refuses inputs that are impossible together, and warns of doubtful ones. "
        "Here only each input’s own limits are checked, as it is typed.",
    )
