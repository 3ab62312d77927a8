"""Sections B.6.3 and B.6.4: one year worked with values, and every year's results."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from apps.methodologies.engine import Condition, Exhibit, Expr
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.expressions import Branch
from apps.methodologies.engine.notation import (
    Box,
    Cases,
    Fenced,
    Number,
    Run,
    Sign,
    Symbol,
    Taken,
    symbol_box,
)
from apps.methodologies.engine.numbers import format_number, format_tonnes
from apps.methodologies.engine.quantities import Derived, Quantity, named_operands, series_in
from apps.methodologies.presentation.chart import chart_drawing
from apps.methodologies.presentation.diagram import diagram_drawing
from apps.methodologies.presentation.typeset import case_rows

from ..document import (
    Block,
    Cell,
    Equation,
    EquationLine,
    Figure,
    Heading,
    Paragraph,
    Styled,
    Table,
    Text,
)
from ..tables import figure, figures, header, row, year_table
from .description import lifetime_in_words
from .graph import EMISSIONS, Formulas, below, identity, operands_first, topics
from .material import (
    Material,
    aligned,
    capitalised,
    grouped,
    is_test,
    symbol,
    unit_text,
    value_text,
)

MOST_LINES = 12  # of one equation, each for another item
MOST_EXHIBIT_ROWS = 150
OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠"}
_FIGURE = re.compile(r"−?[\d,]*(\.\d+)?%?|–")
KEY_DEPTH = 2  # steps below baseline, project emissions and leakage


def worked_year(material: Material) -> Iterator[Block]:
    result, year = material.result, material.worked_year
    which = "part year" if year.period.is_part else "year"
    yield Paragraph(
        (
            f"The {which} ",
            Styled(year.period.label, "strong"),
            f" ({year.period.dates}) is worked below, from the data up to its result. Values are "
            "in the units that the equations’ keys give. They are carried in full and shown "
            "rounded. In a minimum or a maximum, the value taken is underlined.",
        ),
        "lead",
    )
    formulas = Formulas(result)
    done: set[Quantity] = set()

    def is_new_step(quantity: Quantity) -> bool:
        period = quantity.period
        return quantity not in done and (not period or period.historical or period is year.period)

    for title, roots in topics([year]).items():
        steps = [q for q in below(roots, is_new_step) if isinstance(q, Derived)]
        done.update(steps)
        if steps:
            yield Heading(f"{title}, {year.period.label}")
            for members in operands_first(grouped(steps, identity)):
                yield _worked(material, formulas, members)

    for diagrams in grouped(result.diagrams, lambda diagram: diagram.title).values():
        shown = next((d for d in diagrams if d.period is year.period), diagrams[0])
        yield Figure(diagram_drawing(shown))
    for exhibit in result.exhibits:
        yield from _exhibit(material, exhibit)
    yield from _key_quantities(material)


def _worked(material: Material, formulas: Formulas, members: list[Derived]) -> Equation:
    first, rest = members[0], len(members) - MOST_LINES
    lines = tuple(_line(material, formulas, member) for member in members[:MOST_LINES])
    note = f"And {rest:,} more, worked in the same way." if rest > 0 else ""
    name = formulas.conditions.get(first)
    caption = (f"{name}. " if name else "", material.prose(first.description))
    return Equation(caption, material.cite(first.name.cite), lines, note=note)


def _line(material: Material, formulas: Formulas, quantity: Derived) -> EquationLine:
    working = formulas.of(quantity, values=True)
    earlier = quantity.period is not material.worked_year.period
    remarks = [quantity.context if earlier else ", ".join(item.name for item in quantity.items)]
    remarks += _branches_taken(quantity.body)
    parts: list[Box] = [symbol_box(quantity.symbol), Sign("=")]
    if not quantity.known:
        parts.append(working)
        remarks.append("for each row of the data" if series_in(quantity) else "not needed here")
    elif is_test(quantity):
        parts = [working, Sign("is"), Number(value_text(quantity))]
    else:
        reasons: list[Box] = []
        if isinstance(working, Cases):
            working, reasons = _case_taken(working)
        elif isinstance(working, Number):
            # Only a value passed on: say whose.
            working = formulas.of(quantity)
        if not isinstance(working, Number):
            parts += [working, Sign("=")]
        parts.append(Number(value_text(quantity), unit_text(quantity.unit)))
        parts += [Number(","), *reasons] if reasons else []
    return EquationLine(Run(tuple(parts)), "; ".join(dict.fromkeys(filter(None, remarks))))


def _case_taken(cases: Cases) -> tuple[Box, list[Box]]:
    """The side that applies, and the tests that led to it. Section B.6.1 shows the other sides."""
    reasons: list[Box] = []
    for value, test in case_rows(cases):
        if test is not None:
            held = test if isinstance(value, Taken) else _opposite(test)
            reasons += [Sign("and" if reasons else "as"), held]
        if isinstance(value, Taken):
            return value.body, reasons
    return cases, []


def _opposite(test: Box) -> Box:
    """What holds when a test fails."""
    match test:
        case Run((left, Sign(sign), right)) if sign in OPPOSITES:
            return Run((left, Sign(OPPOSITES[sign]), right))
        case Run((Symbol(), Number())):
            return test  # a named test, which says itself that it is false
    return Run((Number("not"), Fenced(test)))


def _branches_taken(node: Expr) -> Iterator[str]:
    if isinstance(node, Branch):
        yield node.label
        if node.winner is not None:
            yield from _branches_taken(node.winner)
    elif not isinstance(node, Quantity):
        for operand in node.operands:
            yield from _branches_taken(operand)


def _exhibit(material: Material, exhibit: Exhibit) -> Iterator[Block]:
    if not exhibit.rows:
        return
    shown = exhibit.rows[:MOST_EXHIBIT_ROWS]
    columns: list[list[Cell]] = []
    for position, title in enumerate(exhibit.headers):
        cells = [cells[position] if position < len(cells) else "" for cells in shown]
        columns.append(_exhibit_column(material, title, cells, first=position == 0))
    titles, *body = zip(*columns, strict=True)
    yield Heading(exhibit.title)
    yield from figures([header(*titles), *(row(*cells) for cells in body)])
    if rest := len(exhibit.rows) - len(shown):
        yield Paragraph(f"{rest:,} more rows are not printed.", "note")
    if exhibit.note:
        yield Paragraph(material.prose(exhibit.note), "note")


def _exhibit_column(
    material: Material, title: str, cells: list[str | Expr], *, first: bool
) -> list[Cell]:
    """Its heading and cells. A unit that all its figures share goes into the heading."""
    units = {unit_text(cell.unit) for cell in cells if isinstance(cell, Expr) and cell.value}
    shared = next(iter(units)) if len(units) == 1 else ""

    numbers = aligned([cell if isinstance(cell, Expr) else None for cell in cells])

    def said(cell: str | Expr, number: str) -> Text:
        if isinstance(cell, str):
            return material.prose(cell)
        return (
            number if len(units) < 2 else f"{value_text(cell)}\u00a0{unit_text(cell.unit)}".strip()
        )

    stated = "".join(f"({shared})".split()) in "".join(title.split())
    unit = Styled(f" ({shared})", "quiet") if shared and not stated else ""
    of_figures = any(isinstance(cell, Expr) for cell in cells) or (
        not first and all(_FIGURE.fullmatch(str(cell)) for cell in cells)
    )
    make = figure if of_figures else Cell
    return [make((material.prose(title), unit)), *map(make, map(said, cells, numbers))]


def _key_quantities(material: Material) -> Iterator[Block]:
    """The upper steps of each year's calculation, where they are not always zero."""
    years = material.result.years
    if len(years) < 2:
        return

    def upper(quantity: Quantity, depth: int) -> Iterator[Quantity]:
        yield quantity
        for operand in named_operands(quantity) if depth else ():
            if isinstance(operand, Derived) and operand.period is quantity.period:
                yield from upper(operand, depth - 1)

    found = (
        quantity
        for column in EMISSIONS
        for year in (material.worked_year, *years)
        for quantity in upper(year.figures[column], KEY_DEPTH)
        if not quantity.items and not is_test(quantity)
    )
    rows = []
    whole_site = grouped((q for q in material.result.quantities if not q.items), identity)
    for name in dict.fromkeys(map(identity, found)):
        alike = whole_site[name]
        by_year = {quantity.period: quantity for quantity in alike}
        if any(quantity.known and quantity.value for quantity in alike):
            about = ", ".join(filter(None, [name.description, unit_text(alike[0].unit)]))
            label = (symbol(name.symbol), " ", Styled(material.prose(about), "quiet"))
            rows.append((label, aligned([by_year.get(year.period) for year in years])))
    if rows:
        yield Heading("Key quantities by year")
        yield from year_table("Quantity", [year.period for year in years], rows)


