"""The investment analysis, its sensitivity and common practice, as formulas."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence
from functools import partial

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.display import cash_flows
from apps.methodologies.additionality.investment import returns
from apps.methodologies.additionality.investment.sensitivity import RANGE
from apps.methodologies.additionality.practice import Practice
from apps.methodologies.additionality.record import CashFlows, Variation
from apps.methodologies.additionality.texts import SENSITIVITY
from apps.methodologies.engine import Expr
from apps.methodologies.engine.expressions import walk
from apps.methodologies.engine.quantities import Derived, Input, Name, Origin
from apps.methodologies.engine.units import ONE

from ..sections.material import grouped
from . import styles
from .book import Book
from .cells import Cells, literal, numeral
from .sheet import Column, Sheet
from .styles import Style
from .wording import unit_of

PERCENT: Style = {"num_format": "0.00%"}
VALUE = 4  # the column of what has no year; the years follow it
LAYOUT = (
    "The years of construction, of assessment and of each payment lay this sheet out: change "
    "those in the product. Every other input is live."
)
_CHANGE = Name("δ", "Change in the variable", SENSITIVITY)


def write_additionality(book: Book) -> None:
    shown = demonstration_of(book.result)
    if shown and (flows := cash_flows(shown)):
        _write_investment(book, flows)
        if flows.variations:
            _write_sensitivity(book, flows)
    if shown and shown.practice:
        _write_practice(book, shown.practice)


def _begin(book: Book, name: str, purpose: str, note: str, flows: CashFlows) -> Sheet:
    sheet = book.add_sheet(name, purpose)
    columns = [Column("Symbol", 13), Column("Description", 44), Column("For", 28)]
    columns += [Column("Unit", 11), Column("Value", 16, True)]
    columns += [Column(year, 16, True) for year in flows.years]
    sheet.begin(name, note, columns, frozen=2)
    return sheet


def _look(nodes: Sequence[Derived]) -> Style:
    if nodes[0].unit is ONE:
        return styles.FORMULA | (PERCENT if nodes[0].period is None else {"num_format": "0.00000"})
    large = any(abs(node.value) >= 1e5 for node in nodes)
    return styles.FORMULA | (styles.WHOLE if large else styles.worked_out(n.value for n in nodes))


def _write_rate_of_return(book: Book, sheet: Sheet, at: Cells, rate: Derived) -> None:
    """The spreadsheet's own IRR. Where there is not exactly one, it would pick one or fail."""
    flows = rate.body.operands
    if not rate.known:
        words = returns.in_words([flow.value for flow in flows])
        sheet.text(at, f"On export, {words}", styles.FIXED | {"text_wrap": True})
        return
    # In a case of the sensitivity analysis, the years that moved stand in a line of its own.
    places = [book.formulas.cells[flow] for flow in flows]
    own = next((place for place in places if place.sheet == sheet.name), places[0])
    cells = own._replace(column=VALUE + 1, width=len(flows))
    guess = numeral(max(round(rate.value, 2), -0.99))
    formula = f"=IRR({cells.seen_from(sheet.name)},{guess})"
    sheet.formula(at, formula, rate.value, styles.FORMULA | PERCENT | styles.STRONG)


def _write_lines(
    book: Book, sheet: Sheet, nodes: Iterable[Expr], fill: Sequence[Expr] = ()
) -> None:
    """A line for each quantity. `fill` repeats figures of another sheet in a line's empty years."""
    derived = (node for node in nodes if isinstance(node, Derived))
    unchanged = grouped((n for n in fill if isinstance(n, Derived)), lambda n: (n.name, n.items))
    for key, line in grouped(derived, lambda node: (node.name, node.items)).items():
        first, look = line[0], _look(line)
        items = ", ".join(item.name for item in first.items)
        row = sheet.line(first.symbol, first.description, items, unit_of(first))
        for node in [*line, *unchanged.get(key, ())]:
            at = Cells(sheet.name, row, VALUE + (node.period.key + 1 if node.period else 0))
            if returns.is_rate_of_return(node.body):
                book.formulas.cells[node] = at
                book.later(partial(_write_rate_of_return, book, sheet, at, node))
            elif node in line:
                book.define(sheet, at, node, look)
            else:
                book.show(sheet, at, node, look)


def _without_cells(book: Book, roots: Iterable[Expr]) -> list[Expr]:
    placed = book.formulas.cells
    return [node for node in walk(roots, lambda node: node not in placed) if node not in placed]


def _write_investment(book: Book, flows: CashFlows) -> None:
    purpose = "The investment analysis: the benchmark, the cash flows and their indicators."
    sheet = _begin(book, "Investment", purpose, LAYOUT, flows)
    for words, roots in flows.bands:
        if nodes := _without_cells(book, roots):
            sheet.band(words)
            _write_lines(book, sheet, nodes)
    sheet.band("Verdict")
    row = sheet.line("", "The project is attractive without credits")
    at = Cells(sheet.name, row, VALUE)
    book.define(sheet, at, flows.margin >= 0, styles.FORMULA | styles.YES_NO | styles.STRONG)
    book.alarm(sheet, at, f"={at.seen_from(sheet.name)}=1")


