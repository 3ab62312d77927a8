"""The equations, on a sheet for each part of the result and in the order of their texts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from apps.methodologies.engine import Expr, Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.expressions import Branch, Conversion
from apps.methodologies.engine.quantities import Derived, named_operands

from ..sections.graph import Identity, below, identity
from ..sections.material import grouped, is_test
from . import styles
from .book import Book
from .cells import Cells
from .sheet import Column, Sheet
from .wording import MOST_WORDINGS, by_year, cited, equation_of, items_of, unit_of
from .years import YearSheet, lines_of

EMISSIONS = {"baseline": "Baseline", "project": "Project", "leakage": "Leakage"}
UNDEFINED = "Where it shows an error it is not defined, and the credits do not rest on it."

Bands = dict[str, list[Derived]]


def write_calculations(book: Book, derived: Sequence[Derived]) -> None:
    """Each quantity stands once: on the first sheet that needs it."""
    result = book.result
    years = [*result.earlier, *result.years]
    on_summary = set(result.totals.values())
    waiting = grouped((quantity for quantity in derived if quantity not in on_summary), identity)

    def taken(quantities: Iterable[Derived]) -> list[Derived]:
        return [q for name in map(identity, quantities) for q in waiting.pop(name, ())]

    def under(roots: Sequence[Derived]) -> list[Derived]:
        return taken(quantity for quantity in below(roots) if isinstance(quantity, Derived))

    tops = {column: taken(year.figures[column] for year in years) for column in COLUMNS}
    tests = [test for year in years for test in year.tests.values()]
    for column, name in EMISSIONS.items():
        bands = _by_text(result, [*tops[column], *under(tops[column])])
        purpose = f"{COLUMNS[column]} by year, from the result down to its parts."
        _write(book, name, COLUMNS[column], purpose, bands, tops[column])
    reductions = [*tops["reductions"], *under(tops["reductions"])]
    conditions = under(tests)
    deficits = [year.deficit for year in years]
    bands = {
        COLUMNS["reductions"]: reductions,
        "Conditions that each year has to meet": conditions,
        COLUMNS["credits"]: [*under([*tops["credits"], *deficits]), *tops["credits"]],
    }
    purpose = "Reductions, the conditions checked from the data, any deficit carried, and credits."
    strong = [*tops["reductions"], *tops["credits"]]
    _write(book, "Credits", "Reductions and credits", purpose, bands, strong)
    rest = under([quantity for same in waiting.values() for quantity in same][::-1])
    purpose = "Figures that the product checks or shows. The credits do not rest on them."
    _write(book, "Other figures", "Other figures", purpose, _by_text(result, rest), [])


def _by_text(result: Result, quantities: Sequence[Derived]) -> Bands:
    """By the number of the equation. A step without one follows the first equation to use it."""
    numbers: dict[Identity, float] = {}
    alike = grouped(quantities, identity)
    for name, same in alike.items():
        cite = result.cite(same[0])
        own = (found[1] for place in cite.places if (found := re.match(r"eq\. (\d+)", place)))
        # The result itself comes first, whatever its number.
        numbers[name] = float(next(own, numbers.get(name, 0))) if numbers else -1
        for operand in (operand for quantity in same for operand in named_operands(quantity)):
            if result.cite(operand).source == cite.source:
                numbers.setdefault(identity(operand), numbers[name])
    bands: Bands = {}
    for source, cited_there in grouped(quantities, lambda q: result.cite(q).source).items():
        in_order = sorted(cited_there, key=lambda quantity: numbers[identity(quantity)])
        bands[f"{source}: {source.title}"] = in_order
    return bands


def _write(
    book: Book, name: str, title: str, purpose: str, bands: Bands, strong: Sequence[Derived]
) -> None:
    quantities = [quantity for band in bands.values() for quantity in band]
    if not quantities:
        return
    after = [Column("Equation", 56), Column("Reference", 34)]
    table = YearSheet(book, name, title, purpose, quantities, after)
    for words, band in bands.items():
        if band:
            table.sheet.band(words)
        for line in lines_of(band, lambda quantity: quantity.unit):
            _write_line(book, table, line, styles.STRONG if line[0] in strong else {})
            _write_cases(book, table, line)


def _write_line(book: Book, table: YearSheet, line: list[Derived], weight: styles.Style) -> None:
    first, result = line[0], book.result
    equation = by_year(line, equation_of, MOST_WORDINGS)
    if equation == "0":
        equation = "0: there is none under the project’s choices"
    if not all(quantity.known for quantity in line):
        equation += f"\n{UNDEFINED}"
    reference = cited(result, first.name.cite)
    row = table.line(first, unit_of(first), equation, reference, style=styles.TEXT | weight)
    digits = styles.worked_out(quantity.value for quantity in line)
    if is_test(first):
        digits = styles.YES_NO
    elif first.name is result.years[0].credits.name:
        digits = styles.WHOLE
    for quantity in line:
        at = table.cell(row, quantity)
        book.define(table.sheet, at, quantity, styles.FORMULA | digits | weight)
        if any(quantity in year.tests.values() for year in result.years):
            book.alarm(table.sheet, at, f"={at.seen_from(at.sheet)}=0")


def _named_branch(node: Expr) -> Iterator[Branch]:
    """The branch that a quantity is, if it is one and its sides have names."""
    while isinstance(node, Conversion):
        node = node.operands[0]
    if isinstance(node, Branch) and all(node.labels) and node.known:
        yield node


def _write_cases(book: Book, table: YearSheet, line: list[Derived]) -> None:
    branches = [(q, branch) for q in line for branch in _named_branch(q.body)]
    if not branches:
        return
    row = table.words(
        "", f"Case taken for {line[0].symbol}", items_of(line[0]), "", (), styles.QUIET
    )
    for quantity, branch in branches:
        book.later(partial(_write_case, book, table.sheet, table.cell(row, quantity), branch))


def _write_case(book: Book, sheet: Sheet, at: Cells, branch: Branch) -> None:
    formula = book.formulas.case_taken(branch, sheet.name)
    sheet.formula(at, formula, branch.label, styles.QUIET | styles.RIGHT | {"font_size": 8})
    for label in branch.labels:
        sheet.fit(at, label)