def summary(material: Material) -> Iterator[Block]:
    result = material.result
    tonnes = Styled("\n(t\u00a0CO₂e)", "quiet")
    titles = [(COLUMNS[column], tonnes) for column in COLUMNS if column != "credits"]
    rows = [header("Year", *map(figure, titles), figure(capitalised(material.credits)))]
    for year in result.years:
        period = year.period
        dates = Styled(f"\n{period.dates}", "quiet") if period.is_part else ""
        cells = (figure(format_tonnes(node.value)) for node in year.figures.values())
        rows.append(row((period.label, dates), *cells))
    totals = (figure(format_tonnes(result.totals[column].value)) for column in COLUMNS)
    averages = (figure(format_tonnes(result.annual_average(column))) for column in COLUMNS)
    count = figure(format_number(round(result.crediting_years, 2)), len(COLUMNS))
    closing = [
        row("Total", *totals),
        row("Crediting years", count),
        row("Annual average", *averages),
    ]
    rows += [replace(closed, role="total") for closed in closing]
    yield Table(tuple(rows), (0.25, *[0.15] * len(COLUMNS)))

    notes = [
        "Emissions are shown to the nearest tonne, so a row or a column may not add up exactly. "
        f"Each year’s {material.credits} are rounded down."
    ]
    for year in result.years:
        if not all(test.value for test in year.tests.values()):
            notes.append(f"{year.period.label} breaks a condition, and earns none.")
        if year.deficit.value > 0:
            deficit = format_tonnes(year.deficit.value, 1)
            notes.append(f"A deficit of {deficit} t CO₂e is carried out of {year.period.label}.")
    notes += lifetime_in_words(material)
    if any(need.chosen == ("no",) for need in material.needs(Condition)):
        notes.append("A condition of applicability is not met, so no year earns any.")
    yield Paragraph(" ".join(notes), "note")
    yield Figure(chart_drawing(result.summary()["years"]))