def _copied(flows: CashFlows, variable: Variation, change: Expr) -> dict[Expr, Expr]:
    """A copy of each node that moves with the variable, in which `change` is a cell."""
    copies: dict[Expr, Expr] = {node: node * (1 + change) for node in variable.nodes}
    for node in walk([flows.headline, flows.margin]):
        if node not in copies and any(operand in copies for operand in node.operands):
            twin = copies[node] = copy.copy(node)
            twin.operands = tuple(copies.get(operand, operand) for operand in node.operands)
            twin.value = twin.apply([operand.value for operand in twin.operands])
    return {node: twin for node, twin in copies.items() if node not in variable.nodes}


def _write_case(
    book: Book,
    sheet: Sheet,
    flows: CashFlows,
    variable: Variation,
    change: float,
    at: Cells,
    look: Style,
) -> Expr:
    """Works the analysis again with the change that stands in `at`, and gives its headline."""
    sheet.number(at, change, look | PERCENT)
    leaf = Input(_CHANGE, ONE, Origin("estimate", "", change, "ratio"))
    book.formulas.enter(leaf, at)
    headline, copies = flows.headline, _copied(flows, variable, leaf)
    rates = (n for n in copies if returns.is_rate_of_return(n))
    unchanged = [flow for rate in rates for flow in rate.operands if flow not in copies]
    _write_lines(book, sheet, copies.values(), unchanged)
    return copies.get(headline, headline)


def _write_sensitivity(book: Book, flows: CashFlows) -> None:
    purpose = "The investment analysis worked again with each main variable changed."
    note = (
        "Each change can be edited. The break-even was solved for on export: use Goal Seek on it "
        "after changing an input."
    )
    sheet = _begin(book, "Sensitivity", purpose, note, flows)
    headline, look = flows.headline, _look([flows.headline]) | styles.STRONG
    sheet.band(headline.description)
    cases = []
    for variable in flows.variations:
        changes = {"Lower": -RANGE, "Higher": RANGE, "Break-even": variable.break_even}
        for words, change in changes.items():
            if change is None:
                sheet.line("", variable.label, "Break-even: never")
            else:
                row = sheet.line("", variable.label, words, unit_of(headline))
                cases.append((variable, words, change, row))
    for variable, words, change, row in cases:
        sheet.band(f"{variable.label}: {words.lower()}")
        at = Cells(sheet.name, sheet.line(_CHANGE.symbol, _CHANGE.description), VALUE)
        style = styles.FIXED if words == "Break-even" else styles.ENTERED
        result = _write_case(book, sheet, flows, variable, change, at, style)
        book.show(sheet, Cells(sheet.name, row, VALUE), result, look)
        named = f'={literal(f"{words}, by ")}&ROUND(100*{at.seen_from(sheet.name)},1)&"%"'
        said = f"{words}, by {numeral(round(100 * change, 1))}%"
        sheet.formula(Cells(sheet.name, row, 2), named, said, styles.TEXT)


def _write_practice(book: Book, practice: Practice) -> None:
    purpose = "The similar plants, and the count that tells whether the project is common practice."
    sheet = book.add_sheet("Common practice", purpose)
    columns = [Column("Plant", 44), Column(f"Size, {unit_of(practice.capacity)}", 14, True)]
    columns += [Column("Counts", 12, True), Column("Standing on export", 80)]
    sheet.begin("Common practice", f"{practice.rule} Only the sizes are live.", columns)
    for plant in practice.plants:
        row = sheet.line(plant.row.text("name"), "", "", plant.standing, quiet_from=3)
        size, counts = Cells(sheet.name, row, 1), Cells(sheet.name, row, 2)
        look = styles.FIXED if plant.in_range is None else styles.ENTERED
        sheet.number(size, plant.row.number("capacity") or 0, look)
        if plant.in_range is None:
            sheet.number(counts, 0, styles.FIXED | styles.YES_NO)
            continue
        for leaf in plant.in_range.walk():
            if isinstance(leaf, Input) and leaf.cells:
                book.formulas.enter(leaf, size)
        book.define(sheet, counts, plant.in_range, styles.FORMULA | styles.YES_NO)
    sheet.band("The count")
    looks = {practice.share: {"num_format": "0.000"}, practice.common: styles.YES_NO}
    for node in (practice.n_all, practice.n_diff, practice.share, practice.common):
        row = sheet.line(node.symbol, "", "", node.description, quiet_from=3)
        look = styles.FORMULA | styles.STRONG | looks.get(node, styles.WHOLE)
        book.define(sheet, Cells(sheet.name, row, 2), node, look)
